#include "mission/dot/dot.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mission/fixtures.hpp"
#include "mission/solvability/brute_force.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

ImportedMission imported(const std::string& text) {
    return read_mission_dot({"m.dot", text});
}

/// The nodes' names in order, then the links.
std::string outline(const std::string& text) {
    const Segment segment = imported(text).segment;
    std::string names;
    for (const Node& node : segment.nodes) names += node.name + " ";
    return names + links_of(segment);
}

std::string warnings_of(const std::string& text) {
    std::string all;
    for (const Fault& warning : imported(text).warnings) all += warning.cause + "\n";
    return all;
}

std::string numbered(const std::string& pattern, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) all += fmt::format(fmt::runtime(pattern), i, i + 1);
    return all;
}

}  // namespace

TEST_CASE("a bare graph starts at its first node and ends at the farthest, after the side rooms") {
    const std::string text = "graph { a -- b -- c -- d; b -- side }";
    CHECK(outline(text) == "a b side c d 0-1 1-3 3-4 1-2");
    const ImportedMission mission = imported(text);
    CHECK(symbols_of(mission.segment) == "start room room room end");
    CHECK(mission.has_difficulty == std::vector<bool>(5, false));
    CHECK(mission.warnings.empty());
    CHECK(outline("graph { alone }") == "alone ");
}

TEST_CASE("arrows give only the order, unless most passages are written both ways") {
    CHECK(outline("digraph { b -> c; a -> b }") == "a b c 1-2 0-1");
    CHECK(outline("digraph { a -> b -> a; b -> c -> b; c -> a; c -> goal -> c }") ==
          "a b c goal 0-1 1-2 2>0 2-3");
}

TEST_CASE("the Zelda corpus's labels become keys, seals and a boss") {
    const Segment segment = imported(R"(digraph {
        0 [label="t"] 1 [label="s"] 2 [label="e,k"] 3 [label="b"]
        1 -> 2 -> 1 [label="b"]  1 -> 3 -> 1 [label="k"]  3 -> 0 [label="l"]  0 -> 3  1 -> 0 -> 1 [label="s"] })")
                                .segment;
    CHECK(symbols_of(segment) == "start room boss end");
    CHECK(links_of(segment) == "0-1 0D2 2D3");
    CHECK(segment.links[1].forward.needs == segment.nodes[1].gives);
    CHECK(segment.links[2].forward.needs == segment.nodes[2].gives);
    CHECK(segment.links[2].back.needs.empty());
    CHECK(segment.tokens.at(segment.nodes[1].gives.at(0)).kind == TokenKind::key);
}

TEST_CASE("attributes give difficulties, tokens and locks") {
    const ImportedMission mission =
        imported(R"(digraph { start -> a; start -> b [needs="red, winch"]; b -> goal;
        a [gives="red, lever:winch", difficulty=0.75, form=Maze] })");
    CHECK(links_of(mission.segment) == "0-1 0D2 2-3");
    CHECK(mission.segment.links[1].forward.needs.size() == 2);
    CHECK(mission.segment.nodes[1].difficulty == 0.75);
    CHECK(mission.segment.nodes[1].terminal->shape == "Maze");
    CHECK(mission.has_difficulty == std::vector{false, true, false, false});
}

TEST_CASE("whatever is ignored or changed in a graph is said") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"graph { a [label=\"e,zz\"] b [label=zz] a -- b }",
         "the room label \"zz\" is unknown and ignored\n"},
        {"graph { a -- b [label=q] }", "the door label \"q\" is unknown and ignored\n"},
        {"graph { a -- b [kind=oneway] }", "kind=\"oneway\" is unknown and ignored\n"},
        {"graph { a -- a -- b }", "the link from a to itself is ignored\n"},
        {"graph { a -- b [label=k] b -- a }",
         "a and b are linked more than once, and the easiest link is kept\nno room gives \"Iron Key\"\n"},
        {"graph { a -- b; c -- d }", "c is not connected to the start, so it is linked to b\n"},
        {"graph { a -- b [label=s] }",
         "the impassable link between a and b is opened, as no other way joins them\n"},
        {"graph { node [label=s] a -- b }", "b is a second start, so it is a plain room\n"},
        {"graph { a -- b } graph { c }", "what follows the first graph is ignored\n"},
        {"graph { a -- b [label=k] b [label=k] b -- c [label=k] }",
         "the lock (Iron Key) from a to b is opened, or a room would be out of reach or the goal lost\n"},
        {"graph { a [gives=\"" + numbered("k{0},", 7) + "\"]" + numbered(" a -- b{0} [needs=k{0}]", 7) + "}",
         "\"k6\" becomes a lever\n"},
    };
    for (const auto& [text, warning] : cases) CHECK(warnings_of(text) == warning);
}

