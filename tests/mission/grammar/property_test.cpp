#include <fmt/format.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <set>

#include "mission/dot/dot.hpp"
#include "mission/fixtures.hpp"
#include "mission/grammar/trace.hpp"
#include "mission/solvability/brute_force.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// With a fixed seed, so that a failure comes again.
template <typename Property>
void check_property(const Property& property) {
    rc::detail::TestParams params;
    params.seed = 1;
    params.maxSuccess = sweep(300);
    rc::detail::TestListenerAdapter silent;
    const rc::detail::TestResult result =
        rc::detail::checkTestable(property, rc::detail::TestMetadata(), params, silent);
    std::ostringstream report;
    rc::detail::printResultMessage(result, report);
    CHECK_MESSAGE(result.is<rc::detail::SuccessResult>(), report.str());
}

std::size_t any_below(std::size_t count) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, count));
}

std::string any_of(const std::vector<std::string>& choices) {
    return choices[any_below(choices.size())];
}

std::string any_phrase(int depth) {
    std::string phrase;
    for (std::size_t words = 1 + any_below(2); words > 0; --words) {
        phrase += any_of({" plain", " plain", " key", " lever", " seal", " relic", " A", " B"});
        if (depth > 0 && any_below(4) == 0) phrase += " [" + any_phrase(depth - 1) + " ]";
    }
    return phrase;
}

/// Many of these rules spoil a mission, and derive has to notice.
std::string any_rule() {
    const std::string left = any_of({"1 -> 2, 3", "1 -> 2 -> 3", "1 -> 2, 1 ->> 3", "1 -> 2(main), 3(leaf)"});
    std::string right = any_of({"1 -> 2", "1 -> 2", "1 >> 2", "1 |> 2", "1 -> 4:A -> 2"});
    if (left == "1 -> 2 -> 3") right += ", 2 -> 3";
    return left + " => " + right +
           any_of({"", ", 3 ~> 2", ", 1 -> 5:key ~> 2", ", 3 -> 5:key ~> 2", ", 3 >> 1", ", 3 |> 1",
                   ", 3 -> 1", ", 1 -> 5:key ~> 2, 5 ~> 3", ", 3 -> 5:lever ~> 1", ", 3:B"});
}

Grammar any_grammar() {
    std::string text = R"(terminal plain: levels 0..1 step 0.1; terminal key: levels 0.2 0.4, gives key;
        terminal lever: levels 0.5, gives lever; terminal relic: levels 0.6, gives relic, links 1..3;
        terminal seal: levels 0.7, seals; recipe p: r0 | r1 0..2, r2 0..1;)";
    for (const char* symbol : {"A", "B"}) text += fmt::format("{} = plain | {};", symbol, any_phrase(2));
    for (int rule = 0; rule < 3; ++rule) text += fmt::format("rule r{}: {};", rule, any_rule());
    RC_LOG() << text;
    return read_grammar({"any", text});
}

Segment any_segment(const Grammar& grammar, const SegmentSpec& spec, SegmentTrace& trace) {
    Random random(Seed(any_below(1'000'000)));
    std::optional<Derivation> best;
    for (int i = 0; i < 20; ++i) {
        Chooser chooser(random);
        auto drawn = derive(grammar, spec, grammar.weights, chooser);
        if (drawn && (!best || drawn->segment.tokens.size() > best->segment.tokens.size()))
            best = std::move(drawn);
    }
    RC_PRE(best.has_value());
    trace = {best->choices};
    for (const Node& node : best->segment.nodes) {
        if (node.is_task())
            trace.levels.push_back(random.below(static_cast<int>(node.terminal->levels.size())));
    }
    RC_ASSERT(assign_levels(best->segment, trace.levels));
    return best->segment;
}

