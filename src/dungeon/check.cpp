#include "dungeon/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "curve/curve_file.hpp"
#include "dungeon/entrance_place.hpp"
#include "dungeon/mod_check.hpp"
#include "dungeon/mod_files.hpp"
#include "dungeon/mod_warnings.hpp"
#include "flare/files/installation.hpp"
#include "flare/files/mod_order.hpp"
#include "mission/dot/dot.hpp"
#include "mission/grammar/dead_rules.hpp"
#include "player/style.hpp"
#include "search/reach.hpp"

namespace crescendo {
namespace {

void append_faults(std::vector<Fault>& to, const std::vector<Fault>& more) {
    to.insert(to.end(), more.begin(), more.end());
}

std::string kind_of_file(const SourceFile& file) {
    const std::string extension = lower(fs::path(file.path).extension().string());
    if (extension == ".grammar") return "grammar";
    if (extension == ".shapes") return "shape";
    if (extension == ".json") return "styles";
    if (extension == ".dot" || extension == ".gv") return "mission";
    if (extension == ".tmx" || file.text.find("[layer]") != std::string::npos) return "room";
    if (extension != ".toml") return "curve";
    const Toml keys = Toml::parse(file);
    if (keys.find("tileset")) return "theme";
    if (keys.find("general")) return "model";
    if (keys.find("pack") || keys.find("modifier") || keys.find("boss") || keys.find("elites") ||
        keys.find("bosses"))
        return "pack";
    if (keys.find("base") || keys.find("fixture") || keys.find("weapon_damage")) return "game";
    return keys.find("segment") || keys.find("grammar") || keys.find("curves") ? "design" : "curve";
}

void check_design(const SourceFile& file, Sources& sources, Findings& findings) {
    Design design = read_design(file, sources);
    // A later round begins at a checkpoint, which the first does not.
    if (design.endless) design = read_design(file, sources, {.floors = 2 * design.round_floors});
    const GameData game_data = load_game_data(design);
    findings.warnings = design_warnings(design);
    if (design.entrance) append_faults(findings.warnings, check_way_to(*design.entrance, game_data.mods));
    const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(1));
    exported_mod(design, game_data, dungeon, "dungeon");
    append_faults(findings.warnings, mod_warnings(design, game_data, dungeon.floors));
    for (const BuiltFloor& floor : dungeon.floors) {
        for (const std::string& warning : floor.warnings)
            findings.warnings.push_back({design.place, warning});
    }
}

/// What the installed game lacks is only a warning here, since a design's mods may have it.
std::vector<Fault> room_warnings(const SourceFile& file) {
    Design design;
    TiledRoom& room = design.rooms[file.path] = read_tiled_room(file);
    try {
        if (!room.objects.empty()) load_game_data(design);
    } catch (const InputError& error) {
        room.warnings.push_back(error.fault());
    }
    return room.warnings;
}

void check_file(const SourceFile& file, Sources& sources, Findings& findings) {
    const std::string& kind = findings.kind;
    if (kind == "design") check_design(file, sources, findings);
    if (kind == "curve") read_target(file, sources);
    if (kind == "grammar") findings.warnings = find_dead_rules(read_grammar(file));
    if (kind == "shape") read_shapes(file);
    if (kind == "model") std::ignore = DamageModel(file);
    if (kind == "game") mods_to_load(read_game(file, sources), {});
    if (kind == "pack") read_packs({file});
    if (kind == "styles") parse_style_model(file);
    if (kind == "room") findings.warnings = room_warnings(file);
    if (kind == "mission") findings.warnings = read_mission_dot(file).warnings;
    if (kind == "theme") {
        const Theme written = read_theme(file);
        if (!written.fallback.empty()) sources.load("theme", written.fallback, written.place);
        const Theme theme = read_usable_theme(file, sources);
        if (theme.place.file != file.path) {
            findings.warnings.push_back(
                {file.at(),
                 fmt::format(
                     "the game has no {}, so the theme \"{}\" stands in and this one's tiles are not checked",
                     own_tileset(written), theme.name),
                 "use --data with a FLARE that has it"});
        }
        const Game game = installed_game();
        check_fixture_names(theme, game);
        tileset_text(theme, find_installation().mods(game.mods_with(theme.mods)));
    }
}

void check_whatever(const std::string& path, Findings& findings) {
    std::error_code missing;
    if (fs::is_directory(path, missing)) {
        findings.kind = "mod";
        findings.faults = check_mod(path);
        return;
    }
    Sources sources;
    std::vector<std::string> shipped;
    for (const char* kind : {"design", "curve", "grammar", "theme", "room", "shape", "game", "pack"}) {
        const std::vector<std::string> names = shipped_names(kind);
        shipped.insert(shipped.end(), names.begin(), names.end());
        if (fs::exists(path, missing) || std::ranges::count(names, path) == 0) continue;
        findings.kind = kind;
        return check_file(sources.load(kind, path, {"PATH"}), sources, findings);
    }
    if (!fs::exists(path, missing) && path.find_first_of("./") == std::string::npos) {
        throw InputError({path}, "there is no such file, and nothing shipped has that name",
                         suggest(path, shipped));
    }
    const SourceFile file{path, read_text(path)};
    findings.kind = kind_of_file(file);
    check_file(file, sources, findings);
}

}  // namespace

std::vector<Fault> design_warnings(const Design& design) {
    std::vector<Fault> warnings = design.warnings;
    append_faults(warnings, find_dead_rules(design.grammar, design.specs()));
    for (const auto& [name, target] : design.curves)
        append_faults(warnings,
                      find_unreachable({design.grammar, design.specs(), target}, design.search, name));
    return warnings;
}

Findings check_path(const std::string& path) {
    Findings findings;
    try {
        check_whatever(path, findings);
    } catch (const InputError& error) {
        findings.unreadable = true;
        findings.faults = {error.fault()};
    }
    return findings;
}

}  // namespace crescendo
