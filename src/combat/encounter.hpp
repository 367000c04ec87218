#pragma once

#include <string>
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

    bool operator==(const Combatant&) const = default;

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

/// What the hero is expected to have gained between a floor's entrance and one of its rooms.
struct Gains {
    double health = 0, damage = 0, absorb = 0, accuracy = 0, avoidance = 0;
};

/// What a room brings to a fight, whoever is put in it. The defaults are a usual room's.
struct Battlefield {
    int cells = 150;          ///< Of floor.
    double narrowness = 0.4;  ///< The share of those that lie beside a wall or a pit.
    int cells_by_door = 20;   ///< Within three of the way in, where the hero is surrounded or not.
    bool has_pits = false;
    bool gauntlet = false;

    double steps_to_front = 8;  ///< From the way in, to the places for foes.
    double steps_to_foes = 10;
    double steps_to_back = 16;
    double detour = 1;    ///< Those steps, over what they would be in an empty room.
    double in_sight = 1;  ///< The share of those places that can be seen from there.

    double depth = 0;       ///< The share of its floor's rooms that come before it.
    int fights_before = 0;  ///< On its floor, and so since the hero last rested.
    std::string boon;  ///< A fixture of an earlier room, such as a shrine, whose power is still on the hero.
    Gains gains;       ///< The arena's heroes gain nothing, so its trials do not store this.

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
