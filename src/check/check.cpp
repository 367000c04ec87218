#include "check/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "base/encoding.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "check/mod_check.hpp"
#include "curve/curve_file.hpp"
#include "export/plain_export.hpp"
#include "flare/files/installation.hpp"
#include "flare/files/mod_order.hpp"
#include "floor/entrance_place.hpp"
#include "floor/imported.hpp"
#include "floor/requests/requests.hpp"
#include "mission/grammar/dead_rules.hpp"
#include "player/style.hpp"
#include "search/reach.hpp"
#include "tiled/kept_map.hpp"
#include "tiled/tiled_room.hpp"

namespace crescendo {
namespace {

std::string kind_of_file(const SourceFile& file) {
    const std::string extension = lower(fs::path(file.path).extension().generic_string());
    if (extension == ".grammar") return "grammar";
    if (extension == ".shapes") return "shape";
    const bool is_map = extension == ".tmx" || extension == ".tmj" || extension == ".json";
    if (is_map && file.text.find(fmt::format("\"{}\"", kept_mark)) != std::string::npos) return "floor";
    const bool is_tiled_json = file.text.find("\"tilewidth\"") != std::string::npos;
    if (extension == ".json") return is_tiled_json ? "room" : "styles";
    if (extension == ".dot" || extension == ".gv") return "mission";
    // The reader of rooms says what to do with a tileset or a template.
    if (std::ranges::count(split(".tmx .tmj .xml .tsx .tsj .tx .tj", ' '), extension) > 0 ||
        file.text.find("[layer]") != std::string::npos)
        return "room";
    if (extension != ".toml") return "curve";
    const Toml keys = Toml::parse(file);
    if (keys.find("segment") || keys.find("grammar") || keys.find("curves")) return "design";
    if (keys.find("tileset")) return "theme";
    if (keys.find("general")) return "model";
    if (keys.find("pack") || keys.find("modifier") || keys.find("boss") || keys.find("elites") ||
        keys.find("bosses"))
        return "pack";
    if (keys.find("base") || keys.find("fixture") || keys.find("weapon_damage")) return "game";
    return "curve";
}

/// With what its kept floors were made from, since the grammar still serves to make them anew.
std::vector<SegmentSpec> unkept_specs(const Design& design) {
    std::vector<SegmentSpec> specs;
    for (const SegmentDesign& segment : design.own_segments())
        specs.push_back(segment.unkept_spec.value_or(segment.spec));
    return specs;
}

void check_design(const SourceFile& file, Sources& sources, Findings& findings) {
    Design design = read_design(file, sources);
    // A later round begins at a checkpoint, which the first does not.
    if (design.endless) design = read_design(file, sources, {.floors = 2 * design.round_floors});
    const GameData game_data = load_game_data(design);
    findings.warnings = design_warnings(design);
    if (design.entrance) append_faults(findings.warnings, check_way_to(*design.entrance, game_data.mods));
    const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(design.seed));
    exported_mod(design, game_data, dungeon, "dungeon");
    append_faults(findings.warnings, dungeon_warnings(design, game_data, dungeon));
    append_faults(findings.warnings, limits_in_reach(design, dungeon.plan));
    const OtherRuns others = try_other_runs(design, game_data, dungeon);
    append_faults(findings.warnings, others.warnings);
    findings.faults = others.faults;
    findings.unreadable = !others.faults.empty();
}

/// The designs in a file's folder that use it. Only they can tell what it may name, and what of it is used.
std::vector<Design> designs_using(const SourceFile& file) {
    std::error_code ignored;
    std::set<fs::path> paths;
    for (const auto& entry : fs::directory_iterator(fs::absolute(file.path).parent_path(), ignored)) {
        if (entry.path().extension() == ".toml" && entry.is_regular_file(ignored)) paths.insert(entry.path());
    }
    std::vector<Design> designs;
    for (const fs::path& path : paths) {
        Sources sources;
        try {
            const SourceFile other = {path.generic_string(), read_text(path)};
            if (kind_of_file(other) != "design") continue;
            Design design = read_design(other, sources);
            const auto is_it = [&](const auto& entry) {
                return fs::equivalent(entry.second.path, file.path, ignored);
            };
            if (std::ranges::any_of(sources.snapshot(), is_it)) designs.push_back(std::move(design));
        } catch (const InputError&) {
            // That is for the design's own check to report.
        }
    }
    return designs;
}

/// The game with the mods of a design that uses the file, or else as it is installed.
std::pair<Design, GameData> setting_for(std::vector<Design> users) {
    Sources sources;
    Design design = users.empty() ? load_design({}, sources) : std::move(users.front());
    GameData game_data = load_game_data(design);
    design.warnings.clear();
    design.rooms.clear();
    return {std::move(design), std::move(game_data)};
}

/// Builds it as `generate` would.
Dungeon check_imported(Imported imported, const GameData& game_data, const SourceFile& file,
                       Findings& findings) {
    findings.warnings = imported.design.warnings;
    append_faults(findings.warnings, missing_tiles(imported.design.rooms, game_data.mods));
    const Seed seed(imported.design.seed);
    Dungeon dungeon = build_imported(std::move(imported), game_data, {}, seed);
    for (const WiredFloor& floor : dungeon.floors)
        append_faults(findings.warnings, floor_warnings(floor, file.at()));
    return dungeon;
}

void check_graph(const SourceFile& file, Findings& findings) {
    const auto [design, game_data] = setting_for({});
    const Dungeon dungeon = check_imported(import_graph(design, game_data, file), game_data, file, findings);
    exported_mod(design, game_data, dungeon, "dungeon");
}

void check_room(const SourceFile& file, Findings& findings) {
    const auto [design, game_data] = setting_for(designs_using(file));
    check_imported(import_lone_room(design, game_data, file), game_data, file, findings);
}

/// As part of the design beside it that has it, or else as a design's only floor.
void check_kept_floor(const SourceFile& file, Sources& sources, Findings& findings) {
    if (const std::vector<Design> users = designs_using(file); !users.empty()) {
        const std::string& path = users.front().place.file;
        return check_design({path, read_text(path)}, sources, findings);
    }
    const std::string text =
        fmt::format("grammar = 'paper'\ncurves.flat.formula = '0.4'\nsegment = [{{ kept = {} }}]\n",
                    json_text(fs::path(file.path).filename().generic_string()));
    const Design design = read_design({file.path, text}, sources);
    const GameData game_data = load_game_data(design);
    build_dungeon(design, game_data, {}, Seed(design.seed));
    findings.warnings = design.warnings;
    append_faults(findings.warnings, missing_tiles(*design.segments.front().kept, game_data.mods));
}

std::vector<Fault> check_packs_file(const SourceFile& file) {
    const PackBook book = read_packs({file});
    const auto [design, game_data] = setting_for(designs_using(file));
    check_packs(book, game_data.bestiary);
    return pack_warnings(book, design, game_data);
}

std::vector<Fault> grammar_warnings(const SourceFile& file) {
    std::vector<Fault> warnings = find_dead_rules(read_grammar(file));
    if (warnings.empty()) return warnings;
    for (const Design& design : designs_using(file)) {
        const std::vector<Fault> dead = find_dead_rules(design.grammar, unkept_specs(design));
        std::erase_if(warnings, [&](const Fault& warning) {
            return std::ranges::none_of(
                dead, [&](const Fault& other) { return other.place.line == warning.place.line; });
        });
    }
    return warnings;
}

void check_file(const SourceFile& file, Sources& sources, Findings& findings) {
    const std::string& kind = findings.kind;
    if (kind == "design") check_design(file, sources, findings);
    if (kind == "curve") findings.warnings = read_target(file, sources).warnings;
    if (kind == "grammar") findings.warnings = grammar_warnings(file);
    if (kind == "shape") read_shapes(file);
    if (kind == "model") std::ignore = DamageModel(file);
    if (kind == "game") mods_to_load(read_game(file, sources), {});
    if (kind == "pack") findings.warnings = check_packs_file(file);
    if (kind == "styles") parse_style_model(file);
    if (kind == "room") check_room(file, findings);
    if (kind == "floor") check_kept_floor(file, sources, findings);
    if (kind == "mission") check_graph(file, findings);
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
    // Those of a design's other files, and of a graph, are there already.
    if (findings.kind != "design") append_faults(findings.warnings, encoding_warnings(sources));
    if (const auto warning = encoding_warning(file); warning && findings.kind != "mission")
        findings.warnings.push_back(*warning);
}

}  // namespace

std::vector<Fault> design_warnings(const Design& design) {
    std::vector<Fault> warnings = design.warnings;
    const std::vector<SegmentSpec> specs = unkept_specs(design);
    append_faults(warnings, find_dead_rules(design.grammar, specs));
    for (const NamedCurve& curve : design.curves) {
        // Ties move the rooms, so only a plan can tell what those miss.
        if (curve.target.ties.empty())
            append_faults(warnings,
                          find_unreachable({design.grammar, specs, curve.target}, design.search, curve.name));
    }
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
