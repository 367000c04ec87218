#include <fmt/format.h>
#include <fmt/ranges.h>

#include "floor/mod/mod_files.hpp"
#include "support/shipped_design.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Such as "  3 key_room 14x12 at 40,7, 0.42: 2 Goblin (1), 1 Zombie (2, wave); gives key 1".
std::string room_line(const WiredFloor& floor, std::size_t node) {
    const RoomFacts& room = floor.rooms[node];
    std::string line =
        fmt::format("  {} {} {}x{} at {},{}", room.room, room.symbol, room.w, room.h, room.x, room.y);
    if (room.task) line += fmt::format(", {:.2f}", room.planned);
    std::vector<std::string> foes;
    foes.reserve(room.enemies.size());
    for (const FoeFacts& foe : room.enemies) {
        foes.push_back(fmt::format("{} {}{}{} (level {}{})", foe.count, foe.elite,
                                   foe.elite.empty() ? "" : " ", foe.name, foe.level,
                                   foe.comes == "first" ? "" : ", " + foe.comes));
    }
    if (!foes.empty()) line += fmt::format(": {}", fmt::join(foes, ", "));
    for (const int token : floor.segment.nodes[node].gives)
        line += fmt::format("; gives {}", floor.segment.tokens[token].name);
    return line + '\n';
}

}  // namespace

// It runs in the g++ build and in the clang++ one. After a change that is meant to move the dungeons, look at
// the difference and copy the new file over the old, as the failure says.
TEST_CASE("the catalogue's seeds give the dungeons that they always have") {
    std::string found;
    const std::string released = released_descent();
    for (const auto& [name, theme, seed] : {std::tuple{released, "dungeon", 1},
                                            {released, "cave", 2},
                                            {released, "meadow", 3},
                                            {"temple", "dungeon", 4},
                                            {"descent", "", 5}}) {
        const Design design = shipped_design({name, "", theme});
        const Dungeon dungeon = build_dungeon(design, load_game_data(design), {}, Seed(seed));
        found += fmt::format("{} {} {}: mission {:016x}\n", design.name, design.segments[0].theme.name, seed,
                             Seed().stream(write_trace(dungeon.plan.trace())).value());
        for (int number = 1; const WiredFloor& floor : dungeon.floors) {
            ModFiles files;
            add_floor_files(floor.stitched, files);
            found += fmt::format(" floor {}: files {:016x}\n", number++, digest(files));
            for (std::size_t node = 0; node < floor.rooms.size(); ++node) found += room_line(floor, node);
        }
    }
    const fs::path known =
        fs::path(TESTS_FOLDER "/floor") / (stock_is_1_14() ? "catalogue.txt" : "catalogue-1.15.txt");
    const fs::path now = fs::path(CRESCENDO_PROGRAM).parent_path() / known.filename();
    write_atomically(now, found);
    CHECK_MESSAGE(bool{found == read_text(known)}, "see: diff ", known.generic_string(), " ",
                  now.generic_string());
}
