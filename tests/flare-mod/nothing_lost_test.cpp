// What belongs to one run stays with it, and what is stored can be trusted.

#include "base/json.hpp"
#include "host.hpp"
#include "playtest/replay.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// The first floor of a log of version 0.1, with one value of its recipe replaced or, by null, removed.
fs::path log_with_recipe(const Host& host, const std::string& pointer, const nlohmann::json& value) {
    const PlayRecord record = read_log(TESTS_FOLDER "/samples/0.1.0/descent.jsonl").record;
    event::Floor floor = record.floors().front();
    const nlohmann::json change = {
        {"op", value.is_null() ? "remove" : "add"}, {"path", "/data" + pointer}, {"value", value}};
    floor.recipe = nlohmann::json::parse(floor.recipe).patch(nlohmann::json::array({change})).dump();
    fs::path log = host.folder / "edited.jsonl";
    write_atomically(log, format_log_line({0, record.start()}) + '\n' + format_log_line({0, floor}) + '\n');
    return log;
}

}  // namespace

TEST_CASE("a run keeps its `full_damage` through an edit and a resume, says so, and can be rebuilt") {
    Host host({.designer = true});
    write_small_design_with(host.folder.path(), "full_damage = 0.2");
    host.descend();
    CHECK(mentions(host.record().checkpoints().at(0).decisions.at(0).text, "full_damage stays 0.6"));
    host.close();
    host.open();
    host.send(SignalKind::arrive, FloorKey{1, 1, true}.number());
    host.descend();

    const Host unedited(Launch{});
    unedited.descend();
    unedited.descend();
    const PlayRecord record = host.record();
    for (const int segment : {1, 2})
        CHECK(record.floor(segment)->rooms == unedited.record().floor(segment)->rooms);
    CHECK(rebuild_from_log(host.home.log_file(1), {}).dungeon.floors.size() == 3);
    host.descend();
    CHECK(host.record(2).start().full_damage == 0.2);
}

TEST_CASE("a switch waits for the run in which it was asked, and no other takes it") {
    const Host host(Launch{});
    SwitchRequest request{"high"};
    SUBCASE("by name") {
        request.run = 1;
    }
    SUBCASE("or as version 0.1 asked") {}
    write_stored(host.home.switch_file(), request);
    host.follow(host.send(SignalKind::begin));
    host.descend();
    host.descend();
    host.send(SignalKind::finish);
    for (const PlayRecord other = host.record(2); const event::Checkpoint& line : other.checkpoints())
        CHECK(line.curve_after == "flat");
    host.send(SignalKind::arrive, FloorKey{1, 0}.number());
    host.descend();
    CHECK(host.record(1).checkpoints().at(0).curve_after == "high");
}

TEST_CASE("a log whose recipe lacks a part, or has one out of range, is refused by its floor") {
    // The sample was played in FLARE 1.14.
    if (!stock_is_1_14()) return;
    const Host host;
    CHECK(rebuild_from_log(log_with_recipe(host, "/unknown", 1), {}).dungeon.floors.size() == 1);
    const std::vector<std::pair<std::string, nlohmann::json>> edits = {
        {"/planned/tasks", nullptr}, {"/planned/tasks/0", nullptr},
        {"/planned/trace", nullptr}, {"/planned/rooms", -1},
        {"/planned", nullptr},       {"/hero", nullptr},
        {"/hero/level", -3},         {"/hero/level", 2'000'000'000},
        {"/request/floors", -1},     {"/request/level", 9999},
        {"/full_damage", 0}};
    for (const auto& edit : edits) {
        const fs::path log = log_with_recipe(host, edit.first, edit.second);
        CHECK_MESSAGE(mentions(error_of([&] { rebuild_from_log(log, {}); }), "floor 1 cannot be rebuilt"),
                      edit.first);
    }
}

TEST_CASE("a stored run whose plan lacks its tasks is refused, and the game goes on") {
    Host host(Launch{});
    host.close();
    RunState state = read_stored<RunState>(host.home.state_file(1));
    state.plan.segments.at(1).tasks.clear();
    write_stored(host.home.state_file(1), state);
    host.open();
    host.send(SignalKind::arrive, FloorKey{1, 0}.number());
    CHECK(mentions(crescendo_error(host.plugin), "run.json: this file is damaged"));
}
