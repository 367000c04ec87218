#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {

using NamedStats = std::vector<std::pair<std::string, double>>;

/// What a species' attacking powers do, on average over how often it uses each.
struct Attack {
    double damage = 1;   ///< A factor on its damage stat.
    double aim = 1;      ///< A factor on its accuracy.
    double shots = 1;    ///< Missiles or blows at a time.
    double wait = 0;     ///< Seconds, after its cooldown, until it attacks again.
    double pierces = 0;  ///< The share of attacks that ignore armour.
    double hinders = 0;  ///< The share that slow, stun or push the hero.
    double lingers = 0;  ///< The share of the hero's health that wounds take after a blow.
};

/// An enemy file of the installed mods.
struct Species {
    std::string file;  ///< Such as "enemies/lvl2_goblin.txt".
    std::string name;
    int level = 1;
    std::vector<std::string> categories;
    bool leader = false;  ///< It drops loot as the campaign's bosses do.
    bool ranged = false;
    bool summons = false;
    bool flies = false;
    bool flees = false;

    double health = 0;
    double damage =
        0;  ///< The mean of its strongest kind with any elements or, if it has none, its minions'.
    double absorb = 0;  ///< Taken off each blow that it gets.
    double accuracy = 0;
    double avoidance = 0;
    double poise = 0;         ///< The chance in 100 that a blow does not make it flinch.
    double cooldown = 1;      ///< Seconds between attacks.
    double speed = 0;         ///< Cells a second.
    NamedStats damage_stats;  ///< Its `stat=dmg_...` lines.
    NamedStats absorb_stats;
    Attack attack;
    double minion_damage = 0;  ///< Of what it summons, which does not grow with it.
    double minion_accuracy = 0;
    bool has_stats_per_level = false;
    std::vector<int> passives;
    std::vector<std::string> opening_powers;  ///< "ID,CHANCE" of each that it casts as it joins a fight.
    std::string animations;
    std::string boss;                 ///< The boss that it is a phase of, if it was remade for one.
    std::vector<KeyLine> added_keys;  ///< What it was remade with, on top of its file.

    bool walks() const { return speed > 0; }
    /// Whether `word` is one of its categories, its file's name without folder and extension, or its `boss`.
    bool answers_to(const std::string& word) const;
};

/// An enemy file that no room gets.
struct LeftOut {
    enum class Why {
        no_foe,  ///< As its mod means it: an ally, a prop, or one that only certain powers can hurt.
        unfit,   ///< It is meant to fight, but would not hurt the hero, or would not stay dead.
        broken,  ///< FLARE would misread it, or crash on it.
    };

    Species species;  ///< As far as it could be read.
    Why why = Why::no_foe;
    Fault fault;
};

/// What some levels more, or fewer, do to a foe.
struct Growth {
    int levels = 0;
    double health = 1;  ///< A factor.
    double damage = 1;  ///< A factor, for its armour too.
    double accuracy = 0;
    double avoidance = 0;

    bool operator==(const Growth&) const = default;
};

/// The enemies that a generated room can hold: those that fight and can be killed.
struct Bestiary {
    /// A figure of the common enemies, as a straight line over their levels.
    struct Trend {
        double at_first_level = 1;
        double a_level = 0;
    };

    std::vector<Species> species;
    std::vector<LeftOut> left_out;
    std::vector<std::int64_t> experience;  ///< What a hero needs for level 1, 2, ...
    Trend health, damage, accuracy, avoidance;

    /// Whether any species answers to it.
    bool has_category(const std::string& category) const;
    /// Those that answer to any of the categories, without the leaders unless there are no others.
    std::vector<const Species*> rank_and_file(const std::vector<std::string>& categories) const;
    /// Whether all that answer to it were left out, and one only as unfit. A room that asks for it then
    /// gets its theme's foes.
    bool only_unfit(const std::string& category) const;
    /// Throws an InputError at `asker` if no species answers to it, with the reason if one was left out.
    void require_category(const std::string& category, const Place& asker) const;
    /// Takes a species to another level along the game's own trends.
    Growth growth(const Species& one, int level) const;
    int level_at(std::int64_t points) const;
    /// What it takes to go from `level` to the next.
    std::int64_t level_span(int level) const;
};

Bestiary read_bestiary(const ModStack& mods);

}  // namespace crescendo
