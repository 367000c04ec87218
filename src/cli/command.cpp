#include "cli/command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "platform/environment.hpp"

namespace crescendo {
namespace {

std::string absolute_reference(const std::string& kind, const std::string& reference) {
    const std::vector<std::string> shipped = shipped_names(kind);
    std::error_code missing;
    if (std::ranges::count(shipped, reference) > 0 || !fs::exists(reference, missing)) return reference;
    return fs::absolute(reference).lexically_normal().generic_string();
}

void tell_of_hidden_curve(const DesignRequest& request) {
    try {
        if (const auto shipped = hidden_shipped_curve(request)) {
            fmt::print(
                stderr,
                "note: --curve {0} takes the curve that {1} calls \"{0}\", which differs from the shipped "
                "curve of that name; for the shipped one, give --curve {2}\n",
                request.curve, request.design, *shipped);
        }
    } catch (const InputError&) {
        // The command reports the fault if it needs the design. A run that is resumed has a copy.
    }
}

}  // namespace

DesignRequest DesignFlags::absolute_request() const {
    return {absolute_reference("design", request.design), absolute_reference("curve", request.curve),
            absolute_reference("theme", request.theme), request.floors, request.level};
}

Design DesignFlags::load() const {
    Sources sources;
    Design design = load_design(request, sources);
    if (names_floors && !design.endless) {
        throw InputError({"--floors"}, fmt::format("{} is not endless", design.name),
                         "leave the flag out, or write endless = true in the design");
    }
    require_short_run(design);
    return design;
}

void add_design_flags(CLI::App& command, DesignFlags& flags) {
    command.add_option("DESIGN", flags.request.design, "A shipped design or a TOML file (descent)");
    command
        .add_option_function<std::string>(
            "--seed", [&flags](const std::string& text) { flags.seed = parse_seed(text, {"--seed"}); },
            "The same seed gives the same dungeon")
        ->type_name("N");
    // CLI11 reads options in the order in which they were added, so the design is known here.
    command
        .add_option_function<std::string>(
            "--curve",
            [&flags](const std::string& curve) {
                flags.request.curve = curve;
                tell_of_hidden_curve(flags.request);
            },
            "The starting curve: a name or a file")
        ->type_name("CURVE");
}

void add_level_flag(CLI::App& command, DesignFlags& flags) {
    command
        .add_option("--level", flags.request.level,
                    "The hero's level at the start (the design's, for that floor)")
        ->check(CLI::Range(1, max_start_level));
}

void add_floors_flag(CLI::App& command, DesignFlags& flags) {
    flags.request.floors = usual_endless_floors;
    command
        .add_option_function<int>(
            "--floors",
            [&flags](int floors) {
                flags.request.floors = floors;
                flags.names_floors = true;
            },
            fmt::format("Where an endless design is to end ({})", usual_endless_floors))
        ->check(CLI::Range(1, max_endless_floors));
}

void add_start_flags(CLI::App& command, StartRequest& start) {
    command.add_option("--floor", start.floor, "Begin on this floor, from 1, with a hero usual there")
        ->check(CLI::Range(1, max_endless_floors));
    command.add_option("--room", start.room, "Begin at this room's door: its number, or a name such as boss")
        ->type_name("ROOM");
}

void add_dungeon_flags(CLI::App& command, DesignFlags& flags, DungeonOptions& options) {
    add_level_flag(command, flags);
    command.add_option("--theme", flags.request.theme, "A theme for every floor: a name or a file")
        ->type_name("THEME");
    command.add_option("--mission", options.mission, "Build this graph instead of searching for one")
        ->type_name("FILE.dot");
    command
        .add_option_function<std::string>(
            "--map-per", [&options](const std::string& unit) { options.map_per_room = unit == "room"; },
            "What one map holds (segment)")
        ->check(CLI::IsMember({"segment", "room"}));
}

void add_data_flag(CLI::App& command) {
    command
        .add_option_function<std::string>(
            "--data", [](const std::string& folder) { use_data_folder(folder, {"--data"}); },
            "FLARE's data: the folder with mods/, or a Flatpak, Snap or unpacked AppImage")
        ->type_name("DIR");
}

Engine choose_engine(const std::optional<fs::path>& program) {
    Engine engine = find_engine(program);
    if (program) use_data_beside(engine.program);
    if (const auto warning = unknown_version_warning(engine)) warn(*warning);
    return engine;
}

bool has_display() {
    const std::string driver = environment_variable("SDL_VIDEODRIVER");
    if (driver == "dummy" || driver == "offscreen") return false;
    return on_windows || !driver.empty() || !environment_variable("DISPLAY").empty() ||
           !environment_variable("WAYLAND_DISPLAY").empty();
}

void warn(const std::string& warning) {
    fmt::print(stderr, "warning: {}\n", warning);
}

}  // namespace crescendo
