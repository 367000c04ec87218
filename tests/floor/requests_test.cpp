#include "floor/requests/requests.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "check/check.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// A theme with no art for chests, levers, traps or props.
constexpr const char* bare_theme = R"(tileset = "tilesetdefs/tileset_dungeon.txt"
foes = ["dungeon"]
rules.rock = [{ where = "@.", object = 64 }]
rules.ground = [{ background = 16 }]
[fixtures]
obstacle = 162
stairs_up = 284
stairs_down = 286
door = 282
barrier = 243
rune = { background = 60 }
pad = { background = 265 }
arrival_pad = { background = 264 }
doorway = { background = 60 }
)";

/// A design whose first segment is `Floor`, at line 4. `fight` is at line 1 of its grammar.
struct Asking {
    std::string grammar = "Floor = fight fight;";
    std::string more;  ///< From line 5.
    std::string curve = "{ formula = '0.4' }";
    std::string packs;
    bool has_bare_theme = false;
};

class AskedDesign {
public:
    explicit AskedDesign(const Asking& asking) {
        write_atomically(folder_ / "g.grammar", "terminal fight: levels 0.4;\n" + asking.grammar);
        write_atomically(folder_ / "bare.toml", bare_theme);
        write_atomically(folder_ / "p.toml", asking.packs);
        write_atomically(path(),
                         fmt::format("grammar = 'g.grammar'\ncurves.mine = {}\n[[segment]]\n"
                                     "mission = 'Floor'\n{}{}\n{}",
                                     asking.curve, asking.has_bare_theme ? "theme = 'bare.toml'\n" : "",
                                     asking.more, asking.packs.empty() ? "" : "[fights]\npacks = 'p.toml'"));
        has_packs_ = !asking.packs.empty();
    }

    std::string path() const { return (folder_ / "d.toml").generic_string(); }
    Design design() const { return shipped_design({path()}); }

    Dungeon dungeon(int seed = 1) const { return build_dungeon(design(), stock_data(), {}, Seed(seed)); }

    /// What `generate` says.
    std::string warnings() const {
        if (!has_packs_) return fmt::to_string(fmt::join(dungeon().warnings, "\n"));
        return fmt::to_string(
            fmt::join(build_dungeon(design(), load_game_data(design()), {}, Seed(1)).warnings, "\n"));
    }

    std::string first_map() const { return write_map(dungeon().floors[0].stitched.maps[0]); }

private:
    TempFolder folder_;
    bool has_packs_ = false;
};

void check_told(const Asking& asking, const std::string& part) {
    const std::string warnings = AskedDesign(asking).warnings();
    CHECK_MESSAGE(mentions(warnings, part), part, " is not in: ", warnings);
}

std::string all_texts(const std::vector<Fault>& faults) {
    std::string text;
    for (const Fault& fault : faults) text += fault.text() + '\n';
    return text;
}

constexpr const char* a_trader =
    "npc = 'odda'\n[npc.odda]\nlook = 'animations/npcs/knight.txt'\nstock = [2]\n";

}  // namespace

TEST_CASE("a design that gets all that it asks for has no warning") {
    const AskedDesign asked(
        {.grammar = "terminal vault: levels 0.4, treasure, hazards 0.2, foes goblin, with spring;"
                    "terminal hoard: variant_of vault; Floor = fight vault;",
         .more = std::string("[room.vault]\nitems = [91]\n") + a_trader});
    CHECK(asked.warnings() == "");
    const Findings findings = check_path(asked.path());
    CHECK(all_texts(findings.faults) + all_texts(findings.warnings) == "");
}

TEST_CASE("a variant has its room's story, item, book and person, and its own story too") {
    const AskedDesign asked(
        {"terminal vault: levels 0.4, treasure; Floor = vault;"
         "terminal hoard: variant_of vault, weight 1000000;",
         std::string("[book.b]\ntext = 'Words'\n[room.hoard]\nstory = 'Dust.'\n"
                     "[room.vault]\nstory = 'The crown.'\nitems = [91]\nbook = 'b'\n") +
             a_trader});
    REQUIRE(asked.dungeon().floors[0].rooms[1].symbol == "hoard");
    const std::string map = asked.first_map();
    for (const char* line :
         {"\nmsg=The crown.\n", "\nmsg=Dust.\n", "\nloot=91,fixed", "\nbook=books/", "\n[npc]\n"})
        CHECK_MESSAGE(mentions(map, line), std::string(line));
    CHECK(asked.warnings() == "");
}

