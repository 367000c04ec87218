#include "flare/paint/paint.hpp"

#include <algorithm>

#include "flare/paint/palette.hpp"
#include "space/geometry.hpp"

namespace crescendo {
namespace {

/// The first look that suits the stand's size and facing; null if none does.
const Look* look_for(const std::vector<Look>& looks, const Stand& stand) {
    const auto found = std::ranges::find_if(looks, [&](const Look& look) {
        return (look.facings.empty() || std::ranges::count(look.facings, stand.facing) > 0) &&
               (!look.size || *look.size == Point{stand.area.w, stand.area.h});
    });
    return found == looks.end() ? nullptr : &*found;
}

/// A fixture must be seen, so where no look suits it takes the first.
const Look& best_look(const std::vector<Look>& looks, const Stand& stand) {
    const Look* look = look_for(looks, stand);
    return look != nullptr ? *look : looks.front();
}

Tile fixture_collision(FixtureKind kind) {
    using enum FixtureKind;
    if (kind == stairs_up || kind == stairs_down || kind == gate) return wall;
    return kind == standing ? low : walkable;
}

/// Paints one floor: its terrain, then drawn rooms' own art, props and fixtures.
class FloorPainter {
public:
    FloorPainter(const Floor& floor, const Segment& segment, const Theme& theme, const Game& game, Seed seed,
                 const TiledRooms& rooms)
        : floor_(floor),
          segment_(segment),
          theme_(theme),
          game_(game),
          rooms_(rooms),
          palette_(floor, segment, *theme.art, seed),
          map_(palette_.terrain(cells_to_paint())) {}

    Painting paint() && {
        map_.tileset = tileset_path(theme_);
        map_.music = theme_.music;
        std::vector<Prop> props = floor_.props;
        for (const FloorRoom& room : floor_.rooms) {
            if (room.drawn) add_drawn_room(room, props);
        }
        add_prop_sounds(props);
        for (const Prop& prop : floor_.props) add_prop(prop);
        Painting painting;
        for (const Fixture& fixture : floor_.fixtures) painting.used.push_back(add_fixture(fixture));
        for (const FloorRoom& room : floor_.rooms) {
            if (room.drawn) block_nooks(room.area);
        }
        for (const auto& used : painting.used) painting.unused.push_back(undoing(used, map_));
        for (const FloorRoom& room : floor_.rooms) {
            if (!segment_.nodes[room.node].terminal->boss) continue;
            const std::vector<TileEdit> shut = barriers_around(room.area);
            painting.arenas[room.node] = {shut, undoing(shut, map_)};
        }
        painting.map = std::move(map_);
        return painting;
    }

private:
    /// Null unless it was drawn in Tiled, and its file is known.
    const TiledRoom* file_of(const FloorRoom& room) const {
        const auto found = rooms_.find(segment_.nodes.at(room.node).terminal->room);
        return room.drawn && found != rooms_.end() ? &found->second : nullptr;
    }

    /// The floor's, with the theme's margin and the drawn rooms' paving.
    Grid<Cell> cells_to_paint() const {
        Grid<Cell> cells(floor_.cells.width() + theme_.margin, floor_.cells.height() + theme_.margin,
                         Cell::rock);
        for_each_cell(floor_.cells.bounds(), [&](Point p) { cells[p] = floor_.cells[p]; });
        for (const FloorRoom& room : floor_.rooms) {
            const TiledRoom* file = file_of(room);
            if (file == nullptr) continue;
            for (const Point own : file->paved) {
                if (Cell& cell = cells[own + room.drawn_at]; cell == Cell::floor) cell = Cell::paving;
            }
        }
        return cells;
    }

    /// Under another tileset, the theme stands in for the designer's tiles. Adds the room's props to `props`.
    void add_drawn_room(const FloorRoom& room, std::vector<Prop>& props) {
        const TiledRoom* file = file_of(room);
        const bool own_art = file != nullptr && file->tileset == own_tileset(theme_);
        for_each_cell(room.drawn->cells.bounds(), [&](Point own) {
            const Point p = own + room.drawn_at;
            const bool occupied = room.drawn->occupied.at_or(own, 0) != 0;
            const bool as_drawn = own_art && floor_.cells[p] == room.drawn->cells[own];
            if (as_drawn && file->background[own] != 0) map_.background[p] = file->background[own];
            if (as_drawn && file->object[own] != 0) {
                map_.object[p] = file->object[own];
            } else if (occupied) {
                const Stand stand{space::cell_at(p)};
                show(feature_look("obstacle", stand), stand);
            }
            if (occupied) map_.collision[p] = low;
        });
        if (file == nullptr) return;
        for (const Prop& prop : file->props) {
            props.push_back({prop.name, prop.area.moved(room.drawn_at), prop.facing});
            if (!own_art) add_prop(props.back());
        }
    }

