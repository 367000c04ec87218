#include "platform/environment.hpp"

#include <dlfcn.h>
#include <pwd.h>
#include <unistd.h>

#include <cstdlib>

namespace crescendo {

std::string environment_variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

void set_environment_variable(const char* name, const std::string& value) {
    setenv(name, value.c_str(), 1);
}

std::vector<std::string> program_arguments(int argc, char** argv) {
    return {argv, argv + argc};
}

fs::path own_program() {
    return fs::canonical("/proc/self/exe");
}

fs::path own_folder() {
    Dl_info self{};
    const bool found = dladdr(reinterpret_cast<const void*>(&own_folder), &self) != 0;
    const bool library = found && std::string_view(self.dli_fname).find(".so") != std::string_view::npos;
    return (library ? fs::canonical(self.dli_fname) : own_program()).parent_path();
}

void* loaded_function(const char* library, const char* name) {
    void* const loaded = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
    return loaded != nullptr ? dlsym(loaded, name) : nullptr;
}

bool load_library(const fs::path& library) {
    return dlopen(library.c_str(), RTLD_NOW) != nullptr;
}

fs::path user_folder() {
    return environment_variable("HOME");
}

std::optional<fs::path> narrow_path(const fs::path& folder) {
    return folder;
}

std::optional<fs::path> ask_for_file(const std::string& /*title*/, const std::string& /*name*/) {
    return std::nullopt;
}

Account own_account() {
    const passwd* user = getpwuid(getuid());
    if (user == nullptr) return {};
    const std::string details = user->pw_gecos != nullptr ? user->pw_gecos : "";
    return {user->pw_name, details.substr(0, details.find(','))};
}

}  // namespace crescendo
