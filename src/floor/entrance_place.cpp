#include "floor/entrance_place.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// In cells. A hero who came back beside the entrance would walk into it again by mistake.
constexpr int way_back_distance = 2;
constexpr const char* seen_status = "crescendo_seen";

bool teleports_on_touch(const MapEvent& event) {
    return event.teleport && event.activate == "on_trigger";
}

/// Where a hero can stand once the map's doors are open, without being taken elsewhere.
Grid<char> open_ground(const MapFile& map) {
    Grid<char> open(map.collision.width(), map.collision.height());
    for_each_cell(open.bounds(), [&](Point p) { open[p] = char{map.collision[p] == walkable}; });
    for (const MapEvent& event : map.events) {
        for (const TileEdit& edit : event.mapmod) {
            if (edit.layer == Layer::collision && edit.tile == walkable && open.contains(edit.at))
                open[edit.at] = 1;
        }
    }
    for (const MapEvent& event : map.events) {
        if (teleports_on_touch(event)) open.fill(event.location, 0);
    }
    return open;
}

/// Those that can be walked to from `starts`, the nearest first.
std::vector<Point> cells_reached(Grid<char> open, const std::vector<Point>& starts) {
    std::vector<Point> reached;
    const auto enter = [&](Point p) {
        if (open.at_or(p, 0) == 0) return;
        open[p] = 0;
        reached.push_back(p);
    };
    std::ranges::for_each(starts, enter);
    for (std::size_t next = 0; next < reached.size();) {
        const Point from = reached[next++];
        for (const Side side : all_sides) enter(from + step(side));
    }
    return reached;
}

/// The map's own start or, if it has none, the ground beside its ways out.
std::vector<Point> arrival_cells(const MapFile& map, const Grid<char>& open) {
    if (open.at_or(map.hero_pos, 0) != 0) return {map.hero_pos};
    std::vector<Point> cells;
    for (const MapEvent& event : map.events) {
        if (event.teleport) for_each_cell(event.location.grown(1), [&](Point p) { cells.push_back(p); });
    }
    return cells;
}

[[noreturn]] void refuse(const Entrance& entrance, std::string_view cause, std::string mend) {
    throw InputError(
        entrance.place,
        fmt::format("the entrance at {},{} of {} {}", entrance.at.x, entrance.at.y, entrance.map, cause),
        std::move(mend));
}

void require_vacant(const Entrance& entrance, const KeyFile& file, const MapFile& map) {
    for (const KeySection& section : file) {
        if (section.name == "npc" && Fields(section.get("location")).point() == entrance.at)
            refuse(entrance, fmt::format("is where {} stands", section.get("filename")), "move it aside");
    }
    for (const MapEvent& event : map.events) {
        if (event.hotspot.contains(entrance.at) ||
            (teleports_on_touch(event) && event.location.contains(entrance.at)))
            refuse(entrance, fmt::format("covers the event at line {} of that map", event.line),
                   "move it aside");
    }
    if (map.hero_pos == entrance.at) refuse(entrance, "is where heroes arrive", "move it aside");
}

}  // namespace

WayBack way_back_from(const Entrance& entrance, const ModStack& campaign) {
    if (campaign.locate(entrance.map).empty()) {
        throw InputError(entrance.place, fmt::format("the game has no map {}", entrance.map),
                         suggest(entrance.map, campaign.list("maps")));
    }
    const KeyFile file = campaign.read(entrance.map);
    const MapFile map = read_map(file, entrance.map);
    if (!map.collision.contains(entrance.at)) {
        refuse(entrance, "is off the map",
               fmt::format("the map is {} by {} cells", map.collision.width(), map.collision.height()));
    }
    require_vacant(entrance, file, map);

    Grid<char> open = open_ground(map);
    const std::vector<Point> starts = arrival_cells(map, open);
    const std::vector<Point> before = cells_reached(open, starts);
    const auto distance = [&](Point p) {
        return std::abs(p.x - entrance.at.x) + std::abs(p.y - entrance.at.y);
    };
    if (std::ranges::count(before, entrance.at) == 0 || map.collision[entrance.at] != walkable) {
        const Point nearest = before.empty() ? map.hero_pos : std::ranges::min(before, {}, distance);
        refuse(entrance,
               map.collision[entrance.at] == walkable ? "cannot be walked to" : "is not on open ground",
               fmt::format("the nearest cell that a hero can reach is {},{}", nearest.x, nearest.y));
    }
    open[entrance.at] = 0;
    const std::vector<Point> after = cells_reached(open, starts);
    if (after.size() + 1 < before.size()) {
        refuse(entrance,
               fmt::format("blocks the only way to {} other cells", before.size() - after.size() - 1),
               "move it to where a hero can walk round it");
    }
    const auto back = std::ranges::find_if(
        after, [&](Point p) { return distance(p) == way_back_distance && map.collision[p] == walkable; });
    if (back == after.end())
        refuse(entrance, "has no ground near it to come back to", "move it into the open");
    return {{entrance.map, *back}, map.title};
}

