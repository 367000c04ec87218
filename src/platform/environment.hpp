#pragma once

#include <string>

#include "platform/disk.hpp"

// Where this process runs, and for whom.

namespace crescendo {

/// Empty if it is not set.
std::string environment_variable(const char* name);
void set_environment_variable(const char* name, const std::string& value);

/// The running program.
fs::path own_program();

/// The folder of the program or library that this code is linked into.
fs::path own_folder();

/// The user's account. Its names are empty if the system does not know them.
struct Account {
    std::string login;
    std::string full_name;
};

Account own_account();

}  // namespace crescendo
