#include "dungeon/mod_files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <set>

#include "base/text.hpp"
#include "dungeon/side_mod.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/paint/fog.hpp"
#include "flare/paint/theme_art.hpp"
#include "flare/paint/weather.hpp"

namespace crescendo {
namespace {

/// Lists the files that we wrote, so that a person's own are never replaced with them.
constexpr const char* manifest_name = "crescendo_files.txt";

fs::path plain_path(const fs::path& folder) {
    const fs::path path = fs::weakly_canonical(fs::absolute(folder));
    return path.has_filename() ? path : path.parent_path();
}

std::vector<std::string> files_under(const fs::path& folder) {
    std::vector<std::string> names;
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
        if (!entry.is_directory() || entry.is_symlink())
            names.push_back(entry.path().lexically_relative(folder));
    }
    std::ranges::sort(names);
    return names;
}

void put_in_place(const fs::path& draft, const fs::path& folder, const fs::path& bin) {
    if (!fs::exists(folder)) return fs::rename(draft, folder);
    if (renameat2(AT_FDCWD, draft.c_str(), AT_FDCWD, folder.c_str(), RENAME_EXCHANGE) == 0) return;
    // Some file systems cannot exchange.
    fs::rename(folder, bin);
    fs::rename(draft, folder);
}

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
                          MapEvent spawn) {
    const Game& game = game_data.game;
    ModFiles files;
    for (const fs::path& fixed : game.fixed_mods) {
        for (const std::string& name : files_under(fixed)) files[name] = read_bytes(fixed / name);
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
        join_campaign(design, game_data, spawn.other, files);
    } else {
        files[spawn_map] = write_map({.events = {std::move(spawn)}});
    }
    if (!save_prefix.empty()) {
        files.try_emplace("engine/misc.txt", "APPEND").first->second +=
            fmt::format("\nsave_prefix={}\n", save_prefix);
    }
    if (design.fog) {
        files["engine/misc.txt"] += fog_settings;
        for (const auto& [name, bytes] : fog_files(game_data.art_scale)) files[name] = bytes;
    }
    for (const auto& [symbol, room] : design.story.rooms) {
        for (const Book& book : room.books) files[book_path(book)] = book_text(book, game.book);
        if (room.npc) files[npc_path(*room.npc)] = npc_text(*room.npc);
    }
    for (const SegmentDesign& segment : design.own_segments()) {
        if (!files.contains(weather_path(segment.theme)))
            files.merge(weather_files(segment.theme, design.fog));
        const std::string path = tileset_path(segment.theme);
        if (files.contains(path)) continue;
        if (auto text = tileset_text(segment.theme, game_data.mods)) files[path] = std::move(*text);
        if (!design.fog) continue;
        const std::string padding =
            fog_padding(read_tileset(game_data.mods.read(segment.theme.art->tilesets.front())));
        if (!padding.empty()) files.try_emplace(path, "APPEND\n").first->second += padding;
    }
    return files;
}

void add_floor_files(const StitchedFloor& floor, ModFiles& files) {
    for (const MapFile& map : floor.maps) files[map.path] = write_map(map);
    for (const FoeFile& foe : floor.foes) files[fmt::format("enemies/{}.txt", foe.category)] = foe.text;
}

std::uint64_t digest(const ModFiles& files) {
    Seed hash;
    for (const auto& [path, text] : files) hash = hash.stream(path).stream(text);
    return hash.value();
}

void complete_export(const Design& design, const GameData& game_data, const std::string& name, MapEvent spawn,
                     const std::vector<Message>& composed, ModFiles& files) {
    // A hero saved in other maps of the same names would stand in rock, under fog of the wrong size.
    const std::string prefix = design.entrance ? "" : fmt::format("crescendo_{}_{:08x}", name, digest(files) >> 32);
    files.merge(common_mod_files(design, game_data, prefix, std::move(spawn)));
    if (!game_data.game.newest_engine.empty())
        files["settings.txt"] += fmt::format("engine_version_max={}\n", game_data.game.newest_engine);
    add_translations(game_data, composed, files);
}

