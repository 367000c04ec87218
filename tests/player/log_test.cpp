#include "player/log.hpp"

#include <sstream>

#include "support/support.hpp"

namespace crescendo::test {
namespace {

const std::string opening_line = R"({"v":1,"t":0,"event":"run_start","design":"d","full_damage":0.5})"
                                 "\n";
const std::string kill_line = R"({"v":1,"t":2.0,"event":"kill","segment":0,"room":1})";

/// A log of format 1 with every key that version 0.1 wrote. Later versions must go on reading it.
const std::string format_1_log =
    R"({"v":1,"t":0.0,"event":"run_start","run":"r1","design":"descent","seed":18446744073709551615,"curve":"rising","player":"Zoë","bot":null,"hero_class":"Scout","adapt":false,"full_damage":0.5,"tester":"T7","versions":{"crescendo":"0.1.0","flare":"1.14"}}
{"v":1,"t":0.0,"event":"floor","segment":0,"title":"Crypt","theme":"dungeon","curve":"rising","shift":0.0,"hero_level":1,"hero_class":"Scout","trace":"a.b","recipe":"{\"n\":1}","rooms":[{"room":0,"map":"m","x":1,"y":2,"w":8,"h":9,"symbol":"start","task":false,"main":true,"progress":0.0,"target":0.0,"planned":0.0,"foes":0,"chests":0,"start_target":null},{"room":1,"map":"m","x":12,"y":2,"w":10,"h":10,"symbol":"fight","task":true,"main":false,"progress":0.5,"target":0.4,"planned":0.45,"foes":2,"chests":1,"start_target":0.4}],"links":[[0,1]]}
{"v":1,"t":1.0,"event":"room_enter","segment":0,"room":1}
{"v":1,"t":2.0,"event":"hit","segment":0,"room":1,"damage":0.25}
{"v":1,"t":3.0,"event":"kill","segment":0,"room":1}
{"v":1,"t":4.0,"event":"loot","segment":0,"room":1}
{"v":1,"t":5.0,"event":"unlock","segment":0,"room":1}
{"v":1,"t":6.0,"event":"death","segment":0,"room":1}
{"v":1,"t":7.0,"event":"level","level":2}
{"v":1,"t":8.0,"event":"resume"}
{"v":1,"t":8.0,"event":"note","text":"a note"}
{"v":1,"t":9.0,"event":"room_summary","segment":0,"room":1,"target":0.4,"planned":0.45,"felt":0.5,"seconds":7.0,"kills":1,"deaths":1,"task":true}
{"v":1,"t":9.0,"event":"rating","segment":0,"difficulty":7,"fun":8,"design":0}
{"v":1,"t":9.0,"event":"checkpoint","segment":1,"curve_before":"rising","curve_after":"gentle","shift":-0.1,"reason":"died","plan_before":[0.5,0.6],"plan_after":[0.3],"regenerate_ms":4.5,"by":"rule","skill":{"mean":30.0,"spread":9.0},"style":{"speeder":0.25,"intermediate":0.75,"explorer":0.0},"decisions":[{"kind":"curve","text":"eased"}]}
{"v":1,"t":9.5,"event":"run_end","outcome":"quit"}
)";

PlayLog log_from_bytes(const std::string& bytes) {
    const TempFolder folder;
    write_atomically(folder / "run.jsonl", bytes);
    return read_log(folder / "run.jsonl");
}

std::string appended_to(const std::string& bytes) {
    const TempFolder folder;
    write_atomically(folder / "run.jsonl", bytes);
    CHECK(LogWriter(folder / "run.jsonl").append({2, event::Kill{0, 1}}));
    return read_bytes(folder / "run.jsonl");
}

TEST_CASE("a log of format 1 reads as what was played") {
    const PlayLog log = parse_log(format_1_log, "log");
    CHECK(log.flaws.empty());
    const PlayRecord& record = log.record;
    CHECK(record.start().seed == UINT64_MAX);
    CHECK(record.start().tester == "T7");
    CHECK_FALSE(record.start().bot);
    CHECK(record.floor(0)->recipe == R"({"n":1})");
    CHECK(record.room(0, 1)->felt == 0.5);
    CHECK(record.room(0, 1)->loot == 1);
    CHECK(record.checkpoints().at(0).style == Membership{0.25, 0.75, 0});
    CHECK(record.ratings().at(0).fun == 8);
    CHECK(record.level() == 2);
    CHECK(record.outcome() == "quit");
}

TEST_CASE("every kind of line is written back as it was read") {
    const std::string foes =
        R"("enemies":[{"name":"Goblin","file":"g.txt","level":2,"count":3,"comes":"wave","elite":"swift","boss":true}])";
    std::string log = format_1_log;
    for (std::size_t at = log.find("start_target"); at != std::string::npos;
         at = log.find("start_target", at + 1))
        log.insert(log.find('}', at), R"(,"pack":"swarm",)" + foes + R"(,"edge":0.8)");
    log.insert(log.find("}\n", log.find("decisions")), R"(,"change":-0.2,"stairs":2,"way":"Caves: harder")");
    log.insert(log.find("}\n"), R"(,"title":"The Descent","drawn":[0.2,0.5,0.9])");
    log += R"({"v":1,"t":9.5,"event":"wave","segment":0,"room":1,"difficulty":0.2,)" + foes + "}\n";
    log += R"({"v":1,"t":9.5,"event":"supplies","segment":0,"room":1})";
    std::istringstream lines(log);
    for (std::string line; std::getline(lines, line);)
        CHECK(format_log_line(*parse_log_line(line, {})) == line);
}

TEST_CASE("any bytes in a name give one line of JSON") {
    std::string name;
    for (int byte = 0; byte < 256; ++byte) name += static_cast<char>(byte);
    const std::string line = format_log_line({0, event::Note{name}});
    CHECK(line.find('\n') == std::string::npos);
    const std::string read = std::get<event::Note>(parse_log_line(line, {})->event).text;
    CHECK(read.starts_with(name.substr(0, 128) + "\uFFFD"));
}

TEST_CASE("a log cut at any byte keeps its whole lines") {
    const std::size_t first_end = format_1_log.find('\n') + 1;
    for (std::size_t size = first_end; size < format_1_log.size(); size += 7) {
        const std::string cut = format_1_log.substr(0, size);
        const PlayLog log = parse_log(cut, "log");
        const bool whole = cut.ends_with('\n') || format_1_log[size] == '\n';
        CHECK(log.flaws.size() == (whole ? 0 : 1));
        CHECK(log.record.floors().size() == (size >= format_1_log.find('\n', first_end) ? 1 : 0));
    }
}

TEST_CASE("what a crash leaves at the end does not change how the rest is decoded") {
    for (const std::string& tail : {std::string("{\"v\":1,\"text\":\"\xC3"), std::string(40, '\0')}) {
        CHECK(log_from_bytes(format_1_log + tail).record.start().player == "Zoë");
    }
}

TEST_CASE("a log saved again with a byte-order mark and CRLF reads the same") {
    std::string saved = "\xEF\xBB\xBF";
    for (const char letter : format_1_log) saved += letter == '\n' ? "\r\n" : std::string(1, letter);
    CHECK(log_from_bytes(saved).record.rooms() == parse_log(format_1_log, "log").record.rooms());
}

TEST_CASE("a damaged line is left out and named") {
    for (const std::string& damaged :
         {std::string("[1]"), std::string(R"({"v":1,"t":1,"event":"kill","room":1})"),
          std::string(R"({"v":1,"t":1,"event":"hit","segment":0,"room":1,"damage":-1})"),
          std::string(R"({"v":1,"t":1,"event":"kill","segment":0,"room":1e300})"),
          std::string(100'000, '[')}) {
        const PlayLog log =
            parse_log(std::string(opening_line).append(damaged).append("\n").append(kill_line), "log");
        REQUIRE(log.flaws.size() == 1);
        CHECK(log.flaws[0].place.line == 2);
        CHECK(log.record.room(0, 1)->kills == 1);
    }
}

TEST_CASE("events and keys that this version does not know are passed over") {
    const PlayLog log = parse_log(opening_line +
                                      R"({"v":1,"t":1,"event":"sneeze"})"
                                      "\n" +
                                      R"({"v":1,"t":1,"event":"level","level":3,"mood":[]})",
                                  "log");
    REQUIRE(log.flaws.size() == 1);
    CHECK(mentions(log.flaws[0].text(), "log:2: the event of this line and 0 more is unknown"));
    CHECK(log.record.level() == 3);
}

TEST_CASE("whole numbers may be written with a point") {
    CHECK(parse_log(R"({"v":1.0,"t":0,"event":"run_start","seed":7.0})", "log").record.start().seed == 7);
}

TEST_CASE("what is not one run's log of a known format is refused") {
    const auto refusal = [](const std::string& text) { return error_of([&] { parse_log(text, "log"); }); };
    CHECK(mentions(refusal(R"({"v":2,"t":0,"event":"run_start"})"), "log:1: this playtest log has format 2"));
    CHECK(mentions(refusal("x,y\n0,1\n"), "is not a playtest log"));
    CHECK(mentions(refusal(""), "no run_start"));
    CHECK(mentions(refusal(kill_line), "does not begin with a run_start"));
    CHECK(mentions(refusal(opening_line + opening_line), "log:2: starts a second run"));
}

TEST_CASE("appending mends a last line that was cut off") {
    const std::string expected = opening_line + kill_line + '\n';
    CHECK(appended_to(opening_line) == expected);
    CHECK(appended_to(opening_line + R"({"v":1,"t)") == expected);
    CHECK(appended_to(opening_line + std::string(10'000, 'x')) == expected);
    CHECK(appended_to(opening_line.substr(0, opening_line.size() - 1)) == expected);
    CHECK(appended_to("{\"v") == kill_line + '\n');
}

}  // namespace
}  // namespace crescendo::test
