#pragma once

#include <compare>
#include <map>

#include "combat/encounter_order.hpp"

namespace crescendo {

/// The enemy files that many floors share, counted by kind of foe. FLARE reads every file as play begins, so
/// a floor should use those that there are. Two foes of one floor cannot share a file, since it names the
/// status of its foe's death.
class Roster : public FoeSupply {
public:
    /// Frees every file for a new floor, whose hero has that level.
    void begin_floor(int hero_level);

    bool has_spare(const Combatant& foe, const Encounter& encounter) const override;
    /// A boss does not count, so that bosses stay varied.
    int count_lacking(const Encounter& encounter) const override;
    /// Adds the files that it lacks.
    void take(const Encounter& encounter) override;

private:
    /// All that sets one file apart from another.
    struct Kind {
        const Species* species;
        const Modifier* modifier;
        int level;
        int loot_level;  ///< An elite's.
        double health;
        double damage;
        bool patrols;

        auto operator<=>(const Kind&) const = default;
    };
    struct Files {
        int all = 0;
        int free = 0;
    };

    Kind kind_of(const Combatant& foe, const Encounter& encounter) const;
    int free_files(const Kind& kind) const { return files_.contains(kind) ? files_.at(kind).free : 0; }

    std::map<Kind, Files> files_;
    int hero_level_ = 0;
};

}  // namespace crescendo
