#include "design/design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/install.hpp"
#include "base/text.hpp"
#include "curve/curve_file.hpp"
#include "design/kept_segment.hpp"
#include "design/tables.hpp"
#include "design/ties.hpp"
#include "flare/paint/kept_floor.hpp"
#include "flare/paint/tiled_rooms.hpp"
#include "mission/grammar/variants.hpp"

namespace crescendo {
namespace {

constexpr int design_format = 1;

/// The file that a key names, or the shipped one.
SourceFile load_named(const Toml& table, const std::string& key, const std::string& kind,
                      const std::string& shipped, Sources& sources) {
    const auto value = table.find(key);
    return sources.load(kind, value ? value->text() : shipped, value ? value->place() : table.place());
}

void read_curves(const Toml& keys, const DesignRequest& request, Sources& sources, Design& design) {
    const Toml curves = keys["curves"];
    for (const Toml& value : curves.entries())
        design.curves.push_back({value.key(), read_target(value, sources)});
    if (design.curves.empty()) curves.fail("the design allows no curve", "add one, like rising = \"rising\"");
    design.start = design.curves.front().name;
    if (const auto start = keys.find("start")) {
        design.start = start->text();
        design.curve(design.start, start->place());
    }
    if (request.curve.empty()) return;

    design.start = request.curve;
    std::vector<std::string> names = design.curve_names();
    if (std::ranges::count(names, request.curve) > 0) return;
    const std::vector<std::string> shipped = shipped_names("curve");
    std::error_code missing;
    if (request.curve.find_first_of("./") == std::string::npos && !fs::exists(request.curve, missing) &&
        std::ranges::count(shipped, request.curve) == 0) {
        std::ranges::copy_if(shipped, std::back_inserter(names),
                             [&](const std::string& name) { return std::ranges::count(names, name) == 0; });
        throw InputError({"--curve"}, fmt::format("there is no curve named \"{}\"", request.curve),
                         suggest(request.curve, names));
    }
    const SourceFile& file = sources.load("curve", request.curve, {"--curve"});
    design.start = fs::path(file.path).stem().generic_string();
    if (std::ranges::count(names, design.start) > 0)
        design.start = fs::path(file.path).filename().generic_string();
    design.curves.push_back({design.start, read_target(file, sources)});
}

/// `spec` says whether it is the first or the last.
SegmentSpec read_spec(const Toml& table, const Grammar& grammar, SegmentSpec spec) {
    const Toml phrase = table["mission"];
    spec.phrase = parse_phrase(phrase.text(), grammar, phrase.place());
    spec.place = phrase.place();
    if (const auto rooms = table.find("rooms")) {
        const auto [least, most] = rooms->integer_range(1, max_segment_rooms);
        spec.rooms = {least, most};
    }
    if (const auto recipe = table.find("recipe"))
        spec.recipe = find_recipe(grammar, recipe->text(), recipe->place());
    return spec;
}

/// Sets the segment's spec, and its kept floor if it has one.
void read_mission(const Toml& table, Sources& sources, Grammar& grammar, SegmentDesign& segment) {
    if (const std::optional<Toml> kept = table.find("kept")) {
        try {
            const SegmentSpec spec = read_spec(table, grammar, segment.spec);
            check_spec(grammar, spec);
            segment.unkept_spec = spec;
        } catch (const InputError&) {
            // A kept floor outlasts what it was made from.
        }
        read_kept_segment(*kept, sources, grammar, segment);
    } else {
        segment.spec = read_spec(table, grammar, segment.spec);
    }
    segment.fewest_rooms = check_spec(grammar, segment.spec);
}

std::vector<Pin> read_pins(const Toml& table, const Grammar& grammar) {
    std::vector<std::string> symbols;
    for (std::size_t i = safe_family_count; i < grammar.families.size(); ++i) {
        symbols.push_back(grammar.families[i].terminal->symbol);
    }
    std::vector<Pin> pins;
    for (const Toml& pin : table.items_of("pins")) {
        pin.allow_only({"room", "symbol", "difficulty"});
        pins.push_back({pin["room"].integer(1, max_segment_rooms) - 1, symbols[pin["symbol"].choice(symbols)],
                        pin["difficulty"].number(0, 1), pin.place()});
    }
    return pins;
}

std::string numbered_title(std::size_t segment) {
    return fmt::format("Floor {}", segment + 1);
}

/// A theme's files in the mod are named for it, so two themes must not share a name.
Theme named_apart(Theme theme, const std::map<std::string, Theme>& others) {
    const std::string own = theme.name;
    const auto clashes = [&](const auto& other) {
        return other.second.name == theme.name && other.second.place.file != theme.place.file;
    };
    for (int copy = 2; std::ranges::any_of(others, clashes); ++copy)
        theme.name = fmt::format("{}_{}", own, copy);
    return theme;
}

/// Reads each theme once.
class ThemeShelf {
public:
    ThemeShelf(Sources& sources, Design& design) : sources_(sources), design_(design) {}

