#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "flare/launch/engine.hpp"

namespace crescendo {

struct Process {
    std::vector<std::string> arguments;              ///< The first is the program's path.
    std::map<std::string, std::string> environment;  ///< Over this process's own.
    fs::path folder;
    fs::path output;  ///< Takes its standard output and error.
    std::function<bool(int process)> should_kill;
};

/// Runs a child that cannot outlive its caller. Ctrl-C, SIGTERM and SIGHUP reach it as SIGTERM.
/// Fills all of the result but `errors`.
EngineResult run_process(const Process& process);

}  // namespace crescendo
