#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include "combat/encounter_order.hpp"
#include "support/stock_data.hpp"

namespace crescendo::test {
namespace {

EncounterOrder room_order(double difficulty, int level, PackUse use = PackUse::room) {
    return {.damage = 0.6 * difficulty,
            .difficulty = difficulty,
            .hero = stock_data().usual_hero(level),
            .categories = {"dungeon"},
            .use = use,
            .most_foes = 14,
            .field = {.cells = 120, .has_pits = true}};
}

Encounter composed(const EncounterOrder& order, Random& random, const PackBook& book = stock_data().packs) {
    return compose_encounter(order, stock_data().bestiary, book, stock_data().model, random);
}

TEST_CASE("a composed fight is predicted to do the damage ordered, after a trim of a quarter at most") {
    const GameData data = load_game_data(small_design());
    Random random(Seed(2));
    for (const int level : {1, 2, 4, 5, 9, 16}) {
        for (const double difficulty : {0.15, 0.3, 0.6, 1.0, 1.3}) {
            for (const PackUse use : {PackUse::room, PackUse::boss}) {
                const EncounterOrder order = room_order(difficulty, level, use);
                const Encounter room =
                    compose_encounter(order, data.bestiary, data.packs, data.model, random);
                CAPTURE(level);
                CAPTURE(difficulty);
                CHECK(data.model.predict(room, order.hero).damage / 0.6 == within(0.07, difficulty));
                CHECK(room.strength == within(0.2501, 1));
                CHECK(room.toughness == within(0.2501, 1));
                CHECK(room.foes.size() <= 14);
                CHECK(room.foes.at(0).species->leader == (use == PackUse::boss));
            }
        }
    }
}

TEST_CASE("each foe takes the free station that suits its post, and a designer's marks first") {
    Stations stations;
    for (const int x : {6, 9, 2, 12})
        stations.all.push_back({.at = {x, 0}, .steps = x, .cover = x == 9 ? 1 : 0});
    const auto places = [&](const std::vector<Post>& posts) {
        std::vector<Combatant> placed;
        std::vector<int> found;
        for (const Post post : posts) {
            Combatant foe = stock_foe("lvl2_goblin");
            foe.post = post;
            foe.station = stations.choose(foe, placed);
            found.push_back(placed.emplace_back(foe).station.at.x);
        }
        return found;
    };
    CHECK(places({Post::front, Post::front, Post::back}) == std::vector{2, 6, 12});
    CHECK(places({Post::cover, Post::anywhere}) == std::vector{9, 6});
    CHECK(places({Post::apart, Post::apart}) == std::vector{12, 6});
    stations.marked = 2;
    CHECK(places({Post::front, Post::front, Post::back}) == std::vector{6, 9, 2});
}

TEST_CASE("a steady fight does the damage ordered with plain foes, who are all there from the start") {
    const GameData steady = load_game_data(small_design("[fights]\npacks = \"steady\"\n"));
    Random random(Seed(2));
    for (const int level : {1, 4, 9, 16}) {
        for (const double difficulty : {0.15, 0.3, 0.6, 1.0}) {
            for (const PackUse use : {PackUse::room, PackUse::boss}) {
                const EncounterOrder order = room_order(difficulty, level, use);
                const Encounter room =
                    compose_encounter(order, steady.bestiary, steady.packs, steady.model, random);
                CAPTURE(level);
                CAPTURE(difficulty);
                CHECK(steady.model.predict(room, order.hero).damage / 0.6 == within(0.07, difficulty));
                CHECK(room.foes.at(0).species->leader == (use == PackUse::boss));
                for (const Combatant& foe : std::span(room.foes).subspan(use == PackUse::boss ? 1 : 0)) {
                    CHECK(foe.modifier == nullptr);
                    CHECK(foe.arrival == Arrival::first);
                    CHECK(foe.species->walks());
                    CHECK_FALSE(foe.species->summons);
                }
            }
        }
    }
}

TEST_CASE("a hard room has more foes than an easy one, and mostly an elite or a crowd") {
    Random random(Seed(3));
    for (const int level : {1, 3, 5}) {
        std::size_t easy = 0, hard = 0;
        int plain_to_see = 0;
        for (int room = 0; room < 150; ++room) {
            const Encounter low = composed(room_order(0.2, level), random);
            const Encounter high = composed(room_order(0.8, level), random);
            const auto is_elite = [](const Combatant& foe) { return foe.modifier != nullptr; };
            CHECK(std::ranges::none_of(low.foes, is_elite));
            easy += low.foes.size();
            hard += high.foes.size();
            plain_to_see += int{high.foes.size() > 4 || std::ranges::any_of(high.foes, is_elite)};
        }
        CAPTURE(level);
        CHECK(hard > 1.4 * easy);
        CHECK(plain_to_see >= 120);
    }
}

TEST_CASE("summoners and foes that do not move are among those drawn") {
    Random random(Seed(4));
    std::set<std::string> names;
    for (int room = 0; room < 100; ++room) {
        for (const Combatant& foe : composed(room_order(0.5, 3), random).foes)
            names.insert(foe.species->file);
    }
    CHECK(names.contains("enemies/lvl3_cursed_grave.txt"));
    CHECK(
        (names.contains("enemies/lvl11_sentry_fire.txt") || names.contains("enemies/lvl11_sentry_ice.txt")));
}

TEST_CASE("a foe grows with level as the campaign's own do") {
    // The campaign has a Zombie Brute of level 3 (110 health, blows of 45 to 50) and a Vampiric Zombie of 7
    // (210, 105 to 110).
    const Bestiary& bestiary = stock_data().bestiary;
    const Species& brute =
        *std::ranges::find(bestiary.species, "enemies/lvl3_zombie_brute.txt", &Species::file);
    CHECK(brute.health * bestiary.growth(brute, 7).health == within(25, 210));
    CHECK(brute.damage * bestiary.growth(brute, 7).damage == within(12, 107.5));
}

TEST_CASE("a designer's pack is drawn beside the game's, and replaces one of its name") {
    std::vector<SourceFile> files = stock_data().game.packs;
    files.push_back({"mine.toml", R"(
[pack.stragglers]
weight = 0
[pack.archers]
weight = 50
members = [{ foes = "skeleton_archer", count = [1, 9], stands = "back" }])"});
    const PackBook book = read_packs(files);
    Random random(Seed(5));
    std::map<std::string, int> drawn;
    for (int room = 0; room < 60; ++room) {
        const Encounter fight = composed(room_order(0.3, 3), random, book);
        ++drawn[fight.pack->name];
        if (fight.pack->name != "archers") continue;
        for (const Combatant& foe : fight.foes) CHECK(foe.species->answers_to("skeleton_archer"));
    }
    CHECK(drawn["archers"] > 30);
    CHECK(drawn["stragglers"] == 0);
}

TEST_CASE("a fault in a packs file is named with its line") {
    const auto error_in = [](const char* text) {
        return error_of([&] { check_packs(read_packs({{"p.toml", text}}), stock_data().bestiary); });
    };
    CHECK(mentions(error_in("[pack.a]\nmembers = [{ role = \"range\" }]"), "did you mean \"ranged\""));
    CHECK(mentions(error_in("[pack.a]\nmembers = [{ foes = \"gobin\" }]"), "did you mean \"goblin\""));
    CHECK(mentions(error_in("[pack.a]\n\nmembers = [{ count = [3, 1] }]"), "p.toml:3"));
    CHECK(mentions(error_in("[pack.a]\nmembers = [{ count = [0, 1] }]"), "nobody"));
    CHECK(mentions(error_in("[pack.a]\nmembers = [{ comes = \"phase\" }]"), "only a boss"));
    CHECK(mentions(error_in("[boss.krolen]"), "did you mean \"krolan\""));
    CHECK(mentions(error_in("[modifier.a]\nkeys = [\"[event]\"]"), "p.toml:2"));
}

}  // namespace
}  // namespace crescendo::test
