#pragma once

#include <vector>

#include "combat/packs.hpp"

namespace crescendo {

/// One foe of an encounter.
struct Combatant {
    const Species* species = nullptr;
    Growth growth;
    const Modifier* modifier = nullptr;  ///< An elite's.
    Post post = Post::anywhere;
    Arrival arrival = Arrival::first;

    int level() const { return species->level + growth.levels; }
    /// Factors for its file's figures, before the encounter's trim.
    double toughness() const { return growth.health * (modifier != nullptr ? modifier->health : 1); }
    /// What killing it earns, against other foes.
    double worth() const { return species->health * toughness(); }
    double strength() const { return growth.damage * (modifier != nullptr ? modifier->damage : 1); }
};

/// What a room sets against the hero. It points into a bestiary and a pack book.
struct Encounter {
    std::vector<Combatant> foes;  ///< A boss, if there is one, comes first.
    double strength = 1;          ///< Scales every foe's damage.
    double toughness = 1;         ///< Scales every foe's health.
    int traps = 0;
    double trap_damage = 0;  ///< Of one strike, in points of health.
    int floor_cells = 0;
    double narrowness = 0;  ///< The share of those cells that lie beside a wall or a pit.
    bool gauntlet = false;
    double depth = 0;  ///< The share of its floor's rooms that come before it.
    const Pack* pack = nullptr;

    double worth() const {
        double sum = 0;
        for (const Combatant& foe : foes) sum += foe.worth();
        return sum;
    }
    bool has_boss() const { return pack != nullptr && pack->use == PackUse::boss; }
};

}  // namespace crescendo
