#include <algorithm>

#include "mission/fixtures.hpp"
#include "mission/grammar/task_graph.hpp"
#include "mission/grammar/trace.hpp"
#include "mission/solvability/brute_force.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

Grammar lettered(const std::string& text) {
    return read_grammar({"g", R"(
        terminal a: levels 0.1 0.2; terminal b: levels 0.3; terminal c: levels 0.4; terminal d: levels 0.5;
        terminal key: levels 0.5, gives key; terminal lever: levels 0.5, gives lever;
        terminal seal: levels 0.5, seals; terminal hall: levels 0.5, links 2;)" +
                                  text});
}

/// What a rule makes of a phrase at its first match, as symbols and then links.
std::string rewritten(const std::string& phrase, const std::string& rule, Segment* result = nullptr) {
    const Grammar grammar = lettered("Pair = c d; rule r: " + rule + "; recipe once: r;");
    const std::vector<int> firsts(9);
    Chooser chooser(firsts);
    const auto derivation = derive(grammar, spec_of(grammar, phrase, "once"), grammar.weights, chooser);
    if (!derivation) return "refused";
    if (result != nullptr) *result = derivation->segment;
    return symbols_of(derivation->segment) + ": " + links_of(derivation->segment);
}

int match_count(const std::string& phrase, const std::string& left) {
    const Grammar grammar = lettered("Early = a | b; rule r: " + left + " => 1;");
    Chooser chooser(std::span<const int>{});
    return find_matches(grammar, 0,
                        *expand_phrase(grammar, spec_of(grammar, phrase), grammar.weights, chooser))
        .size();
}

int index_of(const Segment& segment, const std::string& symbol) {
    const auto is_it = [&](const Node& node) { return node.terminal->symbol == symbol; };
    return static_cast<int>(std::find_if(segment.nodes.begin(), segment.nodes.end(), is_it) -
                            segment.nodes.begin());
}

}  // namespace

TEST_CASE("a derivation is leftmost, and its rooms are in the order of the text") {
    const Grammar grammar = lettered("S = a | b [ S d ] [ d ] S;");
    const std::vector<int> script = {1, 0, 0, 0};
    Chooser chooser(script);
    const auto made = derive(grammar, spec_of(grammar, "S c [ S ]", "", {}, true), grammar.weights, chooser);
    REQUIRE(made);
    CHECK(symbols_of(made->segment) == "start b a d d a c a end");
    CHECK(links_of(made->segment) == "0-1 1-2 2-3 1-4 1-5 5-6 6-7 6-8");
    CHECK(made->segment.exit == 8);
    CHECK(made->choices == script);
    CHECK(made->word_starts == std::vector{0, 3, 3, 3, 4, 4});
    CHECK(made->origins == std::vector{-1, 0, 0, 0, 0, 0, 1, 3, -1});
    CHECK(made->rules == std::vector{1, 0, 0, 0});
}

TEST_CASE("alternatives are drawn in proportion to their weights") {
    const Grammar grammar = lettered("S = a, 3 | b, 1 | c, 0;");
    const SegmentSpec spec = spec_of(grammar, "S");
    Random random(Seed(3));
    std::vector<int> counts(3);
    for (int i = 0; i < 4000; ++i)
        ++counts[draw_derivation(grammar, spec, grammar.weights, random).choices.at(0)];
    CHECK(counts[0] == test::within(100, 3000));
    CHECK(counts[2] == 0);
}

TEST_CASE("a chooser with a script and a die draws only where the script does not fit") {
    Random random(Seed(4));
    const std::vector<int> script = {1, 0, 7, -1};
    Chooser chooser(script, random);
    for (const Weights& weights : {Weights{9, 1}, {0, 1}, {1, 0}, {0, 0, 1}, {0, 1}})
        chooser.weighted(weights);
    CHECK(chooser.made() == std::vector{1, 1, 0, 2, 1});
}

