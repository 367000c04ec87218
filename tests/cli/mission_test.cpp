#include "base/json.hpp"
#include "base/text.hpp"
#include "program.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

nlohmann::json mission_printed(const std::string& arguments) {
    const Printed printed = run_program("mission --json " + arguments);
    REQUIRE_MESSAGE(printed.status == 0, printed.text);
    return nlohmann::json::parse(printed.text);
}

}  // namespace

TEST_CASE("mission prints the known optimum of the paper's experiment") {
    const nlohmann::json mission = mission_printed("paper --curve sigmoid --length 20");
    CHECK(mission["fitness"].get<double>() == test::within(1e-4, 0.0158));
    CHECK(mission["difficulties"].size() == 20);
    CHECK(mission["seconds"].is_number());
}

TEST_CASE("a printed trace rebuilds its mission, and a seed repeats it") {
    const nlohmann::json mission = mission_printed("temple --seed 5");
    const nlohmann::json again = mission_printed("temple --trace " + mission["trace"].get<std::string>());
    for (const char* key : {"difficulties", "symbols", "fitness"}) CHECK(again[key] == mission[key]);
    CHECK(run_program("mission --seed 5").text == run_program("mission --seed 5").text);
    CHECK(run_program("mission --seed 5").text != run_program("mission --seed 6").text);
    CHECK(mentions(run_program("mission --dot").text, "digraph"));
}

TEST_CASE("along the printed front, a better fit to the player costs error") {
    const nlohmann::json front = mission_printed("--front")["front"];
    REQUIRE(front.size() > 2);
    for (std::size_t i = 1; i < front.size(); ++i) {
        CHECK(front[i]["fitness"] > front[i - 1]["fitness"]);
        CHECK(front[i]["player_fit"] > front[i - 1]["player_fit"]);
    }
}

TEST_CASE("a bad flag of mission or range is named, with status 2") {
    for (const auto& [arguments, part] : {std::pair{"mission --length 50", "30 to 40 rooms"},
                                          {"mission --length 8..7", "--length"},
                                          {"mission --search evlove", "did you mean \"evolve\""},
                                          {"mission --tolerance 2", "--tolerance"},
                                          {"mission --trace t1/0:0", "not of this mission"},
                                          {"range --x lineraity", "did you mean \"linearity\""},
                                          {"range --runs 1", "--runs"}}) {
        const Printed printed = run_program(arguments);
        CHECK(printed.status == 2);
        CHECK_MESSAGE(mentions(printed.text, part), printed.text);
    }
}

TEST_CASE("range writes a picture, and a row for each seed's mission") {
    const TempFolder folder;
    const std::string picture = folder / "range.png";
    const std::string table = folder / "range.csv";
    REQUIRE(run_program("range --seed 7 --runs 5 --out '" + picture + "' --csv '" + table + "'").status == 0);
    CHECK(read_bytes(picture).starts_with("\x89PNG"));
    const std::string csv = read_text(table);
    const std::vector<std::string_view> rows = split(trim(csv), '\n');
    REQUIRE(rows.size() == 6);
    CHECK(std::string(split(rows[2], ',').back()) == mission_printed("--seed 8")["trace"].get<std::string>());
}
