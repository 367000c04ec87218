#pragma once

#include "base/random.hpp"
#include "flare/files/new_hero.hpp"
#include "floor/game_data.hpp"

namespace crescendo {

/// Heroes as players would have them at each level: with their points spent, their passive powers learnt, and
/// middling gear from the loot of that level. A class is named as hero_class() takes it.
class SeasonedHeroes {
public:
    /// With `luck`, which must outlive this, each hero's gear is drawn at random from that loot and from
    /// prizes.
    explicit SeasonedHeroes(const GameData& game_data, Random* luck = nullptr)
        : game_data_(game_data), luck_(luck) {}

    /// The text of their avatar.txt. They stand at `spawn`, and have found loot up to `loot_level`, or none
    /// if that is 1.
    std::string save(const std::string& class_name, int level, int loot_level, const Teleport& spawn);
    /// With no `loot_level`, that of their own.
    Hero hero(const std::string& class_name, int level, std::optional<int> loot_level = std::nullopt);
    /// One who has also been given all of `wares`.
    Hero richest(const std::string& class_name, int level, const std::vector<int>& wares);

    /// For each slot, the best weapon or armour that such a hero can use, from the loot `table` of
    /// `loot_level` and the levels just before it.
    std::vector<int> best_gear(const std::string& class_name, int level, const std::string& table,
                               int loot_level);

private:
    const std::string& new_save(const std::string& class_name);
    /// `table` may have {level} in its name.
    const std::vector<int>& loot_of(const std::string& table, int level);
    /// Half of the heroes who are drawn at random have won some.
    std::vector<int> lucky_prizes(const std::string& class_name, int level, int loot_level);
    std::vector<int> gear(const std::vector<int>& first_gear, const std::string& class_name,
                          const Wearer& wearer, int loot_level);

    const GameData& game_data_;
    Random* luck_;
    std::map<std::string, std::string> new_saves_;                  ///< By class.
    std::map<std::pair<std::string, int>, std::vector<int>> loot_;  ///< Item ids, by table and level.
};

}  // namespace crescendo