TEST_CASE("a length far from the usual is still drawn, and rules that only go round give up") {
    const Grammar paper = shipped_grammar("paper");
    Random random(Seed(5));
    for (const int rooms : {10, 300}) {
        const SegmentSpec spec = spec_of(paper, "N N N N N N N N N N", "", CountRange{rooms, rooms});
        CHECK(count_tasks(draw_derivation(paper, spec, paper.weights, random).segment) == rooms);
    }
    const Grammar round = lettered("S = S | S a | a;");
    for (const Weights& weights : {Weights{1, 0, 0}, {0, 1, 0}}) {
        Chooser chooser(random);
        CHECK_FALSE(derive(round, spec_of(round, "S"), weights, chooser));
    }
}

TEST_CASE("a left side matches by symbols, wildcards, conditions and arrows") {
    const std::string phrase = "a [ b seal ] hall c";
    CHECK(match_count(phrase, "1:?") == 6);
    CHECK(match_count(phrase, "1(task)") == 5);
    CHECK(match_count(phrase, "1:a|c") == 2);
    CHECK(match_count(phrase, "1:Early") == 2);
    CHECK(match_count(phrase, "1(!main)") == 2);
    CHECK(match_count(phrase, "1(leaf !exit)") == 1);
    CHECK(match_count(phrase, "1(sealing), 2(full)") == 1);
    CHECK(match_count(phrase, "1 -> 2 -> 3") == 4);
    CHECK(match_count(phrase, "1 -> 2, 1 -> 3") == 2);
    CHECK(match_count(phrase, "1:a ->> 2") == 4);
    CHECK(match_count(phrase, "1:b ->> 2:c") == 0);
    CHECK(match_count(phrase, "1 ~> 2") == 0);
}

TEST_CASE("a lock becomes a door that needs the key, which is fetched first") {
    Segment segment;
    CHECK(rewritten("a b", "1:a -> 2 => 1 -> 2, 1 -> 3:key ~> 2", &segment) == "start a key b: 0-1 1-2 1D3");
    CHECK(segment.tokens.at(0).kind == TokenKind::key);
    CHECK(segment.nodes[2].gives == std::vector{0});
    CHECK(segment.links[2].forward.needs == std::vector{0});
}

TEST_CASE("two keys for one door are alike, and two levers are both needed") {
    Segment segment;
    rewritten("a b", "1:a -> 2 => 1 -> 2, 1 -> 3:key ~> 2, 1 -> 4:key ~> 2", &segment);
    CHECK(segment.tokens.size() == 1);
    CHECK(segment.links.back().forward.needs == std::vector{0});
    rewritten("a b", "1:a -> 2 => 1 -> 2, 1 -> 3:lever ~> 2, 1 -> 4:lever ~> 2", &segment);
    CHECK(segment.links.back().forward.needs == std::vector{0, 1});
}

TEST_CASE("a sealing room shuts each way on") {
    Segment segment;
    CHECK(rewritten("seal [ a ] b", "1 => 1", &segment) == "start seal a b: 0-1 1D2 1D3");
    CHECK(segment.tokens.at(0).kind == TokenKind::cleared);
}

TEST_CASE("where two ways join, both come before what follows") {
    CHECK(rewritten("a b c", "1:a -> 2 -> 3 => 1 -> 2 -> 3, 1 -> 4:d -> 3") ==
          "start a b d c: 0-1 1-2 1-3 2-4 3-4");
}

TEST_CASE("shortcuts and one-way passages lead back or on") {
    Segment segment;
    CHECK(rewritten("a [ b c ] d", "1:a ->> 2:c => 2 |> 1", &segment) ==
          "start a b c d: 0-1 3D1 1-2 2-3 1-4");
    CHECK(segment.links[1].back.barred);
    CHECK(rewritten("a [ d ] b", "1:a -> 2:b => 1 >> 2") == "start a d b: 0-1 1-2 1>3");
}

TEST_CASE("a non-terminal on a right side grows in place, and takes the exit along") {
    Segment segment;
    CHECK(rewritten("a b", "1:a => 1:Pair") == "start c d b: 0-1 1-2 2-3");
    CHECK(rewritten("a b", "1:b => 1:Pair", &segment) == "start a c d: 0-1 1-2 2-3");
    CHECK(segment.exit == 3);
}

