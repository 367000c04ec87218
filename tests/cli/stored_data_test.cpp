// tests/samples/0.1.0 and 0.2.0 hold what those releases printed and logged. They never change.

#include "base/json.hpp"
#include "base/text.hpp"
#include "program.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

const std::string released_samples = TESTS_FOLDER "/samples/";

std::vector<nlohmann::json> json_lines(const fs::path& file) {
    const std::string text = read_bytes(file);
    std::vector<nlohmann::json> lines;
    for (const std::string_view line : split(trim(text), '\n')) lines.push_back(nlohmann::json::parse(line));
    return lines;
}

/// Writes a sample log with the first `count` of its floors moved, as another generator would have built
/// them.
void write_with_moved_floors(const std::string& sample, int count, const fs::path& file) {
    std::string text;
    for (nlohmann::json line : json_lines(released_samples + sample)) {
        if (line["event"] == "floor" && line["segment"] < count) line["rooms"][0]["x"] = 999;
        text += line.dump() + '\n';
    }
    write_atomically(file, text);
}

}  // namespace

TEST_CASE("a trace that an earlier release printed gives the mission that it printed") {
    for (const std::string release : {"0.1.0", "0.2.0"}) {
        for (const nlohmann::json& printed : json_lines(released_samples + release + "/missions.jsonl")) {
            const Printed again =
                run_program("mission descent --json --trace " + printed["trace"].get<std::string>());
            REQUIRE_MESSAGE(again.status == 0, again.text);
            const nlohmann::json mission = nlohmann::json::parse(again.text);
            for (const char* key : {"symbols", "difficulties", "targets", "trace"})
                CHECK(mission[key] == printed[key]);
        }
    }
}

TEST_CASE("a log of an earlier release gives its floors, or names the release that does") {
    // The samples were played in FLARE 1.14.
    if (!stock_is_1_14()) return;
    const TempFolder folder;
    for (const std::string sample : {"0.1.0/descent.jsonl", "0.2.0/ember_king.jsonl"}) {
        CAPTURE(sample);
        std::vector<nlohmann::json> logged;
        for (const nlohmann::json& line : json_lines(released_samples + sample)) {
            if (line["event"] == "floor") logged.push_back(line);
        }
        const auto maps_from = [&](int moved) {
            write_with_moved_floors(sample, moved, folder / "run.jsonl");
            const Printed made = run_program("generate --log run.jsonl --out again --json", folder.path());
            REQUIRE_MESSAGE(made.status == 0, made.text);
            CHECK(run_program("check again", folder.path()).status == 0);
            return nlohmann::json::parse(split(trim(made.text), '\n').back());
        };
        CHECK(maps_from(0)["maps"].size() == logged.size());

        const std::string release = "Crescendo " + sample.substr(0, sample.find('/'));
        const nlohmann::json rest = maps_from(1);
        CHECK(rest["maps"].size() == logged.size() - 1);
        CHECK(mentions(rest["warnings"].dump(), "floor 1 cannot be rebuilt"));
        CHECK(mentions(rest["warnings"].dump(), release));

        write_with_moved_floors(sample, 99, folder / "run.jsonl");
        const Printed refused = run_program("generate --log run.jsonl --out none", folder.path());
        CHECK(refused.status == 2);
        CHECK(mentions(refused.text, release));
    }
}
