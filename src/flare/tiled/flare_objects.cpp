#include "flare/tiled/flare_objects.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::string_view object_conditions =
    "requires_status requires_not_status requires_level requires_not_level requires_currency "
    "requires_not_currency requires_item requires_not_item requires_class requires_not_class";

/// The other keys that FLARE 1.14 and 1.15 both read, by FlareObject::Kind.
constexpr std::array<std::string_view, 3> object_keys = {
    "activate hotspot cooldown delay reachable_from tooltip power_path power_damage intramap mapmod soundfx "
    "loot loot_count msg shakycam set_status unset_status remove_currency remove_item reward_xp "
    "reward_currency reward_item reward_loot reward_loot_count restore power spawn stash npc music cutscene "
    "repeat save_game book script chance_exec respec show_on_minimap parallax_layers random_status",
    "filename direction",
    "category level number chance direction waypoints wander_radius spawn_level invincible_requires_status "
    "invincible_requires_not_status"};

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

std::vector<std::string> words_of(std::string_view text) {
    const std::vector<std::string_view> words = split(text, ' ');
    return {words.begin(), words.end()};
}

bool is_one_of(std::string_view word, std::string_view words) {
    return std::ranges::count(split(words, ' '), word) > 0;
}

std::vector<std::string> fields_of(std::string_view value) {
    std::vector<std::string> all;
    for (Fields fields(value); !fields.done();) all.emplace_back(trim(fields.text()));
    return all;
}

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

void check_object_key(const KeyLine& line, FlareObject::Kind kind, const Rect& floor, const Place& place) {
    if (line.key.starts_with("intermap")) {
        throw InputError(place, fmt::format("its {} would take the hero out of the dungeon", line.key),
                         "remove that key");
    }
    const std::string known =
        fmt::format("{} {}", object_keys[static_cast<std::size_t>(kind)], object_conditions);
    if (!is_one_of(line.key, known)) {
        throw InputError(place, fmt::format("it has the unknown key \"{}\"", one_line(line.key)),
                         suggest(line.key, words_of(known)));
    }
    with_cells(line, place, [&](Point cell) {
        if (floor.grown(1).contains(cell)) return cell;
        throw InputError(place, fmt::format("its {} names {},{}, outside the room", line.key, cell.x, cell.y),
                         "count cells from the corner of this map, as Tiled does");
    });
    if (line.key != "mapmod") return;
    const std::vector<std::string> fields = fields_of(line.value);
    for (std::size_t at = 0; at < fields.size(); at += 4) {
        if (layer_named(fields[at]) && at + 3 < fields.size() && parse_integer(fields[at + 3])) continue;
        throw InputError(place, fmt::format("its mapmod has a faulty edit at \"{}\"", fields[at]),
                         "write background, object or collision, then the cell and the tile: object,4,7,160");
    }
}

/// Play stops while a book is open, and after a cutscene the map is loaded again with the hero where they
/// stood. So an event that shows one again and again never lets the hero go.
void check_object_repeats(const FlareObject& object, const MapEvent& event) {
    if (object.happens_once()) return;
    const KeySection keys{.lines = object.keys};
    const bool each_frame = is_one_of(event.activate, "on_trigger on_clear static");
    const bool pauses_between = object.has("cooldown") || is_one_of(lower(keys.get("repeat")), "false no 0");
    const bool book_repeats = keys.get("book", "close") != "close" && each_frame && !pauses_between;
    const bool cutscene_repeats = object.has("cutscene") && (each_frame || event.activate == "on_load");
    if (!book_repeats && !cutscene_repeats) return;
    throw InputError(
        object.place,
        fmt::format("its {} would open again each time that it ends", book_repeats ? "book" : "cutscene"),
        "give it a hotspot to click, or the same status as requires_not_status and set_status");
}

/// The proof that a floor can be finished does not know of these events, so they may not undo it.
void check_object_event(const MapEvent& event, const Rect& floor, const Place& place) {
    constexpr std::string_view moments = "on_trigger on_interact on_load on_leave on_mapexit on_clear static";
    if (!is_one_of(event.activate, moments)) {
        throw InputError(place, fmt::format("\"{}\" is no value for activate", event.activate),
                         suggest(event.activate, words_of(moments)));
    }
    for (const Rect& area : {event.hotspot, event.reachable_from}) {
        if (std::min(area.w, area.h) >= 0 && area.w <= floor.w + 2 && area.h <= floor.h + 2) continue;
        throw InputError(place, fmt::format("it has an area of {} by {} cells", area.w, area.h),
                         "keep hotspot and reachable_from within the room");
    }
    for (const TileEdit& edit : event.mapmod) {
        if (edit.layer != Layer::collision || (edit.tile == walkable && floor.contains(edit.at))) continue;
        throw InputError(
            place, fmt::format("its mapmod at {},{} could shut a way or breach a wall", edit.at.x, edit.at.y),
            "only clear collision inside the room, and leave gates to the mission's locks");
    }
    if (event.teleport && !is_one_of(event.activate, "on_trigger on_interact")) {
        throw InputError(place, "its intramap could fetch the hero from another room",
                         "set activate to on_trigger or on_interact");
    }
}

}  // namespace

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

FlareObject read_flare_object(const TiledObject& object, FlareObject::Kind kind, const Rect& floor) {
    FlareObject made{kind, object.area, {}, object.place};
    for (const KeyLine& line : object.keys) {
        const KeyLine plain{line.key, std::string(trim(one_line(line.value)))};
        check_object_key(plain, kind, floor, object.place);
        if (!plain.value.empty()) made.keys.push_back(plain);
    }
    // An event may lie in the walls, as a sign on one does.
    const Rect allowed = kind == FlareObject::Kind::event ? floor.grown(1) : floor;
    const Rect& area = object.area;
    if (!allowed.contains(area.corner()) || !allowed.contains(area.corner() + Point{area.w - 1, area.h - 1}))
        throw InputError(object.place, "it reaches outside the room", "move it, or make it smaller");
    if (kind == FlareObject::Kind::event) {
        const MapEvent event = made.event();
        check_object_event(event, floor, object.place);
        check_object_repeats(made, event);
    }
    if (kind == FlareObject::Kind::npc && !made.has("filename"))
        throw InputError(object.place, "it names no NPC",
                         "add the property filename, such as npcs/trader.txt");
    return made;
}

ObjectNeeds needs_of(const FlareObject& object) {
    ObjectNeeds needs;
    for (const auto& [key, value, line] : object.keys) {
        const std::vector<std::string> fields = fields_of(value);
        if (fields.empty()) continue;
        if (names_mod_file({key, value})) needs.files.push_back(fields.front());
        if (key == "category") needs.categories.push_back(value);
        for (std::size_t at = 0; key == "spawn" && at < fields.size(); at += 3)
            needs.categories.push_back(fields[at]);
    }
    const MapEvent event = object.event();
    for (const auto* items :
         {&event.requires_item, &event.requires_not_item, &event.reward_item, &event.remove_item})
        needs.items.insert(needs.items.end(), items->begin(), items->end());
    return needs;
}

}  // namespace crescendo
