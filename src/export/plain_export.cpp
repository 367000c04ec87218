#include "export/plain_export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "export/title_screen.hpp"
#include "flare/events/status_script.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/new_hero.hpp"
#include "floor/boons.hpp"

namespace crescendo {
namespace {

std::string floors_start(const std::string& name) {
    return fmt::format("maps/{}/floor_", name);
}

MapEvent going_to(const WiredFloor& floor, const std::vector<KeyLine>& of_class) {
    const MapFile& map = floor.stitched.maps.front();
    return {.activate = "on_load", .teleport = Teleport{map.path, map.hero_pos}, .other = of_class};
}

/// The status that a hero has once they have come to the floor.
std::string reached_status(const WiredFloor& floor) {
    const std::vector<MapEvent>& events = floor.stitched.maps.front().events;
    return std::ranges::find(events, EventType::rest, &MapEvent::type)->set_status.front();
}

/// Those that the floors' events and foes set for one floor alone. They are read from the files, which are
/// all that a log has of its floors.
std::set<std::string> floor_statuses(const ModFiles& floors) {
    std::set<std::string> statuses;
    for (const auto& [path, text] : floors) {
        for (const std::string_view line : split(text, '\n')) {
            if (!line.starts_with("set_status=") && !line.starts_with("defeat_status=")) continue;
            for (const std::string_view status : split(line.substr(line.find('=') + 1), ',')) {
                if (is_hash_proof(status)) statuses.emplace(status);
            }
        }
    }
    return statuses;
}

/// Makes an export bring back a hero whom anything has taken to a map that is not its own. `files` must hold
/// all its maps. Not for a side dungeon, which a hero may leave, and enter again by its entrance.
void add_recall(const GameData& game_data, ModFiles& files) {
    constexpr const char* arrival_path = "scripts/crescendo_arrival.txt";
    Script recall("recall");
    ScriptEvent forgetting = {{"unset_status", away_status}};
    for (auto& [path, text] : files) {
        if (!path.starts_with("maps/") || path.starts_with("maps/parallax/") || path == spawn_map) continue;
        const std::string left = fmt::format("crescendo_left_{:012x}", Seed().stream(path).value() >> 16);
        text += write_events(
            {{.type = EventType::memory, .activate = "on_load", .other = {{"script", arrival_path}}},
             {.type = EventType::memory, .activate = "on_mapexit", .set_status = {away_status, left}}});
        recall.add({{"requires_status", left}, {"intermap", path}});
        forgetting.push_back({"unset_status", left});
    }
    Script arrival("arrival");
    arrival.add(forgetting);
    files[arrival_path] = arrival.text();
    files[recall_script] = recall.text();
    add_to_trees(game_data, recall_cell(game_data.game.moves), files);
}

/// FLARE translates only whole texts, so those that were put together get entries of their own.
void add_translations(const Design& design, const GameData& game_data, const std::vector<Message>& messages,
                      ModFiles& files) {
    const ModStack mods = game_data.all_mods();
    const Message description = mod_description(design, game_data.game);
    for (const std::string& code : translated_languages(mods)) {
        const Translations language(mods, code);
        const std::string entries = write_translations(messages, language);
        if (!entries.empty()) files[translations_path(code)] += entries;
        const std::string about = language.render(description);
        if (about == Translations().render(description)) continue;
        // FLARE ends this text at a comma or a semicolon, so a low quotation mark stands in for them.
        files["settings.txt"] += fmt::format("description_locale={},{}\n", code,
                                             filled_in(filled_in(about, ",", "\u201a"), ";", "\u201a"));
    }
}

}  // namespace

void complete_export(const Design& design, const GameData& game_data, const std::string& name,
                     std::vector<MapEvent> spawn, const std::vector<Message>& composed, ModFiles& files) {
    const std::string prefix = design.entrance ? "" : hash_proof("crescendo_" + name);
    files.merge(common_mod_files(design, game_data, prefix, std::move(spawn)));
    if (!game_data.game.newest_engine.empty())
        files["settings.txt"] += fmt::format("engine_version_max={}\n", game_data.game.newest_engine);
    if (design.rewards.boons > 0) add_to_trees(game_data, boon_cells(game_data.packs), files);
    if (!design.entrance) {
        add_recall(game_data, files);
        add_title_screen(design, game_data, files);
    }
    add_translations(design, game_data, composed, files);
}

std::vector<MapEvent> spawn_events(const Dungeon& dungeon) {
    std::vector<MapEvent> beginning, resuming;
    const auto add = [&](const std::vector<WiredFloor>& floors, const std::vector<KeyLine>& of_class) {
        MapEvent& first = beginning.emplace_back(going_to(floors.front(), of_class));
        // FLARE runs them from the last to the first, and the last teleport wins.
        for (std::size_t floor = floors.size() - 1; floor > 0; --floor) {
            first.requires_not_status.push_back(reached_status(floors[floor]));
            resuming.emplace_back(going_to(floors[floor], of_class)).requires_status = {
                reached_status(floors[floor])};
        }
    };
    // The first class's floors also serve any class that another mod adds.
    std::vector<KeyLine> no_other;
    for (const auto& [name, floors] : dungeon.class_floors) no_other.push_back({"requires_not_class", name});
    add(dungeon.floors, no_other);
    for (const auto& [name, floors] : dungeon.class_floors) add(floors, {{"requires_class", name}});
    beginning.insert(beginning.end(), resuming.begin(), resuming.end());
    return beginning;
}

Dungeon for_every_class(const GameData& game_data, DungeonOptions options,
                        const std::function<Dungeon(const DungeonOptions&)>& build) {
    Dungeon dungeon = build(options);
    const std::vector<std::string> classes = hero_classes(game_data.mods);
    for (std::size_t index = 1; index < classes.size(); ++index) {
        options.hero_class = classes[index];
        Dungeon other = build(options);
        dungeon.class_floors[options.hero_class] = std::move(other.floors);
        std::ranges::move(other.others, std::back_inserter(dungeon.others));
    }
    return dungeon;
}

ModFiles exported_mod(const Design& design, const GameData& game_data, const Dungeon& dungeon,
                      const std::string& name) {
    ModFiles files;
    std::vector<Message> composed;
    const auto add = [&](const StitchedFloor& floor) {
        add_floor_files(floor, files);
        std::ranges::copy(floor.composed, std::back_inserter(composed));
    };
    for (const WiredFloor& floor : dungeon.floors) add(floor.stitched);
    for (const auto& [hero_class, floors] : dungeon.class_floors) {
        for (const WiredFloor& floor : floors) add(floor.stitched);
    }
    std::ranges::for_each(dungeon.others, add);
    complete_export(design, game_data, name, spawn_events(dungeon), composed, files);
    // FLARE lets a second entry for an id change the first.
    for (const auto& [id, title] : dungeon.renamed)
        files["items/items.txt"] += fmt::format("\n[item]\nid={}\nname={}\n", id, title);
    return files;
}

std::string make_replacing(const Game& game, const std::string& name, ModFiles& files) {
    ModFiles floors = files;
    std::erase_if(floors, [&](const auto& file) {
        return !file.first.starts_with(floors_start(name)) && !file.first.starts_with("enemies/");
    });
    std::string ending = fmt::format("_{:06x}", digest(floors) >> 40);
    for (auto& [path, text] : std::exchange(files, {}))
        files[with_ending(path, name, ending)] = with_ending(std::move(text), name, ending);

    // It stands first, so FLARE runs it after the events that ask how far the hero came.
    std::string clearing = "[event]\nlocation=0,0,1,1\nactivate=on_load\n";
    for (const std::string& status : floor_statuses(floors))
        clearing += fmt::format("unset_status={}\n", status);
    for (const auto& [key, title] : game.item_names) clearing += fmt::format("remove_item={}:99\n", key);
    std::string& spawn = files.at(spawn_map);
    spawn.insert(spawn.find("[event]"), clearing + '\n');
    return ending;
}

std::string with_ending(std::string text, const std::string& name, const std::string& ending) {
    const std::string start = floors_start(name);
    for (std::size_t at = text.find(start); at != std::string::npos; at = text.find(start, at)) {
        at = text.find_first_of(".\n", at);
        if (at != std::string::npos && text.compare(at, 4, ".txt") == 0) text.insert(at, ending);
    }
    return text;
}

}  // namespace crescendo