TEST_CASE("a rewrite that spoils the mission is refused") {
    CHECK(rewritten("a b", "1:a -> 2 => 1 -> 2 -> 3:key ~> 2") == "refused");
    CHECK(rewritten("a b", "1:a -> 2 => 1, 2") == "refused");
    CHECK(rewritten("a b", "1:a => 1 >> 2:c") == "refused");
    CHECK(rewritten("a b", "1:a -> 2 => 1 -> 2, 1 -> 3:key ~> 2, 1 -> 4:c, 3 ~> 4") == "refused");
    CHECK(rewritten("hall b", "1:hall => 1 -> 2:c") == "refused");
    CHECK(rewritten("a b", "1:a, 2:b => 2 >> 1") == "refused");
}

TEST_CASE("a version 1 trace rebuilds its mission, and one of a later version is refused") {
    const Grammar grammar = lettered("S = a | b S;");
    const std::vector specs = {spec_of(grammar, "S"), spec_of(grammar, "a")};
    const auto build = [&](const char* text) {
        return rebuild(grammar, specs, read_trace(text, {"--trace"}));
    };
    const Mission mission = build("t1/1.0:0.1/:0");
    CHECK(symbols_of(mission.segments[0]) == "start b a");
    CHECK(mission.segments[0].nodes[2].difficulty == 0.2);
    CHECK(mission.segments[1].nodes[1].difficulty == 0.1);
    for (const char* text :
         {"t1/1.0:0.1", "t1/1:0.1/:0", "t1/2:0/:0", "t1/0.0:0/:0", "t1/0:2/:0", "t1/0:/:0", "t1/0:0.0/:0"}) {
        CHECK(mentions(error_of([&] { build(text); }), "the trace is not of this mission"));
    }
    for (const char* text : {"", "x1/0:0", "t1/0", "t1/0..1:0", "t1/-1:0", "t1/0:99999999999"}) {
        CHECK(mentions(error_of([&] { build(text); }), "does not belong in a trace"));
    }
    CHECK(mentions(error_of([&] { build("t3/0:0"); }), "has format 3"));
}

TEST_CASE("no way of playing a shipped floor gets stuck") {
    for (const ShippedSegment& shipped : shipped_segments()) {
        const Grammar grammar = shipped_grammar(shipped.grammar);
        const SegmentSpec spec = spec_of(grammar, shipped);
        check_spec(grammar, spec);
        Random random(Seed(6));
        for (int i = 0; i < sweep(150); ++i) {
            const Segment segment = draw_derivation(grammar, spec, grammar.weights, random).segment;
            REQUIRE(shipped.rooms.contains(count_tasks(segment)));
            REQUIRE(play_out(puzzle_of(segment)).is_sound());
            REQUIRE_FALSE(segment.tokens.empty());
            if (shipped.last) REQUIRE(index_of(segment, "boss") == count_tasks(segment));
        }
    }
}

TEST_CASE("the temple's relic opens the way on and a vault that was passed earlier") {
    const Grammar grammar = shipped_grammar("temple");
    Random random(Seed(7));
    for (int i = 0; i < 50; ++i) {
        const Segment hub =
            draw_derivation(grammar, spec_of(grammar, "Hub", "hub"), grammar.weights, random).segment;
        const int mid_boss = index_of(hub, "mid_boss");
        const int relic = hub.nodes.at(mid_boss).gives.at(0);
        CHECK(hub.tokens[relic].kind == TokenKind::relic);
        CHECK(std::count_if(hub.links.begin(), hub.links.end(), [&](const Link& link) {
                  return link.forward.needs == std::vector{relic} && link.from < mid_boss &&
                         link.to > mid_boss;
              }) >= 2);
        Puzzle without = puzzle_of(hub);
        std::erase_if(without.pickups, [&](const Pickup& pickup) { return pickup.token == relic; });
        CHECK_FALSE(play_out(without).reached[hub.exit]);
    }
}
