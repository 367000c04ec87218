#include "player/skill.hpp"

#include <cmath>

#include "base/random.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

/// Eight rooms, each felt as `ratio` times its plan, times a gamma noise whose deviation is half its mean.
void play_noisy_floor(PlayRecord& record, int segment, double ratio, Random& random) {
    for (int room = 0; room < 8; ++room) {
        const double planned = 0.2 + 0.6 * random.unit();
        double noise = 0;
        for (int i = 0; i < 4; ++i) noise -= std::log(1 - random.unit()) / 4;
        record.add({0, event::RoomSummary{segment, room, planned, planned, planned * ratio * noise}});
    }
}

PlayRecord even_floor(double felt) {
    PlayRecord record;
    for (int room = 0; room < 8; ++room) record.add({0, event::RoomSummary{0, room, 0.5, 0.5, felt}});
    return record;
}

TEST_CASE("who feels rooms as planned has the reference player's skill, more surely than a stranger") {
    const Skill stranger = estimate_skill({});
    const Skill known = estimate_skill(even_floor(0.5));
    CHECK(stranger.mean == 50);
    CHECK(known.mean == 50);
    CHECK(known.rooms == 8);
    CHECK(known.spread < stranger.spread / 2);
}

TEST_CASE("a reserve counts as planned, and supplies count against a player") {
    PlayRecord record = even_floor(0.5);
    record.add({0, event::Wave{0, 0, 0.25, {{.count = 3}}}});
    record.add({0, event::Hit{0, 0, 0.25}});
    CHECK(estimate_skill(record).ratio == doctest::Approx(1));
    CHECK(record.room(0, 0)->facts.foes == 3);
    record.add({0, event::Supplies{0, 1}});
    CHECK(estimate_skill(record).ratio > 1.02);
}

TEST_CASE("the interval holds the true ratio about nine times in ten") {
    Random random(Seed(1));
    int inside = 0;
    for (int player = 0; player < 300; ++player) {
        const double ratio = 0.6 + random.unit();
        PlayRecord record;
        for (int segment = 0; segment < 2; ++segment) play_noisy_floor(record, segment, ratio, random);
        const Skill skill = estimate_skill(record);
        inside += skill.ratio_low < ratio && ratio < skill.ratio_high;
    }
    CHECK(inside > 255);
    CHECK(inside < 294);
}

TEST_CASE("a steady player's skill does not swing from floor to floor") {
    Random random(Seed(2));
    double moves = 0;
    for (int player = 0; player < 50; ++player) {
        PlayRecord record;
        play_noisy_floor(record, 0, 1, random);
        for (int segment = 1; segment < 5; ++segment) {
            const double before = estimate_skill(record).mean;
            play_noisy_floor(record, segment, 1, random);
            moves += std::abs(estimate_skill(record).mean - before);
        }
    }
    CHECK(moves / (50 * 4) < 4);
}

TEST_CASE("a player who learns is followed") {
    PlayRecord record = even_floor(1);
    for (int segment = 1; segment < 5; ++segment) record.add({0, event::RoomSummary{segment, 0, 4, 4, 4}});
    CHECK(estimate_skill(record).ratio < 1.15);  // The plain mean over the five floors is 1.2.
    CHECK(estimate_skill(record).ratio > 1);
}

TEST_CASE("deaths lower skill, but one disaster does not decide it") {
    PlayRecord record = even_floor(0.5);
    record.add({0, event::Death{0, 3}});
    CHECK(estimate_skill(record).mean < 50);
    record.add({0, event::Hit{0, 3, 100}});
    CHECK(estimate_skill(record).ratio < 2);
}

TEST_CASE("safe rooms and rooms never entered say nothing of skill") {
    PlayRecord record;
    record.add({0, event::Floor{.rooms = {{.room = 0, .task = false}, {.room = 1, .planned = 0.9}}}});
    record.add({0, event::Hit{0, 0, 0.9}});
    CHECK(estimate_skill(record).ratio == 1);
    CHECK(estimate_skill(record).rooms == 0);
}

}  // namespace
}  // namespace crescendo::test
