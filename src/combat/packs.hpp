#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "base/toml.hpp"
#include "combat/bestiary.hpp"
#include "flare/events/population.hpp"

// What fights are made of. docs/fights.md explains the files.

namespace crescendo {

/// The factors between which a room may trim its foes' health and damage.
inline constexpr double least_trim = 0.8, most_trim = 1.25;

enum class FoeRole { any, melee, ranged, summoner, turret };

inline constexpr auto role_names =
    std::to_array<std::string_view>({"any", "melee", "ranged", "summoner", "turret"});

bool fills(const Species& species, FoeRole role);

/// Some foes of one kind in a pack.
struct PackMember {
    FoeRole role = FoeRole::any;
    std::string category;  ///< Empty for the room's.
    int fewest = 1;
    int most = 1;
    int lowest_level = 0;  ///< Less the hero's.
    int highest_level = 0;
    Post post = Post::anywhere;
    Arrival arrival = Arrival::first;
    bool elite = false;
    Place place;
};

/// A boss's pack has the boss besides its members.
enum class PackUse { room, boss, reserve };

struct Pack {
    std::string name;
    PackUse use = PackUse::room;
    double weight = 1;
    double easiest = 0;  ///< The difficulties of the rooms that it suits.
    double hardest = 0;
    bool needs_cover = false;      ///< Pits or traps.
    std::optional<double> damage;  ///< The trim of its foes' damage, if only their health is to be tuned.
    std::vector<PackMember> members;
    Place place;
};

/// What is added to an enemy's file.
struct Extras {
    std::vector<int> passives;
    std::vector<KeyLine> keys;  ///< {level} is filled in, as for a chest.
};

/// What makes a foe an elite.
struct Modifier : Behaviour {
    std::string name;
    std::string title;  ///< {0} is the elite's own name, and {1} its species'.
    std::string hint;   ///< {0} is that title.
    FoeRole role = FoeRole::any;
    double weight = 1;
    double health = 1;  ///< Factors.
    double damage = 1;
    Extras extras;
};

/// How a boss differs from its enemy, in all its phases or in one. What is empty stays as it was.
struct BossChanges {
    std::string title;                ///< Its name on the screen.
    std::string look;                 ///< An animation file.
    std::string tint;                 ///< As FLARE writes a colour.
    std::vector<std::string> powers;  ///< Ids, or keys of PackBook::power_names.
    std::vector<KeyLine> keys;
    std::string cry;  ///< The boss's is at half health, and a phase's as the phase begins.
    Place place;
};

/// A new boss, or what one of the game's leaders has of its own when it is the boss.
struct Boss : BossChanges {
    std::string name;   ///< Without an `enemy`, the leader answers to it.
    std::string enemy;  ///< That a new boss starts from.
    double weight = 1;
    std::string music;
    std::string guards;  ///< A category. Empty for the room's.
    double seconds = 0;  ///< That its room should take to clear. 0 leaves that to the enemy's own health.
    std::vector<int> items;
    std::string loot;
    std::vector<BossChanges> phases;
    Pack pack;  ///< If it has phases: its guards and their reinforcements, in place of any other pack.

    /// By the file of each enemy that it can start from, a species for each phase. See make_boss_forms.
    std::map<std::string, std::vector<Species>> forms;
    bool is_named = false;  ///< By a floor or a terminal.
};

/// The seconds between a boss's phases, in which it falls, rises and is reached again.
double pauses_of(const Boss& boss);

/// A passive power that a hero can take at a checkpoint, and keeps for the run.
struct Boon {
    std::string name;
    std::string title;
    std::string text;  ///< What it does, with its numbers.
    int power = 0;
    Place place;
};

/// The packs files of a game and a design. An entry replaces an earlier file's of the same name.
struct PackBook {
    std::vector<Pack> packs;
    std::vector<Modifier> modifiers;
    std::vector<Boss> bosses;
    std::vector<Boon> boons;
    std::vector<std::string> elite_names;
    Extras for_elites;
    Extras for_bosses;
    std::map<std::string, int> power_names;
    std::map<std::string, std::string> looks;  ///< The animation files that the bosses' forms need, by path.

    /// The boss of that name, if it has an `enemy`.
    const Boss* new_boss(const std::string& name) const;
    /// Null if it has no entry.
    const Boss* boss_of(const Species& leader) const;
    /// What it is called as a boss.
    std::string title_of(const Species& leader) const;
};

/// The tables of `design` are read last. Throws InputError.
PackBook read_packs(const std::vector<SourceFile>& files, const std::optional<Toml>& design = {});

/// Takes out the shipped packs and bosses whose enemies a mod has removed.
void drop_shipped_without_foes(PackBook& book, const Bestiary& bestiary);

/// Throws InputError if the book names enemies that the bestiary lacks.
void check_packs(const PackBook& book, const Bestiary& bestiary);

}  // namespace crescendo
