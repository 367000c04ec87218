// Runs that are quit, lost to a death, or killed, and then resumed.

#include <array>
#include <csignal>

#include "flare/files/saves.hpp"
#include "game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

KeySection save_of(const Game& game) {
    return parse_key_file(read_bytes(game.avatar()), "avatar.txt").front();
}

/// What killing each dead foe of the run once is worth, by its enemy file.
int experience_of_dead_foes(const Game& game) {
    const std::string statuses = save_of(game).get("campaign") + ',';
    int sum = 0;
    for (int floor = 0; floor < 3; ++floor) {
        for (const std::string& foe : read_floor(game.plugin(), {1, floor, floor > 0}).foes) {
            const KeySection keys = parse_key_file(foe, "foe").front();
            if (mentions(statuses, keys.get("defeat_status") + ',')) sum += Fields(keys.get("xp")).integer();
        }
    }
    return sum;
}

void check_nothing_came_back(const Game& game) {
    const PlayRecord record = game.record();
    CHECK(record.outcome() == "completed");
    for (const RoomRecord& room : record.rooms()) CHECK(room.loot <= room.facts.chests);
    CHECK(Fields(save_of(game).get("xp")).integer() == experience_of_dead_foes(game));
}

/// Hard enough to kill a hero who stands still. In an easier room's doorway, a Brute heals as fast as foes
/// strike.
Launch deadly(const fs::path& folder) {
    Launch launch = Game::small(folder);
    launch.request.curve = "high";
    return launch;
}

/// The second of play at which, in an unbroken run, the key of the second floor has been taken.
double second_floor_half_done() {
    const TempFolder folder;
    Game game(deadly(folder.path()));
    game.play({.quit_on_map = 3});
    const std::string log = read_bytes(game.plugin().log_file(1));
    const std::size_t unlock = log.find(R"("event":"unlock","segment":1)");
    REQUIRE(unlock != std::string::npos);
    return std::stod(log.substr(log.rfind("\"t\":", unlock) + 4)) - 1;
}

/// The save that FLARE last finished writing with a map in it. Its last key tells.
std::string last_whole_save(const Game& game) {
    for (const fs::path& path : {game.avatar(), game.avatar().parent_path() / "avatar.backup"}) {
        std::string text = fs::exists(path) ? read_bytes(path) : "";
        if (mentions(text, "\nstash_tab=0\n") && mentions(text, "\nspawn=maps/")) return text;
    }
    return "";
}

/// What a kill must not take away.
struct Kept {
    std::string log;
    std::map<fs::path, std::string> maps;
    int floor = 0;

    void take(const Game& game) {
        if (game.count("room_enter") == 0) return;
        log = read_bytes(game.plugin().log_file(1));
        log.erase(log.rfind('\n') + 1);
        const PlayRecord record = game.record();
        for (const event::Floor& played : record.floors()) {
            const fs::path map = game.plugin().mod / played.rooms.front().map;
            maps.try_emplace(map, read_bytes(map));
            floor = played.segment;
        }
    }

    void check(const Game& game) const {
        if (log.empty()) return;
        const std::string now = read_bytes(game.plugin().log_file(1));
        REQUIRE(now.starts_with(log));
        for (const auto& [path, text] : maps) CHECK(bool{read_bytes(path) == text});
        const std::string entered = R"("event":"room_enter","segment":)";
        const std::size_t next = now.find(entered, log.size());
        if (next != std::string::npos) CHECK(std::stoi(now.substr(next + entered.size())) >= floor);
    }
};

/// Where killer.cpp strikes: at one of the first so many writes to a kind of file.
BotOptions killed_somewhere(Random& random) {
    static constexpr std::array<std::pair<const char*, int>, 5> kinds = {
        {{"/saves/", 14}, {"/runs/", 6}, {"/maps/", 2}, {"/logs/", 60}, {"memfd:", 700}}};
    const auto& [kind, most] = random.pick(kinds);
    return {
        .game = {.preload = {KILLER_LIBRARY},
                 .environment = {{"KILL_IN", kind}, {"KILL_AT", std::to_string(random.between(1, most))}}}};
}

}  // namespace

TEST_CASE("cleared rooms, opened chests and keys stay so after a quit and after a death") {
    const double halfway = second_floor_half_done();
    const TempFolder folder;
    Game game(deadly(folder.path()));
    CHECK(game.play({.quit_after_seconds = halfway}).outcome == BotOutcome::quit);
    const PlayRecord left = game.record();
    CHECK(left.outcome() == "quit");
    CHECK(left.floors().size() == 2);
    CHECK(mentions(save_of(game).get("carried"), "9001"));

    // The run has its own copy of the design.
    fs::remove(folder / "small.toml");
    fs::remove(folder / "small.grammar");
    const BotResult resumed = game.play({.die_after_seconds = 0});
    check_completed(resumed);
    CHECK(resumed.deaths >= 1);
    CHECK(game.count("run_start") == 1);
    CHECK(game.count("resume") == 1);
    CHECK(bool{game.record().floor(1)->rooms == left.floor(1)->rooms});
    check_nothing_came_back(game);
}

TEST_CASE("a game killed at seeded points resumes at its last checkpoint or later, with nothing lost") {
    Random random(Seed(7));
    const int wanted = sweep(8);
    for (int kills = 0; kills < wanted;) {
        const TempFolder folder;
        Game game(Game::small(folder.path()));
        Kept kept;
        while (!mentions(kept.log, R"("outcome":"completed")")) {
            const BotOptions options = kills < wanted ? killed_somewhere(random) : BotOptions{};
            CAPTURE(kills);
            const BotResult result = game.play(options);
            for (const std::string& error : result.engine.errors) FAIL_CHECK(error);
            kept.check(game);
            kept.take(game);
            if (result.engine.status != 128 + SIGKILL) {
                CAPTURE(result.reason);
                REQUIRE(result.outcome == BotOutcome::completed);
                break;
            }
            ++kills;
            const std::string save = last_whole_save(game);
            mend_saves(game.avatar().parent_path().parent_path());
            REQUIRE(bool{read_bytes(game.avatar()) == save});
        }
        CHECK(game.plugin().run_ids() == std::vector{1});
        CHECK(read_log(game.plugin().log_file(1)).flaws.empty());
        CHECK(game.record().floors().size() == 3);
    }
}
