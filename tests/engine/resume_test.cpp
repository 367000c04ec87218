// Runs that are quit, lost to a death, or killed, and then resumed.

#include <array>

#include "base/text.hpp"
#include "bot_game.hpp"
#include "flare/files/saves.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// What killing each foe of the run once is worth, by its enemy file.
int experience_of_all_foes(const BotGame& game) {
    int sum = 0;
    for (int floor = 0; floor < 3; ++floor) {
        for (const std::string& foe : read_floor(game.plugin(), {1, floor, floor > 0}).foes)
            sum += Fields(parse_key_file(foe, "foe").front().get("xp")).integer();
    }
    return sum;
}

/// The share that the hero's rings and the like can have added to it.
double experience_bonus(const BotGame& game) {
    double percent = 0;
    for (const int id : integers_of(game.save().get("equipped") + ',' + game.save().get("carried"))) {
        const Item* item = game.game_data().heroes.items().find(id);
        for (const Bonus& bonus : item != nullptr ? item->bonuses : std::vector<Bonus>{}) {
            if (bonus.stat == "xp_gain") percent += bonus.value.at(item->level, {});
        }
    }
    return percent / 100;
}

void check_nothing_came_back(const BotGame& game) {
    const PlayRecord record = game.record();
    CHECK(record.outcome() == "completed");
    for (const RoomRecord& room : record.rooms()) {
        // The run ends when its last room is cleared, whatever chests that floor still has.
        if (room.segment < 2) CHECK(room.loot == room.facts.chests);
        CHECK(room.kills == room.facts.foes);
    }
    const std::string statuses = game.save().get("campaign");
    CHECK(game.count("loot") == std::ranges::count_if(split(statuses, ','), [](std::string_view status) {
              return mentions(status, "_used");
          }));
    const int earned = Fields(game.save().get("xp")).integer(), due = experience_of_all_foes(game);
    CHECK(earned >= due);
    CHECK(earned <= due * (1 + experience_bonus(game)));
}

/// Hard enough to kill a hero who stands still, and soon.
Launch deadly(const fs::path& folder) {
    Launch launch = BotGame::small(folder);
    launch.request.curve = "high";
    // Other styles may leave a foe or a chest behind, which would hide one that came back.
    launch.bot = "average-explorer";
    return launch;
}

/// The second of play at which, in an unbroken run, the key of the second floor has been taken.
double second_floor_half_done() {
    const TempFolder folder;
    BotGame game(deadly(folder.path()));
    game.play({.quit_on_map = 3});
    const std::string log = read_bytes(game.plugin().log_file(1));
    const std::size_t unlock = log.find(R"("event":"unlock","segment":1)");
    REQUIRE(unlock != std::string::npos);
    return std::stod(log.substr(log.rfind("\"t\":", unlock) + 4)) - 1;
}

/// The save that FLARE last finished writing with a map in it. Its last key tells.
std::string last_whole_save(const BotGame& game) {
    for (const fs::path& path : {game.avatar(), backup_of(game.avatar())}) {
        std::string text = fs::exists(path) ? read_bytes(path) : "";
        if (mentions(filled_in(text, "\r", ""), "\nstash_tab=0\n") && mentions(text, "\nspawn=maps/"))
            return text;
    }
    return "";
}

/// What a kill must not take away.
struct Kept {
    std::string log;
    std::map<fs::path, std::string> maps;
    int floor = 0;

