#include "analysis/made_runs.hpp"
#include "analysis/report.hpp"
#include "base/text.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

std::string one_room_log(const event::RunStart& start = {}) {
    return text_of(made_run(start, {{0.5, 0.25, 0.75}}));
}

Study study_of(const std::vector<fs::path>& paths) {
    Study study;
    study.add_group(paths);
    return study;
}

TEST_CASE("a folder's logs are read once each, in the order of their numbers") {
    const TempFolder folder;
    write_atomically(folder / "run-10.jsonl", one_room_log({.seed = 10}));
    write_atomically(folder / "run-9.jsonl", one_room_log({.seed = 9}));
    write_atomically(folder / "z/run-1.jsonl", one_room_log({.seed = 1}));
    write_atomically(folder / "._run-9.jsonl", "not a log");
    write_atomically(folder / "notes.txt", "not a log");
    std::vector<std::uint64_t> seeds;
    const Study study = study_of({folder.path(), folder / "z/../run-9.jsonl"});
    for (const PlayRecord* run : study.all()) seeds.push_back(run->start().seed);
    CHECK(seeds == std::vector<std::uint64_t>{9, 10, 1});
    CHECK(study.notes.empty());
}

TEST_CASE("logs that a crash cut off are noted, and do not stop the others") {
    const TempFolder folder;
    const std::string whole = one_room_log();
    write_atomically(folder / "a.jsonl", whole.substr(0, whole.size() - 9));
    write_atomically(folder / "b.jsonl", whole.substr(0, 20));
    write_atomically(folder / "c.jsonl", "");
    const Study study = study_of({folder.path()});
    REQUIRE(study.runs.size() == 1);
    CHECK(study.all()[0]->room(0, 0)->felt == 0.75);
    REQUIRE(study.notes.size() == 4);
    CHECK(mentions(study.notes[0], "a.jsonl:3: the log is cut off"));
    CHECK(mentions(study.notes[3], "c.jsonl: the log is cut off in its first line"));
    CHECK(mentions(error_of([&] { study_of({folder / "c.jsonl"}); }), "is not a playtest log"));
}

TEST_CASE("a missing file, an empty folder and a newer log are refused") {
    const TempFolder folder;
    CHECK(mentions(error_of([&] { study_of({folder.path()}); }), "holds no .jsonl log"));
    write_atomically(folder / "a.jsonl", one_room_log());
    CHECK(mentions(error_of([&] { study_of({folder.path(), folder / "gone.jsonl"}); }),
                   "gone.jsonl: cannot be read"));
    write_atomically(folder / "b.jsonl", R"({"v":2,"t":0,"event":"run_start"})");
    CHECK(mentions(error_of([&] { study_of({folder.path()}); }), "has format 2"));
}

TEST_CASE("runs are grouped by where they lie, or by a key") {
    const TempFolder folder;
    write_atomically(folder / "on/a.jsonl", one_room_log({.adapt = true}));
    write_atomically(folder / "off/a.jsonl", one_room_log({.adapt = false}));
    write_atomically(folder / "off/b.jsonl", one_room_log({.adapt = false}));
    Study study = study_of({folder / "off/"});
    study.add_group({folder / "on"});
    CHECK(study.groups == std::vector<std::string>{"off", "on"});
    study.regroup("adapt", {});
    CHECK(study.groups == std::vector<std::string>{"adaptive", "fixed"});
    CHECK(study.of_group(1).size() == 2);
    CHECK(mentions(error_of([&] { study.regroup("adpat", {"--by"}); }), "did you mean \"adapt\"?"));
}

std::string csv_with_player(const std::string& player) {
    return rooms_csv({{{{"log", record_of(made_run({.player = player}, {{0.5, 0.25, 0.75}}))}}}, {"group"}});
}

TEST_CASE("the table has a row for each room, with each value under its name") {
    const std::string table = csv_with_player("Zoë");
    const std::vector<std::string_view> rows = split(trim(table), '\n');
    REQUIRE(rows.size() == 2);
    const std::vector<std::string_view> names = split(rows[0], ',');
    const std::vector<std::string_view> values = split(rows[1], ',');
    REQUIRE(names.size() == values.size());
    std::map<std::string_view, std::string> row;
    for (std::size_t i = 0; i < names.size(); ++i) row[names[i]] = values[i];
    CHECK(row["player"] == "Zoë");
    CHECK(row["target"] == "0.5");
    CHECK(row["planned"] == "0.25");
    CHECK(row["felt"] == "0.75");
}

TEST_CASE("a name never becomes a formula") {
    CHECK(mentions(csv_with_player("=1+1"), ",'=1+1,"));
    CHECK(mentions(csv_with_player("+1"), ",'+1,"));
    CHECK(mentions(csv_with_player("-1"), ",'-1,"));
    CHECK(mentions(csv_with_player("\t@SUM(A1)"), ", '@SUM(A1),"));
    CHECK(mentions(csv_with_player("a,\"b\"\n=c"), ",\"a,\"\"b\"\" =c\","));
    CHECK(mentions(csv_with_player("a;=b"), ",\"a;'=b\","));
}

TEST_CASE("the plot keeps a class's name as text and says whose play it shows") {
    const std::vector<PlayRecord> records = {
        record_of(made_run({.bot = "average", .hero_class = "<b>&"}, {{0.5, 0.5, 0.75}})),
        record_of(made_run({.bot = "average", .hero_class = "Scout"}, {{0.5, 0.5, 0.5}}))};
    const std::string plot = following_svg(compute_figures(runs_of(records)));
    CHECK(mentions(plot, ">&lt;b&gt;&amp;: error 0.50<"));
    CHECK(mentions(plot, "all: error 0.25"));
    CHECK(mentions(plot, "2 rooms in 2 runs by bots"));
}

}  // namespace
}  // namespace crescendo::test
