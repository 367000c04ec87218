#include "floor/mod/mod_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "combat/enemy_powers.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/paint/fog.hpp"
#include "flare/paint/theme.hpp"
#include "flare/paint/theme_art.hpp"
#include "floor/entrance_place.hpp"

namespace crescendo {
namespace {

/// The script with a message in place of each teleport. None if it has no teleport.
std::optional<std::string> without_teleports(const KeyFile& script, const std::string& message) {
    std::string text;
    bool changed = false;
    for (const KeySection& event : script) {
        if (!event.name.empty()) text += fmt::format("[{}]\n", event.name);
        for (const KeyLine& line : event.lines) {
            const bool teleports = is_teleport_key(line.key);
            text +=
                teleports ? fmt::format("msg={}\n", message) : fmt::format("{}={}\n", line.key, line.value);
            changed = changed || teleports;
        }
    }
    return changed ? std::optional(text) : std::nullopt;
}

bool is_inside_a_mod(const fs::path& path) {
    return !path.has_root_path() && *path.lexically_normal().begin() != "..";
}

/// Changes those of the game's powers that are unsafe on generated maps: a teleport does nothing, and a
/// summoned foe rises only on open ground. Not for a side dungeon, since it would change the campaign too.
void tame_powers(const GameData& game_data, ModFiles& files) {
    const EnemyPowers powers(game_data.mods);
    for (const auto& [path, script] : powers.scripts()) {
        const auto text = without_teleports(script, game_data.game.messages.at("no_way_out"));
        if (text && is_inside_a_mod(path)) files.try_emplace(path, *text);
    }
    // FLARE 1.15 would raise a walker on a pit or on furniture, and can then loop for ever in trying to push
    // it off. 1.14 would not, and there a second entry for a power wipes the first.
    if (!game_data.game.is_for({1, 15})) return;
    constexpr const char* summons = "powers/crescendo_summons.txt";
    files[summons] = "# The game's own powers that summon.\n";
    for (const int id : powers.summoning())
        files[summons] += fmt::format("\n[power]\nid={}\nmovement_type=ground\n", id);
    files["powers/powers.txt"] += fmt::format("INCLUDE {}\n", summons);
}

/// Puts the fixed quest under the design's title, after what the design and its floors say the hero seeks.
void add_quests(const Design& design, std::string& fixed) {
    std::string text = fmt::format("name={}\ncomplete_status={}\n\n", design.title, finished_status);
    const auto add = [&](const std::string& quest, const std::string& status) {
        if (quest.empty()) return;
        text += fmt::format("[quest]\nrequires_status={}\nrequires_not_status={}\nquest_text={}\n\n", status,
                            finished_status, quest);
    };
    add(design.story.quest, descending_status);
    for (int index = 0; const FloorStory& floor : design.story.floors)
        add(floor.quest, quest_status(index++));
    fixed.replace(0, fixed.find("[quest]"), text);
}

/// FLARE lets a second entry for an id change the first.
void add_key_names(const Story& story, const Game& game, ModFiles& files) {
    for (const auto& [id, name] : game.item_names) {
        const auto gives_it = [&, wanted = name](const FloorStory& floor) {
            return std::ranges::count(floor.keys, wanted) + std::ranges::count(floor.relics, wanted) > 0;
        };
        if (std::ranges::any_of(story.floors, gives_it))
            files["items/items.txt"] += fmt::format("\n[item]\nid={}\nname={}\n", id, name);
    }
}

}  // namespace

Message mod_description(const Design& design, const Game& game) {
    const Message about = design.description.empty()
                              ? game.say("mod_description", {design.title, game.title})
                              : game.say("mod_own_description", {design.title, design.description});
    return design.author.empty() ? about : game.say("mod_author", {about, design.author});
}

ModFiles common_mod_files(const Design& design, const GameData& game_data, const std::string& save_prefix,
                          std::vector<MapEvent> spawn) {
    const Game& game = game_data.game;
    ModFiles files;
    for (const fs::path& fixed : game.fixed_mods) {
        for (const std::string& name : files_under(fixed))
            files[name] = with_moved_ids(name, read_bytes(fixed / name), game.moves);
    }
    for (const auto& [name, text] : game_data.deep_files) {
        if (!files.try_emplace(name, text).second) files[name] += text.substr(text.find('\n'));
    }
    std::vector<std::string> needs;
    for (const std::string& mod : game_data.mod_names)
        needs.push_back(one_line(fs::path(mod).filename().generic_string()));
    files["settings.txt"] = fmt::format(
        "# This mod was made by "
        "Crescendo.\ndescription={}\nrequires={}\ngame={}\nversion={}\nengine_version_min={}\n",
        Translations().render(mod_description(design, game)), fmt::join(needs, ","), game.id, design.version,
        game.oldest_engine);
    add_quests(design, files[fixed_quest]);
    add_key_names(design.story, game, files);
    if (design.entrance) {
        join_campaign(design, game_data, spawn.front().other, files);
    } else {
        files[spawn_map] = write_map({.events = std::move(spawn)});
        tame_powers(game_data, files);
    }
    if (!save_prefix.empty()) {
        files.try_emplace("engine/misc.txt", "APPEND").first->second +=
            fmt::format("\nsave_prefix={}\n", save_prefix);
    }
    if (design.fog) {
        files["engine/misc.txt"] += fog_settings;
        for (const auto& [name, bytes] : fog_files(game_data.art_scale)) files[name] = bytes;
    }
    add_story_files(design, game_data, files);
    for (const SegmentDesign& segment : design.own_segments()) {
        for (const Theme* theme : segment.themes()) add_theme_files(design, game_data, *theme, files);
        add_theme_files(design, game_data, segment.tiles(), files);
    }
    return files;
}

void add_story_files(const Design& design, const GameData& game_data, ModFiles& files) {
    for (const auto& [symbol, room] : design.story.rooms) {
        for (const Book& book : room.books) files[book_path(book)] = book_text(book, game_data.game.book);
    }
    files.insert(game_data.packs.looks.begin(), game_data.packs.looks.end());
}

void add_theme_files(const Design& design, const GameData& game_data, const Theme& theme, ModFiles& files) {
    if (!files.contains(weather_path(theme))) files.merge(weather_files(theme, design.fog));
    const std::string path = tileset_path(theme);
    if (files.contains(path)) return;
    if (auto text = tileset_text(theme, game_data.mods)) files[path] = std::move(*text);
    if (!design.fog) return;
    const std::string padding = fog_padding(read_tileset(game_data.mods.read(theme.art->tilesets.front())));
    if (!padding.empty()) files.try_emplace(path, "APPEND\n").first->second += padding;
}

void add_to_trees(const GameData& game_data, const std::string& cells, ModFiles& files) {
    for (const std::string& tree : power_trees(game_data.mods))
        files.try_emplace(tree, "APPEND\n").first->second += cells;
}

void add_floor_files(const StitchedFloor& floor, ModFiles& files) {
    for (const MapFile& map : floor.maps) files[map.path] = write_map(map);
    files.insert(floor.people.begin(), floor.people.end());
    for (const FoeFile& foe : floor.foes)
        files[listable(fmt::format("enemies/{}.txt", foe.category))] = foe.text;
}

std::uint64_t digest(const ModFiles& files) {
    Seed hash;
    for (const auto& [path, text] : files) hash = hash.stream(path).stream(text);
    return hash.value();
}

std::string listable(const std::string& path) {
    for (const std::string folder : {"enemies", "quests"}) {
        if (!path.starts_with(folder + '/')) continue;
        return folder +
               filled_in(path.substr(folder.size()), folder, folder.substr(0, 1) + '-' + folder.substr(1));
    }
    return path;
}

}  // namespace crescendo
