#include <fmt/format.h>

#include "base/encoding.hpp"
#include "mission/fixtures.hpp"
#include "mission/grammar/dead_rules.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// The text starts on line 2.
Grammar with_ab(const std::string& text) {
    return read_grammar({"g", "terminal a: levels 0.5; terminal b: levels 0.5, gives key;\n" + text});
}

std::string repeated(const std::string& text, int times) {
    std::string all;
    for (int i = 0; i < times; ++i) all += fmt::format(fmt::runtime(text), i, i + 1);
    return all;
}

std::string spec_error(const std::string& text, const std::string& recipe = "",
                       std::optional<CountRange> rooms = {}) {
    const Grammar grammar = with_ab(text);
    return error_of([&] { check_spec(grammar, spec_of(grammar, "S", recipe, rooms)); });
}

}  // namespace

TEST_CASE("a terminal has the properties that its statement gives") {
    const Grammar grammar = read_grammar({"g", R"(
        terminal lair: levels 0.9 0.1..0.3 step 0.1 0.2, boss, treasure, gauntlet, room "my rooms/a.tmx",  # c
            shape Arena, foes goblin, hazards 0.25, navigation .5, seconds 40, gives relic, seals, links 2..3;)"});
    const Family& family = grammar.families.at(safe_family_count);
    const Terminal& lair = *family.terminal;
    CHECK(lair.levels == std::vector{0.1, 0.2, 0.3, 0.9});
    CHECK((lair.boss && lair.treasure && lair.gauntlet && family.seals));
    CHECK(fmt::format("{}|{}|{}|{}|{}|{}", lair.room, lair.shape, lair.foes, lair.hazards, lair.navigation,
                      lair.seconds) == "my rooms/a.tmx|Arena|goblin|0.25|0.5|40");
    CHECK(family.gives == TokenKind::relic);
    CHECK(family.links == CountRange{2, 3});
    CHECK(family.place.line == 2);
}

TEST_CASE("alternatives and rules carry weights, tags and skills") {
    const Grammar grammar = with_ab("S = a, 3 | a [ b ] S, tags x y, 0.5, skill 10..60;\nrule r, 2: 1 => 1;");
    CHECK(grammar.weights == Weights{3, 0.5, 2});
    CHECK(grammar.rules[1].name == "S = a [ b ] S");
    CHECK(grammar.rules[1].tags == std::vector<std::string>{"x", "y"});
    CHECK(grammar.rules[1].skill == CountRange{10, 60});
    CHECK(grammar.rules[grammar.rule_of_rewrite(0)].line == 3);
}

TEST_CASE("the paper's grammar has a hundred levels and two equal rules") {
    const Grammar grammar = shipped_grammar("paper");
    const std::vector<double>& levels = grammar.families.back().terminal->levels;
    REQUIRE(levels.size() == 100);
    for (int i = 0; i < 100; ++i) CHECK(levels[i] == (i + 1) / 100.0);
    CHECK(grammar.weights == Weights{1, 1});
}

TEST_CASE("a grammar saved on Windows, with accents and a no-break space, reads the same") {
    const std::string saved =
        "terminal salle_d\xE9"
        "fi:\xA0levels 0.5;\r\nS = salle_d\xE9"
        "fi;\r\n";
    CHECK(read_grammar({"g", decode_text(saved, {"g"})}).rules.at(0).name == "S = salle_défi");
}

TEST_CASE("each mistake in a grammar is told with its line and its cause") {
    const std::vector<std::pair<std::string, std::string>> mistakes = {
        {"S = a", "2: the last statement does not end"},
        {"S = a\nR = b;", "2: the statement runs on into that of \"R\""},
        {"terminal c: levels 1\nterminal d: levels 1;",
         "3: expected the end but found \"terminal\"; is a \";\" missing on line 2?"},
        {"S = a & b;", "2: \"&\" has no meaning"},
        {"terminal c: room \"x;", "2: a quotation is not closed"},
        {"terminal fight: levels 1;\nS = fihgt;",
         "3: \"fihgt\" is not a symbol of the grammar; did you mean \"fight\"?"},
        {"termnal c: levels 1;",
         "2: \"termnal\" is not a keyword, and no \"=\" follows it; did you mean \"terminal\"?"},
        {"S = a;\nS = b;", "3: \"S\" is already defined on line 2"},
        {"start = a;", "2: \"start\" is the name of a safe room"},
        {"S = start a;", "2: \"start\" is a safe room"},
        {"S = a | ;", "2: expected a symbol but found nothing"},
        {"S = [ a ];", "2: expected a symbol but found \"[\""},
        {"S = a [ b;", "2: a branch is not closed"},
        {"S = a ];", "2: \"]\" closes no branch"},
        {"S = a, -1;", "2: a weight cannot be -1"},
        {"S = a, 0,5;", "2: a rule has two weights"},
        {"S = a, tag x;", "2: \"tag\" is not a weight or a label; did you mean \"tags\"?"},
        {"S = a, skill 0..101;", "2: a skill cannot be 101"},
        {"format 2;", "2: this grammar has format 2"},
        {"terminal c levels 1;", "2: expected \":\""},
        {"terminal c: boss;", "2: \"c\" has no levels"},
        {"terminal c: levels 50;", "2: a level cannot be 50"},
        {"terminal c: levels 0.5..0.2 step 0.1;", "2: the last level cannot be 0.2"},
        {"terminal c: levels 0..1;", "2: expected \"step\""},
        {"terminal c: levels 0..1 step 0;", "2: the step cannot be 0"},
        {"terminal c: levels 1, hazard 1;",
         "2: \"hazard\" is not a property of a terminal; did you mean \"hazards\"?"},
        {"terminal c: levels 1, boss, boss;", "2: \"boss\" is given twice"},
        {"terminal c: levels 1, gives gold;", "2: \"gold\" is not something that a room gives"},
        {"terminal c: levels 1, links 0;", "2: \"c\" has no way in"},
        {"terminal c: levels 1, links 1.5;", "2: the number of links cannot be 1.5"},
        {"rule r: 1 -> 2;", "2: expected \"=>\""},
        {"rule r: 1 -> 1 => 1;", "2: node 1 is joined to itself"},
        {"rule r: 1 -> 2 => 1 -> 2 >> 1;", "2: nodes 2 and 1 are joined twice"},
        {"rule r: 1 ->> 2 => 1 ->> 2;", "2: \"->>\" stands on a right side"},
        {"rule r: 1 => 1 -> 2;", "2: node 2 is new and has no symbol"},
        {"rule r: 1 => 2:b ~> 1;", "2: no passage leads into the new node 2"},
        {"rule r: 1:a, 1:b => 1;", "2: node 1 is given a symbol twice"},
        {"rule r: 1(lokced) => 1;", "2: \"lokced\" is not a condition; did you mean \"locked\"?"},
        {"rule r: 1(main !main) => 1;", "2: a condition is both required and forbidden"},
        {"rule lock: 1 => 1;\nrecipe p: lok 1;",
         "3: \"lok\" is not a rule of this grammar; did you mean \"lock\"?"},
        {"rule r: 1 => 1; recipe p: r 3..1;", "2: a count cannot be 1"},
        {"S = R;\nR = a R | b R;", "3: \"R\" never ends"},
        {"S = a S, 1 | a, 0;", "2: \"S\" never ends"},
        {"S = a" + repeated(" [ a", 33) + repeated(" ]", 33) + ";", "2: branches are nested over 32 deep"},
        {"rule r: 33 => 33;", "2: a node's number cannot be 33"},
        {"rule r: 1, 2, 3" + repeated(", 1 ~> 1{0} ~> 2 ~> 2{0} ~> 3 ~> 1{0} ~> 2{0} ~> 1 -> 2{0}", 10) +
             " => 1;",
         "2: a side has over 64 arrows"},
        {"terminal c: levels 0..1 step 0.001 0.0005;", "2: a terminal has over 1001 levels"},
        {"S = " + std::string(256, 'x') + ";", "2: a word is over 255 bytes"},
        {repeated("S{0} = a;", 2000), " the grammar has over 2000 statements"},
        {std::string(300'000, ' '), " the grammar is over 256 KiB"},
    };
    for (const auto& mistake : mistakes) {
        const std::string message = error_of([&] { with_ab(mistake.first); });
        CHECK_MESSAGE(message.starts_with("g:" + mistake.second), message, " is not ", mistake.second);
    }
    CHECK(mentions(error_of([] { read_grammar({"g", "# nothing"}); }), "has no terminal"));
}

TEST_CASE("a design's mistakes are told at the design's line") {
    const Grammar grammar = shipped_grammar("descent");
    CHECK(error_of([&] { spec_of(grammar, "Floor\nFlor"); }) ==
          "design.toml:3: \"Flor\" is not a symbol of the grammar; did you mean \"Floor\"?");
    CHECK(mentions(error_of([&] { spec_of(grammar, ""); }), "design.toml:3: expected a symbol"));
    CHECK(mentions(error_of([&] { spec_of(grammar, "Floor", "midle"); }), "did you mean \"middle\"?"));
}

TEST_CASE("a segment that cannot be derived is refused with the reason") {
    CHECK(mentions(spec_error("S = a a | a a a;", "", CountRange{5, 6}),
                   "gives 2 to 3 rooms, and not the 5 to 6"));
    CHECK(mentions(spec_error("S = a a | a a S;", "", CountRange{1, 1}), "gives 2 or more rooms"));
    CHECK(mentions(spec_error("S = a a | a a S;", "", CountRange{5, 5}), "had 5 to 5 rooms"));
    CHECK(
        mentions(spec_error("S = D0;" + repeated("D{0} = D{1} D{1};", 40) + "D40 = a;"), "over 10000 rooms"));
    CHECK(
        mentions(spec_error("S = a; rule r: 1:b => 1; recipe p: r 1;", "p"), "the recipe \"p\" fitted none"));
    CHECK(mentions(spec_error("S = a; rule r: 1:a => 1 -> 2:b ~> 1; recipe p: r;", "p"), "could be played"));
}

TEST_CASE("weights that make a mission explode need a limit on its rooms") {
    CHECK(mentions(spec_error("S = S S, 2 | a, 1;"), "grows without bound"));
    CHECK(mentions(spec_error("S = S S | a;"), "grows without bound"));
    CHECK(spec_error("S = S S, 2 | a, 1;", "", CountRange{4, 9}).empty());
    CHECK(spec_error("S = S S, 2 | a, 3;").empty());
    CHECK(spec_error("S = a S, 200 | a, 1;").empty());
}

TEST_CASE("dead rules and unused symbols are listed by line") {
    const Grammar grammar = with_ab(R"(terminal idle: levels 1;
        S = a a | b, 0 | a a a a a;
        Spare = a;
        rule fits: 1:a => 1 -> 2:b;
        rule unfit: 1:b -> 2:b => 1 -> 2;
        rule forgotten: 1 => 1;
        recipe used: fits | unfit 1;
        recipe unused: forgotten 1;)");
    const std::vector specs = {spec_of(grammar, "S", "used", CountRange{1, 4})};
    std::string lines;
    for (const Fault& fault : find_dead_rules(grammar, specs))
        lines += fmt::format("{} {}\n", fault.place.line, fault.cause);
    CHECK(lines == R"(2 no segment uses the terminal "idle"
3 the rule "S = b" is dead: its weight is 0
3 the rule "S = a a a a a" is dead: it was part of no mission in 2000 draws
4 no segment uses the symbol "Spare"
6 the rule "unfit" is dead: it was part of no mission in 2000 draws
7 the rule "forgotten" is dead: no recipe in use applies it
9 no segment uses the recipe "unused"
)");
    CHECK(find_dead_rules(grammar).size() == 3);
}

TEST_CASE("no shipped grammar has a dead rule") {
    for (const std::string& name : shipped_names("grammar")) {
        const Grammar grammar = shipped_grammar(name);
        std::vector<SegmentSpec> specs;
        for (const ShippedSegment& segment : shipped_segments()) {
            if (segment.grammar == name) specs.push_back(spec_of(grammar, segment));
        }
        for (const Fault& fault : find_dead_rules(grammar, specs)) FAIL_CHECK(fault.text());
        for (const Fault& fault : find_dead_rules(grammar)) FAIL_CHECK(fault.text());
    }
}
