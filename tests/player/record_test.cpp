#include "player/record.hpp"

#include "player/log.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

/// Room 0 is safe, room 1 is played twice, and room 2 is never entered.
std::vector<LogLine> short_run() {
    const event::Floor floor{
        .rooms = {{.room = 0, .task = false}, {.room = 1, .target = 0.3, .planned = 0.4}, {.room = 2}}};
    return {{0, event::RunStart{.full_damage = 0.5}},
            {0, floor},
            {0, event::RoomEnter{0, 0}},
            {2, event::RoomEnter{0, 1}},
            {3, event::Hit{0, 1, 0.1}},
            {4, event::RoomEnter{0, 1}},
            {5, event::Death{0, 1}},
            {6, event::RoomEnter{0, 0}},
            {9, event::RoomEnter{0, 1}},
            {10, event::Hit{0, 1, 1.0 / 3}},
            {11, event::Kill{0, 1}}};
}

PlayRecord folded(const std::vector<LogLine>& lines) {
    PlayRecord record;
    for (const LogLine& line : lines) record.add(line);
    return record;
}

TEST_CASE("what a killed game had not saved is played again, and counts once") {
    std::vector<LogLine> lines = short_run();
    lines.insert(lines.end(), {{11, event::Resume{}}, {12, event::Hit{0, 1, 0.2}}, {13, event::Kill{0, 1}}});
    const PlayRecord record = folded(lines);
    // The 0.1 before the death was saved, and full_damage is 0.5.
    CHECK(record.room(0, 1)->felt == within(1e-9, (0.1 + 0.2) / 0.5));
    CHECK(record.room(0, 1)->kills == 1);
}

TEST_CASE("a room's worst five seconds are of its own hits alone") {
    PlayRecord record;
    for (const auto& [t, room, damage] :
         {std::tuple{0, 1, 0.2}, {6, 1, 0.1}, {7, 2, 0.5}, {10, 1, 0.15}, {12, 1, 0.05}})
        record.add({static_cast<double>(t), event::Hit{0, room, damage}});
    CHECK(record.room(0, 1)->worst_five_seconds == doctest::Approx(0.25));
    CHECK(record.room(0, 2)->worst_five_seconds == 0.5);
}

TEST_CASE("a room's summary adds up all its visits") {
    const PlayRecord record = folded(short_run());
    const std::vector<event::RoomSummary> summaries = record.summaries(0, 15);
    REQUIRE(summaries.size() == 2);
    CHECK_FALSE(summaries[0].task);
    CHECK(summaries[0].seconds == 2 + 3);
    CHECK(summaries[1].seconds == 4 + 6);
    CHECK(summaries[1].felt == doctest::Approx((0.1 + 1.0 / 3) / 0.5));
    CHECK(summaries[1].planned == 0.4);
    CHECK(summaries[1].kills == 1);
    CHECK(summaries[1].deaths == 1);
    CHECK(record.room(0, 1)->visits == 2);
    CHECK_FALSE(record.room(0, 2)->entered());
}

TEST_CASE("reading the log gives the very record that the live game had") {
    std::string text;
    for (const LogLine& line : short_run()) text += format_log_line(line) + '\n';
    CHECK(parse_log(text, "log").record.rooms() == folded(short_run()).rooms());
}

TEST_CASE("a resumed run goes on from the summaries of its quit, and counts nothing twice") {
    PlayRecord record = folded(short_run());
    for (const event::RoomSummary& summary : record.summaries(0, 15)) record.add({15, summary});
    record.add({15, event::RunEnd{"quit"}});
    record.add({15, event::Resume{}});
    CHECK(record.outcome().empty());
    record.add({20, event::RoomEnter{0, 1}});
    record.add({21, event::Kill{0, 1}});
    const event::RoomSummary summary = record.summaries(0, 22).at(1);
    CHECK(summary.kills == 2);
    CHECK(summary.seconds == 10 + 2);
    CHECK(record.deaths() == 1);
}

TEST_CASE("a floor or checkpoint logged again after a crash keeps what was played") {
    PlayRecord record = folded(short_run());
    record.add(short_run()[1]);
    record.add({12, event::Checkpoint{.segment = 1, .reason = "first"}});
    record.add({12, event::Checkpoint{.segment = 1, .reason = "again"}});
    CHECK(record.floors().size() == 1);
    CHECK(record.room(0, 1)->kills == 1);
    REQUIRE(record.checkpoints().size() == 1);
    CHECK(record.checkpoints()[0].reason == "again");
}

TEST_CASE("a room whose plan the log never gives is not measured") {
    PlayRecord record = folded({{1, event::Hit{0, 7, 0.5}}});
    CHECK_FALSE(record.room(0, 7)->measured());
    record.add({2, event::RoomSummary{.room = 7, .planned = 0.2}});
    CHECK(record.room(0, 7)->measured());
}

}  // namespace
}  // namespace crescendo::test
