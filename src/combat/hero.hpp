#pragma once

#include <map>
#include <string>
#include <string_view>

#include "combat/bestiary.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {

/// What an encounter is sized to. director/stored.cpp logs every member, to rebuild floors from.
struct Hero {
    int level = 1;
    std::string hero_class;
    double health = 0;  ///< The maximum.
    double damage = 0;  ///< The mean of their strongest kind, with the weapon in hand.
    double absorb = 0;
    double accuracy = 100;  ///< Less a foe's avoidance, the chance in 100 of a full hit.
    double avoidance = 0;
    bool melee = true;  ///< Whether that strongest kind is dealt hand to hand.

    bool operator==(const Hero&) const = default;
};

/// The mods' rules for a hero's figures: classes, stats and items.
class HeroRules {
public:
    explicit HeroRules(const ModStack& mods);

    /// From the text of a whole avatar.txt.
    Hero saved(std::string_view avatar, const Bestiary& bestiary) const;
    /// A hero of the first class who has put every point in its main stat and kept their first gear.
    Hero expected(int level) const;

private:
    using Figures = std::map<std::string, double>;
    Hero hero(int level, const std::string& hero_class, const std::vector<int>& build,
              const std::vector<int>& equipped) const;

    std::vector<std::string> primaries_;
    Figures base_;
    Figures per_level_;
    std::map<std::string, Figures> per_primary_;
    std::map<int, Figures> items_;
    int points_per_level_ = 1;
    KeySection first_class_;
};

}  // namespace crescendo
