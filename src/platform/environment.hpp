#pragma once

#include <optional>
#include <string>
#include <vector>

#include "platform/disk.hpp"

// Where this process runs, and for whom. All text is UTF-8.

namespace crescendo {

#ifdef _WIN32
inline constexpr bool on_windows = true;
#else
inline constexpr bool on_windows = false;
#endif

/// Between the folders of a variable such as PATH.
inline constexpr char list_separator = on_windows ? ';' : ':';

/// Empty if it is not set.
std::string environment_variable(const char* name);
void set_environment_variable(const char* name, const std::string& value);

/// What `main` was given, with the program first.
std::vector<std::string> program_arguments(int argc, char** argv);

/// The running program.
fs::path own_program();

/// The folder of the program or library that this code is linked into.
fs::path own_folder();

/// A function of a library that this process has loaded. Null if it has not.
void* loaded_function(const char* library, const char* name);
bool load_library(const fs::path& library);

/// The user's own folder. Empty if the system does not say.
fs::path user_folder();

/// The user's account. Its names are empty if the system does not know them.
struct Account {
    std::string login;
    std::string full_name;
};

Account own_account();

/// A name of this folder that a program which knows nothing of Unicode can open, if it has one.
std::optional<fs::path> narrow_path(const fs::path& folder);

/// Lets the user pick a file of that name. None if they do not, or the system has no window for it.
std::optional<fs::path> ask_for_file(const std::string& title, const std::string& name);

}  // namespace crescendo
