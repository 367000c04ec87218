#include "design/stairs.hpp"

#include <set>

#include "design/decision.hpp"
#include "support/rewarding_design.hpp"
#include "support/shipped_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("the harder stairs shift one floor, and the next checkpoint starts from the curve beneath") {
    const Design design = small_design(two_stairs);
    const Plan plan = first_plan(design, Seed(1));
    const PlayRecord record;
    const Decision harder =
        choose_curve({.design = design, .plan = plan, .record = record, .segment = 1, .stairs = 2}, {},
                     {.curve_choice = {"flat", -0.1}});
    CHECK(harder.line.shift == 0.1);
    CHECK(harder.line.by == "stairs");
    CHECK(harder.line.change == 0);
    const Decision after = choose_curve(
        {.design = design, .plan = plan, .record = record, .segment = 2, .stairs = 1}, {}, harder.steering);
    CHECK(after.line.shift == -0.1);
    CHECK(after.line.by == "none");
    CHECK_FALSE(after.steering.beneath);
}

TEST_CASE("stairs can name a curve, and leaving it is no switch of the rules'") {
    const Design design = small_design("[[stairs]]\n[[stairs]]\ncurve = \"high\"\n");
    const Plan plan = first_plan(design, Seed(1));
    const PlayRecord record;
    const Decision harder =
        choose_curve({.design = design, .plan = plan, .record = record, .segment = 1, .stairs = 2}, {},
                     {.curve_choice = {"flat"}});
    const Decision after = choose_curve({design, plan, record, 2}, {}, harder.steering);
    CHECK(std::vector{after.line.curve_before, after.line.curve_after} ==
          std::vector<std::string>{"high", "flat"});
    CHECK(after.steering.just_left.empty());
}

TEST_CASE("the two stairs of descent lead to different looks, and no run has a floor's name twice") {
    const Design design = shipped_design();
    std::set<std::vector<std::string>> orders;
    for (int seed = 1; seed <= 20; ++seed) {
        std::set<std::string> titles;
        std::vector<std::string> order;
        for (int floor = 1; floor <= 3; ++floor) {
            const std::vector<Way> ways = ways_into(design, floor, Seed(seed));
            REQUIRE(ways.size() == 2);
            CHECK(ways[0].look != ways[1].look);
            for (const Way& way : ways) CHECK(titles.insert(way.title).second);
            order.push_back(ways[0].look);
        }
        orders.insert(order);
    }
    CHECK(orders.size() > 8);
    CHECK(ways_into(design, 0, Seed(1)).empty());
}

TEST_CASE("a sign gives the look, the danger and the prize") {
    const Design design = shipped_design();
    const Way way{.stairs = 2, .look = "cave", .prize = static_cast<int>(PrizeKind::weapon)};
    CHECK(Translations().render(way_label(design, installed_game(), 1, way)) == "Caves: harder, a weapon");
}

TEST_CASE("stairs and looks that make no sense are refused with the cause") {
    const auto fault_of = [](const std::string& more) {
        try {
            small_design(more);
        } catch (const InputError& error) {
            return error.fault().text();
        }
        return std::string();
    };
    CHECK(mentions(fault_of("[[stairs]]\n"), "has 1 [[stairs]]"));
    CHECK(mentions(fault_of("[[stairs]]\n[[stairs]]\nprize = \"wepon\"\n"), "\"weapon\""));
    CHECK(mentions(fault_of("[[stairs]]\n[[stairs]]\ncurve = \"hihg\"\n"), "\"high\""));
    CHECK(mentions(fault_of("looks = \"cave\"\n[look.cave]\n"), "add two [[stairs]]"));
    CHECK(mentions(fault_of("last_room = \"vault\"\n"), "the last floor has no room with stairs"));
}

TEST_CASE("each rank adds its step to full_damage, up to the design's last") {
    CHECK(shipped_design({.rank = 2}).full_damage == doctest::Approx(0.6 * 1.3));
    CHECK(shipped_design({.rank = 9}).full_damage == doctest::Approx(0.6 * 1.75));
    CHECK(shipped_design({.design = "paper", .rank = 2}).full_damage ==
          shipped_design({"paper"}).full_damage);
}

TEST_CASE("descent has a boss by the stairs of its third floor") {
    const Design design = shipped_design();
    for (int seed = 1; seed <= sweep(5); ++seed) {
        const Segment floor = segment_of(design, first_plan(design, Seed(seed)), 2);
        CHECK(floor.nodes[floor.exit].terminal->boss == (floor.nodes[floor.exit].difficulty > 0));
        CHECK(floor.nodes[floor.exit].difficulty > 0);
    }
}
