#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "live/log_lines.hpp"
#include "platform/process.hpp"
#include "playtest/launch/home.hpp"

namespace crescendo {

/// FLARE's program.
struct Engine {
    fs::path program;
    std::string version;  ///< Such as "1.14".
    bool in_flatpak = false;
};

/// The given program or Flatpak's id, or else `flare` in PATH, in /usr/games, or beside the game's data.
/// Throws InputError if it is missing or too old.
Engine find_engine(const std::optional<fs::path>& path = {});

/// A warning if the engine is not a release that Crescendo knows.
std::optional<std::string> unknown_version_warning(const Engine& engine);

struct EngineOptions {
    Engine engine;
    /// Names of mods, installed or in the home, in FLARE's order.
    std::vector<std::string> mods;
    std::optional<int> slot;  ///< A Save's position. None for the title screen.
    bool with_plugin = false;
    /// Names of files in library_folder(). The first one's wrappers are called first.
    std::vector<std::string> preload;
    /// Outside the home and the game's data, those that a sandbox must let it read.
    std::vector<fs::path> own_folders;
    std::map<std::string, std::string> environment;
    bool headless = false;
    Controls controls = Controls::standard;
    /// Called about 20 times a second with the engine's process id. Returning true kills the engine.
    std::function<bool(int process)> should_kill;
};

struct EngineResult : ProcessResult {
    std::vector<std::string> errors;  ///< See unusual_errors.
};

/// Runs FLARE in the home until it ends. Threads may each run one, in homes of their own. If FLARE turns
/// off one of the mods, it is stopped and this throws InputError.
EngineResult run_engine(const GameHome& home, const EngineOptions& options);

/// The ERROR lines of FLARE's output that a clean game does not log, each once.
std::vector<std::string> unusual_errors(std::string_view output);

}  // namespace crescendo
