#include "flare/paint/paint.hpp"

#include <algorithm>

#include "flare/paint/nooks.hpp"
#include "flare/paint/secret_door.hpp"
#include "flare/paint/stamp.hpp"
#include "flare/paint/terrain.hpp"

namespace crescendo {
namespace {

bool link_takes_key(const Link& link, const Segment& segment) {
    const auto is_key = [&](int token) {
        return segment.tokens.at(static_cast<std::size_t>(token)).kind == TokenKind::key;
    };
    return std::ranges::any_of(link.forward.needs, is_key) || std::ranges::any_of(link.back.needs, is_key);
}

/// For a gate that opens from one side only, that side.
std::optional<Side> only_opening_side(const Fixture& gate, const Link& link) {
    const bool from_behind = link.kind != LinkKind::one_way && !link.back.barred;
    if (!link.forward.barred == from_behind) return std::nullopt;
    return from_behind ? opposite(gate.facing) : gate.facing;
}

Tile fixture_collision(FixtureKind kind) {
    switch (kind) {
        case FixtureKind::stairs_up:
        case FixtureKind::stairs_down:
        case FixtureKind::gate:
            return wall;
        case FixtureKind::pad:
        case FixtureKind::doorway:
        case FixtureKind::underfoot:
            return walkable;
        default:
            return low;
    }
}

/// Puts rooms' own art, props and fixtures on painted terrain.
class Furnisher {
public:
    Furnisher(const Floor& floor, const Segment& segment, const Game& game, Palette& palette,
              Painting& painting)
        : floor_(&floor), segment_(&segment), game_(&game), palette_(&palette), painting_(&painting) {}

    /// `art` is null where the theme must stand in for the designer's tiles.
    void add_drawn_room(const FloorRoom& room, const TiledRoom* art) {
        MapFile& map = painting_->map;
        for_each_cell(room.drawn->cells.bounds(), [&](Point own) {
            const Point p = own + room.drawn_at;
            const bool occupied = room.drawn->occupied.at_or(own, 0) != 0;
            const bool as_drawn = art != nullptr && floor_->cells[p] == room.drawn->cells[own];
            if (as_drawn && art->background[own] != 0) map.background[p] = art->background[own];
            if (as_drawn && art->object[own] != 0) {
                map.object[p] = art->object[own];
            } else if (occupied) {
                const Stand stand{{p.x, p.y, 1, 1}};
                show(feature_look(Feature::obstacle, stand).unused, stand);
            }
            if (occupied) map.collision[p] = low;
        });
    }

    void add_prop(const Prop& prop) {
        const Stand stand{prop.area, prop.facing};
        const auto& props = palette_->art().props;
        const auto looks = props.find(prop.name);
        const Look* look = looks == props.end() ? nullptr : look_for(looks->second, stand);
        painting_->map.object.fill(prop.area, 0);
        painting_->map.collision.fill(prop.area, low);
        show((look != nullptr ? *look : feature_look(Feature::obstacle, stand)).unused, stand);
    }

    /// A rune on the floor before it is its tell.
    void add_secret_door(const Fixture& gate) {
        auto& used = painting_->used.emplace_back(wall_up(gate, *floor_, *palette_, painting_->map));
        add_rune({strip_beside(secret_wall(gate), gate.facing), gate.facing}, used);
    }

    void add_rune(const Stand& stand, std::vector<TileEdit>& used) {
        const Look& rune = feature_look(Feature::rune, stand);
        show(rune.unused, stand);
        std::ranges::copy(edits(rune.used, stand), std::back_inserter(used));
    }

    void add_fixture(const Fixture& fixture) {
        if (fixture.kind == FixtureKind::gate && link_of(fixture).secret) return add_secret_door(fixture);
        MapFile& map = painting_->map;
        const Stand stand{fixture.area, fixture.facing, fixture.approach};
        const Look& look = best_look(looks_of(fixture), stand);
        for_each_cell(fixture.area, [&](Point p) {
            map.object[p] = 0;
            if (!fixture.approach.contains(p)) map.collision[p] = fixture_collision(fixture.kind);
        });
        show(look.unused, stand);
        auto& used = painting_->used.emplace_back(edits(look.used, stand));
        if (fixture.kind != FixtureKind::gate) return;
        for_each_cell(fixture.area, [&](Point p) { used.push_back({Layer::collision, p, walkable}); });
        if (const auto side = only_opening_side(fixture, link_of(fixture)))
            add_rune({strip_beside(fixture.area, *side), *side}, used);
    }

