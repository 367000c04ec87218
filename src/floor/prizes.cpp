#include "floor/prizes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "flare/events/vocabulary.hpp"
#include "floor/seasoned_hero.hpp"

namespace crescendo {
namespace {

constexpr double fair_fight = 0.3, deadly_fight = 0.6;

class PrizeDrawer {
public:
    PrizeDrawer(const Design& design, const GameData& game_data, const BuiltFloor& floor)
        : design_(design),
          game_data_(game_data),
          level_(floor.order.hero.level),
          random_(floor.seed.stream("prizes")) {}

    /// Gold stands in for what the game has none of.
    std::vector<Gift> gifts(PrizeKind kind, double difficulty) {
        constexpr double gold_prize = 6;  // Rooms' worth.
        const std::vector<int>& finds = game_data_.game.prizes.finds;
        // Such an item would go from a campaign's hero when the mod is turned off.
        if (kind == PrizeKind::find && (design_.entrance || finds.empty())) kind = PrizeKind::armour;
        if (kind == PrizeKind::find) return {gift_of(random_.pick(finds), "")};
        std::vector<Gift> all;
        for (const std::string& name : kind == PrizeKind::gold ? std::vector<std::string>{} : classes_) {
            std::vector<int> gear = best_gear(name, difficulty);
            std::erase_if(gear, [&](int id) {
                return game_data_.heroes.items().find(id)->weapon.empty() == (kind == PrizeKind::weapon);
            });
            all.push_back(gear.empty() ? Gift{name, 0, gold(gold_prize * difficulty)}
                                       : gift_of(random_.pick(gear), name));
        }
        if (all.empty()) all.push_back({.gold = gold(gold_prize * difficulty)});
        return all;
    }

    int gold(double difficulty) const {
        return std::max(static_cast<int>(std::lround(game_data_.game.prizes.gold * level_ * difficulty)), 1);
    }

private:
    Gift gift_of(int item, const std::string& hero_class) const {
        const Item* known = game_data_.heroes.items().find(item);
        return {.hero_class = hero_class, .item = item, .name = known != nullptr ? known->name : ""};
    }

    /// A deadly fight's is from the loot of a level further on.
    const std::vector<int>& best_gear(const std::string& hero_class, double difficulty) {
        const int loot_level = game_data_.game.loot_level(level_ + int{difficulty >= deadly_fight});
        const auto [entry, is_new] = gear_.try_emplace({hero_class, loot_level});
        if (is_new)
            entry->second = heroes_.best_gear(hero_class, level_, game_data_.game.prizes.gear, loot_level);
        return entry->second;
    }

    const Design& design_;
    const GameData& game_data_;
    int level_;
    Random random_;
    SeasonedHeroes heroes_{game_data_};
    std::vector<std::string> classes_ = hero_classes(game_data_.mods);
    std::map<std::pair<std::string, int>, std::vector<int>> gear_;
};

}  // namespace

PrizeKind prize_for_danger(double difficulty) {
    return difficulty < fair_fight     ? PrizeKind::gold
           : difficulty < deadly_fight ? PrizeKind::armour
                                       : PrizeKind::weapon;
}

std::vector<Prize> prizes_of(const Design& design, const GameData& game_data, const BuiltFloor& floor,
                             const std::vector<int>& side_rooms) {
    const FloorOrder& order = floor.order;
    if (!design.rewards.prizes && order.ways_in.empty()) return {};
    const Game& game = game_data.game;
    const std::vector<Node>& nodes = order.segment.nodes;
    PrizeDrawer drawer(design, game_data, floor);
    std::vector<Prize> prizes;
    const auto add = [&](int node, const char* message, std::vector<Gift> gifts) -> Prize& {
        return prizes.emplace_back(
            Prize{.node = node, .announcement = game.say(message), .gifts = std::move(gifts)});
    };
    double whole = 0, hardest = 0;
    for (const Node& node : nodes) {
        whole += node.difficulty;
        hardest = std::max(hardest, node.difficulty);
    }
    for (const Way& way : order.ways_in) {
        if (way.prize < 0) continue;
        Prize& prize =
            add(order.segment.exit, "stairs_prize", drawer.gifts(static_cast<PrizeKind>(way.prize), hardest));
        prize.by_stairs = true;
        prize.needs = way_status(way.stairs);
    }
    if (!design.rewards.prizes) return prizes;
    if (whole > 0) add(order.segment.exit, "bounty", {{.gold = drawer.gold(whole)}}).by_stairs = true;
    for (const int node : side_rooms)
        add(node, "side_prize",
            drawer.gifts(prize_for_danger(nodes[node].difficulty), nodes[node].difficulty));
    const bool ends_round = order.index + 1 == design.round_of(order.index).end;
    for (int node = 0; node < std::ssize(nodes); ++node) {
        if (!floor.fights.encounters[node].has_boss()) continue;
        std::vector<Gift> gifts = drawer.gifts(PrizeKind::weapon, deadly_fight);
        std::ranges::copy(drawer.gifts(PrizeKind::armour, deadly_fight), std::back_inserter(gifts));
        if (ends_round)
            std::ranges::copy(drawer.gifts(PrizeKind::find, deadly_fight), std::back_inserter(gifts));
        add(node, "boss_prize", std::move(gifts));
    }
    return prizes;
}

std::vector<int> wares_for(const GameData& game_data, int hero_level) {
    SeasonedHeroes heroes(game_data);
    std::set<int> wares;
    for (const std::string& name : hero_classes(game_data.mods)) {
        const std::vector<int> gear =
            heroes.best_gear(name, hero_level, game_data.game.prizes.wares, hero_level);
        wares.insert(gear.begin(), gear.end());
    }
    return {wares.begin(), wares.end()};
}

}  // namespace crescendo
