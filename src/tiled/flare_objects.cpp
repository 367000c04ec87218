#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "space/geometry.hpp"
#include "tiled/tiled_map.hpp"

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

std::vector<std::string> words_of(std::string_view text) {
    const std::vector<std::string_view> words = split(text, ' ');
    return {words.begin(), words.end()};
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
    for (const Point cell : FlareObject{.keys = {line}, .place = place}.cells_of(line.key)) {
        if (floor.grown(1).contains(cell)) continue;
        throw InputError(place, fmt::format("its {} names {}, outside the room", line.key, cell_text(cell)),
                         "count cells from the corner of this map, as Tiled does");
    }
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
void check_object_repeats(const FlareObject& object) {
    if (object.happens_once()) return;
    const MapEvent event = object.event();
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
            place, fmt::format("its mapmod at {} could shut a way or breach a wall", cell_text(edit.at)),
            "only clear collision inside the room, and leave gates to the mission's locks");
    }
    if (event.teleport && !is_one_of(event.activate, "on_trigger on_interact")) {
        throw InputError(place, "its intramap could fetch the hero from another room",
                         "set activate to on_trigger or on_interact");
    }
}

/// Throws InputError if it cannot pass into a map. `floor` is the room's, in the file's cells.
FlareObject read_flare_object(const TiledObject& object, const Rect& floor) {
    using enum FlareObject::Kind;
    const FlareObject::Kind kind = object.role == "event" ? event : object.role == "npc" ? npc : enemy;
    FlareObject made{kind, object.area, {}, object.place};
    for (const KeyLine& line : object.keys) {
        const KeyLine plain{line.key, std::string(trim(one_line(line.value)))};
        check_object_key(plain, kind, floor, object.place);
        if (!plain.value.empty()) made.keys.push_back(plain);
    }
    // An event may lie in the walls, as a sign on one does.
    const Rect allowed = kind == event ? floor.grown(1) : floor;
    if (made.area.empty() || space::clipped(made.area, allowed) != made.area)
        throw InputError(object.place, "it reaches outside the room", "move it, or make it smaller");
    if (kind == event) {
        check_object_event(made.event(), floor, object.place);
        check_object_repeats(made);
    }
    if (kind == npc && !made.has("filename"))
        throw InputError(object.place, "it names no NPC",
                         "add the property filename, such as npcs/trader.txt");
    return made;
}

}  // namespace

std::vector<FlareObject> read_flare_objects(TiledMap& map, const Rect& floor) {
    std::vector<FlareObject> objects;
    for (const TiledObject& object : map.objects) {
        if (object.role.empty() || object.keys.empty()) continue;
        const std::string it = "the object at " + cell_text(object.area.corner());
        if (!is_one_of(object.role, "event npc enemy")) {
            map.warn(object.place, it + " is a marker, so its properties are not used",
                     "for one of FLARE's own, give it the class event, npc, or enemy with a category");
            continue;
        }
        try {
            objects.push_back(read_flare_object(object, floor).moved(Point{} - floor.corner()));
            if (object.cells.empty()) continue;
            map.warn(object.place, it + " gets the whole rectangle round its shape",
                     "draw it as rectangles along the grid, which are all that FLARE has");
        } catch (const InputError& error) {
            map.warn(error.fault().place, it + " is not used: " + error.fault().cause, error.fault().mend);
        }
    }
    return objects;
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
