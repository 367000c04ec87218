#include "playtest/replay.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "export/plain_export.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/hero_levels.hpp"
#include "live/floor_recipe.hpp"
#include "player/log.hpp"
#include "player/older_logs.hpp"

namespace crescendo {
namespace {

struct ReachedFloor : RebuiltFloor {
    const event::Floor* facts = nullptr;
};

std::string how_to_rebuild(const PlayLog& log, const event::Floor& floor) {
    return fmt::format("Crescendo {} rebuilds it exactly, with FLARE {} and the same mods",
                       release_of_recipe(floor.recipe), log.record.start().versions.flare);
}

RebuiltFloor floor_in_log(const PlayLog& log, const event::Floor& floor) {
    const event::RunStart& start = log.record.start();
    const auto refuse = [&](std::string_view why, const std::string& mend) {
        return InputError({log.path}, fmt::format("floor {} cannot be rebuilt: {}", floor.segment + 1, why),
                          mend);
    };
    const auto built = log.built_floors.find(floor.segment);
    if (built == log.built_floors.end() && floor.recipe.empty()) {
        throw refuse("the log does not store it",
                     fmt::format("if the log is from a bundle, use the tester's own copy; if it is from "
                                 "`playtest --exported`, generate the design with --seed {} in Crescendo {}",
                                 start.seed, start.versions.crescendo));
    }
    try {
        if (built == log.built_floors.end()) return floor_from_recipe(floor, start.seed);
        LoggedFloor stored = unpack_floor(built->second);
        if (!stored.files.contains(logged_map(stored.name, floor.segment)))
            throw std::invalid_argument("its map is missing");
        return {std::move(stored), floor.rooms};
    } catch (const std::exception& error) {
        if (built != log.built_floors.end()) throw refuse(error.what(), "use an undamaged copy of the log");
        throw refuse(error.what(), how_to_rebuild(log, floor));
    }
}

std::vector<ReachedFloor> reached_floors(const PlayLog& log, std::vector<std::string>& warnings) {
    std::vector<ReachedFloor> floors;
    std::vector<Fault> faults;
    for (const event::Floor& floor : log.record.floors()) {
        try {
            floors.push_back({floor_in_log(log, floor), &floor});
            if (floors.back().same_fights) continue;
            warnings.push_back(
                Fault{{log.path},
                      fmt::format("floor {} has the rooms that were played, but its fights differ",
                                  floor.segment + 1),
                      how_to_rebuild(log, floor)}
                    .text());
        } catch (const InputError& error) {
            faults.push_back(error.fault());
        }
    }
    if (floors.empty() && faults.empty())
        throw InputError({log.path}, "the log has no first floor", "name the log of a run that was played");
    if (floors.empty()) throw InputError(faults.front().place, faults.front().cause, faults.front().mend);
    for (Fault& fault : faults) {
        fault.cause += ", so the mod leaves it out";
        warnings.push_back(fault.text());
    }
    return floors;
}

/// A design with no floors, which has only what the mod's common files need. The first floor's game files are
/// written into `scratch`.
Design empty_design(const PlayLog& log, const std::vector<ReachedFloor>& floors, const fs::path& scratch) {
    const event::RunStart& start = log.record.start();
    Design design;
    design.name = start.design;
    design.title = one_line(start.title.empty() ? start.design : start.title);
    design.place = {log.path};
    design.fog = floors.back().stored.fog;
    const ModFiles& game_files = floors.front().stored.game_files;
    for (const auto& [path, bytes] : game_files) write_atomically(scratch / path, bytes);
    for (const ReachedFloor& floor : floors) {
        for (const std::string& mod : floor.stored.mods) {
            const std::string found = find_played_mod(mod, log.path, scratch);
            if (std::ranges::count(design.mods, found) == 0) design.mods.push_back(found);
        }
    }
    if (!game_files.contains(own_game_file)) return design;
    Sources sources;
    design.game =
        read_game({(scratch / own_game_file).generic_string(), game_files.at(own_game_file)}, sources);
    for (std::string& mod : design.game->mods) mod = find_played_mod(mod, log.path, scratch);
    return design;
}

/// Puts one mod's name in place of another's, in the paths of maps and in the names of statuses and enemies.
std::string with_mod_name(std::string text, const std::string& old, const std::string& name) {
    text = filled_in(std::move(text), "maps/" + old + '/', "maps/" + name + '/');
    for (std::size_t at = 0; (at = text.find(old + "_f", at)) != std::string::npos;) {
        const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_", at);
        const std::string word = text.substr(at, end - at);
        std::string renamed = name + word.substr(std::min(old.size(), word.size()));
        if (is_hash_proof(word)) renamed = hash_proof(renamed.substr(0, renamed.rfind('_')));
        text.replace(at, word.size(), renamed);
        at += renamed.size() + 1;
    }
    return text;
}

/// From the ids that our powers or items had in play to those that they have now, if the mods have changed.
MovedIds moves_since(const MovedIds& then, const MovedIds& now) {
    MovedIds moved;
    for (const auto& [id, old] : then) moved[old] = now.contains(id) ? now.at(id) : id;
    for (const auto& [id, present] : now) {
        if (!then.contains(id)) moved[id] = present;
    }
    std::erase_if(moved, [](const auto& move) { return move.first == move.second; });
    return moved;
}

ModFiles files_for_mod(const LoggedFloor& floor, const Game& game, const std::string& name) {
    const IdMoves moves{moves_since(floor.moves.powers, game.moves.powers),
                        moves_since(floor.moves.items, game.moves.items)};
    ModFiles files;
    for (const auto& [path, bytes] : floor.files) {
        files[listable(with_mod_name(path, floor.name, name))] =
            path.ends_with(".txt") ? with_moved_ids(path, with_mod_name(bytes, floor.name, name), moves)
                                   : bytes;
    }
    return files;
}

/// Has the stairs lead to the next floor that the mod has. If there is none, they end the dungeon.
void lead_stairs(std::string& map, const std::string& usual, const std::optional<std::string>& next,
                 const Game& game) {
    const std::string line = "intermap=" + usual;
    const std::size_t at = map.find(line);
    if (at == std::string::npos) return;
    map.replace(at, line.size(),
                next ? "intermap=" + *next
                     : fmt::format("set_status={}\nmsg={}", finished_status, game.messages.at("finish")));
    constexpr std::string_view stairs = "type=stairs";
    if (const std::size_t type = map.rfind(stairs, at); !next && type != std::string::npos)
        map.replace(type, stairs.size(), "type=finish");
}

WiredFloor described_floor(const ReachedFloor& floor, const std::string& path, const std::string& map) {
    WiredFloor built{.rooms = floor.rooms,
                     .corridor_length = floor.stored.corridor_length,
                     .teleporters = floor.stored.teleporters};
    built.stitched.maps = {read_map(parse_key_file(map, path), path)};
    const auto marks_arrival = [](const MapEvent& event) {
        return event.type == EventType::rest && !event.set_status.empty();
    };
    if (std::ranges::none_of(built.stitched.maps.front().events, marks_arrival))
        throw InputError({path}, "this map of the log is damaged", "use an undamaged copy of the log");
    for (RoomFacts& room : built.rooms) room.map = path;
    for (const std::string& name : floor.stored.room_names) built.segment.nodes.emplace_back().name = name;
    built.segment.nodes.resize(built.rooms.size());
    return built;
}

}  // namespace

std::string find_played_mod(const std::string& mod, const fs::path& log, const fs::path& scratch) {
    if (find_installation().folder_of(mod)) return mod;
    std::vector<fs::path> places = {fs::current_path()};
    for (fs::path above = fs::absolute(log).lexically_normal(); above.has_relative_path();)
        places.push_back(above = above.parent_path());
    places.push_back(scratch);
    for (const fs::path& place : places) {
        for (const char* inner : {"", "mods", "data/flare/mods"}) {
            std::error_code missing;
            if (fs::exists(place / inner / mod / "settings.txt", missing))
                return (place / inner / mod).generic_string();
        }
    }
    throw InputError({log.generic_string()},
                     fmt::format("the run was played with the mod \"{}\", which was not found", mod),
                     fmt::format("run this command in the folder that holds that mod, or put the mod in {}",
                                 own_mods_folders().front().generic_string()));
}

Replay rebuild_from_log(const fs::path& log_file, const DungeonOptions& options) {
    const PlayLog log = read_log(log_file);
    Dungeon dungeon;
    for (const Fault& flaw : log.flaws) dungeon.warnings.push_back(flaw.text());
    const std::vector<ReachedFloor> floors = reached_floors(log, dungeon.warnings);
    const TempFolder scratch;
    const Design design = empty_design(log, floors, scratch.path());
    for (const fs::path mod : design.mods) {
        if (mod.parent_path() != scratch / "mods") continue;
        dungeon.warnings.push_back(
            Fault{design.place,
                  fmt::format("the run was played with the mod \"{}\", which was not found",
                              mod.filename().generic_string()),
                  "install it in FLARE too, since these floors need it"}
                .text());
    }
    GameData game_data(design);
    const Game& game = game_data.game;
    if (const std::string& played = floors.front().stored.game; played != game.title) {
        throw InputError(design.place,
                         fmt::format("the run was played in {}, and this is {}", played, game.title),
                         "name that game's data with --data");
    }
    if (floors.back().facts->hero_level >= game.last_loot_level) deepen(game_data);

    ModFiles files;
    std::vector<Message> composed;
    const auto map_of = [&](int segment) { return logged_map(options.name, segment); };
    for (std::size_t i = 0; i < floors.size(); ++i) {
        const int segment = floors[i].facts->segment;
        files.merge(files_for_mod(floors[i].stored, game, options.name));
        std::ranges::copy(floors[i].stored.composed, std::back_inserter(composed));
        std::string& map = files.at(map_of(segment));
        const auto next =
            i + 1 < floors.size() ? std::optional(map_of(floors[i + 1].facts->segment)) : std::nullopt;
        lead_stairs(map, map_of(segment + 1), next, game);
        dungeon.floors.push_back(described_floor(floors[i], map_of(segment), map));
    }
    complete_export(design, game_data, options.name, spawn_events(dungeon), composed, files);
    return {std::move(game_data), std::move(dungeon), std::move(files)};
}

}  // namespace crescendo
