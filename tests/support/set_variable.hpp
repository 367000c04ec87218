#pragma once

#include <string>

#include "platform/environment.hpp"

namespace crescendo::test {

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
