#include "floor/keep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "design/room_story.hpp"
#include "flare/check/map_regions.hpp"
#include "flare/paint/kept_floor.hpp"
#include "floor/dungeon.hpp"
#include "space/geometry.hpp"
#include "tiled/kept_map.hpp"
#include "tiled/tile_sheets.hpp"

namespace crescendo {
namespace {

/// The edits that make `after` of `before`.
std::vector<TileEdit> tile_changes(const MapFile& before, const MapFile& after) {
    std::vector<TileEdit> edits;
    for (const Layer layer : all_layers) {
        for_each_cell(before.collision.bounds(), [&](Point p) {
            if (before.layer(layer)[p] != after.layer(layer)[p])
                edits.push_back({layer, p, after.layer(layer)[p]});
        });
    }
    return edits;
}

/// Under another tileset than its room's, an event only clears collision and objects.
void drop_art(FlareObject& object) {
    const std::vector<TileEdit> edits = object.event().mapmod;
    std::erase_if(object.keys, [](const KeyLine& line) { return line.key == "mapmod"; });
    std::string clearing;
    for (const auto& [layer, at, tile] : edits) {
        if (layer != Layer::background && tile == 0)
            clearing +=
                fmt::format("{}{},{},{},0", clearing.empty() ? "" : ";", layer_name(layer), at.x, at.y);
    }
    if (!clearing.empty()) object.keys.push_back({"mapmod", clearing});
}

/// Turns a built floor into results that no longer need the grammar, the theme or the seed.
class FloorKeeper {
public:
    FloorKeeper(const Design& design, const GameData& game_data, const BuiltFloor& built)
        : design_(design),
          game_(game_data.game),
          built_(built),
          theme_(design.segments[built.order.index].theme),
          kept_{.segment = built.order.segment, .floor = built.layout.floors.front(), .tiles = theme_},
          painting_(painted(kept_.floor)) {}

    /// `wired` is the floor's map, which tells where its people stand.
    KeptFloor keep(const MapFile& wired) && {
        Floor bare = kept_.floor;
        bare.fixtures.clear();
        kept_.layers = painted(bare).map;
        for (const auto& used : painting_.used) kept_.fixture_tiles.push_back({.used = used});
        for (const TileEdit& edit : tile_changes(kept_.layers, painting_.map))
            kept_.fixture_tiles[nearest_fixture(edit.at)].unused.push_back(edit);
        kept_.rooms.resize(kept_.segment.nodes.size());
        for (const FloorRoom& room : kept_.floor.rooms) keep_room(room, wired);
        if (!built_.order.stairs_down) add_spare_stairs();
        return std::move(kept_);
    }

private:
    /// As wire_floor paints it. Fixtures are painted last, so the rest is the same with and without them.
    Painting painted(const Floor& floor) const {
        return paint(floor, kept_.segment, theme_, game_, built_.seed.stream("decoration").stream(0),
                     design_.rooms);
    }

    std::size_t nearest_fixture(Point cell) const {
        const std::vector<Fixture>& fixtures = kept_.floor.fixtures;
        const auto distance = [&](const Fixture& fixture) {
            const bool is_secret =
                fixture.kind == FixtureKind::gate && kept_.segment.links[fixture.link].secret;
            const Rect area = is_secret ? secret_wall(fixture) : fixture.area;
            return space::steps_between(cell, space::nearest_in(area, cell));
        };
        return std::ranges::min_element(fixtures, {}, distance) - fixtures.begin();
    }

    void keep_room(const FloorRoom& room, const MapFile& wired) {
        Node& node = kept_.segment.nodes[room.node];
        KeptRoom& own = kept_.rooms[room.node];
        own.story = story_on_floor(design_.story, *node.terminal, built_.order.index);
        own.story_digest = story_digest(own.story);
        for (const MapNpc& npc : wired.npcs) {
            if (room.area.contains(npc.at) && !own.person && own.story.npc) own.person = npc.at;
        }
        if (painting_.arenas.contains(room.node)) own.arena = painting_.arenas.at(room.node).shut;
        if (const auto drawn = design_.rooms.find(node.terminal->room);
            room.drawn && drawn != design_.rooms.end()) {
            for (const FlareObject& object : drawn->second.objects) {
                own.objects.push_back(object.moved(room.drawn_at));
                if (drawn->second.tileset != own_tileset(theme_)) drop_art(own.objects.back());
            }
        }
        for (const MapEvent& sound : painting_.map.events) {
            if (!room.area.contains(sound.location.corner())) continue;
            own.objects.push_back({.area = sound.location, .keys = sound.other});
            own.objects.back().keys.push_back({"activate", sound.activate});
        }
        // A quiet room gets a fight under a curve that does not rest there.
        if (node.is_task() && node.difficulty < node.terminal->levels.front()) {
            Terminal terminal = *node.terminal;
            terminal.levels.insert(terminal.levels.begin(), 0);
            node.terminal = std::make_shared<const Terminal>(std::move(terminal));
        }
    }