    const Theme& take(const SourceFile& file, const Place& asker) {
        if (themes_.contains(file.path)) return themes_.at(file.path);
        Theme theme = read_usable_theme(file, sources_, design_.game);
        if (theme.place.file != file.path && !is_shipped(asker.file)) {
            design_.warnings.push_back(
                {asker,
                 fmt::format("the game lacks the art of the theme \"{}\", so \"{}\" stands in",
                             read_theme(file).name, theme.name),
                 "choose another theme, or use --data with a FLARE that has it"});
        }
        if (design_.fog) theme.backdrop = {};  // Fog ends at the map's edge.
        return themes_.emplace(file.path, named_apart(theme, themes_)).first->second;
    }

private:
    Sources& sources_;
    Design& design_;
    std::map<std::string, Theme> themes_;
};

/// Those of the design's `[look]` that the segment names. One whose art the game lacks is left out.
std::vector<FloorLook> read_looks(const Toml& keys, const Toml& segment, Sources& sources,
                                  const Design& design, ThemeShelf& themes) {
    const std::vector<Toml> tables = keys.find("look") ? keys["look"].entries() : std::vector<Toml>{};
    std::vector<std::string> names;
    for (const Toml& table : tables) names.push_back(table.key());
    std::vector<FloorLook> looks;
    for (const Toml& name : segment.items_of("looks")) {
        if (design.stairs.empty())
            name.fail("only a floor that is chosen by its stairs has `looks`", "add two [[stairs]] tables");
        const Toml& table = tables[name.choice(names)];
        table.allow_only({"title", "theme", "floors"});
        const SourceFile file = load_named(table, "theme", "theme", table.key(), sources);
        const Theme& theme = themes.take(file, table.place());
        if (theme.place.file != file.path) continue;
        looks.push_back(
            {table.key(), one_line(table.text_or("title", table.key())), read_lines(table, "floors"), theme});
    }
    return looks;
}

int read_last_room(const Toml& name, const SegmentDesign& segment, const Grammar& grammar) {
    if (segment.spec.last)
        name.fail("the last floor has no room with stairs", "end its `mission` with that terminal instead");
    std::vector<std::string> symbols;
    for (const Family& family : std::span(grammar.families).subspan(safe_family_count))
        symbols.push_back(family.terminal->symbol);
    return safe_family_count + name.choice(symbols);
}

void read_segments(const Toml& keys, const DesignRequest& request, Sources& sources, Design& design) {
    const std::vector<Toml> tables = keys["segment"].items();
    if (tables.empty() || tables.size() > max_segments) {
        keys["segment"].fail(fmt::format("the design has {} segments", tables.size()),
                             fmt::format("give it from 1 to {}", max_segments));
    }
    ThemeShelf themes(sources, design);
    int fewest_rooms = 0;
    for (const Toml& table : tables) {
        table.allow_only({"title", "mission", "rooms",       "recipe", "theme", "natural",  "switch",
                          "trace", "pins",    "story",       "boss",   "quest", "keys",     "relics",
                          "npc",   "stock",   "stock_table", "kept",   "looks", "last_room"});
        const std::size_t index = design.segments.size();
        SegmentDesign segment{.title = one_line(table.text_or("title", numbered_title(index))),
                              .may_switch = table.flag_or("switch", true),
                              .story = read_lines(table, "story")};
        if (const auto boss = table.find("boss"))
            std::tie(segment.boss, segment.boss_place) = std::pair(one_line(boss->text()), boss->place());
        segment.spec = {.first = index == 0, .last = index + 1 == tables.size() && !design.endless};
        read_mission(table, sources, design.grammar, segment);
        segment.pins = read_pins(table, design.grammar);
        fewest_rooms += segment.fewest_rooms;
        if (fewest_rooms > max_run_rooms) {
            table.fail(fmt::format("with this segment the run has over {} rooms", max_run_rooms),
                       "have fewer segments, or smaller ones");
        }

        const SourceFile file = request.theme.empty() ? load_named(table.find("theme") ? table : keys,
                                                                   "theme", "theme", "dungeon", sources)
                                                      : sources.load("theme", request.theme, {"--theme"});
        segment.theme = themes.take(file, request.theme.empty() ? table.place() : Place{"--theme"});
        if (request.theme.empty() && !segment.kept)
            segment.looks = read_looks(keys, table, sources, design, themes);
        if (const auto name = table.find("last_room"))
            segment.last_room = read_last_room(*name, segment, design.grammar);
        const auto natural_at = [&](std::size_t step) {
            const double along = static_cast<double>(step) / static_cast<double>(tables.size());
            return segment.theme.natural_from +
                   along * (segment.theme.natural_to - segment.theme.natural_from);
        };
        segment.natural_from = natural_at(index);
        segment.natural_to = natural_at(index + 1);
        if (const auto natural = table.find("natural"); natural && request.theme.empty()) {
            const std::vector<Toml> ends = natural->items();
            if (ends.empty() || ends.size() > 2)
                natural->fail("natural is one number or two", "write it like [0, 0.4]");
            segment.natural_from = ends.front().number(0, 1);
            segment.natural_to = ends.back().number(0, 1);
        }
        if (const auto text = table.find("trace"); text && !segment.kept) {
            const Trace trace = read_trace(text->text(), text->place());
            if (trace.size() != 1)
                text->fail("this is not the trace of one segment", "keep its version and one part after it");
            rebuild(design.grammar, segment.spec, trace.front());
            segment.trace = trace.front();
            segment.trace_place = text->place();
        }
        design.segments.push_back(std::move(segment));
    }
}

/// A story is told only in the first round.
void repeat_segments(Design& design, int floors) {
    design.segments.reserve(floors);
    while (std::ssize(design.segments) < floors) {
        const std::size_t index = design.segments.size();
        SegmentDesign again = design.segments[index - design.round_floors];
        if (again.title == numbered_title(index - design.round_floors)) again.title = numbered_title(index);
        again.spec.first = false;
        again.story.clear();
        design.segments.push_back(std::move(again));
    }
    design.segments.resize(floors);
}

void read_level(const Toml& keys, const DesignRequest& request, Design& design) {
    if (const auto level = keys.find("level")) {
        design.level = level->integer(1, max_start_level);
        design.level_place = level->place();
    }
    if (request.level == 0) return;
    design.level = request.level;
    design.level_place = {"--level"};
}

/// Loads the terminals' drawn rooms, and checks their shapes.
void read_rooms(Sources& sources, Design& design) {
    const std::vector<std::string> shapes = design.shapes.symbols();
    for (const Family& family : design.grammar.families) {
        const Terminal& terminal = *family.terminal;
        if (!terminal.shape.empty() && std::ranges::count(shapes, terminal.shape) == 0) {
            throw InputError(family.place,
                             fmt::format("the shape grammar has no symbol \"{}\"", terminal.shape),
                             suggest(terminal.shape, shapes));
        }
        if (terminal.room.empty() || design.rooms.contains(terminal.room)) continue;
        const TiledRoom& room = design.rooms[terminal.room] =
            read_tiled_room(sources.load("room", terminal.room, family.place), sources);
        design.warnings.insert(design.warnings.end(), room.warnings.begin(), room.warnings.end());
    }
}

std::vector<std::string> read_mod_names(const Toml& keys, const Design& design) {
    std::vector<std::string> mods;
    const auto add = [&](const std::string& mod) {
        if (std::ranges::count(mods, mod) == 0) mods.push_back(mod);
    };
    for (const Toml& mod : keys.items_of("mods")) add(mod_reference(mod.text(), design.place));
    for (const SegmentDesign& segment : design.segments) {
        for (const Theme* theme : segment.themes()) std::ranges::for_each(theme->mods, add);
    }
    return mods;
}

std::vector<std::string> tags_of(const Grammar& grammar) {
    std::set<std::string> tags;
    for (const RuleLabel& rule : grammar.rules) tags.insert(rule.tags.begin(), rule.tags.end());
    return {tags.begin(), tags.end()};
}

}  // namespace

const Theme& SegmentDesign::tiles() const {
    return kept && kept->has_art ? kept->tiles : theme;
}

SegmentDesign SegmentDesign::reached_by(const Way& way) const {
    SegmentDesign floor = *this;
    if (!way.title.empty()) floor.title = way.title;
    if (const auto look = std::ranges::find(looks, way.look, &FloorLook::name); look != looks.end()) {
        floor.theme = look->theme;
        floor.natural_from = floor.natural_to = (look->theme.natural_from + look->theme.natural_to) / 2;
    }
    return floor;
}

std::vector<const Theme*> SegmentDesign::themes() const {
    std::vector<const Theme*> all = {&theme};
    for (const FloorLook& look : looks) all.push_back(&look.theme);
    return all;
}

std::vector<std::string> Design::curve_names() const {
    std::vector<std::string> names;
    for (const NamedCurve& named : curves) names.push_back(named.name);
    return names;
}

const Target& Design::curve(const std::string& curve_name, const Place& asker) const {
    const auto found = std::ranges::find(curves, curve_name, &NamedCurve::name);
    if (found != curves.end()) return found->target;
    throw InputError(asker.file.empty() ? place : asker,
                     fmt::format("the curve \"{}\" is not among those that {} allows", curve_name, name),
                     suggest(curve_name, curve_names()));
}

CurveLabel Design::label(const std::string& curve_name) const {
    return labels.contains(curve_name) ? labels.at(curve_name) : CurveLabel{curve_name};
}

Curve Design::shifted_curve(const std::string& curve_name, double shift) const {
    const Curve& drawn = curve(curve_name).difficulty;
    if (shift <= 0 || std::ranges::none_of(grammar.families, is_quiet)) return drawn.shifted(shift);
    return Curve([&](double progress) {
        const double difficulty = drawn.at(progress);
        return difficulty + shift * std::clamp(difficulty / rest_difficulty - 1, 0.0, 1.0);
    });
}

Round Design::round_of(int segment) const {
    const int floors = static_cast<int>(segments.size());
    if (!endless) return {0, floors};
    const int first = segment - segment % round_floors;
    return {first, std::min(first + round_floors, floors)};
}

std::span<const SegmentDesign> Design::own_segments() const {
    return std::span(segments).first(round_of(0).end);
}

std::vector<SegmentSpec> Design::specs() const {
    std::vector<SegmentSpec> all;
    for (const SegmentDesign& segment : own_segments()) all.push_back(segment.spec);
    return all;
}

Design load_design(const DesignRequest& request, Sources& sources) {
    return read_design(sources.load("design", request.design, {"DESIGN"}), sources, request);
}

Design read_design(const SourceFile& file, Sources& sources, const DesignRequest& request) {
    const Toml keys = Toml::parse(file);
    keys.check_format("design", design_format);
    keys.allow_only({"format",   "title",    "seed",     "grammar", "full_damage", "start",   "theme",
                     "shapes",   "model",    "styles",   "game",    "mods",        "curves",  "search",
                     "gauntlet", "adapt",    "fights",   "pacing",  "story",       "ending",  "room",
                     "npc",      "segment",  "rule",     "book",    "door_signs",  "fog",     "level",
                     "endless",  "entrance", "author",   "version", "description", "quest",   "label",
                     "boss",     "pack",     "modifier", "powers",  "boon",        "rewards", "stairs",
                     "look",     "ranks"});
    Design design;
    design.name = fs::path(file.path).stem().generic_string();
    design.place = file.at();
    design.title = one_line(keys.text_or("title", design.name));
    read_credits(keys, design);
    design.seed = keys.integer_or("seed", 1, 0, max_design_seed);
    design.full_damage = keys.number_or("full_damage", 0.6, 0.01, 10);
    design.ranks = read_ranks(keys);
    design.full_damage *= 1 + design.ranks.step * std::clamp(request.rank, 0, design.ranks.most);
    design.endless = keys.flag_or("endless", false);
    if (const auto entrance = keys.find("entrance")) design.entrance = read_entrance(*entrance);
    design.fog = keys.flag_or("fog", !design.entrance);
    if (design.entrance && design.fog)
        keys["fog"].fail("FLARE has one fog for all maps, so this would change the campaign's",
                         "remove this line");
    if (design.entrance && design.endless)
        keys["endless"].fail("a dungeon with an [entrance] must end, to lead back", "remove this line");
    read_level(keys, request, design);
    if (keys.find("game")) design.game = read_game(load_named(keys, "game", "game", "", sources), sources);
    if (const auto model = keys.find("model"); model && !successor_of_model(model->text()))
        design.model = load_named(keys, "model", "model", "", sources);
    design.styles = parse_style_model(load_named(keys, "styles", "model", "styles-composed", sources));
    read_curves(keys, request, sources, design);
    design.labels = read_labels(keys);
    for (const NamedCurve& curve : design.curves)
        std::ranges::copy(curve.target.warnings, std::back_inserter(design.warnings));
    design.grammar = read_grammar(sources.load("grammar", keys["grammar"].text(), keys["grammar"].place()));
    if (const auto search = keys.find("search")) design.search = read_search_settings(*search);
    design.stairs = read_stairs(keys, design.curve_names());
    read_segments(keys, request, sources, design);
    design.shapes = read_shapes(load_named(keys, "shapes", "shape", "standard", sources));
    read_rooms(sources, design);
    recognise_props(design.rooms);
    if (const auto gauntlet = keys.find("gauntlet")) design.gauntlet = read_gauntlet(*gauntlet);
    design.fights = read_fight_settings(keys, sources);
    design.pacing = read_pacing(keys);
    design.rewards = read_rewards(keys);
    design.story = read_story(keys, design.grammar, design.warnings);
    design.door_signs = keys.flag_or("door_signs", false);
    design.mods = read_mod_names(keys, design);
    adopt_kept_rooms(design);
    design.adaptation = read_adaptation(keys, design.curve_names(), tags_of(design.grammar));
    std::ranges::copy(encoding_warnings(sources), std::back_inserter(design.warnings));
    design.round_floors = static_cast<int>(design.segments.size());
    check_ties(design);
    if (design.endless && request.floors > 0) repeat_segments(design, request.floors);
    return design;
}

std::optional<std::string> hidden_shipped_curve(const DesignRequest& request) {
    if (std::ranges::count(shipped_names("curve"), request.curve) == 0) return std::nullopt;
    Sources sources;
    const Toml keys = Toml::parse(sources.load("design", request.design, {"DESIGN"}));
    const std::optional<Toml> entry = keys["curves"].find(request.curve);
    if (!entry) return std::nullopt;
    const SourceFile file = Sources().load("curve", request.curve, {"--curve"});
    const auto drawing = [](const Target& t) {
        return std::tuple(t.difficulty, t.hazards, t.navigation, t.over);
    };
    if (drawing(read_target(*entry, sources)) == drawing(read_target(file, sources))) return std::nullopt;
    return file.path;
}

}  // namespace crescendo
