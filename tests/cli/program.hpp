#pragma once

#include <sys/wait.h>

#include <cstdio>
#include <string>

#include "support/support.hpp"

namespace crescendo::test {

struct Printed {
    int status = 0;
    std::string text;  ///< Standard output and standard error.
};

/// Runs the built program. A shell reads the arguments.
inline Printed run_program(const std::string& arguments, const fs::path& folder = ".") {
    const std::string command =
        "cd '" + folder.generic_string() + "' && '" CRESCENDO_PROGRAM "' " + arguments + " 2>&1";
    FILE* const pipe = popen(command.c_str(), "r");
    REQUIRE(pipe != nullptr);
    Printed printed;
    for (int letter = std::fgetc(pipe); letter != EOF; letter = std::fgetc(pipe))
        printed.text += static_cast<char>(letter);
    const int status = pclose(pipe);
    printed.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    return printed;
}

}  // namespace crescendo::test
