#pragma once

#include <string>
#include <vector>

#include "base/grid.hpp"
#include "combat/hero.hpp"
#include "combat/packs.hpp"

namespace crescendo {

/// Where a foe stands, and how that lies from the room's way in. The defaults are a usual place's.
struct Station {
    static constexpr int alone = 100;

    Point at;
    int steps = 10;       ///< Along the grid's sides.
    double distance = 8;  ///< In a straight line.
    double detour = 1;    ///< Those steps, over what they would be in an empty room.
    bool in_sight = true;
    int cover = 0;        ///< The pits and traps on that line.
    int spacing = alone;  ///< The cells to the nearest foe that was placed before it.
};

/// One foe of an encounter.
struct Combatant {
    const Species* species = nullptr;
    Growth growth;
    const Modifier* modifier = nullptr;  ///< An elite's.
    Post post = Post::anywhere;
    Arrival arrival = Arrival::first;
    Station station;

    /// Wherever they stand.
    bool is_like(const Combatant& other) const {
        return species == other.species && growth == other.growth && modifier == other.modifier &&
               post == other.post && arrival == other.arrival;
    }

    /// Its row among a damage model's modifiers: an elite's modifier, a boss that was remade, or else "".
    std::string variant() const {
        if (modifier != nullptr) return modifier->name;
        return species->boss.empty() ? "" : "boss " + species->boss + ' ' + species->file;
    }
    int level() const { return species->level + growth.levels; }
    /// Factors for its file's figures, before the encounter's trim.
    double toughness() const { return growth.health * (modifier != nullptr ? modifier->health : 1); }
    /// What killing it earns, against other foes.
    double worth() const { return species->health * toughness(); }
    double strength() const { return growth.damage * (modifier != nullptr ? modifier->damage : 1); }
};

/// What a room brings to a fight, whoever is put in it. The defaults are a usual room's.
struct Battlefield {
    int cells = 150;          ///< Of floor.
    double narrowness = 0.4;  ///< The share of those that lie beside a wall or a pit.
    int cells_by_door = 20;   ///< Within three of the way in, where the hero is surrounded or not.
    bool has_pits = false;
    bool gauntlet = false;

    double depth = 0;       ///< The share of its floor's rooms that come before it.
    int fights_before = 0;  ///< On its floor, and so since the hero last rested.
    std::string boon;  ///< A fixture of an earlier room, such as a shrine, whose power is still on the hero.
    /// Expected since the floor's entrance. The arena's heroes gain nothing, so its trials do not store this.
    Gains gains;

    std::vector<Combatant> drawn_foes;  ///< In a room from Tiled. They are not trimmed.
    int drawn_traps = 0;
    double drawn_trap_damage = 0;
};

/// What a room sets against the hero. It points into a bestiary and a pack book.
struct Encounter {
    std::vector<Combatant> foes;  ///< A boss, if there is one, comes first.
    double strength = 1;          ///< Scales every foe's damage.
    double toughness = 1;         ///< Scales every foe's health.
    int traps = 0;
    double trap_damage = 0;  ///< Of one strike, in points of health.
    Battlefield field;
    const Pack* pack = nullptr;

    double worth() const {
        double sum = 0;
        for (const Combatant& foe : foes) sum += foe.worth();
        return sum;
    }
    bool has_boss() const { return pack != nullptr && pack->use == PackUse::boss; }
};

}  // namespace crescendo
