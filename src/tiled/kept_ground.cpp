#include "tiled/kept_ground.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flare/check/map_regions.hpp"
#include "space/geometry.hpp"
#include "tiled/tiled_map.hpp"

namespace crescendo {
namespace {

Grid<Tile> collision_with(Grid<Tile> collision, const KeptFloor& kept,
                          std::vector<TileEdit> FixtureTiles::* edits) {
    for (const FixtureTiles& tiles : kept.fixture_tiles) {
        for (const TileEdit& edit : tiles.*edits) {
            if (edit.layer == Layer::collision) collision[edit.at] = edit.tile;
        }
    }
    return collision;
}

/// FLARE lets a hero slip through a corner by chance, and they may not get out again.
void block_kept_nooks(KeptFloor& kept, const Grid<Tile>& open) {
    const Regions regions(open, {});
    std::vector<bool> reached(regions.count());
    const auto reach = [&](const Rect& area) {
        if (const int region = regions.filling(area); region != Regions::none) reached[region] = true;
    };
    for (const FloorRoom& room : kept.floor.rooms) reach(room.area);
    for (const Fixture& fixture : kept.floor.fixtures) {
        if (fixture.kind != FixtureKind::standing) reach(space::joined(fixture.approach, fixture.area));
    }
    const auto is_reached = [&](Point p) { return regions.at(p) != Regions::none && reached[regions.at(p)]; };
    for_each_cell(open.bounds(), [&](Point p) {
        if (open[p] != walkable || is_reached(p)) return;
        if (std::ranges::any_of(diagonals, [&](Point corner) { return is_reached(p + corner); }))
            kept.layers.collision[p] = low;
    });
}

void settle_room(KeptFloor& kept, FloorRoom& room, const Regions& regions, const Place& place) {
    const int region = regions.filling(room.area);
    const auto is_cut_off = [&](Point p) { return region == Regions::none || regions.at(p) != region; };
    const auto is_unfit = [&](Point p) {
        const auto is_there = [&](const Fixture& fixture) { return fixture.area.contains(p); };
        return is_cut_off(p) || std::ranges::any_of(kept.floor.fixtures, is_there);
    };
    std::erase_if(room.spawns, is_unfit);
    if (room.spawns.empty() && kept.segment.nodes[room.node].is_task()) {
        throw InputError(
            place, fmt::format("the room at {} has no free cell for an enemy", cell_text(room.area.corner())),
            "move some of its spawns to open floor");
    }
    DrawnRoom marked = room.drawn ? *room.drawn : DrawnRoom();
    std::erase_if(marked.spawns, is_unfit);
    room.drawn = std::make_shared<const DrawnRoom>(std::move(marked));
    for (const FlareObject& object : kept.rooms[room.node].objects) {
        for (const char* key : {"intramap", "spawn"}) {
            for (const Point cell : object.cells_of(key)) {
                if (!is_cut_off(cell)) continue;
                throw InputError(
                    object.place,
                    fmt::format("the {} of the event at {} names {}, which is not its room's open floor", key,
                                cell_text(object.area.corner()), cell_text(cell)),
                    "name a free cell of the room that it is in");
            }
        }
    }
}

/// A mission can lock a short way and leave a long one open.
bool has_open_way_round(const Segment& segment, const Link& locked) {
    std::vector<int> reached = {locked.from};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Link& link : segment.links) {
            if (link.kind != LinkKind::open || !link.touches(reached[next])) continue;
            const int other = link.other_end(reached[next]);
            if (std::ranges::count(reached, other) == 0) reached.push_back(other);
        }
    }
    return std::ranges::count(reached, locked.to) > 0;
}

void warn_of_idle_locks(KeptFloor& kept, const Regions& regions) {
    for (const Fixture& gate : kept.floor.fixtures) {
        if (gate.kind != FixtureKind::gate) continue;
        const Link& link = kept.segment.links[gate.link];
        if (link.forward.needs.empty() || has_open_way_round(kept.segment, link)) continue;
        const int before = regions.filling(space::beside(gate.area, gate.facing));
        if (before == Regions::none ||
            before != regions.filling(space::beside(gate.area, opposite(gate.facing))))
            continue;
        kept.warnings.push_back(
            {kept.place,
             fmt::format("the hero can walk round the locked gate at {}", cell_text(gate.area.corner())),
             "close the other way on the collision layer"});
    }
}

}  // namespace

void settle_ground(KeptFloor& kept, const std::vector<Place>& room_places) {
    const Grid<Tile> shut = collision_with(kept.layers.collision, kept, &FixtureTiles::unused);
    const Grid<Tile> open = collision_with(shut, kept, &FixtureTiles::used);
    block_kept_nooks(kept, open);
    warn_of_idle_locks(kept, Regions(shut, {}));
    const Regions regions(shut, kept.obstacles);
    for (FloorRoom& room : kept.floor.rooms) settle_room(kept, room, regions, room_places[room.node]);
}

}  // namespace crescendo
