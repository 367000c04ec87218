#pragma once

#include <map>
#include <string>
#include <vector>

#include "combat/items.hpp"

namespace crescendo {

/// The file of each class's tree of powers, each once.
std::vector<std::string> power_trees(const ModStack& mods);

/// What passive powers add to a hero who stands at rest.
class Passives {
public:
    explicit Passives(const ModStack& mods);

    /// Of the powers in a save, the best level of each, raised by the `extra_levels` that items give.
    std::vector<int> in_force(const std::vector<int>& owned, const std::map<int, int>& extra_levels) const;
    /// None unless the power is always on for a hero whose equipment has these flags.
    std::vector<Bonus> bonuses(int power, const std::vector<std::string>& flags) const;
    /// Adds to `owned` the passive powers that so many points buy, a level of each in turn, from the tab
    /// that their first power is on.
    std::vector<int> learn(std::vector<int> owned, const Wearer& wearer, int points) const;
    /// What these powers, of any kind, have cost.
    int points_in(const std::vector<int>& owned) const;

private:
    struct Passive {
        std::vector<Bonus> bonuses;
        std::vector<std::string> needed_flags;
    };

    std::map<int, Passive> passives_;
    std::map<int, KeySection> cells_;         ///< Each power's section of its tree.
    std::map<int, std::vector<int>> levels_;  ///< Each power of a tree and its upgrades, by the first.
};

}  // namespace crescendo
