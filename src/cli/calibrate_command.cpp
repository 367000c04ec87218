#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "floor/mod_warnings.hpp"
#include "platform/workers.hpp"
#include "playtest/calibrate.hpp"

namespace crescendo {
namespace {

struct CalibrateFlags {
    DesignFlags design;
    CalibrationOptions options;
    std::vector<std::string> mods;
    std::string out;
    std::string csv;
    std::optional<fs::path> flare;
    bool fresh = false;
};

/// The design's and the shipped ones; with --mod, those with the mods' enemies in place of their own.
std::vector<Theme> trial_themes(const CalibrateFlags& flags, const Design& design,
                                const GameData& game_data) {
    std::vector<Theme> themes;
    const auto add = [&](const Theme& theme) {
        if (std::ranges::count(themes, theme.name, &Theme::name) == 0) themes.push_back(theme);
    };
    for (const SegmentDesign& segment : design.segments) add(segment.theme);
    Sources sources;
    // The shipped themes have the art of FLARE's own game.
    for (const std::string& name : design.game ? std::vector<std::string>{} : shipped_names("theme"))
        add(read_usable_theme(sources.load("theme", name, {}), sources));
    std::vector<std::string> foes;
    for (const std::string& mod : flags.mods) {
        std::ranges::copy(categories_of_mod(game_data, mod), std::back_inserter(foes));
    }
    for (Theme& theme : themes) {
        if (!foes.empty()) theme.foes = foes;
    }
    return themes;
}

std::string error_line(const std::string& name, const ModelError& error) {
    return fmt::format("{:<9} {:>6} {:>15.2f} {:>16.3f} {:>14.3f} {:>17.2f}", name, error.trials, error.ratio,
                       error.group_error, error.room_error, error.correlation);
}

std::vector<std::string> error_table(const Calibration& result, const DamageModel& before, bool fresh) {
    std::vector<std::string> lines = {
        "Held out   rooms  lost/predicted  error by tenths  error by room  rank correlation",
        error_line("all", model_error(result.model, result.held_out))};
    std::map<std::string, std::vector<Trial>> by_class;
    for (const Trial& trial : result.held_out) by_class[trial.hero.hero_class].push_back(trial);
    for (const auto& [name, trials] : by_class)
        lines.push_back(error_line(name, model_error(result.model, trials)));
    lines.push_back(error_line(fresh ? "unfitted" : "old model", model_error(before, result.held_out)));
    return lines;
}

void run_calibration(CalibrateFlags flags) {
    if (flags.out.empty()) throw InputError({"--out"}, "no file is named", "give one, like --out model.toml");
    Outputs outputs(design_inputs(flags.design.request));
    outputs.claim(flags.out, OutputKind::damage_model);
    outputs.claim(flags.csv, OutputKind::trials_table);
    const Engine engine = choose_engine(flags.flare);
    Design design = flags.design.load();
    for (const std::string& mod : flags.mods) {
        design.mods.push_back(fs::is_directory(mod) ? fs::canonical(mod).string() : mod);
    }
    GameData game_data = load_game_data(design);
    for (const Fault& warning : mod_warnings(game_data)) warn(warning.text());
    if (flags.fresh) game_data.model = {};
    const DamageModel before = game_data.model;
    CalibrationOptions& options = flags.options;
    options.seed = flags.design.seed_or_default();
    options.themes = trial_themes(flags, design, game_data);
    options.tell = [](const std::string& line) { fmt::print(stderr, "{}\n", line); };

    const Calibration result = calibrate(engine, design, game_data, options);
    const std::vector<std::string> table = error_table(result, before, flags.fresh);
    std::string command =
        fmt::format("crescendo calibrate {} --seed {} --runs {} --floors {}{}", design.name,
                    options.seed.value(), options.runs, options.floors, flags.fresh ? " --fresh" : "");
    for (const std::string& mod : flags.mods) command += " --mod " + mod;
    std::vector<std::string> comment = {
        fmt::format("Fitted to {} rooms that the bot `average` played in FLARE {}, by", result.fitted.size(),
                    engine.version),
        command};
    comment.insert(comment.end(), table.begin(), table.end());
    outputs.write(flags.out, OutputKind::damage_model, result.model.text(comment));
    std::vector<Trial> all = result.fitted;
    all.insert(all.end(), result.held_out.begin(), result.held_out.end());
    if (!flags.csv.empty()) outputs.write(flags.csv, OutputKind::trials_table, trials_csv(all, result.model));
    fmt::print("{}\n", fmt::join(table, "\n"));
    fmt::print(stderr, "The bot played {:.1f} hours, at {:.0f} times real time a core.\n",
               result.game_seconds / 3600, result.game_seconds / result.cpu_seconds);
    const std::vector<IdleSpecies> idle = idle_species(before, all);
    for (const auto& [species, ratio] : idle) {
        warn(Fault{
            {game_data.mods.locate(species->file).string()},
            fmt::format("rooms with {} did {:.2f} of their predicted damage", species->name, ratio),
            "see that it comes near the hero and that its powers hurt, or leave it out; then calibrate again"}
                 .text());
    }
    if (idle.empty()) fmt::print(stderr, "To use the model, put model = \"{}\" in a design.\n", flags.out);
}

}  // namespace

void add_calibrate_command(CLI::App& app) {
    const auto flags = std::make_shared<CalibrateFlags>();
    CalibrationOptions& options = flags->options;
    options.jobs = core_count();
    CLI::App* command = app.add_subcommand("calibrate", "Fit the damage model to bots' fights in the engine");
    add_design_flags(*command, flags->design);
    // The rooms' difficulties are random.
    command->remove_option(command->get_option("--curve"));
    command->add_option("--out", flags->out, "The model's file")->required()->type_name("FILE.toml");
    command->add_option("--mod", flags->mods, "Fight this mod's enemies: a folder or an installed name")
        ->type_name("MOD")
        ->allow_extra_args(false);
    command->add_option("--runs", options.runs, "Heroes to play (30)")->check(CLI::Range(2, 10000));
    command->add_option("--floors", options.floors, "Floors for each, at a level a floor (5)")
        ->check(CLI::Range(1, 20));
    command->add_option("--jobs", options.jobs, "Engines at once (one a core)")->check(CLI::Range(1, 256));
    command->add_flag("--fresh", flags->fresh,
                      "Start from the enemies' files alone, not from the design's model");
    command->add_option("--csv", flags->csv, "Also write each room played")->type_name("FILE.csv");
    command->add_option("--flare", flags->flare, "FLARE's program")->type_name("PATH");
    command->callback([flags] { run_calibration(*flags); });
}

}  // namespace crescendo
