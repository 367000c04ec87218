#include "mission/grammar/hand_edit.hpp"

#include <algorithm>

#include "support/support.hpp"

using namespace crescendo;

namespace {

Grammar hand_grammar() {
    return read_grammar({"hand.grammar", R"(
        terminal fight: levels 0.5;
        terminal maze: levels 0.5;
        terminal vault: levels 0.5, treasure;
        Room = fight | maze maze;
        rule treasure: 1:fight => 1 -> 2:vault;
    )"});
}

std::string symbols_in(const Segment& segment) {
    std::string symbols;
    for (const Node& node : segment.nodes) symbols += node.terminal->symbol + " ";
    return symbols;
}

}  // namespace

TEST_CASE("a node is offered the rewrites that match it and its symbol's other alternatives") {
    const Grammar grammar = hand_grammar();
    const SegmentSpec spec = {parse_phrase("Room Room", grammar, {})};
    const SegmentTrace trace = {{1, 0}, {0, 0, 0}};  // start, maze, maze, fight, end
    const auto at_fight = hand_edits_at(grammar, spec, trace, 3, Seed(1));
    REQUIRE(at_fight.size() == 2);
    CHECK(symbols_in(at_fight[0].segment) == "start maze maze fight vault end ");
    CHECK(at_fight[0].nodes == std::vector{3});
    CHECK(symbols_in(at_fight[1].segment) == "start maze maze maze maze end ");
    const auto at_maze = hand_edits_at(grammar, spec, trace, 2, Seed(1));
    REQUIRE(at_maze.size() == 1);
    CHECK(symbols_in(at_maze[0].segment) == "start fight fight end ");
    CHECK(hand_edits_at(grammar, spec, trace, 0, Seed(1)).empty());
}

TEST_CASE("a rule applied by hand is part of the trace, and may pass the room count") {
    const Grammar grammar = hand_grammar();
    const SegmentSpec spec = {parse_phrase("Room", grammar, {}), CountRange{1, 1}};
    SegmentTrace trace = hand_edits_at(grammar, spec, {{0}, {0}}, 1, Seed(1)).at(0).trace;
    trace.levels = {0, 0};
    const Trace read = read_trace(write_trace({trace}), {});
    CHECK(symbols_in(rebuild(grammar, spec, read.at(0))) == "start fight vault end ");
    trace.edits = {0, 7};
    CHECK(test::mentions(test::error_of([&] { rebuild(grammar, spec, trace); }), "applied by hand"));
}
