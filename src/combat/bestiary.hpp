#pragma once

#include <string>
#include <vector>

#include "flare/files/key_file.hpp"

namespace crescendo {

/// An enemy file of the installed mods.
struct Species {
    std::string file;  ///< Such as "enemies/lvl2_goblin.txt".
    std::string name;
    int level = 1;
    std::vector<std::string> categories;
    bool leader = false;  ///< It drops loot as the campaign's bosses do.
    bool ranged = false;

    double health = 0;
    double damage = 0;  ///< The mean of its strongest kind.
    double absorb = 0;  ///< Taken off each blow that it gets.
    double avoidance = 0;
    double cooldown = 1;  ///< Seconds between attacks.
    double speed = 0;     ///< Cells a second.
    /// Its `stat=dmg_...` lines, which an encounter's strength scales.
    std::vector<std::pair<std::string, double>> damage_stats;
};

/// The enemies that a generated room can hold: those that walk, fight, can be killed and summon nobody.
struct Bestiary {
    std::vector<Species> species;
    std::vector<long> experience;  ///< What a hero needs for level 1, 2, ...

    bool has_category(const std::string& category) const;
    std::vector<std::string> categories() const;
    int level_at(long points) const;
    /// What it takes to go from `level` to the next.
    long level_span(int level) const;
};

Bestiary read_bestiary(const ModStack& mods);

}  // namespace crescendo
