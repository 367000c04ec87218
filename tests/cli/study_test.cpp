// The commands of docs/studies.md, on bots' logs.

#include <cmath>

#include "base/json.hpp"
#include "base/text.hpp"
#include "combat/damage_model.hpp"
#include "program.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

nlohmann::json json_from(const std::string& command, const fs::path& folder) {
    REQUIRE(run_program(command + " --json >out.json", folder).status == 0);
    return nlohmann::json::parse(read_bytes(folder / "out.json"));
}

double scale_in(const fs::path& model) {
    return DamageModel({model.generic_string(), read_text(model)}).scale();
}

/// Logs of five testers, whose ratios are 1, 2, 2, 2 and 4. The last played twice.
void write_testers_logs(const fs::path& folder, const std::string& design) {
    for (int run = 0; const int tester : {0, 1, 2, 3, 4, 4}) {
        write_atomically(folder / (std::to_string(run++) + ".jsonl"),
                         R"({"v":1,"t":0,"event":"run_start","design":")" + design + R"(","tester":"T)" +
                             std::to_string(tester) + R"("}
{"v":1,"t":1,"event":"room_summary","segment":0,"room":1,"target":1,"planned":1,"felt":)" +
                             "12224"[tester] + "}\n" + R"({"v":1,"t":2,"event":"run_end","outcome":"quit"})");
    }
}

}  // namespace

TEST_CASE("a home's logs are bundled, and the bundle gives the figures that the logs give") {
    const TempFolder folder;
    CHECK(mentions(run_program("bundle --home home", folder.path()).text, "there are no logs here"));
    fs::create_directory(folder / "home");
    fs::copy(SAMPLE_LOGS, folder / "home/logs");
    CHECK(
        mentions(run_program("bundle --home home --tester T9", folder.path()).text, "no log has the label"));
    REQUIRE(run_program("bundle --home home --out T1.zip", folder.path()).status == 0);
    CHECK(mentions(run_program("bundle --home home --out T1.zip", folder.path()).text, "exists already"));
    CHECK(json_from("report T1.zip", folder.path())["all"] ==
          json_from("report home/logs", folder.path())["all"]);
}

TEST_CASE("a damage model is scaled by what its players felt") {
    const TempFolder folder;
    write_testers_logs(folder / "logs", "descent");
    CHECK(json_from("profile logs --damage-out people.toml", folder.path())["skill"]["ratio"]["value"] == 2);
    CHECK(scale_in(folder / "people.toml") == within(0.002, 2));
    CHECK(run_program("check people.toml", folder.path()).status == 0);
    CHECK(mentions(run_program("profile logs --design temple --damage-out t.toml", folder.path()).text,
                   "not of temple"));
    CHECK(
        mentions(run_program("profile logs/0.jsonl --damage-out t.toml", folder.path()).text, "at least 5"));
    CHECK_FALSE(fs::exists(folder / "t.toml"));
}

TEST_CASE("calibrate scales a design to people's logs, names the model in it, and never scales twice") {
    const TempFolder folder;
    const std::string design =
        "# Mine.\ngrammar = \"paper\"\ncurves.flat = \"rising\"\n\n[[segment]]\nmission = \"N\"\n";
    write_atomically(folder / "own/mine.toml", design);
    write_testers_logs(folder / "logs", "mine");
    const std::string command = "calibrate own/mine.toml --logs logs";
    CHECK(json_from(command, folder.path())["applied"] == false);
    CHECK(read_text(folder / "own/mine.toml") == design);

    CHECK(json_from(command + " --apply", folder.path())["applied"] == true);
    CHECK(filled_in(read_text(folder / "own/mine.toml"), "model = \"mine.model.toml\"\n", "") == design);
    CHECK(run_program("check own/mine.toml", folder.path()).status == 0);
    CHECK(run_program(command + " --apply", folder.path()).status == 2);
    CHECK(scale_in(folder / "own/mine.model.toml") == within(0.002, 2));
    CHECK(mentions(run_program("calibrate descent --apply", folder.path()).text, "shipped design"));
}

TEST_CASE("the reference bot's stored runs of descent are judged sound") {
    const nlohmann::json verdict = json_from("report '" SAMPLE_LOGS "'", TempFolder().path())["verdicts"][0];
    CHECK(mentions(verdict["detail"].get<std::string>(), "8 runs by the bot average"));
    CHECK(verdict["state"] == "sound");
}

TEST_CASE("a profile says what its styles were fitted to, if the model says") {
    const TempFolder folder;
    const std::string command = "profile '" SAMPLE_LOGS "' --model ";
    CHECK(mentions(run_program(command + "styles", folder.path()).text, "Styles fitted to 20 runs by bots"));

    nlohmann::json model = nlohmann::json::parse(read_bytes(TESTS_FOLDER "/../data/models/styles.json"));
    model.erase("source");
    write_atomically(folder / "bare.json", model.dump());
    const std::string said = run_program(command + "bare.json", folder.path()).text;
    CHECK(mentions(said, "speeder"));
    CHECK_FALSE(mentions(said, "Styles fitted to"));
}
