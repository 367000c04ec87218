#include "floor/mod/mod_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/paint/fog.hpp"
#include "flare/paint/theme_art.hpp"
#include "flare/paint/weather.hpp"
#include "floor/mod/recall.hpp"
#include "floor/mod/side_mod.hpp"
#include "floor/mod/tame_powers.hpp"

namespace crescendo {
namespace {

/// FLARE translates only whole texts, so those that were put together get entries of their own.
void add_translations(const GameData& game_data, const std::vector<Message>& messages, ModFiles& files) {
    const ModStack mods = game_data.all_mods();
    for (const std::string& language : translated_languages(mods)) {
        const std::string entries = write_translations(messages, Translations(mods, language));
        if (!entries.empty()) files[translations_path(language)] += entries;
    }
}

}  // namespace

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
        needs.push_back(one_line(fs::path(mod).filename().string()));
    files["settings.txt"] =
        fmt::format("description={}\nrequires={}\ngame={}\nversion=1.0\nengine_version_min={}\n",
                    Translations().render(game.say("mod_description", {design.title, game.title})),
                    fmt::join(needs, ","), game.id, game.oldest_engine);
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
    for (const SegmentDesign& segment : design.own_segments())
        add_theme_files(design, game_data, segment.theme, files);
    return files;
}

void add_story_files(const Design& design, const GameData& game_data, ModFiles& files) {
    for (const auto& [symbol, room] : design.story.rooms) {
        for (const Book& book : room.books) files[book_path(book)] = book_text(book, game_data.game.book);
        if (room.npc) files[npc_path(*room.npc)] = npc_text(*room.npc);
    }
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

void add_floor_files(const StitchedFloor& floor, ModFiles& files) {
    for (const MapFile& map : floor.maps) files[map.path] = write_map(map);
    for (const FoeFile& foe : floor.foes)
        files[listable(fmt::format("enemies/{}.txt", foe.category))] = foe.text;
}

std::uint64_t digest(const ModFiles& files) {
    Seed hash;
    for (const auto& [path, text] : files) hash = hash.stream(path).stream(text);
    return hash.value();
}

void complete_export(const Design& design, const GameData& game_data, const std::string& name,
                     std::vector<MapEvent> spawn, const std::vector<Message>& composed, ModFiles& files) {
    const std::string prefix = design.entrance ? "" : hash_proof("crescendo_" + name);
    files.merge(common_mod_files(design, game_data, prefix, std::move(spawn)));
    if (!game_data.game.newest_engine.empty())
        files["settings.txt"] += fmt::format("engine_version_max={}\n", game_data.game.newest_engine);
    if (!design.entrance) add_recall(game_data, files);
    add_translations(game_data, composed, files);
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
