// How often verdicts are right, over many batches whose rooms scatter as they do in the engine.

#include <boost/random/gamma_distribution.hpp>
#include <cmath>

#include "analysis/advice/verdict.hpp"
#include "base/random.hpp"
#include "made_runs.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

/// Runs of 20 to 35 rooms over four floors, on a rising curve. A run has one `den` and one `lair`, and rooms
/// of ten other kinds, of which some are rare.
struct Playtest {
    int runs = 12;
    double everything = 1;  ///< Factors of harm that the plan does not know of.
    double den = 1;
    double ogres = 1;  ///< Unless this is 1, they have two rooms in three of the second floor.
    std::optional<std::string> bot = "average";
    bool adapt = false;
    bool scatter_by_root = false;  ///< Small fights then vary more for their size, and large ones less.

    PlayRecord play(std::uint64_t batch, std::uint64_t seed) const {
        Random random(Seed(batch).stream(seed));
        pcg32 dice(Seed(batch).stream(seed).stream("dice").value());
        const int rooms = random.between(20, 35);
        const double hero = 0.9 + 0.2 * random.unit();
        std::vector<event::Floor> floors = {{0}, {1}, {2}, {3}};
        std::vector<LogLine> summaries;
        for (int room = 0; room < rooms; ++room) {
            const double planned = 0.2 + 0.6 * room / rooms;
            const std::string symbol = room == 10 ? "den"
                                       : room == rooms - 1
                                           ? "lair"
                                           : "hall_" + std::to_string(random.below(1 + random.below(10)));
            RoomFacts facts{.room = room, .symbol = symbol, .target = planned, .planned = planned};
            facts.pack = "pack_" + std::to_string(random.below(6));
            for (const int species : {random.below(12), random.below(12)})
                facts.enemies.push_back({.file = std::to_string(species), .count = 2});
            const int segment = 4 * room / rooms;
            const bool has_ogre = ogres != 1 && segment == 1 && room % 3 > 0;
            if (has_ogre) facts.enemies = {{.file = "ogre", .count = 1}};
            // The standard deviation is 0.65 of the mean.
            const double shape = (scatter_by_root ? planned / 0.5 : 1) / (0.65 * 0.65);
            const double mean =
                planned * hero * everything * (symbol == "den" ? den : 1) * (has_ogre ? ogres : 1);
            const double felt = boost::random::gamma_distribution<>(shape, mean / shape)(dice);
            floors[segment].rooms.push_back(facts);
            summaries.push_back({1, event::RoomSummary{segment, room, planned, planned, felt}});
        }
        std::vector<LogLine> lines = {
            {0, event::RunStart{.design = "pit", .seed = seed, .bot = bot, .adapt = adapt}}};
        for (const event::Floor& floor : floors) lines.push_back({0, floor});
        lines.insert(lines.end(), summaries.begin(), summaries.end());
        return record_of(lines);
    }

    Verdict verdict(std::uint64_t batch = 0) const {
        Study study{.groups = {"logs"}};
        for (int seed = 1; seed <= runs; ++seed) study.runs.push_back({{.record = play(batch, seed)}});
        return verdicts_of(study).at(0);
    }

    double share_of_batches(int batches, const std::function<bool(const Verdict&)>& holds) const {
        int count = 0;
        for (int batch = 0; batch < batches; ++batch) count += holds(verdict(batch));
        return static_cast<double>(count) / batches;
    }
};

double number_after(const std::string& text, const std::string& words) {
    REQUIRE(mentions(text, words));
    return std::stod(text.substr(text.find(words) + words.size()));
}

bool blames(const Verdict& verdict, const std::string& subject) {
    return std::ranges::count(verdict.advice, subject, &Advice::subject) > 0;
}

TEST_CASE("over many seeds, a sound design raises an alarm in under 1 batch of 10") {
    const auto alarms = [](const Verdict& verdict) { return !verdict.advice.empty(); };
    for (const int runs : {3, 6, 12}) CHECK(Playtest{.runs = runs}.share_of_batches(400, alarms) < 0.1);
    CHECK(Playtest{.runs = 6, .scatter_by_root = true}.share_of_batches(400, alarms) < 0.1);
    CHECK(Playtest{.runs = 40}.share_of_batches(100, alarms) < 0.1);
}

TEST_CASE(
    "over many seeds, a design that is 20% too hard or too easy is found out, with the size and the "
    "command") {
    for (const double factor : {1.2, 0.8}) {
        const auto is_found = [&](const Verdict& verdict) {
            CHECK(verdict.state != "sound");
            return blames(verdict, "pit") &&
                   mentions(verdict.headline, factor > 1 ? "% harder than drawn" : "% easier than drawn");
        };
        CHECK(Playtest{.everything = factor}.share_of_batches(100, is_found) >= 0.9);
        const Verdict many = Playtest{.runs = 100, .everything = factor}.verdict();
        CHECK(number_after(many.headline, "about ") == within(4, 20));
        CHECK(mentions(many.advice.at(0).edit, "`crescendo calibrate DESIGN --apply`"));
    }
    for (const bool adapt : {false, true}) {
        const Verdict people =
            Playtest{.runs = 30, .everything = 1.2, .bot = std::nullopt, .adapt = adapt}.verdict();
        CHECK(mentions(people.advice.at(0).edit, "`crescendo calibrate DESIGN --logs FOLDER --apply`"));
    }
}

