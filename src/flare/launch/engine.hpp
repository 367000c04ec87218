#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "flare/launch/home.hpp"

namespace crescendo {

/// FLARE's program.
struct Engine {
    fs::path program;
    std::string version;  ///< Such as "1.14".
};

/// The given program, or else `flare` in PATH or /usr/games. Throws InputError if it is missing or too old.
Engine find_engine(const std::optional<fs::path>& path = {});

struct EngineOptions {
    Engine engine;
    /// Names of mods, installed or in the home. fantasycore and empyrean_campaign are put first if missing.
    std::vector<std::string> mods;
    std::optional<int> slot;  ///< A Save's position. None for the title screen.
    /// Bare names of files in library_folder(), or paths. The first one's wrappers are called first.
    std::vector<fs::path> preload;
    std::map<std::string, std::string> environment;
    bool headless = false;
    /// Called about 20 times a second with the engine's process id. Returning true kills the engine.
    std::function<bool(int process)> should_kill;
};

struct EngineResult {
    int status = 0;            ///< Its exit status, or 128 plus the signal that ended it.
    bool interrupted = false;  ///< This process got Ctrl-C, SIGTERM or SIGHUP, and passed it on.
    bool killed = false;       ///< By `should_kill`.
    double cpu_seconds = 0;
    double wall_seconds = 0;
    std::vector<std::string> errors;  ///< See unusual_errors.
};

/// Runs FLARE in the home until it ends. Threads may each run one, in homes of their own.
EngineResult run_engine(const GameHome& home, const EngineOptions& options);

/// The ERROR lines of FLARE's output that a clean game does not log, each once.
std::vector<std::string> unusual_errors(std::string_view output);

}  // namespace crescendo