    /// Whether the stairs stand on ground that nothing else needs, and cut no way.
    bool stairs_fit(const Fixture& stairs, int regions) const {
        const Grid<Tile>& collision = painting_.map.collision;
        const Rect forecourt = space::beside(stairs.area, stairs.facing);
        const auto is_free = [&](Point p) { return collision.at_or(p, wall) == walkable; };
        const auto is_covered = [&](const Fixture& other) {
            return other.area.overlaps(stairs.area.grown(1));
        };
        const std::optional<Point>& person = kept_.rooms[stairs.node].person;
        if (!space::all_cells(stairs.approach, is_free) || !space::all_cells(forecourt, is_free) ||
            std::ranges::any_of(kept_.floor.fixtures, is_covered) ||
            (person && stairs.area.grown(1).contains(*person)))
            return false;
        return Regions(collision, {stairs.area}).count() == regions;
    }

    /// An export's last floor has no stairs down. The plugin's has, and so has a floor with another after it.
    void add_spare_stairs() {
        constexpr int side = 4;
        const int exit = kept_.segment.exit;
        const Rect room = std::ranges::find(kept_.floor.rooms, exit, &FloorRoom::node)->area;
        std::vector<std::pair<int, Fixture>> places;
        for_each_cell({room.x, room.y, room.w - side + 1, room.h - side + 1}, [&](Point p) {
            const Rect area{p.x, p.y, side, side};
            if (!space::all_cells(area, [&](Point cell) { return is_ground(kept_.floor.cells[cell]); }))
                return;
            int cost = 0;
            for_each_cell(area.grown(1), [&](Point cell) {
                if (painting_.map.collision[cell] != walkable) cost += area.contains(cell) ? side : 1;
            });
            places.push_back(
                {cost, {FixtureKind::stairs_down, area, Side::north, {p.x + 1, p.y, 2, 1}, exit}});
            places.push_back(
                {cost, {FixtureKind::stairs_down, area, Side::west, {p.x, p.y + 1, 1, 2}, exit}});
        });
        std::ranges::stable_sort(places, {}, [](const auto& place) { return place.first; });
        const int regions = Regions(painting_.map.collision, {}).count();
        const auto best = std::ranges::find_if(
            places, [&](const auto& place) { return stairs_fit(place.second, regions); });
        if (best == places.end()) {
            throw InputError(design_.segments[built_.order.index].spec.place,
                             "the floor's last room has no space for the stairs that a kept floor needs",
                             "keep the floor of another seed");
        }
        kept_.floor.fixtures.push_back(best->second);
        kept_.fixture_tiles.push_back({tile_changes(painting_.map, painted(kept_.floor).map)});
    }

    const Design& design_;
    const Game& game_;
    const BuiltFloor& built_;
    const Theme& theme_;
    KeptFloor kept_;
    Painting painting_;
};

fs::path free_map_path(const Design& design, int index) {
    const fs::path folder = fs::path(design.place.file).parent_path();
    const std::string stem = fmt::format("{}_floor_{}", design.name, index + 1);
    fs::path path = folder / (stem + ".tmx");
    for (int copy = 2; fs::exists(fs::symlink_status(path)); ++copy)
        path = folder / fmt::format("{}_{}.tmx", stem, copy);
    return path;
}

}  // namespace

std::string keep_floor(const Design& design, const GameData& game_data, const Plan& plan, int index,
                       Seed seed) {
    const SegmentDesign& segment = design.segments.at(index);
    if (is_shipped(design.place.file)) {
        throw InputError(design.place, "this design came with Crescendo, and is left as it is",
                         "copy it to a folder of your own, and keep a floor of the copy");
    }
    if (segment.kept) {
        throw InputError(segment.spec.place, fmt::format("floor {} is kept already", index + 1),
                         "to keep another in its place, remove this line first");
    }
    FloorOrder order = export_order(design, game_data, {}, plan, index, segment_of(design, plan, index));
    const BuiltFloor built = build_floor(design, game_data, std::move(order), seed);
    const Wiring wiring = plain_wiring(design, game_data, {}, index, index + 1 == std::ssize(plan.segments));
    const WiredFloor wired = wire_floor(design, game_data, built, wiring);
    const KeptFloor kept = FloorKeeper(design, game_data, built).keep(wired.stitched.maps.front());

    // A sheet is named for its pixels, so floors share it and none is ever replaced.
    std::map<std::string, std::string> files;
    std::vector<std::string> sheets;
    for (std::string& picture : theme_sheets(segment.theme, game_data.mods)) {
        sheets.push_back(fmt::format("kept_tiles/{:08x}.png", Seed().stream(picture).value() >> 32));
        files[sheets.back()] = std::move(picture);
    }
    const fs::path path = free_map_path(design, index);
    const SourceFile map = {path.generic_string(), kept_floor_text(kept, sheets)};
    // Nothing is written that could not be read again, such as a floor past the limits of a map.
    Sources sources;
    read_kept_floor(map, sources);
    for (const auto& [name, bytes] : files) {
        if (!fs::exists(path.parent_path() / name)) write_atomically(path.parent_path() / name, bytes);
    }
    write_durably(path, map.text);
    return path.filename().generic_string();
}

}  // namespace crescendo
