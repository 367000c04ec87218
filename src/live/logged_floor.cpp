#include "live/logged_floor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "base/json.hpp"
#include "base/packed.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/hero_levels.hpp"
#include "floor/mod/mod_files.hpp"
#include "live/design_copy.hpp"
#include "player/log.hpp"

namespace crescendo {
namespace {

// The packed files are about_file, and those under these two folders.
constexpr const char* about_file = "floor.json";
constexpr std::string_view mod_folder = "mod/";
constexpr std::string_view game_folder = "game/";

bool has_key(const MapEvent& event, std::string_view key) {
    return std::ranges::count(event.other, key, &KeyLine::key) > 0;
}

/// Takes out what only an adaptive export or a side dungeon has, and ties the stairs to the next floor.
void make_plain(StitchedFloor& floor, const std::string& name, int segment, bool last) {
    MapFile& map = floor.maps.front();
    map.path = logged_map(name, segment);
    std::erase_if(map.events, [&](const MapEvent& event) {
        return event.type == EventType::way_back ||
               (event.type == EventType::tally && !has_key(event, "reward_xp"));
    });
    for (MapEvent& stairs : map.events) {
        if (stairs.type != EventType::stairs) continue;
        std::erase_if(stairs.other, [](const KeyLine& line) { return line.key == "script"; });
        stairs.teleport = last ? std::nullopt : std::optional(Teleport{logged_map(name, segment + 1)});
    }
    if (floor.own_statuses.empty()) return;
    // An adaptive export's floors share statuses, such as those of foes' deaths, so each must begin by
    // unsetting them.
    MapEvent anew{.type = EventType::memory, .activate = "on_load", .unset_status = floor.own_statuses};
    for (const MapEvent& event : map.events) {
        if (event.type == EventType::tally)
            std::ranges::copy(event.set_status, std::back_inserter(anew.unset_status));
    }
    anew.requires_not_status = anew.set_status = {hash_proof(fmt::format("{}_f{}_begun", name, segment + 1))};
    map.events.push_back(std::move(anew));
}

/// A hero who comes to the floor is raised to the level that it was built for.
void set_levelling(const Bestiary& bestiary, int level, MapFile& map) {
    std::erase_if(map.events, [](const MapEvent& event) {
        return event.activate == "on_load" && has_key(event, "requires_not_level") &&
               has_key(event, "reward_xp");
    });
    level = std::min(level, static_cast<int>(bestiary.experience.size()));
    if (level > 1) add_levelling(bestiary, level, map);
}

std::vector<std::string> folder_names(std::vector<std::string> mods) {
    for (std::string& mod : mods) mod = fs::path(mod).filename().generic_string();
    return mods;
}

/// A game file with what writing a mod needs. The designer's own file could hold paths.
ModFiles files_of_game(const Game& game) {
    std::string text;
    const auto add = [&](const char* key, const Json& value) {
        text += fmt::format("{} = {}\n", key, json_text(value));
    };
    // Every game has one shipped folder of fixed files. A second comes from a shipped base.
    if (std::ranges::count_if(game.fixed_mods, is_shipped) > 1) add("base", "installed");
    add("title", game.title);
    add("id", game.id);
    add("mods", folder_names(game.mods));
    add("weapon_damage", game.weapon_damage);
    add("oldest_engine", game.oldest_engine);
    if (!game.newest_engine.empty()) add("newest_engine", game.newest_engine);
    add("last_loot_level", game.last_loot_level);
    add("keys", game.keys);
    add("relics", game.relics);
    ModFiles files;
    for (const fs::path& fixed : game.fixed_mods) {
        if (is_shipped(fixed)) continue;
        for (const std::string& name : files_under(fixed)) files["fixed/" + name] = read_bytes(fixed / name);
    }
    if (!files.empty()) add("fixed_files", "fixed");
    files[own_game_file] = text;
    return files;
}

/// A mod's ids are chosen around those of the mods that it needs. These stand in for a mod that is missing.
ModFiles rules_of_own_mods(const GameData& game_data) {
    constexpr std::size_t largest = std::size_t{512} << 10;
    ModFiles files;
    std::size_t size = 0;
    for (const fs::path mod : game_data.mod_names) {
        for (const auto& [path, text] : mod.is_absolute() ? rule_files(mod) : ModFiles{}) {
            if (path.find('/') == std::string::npos ? path != "settings.txt" : path.starts_with("maps/"))
                continue;
            files[("mods" / mod.filename() / path).generic_string()] = text;
            size += text.size();
        }
    }
    return size > largest ? ModFiles{} : files;
}

/// A list of its text and then its parts.
Json message_json(const Message& message) {
    Json list = Json::array({message.text});
    for (const Message& part : message.parts) list.push_back(message_json(part));
    return list;
}

Message message_from(const Json& list) {
    const auto& items = list.get_ref<const Json::array_t&>();
    Message message(items.at(0).get<std::string>());
    for (const Json& part : std::span(items).subspan(1)) message.parts.push_back(message_from(part));
    return message;
}

}  // namespace

std::string logged_map(const std::string& name, int segment) {
    return export_path({name}, segment) + ".txt";
}

LoggedFloor logged_floor(const Design& design, const GameData& game_data, const std::string& name,
                         WiredFloor built, int segment, int hero_level) {
    make_plain(built.stitched, name, segment, segment + 1 == std::ssize(design.segments));
    set_levelling(game_data.bestiary, hero_level, built.stitched.maps.front());
    LoggedFloor floor{.name = name,
                      .composed = built.stitched.composed,
                      .corridor_length = built.corridor_length,
                      .teleporters = built.teleporters,
                      .moves = game_data.game.moves,
                      .fog = design.fog,
                      .mods = game_data.mod_names,
                      .game = game_data.game.title};
    add_floor_files(built.stitched, floor.files);
    add_story_files(design, game_data, floor.files);
    for (const Theme* theme : design.segments[segment].themes()) {
        const MapFile& map = built.stitched.maps.front();
        if (theme == &design.segments[segment].theme || tileset_path(*theme) == map.tileset)
            add_theme_files(design, game_data, *theme, floor.files);
    }
    add_theme_files(design, game_data, design.segments[segment].tiles(), floor.files);
    for (const Node& node : built.segment.nodes) floor.room_names.push_back(node.name);
    if (segment == 0) floor.game_files = rules_of_own_mods(game_data);
    if (segment == 0 && design.game) floor.game_files.merge(files_of_game(*design.game));
    return floor;
}

WiredFloor wire_without_plugin(const Design& design, const GameData& game_data, BuiltFloor floor) {
    // Only the plugin can send reserves and supplies. The other foes are the same without them.
    floor.order.paced = false;
    std::ranges::fill(floor.fights.reserves, Encounter{});
    const int index = floor.order.index;
    Wiring wiring =
        plain_wiring(design, game_data, {logged_mod_name}, index, index + 1 == std::ssize(design.segments));
    wiring.title = design.segments[index].reached_by(floor.order.planned.way).title;
    wiring.way_back.reset();
    return wire_floor(design, game_data, floor, wiring);
}

std::string pack_floor(const LoggedFloor& floor) {
    Json composed = Json::array();
    for (const Message& message : floor.composed) composed.push_back(message_json(message));
    const Json about = {{"name", floor.name},
                        {"composed", composed},
                        {"room_names", floor.room_names},
                        {"corridor_length", floor.corridor_length},
                        {"teleporters", floor.teleporters},
                        {"moved_powers", floor.moves.powers},
                        {"moved_items", floor.moves.items},
                        {"fog", floor.fog},
                        {"mods", folder_names(floor.mods)},
                        {"game", floor.game}};
    PackedFiles files = {{about_file, json_text(about)}};
    for (const auto& [path, bytes] : floor.files) files[std::string(mod_folder) + path] = bytes;
    for (const auto& [path, bytes] : floor.game_files) files[std::string(game_folder) + path] = bytes;
    std::string packed = pack_files(files);
    // The rest of the line is for the floor's rooms.
    if (packed.size() > max_log_line_bytes / 4 * 3) packed.clear();
    return packed;
}

std::string pack_live_floor(const Design& design, const GameData& game_data, const BuiltFloor& floor) {
    return pack_floor(logged_floor(design, game_data, logged_mod_name,
                                   wire_without_plugin(design, game_data, floor), floor.order.index,
                                   floor.order.hero.level));
}

LoggedFloor unpack_floor(std::string_view packed) try {
    PackedFiles files = unpack_files(packed);
    const Json about = parse_json(files[about_file]);
    LoggedFloor floor{.name = about.at("name"),
                      .room_names = about.at("room_names"),
                      .corridor_length = about.at("corridor_length"),
                      .teleporters = about.at("teleporters"),
                      .moves = {about.at("moved_powers"), about.at("moved_items")},
                      .fog = about.at("fog"),
                      .mods = folder_names(about.at("mods")),
                      .game = about.at("game")};
    if (floor.name.empty()) throw std::invalid_argument("it has no name");
    for (const Json& message : about.at("composed")) floor.composed.push_back(message_from(message));
    for (const auto& [path, bytes] : files) {
        if (path.starts_with(mod_folder)) floor.files[path.substr(mod_folder.size())] = bytes;
        if (path.starts_with(game_folder)) floor.game_files[path.substr(game_folder.size())] = bytes;
    }
    return floor;
} catch (const Json::exception& error) {
    throw std::invalid_argument(json_problem(error));
}

}  // namespace crescendo