TEST_CASE("a variant is not drawn if it would lose a person, or lead away from the hazards curve") {
    const auto symbol_under = [](const std::string& more, const std::string& curve) {
        const Design design = AskedDesign({"terminal traps: levels 0.4, hazards 0.8; Floor = traps;"
                                           "terminal hall: variant_of traps, weight 1000000;",
                                           more, curve})
                                  .design();
        return segment_of(design, first_plan(design, Seed(1)), 0).nodes[1].terminal->symbol;
    };
    CHECK(symbol_under("", "{ formula = '0.4' }") == "hall");
    CHECK(symbol_under("", "{ formula = '0.4', hazards.formula = '0.8' }") == "traps");
    CHECK(symbol_under(std::string("[room.hall]\nnpc = 'odda'\n[room.traps]\n") + a_trader,
                       "{ formula = '0.4' }") == "traps");
}

TEST_CASE("a room has every fixture that it names, and keeps them as a variant") {
    const AskedDesign asked({.grammar = "terminal den: levels 0.4, with flame_vent frost_vent chest;"
                                        "terminal lair: variant_of den, weight 1000000; Floor = den;"});
    const Dungeon dungeon = asked.dungeon();
    CHECK(dungeon.floors[0].rooms[1].symbol == "lair");
    CHECK(dungeon.floors[0].rooms[1].chests == 1);
    CHECK(dungeon.floors[0].encounters[1].traps > 2);
    const std::string map = asked.first_map();
    for (const char* vent : {"flame_vent", "frost_vent"}) {
        const std::vector<KeyLine>& keys = stock_data().game.fixture(vent).events;
        const auto power = std::ranges::find(keys, "power", &KeyLine::key);
        REQUIRE(power != keys.end());
        CHECK(mentions(map, "\npower=" + power->value + '\n'));
    }
}

TEST_CASE("what a theme has no art for is named") {
    const std::string warnings =
        AskedDesign({.grammar = "terminal den: levels 0.4, treasure, hazards 0.5, with spring; Floor = den;",
                     .more = "[room.den]\nitems = [91]\nbook = 'b'\n[book.b]\ntext = 'Words'",
                     .has_bare_theme = true})
            .warnings();
    INFO(warnings);
    for (const char* part :
         {"g.grammar:2: a \"den\" room has no spring", "room has no chest", "room has no traps",
          "d.toml:6: a \"den\" room has no book", "room has no `items`"})
        CHECK(mentions(warnings, part));
}

TEST_CASE("a story that no run can have is named, with the cause") {
    check_told({.more = std::string("[room.checkpoint]\n") + a_trader},
               "d.toml:5: the npc \"odda\" of [room.checkpoint] is in no room, since a design of one floor");
    check_told({"terminal den: levels 0.4; Floor = fight;", "[room.den]\nstory = 'x'"},
               "no segment's mission");
    check_told({"terminal den: levels 1; Floor = fight | den;", "[room.den]\nstory = 'x'"},
               "dungeons drawn has such a room");
    check_told({.more = "[room.start]\nbook = ['a', 'b']\n[book.a]\ntext = 'A'\n[book.b]\ntext = 'B'"},
               "the book \"b\" is in no room");
}

TEST_CASE("a floor that misses its curve or its pins is named, with the miss") {
    const std::string low_or_high = "terminal den: levels 0.1 0.9; Floor = den den;";
    check_told({.curve = "{ formula = '0.9' }"}, "d.toml:4: floor 1 misses the curve \"mine\" by 0.50");
    check_told({low_or_high, "trace = 't1/0:0.0'", "{ formula = '0.9' }"},
               "d.toml:5: the fixed floor 1 misses the curve \"mine\" by 0.80");
    check_told({.curve = "{ formula = '0.4', hazards.formula = '0.8' }"}, "asks for hazards 0.80 on floor 1");
    check_told({.more = "pins = [{ room = 1, symbol = 'fight', difficulty = 0.9 }]"},
               "d.toml:5: room 1 is pinned as a \"fight\" of 0.90, but is a \"fight\" of 0.40");
    check_told(
        {"terminal den: levels 0.4; Floor = fight | den;", "trace = 't1/0:0'\n[search]\nrequired = ['den']"},
        "the required room \"den\" is on no floor");
}

TEST_CASE("floors that a curve leaves without a fight are named") {
    check_told({"terminal den: levels 0.05 0.4; terminal rest: variant_of den, levels 0; Floor = den den;",
                "[[segment]]\nmission = 'Floor'\n[[segment]]\nmission = 'Floor'",
                "{ formula = 'x < 0.7 ? 0.05 : 0.4' }"},
               "floors 1, 2 have no fight, since the curve \"mine\" is at 0.1 or lower there");
}

