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
#include "playtest/launch/engine_process.hpp"

namespace crescendo {
namespace {

constexpr Version oldest_version = {1, 14};
constexpr const char* program_name = on_windows ? "flare.exe" : "flare";
constexpr const char* install_mend =
    on_windows ? "name FLARE's flare.exe with --flare"
               : "install the packages flare-engine and flare-game, or name FLARE's program with --flare";

/// Parts of the ERROR lines that the packaged game logs with no other mod.
constexpr std::array<std::string_view, 7> usual_errors = {
    "Could not create log file",
    "TTF_OpenFont: SDL_RWFromFile(): No file or no mode specified",
    "engine/number_format.txt",
    "engine/hero_layers.txt",
    "images/menus/game_over.png",
    "/fow/",  // The fog of a map that has not been seen before.
    "\\fow\\",
};

bool is_program(const fs::path& path) {
    std::error_code unreadable;
    return fs::is_regular_file(path, unreadable) && may(Access::run, path);
}

/// A Flatpak, a Snap, an AppImage or a zip for Windows has it in or above the folder of its data.
std::optional<fs::path> program_beside(const fs::path& data) {
    for (fs::path above = data; above.has_relative_path(); above = above.parent_path()) {
        for (const fs::path& program :
             {above / "AppRun", above / program_name, above / "bin/flare", above / "games/flare"}) {
            if (is_program(program) && (program.filename() == "AppRun" || !is_program(above / "../AppRun")))
                return program;
        }
    }
    return std::nullopt;
}

fs::path flatpak_program() {
    for (const fs::path& root : flatpak_roots()) {
        if (const auto program = program_beside(root / "current/active/files");
            program && flatpak_files_of(*program))
            return *program;
    }
    throw InputError({flatpak_id}, "Flatpak has not installed it",
                     fmt::format("run `flatpak install {}`", flatpak_id));
}

fs::path search_for_engine() {
    const std::string folders =
        on_windows ? "" : environment_variable("PATH") + ":/usr/games:/usr/local/games";
    for (const std::string_view folder : split(folders, ':')) {
        if (!folder.empty() && is_program(fs::path(folder) / "flare")) return fs::path(folder) / "flare";
    }
    if (const auto program = program_beside(find_installation().data)) return *program;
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
std::string version_of(const Engine& engine) {
    const TempFolder scratch;
    const auto deadline =
        std::chrono::steady_clock::now() + std::chrono::seconds(on_windows || engine.in_flatpak ? 30 : 4);
    Process process = version_process(engine, scratch.path());
    process.output = scratch / "version";
    process.should_kill = [&](int) { return std::chrono::steady_clock::now() > deadline; };
    run_process(process);
    const std::string answer = start_of(scratch / "version", 4096);
    constexpr std::string_view name = "Flare ";
    const std::size_t at = answer.find(name);
    if (at == std::string::npos) return "";
    const std::string rest = answer.substr(at + name.size());
    return rest.substr(0, rest.find_first_not_of("0123456789."));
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
    const fs::path program = !path ? search_for_engine() : *path == flatpak_id ? flatpak_program() : *path;
    if (!is_program(program))
        throw InputError({program.generic_string()}, "this is not a program", install_mend);
    Engine engine = {.program = fs::absolute(program)};
    engine.in_flatpak = flatpak_files_of(engine.program).has_value();
    engine.version = version_of(engine);
    const Version version = Version::parse(engine.version);
    if (version == Version{}) {
        throw InputError({engine.program.generic_string()},
                         "this program does not answer --version as FLARE does", install_mend);
    }
    if (version < oldest_version) {
        throw InputError({engine.program.generic_string()},
                         fmt::format("FLARE {} is too old", engine.version),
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

    Process process = game_process(home, options);
    // With one mod off, ours goes too, and FLARE starts its ordinary campaign.
    std::optional<std::vector<std::string>> turned_off;
    const auto lost_mods = [&] {
        if (!turned_off) turned_off = mods_turned_off(home);
        return turned_off && !turned_off->empty();
    };
    process.should_kill = [&](int id) {
        return lost_mods() || (options.should_kill && options.should_kill(id));
    };
    EngineResult result{run_process(process)};
    if (lost_mods()) {
        throw InputError({options.engine.program.generic_string()},
                         fmt::format("FLARE {} turned off a mod that the dungeon needs, and said: {}",
                                     options.engine.version, turned_off->front()),
                         "correct that mod's settings.txt, or use the FLARE that it is for");
    }
    result.errors = unusual_errors(start_of(home.engine_log(), max_file_bytes));
    return result;
}

std::vector<std::string> unusual_errors(std::string_view output) {
    std::vector<std::string> errors;
    for (std::string_view line : split(output, '\n')) {
        line = trim(line);
        const auto mentions = [&](std::string_view part) {
            return line.find(part) != std::string_view::npos;
        };
        if (!line.starts_with("ERROR: ") || std::ranges::any_of(usual_errors, mentions)) continue;
        if (std::ranges::find(errors, line) == errors.end()) errors.emplace_back(line);
    }
    return errors;
}

}  // namespace crescendo
