#include "brute_force.hpp"
#include "mission/fixtures.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

Link key_door(int from, int to) {
    return {from, to, LinkKind::door, {{0}}, {{0}}};
}

Puzzle iron_puzzle(int places, std::vector<Link> links, std::vector<Pickup> pickups) {
    return {places, std::move(links), {{TokenKind::key, "Iron Key"}}, std::move(pickups), 0, places - 1};
}

Puzzle with_open(Puzzle puzzle, const std::vector<int>& links) {
    for (const int link : links) puzzle.links[link].kind = LinkKind::open;
    return puzzle;
}

std::vector<PuzzleFault> link_faults_of(const Puzzle& puzzle) {
    return find_link_faults(puzzle, explore(puzzle));
}

}  // namespace

TEST_CASE("the solver agrees with playing out every sequence of steps") {
    Random random(Seed(1));
    int sound = 0;
    int dead_ends = 0;
    const int count = sweep(1500);
    for (int i = 0; i < count; ++i) {
        const Puzzle puzzle = random_puzzle(random);
        const PlayedOut truth = play_out(puzzle);
        const Solvability solvability = explore(puzzle);
        CAPTURE(i);
        REQUIRE(solvability.reached == truth.reached);
        REQUIRE(solvability.dead_end.has_value() == (truth.can_get_stuck && truth.reached[puzzle.goal]));
        REQUIRE(link_faults_of(puzzle).empty() == truth.is_sound());
        sound += truth.is_sound() ? 1 : 0;
        dead_ends += solvability.dead_end ? 1 : 0;
    }
    CHECK(sound > count / 10);
    CHECK(dead_ends > count / 10);
}

TEST_CASE("a key behind its own door is named with the door") {
    const auto faults = link_faults_of(iron_puzzle(3, {{0, 1}, key_door(1, 2)}, {{2, 0}}));
    REQUIRE(faults.size() == 1);
    CHECK(faults[0].cause ==
          "the door from room 1 to room 2 needs \"Iron Key\", which is out of reach in room 2");
    CHECK(faults[0].link == 1);
}

TEST_CASE("a key that can be wasted on a side door is a dead end") {
    Puzzle puzzle = iron_puzzle(3, {key_door(0, 1), key_door(0, 2)}, {{0, 0}});
    const std::optional<DeadEnd> end = explore(puzzle).dead_end;
    REQUIRE(end);
    CHECK(end->link == 0);
    CHECK(end->shut == std::vector{1});
    CHECK(end->spent == std::vector{0});
    puzzle.pickups.push_back({1, 0});
    CHECK(explore(puzzle).is_sound());
}

TEST_CASE("a key can be left behind a one-way passage") {
    Puzzle puzzle = iron_puzzle(3, {{0, 1, LinkKind::one_way}, key_door(1, 2)}, {{0, 0}});
    const auto faults = link_faults_of(puzzle);
    REQUIRE(faults.size() == 1);
    CHECK(mentions(faults[0].cause, "takes the one-way passage from room 0 to room 1 too soon"));
    puzzle.links.push_back({1, 0, LinkKind::door, {}, {.barred = true}});
    CHECK(explore(puzzle).is_sound());
}

TEST_CASE("whoever passed a relic's door still holds the relic after a one-way passage") {
    const Lock relic{{0}};
    const Puzzle puzzle{
        3,
        {{0, 1, LinkKind::door, relic}, {1, 2, LinkKind::one_way}, {2, 0, LinkKind::door, relic, relic}},
        {{TokenKind::relic}},
        {{0, 0}},
        0,
        1};
    CHECK(explore(puzzle).is_sound());
}

TEST_CASE("each other reason for a room out of reach has its own words") {
    const auto cause = [](const Puzzle& puzzle) { return link_faults_of(puzzle).at(0).cause; };
    CHECK(mentions(cause(iron_puzzle(2, {key_door(0, 1)}, {})), "which nothing gives"));
    CHECK(mentions(cause(iron_puzzle(2, {{0, 1, LinkKind::door, {.barred = true}}}, {})), "opens only from"));
    CHECK(mentions(cause(iron_puzzle(2, {{1, 0, LinkKind::one_way}}, {})), "starts out of reach"));
    CHECK(mentions(cause(iron_puzzle(3, {key_door(0, 1), key_door(1, 2)}, {{0, 0}})),
                   "with all that it needs"));
    CHECK_FALSE(explore(iron_puzzle(2, {}, {})).is_sound());
}

TEST_CASE("thousands of doors in a row take one moment of search, and a search that is too large says so") {
    Puzzle row = iron_puzzle(5000, {}, {});
    for (int place = 0; place + 1 < row.places; ++place) {
        row.tokens.push_back({TokenKind::lever});
        row.pickups.push_back({place / 2, place + 1});
        row.links.push_back({place, place + 1, LinkKind::door, {{place + 1}}, {{place + 1}}});
    }
    CHECK(explore(row, 100'000).is_sound());

    Puzzle star = iron_puzzle(60, {}, std::vector<Pickup>(30));
    for (int place = 1; place < star.places; ++place) star.links.push_back(key_door(0, place));
    const Solvability solvability = explore(star, 100'000);
    CHECK(solvability.too_large);
    CHECK_FALSE(solvability.is_sound());
    CHECK(mentions(find_link_faults(star, solvability).at(0).cause, "too many orders"));
}

TEST_CASE("no fewer links would do than those that a repair opens") {
    Random random(Seed(2));
    int repaired = 0;
    for (int i = 0; i < sweep(300); ++i) {
        const Puzzle puzzle = random_puzzle(random);
        const std::vector<int> opened = links_to_open(puzzle);
        CAPTURE(i);
        REQUIRE(play_out(with_open(puzzle, opened)).is_sound());
        repaired += opened.size() > 1 ? 1 : 0;
        for (unsigned mask = 0; mask < 1U << puzzle.links.size(); ++mask) {
            std::vector<int> links;
            for (int link = 0; link < std::ssize(puzzle.links); ++link) {
                if ((mask >> link & 1) != 0) links.push_back(link);
            }
            if (links.size() < opened.size()) REQUIRE_FALSE(explore(with_open(puzzle, links)).is_sound());
        }
    }
    CHECK(repaired > 20);
}
