#include "analysis/advice/verdict.hpp"
#include "made_runs.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Adds eight seeds' runs, whose rooms are felt at `ratio` times their plan. They are the newest logs.
void add_batch(Study& study, event::RunStart start, double ratio) {
    start.bot = "average";
    for (start.seed = 1; start.seed <= 8; ++start.seed) {
        std::vector<MadeRoom> rooms;
        for (int room = 0; room < 12; ++room)
            rooms.push_back({0.4, 0.4, 0.4 * ratio + 0.01 * (start.seed % 3)});
        study.runs.push_back({{"log", record_of(made_run(start, rooms))}});
    }
}

}  // namespace

TEST_CASE("versions of a design are judged apart, and only the newest gets advice") {
    Study study{.groups = {"logs"}};
    add_batch(study, {.design = "design", .title = "Crypt", .digest = "bbbbbbbb11"}, 2);
    add_batch(study, {.design = "design", .title = "Crypt", .digest = "aaaaaaaa11"}, 1);
    Study compared = study;
    study.group_designs_apart();
    CHECK(study.groups == std::vector<std::string>{"Crypt (version aaaaaaaa, newest logs)",
                                                   "Crypt (version bbbbbbbb, older logs)"});
    const std::vector<Verdict> verdicts = verdicts_of(study);
    REQUIRE(verdicts.size() == 2);
    CHECK(verdicts[0].digest == "aaaaaaaa11");
    CHECK(verdicts[0].state == "sound");
    CHECK(verdicts[1].state == "superseded");
    CHECK(verdicts[1].advice.empty());

    compared.regroup("design", {});
    CHECK(verdicts_of(compared).at(1).state == "change");
}

TEST_CASE("designs whose files have one name each get a verdict, a group and advice") {
    Study study{.groups = {"logs"}};
    add_batch(study, {.design = "design", .title = "The Tower", .digest = "b"}, 2);
    add_batch(study, {.design = "design", .title = "My Dungeon", .digest = "a"}, 2);
    add_batch(study, {.design = "descent", .title = "The Descent", .digest = "c"}, 2);
    study.group_designs_apart();
    CHECK(study.groups == std::vector<std::string>{"My Dungeon", "The Tower", "descent"});
    const std::vector<Verdict> verdicts = verdicts_of(study);
    CHECK(std::ranges::count(verdicts, "change", &Verdict::state) == 3);
}

TEST_CASE("older logs, which have no digest, are told apart by the files in their recipes") {
    Study study{.groups = {"logs"}};
    for (const std::string text : {"before", "before", "after"}) {
        const event::Floor floor{.recipe = R"({"data":{"own_files":{"a":{"text":")" + text + R"("}}}})"};
        study.runs.push_back(
            {parse_log(text_of({{0, event::RunStart{.design = "design"}}, {0, floor}}), "log")});
    }
    CHECK(verdicts_of(study).size() == 2);
}
