#pragma once
// What the game's powers say about the enemies that have them.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "combat/bestiary.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {

class EnemyPowers {
public:
    /// What it takes to give a power to another enemy.
    struct Needs {
        bool passive = false;
        bool reaches = false;   ///< It can hit from afar.
        std::string animation;  ///< Empty for none.
        std::string damage;     ///< The id of a damage type, or empty.
    };

    explicit EnemyPowers(const ModStack& mods);

    bool has(int power) const { return powers_.contains(power); }
    bool deals_blow(int power) const { return powers_.at(power).attack.has_value(); }
    const Needs& needs_of(int power) const { return powers_.at(power).needs; }
    /// The average of these powers, each with its chance in 100 of being used in a frame. Those that deal no
    /// blow are passed over.
    Attack attack_of(const std::vector<std::pair<int, int>>& chances) const;
    /// The category that it summons, or "".
    std::string summoned_by(int power) const;
    /// A script that these powers run, or those that they set off, and that teleports the hero, edits tiles
    /// or spawns at a cell. On any other map its cells are rock, or the far side of a lock.
    std::optional<std::string> script_tied_to_a_map(std::vector<int> powers) const;
    /// Where one of these powers, or of those that they set off, has an effect that revives.
    std::optional<Place> revival(std::vector<int> powers) const;

    /// The ids of all the game's powers that summon.
    std::vector<int> summoning() const;
    /// All the scripts that any of the game's powers can lead to, by path.
    std::map<std::string, KeyFile> scripts() const;

private:
    struct Power {
        std::optional<Attack> attack;  ///< Its `wait` is the power's own cooldown.
        Needs needs;
        std::string summoned;
        std::vector<int> sets_off;
        std::vector<std::string> scripts;
        std::optional<Place> revival;
    };

    std::vector<const Power*> with_those_set_off(std::vector<int> powers) const;

    const ModStack& mods_;
    std::map<int, Power> powers_;
};

/// Whether an event's key moves the hero.
bool is_teleport_key(std::string_view key);

}  // namespace crescendo
