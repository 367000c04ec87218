#pragma once

#include <string>
#include <vector>

#include "design/design.hpp"

namespace crescendo {

struct Findings {
    std::string kind;           ///< What the path was taken for: "design", "curve", "mod", ...
    bool unreadable = false;    ///< The faults are bad input, which a command would refuse.
    std::vector<Fault> faults;  ///< It cannot be used, or cannot be finished.
    std::vector<Fault> warnings;
};

/// Those that need no floor built: the files' own, dead rules, and what of each curve is out of reach.
std::vector<Fault> design_warnings(const Design& design);

/// Checks a designer's file, a shipped one by its name, or the folder of a generated mod.
Findings check_path(const std::string& path);

}  // namespace crescendo