    void take(const BotGame& game) {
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

    void check(const BotGame& game) const {
        if (log.empty()) return;
        const std::string now = read_bytes(game.plugin().log_file(1));
        REQUIRE(now.starts_with(log));
        for (const auto& [path, text] : maps) CHECK(bool{read_bytes(path) == text});
        const std::string entered = R"("event":"room_enter","segment":)";
        const std::size_t next = now.find(entered, log.size());
        if (next != std::string::npos) CHECK(std::stoi(now.substr(next + entered.size())) >= floor);
    }
};

/// killer.cpp strikes at one of the first so many writes to a kind of file. Windows has no way to wrap those,
/// so there the game is killed once its log has grown by so many lines.
BotOptions killed_somewhere(Random& random, const BotGame& game) {
    if (on_windows) {
        const auto lines_now = [&game] {
            const fs::path log = game.plugin().log_file(1);
            return fs::exists(log) ? std::ranges::count(read_bytes(log), '\n') : 0;
        };
        const auto last_line = lines_now() + random.between(0, 120);
        return {.game = {.should_kill = [&game, lines_now, last_line](int /*process*/) {
                    return mentions(read_bytes(game.home().engine_log()), map_load_start) &&
                           lines_now() >= last_line;
                }}};
    }
    static constexpr std::array<std::pair<const char*, int>, 5> kinds = {
        {{"/saves/", 14}, {"/runs/", 6}, {"/maps/", 2}, {"/logs/", 60}, {"/answers/", 700}}};
    const auto& [kind, most] = random.pick(kinds);
    return {
        .game = {.preload = {KILLER_LIBRARY},
                 .environment = {{"KILL_IN", kind}, {"KILL_AT", std::to_string(random.between(1, most))}}}};
}

}  // namespace

TEST_CASE("cleared rooms, opened chests and keys stay so after a quit and after a death") {
    const double halfway = second_floor_half_done();
    const TempFolder folder;
    BotGame game(deadly(folder.path()));
    CHECK(game.play({.quit_after_seconds = halfway}).outcome == BotOutcome::quit);
    const PlayRecord left = game.record();
    CHECK(left.outcome() == "quit");
    CHECK(left.floors().size() == 2);
    CHECK(mentions(game.save().get("carried"), "9001"));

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
    const int wanted = sweep(12);
    for (int kills = 0, runs = 0; kills < wanted; ++runs) {
        REQUIRE_MESSAGE(runs < kills + 10, "the kills do not strike");
        const TempFolder folder;
        BotGame game(BotGame::small(folder.path()));
        Kept kept;
        while (!mentions(kept.log, R"("outcome":"completed")")) {
            const BotOptions options = kills < wanted ? killed_somewhere(random, game) : BotOptions{};
            CAPTURE(kills);
            const BotResult result = game.play(options);
            for (const std::string& error : result.engine.errors) FAIL_CHECK(error);
            kept.check(game);
            kept.take(game);
            if (result.engine.status != killed_status) {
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

TEST_CASE("a run that version 0.1 stored, with its maps and its save, goes on from where it was left" *
          doctest::skip(on_windows)) {
    const TempFolder folder;
    BotGame game(BotGame::small(folder.path()));
    const std::string unpack = "tar -xf '" TESTS_FOLDER "/engine/samples/version_0.1.tar.xz' -C '" +
                               game.home().folder().generic_string() + "'";
    REQUIRE(std::system(unpack.c_str()) == 0);
    const PlayRecord left = game.record();
    REQUIRE(left.floors().size() == 2);
    const std::string map = left.floor(1)->rooms.front().map;
    const std::string text = read_bytes(game.plugin().mod / map);

    BotResult resumed = game.play();
    // That version's save holds rungs of its own health ladder. FLARE 1.15 says so once, and drops them.
    std::erase_if(resumed.engine.errors, [](const std::string& error) {
        return mentions(error, "avatar.txt") && mentions(error, "is not a valid power id");
    });
    check_completed(resumed);
    CHECK(resumed.loads.at(0).map == map);
    CHECK(bool{read_bytes(game.plugin().mod / map) == text});
    CHECK(game.plugin().run_ids() == std::vector{1});
    CHECK(game.record().outcome() == "completed");
    // The old map's signals are heard.
    CHECK(game.record().rooms().at(left.floor(0)->rooms.size() + 2).kills > 0);
}

TEST_CASE("a permadeath hero stays dead") {
    const TempFolder folder;
    BotGame game(deadly(folder.path()));
    game.play({.quit_on_map = 2});
    REQUIRE(fs::exists(backup_of(game.avatar())));
    std::string save = read_bytes(game.avatar());
    write_atomically(game.avatar(), save.replace(save.find("permadeath=0"), 12, "permadeath=1"));
    CHECK(game.play({.die_after_seconds = 0}).deaths == 1);
    // As when a player deletes a hero. A folder that stayed would be an empty slot, on which New Game
    // crashes.
    CHECK_FALSE(fs::exists(game.avatar().parent_path()));
}