std::optional<WayBack> way_back_of(const Design& design, const GameData& game_data) {
    return design.entrance ? std::optional(way_back_from(*design.entrance, game_data.mods)) : std::nullopt;
}

std::vector<Fault> check_way_to(const Entrance& entrance, const ModStack& campaign) {
    std::vector<std::string> found = {spawn_map};
    for (std::size_t next = 0; next < found.size(); ++next) {
        const std::string path = found[next];
        for (const KeySection& section : campaign.read_optional(path)) {
            const std::string teleport = section.get("intermap");
            Fields fields(teleport);
            const std::string map(fields.text());
            if (map == entrance.map && !fields.done() && fields.point() == entrance.at)
                refuse(entrance, "is where heroes arrive from " + path, "move it aside");
            if (!map.empty() && std::ranges::count(found, map) == 0) found.push_back(map);
        }
    }
    if (std::ranges::count(found, entrance.map) > 0) return {};
    return {{entrance.place,
             fmt::format("no map's teleport leads from the campaign's start to {}", entrance.map),
             "choose another map, unless a person or a script takes heroes there"}};
}

void join_campaign(const Design& design, const GameData& game_data, const std::vector<KeyLine>& entering,
                   ModFiles& files) {
    std::erase_if(files, [&](const auto& file) {
        const auto& [path, text] = file;
        const bool adds_own =
            text.starts_with("APPEND") && (path.starts_with("items/") || path.starts_with("powers/"));
        // The wider log only shows the campaign's messages better too.
        return path != "settings.txt" && path != "menus/hudlog.txt" && !adds_own &&
               !game_data.mods.locate(path).empty();
    });
    files[finds_file] = "# A side dungeon has no items that a hero would keep.\n";
    const Game& game = game_data.game;
    const Entrance& entrance = *design.entrance;
    const std::string invitation =
        !entrance.quest.empty()
            ? entrance.quest
            : game_data.language.render(
                  game.say("invitation", {design.title, way_back_from(entrance, game_data.mods).title}));
    files["quests/crescendo_quest.txt"] =
        files[fixed_quest] +
        fmt::format("\n[quest]\nrequires_status={}\nrequires_not_status={}\nquest_text={}\n", seen_status,
                    descending_status, invitation);
    files.erase(fixed_quest);
    const Rect cell = {entrance.at.x, entrance.at.y, 1, 1};
    MapEvent way_in{.type = EventType::stairs,
                    .location = cell,
                    .hotspot = cell,
                    .tooltip = design.title,
                    .other = entering};
    way_in.other.insert(way_in.other.end(),
                        {{"soundfx", game.sounds.at("pad")}, {"show_on_minimap", "true"}});
    const MapEvent telling{.type = EventType::story,
                           .activate = "on_load",
                           .requires_not_status = {seen_status},
                           .set_status = {seen_status},
                           .other = {{"msg", invitation}}};
    files[entrance.map] = write_appended({way_in, glow_event(entrance.at, game.moves.power(rune_power)),
                                          glow_event(entrance.at, game.moves.power(portal_power)), telling});
}

}  // namespace crescendo
