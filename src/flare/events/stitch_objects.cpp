// FLARE's own events, NPCs and enemies that a designer drew in a room.

#include <algorithm>

#include "base/text.hpp"
#include "flare/events/stitching.hpp"

namespace crescendo {
namespace {

void add_object(const FlareObject& object, bool own_art, MapFile& map) {
    if (object.kind == FlareObject::Kind::event) {
        MapEvent& event = map.events.emplace_back(object.event());
        // Another tileset has other pictures under those ids.
        std::erase_if(event.mapmod, [&](const TileEdit& edit) {
            return !own_art && edit.layer != Layer::collision &&
                   (edit.layer != Layer::object || edit.tile != 0);
        });
        return;
    }
    const bool is_npc = object.kind == FlareObject::Kind::npc;
    std::vector<KeyLine> other = object.keys;
    const std::string main_key = is_npc ? "filename" : "category";
    const std::string value = KeySection{.lines = other}.get(main_key);
    std::erase_if(other, [&](const KeyLine& line) { return line.key == main_key; });
    if (is_npc) {
        map.npcs.push_back({value, object.area.corner(), std::move(other)});
    } else {
        map.enemies.push_back({.category = value, .location = object.area, .other = std::move(other)});
    }
}

}  // namespace

long Stitching::drawn_number(int node) const {
    return static_cast<long>(Seed().stream(status("drawn", node)).value() >> 33);
}

void add_drawn_objects(const Stitching& stitching, const FloorRoom& room, MapFile& map) {
    const auto drawn = stitching.rooms.find(stitching.segment.nodes[room.node].terminal->room);
    if (!room.drawn || drawn == stitching.rooms.end()) return;
    const long number = stitching.drawn_number(room.node);
    for (const FlareObject& object : drawn->second.objects) {
        FlareObject placed = object.moved(room.drawn_at);
        for (KeyLine& line : placed.keys) line.value = filled_in(line.value, "{room}", number);
        add_object(placed, drawn->second.tileset == own_tileset(stitching.theme), map);
    }
}

}  // namespace crescendo
