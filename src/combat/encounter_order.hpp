#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "combat/damage_model.hpp"
#include "combat/stations.hpp"

namespace crescendo {

/// Whether that foe of the encounter is its boss, in one of its phases.
inline bool is_boss(const Combatant& foe, const Encounter& encounter) {
    return encounter.has_boss() && (&foe == &encounter.foes.front() || !foe.species->boss.empty());
}

/// Foes that are ready made. A fight that draws on them favours those that are left, and trims no foe.
class FoeSupply {
public:
    virtual ~FoeSupply() = default;

    /// Whether one like `foe` is left, beyond those that the encounter has.
    virtual bool has_spare(const Combatant& foe, const Encounter& encounter) const = 0;
    /// How many of the encounter's foes it lacks.
    virtual int count_lacking(const Encounter& encounter) const = 0;
    /// The encounter was chosen, so no other room of its floor can have its foes.
    virtual void take(const Encounter& encounter) = 0;
};

/// What a room asks of its encounter.
struct EncounterOrder {
    double damage = 0;  ///< The share of maximum health that the reference player should lose.
    double difficulty = 0;
    Hero hero;
    std::vector<std::string> categories;  ///< The theme's.
    std::string
        named;  ///< The terminal's `foes` or the floor's `boss`: enemies of the bestiary, or a new boss.
    PackUse use = PackUse::room;
    int most_foes = 0;
    int traps = 0;
    Battlefield field;
    Stations stations;
    const FoeSupply* supply = nullptr;  ///< Null if any foe is as good as another.
    std::map<const Species*, int> met;  ///< In the floor's other rooms.
};

/// For a room that no pack suits.
const Pack& plain_pack(PackUse use);

/// Fills a pack with the game's own foes, so that the model predicts `order.damage` after a small trim.
Encounter compose_encounter(const EncounterOrder& order, const Bestiary& bestiary, const PackBook& book,
                            const DamageModel& model, Random& random);

}  // namespace crescendo