    /// A barrier across each opening in the room's wall, but for one where a fixture stands.
    std::vector<TileEdit> barriers_around(const FloorRoom& room) {
        std::vector<TileEdit> all;
        for (const Side side : all_sides) {
            for (const Rect& opening : openings(*floor_, room.area, side)) {
                const auto is_there = [&](const Fixture& fixture) { return fixture.area.overlaps(opening); };
                if (std::ranges::any_of(floor_->fixtures, is_there)) continue;
                const Stand stand{opening, opposite(side)};
                std::ranges::copy(edits(feature_look(Feature::barrier, stand).unused, stand),
                                  std::back_inserter(all));
                for_each_cell(opening, [&](Point p) { all.push_back({Layer::collision, p, wall}); });
            }
        }
        return all;
    }

private:
    const Link& link_of(const Fixture& fixture) const {
        return segment_->links.at(static_cast<std::size_t>(fixture.link));
    }

    const std::vector<Look>& looks_of(const Fixture& fixture) const {
        const ThemeArt& art = palette_->art();
        switch (fixture.kind) {
            case FixtureKind::stairs_up:
                return art.features.at(Feature::stairs_up);
            case FixtureKind::stairs_down:
                return art.features.at(Feature::stairs_down);
            case FixtureKind::gate:
                return art.features.at(link_takes_key(link_of(fixture), *segment_) ? Feature::door
                                                                                   : Feature::barrier);
            case FixtureKind::pad: {
                const Link& link = link_of(fixture);
                const bool only_arrives = link.kind == LinkKind::one_way && link.to == fixture.node;
                return art.features.at(only_arrives ? Feature::arrival_pad : Feature::pad);
            }
            case FixtureKind::doorway:
                return art.features.at(Feature::doorway);
            case FixtureKind::standing:
            case FixtureKind::underfoot:
                break;
        }
        const std::vector<Look>* looks = art.looks_named(game_->fixture(fixture.name).art);
        return looks != nullptr ? *looks : art.features.at(Feature::obstacle);
    }

    /// A fixture must be seen, so where no look suits it takes the first.
    static const Look& best_look(const std::vector<Look>& looks, const Stand& stand) {
        const Look* look = look_for(looks, stand);
        return look != nullptr ? *look : looks.front();
    }

    const Look& feature_look(Feature feature, const Stand& stand) const {
        return best_look(palette_->art().features.at(feature), stand);
    }

    std::vector<TileEdit> edits(const std::vector<Stamp>& stamps, const Stand& stand) {
        return stamp_edits(stamps, stand, floor_->cells, *palette_);
    }

    void show(const std::vector<Stamp>& stamps, const Stand& stand) {
        for (const TileEdit& edit : edits(stamps, stand))
            painting_->map.layer(edit.layer)[edit.at] = edit.tile;
    }

