#pragma once

#include <string>

// Tables to append to the small design.

namespace crescendo::test {

inline const std::string two_stairs =
    "[[stairs]]\nprize = \"gold\"\n[[stairs]]\nshift = 0.2\nprize = \"weapon\"\n";

/// Its first checkpoint offers one of the two boons, and its second the other.
inline const std::string two_boons =
    "[rewards]\nboons = 1\nboons_from = [\"vigour\", \"ironhide\"]\nprizes = true\nkeep_edge = 0.5\n";

}  // namespace crescendo::test