/// All that a player could tell, with nodes by their number in the DOT text.
std::set<std::string> facts_of(const Segment& segment) {
    const auto id = [&](int node) {
        return segment.nodes[node].name.empty() ? std::to_string(node) : segment.nodes[node].name;
    };
    std::set<std::string> facts = {"exit " + id(segment.exit)};
    std::set<int> needed;
    for (const Link& link : segment.links) {
        for (const bool forward : {true, false}) {
            const Lock& lock = forward ? link.forward : link.back;
            const std::string way =
                forward ? id(link.from) + ">" + id(link.to) : id(link.to) + ">" + id(link.from);
            if (link.kind != LinkKind::one_way || forward) facts.insert(way + (lock.barred ? " barred" : ""));
            for (const int token : lock.needs) facts.insert(way + " needs " + segment.tokens[token].name);
            needed.insert(lock.needs.begin(), lock.needs.end());
        }
    }
    for (int index = 0; index < std::ssize(segment.nodes); ++index) {
        const Node& node = segment.nodes[index];
        facts.insert(fmt::format("{} is {} {}", id(index), node.terminal->symbol, node.difficulty));
        for (const int token : node.gives) {
            if (!needed.contains(token)) continue;
            facts.insert(fmt::format("{} gives {} {}", id(index),
                                     static_cast<int>(segment.tokens[token].kind),
                                     segment.tokens[token].name));
        }
    }
    return facts;
}

}  // namespace

TEST_CASE("whatever a grammar derives is a simple graph of the right size that cannot be lost") {
    check_property([] {
        const Grammar grammar = any_grammar();
        SegmentTrace trace;
        const Segment segment =
            any_segment(grammar, spec_of(grammar, "A B", "p", CountRange{3, 8}, any_below(2) == 0), trace);
        RC_ASSERT(count_tasks(segment) >= 3 && count_tasks(segment) <= 8);
        std::set<std::pair<int, int>> pairs;
        for (const Link& link : segment.links) {
            RC_ASSERT(link.from != link.to);
            RC_ASSERT(pairs.insert(std::minmax(link.from, link.to)).second);
        }
        RC_ASSERT(play_out(puzzle_of(segment)).is_sound());
    });
}

TEST_CASE("a mission comes back from its trace whatever the weights, and from its DOT") {
    check_property([] {
        Grammar grammar = any_grammar();
        const SegmentSpec spec = spec_of(grammar, "A B", "p", CountRange{2, 12}, true);
        Trace trace(1);
        const Segment segment = any_segment(grammar, spec, trace[0]);
        for (double& weight : grammar.weights) weight = static_cast<double>(any_below(3));
        const Trace read = read_trace(write_trace(trace), {"trace"});
        RC_ASSERT(read == trace);
        RC_ASSERT(facts_of(rebuild(grammar, spec, read[0])) == facts_of(segment));
        const ImportedMission imported = read_mission_dot({"m.dot", mission_to_dot({{segment}})});
        RC_ASSERT(imported.warnings.empty());
        RC_ASSERT(facts_of(imported.segment) == facts_of(segment));
    });
}

TEST_CASE("any small graph with Zelda labels becomes a mission that cannot be lost") {
    check_property([] {
        const bool directed = any_below(3) != 0;
        const std::size_t nodes = 1 + any_below(7);
        std::string text = directed ? "digraph {" : "graph {";
        for (std::size_t node = 0; node < nodes; ++node) {
            text += fmt::format("{} [label=\"{}\"];", node,
                                any_of({"", "e", "e,k", "k", "s", "t", "b", "I", "S1", "K", "?"}));
        }
        for (std::size_t edges = any_below(9); edges > 0; --edges) {
            std::pair<std::size_t, std::size_t> ends{any_below(nodes), any_below(nodes)};
            for (int ways = directed && any_below(4) != 0 ? 2 : 1; ways > 0; --ways) {
                text +=
                    fmt::format("{} {} {} [label=\"{}\"];", ends.first, directed ? "->" : "--", ends.second,
                                any_of({"", "", "k", "k", "l", "s", "b", "I", "S1", "K", "k,I"}));
                std::swap(ends.first, ends.second);
            }
        }
        RC_LOG() << text;
        const Segment segment = read_mission_dot({"any.dot", text + "}"}).segment;
        // A safe room may be added before the first, and after the last.
        const auto is_written = [](const Node& node) { return node.name.find(' ') == std::string::npos; };
        RC_ASSERT(std::cmp_equal(std::ranges::count_if(segment.nodes, is_written), nodes));
        RC_ASSERT(segment.nodes[0].terminal->role == Role::start);
        RC_ASSERT(nodes == 1 || segment.nodes[segment.exit].terminal->role == Role::end);
        RC_ASSERT(play_out(puzzle_of(segment)).is_sound());
    });
}
