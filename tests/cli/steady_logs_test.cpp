#include "base/json.hpp"
#include "base/text.hpp"
#include "player/log.hpp"
#include "program.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE(
    "a log with steady foes gives its rooms with today's fights, and names the release that has its own") {
    for (const std::string sample : {"0.1.0/descent.jsonl", "0.2.0/steady.jsonl"}) {
        CAPTURE(sample);
        const TempFolder folder;
        const std::string log = TESTS_FOLDER "/samples/" + sample;
        const Printed made = run_program("generate --log '" + log + "' --out again --json", folder.path());
        REQUIRE_MESSAGE(made.status == 0, made.text);
        CHECK(mentions(made.text, "floor 1 has the rooms that were played, but its fights differ"));
        CHECK(
            mentions(made.text, "Crescendo " + sample.substr(0, sample.find('/')) + " rebuilds it exactly"));

        const nlohmann::json rooms = nlohmann::json::parse(split(trim(made.text), '\n').back())["rooms"];
        std::size_t index = 0;
        const PlayRecord record = read_log(log).record;
        for (const event::Floor& floor : record.floors()) {
            for (const RoomFacts& logged : floor.rooms) {
                const nlohmann::json& room = rooms.at(index++);
                CHECK(std::vector<int>{room["x"], room["y"], room["w"], room["h"]} ==
                      std::vector{logged.x, logged.y, logged.w, logged.h});
                CHECK(room["symbol"] == logged.symbol);
                // The old steady foes came in no packs.
                CHECK((room["foes"] > 0) == !room["pack"].get<std::string>().empty());
            }
        }
        CHECK(index == rooms.size());
    }
}

TEST_CASE("a log of version 0.2 with the default fights gives the same fights, and no warning") {
    // The sample was played in FLARE 1.14, whose enemies and model are not those of 1.15.
    const TempFolder folder;
    const Printed made = run_program(
        "generate --log '" TESTS_FOLDER "/samples/0.2.0/ember_king.jsonl' --out again", folder.path());
    REQUIRE_MESSAGE(made.status == 0, made.text);
    CHECK(mentions(made.text, "fights differ") == !stock_is_1_14());
}
