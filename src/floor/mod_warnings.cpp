#include "floor/mod_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "flare/files/mod_order.hpp"
#include "flare/files/new_hero.hpp"
#include "flare/paint/kept_floor.hpp"
#include "tiled/tiled_room.hpp"

namespace crescendo {
namespace {

/// In the folders whose .txt files FLARE parses. A mod's notes and credits can be saved in any way.
void add_misread_files(const fs::path& mod, std::vector<Fault>& warnings) {
    std::set<fs::path> files = {mod / "settings.txt"};
    for (const char* folder : {"animations", "books", "cutscenes", "enemies", "engine", "items", "loot",
                               "maps", "menus", "npcs", "powers", "quests", "scripts", "tilesetdefs"}) {
        std::error_code missing;
        for (const auto& entry : fs::recursive_directory_iterator(
                 mod / folder, fs::directory_options::skip_permission_denied, missing)) {
            if (entry.path().extension() == ".txt") files.insert(entry.path());
        }
    }
    for (const fs::path& file : files) {
        if (std::error_code missing; !fs::is_regular_file(file, missing)) continue;
        try {
            if (auto fault = misreading(read_bytes(file), file.generic_string()))
                warnings.push_back(std::move(*fault));
        } catch (const InputError&) {
            // Too large or closed to us: whatever needs the file says so.
        }
    }
}

/// The person's own FLARE lays such a copy over the installed mod, but Crescendo's games have a home of their
/// own.
void add_unused_copy(const std::string& mod, const fs::path& used, std::vector<Fault>& warnings) {
    const fs::path own = own_mods_folders().front() / mod;
    std::error_code missing;
    if (fs::path(mod).has_parent_path() || !fs::is_directory(own, missing) ||
        fs::equivalent(own, used, missing))
        return;
    warnings.push_back({{own.generic_string()},
                        fmt::format("this copy is not used, since {} has its name", used.generic_string()),
                        "to use its files, give it another name and put that in the design's `mods`"});
}

void add_left_out(const GameData& game_data, const fs::path& mod, std::vector<Fault>& warnings) {
    for (const auto& [species, why, fault] : game_data.bestiary.left_out) {
        if (why == LeftOut::Why::no_foe) continue;
        const bool in_mod =
            fs::exists(mod / species.file) || fault.place.file.starts_with((mod / "").generic_string());
        if (!in_mod) continue;
        std::erase_if(warnings,
                      [&fault = fault](const Fault& other) { return other.text() == fault.text(); });
        warnings.push_back(
            {fault.place, fmt::format("{} is left out: {}", species.file, fault.cause), fault.mend});
    }
}

std::optional<Fault> unused_enemies(const Design& design, const GameData& game_data, const fs::path& mod,
                                    const std::set<const Species*>& placed) {
    std::vector<const Species*> own;
    for (const Species& one : game_data.bestiary.species) {
        // One that the mod only changes is met where the game's would be.
        if (fs::exists(mod / one.file) && game_data.mods.copies(one.file).size() == 1) own.push_back(&one);
    }
    if (own.empty() || std::ranges::any_of(own, [&](const Species* one) { return placed.contains(one); }))
        return std::nullopt;
    const Species& example = *own.front();
    return Fault{
        design.place,
        fmt::format("none of the enemies of the mod \"{}\" appears, such as {} (level {})",
                    mod.filename().generic_string(), example.name, example.level),
        fmt::format(
            "ask for it with `foes {0}` on a terminal of the grammar, or \"{0}\" among a theme's `foes`",
            example.categories.empty() ? fs::path(example.file).stem().generic_string()
                                       : example.categories.front())};
}

}  // namespace

std::vector<Fault> mod_warnings(const GameData& game_data) {
    const Installation installed = find_installation();
    std::vector<Fault> warnings;
    for (const std::string& mod : game_data.mod_names) {
        const fs::path folder = installed.folder_of(mod).value_or(mod);
        add_unused_copy(mod, folder, warnings);
        if (!fs::path(mod).has_parent_path() && std::ranges::count(game_data.game.mods, mod) > 0) continue;
        std::ranges::move(unknown_settings(folder), std::back_inserter(warnings));
        add_misread_files(folder, warnings);
        add_left_out(game_data, folder, warnings);
        std::ranges::move(translation_warnings(ModStack({folder})), std::back_inserter(warnings));
    }
    constexpr const char* gameplay = "engine/gameplay.txt";
    try {
        const std::string enabled =
            lower(last_value(game_data.mods.read_optional(gameplay), "enable_playgame"));
        if (enabled != "1" && enabled != "true" && enabled != "yes") {
            const fs::path file = game_data.mods.locate(gameplay);
            warnings.push_back({{file.empty() ? gameplay : file.generic_string()},
                                "FLARE's Play Game is turned off",
                                "write enable_playgame=true"});
        }
        first_look(game_data.mods);
        hero_class(game_data.mods, "");
    } catch (const InputError& error) {
        warnings.push_back(error.fault());
    }
    return warnings;
}

std::vector<Fault> mod_warnings(const Design& design, const GameData& game_data,
                                std::span<const WiredFloor> floors) {
    std::vector<Fault> warnings = mod_warnings(game_data);
    std::ranges::copy(missing_tiles(design.rooms, game_data.mods), std::back_inserter(warnings));
    for (const SegmentDesign& segment : design.own_segments()) {
        if (segment.kept)
            std::ranges::copy(missing_tiles(*segment.kept, game_data.mods), std::back_inserter(warnings));
    }
    std::set<const Species*> placed;
    for (const WiredFloor& floor : floors) {
        for (const Encounter& encounter : floor.encounters) {
            for (const Combatant& foe : encounter.foes) placed.insert(foe.species);
        }
    }
    for (const std::string& mod : design.mods) {
        if (std::ranges::count(game_data.game.mods, mod) > 0) continue;
        const fs::path folder = find_installation().folder_of(mod).value_or(mod);
        if (auto unused = unused_enemies(design, game_data, folder, placed))
            warnings.push_back(std::move(*unused));
    }
    return warnings;
}

}  // namespace crescendo
