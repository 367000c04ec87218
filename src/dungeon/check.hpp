#pragma once

#include <string>
#include <vector>

#include "base/error.hpp"

namespace crescendo {

struct Findings {
    std::string kind;           ///< What the path was taken for: "design", "curve", "mod", ...
    bool unreadable = false;    ///< The one fault is bad input, and nothing more could be checked.
    std::vector<Fault> faults;  ///< It cannot be used, or cannot be finished.
    std::vector<Fault> warnings;
};

/// Checks a designer's file, a shipped one by its name, or the folder of a generated mod.
Findings check_path(const std::string& path);

}  // namespace crescendo