TEST_CASE("as drawn needs an interval inside 0.9 to 1.1, and one that leaves out 1 is never too few runs") {
    std::map<std::string, int> states;
    for (int batch = 0; batch < 150; ++batch) {
        const Verdict verdict =
            Playtest{.runs = 5 + batch % 20, .everything = 0.85 + 0.002 * batch}.verdict(batch);
        const std::string interval = verdict.detail.substr(verdict.detail.find("(95%"));
        const double low = number_after(interval, "interval ");
        const double high = number_after(interval, " to ");
        CAPTURE(verdict.detail);
        if (verdict.state == "sound") CHECK((low >= 0.9 && high <= 1.1));
        if (verdict.state == "too_few") CHECK((low <= 1 && high >= 1));
        ++states[verdict.state];
    }
    for (const char* state : {"sound", "too_few", "change"}) CHECK(states[state] >= 10);
}

TEST_CASE("a design that is twice too hard for the novice is called so after a few runs") {
    for (const int runs : {3, 5}) {
        const Verdict verdict =
            Playtest{.runs = runs, .everything = 2.2, .bot = "novice", .adapt = true}.verdict();
        CHECK(mentions(verdict.headline, "too hard for the bot novice"));
    }
}

TEST_CASE("over many seeds, a kind of room at twice its plan is named, at first as a suspect") {
    const auto blames_den = [](const Verdict& verdict) { return blames(verdict, "den"); };
    // Six such rooms average under twice their plan half of the time.
    CHECK(Playtest{.runs = 6, .den = 2}.share_of_batches(100, blames_den) >= 0.45);
    CHECK(Playtest{.runs = 18, .den = 2}.share_of_batches(100, blames_den) >= 0.9);

    Study study{.groups = {"logs"}};
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        event::Floor floor;
        std::vector<MadeRoom> rooms;
        for (int room = 0; room < 30; ++room) {
            floor.rooms.push_back({.room = room, .symbol = room == 0 ? "den" : "fight"});
            const double luck = std::array{0.1, 0.7, 2.2}[(seed + room) % 3];
            rooms.push_back({0.25, 0.25, (room == 0 ? 0.54 : 0.25) * luck});
        }
        std::vector<LogLine> lines = made_run({.seed = seed, .bot = "average"}, rooms);
        lines.insert(lines.begin() + 1, {0, floor});
        study.runs.push_back({{.record = record_of(lines)}});
    }
    const Verdict verdict = verdicts_of(study).at(0);
    CHECK(verdict.state == "suspect");
    CHECK_FALSE(mentions(verdicts_text({verdict}), "nothing to change"));
    CHECK(verdict.advice.at(0).finding ==
          "`den` rooms are a suspect: they were felt at 2.2 times their plan.");
    CHECK(mentions(verdict.advice.at(0).edit, "more runs: playtest again with `--seed 6 --runs "));
}

TEST_CASE(
    "over many seeds, the runs that a verdict asks for are usually enough to tell, and half of them are "
    "not") {
    int asked = 0;
    int told_by_all = 0;
    int told_by_half = 0;
    for (int batch = 0; batch < 100; ++batch) {
        const int runs = 1 + batch % 8;
        const Verdict first = Playtest{.runs = runs}.verdict(batch);
        if (first.state != "too_few") continue;
        CHECK(number_after(first.detail, "--seed ") == runs + 1);
        const int more = static_cast<int>(number_after(first.detail, "--runs "));
        ++asked;
        told_by_all += Playtest{.runs = runs + more}.verdict(batch).state != "too_few";
        told_by_half += Playtest{.runs = runs + more / 2}.verdict(batch).state != "too_few";
    }
    REQUIRE(asked >= 70);
    CHECK(told_by_all >= 0.75 * asked);
    CHECK(told_by_half < 0.75 * asked);
}

TEST_CASE(
    "over many seeds, a floor is at most a suspect where an enemy of that floor is the likelier cause") {
    int suspected = 0;
    int blamed = 0;
    for (int batch = 0; batch < 500; ++batch) {
        const Verdict verdict = Playtest{.runs = 6, .ogres = 3}.verdict(batch);
        for (const Advice& advice : verdict.advice) {
            if (advice.kind != "floor") continue;
            ++(advice.sure ? blamed : suspected);
            if (!advice.sure) CHECK(mentions(advice.evidence, "But ogre may be the real cause."));
        }
    }
    CHECK(suspected > 0);
    CHECK(blamed <= 5);
}

}  // namespace
}  // namespace crescendo::test
