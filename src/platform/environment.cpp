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

fs::path own_program() {
    return fs::canonical("/proc/self/exe");
}

fs::path own_folder() {
    Dl_info self{};
    const bool found = dladdr(reinterpret_cast<const void*>(&own_folder), &self) != 0;
    const bool library = found && std::string_view(self.dli_fname).find(".so") != std::string_view::npos;
    return (library ? fs::canonical(self.dli_fname) : own_program()).parent_path();
}

Account own_account() {
    const passwd* user = getpwuid(getuid());
    if (user == nullptr) return {};
    const std::string details = user->pw_gecos != nullptr ? user->pw_gecos : "";
    return {user->pw_name, details.substr(0, details.find(','))};
}

}  // namespace crescendo
