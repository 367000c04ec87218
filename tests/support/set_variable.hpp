#pragma once

#include <string>

#include "flare/files/installation.hpp"

namespace crescendo::test {

/// Those that say where the person's own FLARE keeps its settings, and its mods and saves.
inline constexpr const char* settings_variable = on_windows ? "APPDATA" : "XDG_CONFIG_HOME";
inline constexpr const char* own_data_variable = on_windows ? "APPDATA" : "XDG_DATA_HOME";

/// Sets an environment variable for as long as it lives. One that was not set is left empty.
class SetVariable {
public:
    SetVariable(const char* name, const std::string& value)
        : name_(name), before_(environment_variable(name)) {
        set_environment_variable(name, value);
    }
    SetVariable(const SetVariable&) = delete;
    SetVariable& operator=(const SetVariable&) = delete;
    ~SetVariable() { set_environment_variable(name_, before_); }

private:
    const char* name_;
    std::string before_;
};

}  // namespace crescendo::test
