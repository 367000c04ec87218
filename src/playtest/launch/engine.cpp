#include "playtest/launch/engine.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <fstream>

#include "base/error.hpp"
#include "base/install.hpp"
#include "base/text.hpp"
#include "flare/files/installation.hpp"
#include "flare/files/new_hero.hpp"
#include "flare/files/version.hpp"
#include "platform/process.hpp"

namespace crescendo {
namespace {

constexpr Version oldest_version = {1, 14};
constexpr const char* install_mend =
    "install the packages flare-engine and flare-game, or name FLARE's program with --flare";

/// Parts of the ERROR lines that the packaged game logs with no other mod.
constexpr std::array<std::string_view, 5> usual_errors = {
    "TTF_OpenFont: SDL_RWFromFile(): No file or no mode specified",
    "engine/number_format.txt",
    "engine/hero_layers.txt",
    "images/menus/game_over.png",
    "/fow/",  // The fog of a map that has not been seen before.
};

bool is_program(const fs::path& path) {
    std::error_code unreadable;
    return fs::is_regular_file(path, unreadable) && may(Access::run, path);
}

fs::path search_for_engine() {
    const std::string folders = environment_variable("PATH") + ":/usr/games:/usr/local/games";
    for (const std::string_view folder : split(folders, ':')) {
        if (!folder.empty() && is_program(fs::path(folder) / "flare")) return fs::path(folder) / "flare";
    }
    // A Flatpak, a Snap or an AppImage has it in a folder above its data.
    for (fs::path above = find_installation().data; above.has_relative_path(); above = above.parent_path()) {
        for (const char* program : {"flare", "bin/flare", "games/flare"}) {
            if (is_program(above / program)) return above / program;
        }
    }
    throw InputError({"flare"}, "FLARE's program is not in PATH, in /usr/games or beside its data",
                     install_mend);
}

/// The start of a file that may be of any size.
std::string start_of(const fs::path& path, std::size_t limit) {
    std::string text(std::min<std::uintmax_t>(limit, fs::file_size(path)), '\0');
    std::ifstream(path, std::ios::binary).read(text.data(), static_cast<std::streamsize>(text.size()));
    return text;
}

/// The word after "Flare" in the answer to --version.
std::string version_of(const fs::path& program) {
    const TempFolder scratch;
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(4);
    run_process({.arguments = {program.string(), "--version"},
                 .folder = scratch.path(),
                 .output = scratch / "version",
                 .should_kill = [&](int) { return std::chrono::steady_clock::now() > deadline; }});
    const std::string answer = start_of(scratch / "version", 4096);
    constexpr std::string_view name = "Flare ";
    const std::size_t at = answer.find(name);
    if (at == std::string::npos) return "";
    const std::string rest = answer.substr(at + name.size());
    return rest.substr(0, rest.find_first_not_of("0123456789."));
}

/// LD_PRELOAD splits its value at spaces, so it gets bare names and LD_LIBRARY_PATH gets the folders.
void add_preloads(const std::vector<fs::path>& libraries, std::map<std::string, std::string>& environment) {
    if (libraries.empty()) return;
    std::vector<std::string> names;
    std::vector<std::string> folders;
    for (const fs::path& library : libraries) {
        const fs::path path = library.has_parent_path() ? fs::absolute(library) : library_folder() / library;
        if (!fs::exists(path)) {
            throw InputError({path.string()}, "this library is missing", "build or install Crescendo again");
        }
        if (path.string().find_first_of(":;") != std::string::npos) {
            throw InputError({path.string()}, "a library cannot be preloaded from a path with : or ; in it",
                             "move Crescendo to a folder without them");
        }
        names.push_back(path.filename().string());
        folders.push_back(path.parent_path().string());
    }
    const auto put_before_own = [&](const char* name, std::vector<std::string> list) {
        if (!environment_variable(name).empty()) list.push_back(environment_variable(name));
        environment[name] = fmt::to_string(fmt::join(list, ":"));
    };
    put_before_own("LD_PRELOAD", names);
    put_before_own("LD_LIBRARY_PATH", folders);
}

/// FLARE's complaints as it chose its mods, if it turned any off. None until it has chosen.
std::optional<std::vector<std::string>> mods_turned_off(const GameHome& home) {
    constexpr std::size_t chosen_within = std::size_t{1}
                                          << 16;  // Bytes: it is among the first things logged.
    const std::string output = start_of(home.engine_log(), chosen_within);
    const std::size_t chosen = output.find("Active mods:");
    if (chosen == std::string::npos) return std::nullopt;
    constexpr std::string_view speaker = "ERROR: ModManager: ";
    std::vector<std::string> complaints;
    for (const std::string& error : unusual_errors(std::string_view(output).substr(0, chosen))) {
        const auto says = [&](const char* part) { return error.find(part) != std::string::npos; };
        if (error.starts_with(speaker) && (says("but failed") || says("Disabling") || says("skipping")))
            complaints.push_back(error.substr(speaker.size()));
    }
    return complaints;
}

}  // namespace

Engine find_engine(const std::optional<fs::path>& path) {
    if (path && !is_program(*path)) throw InputError({path->string()}, "this is not a program", install_mend);
    Engine engine = {.program = fs::absolute(path ? *path : search_for_engine())};
    engine.version = version_of(engine.program);
    const Version version = Version::parse(engine.version);
    if (version == Version{}) {
        throw InputError({engine.program.string()}, "this program does not answer --version as FLARE does",
                         install_mend);
    }
    if (version < oldest_version) {
        throw InputError({engine.program.string()}, fmt::format("FLARE {} is too old", engine.version),
                         fmt::format("install {} or later", oldest_version.text()));
    }
    return engine;
}

std::optional<std::string> unknown_version_warning(const Engine& engine) {
    const Version version = Version::parse(engine.version);
    const std::vector<Version> known = shipped_versions("game");
    if (std::ranges::count(known, version) > 0) return std::nullopt;
    const std::string taken_for = shipped_version_for("game", version).text();
    return fmt::format(
        "FLARE {} is {}, so it is taken for {}; its enemies may behave differently, and rooms may be harder "
        "or easier than planned",
        engine.version,
        version.patch != 0 ? "a development build or a patch, not a release that this Crescendo knows"
                           : "newer than any that this Crescendo knows",
        taken_for);
}

EngineResult run_engine(const GameHome& home, const EngineOptions& options) {
    // FLARE would pass over a missing mod and play the campaign instead.
    const ModStack mods = mod_stack(home, options.mods);
    home.prepare_settings(options.controls, Version::parse(options.engine.version));
    const fs::path settings = home.settings_folder(options.controls);
    if (options.controls == Controls::standard && !mods.locate("engine/default_keybindings.txt").empty()) {
        // FLARE reads one of these in place of the mod's bindings, and keeps its own where it gives none. The
        // releases read the first, and the main branch the second if the data names its game.
        for (const fs::path& folder : {home.saves_folder(save_prefix(mods)), settings})
            write_atomically(folder / "keybindings.txt",
                             fmt::format("file_version={}\n", options.engine.version));
    }
    // The list goes in mods.txt, since FLARE forgets --mods when it restarts after a change of settings.
    write_atomically(settings / "mods.txt", fmt::format("{}\n", fmt::join(options.mods, "\n")));
    // Whoever holds the home runs its only engine, so FLARE's own lock can only be left from a crash.
    fs::remove(settings / "flare_lock");

    const fs::path data = fs::absolute(find_installation().data);
    Process process = {.arguments = {options.engine.program.string(), "--data-path=" + data.string()},
                       .environment = options.environment,
                       .folder = home.folder(),
                       .output = home.engine_log()};
    // With one mod off, ours goes too, and FLARE starts its ordinary campaign.
    std::optional<std::vector<std::string>> turned_off;
    const auto lost_mods = [&] {
        if (!turned_off) turned_off = mods_turned_off(home);
        return turned_off && !turned_off->empty();
    };
    process.should_kill = [&](int id) {
        return lost_mods() || (options.should_kill && options.should_kill(id));
    };
    process.environment["XDG_CONFIG_HOME"] = home.xdg_config(options.controls).string();
    process.environment["XDG_DATA_HOME"] = home.xdg_data().string();
    process.environment[data_variable] = data.string();
    add_preloads(options.preload, process.environment);
    if (options.slot) process.arguments.push_back(fmt::format("--load-slot={}", *options.slot));
    if (options.headless) {
        process.arguments.emplace_back("--no-audio");
        process.environment["SDL_VIDEODRIVER"] = "dummy";
        process.environment["SDL_AUDIODRIVER"] = "dummy";
        process.environment["SDL_RENDER_DRIVER"] = "software";
    }
    EngineResult result{run_process(process)};
    if (lost_mods()) {
        throw InputError({options.engine.program.string()},
                         fmt::format("FLARE {} turned off a mod that the dungeon needs, and said: {}",
                                     options.engine.version, turned_off->front()),
                         "correct that mod's settings.txt, or use the FLARE that it is for");
    }
    result.errors = unusual_errors(start_of(home.engine_log(), max_file_bytes));
    return result;
}

std::vector<std::string> unusual_errors(std::string_view output) {
    std::vector<std::string> errors;
    for (const std::string_view line : split(output, '\n')) {
        const auto mentions = [&](std::string_view part) {
            return line.find(part) != std::string_view::npos;
        };
        if (!line.starts_with("ERROR: ") || std::ranges::any_of(usual_errors, mentions)) continue;
        if (std::ranges::find(errors, line) == errors.end()) errors.emplace_back(line);
    }
    return errors;
}

}  // namespace crescendo
