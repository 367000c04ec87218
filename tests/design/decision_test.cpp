#include "design/decision.hpp"

#include "support/shipped_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// A first floor of six rooms planned at 0.4.
PlayRecord played(double felt, int deaths = 0) {
    PlayRecord record;
    record.add({0, event::RunStart{.design = "small"}});
    for (int room = 0; room < 6; ++room) {
        record.add({0, event::RoomSummary{0, room, 0.4, 0.4, felt, 10, 3, room < deaths ? 1 : 0}});
    }
    return record;
}

Decision decided(const std::string& more, const PlayRecord& record,
                 const std::optional<SwitchRequest>& request = {}, const Steering& before = {{"flat"}},
                 bool adapt = true) {
    const Design design = small_design(more);
    return choose_curve({design, first_plan(design, Seed(1)), record, 2, request, adapt},
                        model_player(design, record, 2), before);
}

constexpr const char* mercy = "[[rule]]\nreason = \"Mercy\"\nwhen = \"all_deaths >= 2\"\ncurve = \"low\"\n";

}  // namespace

TEST_CASE("a rule switches the curve only when its condition holds and adaptation is on") {
    const Decision switched = decided(mercy, played(0.4, 2));
    CHECK(switched.line.curve_before == "flat");
    CHECK(switched.line.curve_after == "low");
    CHECK(switched.line.reason == "Mercy");
    CHECK(decided(mercy, played(0.4, 1)).line.curve_after == "flat");
    CHECK(decided(mercy, played(0.4, 2), {}, {{"flat"}}, false).line.curve_after == "flat");
}

TEST_CASE("a person's choice wins over the rules until it is handed back") {
    const Decision chosen = decided(mercy, played(0.4, 2), SwitchRequest{"high", -0.1});
    CHECK(chosen.line.curve_after == "high");
    CHECK(chosen.line.shift == -0.1);
    CHECK(decided(mercy, played(0.4, 2), {}, chosen.steering).line.curve_after == "high");
    CHECK(decided(mercy, played(0.4, 2), SwitchRequest{}, chosen.steering).line.curve_after == "low");
}

TEST_CASE("nothing switches where the design forbids it, or to what it does not allow") {
    CHECK(decided(std::string("switch = false\n") + mercy, played(0.4, 2), SwitchRequest{"high"})
              .line.curve_after == "flat");
    CHECK(decided("", played(0.4), SwitchRequest{"waves"}).line.curve_after == "flat");
    CHECK(decided("", played(0.4), SwitchRequest{"high", 0.5}).line.curve_after == "flat");
}

TEST_CASE("a shift stays in the designer's range") {
    const std::string fit = "[[rule]]\nshift = \"start_next / ratio - curve_next\"\n";
    CHECK(decided(fit, played(3)).line.shift == -0.2);
    CHECK(decided(fit, played(0.05)).line.shift == 0.1);
    CHECK(decided(fit, played(0.41)).line.shift == 0);
    CHECK(decided("[[rule]]\nshift = \"1 / deaths\"\n", played(0.4)).line.shift == 0);
}

TEST_CASE("rules do not swing straight back to the curve just left") {
    const std::string back = "[[rule]]\ncurve = \"start\"\n";
    const Decision first = decided(back, played(0.4), {}, {.curve_choice = {"low"}, .just_left = "flat"});
    CHECK(first.line.curve_after == "low");
    CHECK(decided(back, played(0.4), {}, first.steering).line.curve_after == "flat");
}

TEST_CASE("room shapes change by steps, and each decision is logged with its reason") {
    const std::string rule =
        "[[rule]]\nreason = \"Why\"\nnatural = 1\nfavour = { combat = 3 }\nsuit_skill = true\n";
    const Decision first = decided(rule, played(0.4));
    CHECK(first.steering.curve_choice.natural == doctest::Approx(0.15));
    CHECK(decided(rule, played(0.4), {}, first.steering).steering.curve_choice.natural ==
          doctest::Approx(0.3));
    CHECK(first.steering.curve_choice.favour.at("combat") == 3);
    CHECK(first.steering.curve_choice.skill.value_or(0) == within(5, 50));
    REQUIRE(first.line.decisions.size() == 3);
    for (const event::Decision& decision : first.line.decisions) CHECK(decision.text.starts_with("Why: "));
}