TEST_CASE("a variant or a rule that can have no effect is named") {
    check_told({"terminal rest: variant_of fight, levels 0; Floor = fight;"}, "no curve falls to 0.1");
    check_told({"terminal pit: variant_of fight, levels 0.8 1; Floor = fight;"}, "never have its `levels`");
    check_told({"terminal den: levels 0.1, with stash; terminal rest: variant_of den, levels 0; Floor = den;",
                "", "{ formula = '0.1' }"},
               "a \"rest\" room has no stash");
    check_told({.more = "[[segment]]\nmission = 'Floor'\nswitch = false\n[[rule]]\ncurve = 'mine'"},
               "every checkpoint has switch = false");
    check_told({.more = "[[rule]]\ncurve = 'mine'"}, "no [[rule]] is ever tried");
}

TEST_CASE("a pack or a boss that no room can have is named, with the cause") {
    const std::string warnings = AskedDesign({.packs = R"([pack.hard]
difficulty = [0.8, 1]
members = [{ count = 2 }]
[pack.court]
for = "boss"
members = [{ count = 2 }]
[pack.late]
for = "reserve"
members = [{ count = 2 }]
[pack.horde]
members = [{ count = 9 }, { count = 9 }]
[pack.pair]
members = [{ count = 2 }]
[pack.archers]
members = [{ foes = "zombie", role = "ranged" }]
[boss.krolan]
title = "King")"})
                                     .warnings();
    INFO(warnings);
    for (const char* part :
         {"\"hard\" is in no room, since none comes within its `difficulty`",
          "\"court\" is in no room, since no floor has a boss", "\"late\" is in no room",
          "p.toml:15: the pack \"archers\"", "\"horde\" is in no room, since it needs 18 foes",
          "the boss \"krolan\" is in no room"})
        CHECK(mentions(warnings, part));
    CHECK_FALSE(mentions(warnings, "pair"));
}

TEST_CASE("check finds the fault of a room that one seed in millions has") {
    std::string grammar =
        "terminal winch: levels 0.4, gives lever; terminal den: levels 0.4; Floor = fight A0;"
        "rule gate, 0.001: 1:fight -> 2:den => 1 -> 2, 1 -> 3:winch ~> 2;"
        "rule plain: 1:fight -> 2(task) => 1 -> 2, 1 -> 3:fight; recipe side: gate | plain; A8 = den;";
    for (int i = 0; i < 8; ++i) grammar += fmt::format("A{} = fight, 9 | A{};", i, i + 1);
    const AskedDesign asked({.grammar = grammar, .more = "recipe = 'side'", .has_bare_theme = true});
    const Findings findings = check_path(asked.path());
    CHECK(findings.unreadable);
    CHECK(mentions(all_texts(findings.faults), "in the room \"winch\": the theme has no lever"));
    CHECK(mentions(all_texts(run_warnings(asked.design(), stock_data(), asked.dungeon())), "\"winch\""));
}

TEST_CASE("check tries rare variants and the design's other curves") {
    const AskedDesign asked({.grammar = "terminal well: variant_of fight, with spring, weight 0.0001;"
                                        "terminal hub: variant_of fight, links 5; Floor = fight;",
                             .curve = "{ formula = '0.4' }\ncurves.hard.formula = '0.9'",
                             .has_bare_theme = true});
    CHECK(asked.warnings() == "");
    const std::string warnings = all_texts(check_path(asked.path()).warnings);
    INFO(warnings);
    for (const char* part : {"a \"well\" room has no spring", "the variant \"hub\" suits no room",
                             "floor 1 misses the curve \"hard\""})
        CHECK(mentions(warnings, part));
}

TEST_CASE("a floor that some seed makes too large for the plugin, and a run past its limit, are named") {
    const Design wide = AskedDesign({"Floor = fight | fight Floor;", "rooms = [1, 401]"}).design();
    const Plan short_plan{{{.tasks = {{}}}}};
    CHECK(mentions(
        all_texts(limits_in_reach(wide, short_plan)),
        "d.toml:4: the floor can have 401 rooms, and a floor played with the plugin has at most 400"));

    const AskedDesign endless(
        {"Floor = fight | fight Floor;", "rooms = 50", "{ formula = '0.4' }\nendless = true"});
    CHECK(mentions(all_texts(limits_in_reach(endless.design(), short_plan)), "after floor 400"));
    require_short_run(shipped_design({.design = endless.path(), .floors = 400}));
    CHECK(mentions(
        error_of([&] { first_plan(shipped_design({.design = endless.path(), .floors = 401}), Seed(1)); }),
        "20050 task rooms, and the limit of a run is 20000"));
}
