#pragma once

#include <string>

#include "base/files.hpp"

namespace crescendo::test {

/// Writes a design of one floor at one difficulty, and gives its path. `mission` is of the terminals `fight`,
/// `boss` and `metzger`. `packs` is the text of its packs file, and `keys` go at the top of the design.
inline std::string write_one_floor_design(const fs::path& folder, const std::string& mission,
                                          double difficulty, const std::string& packs = "",
                                          const std::string& keys = "") {
    write_atomically(folder / "floor.grammar", R"(
terminal fight: levels 0.05..1 step 0.05, shape Hall;
terminal boss: levels 0.05..1 step 0.05, boss, seals;
terminal metzger: levels 0.05..1 step 0.05, boss, foes metzger;
)");
    write_atomically(folder / "packs.toml", packs);
    write_atomically(folder / "floor.toml",
                     keys + "\ngrammar = \"floor.grammar\"\nfights.packs = \"packs.toml\"\n" +
                         "curves.flat.formula = \"" + std::to_string(difficulty) +
                         "\"\n[[segment]]\nmission = \"" + mission + "\"\n");
    return (folder / "floor.toml").generic_string();
}

}  // namespace crescendo::test
