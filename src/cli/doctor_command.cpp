#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/install.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "flare/files/version.hpp"
#include "playtest/round_trip.hpp"

namespace crescendo {
namespace {

struct DoctorFlags {
    DesignFlags design;
    std::optional<fs::path> flare;
    bool json = false;
};

/// Adds to `findings` what `look` found or, if it throws, what to do. False if it threw.
bool examine(Json& findings, const std::string& name, const std::function<std::string()>& look) {
    try {
        findings[name] = {{"ok", true}, {"found", look()}};
        return true;
    } catch (const InputError& error) {
        const Fault& fault = error.fault();
        findings[name] = {
            {"ok", false}, {"found", fault.place.text() + ": " + fault.cause}, {"mend", fault.mend}};
        return false;
    }
}

void print_examination(const Json& findings) {
    for (const auto& [name, result] : findings.items()) {
        fmt::print("{:<10} {:<7} {}\n", name, result.at("ok").get<bool>() ? "ok" : "FAILED",
                   result.at("found").get<std::string>());
        if (result.contains("mend"))
            fmt::print("{:<10} {:<7} {}\n", "", "to do", result.at("mend").get<std::string>());
    }
}

std::string mod_versions(const GameData& game_data) {
    std::vector<std::string> mods;
    for (const std::string& mod : game_data.mod_names) {
        const KeyFile settings = find_installation().mods({mod}).read_optional("settings.txt");
        mods.push_back(fmt::format("{} {}", mod, last_value(settings, "version", "(no version)")));
    }
    return fmt::format("{}, taken for {}", fmt::join(mods, ", "), game_data.game.title);
}

void require_matching_data(const Engine& engine, const Game& game) {
    if (Version::parse(engine.version) >= Version::parse(game.oldest_engine)) return;
    throw InputError({engine.program.generic_string()},
                     fmt::format("it is older than the data, which is for {}", game.title),
                     "name the data that came with it with --data, or a newer program with --flare");
}

std::string try_plugin(const Engine& engine, const DesignRequest& request) {
    if (const auto fault = try_round_trip(engine, request))
        throw InputError(fault->place, fault->cause, fault->mend);
    return "it hears the game, and the game follows its answers";
}

std::string try_bot(const Engine& engine, const DesignRequest& request, const Design& design,
                    const GameData& game_data) {
    constexpr double seconds = 3;
    const TempFolder scratch;
    const GameHome home(scratch.path());
    const Launch launch{.request = request, .seed = 1, .bot = "average"};
    const BotResult result = run_bot(
        home, {.game = prepare_game(home, engine, launch, design, game_data), .quit_after_seconds = seconds});
    if (result.game_seconds >= seconds && result.outcome == BotOutcome::quit)
        return "they can read and play this build";
    throw InputError({engine.program.generic_string()}, "a bot could not play: " + result.reason,
                     "use Debian's flare-engine for `playtest` and `calibrate`; playing needs no bot");
}

void doctor(const DoctorFlags& flags) {
    Json found;
    Engine engine;
    std::optional<Design> design;
    std::optional<GameData> game_data;
    examine(found, "crescendo",
            [] { return fmt::format("{}, in {}", version(), share_folder().generic_string()); });
    const bool has_engine = examine(found, "engine", [&] {
        engine = choose_engine(flags.flare);
        return fmt::format("FLARE {}, at {}{}", engine.version, engine.program.generic_string(),
                           unknown_version_warning(engine) ? " (not a release that Crescendo knows)" : "");
    });
    const bool has_data = examine(found, "data", [] { return find_installation().data.generic_string(); });
    const auto load_mods = [&] {
        design = flags.design.load();
        game_data = load_game_data(*design);
        if (has_engine) require_matching_data(engine, game_data->game);
        return mod_versions(*game_data);
    };
    bool plays = has_data && examine(found, "mods", load_mods) && has_engine;
    if (plays) {
        const DesignRequest request = flags.design.absolute_request();
        plays = examine(found, "plugin", [&] { return try_plugin(engine, request); });
        examine(found, "bots", [&] { return try_bot(engine, request, *design, *game_data); });
    }
    if (flags.json) fmt::print("{}\n", json_text(found));
    if (!flags.json) print_examination(found);
    if (!plays) throw CLI::RuntimeError(1);
    fmt::print(stderr, "`crescendo play` will work.\n");
}

}  // namespace

void add_doctor_command(CLI::App& app) {
    const auto flags = std::make_shared<DoctorFlags>();
    CLI::App* command =
        app.add_subcommand("doctor", "Say which FLARE is found, and whether the plugin and bots work in it");
    command->add_option("DESIGN", flags->design.request.design, "Try this design's game and mods (descent)");
    command->add_option("--flare", flags->flare, "FLARE's program")->type_name("PATH");
    command->add_flag("--json", flags->json, "Print the findings as JSON");
    command->callback([flags] { doctor(*flags); });
}

}  // namespace crescendo
