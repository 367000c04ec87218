#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "combat/bestiary.hpp"
#include "combat/passives.hpp"
#include "flare/files/game.hpp"

namespace crescendo {

/// Additions to a hero's figures.
struct Gains {
    double health = 0, damage = 0, absorb = 0, accuracy = 0, avoidance = 0;

    bool operator==(const Gains&) const = default;
};

/// What an encounter is sized to.
struct Hero {
    int level = 1;
    std::string hero_class;
    double health = 0;  ///< The maximum.
    double damage = 0;  ///< The mean of their strongest kind, with the weapon in hand and any elements.
    double absorb = 0;
    double accuracy = 100;  ///< Less a foe's avoidance, the chance in 100 of a full hit.
    double avoidance = 0;
    bool melee = true;           ///< Whether that strongest kind is dealt hand to hand.
    double experience_left = 1;  ///< Until their next level, as a share of all that this level takes.
    Gains at_next_level;         ///< With its points spent, and the gear in their bag that it lets them wear.
    /// By name, the chance that they hold each boon. The figures above leave boons out.
    std::map<std::string, double> boons;

    bool operator==(const Hero&) const = default;
};

/// Works out a hero's figures as FLARE does, from the mods' classes, stats, items and powers.
class HeroRules {
public:
    HeroRules(const ModStack& mods, const Game& game);

    /// From the text of a whole avatar.txt, and of the extended_items.txt that 1.15 keeps random items in.
    Hero saved(std::string_view avatar, const Bestiary& bestiary, std::string_view extended_items = {}) const;
    /// The same hero once they have spent their spare points, put on the best of what they carry, and bought
    /// each item `for_sale` that is better still, while their gold lasts.
    Hero setting_out(std::string_view avatar, const Bestiary& bestiary, std::string_view extended_items = {},
                     const std::vector<int>& for_sale = {}) const;
    /// As setting_out, from FLARE's files. None if the save is missing or cut short.
    std::optional<Hero> saved_in(const fs::path& avatar, const Bestiary& bestiary,
                                 const std::vector<int>& for_sale = {}) const;
    /// A hero of the first class who has put every point in its main stat and kept their first gear.
    Hero expected(int level) const;
    /// The `build` of a save, once the points that such a hero has left are spent.
    std::vector<int> attributes_at(int level, const std::string& hero_class, std::vector<int> build) const;
    int powers_a_level() const { return powers_a_level_; }
    /// `build` is the list of that name in a save.
    Wearer wearer(int level, const std::vector<int>& build) const;
    const Passives& passives() const { return passives_; }
    const ItemBook& items() const { return items_; }
    void add_items(KeyFile file) { items_.add(std::move(file)); }

private:
    /// What a player has chosen and found.
    struct Build {
        int level = 1;
        std::string hero_class;
        std::vector<int> primaries;
        std::vector<int> worn;  ///< By slot. Those outside the active set of equipment are 0.
        std::vector<int> carried;
        std::vector<int> powers;
        std::map<int, Item> random_items;
        int active_set = 1;
        double gold = 0;
        double experience_left = 1;
    };
    /// With the level of the item that gives it.
    using LevelledBonus = std::pair<Bonus, int>;

    const Item* item_of(const Build& build, int id) const;
    Build build_in(std::string_view avatar, const Bestiary& bestiary, std::string_view extended_items) const;
    /// True if it was.
    bool wear_if_better(int id, Build& build) const;
    /// Spends the spare points, and puts on the best of the bag.
    Build made_ready(Build build) const;
    std::vector<LevelledBonus> bonuses_of(const Build& build, const Wearer& wearer) const;
    Stats stats_of(const Build& build) const;
    Hero hero_of(const Build& build) const;
    Hero with_next_level(Build build) const;

    ItemBook items_;
    Passives passives_;
    std::vector<std::string> weapon_damage_;
    std::vector<std::string> primaries_;
    Stats base_;
    Stats per_level_;
    std::map<std::string, Stats> per_primary_;
    int attributes_a_level_ = 1;
    int powers_a_level_ = 1;
    int most_in_attribute_ = std::numeric_limits<int>::max();
    std::map<std::string, std::vector<int>> first_builds_;  ///< By class.
    KeySection first_class_;
    int gold_item_;
};

}  // namespace crescendo
