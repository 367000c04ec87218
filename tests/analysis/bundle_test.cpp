#include "analysis/bundle.hpp"
#include "base/packed.hpp"
#include "base/text.hpp"
#include "made_runs.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

const std::string own_recipe =
    R"({"format":1,"data":{"own_files":{"/home/ann smith/crypt.toml":{}},"request":{"design":"/home/ann smith/crypt.toml"}}})";
const std::string shipped_recipe = R"({"format":1,"data":{"own_files":{},"request":{"design":"descent"}}})";

std::string log_by_ann(const std::string& label, const std::string& recipe) {
    const std::vector<FoeFacts> foes = {{.name = "Smith's Pet", .file = "enemies/smith/pet.txt", .count = 1}};
    return text_of(
               {{0, event::RunStart{.design = "ann_crypt",
                                    .curve = "by Ann",
                                    .player = label,
                                    .tester = label,
                                    .title = "Smithy"}},
                {0,
                 event::Floor{
                     .title = "Cannon Hall", .theme = "ann", .recipe = recipe, .rooms = {{.enemies = foes}}}},
                {1, event::Note{"cannot write /mnt/My Secret Disk/run.json: full"}},
                {1, event::Note{R"(no "C:\Users\Secret\a.toml")"}},
                {1, event::Wave{.enemies = foes}},
                {2, event::RoomSummary{0, 0, 0.4, 0.5, 0.6}},
                {3, event::Checkpoint{.segment = 1,
                                      .reason = "felt / planned was 1/2",
                                      .decisions = {{"design", "kept: ~/secret/x.toml:3: bad"}}}},
                {4, event::Rating{0, 7, 8, 9}}}) +
           R"({"v":1,"t":5,"event":"later","where":"/secret"}
{"v":1,"t":5,"event":"level","level":2,"where":"/secret"}
{"v":1,"t":6,"event":"note","text":"/secret/cut)";
}

Bundle bundle_of(const std::vector<std::string>& texts, const std::optional<std::string>& tester = {}) {
    std::vector<LogFile> files;
    for (const std::string& text : texts) files.push_back({"/home/ann/smith.jsonl", text});
    return bundle_logs(files, {"smith", "ann", ""}, tester);
}

}  // namespace

TEST_CASE("a bundle has no path and no user name, and all that was measured") {
    const std::string text = log_by_ann("Ann", own_recipe);
    const Bundle bundle = bundle_of({text});
    const std::string sent = bundle.logs.at("run_1.jsonl");
    for (const char* telling : {"smith", "secret", "home", "mnt", "users", "\"ann", " ann"}) {
        CAPTURE(telling);
        CHECK(mentions(lower(text), telling));
        CHECK_FALSE(mentions(lower(sent), telling));
    }
    const PlayLog log = parse_log(sent, "sent");
    CHECK(log.flaws.empty());
    CHECK(log.record.start().tester->starts_with("tester-"));
    CHECK(log.record.floor(0)->title == "Cannon Hall");
    CHECK(log.record.room(0, 0)->felt == 0.6);
    CHECK(log.record.ratings().at(0).fun == 8);
    CHECK(log.record.checkpoints().at(0).reason == "felt / planned was 1/2");
    CHECK(log.record.notes().at(0) == "cannot write [path]");
    // The cut line, the unknown one and the label.
    CHECK(bundle.notes.size() == 3);
}

TEST_CASE("a bundle keeps a shipped design's words and recipes, and takes only the tester asked for") {
    const Bundle bundle =
        bundle_of({log_by_ann("T01", own_recipe), log_by_ann("T02", shipped_recipe)}, "T02");
    REQUIRE(bundle.logs.size() == 1);
    const PlayRecord record = parse_log(bundle.logs.begin()->second, "sent").record;
    CHECK(record.start().tester == "T02");
    CHECK(record.start().title == "Smithy");
    CHECK(record.floor(0)->recipe == shipped_recipe);
}

TEST_CASE("a bundle keeps a stored floor, unless the floor has the user's name in it") {
    for (const std::string title : {"Cannon Hall", "Smith's Hall"}) {
        const event::Floor floor{.built = pack_files({{"mod/maps/floor_1.txt", "title=" + title}})};
        const Bundle bundle = bundle_of({text_of({{0, event::RunStart{}}, {0, floor}})});
        CHECK(parse_log(bundle.logs.begin()->second, "sent").built_floors.contains(0) ==
              (title == "Cannon Hall"));
    }
}

TEST_CASE("a study reads bundles, and counts a run that is sent twice once") {
    const TempFolder folder;
    const std::string begun = text_of({{0, event::RunStart{.tester = "T01"}}});
    const std::string other = text_of(made_run({.tester = "T02"}, {}));
    write_atomically(folder / "first.zip", zipped({{"run_1.jsonl", begun}, {"__MACOSX/._run_1.jsonl", "?"}}));
    write_atomically(
        folder / "second.ZIP",
        zipped({{"in/run_1.jsonl", begun + text_of({{9, event::RunEnd{"quit"}}})}, {"run_2.jsonl", other}}));
    write_atomically(folder / "mod.zip", zipped({{"README.txt", "no log"}}));
    Study study;
    study.add_group({folder.path()});
    REQUIRE(study.runs.size() == 2);
    CHECK(study.runs[0].log.record.outcome() + study.runs[1].log.record.outcome() == "completedquit");
    CHECK(mentions(study.notes.at(0), "counted once"));
    CHECK(study.files() == std::vector(2, folder / "second.ZIP"));
    CHECK_THROWS_WITH(study.add_group({folder / "mod.zip"}), doctest::Contains("holds no .jsonl log"));
}

TEST_CASE("a bundle that is cut short, damaged or too large is refused") {
    const TempFolder folder;
    const std::string whole = zipped({{"run_1.jsonl", log_by_ann("T01", own_recipe)}});
    std::string damaged = whole;
    damaged[whole.size() / 2] ^= 1;
    for (const std::string& bytes : {whole.substr(0, whole.size() / 2), damaged}) {
        write_atomically(folder / "bad.zip", bytes);
        CHECK_THROWS_WITH(Study().add_group({folder / "bad.zip"}),
                          doctest::Contains("cannot be read as a zip file"));
    }
    write_atomically(folder / "large.zip", whole);
    CHECK_THROWS_WITH(unzipped(
                          folder / "large.zip", [](const fs::path&) { return true; }, 100),
                      doctest::Contains("over the limit"));
}
