#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "base/text.hpp"
#include "mission/dot/dot.hpp"
#include "mission/fixtures.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

Segment drawn_segment(const std::string& text) {
    return read_mission_dot({"m.dot", text}).segment;
}

/// Its links by their rooms' names, sorted, such as "a-b bDc c>a".
std::string named_links(const std::string& text) {
    const Segment segment = drawn_segment(text);
    std::set<std::string> links;
    for (const Link& link : segment.links) {
        links.insert(segment.nodes[link.from].name +
                     (link.secret ? 'S' : "-D>"[static_cast<int>(link.kind)]) + segment.nodes[link.to].name);
    }
    return fmt::to_string(fmt::join(std::vector(links.begin(), links.end()), " "));
}

std::string placed_warnings(const std::string& text) {
    std::string all;
    for (const Fault& warning : read_mission_dot({"m.dot", text}).warnings) all += warning.text() + "\n";
    return all;
}

}  // namespace

TEST_CASE("an edge that Graphviz does not draw is no passage") {
    for (const char* unseen : {"style=invis", "style=\"dashed, invis\"", "color=transparent", "color=none",
                               "color=\"#ff000000\"", "penwidth=0"}) {
        CHECK_MESSAGE(
            named_links(fmt::format("graph {{ a -- b -- goal; a -- goal [{}] }}", unseen)) == "a-b b-goal",
            unseen);
    }
    CHECK(named_links("graph { a -- b -- goal; { edge [style=invis]; a -- goal } }") == "a-b b-goal");
    CHECK(named_links("graph { a -- b -- goal; a -- goal [color=\"none:red\"] }") == "a-b a-goal b-goal");
    CHECK(named_links("digraph { in [style=invis]; in -> a -> b }") == "a-b");
    CHECK(named_links("digraph { joint [style=invis]; a -> joint -> b }") == "a-joint joint-b");
}

TEST_CASE("an edge leads where its arrowhead is drawn") {
    CHECK(named_links("digraph { b -> a [dir=back]; b -> c }") == "a-b b-c");
    CHECK(named_links("digraph { b -> a [dir=both, arrowhead=none]; b -> c }") == "a-b b-c");
    const std::string ring = "a-b b-c c-goal c>a";
    for (const char* text : {"graph { a -- b -- c -- goal; c -- a [dir=forward]; a [role=start] }",
                             "graph { a -- b -- c -- goal; a -- c [dir=back]; a [role=start] }",
                             "digraph { a -> b -> c -> goal [dir=both]; c -> a }",
                             "digraph { a -> b -> c -> goal [arrowhead=none]; c -> a }",
                             "digraph { a -> b -> c -> goal; a -> c [kind=one_way, dir=back] }"})
        CHECK_MESSAGE(named_links(text) == ring, text);
    CHECK(named_links("digraph { a -> b -> a; b -> c -> b; c -> goal [dir=both] }") == "a-b b-c c-goal");
}

TEST_CASE("a flag is read as Graphviz reads a boolean") {
    const auto is_boss = [](const char* node, const char* value) {
        return drawn_segment(fmt::format("graph {{ start -- {0} -- goal; {0} [boss={1}] }}", node, value))
            .nodes[1]
            .terminal->boss;
    };
    for (const char* yes : {"true", "TRUE", "Yes", "1", "2"}) CHECK(is_boss("a", yes));
    for (const char* no : {"false", "NO", "0"}) CHECK_FALSE(is_boss("boss", no));
}

TEST_CASE("a first or last node that is described stays a task, beside a new safe room") {
    CHECK(symbols_of(drawn_segment("digraph { start -> a -> b; b [boss=true] }")) == "start room boss end");
    CHECK(symbols_of(drawn_segment("digraph { start -> goal; goal [boss=true] }")) == "start boss end");
    CHECK(symbols_of(drawn_segment("digraph { a -> b; a [difficulty=0.4] }")) == "start room end");
    CHECK(symbols_of(drawn_segment("graph { boss }")) == "start boss end");
    const Segment segment = drawn_segment("digraph { start -> goal; goal [treasure=true, room=market] }");
    CHECK((segment.nodes.at(1).terminal->treasure && segment.nodes.at(1).terminal->room == "market"));
}

TEST_CASE("what a graph says to no effect is reported with its line") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"a [dificulty=0.9]", "did you mean \"difficulty\""},
        {"a [Boss=true]", "did you mean \"boss\""},
        {"a -> b [need=x]", "did you mean \"needs\""},
        {"a [needs=x]", "give it to an edge"},
        {"a -> b [gives=x]", "give it to a node"},
        {"subgraph s { difficulty=0.5; a }", "graph attribute \"difficulty\""},
        {"a [shape=Maze]", "form=\"Maze\""},
        {"a [boss=ture]", "did you mean \"true\""},
        {"a -> b [dir=bakc]", "did you mean \"back\""},
        {"a -> b [style=invis, needs=x]", "is not drawn"},
        {"a -> b [lhead=cluster_0]", "not a whole cluster"},
        {"goal [foes=goblin]", "ignored: foes"},
        {"a [gives=Red]", "\"Red\" in a opens nothing"},
        {"a [gives=\"Red Key\"]; a -> b [needs=\"Red key\"]", "did you mean \"Red Key\""},
        {"a [gives=\"key:x, relic:x\"]", "is a key already"},
        {"a [gives=x]; a -> b [needs=x, secret=true]", "so it is not secret"}};
    for (const auto& [statement, words] : cases) {
        const std::string all = placed_warnings("digraph {\nstart -> a -> goal\n" + statement + "\n}");
        const std::size_t at = all.find(words);
        REQUIRE_MESSAGE(at != std::string::npos, statement, " gives ", all);
        CHECK_MESSAGE(all.substr(all.rfind('\n', at) + 1).starts_with("m.dot:3: "), all);
    }
    CHECK(placed_warnings(
              "digraph { rankdir=LR; node [shape=Mrecord, fontname=x]; a [gives=\"lever:w\"];"
              "start -> a [weight=2]; a -> goal [needs=\"lever:w\"]; start -> goal [style=invis] }") == "");
}

TEST_CASE("a secret door stands in the known room's wall, and it and fixtures come back from DOT") {
    const std::string text =
        "graph { start -- a -- goal; den -- a [secret=yes]; den [with=\"spring stash\"] }";
    CHECK(named_links(text) == "a-goal aSden start-a");
    const Segment again = drawn_segment(mission_to_dot({{drawn_segment(text)}}));
    CHECK(links_of(again) == "0-1 1-3 1D2");
    CHECK(again.links.at(2).secret);
    CHECK(again.nodes.at(2).terminal->fixtures == std::vector<std::string>{"spring", "stash"});
}