    const Floor* floor_;
    const Segment* segment_;
    const Game* game_;
    Palette* palette_;
    Painting* painting_;
};

/// A room of the floor that was drawn in Tiled.
struct DrawnPlace {
    const FloorRoom* room = nullptr;
    const TiledRoom* file = nullptr;  ///< Null if it is not known.
    bool own_art = false;             ///< The theme has the tileset that it was drawn in.
};

std::vector<DrawnPlace> drawn_places(const Floor& floor, const Segment& segment, const Theme& theme,
                                     const TiledRooms& rooms) {
    std::vector<DrawnPlace> places;
    for (const FloorRoom& room : floor.rooms) {
        if (!room.drawn) continue;
        DrawnPlace& place = places.emplace_back(DrawnPlace{&room});
        const auto found = rooms.find(segment.nodes.at(static_cast<std::size_t>(room.node)).terminal->room);
        if (found != rooms.end())
            place = {&room, &found->second, found->second.tileset == own_tileset(theme)};
    }
    return places;
}

/// The floor's, with the theme's margin and the drawn rooms' paving.
Grid<Cell> cells_to_paint(const Floor& floor, int margin, const std::vector<DrawnPlace>& places) {
    Grid<Cell> cells(floor.cells.width() + margin, floor.cells.height() + margin, Cell::rock);
    for_each_cell(floor.cells.bounds(), [&](Point p) { cells[p] = floor.cells[p]; });
    for (const DrawnPlace& place : places) {
        if (place.file == nullptr) continue;
        for (const Point own : place.file->paved) {
            Cell& cell = cells[own + place.room->drawn_at];
            if (cell == Cell::floor) cell = Cell::paving;
        }
    }
    return cells;
}

/// One loop for each room, as FLARE has only so many channels.
void add_prop_sounds(const Floor& floor, const std::vector<Prop>& props, const Theme& theme, MapFile& map) {
    constexpr std::size_t most_loops = 24;
    for (const FloorRoom& room : floor.rooms) {
        if (map.events.size() == most_loops) return;
        const auto source = std::ranges::find_if(props, [&](const Prop& prop) {
            return room.area.overlaps(prop.area) && theme.prop_sounds.contains(prop.name);
        });
        if (source == props.end()) continue;
        map.events.push_back(
            {.type = EventType::ambience,
             .activate = "on_load",
             .location = source->area,
             .other = {{"soundfx", theme.prop_sounds.at(source->name)}, {"repeat", "false"}}});
    }
}

std::vector<TileEdit> undoing_edits(std::vector<TileEdit> edits, const MapFile& map) {
    for (TileEdit& edit : edits) edit.tile = map.layer(edit.layer)[edit.at];
    return edits;
}

}  // namespace

std::vector<Rect> openings(const Floor& floor, const Rect& room, Side side) {
    std::vector<Rect> runs;
    bool in_run = false;
    for_each_cell(strip_beside(room, side), [&](Point p) {
        const bool ground = is_ground(floor.cells.at_or(p, Cell::rock));
        if (ground && !in_run) runs.push_back({p.x, p.y, 1, 1});
        if (ground)
            runs.back() = {runs.back().x, runs.back().y, p.x - runs.back().x + 1, p.y - runs.back().y + 1};
        in_run = ground;
    });
    return runs;
}

Painting paint(const Floor& floor, const Segment& segment, const Theme& theme, const Game& game, Seed seed,
               const TiledRooms& rooms) {
    Palette palette(floor, segment, *theme.art, seed);
    const std::vector<DrawnPlace> places = drawn_places(floor, segment, theme, rooms);
    Painting painting{paint_terrain(cells_to_paint(floor, theme.margin, places), palette)};
    painting.map.tileset = tileset_path(theme);
    painting.map.music = theme.music;

    Furnisher furnisher(floor, segment, game, palette, painting);
    std::vector<Prop> props = floor.props;
    for (const auto& [room, file, own_art] : places) {
        furnisher.add_drawn_room(*room, own_art ? file : nullptr);
        if (file == nullptr) continue;
        for (const Prop& prop : file->props) {
            props.push_back({prop.name, prop.area.moved(room->drawn_at), prop.facing});
            if (!own_art) furnisher.add_prop(props.back());
        }
    }
    add_prop_sounds(floor, props, theme, painting.map);
    for (const Prop& prop : floor.props) furnisher.add_prop(prop);
    for (const Fixture& fixture : floor.fixtures) furnisher.add_fixture(fixture);
    for (const DrawnPlace& place : places) block_nooks(floor, place.room->area, painting.map.collision);
    for (const auto& used : painting.used) painting.unused.push_back(undoing_edits(used, painting.map));
    for (const FloorRoom& room : floor.rooms) {
        if (!segment.nodes[room.node].terminal->boss) continue;
        const std::vector<TileEdit> shut = furnisher.barriers_around(room);
        painting.arenas[room.node] = {shut, undoing_edits(shut, painting.map)};
    }
    return painting;
}

}  // namespace crescendo
