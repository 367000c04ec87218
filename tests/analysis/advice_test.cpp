// Made-up runs, in which the truth is known. tests/cli/advice_test.cpp has bots' runs.

#include <cmath>

#include "analysis/advice/verdict.hpp"
#include "analysis/figures.hpp"
#include "base/random.hpp"
#include "made_runs.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// A design of one floor. Each room has two of eight species, and the last a boss.
struct World {
    int runs = 16;
    int rooms = 16;
    std::optional<std::string> bot = "average";
    bool adapt = false;
    std::function<double(double)> curve = [](double) { return 0.5; };
    double highest_level = 1;
    double edge = 1;
    double everything = 1;  ///< Factors of harm that the plan does not know of.
    double species_3 = 1;
    double bosses = 1;
    double quirks = 0;  ///< How far each run's own factor for each species strays from 1.

    Study played(std::uint64_t seed) const {
        Random random{Seed(seed)};
        Study study{.groups = {"logs"}};
        for (int run = 0; run < runs; ++run) study.runs.push_back({{.record = play(run, random)}});
        return study;
    }

    Verdict verdict(std::uint64_t seed = 1) const { return verdicts_of(played(seed)).at(0); }

    PlayRecord play(std::uint64_t seed, Random& random) const {
        event::RunStart start{
            .design = "pit", .seed = seed, .curve = "own", .bot = bot, .adapt = adapt, .title = "The Pit"};
        for (int step = 0; step <= 200; ++step) start.drawn.push_back(curve(step / 200.0));
        std::array<double, 8> harm;
        for (double& factor : harm) factor = 1 + quirks * (2 * random.unit() - 1);
        harm[3] *= species_3;
        const double skill = everything * (0.8 + 0.4 * random.unit());
        event::Floor floor{.segment = 1, .curve = "own"};
        std::vector<LogLine> summaries;
        for (int room = 0; room < rooms; ++room) {
            const double progress = room / (rooms - 1.0);
            RoomFacts facts{.room = room,
                            .symbol = "fight",
                            .progress = progress,
                            .target = curve(progress),
                            .planned = edge * std::min(curve(progress), highest_level),
                            .start_target = curve(progress),
                            .edge = edge};
            double mean = 0;
            for (const int species : {random.below(8), random.below(8)}) {
                facts.enemies.push_back({.name = "Beast " + std::to_string(species),
                                         .file = "enemies/" + std::to_string(species) + ".txt",
                                         .count = 2});
                mean += skill * facts.planned * harm[species] / 2;
            }
            if (room == rooms - 1) {
                facts.enemies = {{.name = "King",
                                  .file = "enemies/king" + std::to_string(seed % 4),
                                  .count = 1,
                                  .boss = true}};
                mean = skill * facts.planned * bosses;
            }
            // A gamma variable of shape 4: as skewed and nearly as wide as a real room's loss.
            double felt = 0;
            for (int blow = 0; blow < 4; ++blow) felt -= mean / 4 * std::log(1 - random.unit());
            floor.rooms.push_back(facts);
            summaries.push_back({1, event::RoomSummary{1, room, facts.target, facts.planned, felt}});
        }
        summaries.insert(summaries.begin(), {{0, start}, {0, floor}});
        summaries.push_back({2, event::RunEnd{"completed"}});
        return record_of(summaries);
    }
};

/// 0.7, but for a V of 0.1 at 0.43, which lies between two of 16 rooms.
std::function<double(double)> dip_of_half_width(double half) {
    return [half](double x) { return 0.7 - 0.6 * std::max(0.0, 1 - std::abs(x - 0.43) / half); };
}

}  // namespace

TEST_CASE("a sound design is called so by its title, and gets no advice") {
    const Verdict verdict = World{.runs = 60}.verdict();
    CHECK(verdict.state == "sound");
    CHECK(verdict.headline.starts_with("The Pit plays as drawn"));
    CHECK(verdict.advice.empty());
}

TEST_CASE(
    "over many seeds, at most one sound study in twenty has a cause named, though each run has its own "
    "weaknesses") {
    int alarms = 0;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const Verdict verdict = World{.runs = 8, .rooms = 60, .quirks = 0.9}.verdict(seed);
        alarms += std::ranges::any_of(verdict.advice, [](const Advice& one) { return one.kind != "model"; });
    }
    CHECK(alarms <= 3);
}

TEST_CASE("a species that does twice its harm is named, with the weight to raise, and nothing else is") {
    const Verdict verdict = World{.runs = 40, .species_3 = 2}.verdict();
    REQUIRE(verdict.advice.size() == 1);
    const Advice& advice = verdict.advice[0];
    CHECK(advice.finding.starts_with("Beast 3 does "));
    CHECK(std::stod(advice.finding.substr(13)) == within(0.3, 2));
    CHECK(mentions(advice.edit, "raise `threat` of `\"enemies/3.txt\"`"));
}

TEST_CASE("of two species that stand out from each other, the one further from its plan is named") {
    Study study{.groups = {"logs"}};
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        event::Floor floor;
        std::vector<MadeRoom> rooms;
        for (int room = 0; room < 6; ++room) {
            floor.rooms.push_back(
                {.room = room, .enemies = {{.file = room % 2 == 0 ? "ant" : "bear", .count = 1}}});
            rooms.push_back({0.4, 0.4, (room % 2 == 0 ? 0.3 : 0.75) + 0.01 * ((seed + room) % 5)});
        }
        std::vector<LogLine> lines = made_run({.seed = seed, .bot = "average"}, rooms);
        lines.insert(lines.begin() + 1, {0, floor});
        study.runs.push_back({{.record = record_of(lines)}});
    }
    CHECK(verdicts_of(study).at(0).advice.at(0).subject == "bear");
}

