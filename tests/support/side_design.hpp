#pragma once

#include "support/small_design.hpp"

namespace crescendo::test {

/// The small design, entered from the campaign's first town at a cell such as "20, 23". Gives its path.
inline std::string write_side_design(const fs::path& folder, const std::string& at = "20, 23",
                                     const std::string& more = "") {
    return write_small_design(folder, more + "[entrance]\nmap = \"perdition_harbor\"\nat = [" + at + "]\n");
}

}  // namespace crescendo::test
