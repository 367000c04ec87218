#pragma once

#include <string>

#include "base/files.hpp"

namespace crescendo::test {

inline const std::string imp_settings = "description=A test\nrequires=fantasycore\ngame=flare-game\n";

/// An enemy of the category `imp` that stays where it is. With `imp_pursuit` it fights.
inline const std::string idle_imp = R"(INCLUDE enemies/base/goblin.txt
name=Bog Imp
level=1
categories=imp
rarity=common
xp=2
stat=hp,50
speed=3
power=melee,164,5
stat=accuracy,80
stat=dmg_melee_min,6
stat=dmg_melee_max,10
cooldown=1s
)";
inline const std::string imp_pursuit = "chance_pursue=10\nturn_delay=200ms\n";

/// Writes the mod `imps`, and a design of four fights that has it. Gives the design's path.
inline std::string write_imp_design(const fs::path& folder, const std::string& terminal = ", foes imp") {
    write_atomically(folder / "imps/settings.txt", imp_settings);
    write_atomically(folder / "imps/enemies/imp.txt", idle_imp + imp_pursuit);
    write_atomically(folder / "g.grammar",
                     "terminal fight: levels 0.4" + terminal + ";\nFloor = fight fight fight fight;\n");
    write_atomically(folder / "design.toml", R"(grammar = "g.grammar"
mods = ["./imps"]
curves.flat.formula = "0.4"
[[segment]]
mission = "Floor"
)");
    return (folder / "design.toml").generic_string();
}

}  // namespace crescendo::test
