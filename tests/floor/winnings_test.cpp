// Boons, the hero's edge, prizes and shops.

#include <set>

#include "export/floor_stock.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/boons.hpp"
#include "floor/dungeon.hpp"
#include "floor/prizes.hpp"
#include "floor/seasoned_hero.hpp"
#include "support/rewarding_design.hpp"
#include "support/shipped_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

struct Descent {
    Design design = shipped_design();
    GameData game_data = load_game_data(design);
};

const Descent& descent() {
    static const Descent loaded;
    return loaded;
}

std::vector<MapEvent> events_of_type(const WiredFloor& floor, EventType type) {
    std::vector<MapEvent> events = floor.stitched.maps.front().events;
    std::erase_if(events, [&](const MapEvent& event) { return event.type != type; });
    return events;
}

int gold_of(const Dungeon& dungeon) {
    int gold = 0;
    for (const WiredFloor& floor : dungeon.floors) {
        for (const MapEvent& event : events_of_type(floor, EventType::prize))
            gold += Fields(KeySection{.lines = event.other}.get("reward_currency")).integer();
    }
    return gold;
}

}  // namespace

TEST_CASE("20 boons or more are shipped, each with a number, and a run is never offered one twice") {
    const auto& [design, game_data] = descent();
    CHECK(game_data.packs.boons.size() >= 20);
    for (const Boon& boon : game_data.packs.boons)
        CHECK(boon.text.find_first_of("0123456789") != std::string::npos);
    std::set<const Boon*> ever;
    for (int seed = 1; seed <= 30; ++seed) {
        std::set<const Boon*> offered;
        CHECK(boons_on_offer(design, game_data, 0, Seed(seed), Seed(seed)).empty());
        for (int floor = 1; floor < 5; ++floor) {
            for (const Boon* boon : boons_on_offer(design, game_data, floor, Seed(seed), Seed(seed + floor)))
                offered.insert(boon);
        }
        CHECK(offered.size() == 12);
        ever.merge(offered);
    }
    CHECK(ever.size() == game_data.packs.boons.size());
}

TEST_CASE("a boon that no file has, or whose power is not passive, is refused") {
    CHECK_THROWS_WITH(load_game_data(small_design("[rewards]\nboons = 1\nboons_from = \"vigor\"\n")),
                      doctest::Contains("\"vigour\""));
    CHECK_THROWS_WITH(
        load_game_data(small_design("[rewards]\nboons = 1\n[boon.mine]\ntext = \"+1\"\npower = 173\n")),
        doctest::Contains("no mod has a passive power with the id 173"));
}

TEST_CASE("a hero keeps the design's share of their edge, and a weak one gets fights that suit them") {
    Design design = descent().design;
    const GameData& game_data = descent().game_data;
    const Hero usual = SeasonedHeroes(game_data).hero("Scout", 5);
    Hero sturdy = usual, frail = usual;
    sturdy.health *= 2;
    frail.health /= 2;
    // Twice the health about halves the share that a fight takes.
    CHECK(kept_edge(design, game_data, sturdy, usual) == within(0.06, 0.75));
    CHECK(kept_edge(design, game_data, frail, usual) == 1);
    design.rewards.keep_edge = 1;
    CHECK(kept_edge(design, game_data, sturdy, usual) == within(0.12, 0.5));
    design.rewards.keep_edge = 0;
    CHECK(kept_edge(design, game_data, sturdy, usual) == 1);
    CHECK(shipped_design({"paper"}).rewards.keep_edge == 0);
}

TEST_CASE("an export expects a hero who is still of level 1 to have found gear on the floors above") {
    const Design design = shipped_design({"rift"});
    const GameData game_data = load_game_data(design);
    FloorStock stock(design, game_data, "rift", Seed(1), true);
    CHECK(stock.hero(1, "Scout", 1).figures.absorb > stock.hero(0, "Scout", 1).figures.absorb + 0.5);
}

TEST_CASE("planned is the forecast for the hero who keeps an edge") {
    const auto& [design, game_data] = descent();
    const Plan plan = first_plan(design, Seed(1));
    const FloorOrder order = export_order(design, game_data, {}, plan, 3, segment_of(design, plan, 3));
    CHECK(order.edge < 0.95);
    const WiredFloor floor =
        plain_floor(design, game_data, order, plain_wiring(design, game_data, {}, 3, false), Seed(1));
    double planned = 0, forecast = 0;
    for (std::size_t node = 0; node < floor.rooms.size(); ++node) {
        planned += floor.rooms[node].planned;
        forecast += game_data.model.predict(floor.encounters[node], order.hero).damage / design.full_damage;
    }
    CHECK(forecast / planned == within(0.04, 1));
}

TEST_CASE("descent's checkpoints have three runes and two stairs, and no sign promises nothing") {
    const auto& [design, game_data] = descent();
    for (int seed = 1; seed <= sweep(3); ++seed) {
        const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(seed));
        for (std::size_t index = 0; const WiredFloor& floor : dungeon.floors) {
            CAPTURE(seed);
            CAPTURE(index);
            CHECK(events_of_type(floor, EventType::offer).size() == (index == 0 ? 0 : 3));
            CHECK(events_of_type(floor, EventType::stairs).size() == (++index == 5 ? 0 : 2));
            CHECK_FALSE(mentions(write_map(floor.stitched.maps.front()), "nothing that you need"));
        }
        std::set<std::string> last_gifts;
        for (const GiftName& gift : dungeon.floors.back().stitched.gifts) {
            if (dungeon.floors.back().encounters[gift.node].has_boss()) last_gifts.insert(gift.name);
        }
        const auto is_given = [&, &items = game_data.heroes.items()](int id) {
            return last_gifts.contains(items.find(id)->name);
        };
        CHECK(std::ranges::count_if(game_data.game.prizes.finds, is_given) == 1);
    }
}

TEST_CASE("a harder curve pays more gold") {
    const auto gold_under = [](const char* curve) {
        const Design design = shipped_design({.curve = curve});
        return gold_of(build_dungeon(design, descent().game_data, {}, Seed(1)));
    };
    CHECK(gold_under("relentless") > 1.3 * gold_under("gentle"));
}

TEST_CASE("at every level, each class's prizes hold a weapon of its own kind, and armour") {
    const GameData& game_data = descent().game_data;
    SeasonedHeroes heroes(game_data);
    for (const auto& [name, kind] : {std::pair{"Brute", "melee"}, {"Scout", "ranged"}, {"Adept", "ment"}}) {
        for (int level = 1; level <= 20; ++level) {
            CAPTURE(level);
            std::multiset<std::string> kinds;
            for (const int id : heroes.best_gear(name, level, game_data.game.prizes.gear, level + 1))
                kinds.insert(game_data.heroes.items().find(id)->weapon);
            CHECK(kinds.count(kind) == 1);
            CHECK(kinds.count("") + 1 == kinds.size());
            CHECK(kinds.size() > 1);
        }
    }
}

TEST_CASE("a shop's wares are of the hero's level") {
    const GameData& game_data = descent().game_data;
    for (const int level : {2, 6, 12}) {
        const std::vector<int> wares = wares_for(game_data, level);
        CHECK(wares.size() >= 6);
        for (const int id : wares) CHECK(game_data.heroes.items().find(id)->level == within(3, level));
    }
}
