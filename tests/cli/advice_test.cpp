// Faults are planted in a design, bots play it in FLARE, and the report must name them.

#include <cmath>

#include "base/json.hpp"
#include "program.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Six rooms, two for each of three species.
void write_cellar(const fs::path& folder, const std::string& keys) {
    write_atomically(folder / "cellar.grammar", R"(
terminal crypt: levels 0.05..1 step 0.05, foes lvl2_skeleton;
terminal larder: levels 0.05..1 step 0.05, foes lvl2_zombie;
terminal den: levels 0.05..1 step 0.05, foes lvl2_goblin;
)");
    write_atomically(folder / "cellar.toml", keys + R"(
title = "The Cellar"
grammar = "cellar.grammar"
level = 2
[[segment]]
mission = "crypt den larder larder den crypt"
)");
}

nlohmann::json verdict_in(const fs::path& folder) {
    REQUIRE(run_program("report logs --json >report.json", folder).status == 0);
    return nlohmann::json::parse(read_bytes(folder / "report.json")).at("verdicts").at(0);
}

const std::string flat_curve = "curves.flat.formula = \"0.4\"\n";

}  // namespace

TEST_CASE("in the engine, a species that hits twice as hard as its model says is the first advice") {
    const TempFolder folder;
    std::string model = stock_game().model.text;
    const std::size_t threat = model.find("threat = ", model.find("\"enemies/lvl2_goblin.txt\"")) + 9;
    model.replace(threat, model.find(',', threat) - threat,
                  std::to_string(std::stod(model.substr(threat)) - std::log(2)));
    write_atomically(folder / "trusting.toml", model);
    write_cellar(folder.path(), flat_curve + "model = \"trusting.toml\"");
    const Printed played =
        run_program("playtest cellar.toml --class Brute,Scout,Adept --runs 9 --until-error 0.001 --out logs",
                    folder.path());
    REQUIRE(played.status == 0);
    CHECK(mentions(played.text, "the cap of 9 runs came first"));

    const nlohmann::json verdict = verdict_in(folder.path());
    CAPTURE(verdict.dump());
    REQUIRE_FALSE(verdict["advice"].empty());
    CHECK(verdict["advice"][0]["subject"] == "enemies/lvl2_goblin.txt");
    const std::string printed = run_program("report logs", folder.path()).text;
    CHECK(printed.starts_with("The Cellar does not play as drawn"));
    CHECK(mentions(printed, "\n1. Goblin does "));
}

TEST_CASE("in the engine, a dip that is too narrow is the first advice") {
    const TempFolder folder;
    write_cellar(folder.path(),
                 "curves.notch.points = [[0, 0.4], [0.45, 0.4], [0.5, 0.05], [0.55, 0.4], [1, 0.4]]");
    REQUIRE(run_program("playtest cellar.toml --out logs", folder.path()).status == 0);
    CHECK(verdict_in(folder.path())["advice"].at(0)["finding"] ==
          "The dip at 0.5 is too narrow for 6 rooms.");
}

TEST_CASE(
    "in the engine, a sound design gets no advice, and playing stops when the interval is narrow enough") {
    const TempFolder folder;
    // About one batch in ten raises a false alarm, so a change to the fights may call for another seed.
    const Printed played = run_program(
        "playtest paper --seed 31 --no-adapt --class Brute,Scout,Adept --until-error 2 --jobs 1 --out logs",
        folder.path());
    REQUIRE(played.status == 0);
    CHECK(mentions(played.text, "at most 200 runs"));
    CHECK(mentions(played.text, "narrow enough, after 10 runs"));
    const nlohmann::json verdict = verdict_in(folder.path());
    CAPTURE(verdict.dump());
    CHECK(verdict["advice"].empty());
}

TEST_CASE("an interval's width must be a number above 0") {
    for (const std::string width : {"0", "-1", "nan", "wide"})
        CHECK(run_program("playtest --out logs --until-error " + width, TempFolder().path()).status == 2);
}
