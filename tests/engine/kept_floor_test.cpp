#include <algorithm>

#include "bot_game.hpp"
#include "flare/paint/kept_floor.hpp"
#include "support/kept_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("a bot finishes kept floors that were repainted, after a switch") {
    const TempFolder folder;
    const std::string path = write_small_design(folder.path());
    const MapEditor editor(keep_floor_of(path, 2));
    keep_floor_of(path, 3);
    const std::shared_ptr<const KeptFloor> kept = design_in(path).segments[1].kept;
    const Rect vault = kept->floor.rooms[1].area;
    const MapFile painted = paint_kept(*kept, kept->floor, {}, {}, Seed()).map;
    editor.paint("background", vault, 17);
    MapEditor::move(editor.object("Iron Key"), open_cell(painted, vault));
    editor.add("", open_cell(painted, kept->floor.rooms[2].area), 162);
    const pugi::xml_node event = editor.add("event", vault.corner());
    event.attribute("width") = vault.w * nominal_cell.y;
    event.attribute("height") = vault.h * nominal_cell.y;
    MapEditor::set(event, "set_status", "kept_event_met");
    editor.save();

    BotGame game({.request = {path}, .seed = 5, .switches = {{1, "low"}}, .bot = "average"});
    check_completed(game.play());
    CHECK(mentions(game.save().get("campaign"), "kept_event_met"));
    const PlayRecord record = game.record();
    const auto is_vault = [&](const RoomRecord& room) {
        return room.segment == 1 && Rect{room.facts.x, room.facts.y, room.facts.w, room.facts.h} == vault;
    };
    const auto room = std::ranges::find_if(record.rooms(), is_vault);
    REQUIRE(room != record.rooms().end());
    CHECK(room->facts.planned == within(1e-6, 0.1));
    CHECK(room->loot > 0);
}
