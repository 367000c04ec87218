#pragma once

#include <compare>
#include <map>
#include <span>

#include "combat/encounter.hpp"

namespace crescendo {

/// The enemy files that many floors share, counted by kind of foe. FLARE reads every file as play begins, so
/// a floor should use those that there are. Two foes of one floor cannot share a file, since it names the
/// status of its foe's death.
class Roster {
public:
    /// Makes room for one floor's encounters, which were composed for a hero of that level.
    void admit(std::span<const Encounter> floor, int hero_level);
    /// Takes away the files of an encounter's foes, so that what is left is free for the floor's other rooms.
    void take(const Encounter& encounter, int hero_level);
    /// Whether a file is left for one more foe in the encounter.
    bool has_spare(const Combatant& foe, const Encounter& encounter, int hero_level) const;
    /// How many of the encounter's foes have no file. A boss does not count, so that bosses stay varied.
    int files_lacking(const Encounter& encounter, int hero_level) const;

private:
    /// All that sets one file apart from another.
    struct Kind {
        Kind(const Combatant& foe, const Encounter& encounter, int hero_level);
        auto operator<=>(const Kind&) const = default;

        const Species* species;
        const Modifier* modifier;
        int level;
        int loot_level;  ///< An elite's.
        double health;
        double damage;
        bool patrols;
    };

    int files_of(const Kind& kind) const;

    std::map<Kind, int> files_;
};

}  // namespace crescendo