    /// One loop for each room, as FLARE has only so many channels.
    void add_prop_sounds(const std::vector<Prop>& props) {
        constexpr std::size_t most_loops = 24;
        for (const FloorRoom& room : floor_.rooms) {
            if (map_.events.size() == most_loops) return;
            const auto source = std::ranges::find_if(props, [&](const Prop& prop) {
                return room.area.overlaps(prop.area) && theme_.prop_sounds.contains(prop.name);
            });
            if (source == props.end()) continue;
            map_.events.push_back(
                {.type = EventType::ambience,
                 .activate = "on_load",
                 .location = source->area,
                 .other = {{"soundfx", theme_.prop_sounds.at(source->name)}, {"repeat", "false"}}});
        }
    }

    void add_prop(const Prop& prop) {
        const Stand stand{prop.area, prop.facing};
        const auto looks = theme_.art->props.find(prop.name);
        const Look* look = looks == theme_.art->props.end() ? nullptr : look_for(looks->second, stand);
        map_.object.fill(prop.area, 0);
        map_.collision.fill(prop.area, low);
        show(look != nullptr ? *look : feature_look("obstacle", stand), stand);
    }

    /// Returns the edits that show it used.
    std::vector<TileEdit> add_fixture(const Fixture& fixture) {
        const Link* gated = fixture.kind == FixtureKind::gate ? &segment_.links.at(fixture.link) : nullptr;
        if (gated != nullptr && gated->secret) return add_secret_door(fixture);
        const Stand stand{fixture.area, fixture.facing, fixture.approach};
        const Look& look = best_look(looks_of(fixture), stand);
        for_each_cell(fixture.area, [&](Point p) {
            map_.object[p] = 0;
            if (!fixture.approach.contains(p)) map_.collision[p] = fixture_collision(fixture.kind);
        });
        show(look, stand);
        std::vector<TileEdit> used = palette_.edits(look.used, stand);
        if (gated == nullptr) return used;
        for_each_cell(fixture.area, [&](Point p) { used.push_back({Layer::collision, p, walkable}); });
        const bool opens_in_front = !gated->forward.barred;
        const bool opens_behind = gated->kind != LinkKind::one_way && !gated->back.barred;
        if (opens_in_front != opens_behind)
            add_rune(fixture.area, opens_in_front ? fixture.facing : opposite(fixture.facing), used);
        return used;
    }

    /// Paints its cells as the theme paints rock. A rune on the floor before it gives it away.
    std::vector<TileEdit> add_secret_door(const Fixture& gate) {
        const Rect area = secret_wall(gate);
        // Rows that no pattern reaches from the door cannot change its tiles, and are left out.
        Grid<Cell> cells(floor_.cells.width(),
                         std::min(floor_.cells.height(), area.y + area.h + max_pattern_side));
        for_each_cell(cells.bounds(),
                      [&](Point p) { cells[p] = area.contains(p) ? Cell::rock : floor_.cells[p]; });
        const MapFile shut = Palette(palette_).terrain(cells);
        std::vector<TileEdit> used;
        for_each_cell(area.grown(1), [&](Point p) {
            for (const Layer layer : all_layers) {
                Tile& tile = map_.layer(layer)[p];
                if (cells[p] != Cell::rock || tile == shut.layer(layer)[p]) continue;
                used.push_back({layer, p, tile});
                tile = shut.layer(layer)[p];
            }
        });
        add_rune(area, gate.facing, used);
        return used;
    }

    void add_rune(const Rect& gate, Side side, std::vector<TileEdit>& used) {
        const Stand stand{space::beside(gate, side), side};
        const Look& rune = feature_look("rune", stand);
        show(rune, stand);
        std::ranges::copy(palette_.edits(rune.used, stand), std::back_inserter(used));
    }

