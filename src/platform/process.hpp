#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "platform/disk.hpp"

namespace crescendo {

/// How long a child has to save and quit before it is killed.
inline constexpr auto time_to_quit = std::chrono::seconds(10);

/// The status of a child that was killed, as a shell gives it.
inline constexpr int killed_status = 137;

struct Process {
    std::vector<std::string> arguments;              ///< The first is the program's path.
    std::map<std::string, std::string> environment;  ///< Over this process's own.
    fs::path folder;
    fs::path output;  ///< Takes its standard output and error.
    std::function<bool(int process)> should_kill;
};

struct ProcessResult {
    int status = 0;            ///< Its exit status, or 128 plus the signal that ended it.
    bool interrupted = false;  ///< This process got Ctrl-C, SIGTERM or SIGHUP, and passed it on.
    bool killed = false;       ///< By `should_kill`.
    double cpu_seconds = 0;
    double wall_seconds = 0;
    std::int64_t peak_kilobytes = 0;  ///< Of memory, on Linux.
};

/// Runs a child that cannot outlive its caller. Ctrl-C, SIGTERM and SIGHUP ask it to end.
ProcessResult run_process(const Process& process);

/// Asks a child to save and end. `process` is as `should_kill` gets it.
void ask_to_end(int process);

}  // namespace crescendo