ModFiles exported_mod(const Design& design, const GameData& game_data, const Dungeon& dungeon,
                      const std::string& name) {
    ModFiles files;
    std::vector<Message> composed;
    const auto add = [&](const StitchedFloor& floor) {
        add_floor_files(floor, files);
        std::ranges::copy(floor.composed, std::back_inserter(composed));
    };
    for (const BuiltFloor& floor : dungeon.floors) add(floor.stitched);
    std::ranges::for_each(dungeon.others, add);
    const MapFile& first = dungeon.floors.front().stitched.maps.front();
    complete_export(design, game_data, name, {.activate = "on_load", .teleport = Teleport{first.path, first.hero_pos}},
                    composed, files);
    // FLARE lets a second entry for an id change the first.
    for (const auto& [id, title] : dungeon.renamed)
        files["items/items.txt"] += fmt::format("\n[item]\nid={}\nname={}\n", id, title);
    return files;
}

std::string mod_name(const fs::path& folder) {
    constexpr std::size_t longest = 60;
    std::string name = lower(plain_path(folder).filename().string()).substr(0, longest);
    std::ranges::replace_if(name, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, '_');
    return name;
}

void require_replaceable(const fs::path& folder) {
    const Place place{folder.string()};
    if (folder.empty()) throw InputError({"--out"}, "no folder is named", "give one, like --out my_dungeon");
    std::error_code missing;
    if (!fs::exists(folder, missing)) return;
    if (!fs::is_directory(folder)) throw InputError(place, "this is a file", "name a new folder");
    if (fs::is_empty(folder)) return;
    if (!fs::is_regular_file(folder / manifest_name)) {
        throw InputError(place, "this folder was not written by Crescendo, so it will not be replaced",
                         "name a new or empty folder");
    }
    const std::string manifest = read_text(folder / manifest_name);
    const std::vector<std::string_view> lines = split(manifest, '\n');
    const std::set<std::string_view> ours(lines.begin(), lines.end());
    for (const std::string& name : files_under(folder)) {
        if (name == manifest_name || ours.contains(name)) continue;
        throw InputError(place,
                         fmt::format("it holds {}, which Crescendo did not write and would lose", name),
                         "move that out, or name a new folder");
    }
}

void write_mod(const fs::path& folder, const ModFiles& files) {
    require_replaceable(folder);
    const fs::path place = plain_path(folder);
    std::error_code refused;
    fs::create_directories(place.parent_path(), refused);
    if (refused)
        throw InputError({folder.string()}, "it cannot be made: " + refused.message(), "name another folder");
    const TempFolder scratch(place.parent_path());
    std::string manifest = "# Crescendo wrote these files, and replaces them when it writes here again.\n";
    for (const auto& [name, text] : files) {
        write_atomically(scratch / "new" / name, text);
        manifest += name + '\n';
    }
    write_atomically(scratch / "new" / manifest_name, manifest);
    put_in_place(scratch / "new", place, scratch / "old");
}

std::vector<MapFile> read_mod_maps(const fs::path& folder) {
    const ModStack mod({folder});
    if (mod.locate(spawn_map).empty()) {
        throw InputError({folder.string()}, "this folder has no maps/spawn.txt",
                         "name a mod that `generate` wrote");
    }
    std::vector<MapFile> maps;
    std::vector<std::string> found = {spawn_map};
    for (std::size_t i = 0; i < found.size(); ++i) {
        const MapFile& map = maps.emplace_back(read_map(mod.read(found[i]), found[i]));
        for (const MapEvent& event : map.events) {
            const std::string next = event.teleport ? event.teleport->map : "";
            if (next.empty() || std::ranges::count(found, next) > 0) continue;
            if (mod.locate(next).empty()) {
                throw InputError({(folder / map.path).string(), event.line},
                                 fmt::format("this event leads to {}, which the mod lacks", next),
                                 "generate the mod again");
            }
            found.push_back(next);
        }
    }
    for (const std::string& name : files_under(folder / "maps")) {
        const std::string path = "maps/" + name;
        if (path.ends_with(".txt") && !path.starts_with("maps/parallax/") &&
            std::ranges::count(found, path) == 0)
            maps.push_back(read_map(mod.read(path), path));
    }
    maps.erase(maps.begin());
    return maps;
}

}  // namespace crescendo
