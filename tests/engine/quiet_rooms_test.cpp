#include <algorithm>

#include "base/text.hpp"
#include "bot_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// One floor with every fixture of the quiet rooms, a secret room, a trader, a book and a prisoner.
std::string write_quiet_design(const fs::path& folder) {
    write_atomically(folder / "quiet.grammar", R"(
terminal shrines: levels 0, with spring shrine_of_haste shrine_of_fury shrine_of_stone shrine_of_greed;
terminal riddle: levels 0, with riddle_chest wolf_lever crow_lever deer_lever;
terminal plates: levels 0, with plate_chest plate_1 plate_2 plate_3;
terminal cells: levels 0, with stash cenotaph;
terminal nook: levels 0;
terminal cache: variant_of nook, levels 0, secret, treasure;
)");
    write_atomically(folder / "quiet.toml", R"(grammar = "quiet.grammar"
curves.flat.formula = "0"
room.shrines.npc = "trader"
room.cells = { npc = "prisoner", book = "diary" }
npc.prisoner = { fights_as = "enemies/lvl3_skeleton_knight.txt", says = "Lead on." }
npc.trader = { look = "animations/npcs/wandering_trader1.txt", stock = [2] }
book.diary.text = "Dear diary"
[[segment]]
mission = "cells shrines nook [ nook ] riddle plates"
)");
    return (folder / "quiet.toml").generic_string();
}

const RoomRecord& room_named(const PlayRecord& record, const std::string& symbol) {
    const auto found =
        std::ranges::find(record.rooms(), symbol, [](const RoomRecord& room) { return room.facts.symbol; });
    REQUIRE(found != record.rooms().end());
    return *found;
}

}  // namespace

TEST_CASE("a bot solves the puzzles, uses the shrines and trades, and only an explorer finds the secret") {
    const TempFolder folder;
    const std::string design = write_quiet_design(folder.path());
    for (const std::string bot : {"average", "average-explorer"}) {
        CAPTURE(bot);
        BotGame game({.request = {design}, .seed = 1, .bot = bot});
        const BotResult result = game.play({.bot = bot});
        check_completed(result);
        const PlayRecord record = game.record();
        CHECK(room_named(record, "riddle").loot == 1);
        CHECK(room_named(record, "plates").loot == 1);
        CHECK(room_named(record, "cache").loot == (bot == "average" ? 0 : 1));
        const std::string statuses = game.save().get("campaign");
        CHECK(std::ranges::count_if(split(statuses, ','), [](std::string_view status) {
                  return status.find("_used2_") != std::string_view::npos;
              }) == 5);
        CHECK(result.purchases >= 1);
    }
}
