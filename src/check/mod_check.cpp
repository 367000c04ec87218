#include "check/mod_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/check/map_check.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/entrance_place.hpp"
#include "floor/mod/mod_folder.hpp"

namespace crescendo {
namespace {

/// A zip leaves out the list of the files that we wrote.
bool is_generated(const fs::path& folder) {
    const fs::path settings = folder / "settings.txt";
    if (fs::is_regular_file(settings) && read_text(settings).find("made by Crescendo") != std::string::npos)
        return true;
    return fs::exists(folder / "crescendo_files.txt") ||
           last_value(ModStack({folder}).read_optional("engine/misc.txt"), "save_prefix")
               .starts_with("crescendo_");
}

/// The events that the mod adds to maps of the campaign, with no more of those maps.
std::vector<MapFile> appended_maps(const fs::path& folder) {
    std::vector<MapFile> maps;
    for (const std::string& path : ModStack({folder}).list("maps")) {
        const std::string text = read_text(folder / path);
        if (text.starts_with("APPEND"))
            maps.push_back(read_map(parse_key_file(text, (folder / path).generic_string()), path));
    }
    return maps;
}

void check_entrances(const fs::path& folder, const MapFile& added, std::vector<Fault>& faults) {
    const std::string needed = last_value(ModStack({folder}).read("settings.txt"), "requires");
    std::vector<std::string> names;
    for (const std::string_view name : split(needed, ',')) names.emplace_back(name);
    const ModStack campaign = find_installation().mods(names);
    for (const MapEvent& event : added.events) {
        if (event.type != EventType::stairs) continue;
        const Entrance entrance{
            .map = added.path, .at = event.location.corner(), .place = {added.path, event.line}};
        try {
            way_back_from(entrance, campaign);
            check_way_to(entrance, campaign);
        } catch (const InputError& error) {
            faults.push_back(error.fault());
        }
    }
}

/// Follows the scripts by which a steered mod chooses floors, and checks each floor that they can lead to.
class SteeredCheck {
public:
    explicit SteeredCheck(const fs::path& folder) : mod_({folder}), item_names_(read_item_names(mod_)) {}

    void follow_events(const MapFile& map) {
        for (const MapEvent& event : map.events) {
            for (const KeyLine& line : event.other) {
                if (line.key == "script" && is_new(line, map.path)) follow_script(line.value);
            }
        }
    }

    std::vector<Fault> faults() {
        while (!waiting_.empty()) {
            const std::string path = std::move(waiting_.back());
            waiting_.pop_back();
            const MapFile map = read_map(mod_.read(path), path);
            std::ranges::copy(check_maps({&map, 1}, item_names_), std::back_inserter(faults_));
            follow_events(map);
        }
        return faults_;
    }

private:
    bool is_new(const KeyLine& line, const std::string& asker) {
        if (!seen_.insert(line.value).second) return false;
        if (!mod_.locate(line.value).empty()) return true;
        // A designer's own event may name a file of the game's.
        if (asker.starts_with("scripts/") || line.value.find(".checkpoint.") != std::string::npos)
            faults_.push_back({{asker, line.line},
                               fmt::format("this leads to {}, which the mod lacks", line.value),
                               "generate the mod again"});
        return false;
    }

    void follow_script(const std::string& path) {
        for (const KeySection& event : mod_.read(path)) {
            for (const KeyLine& line : event.lines) {
                if (line.key == "script" && is_new(line, path)) follow_script(line.value);
                if (line.key == "intermap" && is_new(line, path)) waiting_.push_back(line.value);
            }
        }
    }

    ModStack mod_;
    ItemNames item_names_;
    std::set<std::string> seen_;
    std::vector<std::string> waiting_;  ///< Maps.
    std::vector<Fault> faults_;
};

/// Each class has a first floor of its own. The other ways from maps/spawn.txt ask for a status.
std::vector<Fault> check_plain_maps(const fs::path& folder) {
    const std::vector<MapFile> maps = read_mod_maps(folder);
    const ModStack mod({folder});
    std::set<std::string> first_floors;
    for (const MapEvent& event : read_map(mod.read(spawn_map), spawn_map).events) {
        if (event.teleport && event.requires_status.empty()) first_floors.insert(event.teleport->map);
    }
    return check_maps(maps, read_item_names(mod),
                      static_cast<int>(std::min(first_floors.size(), maps.size())));
}

}  // namespace

std::vector<MapFile> read_mod_maps(const fs::path& folder) {
    const ModStack mod({folder});
    if (mod.locate(spawn_map).empty()) {
        throw InputError({folder.generic_string()}, "this folder has no maps/spawn.txt",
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
                throw InputError({(folder / map.path).generic_string(), event.line},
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

std::vector<Fault> check_mod(const fs::path& folder) {
    if (!is_generated(folder)) {
        throw InputError(
            {folder.generic_string()}, "this is not a generated mod, so it has no dungeon to check",
            "to check a mod of your own, name its folder in a design's `mods`, and check that design");
    }
    const ModStack mod({folder});
    std::vector<MapFile> ways_in = appended_maps(folder);
    std::vector<Fault> faults;
    for (const MapFile& added : ways_in) check_entrances(folder, added, faults);
    if (!mod.locate(spawn_map).empty()) ways_in = {read_map(mod.read(spawn_map), spawn_map)};
    const auto runs_script = [](const MapEvent& event) {
        return std::ranges::count(event.other, "script", &KeyLine::key) > 0;
    };
    const bool is_steered = std::ranges::any_of(
        ways_in, [&](const MapFile& map) { return std::ranges::any_of(map.events, runs_script); });
    SteeredCheck steered(folder);
    for (const MapFile& map : ways_in) steered.follow_events(map);
    std::ranges::copy(is_steered ? steered.faults() : check_plain_maps(folder), std::back_inserter(faults));
    for (Fault& fault : faults) fault.place.file = (folder / fault.place.file).generic_string();
    return faults;
}

}  // namespace crescendo
