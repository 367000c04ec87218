#include "playtest/head_start.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/report.hpp"
#include "live/doorstep.hpp"
#include "playtest/playtest.hpp"
#include "support/small_design.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

Design design_to_start_in(const std::string& name) {
    Sources sources;
    return load_design({name}, sources);
}

int keys_given_before(const Segment& segment, int room) {
    int keys = 0;
    for (int node = 0; node < room; ++node) {
        for (const int token : segment.nodes[node].gives)
            keys += int{segment.tokens[token].kind == TokenKind::key};
    }
    return keys;
}

/// By the doors between the rooms up to this one.
int most_keys_spent(const Segment& segment, int room) {
    const auto is_key = [&](int token) { return segment.tokens[token].kind == TokenKind::key; };
    return static_cast<int>(std::ranges::count_if(segment.links, [&](const Link& link) {
        return std::max(link.from, link.to) <= room && std::ranges::any_of(link.forward.needs, is_key);
    }));
}

void check_doorsteps(const WiredFloor& floor, const Game& game) {
    const MapFile& map = floor.stitched.maps.front();
    std::vector<Rect> areas;
    for (const RoomFacts& room : floor.rooms) areas.push_back({room.x, room.y, room.w, room.h});
    for (int room = 1; room < std::ssize(areas); ++room) {
        CAPTURE(room);
        const Doorstep doorstep = walk_to_room(map, areas, room);
        std::vector<int> earlier(room);
        std::iota(earlier.begin(), earlier.end(), 0);
        CHECK(doorstep.passed == earlier);
        CHECK(map.collision[doorstep.at] == walkable);
        CHECK_FALSE(areas[room].contains(doorstep.at));
        if (floor.teleporters == 0) CHECK(areas[room].grown(6).contains(doorstep.at));
        const auto held = std::ranges::count_if(
            doorstep.items, [&](int item) { return std::ranges::count(game.keys, item) > 0; });
        CHECK(held <= keys_given_before(floor.segment, room));
        CHECK(held >= keys_given_before(floor.segment, room) - most_keys_spent(floor.segment, room));
        for (const FoeFile& foe : floor.stitched.foes)
            CHECK(std::ranges::count(doorstep.statuses, foe.defeat) == int{foe.node < room});
    }
}

PlayRecord play_small_from(const TempFolder& folder, StartRequest start, int level = 0) {
    const PlaytestOrder order{
        .launch = {.request = {.design = write_small_design(folder.path()), .level = level},
                   .seed = 1,
                   .bot = "average"},
        .hero_classes = {"Scout"},
        .out = folder / "logs",
        .engine = find_engine(),
        .start = std::move(start)};
    const PlaytestRun run = playtest(order, [](const PlaytestRun&) { return true; }).at(0);
    CAPTURE(run.result.reason);
    CHECK(outcome_name(run.result.outcome) == "completed");
    CHECK(run.result.engine.errors.empty());
    const PlayRecord record = read_log(run.log).record;
    // The engine's own figure.
    CHECK(run.result.level >= record.floors().front().hero_level);
    return record;
}

TEST_CASE("a hero at a room's door has cleared the rooms before it, and holds the keys not yet spent") {
    for (const char* name : {"descent", "temple"}) {
        const Design design = design_to_start_in(name);
        const GameData game_data = load_game_data(design);
        for (int seed = 1; seed <= sweep(2); ++seed) {
            CAPTURE(std::string(name));
            CAPTURE(seed);
            for (const WiredFloor& floor : build_dungeon(design, game_data, {}, Seed(seed)).floors)
                check_doorsteps(floor, game_data.game);
        }
    }
}

TEST_CASE("a start is found by floor, by a room's number or by a word, and any other is refused") {
    const Design design = design_to_start_in("descent");
    const Dungeon dungeon = build_dungeon(design, load_game_data(design), {}, Seed(4));
    const auto start = [&](int floor, const std::string& room) {
        return find_start(design, Seed(4), {floor, room}).start;
    };
    const int number = dungeon.floors[2].rooms[3].room;
    CHECK(start(3, "").segment == 2);
    CHECK(start(0, std::to_string(number)).segment == 2);
    CHECK(start(3, std::to_string(number)).room == number);
    const auto has_boss = [](const RoomFacts& room) {
        return std::ranges::any_of(room.enemies, &FoeFacts::boss);
    };
    CHECK(start(5, "boss").room == std::ranges::find_if(dungeon.floors[4].rooms, has_boss)->room);
    CHECK_THROWS_WITH_AS(start(6, ""), doctest::Contains("give one from 1 to 5"), InputError);
    CHECK_THROWS_WITH_AS(start(1, std::to_string(number)), doctest::Contains("give one from 0 to"),
                         InputError);
    CHECK_THROWS_WITH_AS(start(5, "bos"), doctest::Contains("did you mean \"boss\""), InputError);
}

