#pragma once

#include <string>

#include "base/files.hpp"

namespace crescendo::test {

/// Writes a design of three short floors, each with a chest and a locked door, and gives its path.
/// `more` is appended to it.
inline std::string write_small_design(const fs::path& folder, const std::string& more = "") {
    write_atomically(folder / "small.grammar", R"(
terminal fight: levels 0.05..1 step 0.05;
terminal vault: levels 0.05..1 step 0.05, treasure;
terminal key_room: levels 0.05..1 step 0.05, gives key;
Room = fight, tags combat | vault, tags treasure;
rule lock: 1(task) -> 2(task main !locked) => 1 -> 2, 1 -> 3:key_room ~> 2;
recipe locked: lock 1;
)");
    std::string design = R"(grammar = "small.grammar"
[curves]
flat = { formula = "0.4" }
low = { formula = "0.1" }
high = { formula = "0.8" }
[adapt]
shift = [-0.2, 0.1]
)";
    for (int floor = 0; floor < 3; ++floor)
        design += "[[segment]]\nmission = \"vault Room\"\nrecipe = \"locked\"\n";
    write_atomically(folder / "small.toml", design + more);
    return (folder / "small.toml").generic_string();
}

/// The small design, with `keys` at its top and `more` at its end. Gives its path.
inline std::string write_small_design_with(const fs::path& folder, const std::string& keys,
                                           const std::string& more = "") {
    std::string path = write_small_design(folder, more);
    write_atomically(path, keys + '\n' + read_bytes(path));
    return path;
}

}  // namespace crescendo::test
