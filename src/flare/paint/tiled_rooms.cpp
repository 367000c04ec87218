#include "flare/paint/tiled_rooms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/paint/theme.hpp"
#include "flare/paint/theme_art.hpp"
#include "space/geometry.hpp"

namespace crescendo {
namespace {

/// Where a key's value has cells: x is field `first`, and again every `stride` fields unless that is 0.
struct CellFields {
    std::string_view key;
    std::size_t first = 0;
    std::size_t stride = 0;
};

constexpr auto cell_fields = std::to_array<CellFields>({{"hotspot"},
                                                        {"reachable_from"},
                                                        {"intramap"},
                                                        {"soundfx", 1},
                                                        {"power_path", 0, 2},
                                                        {"waypoints", 0, 2},
                                                        {"spawn", 1, 3},
                                                        {"mapmod", 1, 4}});

/// The line's value, with `change` of each cell in its place. Throws InputError if a cell is not two numbers.
template <typename Change>
std::string with_cells(const KeyLine& line, const Place& place, Change change) {
    const auto* const where = std::ranges::find(cell_fields, line.key, &CellFields::key);
    if (where == cell_fields.end() || (line.key == "hotspot" && line.value == "location")) return line.value;
    std::vector<std::string> fields = fields_of(line.value);
    for (std::size_t at = where->first; at < fields.size(); at += where->stride) {
        if (line.key == "power_path" && at > 0 && fields[at] == "hero") break;
        const std::optional<int> x = parse_integer(fields[at]);
        const std::optional<int> y = at + 1 < fields.size() ? parse_integer(fields[at + 1]) : std::nullopt;
        if (!x || !y) {
            throw InputError(place, fmt::format("its {} has \"{}\" in place of a cell", line.key, fields[at]),
                             "write the cell as two whole numbers, such as 4,7");
        }
        // A sound at 0,0 is heard everywhere, and one at -1,-1 at its event.
        if (line.key == "soundfx" && *x == *y && (*x == 0 || *x == -1)) break;
        const Point cell = change(Point{*x, *y});
        fields[at] = std::to_string(cell.x);
        fields[at + 1] = std::to_string(cell.y);
        if (where->stride == 0) break;
    }
    return fmt::to_string(fmt::join(fields, ","));
}

void recognise_art(TiledRoom& room, const ThemeArt& art) {
    const auto is_among = [&](ChoiceId choice, Tile tile) {
        return choice != no_choice && std::ranges::count(art.choices[choice], tile) > 0;
    };
    space::CellSet unnamed = room.shape->occupied;
    for_each_cell(unnamed.bounds(), [&](Point corner) {
        const auto paves = [&](const TileRule& rule) {
            return rule.on == kind_bit(Cell::paving) && is_among(rule.background, room.background[corner]);
        };
        if (std::ranges::any_of(art.rules, paves)) room.paved.push_back(corner);
        if (unnamed[corner] == 0) return;
        for (const auto& [name, looks] : art.props) {
            for (const Look& look : looks) {
                const auto stamp = std::ranges::find(look.unused, Stamp::Part::object, &Stamp::part);
                if (stamp == look.unused.end()) continue;
                const Rect area = stamp->choices.bounds().moved(corner);
                const auto shows_it = [&](Point p) {
                    return unnamed.at_or(p, 0) != 0 && is_among(stamp->choices[p - corner], room.object[p]);
                };
                if (!space::all_cells(area, shows_it)) continue;
                room.props.push_back({name, area, look.facings.empty() ? Side::south : look.facings.front()});
                unnamed.fill(area, 0);
            }
        }
    });
}

}  // namespace

std::vector<std::string> fields_of(std::string_view value) {
    std::vector<std::string> all;
    for (Fields fields(value); !fields.done();) all.emplace_back(trim(fields.text()));
    return all;
}

FlareObject FlareObject::moved(Point by) const {
    FlareObject copy = *this;
    copy.area = area.moved(by);
    for (KeyLine& line : copy.keys)
        line.value = with_cells(line, place, [&](Point cell) { return cell + by; });
    return copy;
}

std::vector<Point> FlareObject::cells_of(std::string_view key) const {
    std::vector<Point> cells;
    for (const KeyLine& line : keys) {
        if (line.key == key) with_cells(line, place, [&](Point cell) { return cells.emplace_back(cell); });
    }
    return cells;
}

bool FlareObject::has(std::string_view key) const {
    return std::ranges::count(keys, key, &KeyLine::key) > 0;
}

bool FlareObject::happens_once() const {
    const MapEvent made = event();
    return std::ranges::find_first_of(made.set_status, made.requires_not_status) != made.set_status.end();
}

MapEvent FlareObject::event() const {
    MapEvent made{.location = area};
    for (const KeyLine& line : keys) read_event_key(made, line, place);
    // FLARE would also fire it in every frame that the hero stands there.
    if (!made.hotspot.empty() && made.activate == "on_trigger" && (has("book") || has("cutscene")))
        made.activate = "on_interact";
    return made;
}

std::map<std::string, std::shared_ptr<const DrawnRoom>> room_shapes(const TiledRooms& rooms) {
    std::map<std::string, std::shared_ptr<const DrawnRoom>> shapes;
    for (const auto& [name, room] : rooms) shapes[name] = room.shape;
    return shapes;
}

void recognise_props(TiledRooms& rooms) {
    for (auto& [name, room] : rooms) {
        const auto home = std::ranges::find(shipped_themes(), room.tileset, own_tileset);
        if (home != shipped_themes().end()) recognise_art(room, *home->art);
    }
}

}  // namespace crescendo