TEST_CASE("a bad or oversized graph is refused, and the next one is read as if nothing had happened") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"", "m.dot: there is no graph"},
        {"graph { }", "m.dot: the graph has no node"},
        {"graph {\na -> b }", "m.dot:2: this is not DOT, near \"->\""},
        {"graph { a -- b", "m.dot:1: the graph is not closed"},
        {"graph { a -- \"b }", "m.dot:1: a quotation is not closed"},
        {"graph { /* a }", "m.dot:1: a comment is not closed"},
        {"}", "m.dot:1: \"}\" closes nothing"},
        {std::string("graph { a\0 }", 12), "m.dot: this is not a text file"},
        {"graph { a [difficulty=7] }", "m.dot:1: node a has difficulty \"7\""},
        {"graph { a [role=strat] }", "m.dot:1: node a has the role \"strat\"; did you mean \"start\"?"},
        {"graph { a [gives=\"rellic:x\"] }", "m.dot:1: node a gives a \"rellic\"; did you mean \"relic\"?"},
        {"graph { a [gives=\"x,y\"] a -- b [needs=\"x,y\"] }",
         "m.dot:1: the door from a to b needs several keys"},
        {"graph { a [gives=\"k,k,k,k,k,k,k,k,k\"] }", "m.dot:1: node a gives over 8 things"},
        {"graph { node [label=" + std::string(1000, 'x') + "]" + numbered(" n{0}", 3000) + "}",
         "m.dot: the labels and attributes come to over 2 MiB"},
        {"graph " + std::string(20, '{'), "m.dot:1: the graph has over 16 levels of nesting"},
        {"graph {" + numbered(" n{0}", 10'001) + "}", "m.dot: the graph has over 10000 nodes"},
        {"graph {" + numbered(" n{0}", 20'000) + "}", "m.dot:1: the graph has over 10000 nodes"},
        {"graph { {" + numbered(" a{0}", 300) + "} -- {" + numbered(" b{0}", 300) + "} }",
         "m.dot:1: the graph has over 50000 edges"},
        {"graph { a" + numbered(",a{0}", 300) + " -- b" + numbered(",b{0}", 300) + " }",
         "m.dot:1: the graph has over 50000 edges"},
        {"graph { a [" + numbered(" x{0}=1", 101) + "] }",
         "m.dot:1: the graph has over 100 kinds of attribute"},
    };
    for (const auto& refusal : cases) {
        const std::string message = error_of([&] { imported(refusal.first); });
        CHECK_MESSAGE(message.starts_with(refusal.second), message, " is not ", refusal.second);
        CHECK(outline("graph { x -- y }") == "x y 0-1");
    }
}

TEST_CASE("the floors of a mission are joined into one that can be finished with every lock kept") {
    Random random(Seed(8));
    for (int run = 0; run < 40; ++run) {
        const std::string name = run % 2 == 0 ? "descent" : "temple";
        const Grammar grammar = shipped_grammar(name);
        Mission mission;
        std::size_t nodes = 0;
        for (const ShippedSegment& shipped : shipped_segments()) {
            if (shipped.grammar != name) continue;
            SegmentSpec spec = spec_of(grammar, shipped);
            spec.first = mission.segments.empty();
            mission.segments.push_back(draw_derivation(grammar, spec, grammar.weights, random).segment);
            nodes += mission.segments.back().nodes.size();
        }
        CHECK(warnings_of(mission_to_dot(mission)) == "");
        CHECK(imported(mission_to_dot(mission)).segment.nodes.size() == nodes);
    }
}

TEST_CASE("every graph of the Zelda corpus and of Edgar's benchmarks can be finished" *
          doctest::test_suite("graphs")) {
    const auto folder = graphs_folder();
    if (!folder) return;
    int graphs = 0;
    for (const auto& entry : fs::recursive_directory_iterator(*folder)) {
        if (entry.path().extension() != ".dot") continue;
        CAPTURE(entry.path());
        const Puzzle puzzle = puzzle_of(read_mission_dot({entry.path(), read_text(entry.path())}).segment);
        CHECK(explore(puzzle).is_sound());
        if (puzzle.places <= 16) CHECK(play_out(puzzle).is_sound());
        ++graphs;
    }
    CHECK(graphs > 0);
}