    /// Makes an obstacle of each cell of the room that touches its open floor at a corner, and has no other
    /// way to it. FLARE lets a hero slip through such a corner by chance, and they may not get out again.
    void block_nooks(const Rect& room) {
        const Point corner = room.corner();
        std::vector<Point> entries;
        for (const Side side : all_sides) {
            for (const Rect& opening : openings(floor_, room, side))
                for_each_cell(opening, [&](Point p) { entries.push_back(p - step(side) - corner); });
        }
        const auto is_open = [&](Point own) { return map_.collision[own + corner] == walkable; };
        const space::CellSet reached = space::reachable(room, entries, is_open);
        for_each_cell(reached.bounds(), [&](Point own) {
            const auto is_reached = [&](Point offset) { return reached.at_or(own + offset, 0) != 0; };
            if (is_open(own) && reached[own] == 0 && std::ranges::any_of(diagonals, is_reached))
                map_.collision[own + corner] = low;
        });
    }

    /// A barrier across each opening in the room's wall, but for one where a fixture stands.
    std::vector<TileEdit> barriers_around(const Rect& room) {
        std::vector<TileEdit> all;
        for (const Side side : all_sides) {
            for (const Rect& opening : openings(floor_, room, side)) {
                const auto is_there = [&](const Fixture& fixture) { return fixture.area.overlaps(opening); };
                if (std::ranges::any_of(floor_.fixtures, is_there)) continue;
                const Stand stand{opening, opposite(side)};
                std::ranges::copy(palette_.edits(feature_look("barrier", stand).unused, stand),
                                  std::back_inserter(all));
                for_each_cell(opening, [&](Point p) { all.push_back({Layer::collision, p, wall}); });
            }
        }
        return all;
    }

    const std::vector<Look>& looks_of(const Fixture& fixture) const {
        const auto& features = theme_.art->features;
        if (fixture.kind == FixtureKind::stairs_up) return features.at("stairs_up");
        if (fixture.kind == FixtureKind::stairs_down) return features.at("stairs_down");
        if (fixture.kind == FixtureKind::doorway) return features.at("doorway");
        if (fixture.kind == FixtureKind::standing || fixture.kind == FixtureKind::underfoot) {
            const std::vector<Look>* looks = theme_.art->looks_named(game_.fixture(fixture.name).art);
            return looks != nullptr ? *looks : features.at("obstacle");
        }
        const Link& link = segment_.links.at(fixture.link);
        if (fixture.kind == FixtureKind::pad)
            return features.at(link.kind == LinkKind::one_way && link.to == fixture.node ? "arrival_pad"
                                                                                         : "pad");
        const auto is_key = [&](int token) { return segment_.tokens.at(token).kind == TokenKind::key; };
        const bool takes_key =
            std::ranges::any_of(link.forward.needs, is_key) || std::ranges::any_of(link.back.needs, is_key);
        return features.at(takes_key ? "door" : "barrier");
    }

    const Look& feature_look(const std::string& name, const Stand& stand) const {
        return best_look(theme_.art->features.at(name), stand);
    }

    void show(const Look& look, const Stand& stand) {
        for (const TileEdit& edit : palette_.edits(look.unused, stand))
            map_.layer(edit.layer)[edit.at] = edit.tile;
    }

    const Floor& floor_;
    const Segment& segment_;
    const Theme& theme_;
    const Game& game_;
    const TiledRooms& rooms_;
    Palette palette_;
    MapFile map_;
};

}  // namespace

std::vector<TileEdit> undoing(std::vector<TileEdit> edits, const MapFile& map) {
    for (TileEdit& edit : edits) edit.tile = map.layer(edit.layer)[edit.at];
    return edits;
}

std::vector<Rect> openings(const Floor& floor, const Rect& room, Side side) {
    std::vector<Rect> runs(1);
    for_each_cell(space::beside(room, side), [&](Point p) {
        if (is_ground(floor.cells.at_or(p, Cell::rock))) {
            runs.back() = space::joined(runs.back(), space::cell_at(p));
        } else {
            runs.emplace_back();
        }
    });
    std::erase(runs, Rect{});
    return runs;
}

Rect secret_wall(const Fixture& gate) {
    return space::joined(gate.approach, gate.area.moved(step(gate.facing) * space::gate_clearance));
}

Painting paint(const Floor& floor, const Segment& segment, const Theme& theme, const Game& game, Seed seed,
               const TiledRooms& rooms) {
    return FloorPainter(floor, segment, theme, game, seed, rooms).paint();
}

}  // namespace crescendo