TEST_CASE("in the engine, a run begins on a later floor with the level usual there, and is marked") {
    const TempFolder folder;
    const PlayRecord record = play_small_from(folder, {.floor = 2});
    CHECK(record.start().start_segment == 1);
    CHECK_FALSE(record.start().start_room);
    REQUIRE(record.floors().size() == 2);
    CHECK(record.floors().front().segment == 1);
    CHECK(record.floors().front().hero_level == 2);
    CHECK(record.start().hero_class == "Scout");
}

TEST_CASE(
    "in the engine, a hero who begins past the key's room gets through, and skipped rooms do not count") {
    const TempFolder folder;
    const Design design = design_to_start_in(write_small_design(folder.path()));
    const Plan plan = first_plan(design, Seed(1));
    const int room = *find_start(design, Seed(1), {3, "key_room"}).start.room + 1;
    const PlayRecord record = play_small_from(folder, {.room = std::to_string(room)}, 6);
    CHECK(record.start().start_room == room);
    CHECK(record.floors().front().hero_level == 6);
    CHECK(record.room(2, room)->measured());
    for (int skipped = plan.first_room(2); skipped < room; ++skipped) {
        CHECK_FALSE(record.room(2, skipped)->measured());
        CHECK(record.room(2, skipped)->kills + record.room(2, skipped)->loot == 0);
    }
}

TEST_CASE("in the engine, the logged route and harm are where the engine had the hero") {
    const TempFolder folder;
    const Launch launch{.request = {write_small_design(folder.path())}, .seed = 1, .bot = "average"};
    const Design design = design_to_start_in(launch.request.design);
    const GameHome home(folder / "home");
    const BotResult result =
        run_bot(home, {.game = prepare_game(home, find_engine(), launch, design, load_game_data(design)),
                       .keeps_diary = true,
                       .quit_on_map = 2});
    const PlayRecord record = read_log(plugin_home(home.folder()).log_file(1)).record;
    const auto arrival = std::ranges::find(result.diary, Sighting::Kind::map, &Sighting::kind)->seconds;
    std::map<Footprint::Kind, int> checked;
    for (const Footprint& print : record.footprints()) {
        if (print.segment != 0 || print.kind == Footprint::Kind::room_enter) continue;
        // The bot looks at other moments than the plugin, and the two clocks drift a little.
        const auto agrees = [&](const Sighting& seen) {
            return seen.kind == Sighting::Kind::step && std::abs(seen.seconds - arrival - print.t) < 1 &&
                   Rect{print.x, print.y, 1, 1}.grown(1).contains(seen.at);
        };
        CHECK(std::ranges::any_of(result.diary, agrees));
        ++checked[print.kind];
    }
    CHECK(checked[Footprint::Kind::step] > 50);
    CHECK(checked[Footprint::Kind::hit] > 3);
}

TEST_CASE("a run that began partway has its own verdict, and is left out of the figures of a whole run") {
    const TempFolder folder;
    const auto write = [&](const char* name, std::optional<int> start, double seconds) {
        write_atomically(folder / name,
                         format_log_line({0, event::RunStart{.design = "d", .start_segment = start}}) + '\n' +
                             format_log_line({seconds, event::RunEnd{"completed"}}) + '\n');
    };
    write("whole.jsonl", std::nullopt, 600);
    write("trial.jsonl", 4, 60);
    Study study;
    study.add_group({folder.path()});
    const Report report(std::move(study));
    CHECK(report.all.minutes.value == 10);
    REQUIRE(report.verdicts.size() == 2);
    CHECK(mentions(report.verdicts[0].headline + report.verdicts[1].headline, "from floor 5"));
}

}  // namespace
}  // namespace crescendo::test
