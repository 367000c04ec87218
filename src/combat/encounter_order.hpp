#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "combat/damage_model.hpp"
#include "combat/roster.hpp"

namespace crescendo {

/// What a room asks of its encounter.
struct EncounterOrder {
    double damage = 0;  ///< The share of maximum health that the reference player should lose.
    double difficulty = 0;
    Hero hero;
    std::vector<std::string> categories;  ///< The theme's.
    std::string named;                    ///< The terminal's `foes`, if it has any. The bestiary has them.
    PackUse use = PackUse::room;
    int most_foes = 0;
    int traps = 0;
    double narrowness = 0;  ///< As in Encounter.
    int floor_cells = 0;
    bool cover = false;  ///< It has pits or traps.
    bool gauntlet = false;
    double depth = 0;  ///< See Encounter.
    /// If many floors share their enemy files, those that are still free. Foes then get no trim, and those
    /// that have a file are favoured.
    const Roster* roster = nullptr;
    std::map<const Species*, int> met;  ///< In the floor's other rooms.
};

/// Fills a pack with the game's own foes, so that the model predicts `order.damage` after a small trim.
Encounter compose_encounter(const EncounterOrder& order, const Bestiary& bestiary, const PackBook& book,
                            const DamageModel& model, Random& random);

// The steps that it takes to fit an encounter to its order.

/// The room with its traps and no foes.
Encounter empty_encounter(const EncounterOrder& order);

/// That, with its traps tuned, if they are enough or there is no place for a foe.
std::optional<Encounter> traps_alone(const EncounterOrder& order, const DamageModel& model);

/// Moves `knobs`, members of the encounter that are equal, until the forecast is the order's damage or as
/// near as can be.
Forecast tune(Encounter& encounter, std::initializer_list<double*> knobs, double low, double high,
              const EncounterOrder& order, const DamageModel& model);

/// How far a forecast is from the order's damage, as a share of it.
double miss_of(const Forecast& forecast, const EncounterOrder& order);

/// How much longer than any fight should be, as a share of that.
double tedium_of(const Forecast& forecast);

}  // namespace crescendo
