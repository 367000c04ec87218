#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/install.hpp"
#include "base/json.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "cli/scaled_model.hpp"
#include "floor/hero_levels.hpp"
#include "floor/mod_warnings.hpp"
#include "live/design_copy.hpp"
#include "platform/workers.hpp"
#include "playtest/calibrate.hpp"
#include "playtest/model_error.hpp"
#include "studio/toml_edit.hpp"

namespace crescendo {
namespace {

struct CalibrateFlags {
    DesignFlags design;
    CalibrationOptions options;
    std::optional<int> floors;
    std::vector<std::string> mods;
    std::vector<std::string> logs;
    std::string out;
    std::string csv;
    std::optional<fs::path> flare;
    bool fresh = false;
    bool apply = false;
    bool json = false;
};

/// A new model, and what is to be said of it.
struct Proposal {
    DamageModel model;
    std::vector<std::string> comment;  ///< For its file.
    bool recommended = false;
    std::string verdict;
    Json figures = Json::object();
};

std::string error_line(const std::string& name, const ModelError& error) {
    return fmt::format("{:<22} {:>6} {:>10.2f} ± {:.2f} {:>13.2f} {:>13.2f}", name, error.fights, error.ratio,
                       error.margin, error.error, error.own_error);
}

Json error_json(const ModelError& error) {
    return {{"fights", error.fights},
            {"ratio", error.ratio},
            {"interval", {error.ratio - error.margin, error.ratio + error.margin}},
            {"error", error.error},
            {"own_error", error.own_error}};
}

/// Sets the new model beside the old one, on the fights that neither was fitted to.
Proposal judge(const Calibration& result, const DamageModel& old) {
    constexpr std::array verdicts = {
        "The new model foresees these fights better than the one in use.",
        "The new model does no better than the one in use, so keep that one.",
        "The new model does worse than the one in use, so keep that one.",
        "Too few fights were held out to tell which model is better. Run it again with more --runs."};
    const Comparison comparison = compare_models(result.model, old, result.held_out);
    Proposal proposal = {result.model,
                         {"Held out               fights    lost/predicted  error a fight  without dice"}};
    const auto add_model = [&](const std::string& name, const DamageModel& model) {
        const ModelError error = model_error(model, result.held_out);
        proposal.comment.push_back(error_line(name + " model", error));
        proposal.figures[name] = error_json(error);
    };
    add_model("old", old);
    if (result.fitted.empty()) {
        proposal.verdict = "These figures are of the model in use. No new one was fitted.";
    } else {
        add_model("new", result.model);
        proposal.recommended = comparison == Comparison::better;
        proposal.verdict = verdicts.at(static_cast<std::size_t>(comparison));
    }
    for (const auto& [name, error] : errors_by_kind(result.model, result.held_out)) {
        proposal.comment.push_back(error_line("  " + name, error));
        proposal.figures["kinds"][name] = error_json(error);
    }
    return proposal;
}

void warn_of_idle_species(const GameData& game_data, const DamageModel& old, const std::vector<Trial>& trials,
                          Proposal& proposal) {
    for (const auto& [species, ratio] : idle_species(old, trials)) {
        warn(Fault{
            {game_data.mods.locate(species->file).generic_string()},
            fmt::format("rooms with {} did {:.2f} of their predicted damage", species->name, ratio),
            "see that it comes near the hero and that its powers hurt, or leave it out; then calibrate again"}
                 .text());
        proposal.recommended = false;
        proposal.verdict = "No model can make a hard room of an enemy that hardly hurts, so fix that first.";
    }
}

/// Makes the design one that the arena can play, and gives its game's data.
GameData prepare_for_arena(const CalibrateFlags& flags, Design& design, CalibrationOptions& options) {
    constexpr int campaign_levels = 20;
    // A side dungeon is entered at any level.
    options.floors = flags.floors.value_or(design.entrance ? campaign_levels : design.round_floors);
    design.entrance.reset();
    design.rewards.prizes = false;
    for (const std::string& mod : flags.mods)
        design.mods.push_back(fs::is_directory(mod) ? fs::canonical(mod).generic_string() : mod);
    GameData game_data = load_game_data(design);
    if (design.level + options.floors > game_data.game.last_loot_level) deepen(game_data);
    std::vector<std::string> foes;
    for (const std::string& mod : flags.mods)
        std::ranges::copy(categories_of_mod(game_data, mod), std::back_inserter(foes));
    for (SegmentDesign& segment : design.segments) {
        if (!foes.empty()) segment.theme.foes = foes;
    }
    return game_data;
}

std::string digest_of(const Sources& sources, const GameData& game_data) {
    event::Floor described;
    describe_design(sources.snapshot(), game_data, described);
    return described.digest;
}

Proposal rehearse(const CalibrateFlags& flags, Design design, const Sources& sources,
                  const Outputs& outputs) {
    const Engine engine = choose_engine(flags.flare);
    CalibrationOptions options = flags.options;
    GameData game_data = prepare_for_arena(flags, design, options);
    for (const Fault& warning : mod_warnings(game_data)) warn(warning.text());
    // Bots say nothing of how people differ from them, so that scale is set aside and kept.
    const double scale = game_data.model.scale();
    game_data.model.set_scale(1);
    const DamageModel old = game_data.model;
    if (flags.fresh) game_data.model = DamageModel(old.rules());

    options.seed = flags.design.seed_or_default();
    options.tell = [](const std::string& line) { fmt::print(stderr, "{}\n", line); };
    std::string command = fmt::format("crescendo calibrate {} --seed {} --floors {}{}", design.name,
                                      options.seed.value(), options.floors, flags.fresh ? " --fresh" : "");
    if (!options.fits) command += " --no-fit";
    for (const std::string& mod : flags.mods) command += " --mod " + mod;
    const Seed digest =
        Seed().stream(command).stream(digest_of(sources, game_data)).stream(engine.version).stream(version());
    options.journal = fmt::format("{}.runs-{:08x}", flags.out, digest.value() >> 32);
    const Calibration result = calibrate(engine, design, game_data, options);

    Proposal proposal = judge(result, old);
    if (!flags.json) fmt::print("{}\n", fmt::join(proposal.comment, "\n"));
    proposal.model.set_scale(scale);
    proposal.comment.insert(proposal.comment.begin(),
                            {fmt::format("Fitted to {} fights that the bot `average` played in FLARE {}, by",
                                         plays_a_trial * result.fitted.size(), engine.version),
                             fmt::format("{} --runs {}", command, options.runs)});
    std::vector<Trial> all = result.fitted;
    all.insert(all.end(), result.held_out.begin(), result.held_out.end());
    if (!flags.csv.empty()) outputs.write(flags.csv, OutputKind::trials_table, trials_csv(all, result.model));
    if (!flags.fresh) warn_of_idle_species(game_data, old, all, proposal);
    fs::remove_all(options.journal);
    return proposal;
}

Proposal scale_from_logs(const CalibrateFlags& flags, const Design& design, const Sources& sources) {
    Study study;
    study.add_group({flags.logs.begin(), flags.logs.end()});
    for (const std::string& note : study.notes) warn(note);
    const GameData game_data = load_game_data(design);
    for (const Study::Run& run : study.runs) {
        if (game_data.model.scale() == 1 || run.log.record.start().digest == digest_of(sources, game_data))
            continue;
        throw InputError(
            {run.log.path},
            "it was played before the design last changed, and the design's model is already scaled",
            "give only newer logs, so that no play is counted twice");
    }
    const auto [model, factor, account] = scale_to_players(design, game_data, study, {"--logs"});
    const auto [low, high] = factor.interval.value();
    const bool differs = low > 1 || high < 1;
    return {
        model,
        {account + ", by", fmt::format("crescendo calibrate {} --logs", design.name)},
        differs,
        fmt::format("These players felt {:.2f} of the plan ({:.2f} to {:.2f}). {}", *factor.value, low, high,
                    differs ? "The new model is scaled to suit them."
                            : "That may be luck, so keep the model in use."),
        {{"scale", {{"ratio", *factor.value}, {"interval", {low, high}}}}}};
}

/// Changes only the design's `model` line.
void name_in_design(const fs::path& design, const fs::path& model) {
    const fs::path reference = fs::proximate(model, fs::absolute(design).parent_path());
    write_atomically(design, studio::with_value({design.generic_string(), read_text(design)}, {"model"},
                                                studio::toml_string(reference.generic_string())));
}

void run_calibration(CalibrateFlags flags) {
    Sources sources;
    const Design design = load_design(flags.design.request, sources);
    const fs::path file = design.place.file;
    if (flags.apply && is_shipped(file)) {
        throw InputError({"--apply"}, fmt::format("{} is a shipped design, which is not edited", design.name),
                         "copy it to a folder of your own, and calibrate the copy");
    }
    if (flags.apply && !flags.mods.empty()) {
        throw InputError({"--apply"}, "with --mod, the fights are not the design's own",
                         "name the mod under `mods` in the design, and leave out --mod");
    }
    if (flags.out.empty())
        flags.out =
            ((is_shipped(file) ? "" : file.parent_path()) / (design.name + ".model.toml")).generic_string();
    Outputs outputs(design_inputs(flags.design.request));
    outputs.claim(flags.out, OutputKind::damage_model);
    outputs.claim(flags.csv, OutputKind::trials_table);

    Proposal proposal = flags.logs.empty() ? rehearse(flags, design, sources, outputs)
                                           : scale_from_logs(flags, design, sources);
    std::error_code missing;
    const bool is_in_use = design.model && fs::equivalent(design.model->path, flags.out, missing);
    const bool is_written = flags.options.fits && (proposal.recommended || !is_in_use);
    if (is_written) outputs.write(flags.out, OutputKind::damage_model, proposal.model.text(proposal.comment));
    if (proposal.recommended && flags.apply && !is_in_use) name_in_design(file, flags.out);
    const bool is_applied = proposal.recommended && (flags.apply || is_in_use);
    if (flags.json) {
        proposal.figures.update({{"model", is_written ? Json(flags.out) : Json()},
                                 {"recommended", proposal.recommended},
                                 {"applied", is_applied},
                                 {"verdict", proposal.verdict}});
        fmt::print("{}\n", json_text(proposal.figures, 2));
        return;
    }
    fmt::print("{}\n", proposal.verdict);
    if (is_applied) {
        fmt::print("{} now uses {}.\n", file.generic_string(), flags.out);
    } else if (proposal.recommended) {
        fmt::print("To use the model, put model = \"{}\" in the design. --apply does that for you.\n",
                   flags.out);
    }
}

}  // namespace

void add_calibrate_command(CLI::App& app) {
    const auto flags = std::make_shared<CalibrateFlags>();
    CalibrationOptions& options = flags->options;
    options.jobs = core_count();
    CLI::App* command =
        app.add_subcommand("calibrate", "Rehearse a design's fights, and fit a damage model to them");
    add_design_flags(*command, flags->design);
    command->add_option("--out", flags->out, "The model's file (NAME.model.toml, beside the design)")
        ->type_name("FILE.toml");
    command->add_flag("--apply", flags->apply, "Name the new model in the design, if it is better");
    command->add_option("--mod", flags->mods, "Fight this mod's enemies: a folder or an installed name")
        ->type_name("MOD")
        ->allow_extra_args(false);
    command->add_option("--runs", options.runs, "Heroes to play, with 120 fights each (60)")
        ->check(CLI::Range(2, 10000));
    command
        ->add_option("--floors", flags->floors,
                     "The heroes have the levels of this many floors (the design's)")
        ->check(CLI::Range(1, 60));
    command->add_option("--jobs", options.jobs, "Engines at once (one a core)")->check(CLI::Range(1, 256));
    command->add_flag("--fresh", flags->fresh,
                      "Start from the enemies' files alone, not from the design's model");
    command->add_flag("!--no-fit", options.fits, "Only measure the model in use")
        ->excludes("--fresh", "--apply");
    command->add_option("--csv", flags->csv, "Also write each fight played")->type_name("FILE.csv");
    command->add_flag("--json", flags->json, "Print the comparison as JSON");
    command->add_option("--flare", flags->flare, "FLARE's program")->type_name("PATH");
    command
        ->add_option("--logs", flags->logs, "Scale the model to people's logs or bundles, and play nothing")
        ->type_name("PATH")
        ->allow_extra_args(false)
        ->excludes("--mod", "--fresh", "--csv", "--runs", "--floors", "--no-fit");
    command->callback([flags] { run_calibration(*flags); });
}

}  // namespace crescendo
