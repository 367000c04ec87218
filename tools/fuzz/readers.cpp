// libFuzzer's entry. The first byte of an input picks a reader, and the rest is the file. A reader may
// refuse it with an InputError; any other exception, a sanitizer's report or a hang is a finding.

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <stdexcept>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "combat/boss_forms.hpp"
#include "combat/encounter_order.hpp"
#include "curve/curve_file.hpp"
#include "flare/check/map_check.hpp"
#include "flare/files/saves.hpp"
#include "floor/imported.hpp"
#include "live/stored.hpp"
#include "mission/dot/dot.hpp"
#include "mission/grammar/derive.hpp"
#include "mission/solvability/puzzle.hpp"
#include "player/log.hpp"

namespace crescendo {
namespace {

void demand(bool holds, const char* promise) {
    if (!holds) throw std::logic_error(promise);
}

const Design& stock_design() {
    static Sources sources;
    static const Design design = load_design({}, sources);
    return design;
}

void fuzz_grammar(const SourceFile& file) {
    const Grammar grammar = read_grammar(file);
    if (grammar.nonterminals.empty()) return;
    SegmentSpec spec{{{Word::Kind::nonterminal, 0}}, CountRange{1, 30}};
    Random random{Seed()};
    for (int recipe = -1; recipe < std::min<int>(3, std::ssize(grammar.recipes)); ++recipe) {
        if (recipe >= 0) spec.recipe = recipe;
        Chooser chooser(random);
        const std::optional<Derivation> drawn = derive(grammar, spec, grammar.weights, chooser);
        demand(!drawn || explore(puzzle_of(drawn->segment)).is_sound(), "a derived mission can be finished");
    }
}

void fuzz_trace(const SourceFile& file) {
    const Design& design = stock_design();
    const Trace trace = read_trace(file.text, file.at());
    demand(read_trace(write_trace(trace), file.at()) == trace, "a trace reads back as it was written");
    for (const SegmentTrace& segment : trace) rebuild(design.grammar, design.segments[0].spec, segment);
}

void fuzz_dot(const SourceFile& file) {
    demand(explore(puzzle_of(read_mission_dot(file).segment)).is_sound(),
           "an imported mission can be finished");
}

void fuzz_map(const SourceFile& file) {
    const MapFile map = read_map(parse_key_file(file.text, file.path), "maps/fuzz.txt");
    check_maps({&map, 1});
    write_map(map);
}

/// Files that name files outside data/ would make a run depend on the machine.
bool stays_at_home(const SourceFile& file) {
    const std::string text = filled_in(file.text, "/>", ">");  // That ends an XML element.
    for (const char* path : {"\"/", "'/", "../", "\\u", "\\U", "\\/", "&#", "=</"}) {
        if (text.find(path) != std::string::npos) return false;
    }
    return true;
}

void fuzz_room(const SourceFile& file, const char* extension) {
    if (stays_at_home(file)) read_tiled_room({file.path + extension, file.text});
}

void fuzz_curve(const SourceFile& file) {
    Sources sources;
    if (stays_at_home(file)) read_target({file.path + ".toml", file.text}, sources);
}

void fuzz_design(const SourceFile& file) {
    Sources sources;
    if (stays_at_home(file)) read_design(file, sources);
}

void fuzz_game(const SourceFile& file) {
    Sources sources;
    if (stays_at_home(file)) read_game(file, sources);
}

void fuzz_translations(const SourceFile& file) {
    static const TempFolder mod;
    write_atomically(mod / translations_path("de"), file.text);
    write_translations({{"Checkpoint: {0}.", {file.text}}}, Translations(ModStack({mod.path()}), "de"));
}

const GameData& stock_data() {
    static const GameData game_data = load_game_data(stock_design());
    return game_data;
}

/// A larger floor would take the time of many inputs.
constexpr int most_built_rooms = 8;

/// wire_floor throws if the floor cannot be finished.
void build_if_small(Imported imported) {
    if (imported.mission.segment.nodes.size() > most_built_rooms) return;
    build_imported(std::move(imported), stock_data(), {}, Seed(1));
}

void fuzz_built_graph(const SourceFile& file) {
    if (stays_at_home(file)) build_if_small(import_graph(stock_design(), stock_data(), file));
}

void fuzz_built_room(const SourceFile& file) {
    if (stays_at_home(file)) build_if_small(import_lone_room(stock_design(), stock_data(), file));
}

void fuzz_built_grammar(const SourceFile& file) {
    if (!stays_at_home(file)) return;
    Sources sources(Sources::Snapshot{{"grammar:fuzz.grammar", file}});
    const Design design =
        read_design({"fuzz.toml", fmt::format("grammar = 'fuzz.grammar'\ncurves.c = 'rising'\n"
                                              "segment = [{{ mission = 'Floor', rooms = [1, {}] }}]",
                                              most_built_rooms)},
                    sources);
    build_dungeon(design, load_game_data(design), {}, Seed(1));
}

void fuzz_packs(const SourceFile& file) {
    const GameData& game_data = stock_data();
    PackBook book = read_packs({file});
    check_packs(book, game_data.bestiary);
    make_boss_forms(book, game_data.bestiary, game_data.all_mods());
    Random random{Seed()};
    for (const PackUse use : {PackUse::room, PackUse::boss, PackUse::reserve}) {
        const EncounterOrder order = {.damage = 0.3,
                                      .difficulty = 0.5,
                                      .hero = game_data.heroes.expected(3),
                                      .categories = {"dungeon"},
                                      .use = use,
                                      .most_foes = 7,
                                      .field = {.has_pits = true}};
        const Encounter room = compose_encounter(order, game_data.bestiary, book, game_data.model, random);
        demand(!room.foes.empty() && room.foes.size() <= 7, "any packs fill a room within its places");
    }
}

/// The same text is taken for the file of random items, whose keys do not clash with a save's.
void fuzz_avatar(const SourceFile& file) {
    const GameData& game_data = stock_data();
    if (!is_whole_avatar(file.text)) return;
    Random random{Seed()};
    const Hero hero = game_data.heroes.saved(file.text, game_data.bestiary, file.text);
    const EncounterOrder order = {.damage = 0.3, .hero = hero, .categories = {"dungeon"}, .most_foes = 7};
    const Encounter room =
        compose_encounter(order, game_data.bestiary, game_data.packs, game_data.model, random);
    demand(std::isfinite(room.strength), "any saved hero gets foes of finite strength");
}

using Reader = void (*)(const SourceFile&);

/// tools/fuzz/run gives each seed the same letter. A capital goes on to build a floor.
const std::map<char, Reader>& readers() {
    static const std::map<char, Reader> by_letter = {
        {'D', fuzz_built_graph},
        {'G', fuzz_built_grammar},
        {'X', fuzz_built_room},
        {'a', fuzz_avatar},
        {'b', [](const SourceFile& file) { DamageModel(file).text({}); }},
        {'c', fuzz_curve},
        {'d', fuzz_dot},
        {'e', [](const SourceFile& file) { fuzz_room(file, ".txt"); }},
        {'f', [](const SourceFile& file) { curve_of_formula(file.text, file.at()); }},
        {'g', fuzz_grammar},
        {'h', [](const SourceFile& file) { read_theme(file); }},
        {'k', fuzz_game},
        {'l', [](const SourceFile& file) { parse_log(file.text, file.path); }},
        {'m', fuzz_map},
        {'n', fuzz_design},
        {'p', fuzz_translations},
        {'q', fuzz_packs},
        {'r', fuzz_trace},
        {'u', [](const SourceFile& file) { parse_stored<RunState>(file.text, file.at()); }},
        {'s', [](const SourceFile& file) { read_shapes(file); }},
        {'t', [](const SourceFile& file) { read_curve_table(file, {}); }},
        {'x', [](const SourceFile& file) { fuzz_room(file, ".tmx"); }},
        {'y', [](const SourceFile& file) { parse_style_model(file); }},
    };
    return by_letter;
}

}  // namespace
}  // namespace crescendo

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace crescendo;
    constexpr int not_worth_keeping = -1;
    const auto reader = size == 0 ? readers().end() : readers().find(static_cast<char>(data[0]));
    if (reader == readers().end()) return not_worth_keeping;
    try {
        reader->second({"fuzz", decode_text({data + 1, data + size}, {"fuzz"})});
    } catch (const InputError& error) {
        demand(!error.fault().cause.empty() && !error.fault().mend.empty(),
               "a refusal has a cause and a mend");
    }
    return 0;
}