TEST_CASE("weak bosses are named as one thing, and after a fault that costs more") {
    const Verdict verdict = World{.runs = 60, .species_3 = 2.5, .bosses = 0.4}.verdict();
    REQUIRE(verdict.advice.size() == 2);
    CHECK(verdict.advice[0].kind == "enemy");
    CHECK(verdict.advice[1].finding.starts_with("Boss rooms are felt 0."));
    CHECK(verdict.advice[1].finding.ends_with(" under plan."));
}

TEST_CASE(
    "a design that is too hard throughout blames the model or the rules, and a novice's fixed runs nothing") {
    const auto kinds = [](const World& world) {
        std::string all;
        for (const Advice& advice : world.verdict().advice) all += advice.kind;
        return all;
    };
    CHECK(kinds({.everything = 1.8}) == "model");
    CHECK(kinds({.bot = std::nullopt, .everything = 1.8}) == "model");
    CHECK(kinds({.bot = "novice", .adapt = true, .everything = 1.8}) == "rules");
    CHECK(World{.bot = "novice-speeder", .everything = 1.8, .species_3 = 3}.verdict().state == "not_judged");
}

TEST_CASE("one run is too few to tell, and so are many of one seed or of one tester") {
    CHECK(World{.runs = 1, .everything = 3}.verdict().headline.starts_with("Too few runs to tell"));
    for (const bool person : {false, true}) {
        Study study = World{.runs = 30, .everything = 3}.played(1);
        for (Study::Run& run : study.runs) {
            event::RunStart start = run.log.record.start();
            if (person) {
                start.bot.reset();
                start.tester = "T01";
            } else {
                start.seed = 7;
            }
            run.log.record.add({0, start});
        }
        CHECK(verdicts_of(study).at(0).state == "too_few");
    }
}

TEST_CASE("a dip or a peak that falls between two rooms is found in one run, and a wide one is let be") {
    const Verdict narrow = World{.runs = 1, .curve = dip_of_half_width(0.025)}.verdict();
    REQUIRE(narrow.advice.size() == 1);
    CHECK(narrow.advice[0].finding == "The dip at 0.43 is too narrow for 16 rooms.");
    CHECK(mentions(narrow.advice[0].edit, "`own` under `[curves]`"));
    CHECK(mentions(narrow.advice[0].edit, "stays at 0.10 from 0.39 to 0.47"));
    const auto widened = [](double x) { return x >= 0.39 && x <= 0.47 ? 0.1 : 0.7; };
    CHECK(World{.curve = widened}.verdict().advice.empty());
    const auto peak = [](double x) { return 1 - dip_of_half_width(0.025)(x); };
    CHECK(World{.curve = peak}.verdict().advice.at(0).kind == "peak");
    CHECK(World{.curve = dip_of_half_width(0.15)}.verdict().advice.empty());
    CHECK(World{.rooms = 101, .curve = dip_of_half_width(0.025)}.verdict().advice.empty());
    CHECK(World{.curve = [](double x) { return x < 0.43 ? 0.2 : 0.8; }}.verdict().advice.empty());
}

TEST_CASE("rooms that the grammar holds under the curve are named by their stretch and their terminal") {
    const Verdict verdict =
        World{.curve = [](double x) { return x < 0.7 ? 0.4 : 0.9; }, .highest_level = 0.5}.verdict();
    REQUIRE(verdict.advice.size() == 1);
    CHECK(verdict.advice[0].finding == "Rooms are built 0.40 under the curve `own` from 0.7 to 1.");
    CHECK(mentions(verdict.advice[0].edit, "`terminal fight` go higher"));
}

TEST_CASE("the edge that heroes keep by design is no miss of the curve") {
    const World world{.edge = 0.5};
    CHECK(world.verdict().advice.empty());
    const Study study = world.played(1);
    Runs runs;
    for (const auto& run : study.runs) runs.push_back(&run.log.record);
    CHECK(following_of(runs).error.value < 0.1);
}

TEST_CASE("a design that seems far off is asked for fewer runs than one that seems right") {
    const auto most_runs_asked = [](double harm) {
        int most = 0;
        for (int seed = 1; seed <= 40; ++seed) {
            const Verdict verdict = World{.runs = 2, .rooms = 4, .everything = harm}.verdict(seed);
            if (verdict.state == "too_few")
                most = std::max(most, std::stoi(verdict.detail.substr(verdict.detail.find("--runs ") + 7)));
        }
        return most;
    };
    CHECK(most_runs_asked(2) > 0);
    CHECK(2 * most_runs_asked(2) < most_runs_asked(1));
}

TEST_CASE("a mean over units has Student's interval") {
    UnitSums sums(5);
    for (int unit = 0; unit < 5; ++unit) sums.add(unit, unit + 1);
    // 3 ± 2.776 × sqrt(2.5 / 5), from a table of t.
    CHECK(sums.mean().interval().low == within(0.001, 1.037));
    CHECK(sums.mean().interval().high == within(0.001, 4.963));
}
