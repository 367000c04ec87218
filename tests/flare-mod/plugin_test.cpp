#include <SDL_keycode.h>

#include "flare/events/questions.hpp"
#include "host.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

void replace_in(const fs::path& file, const std::string& from, const std::string& to) {
    std::string text = read_bytes(file);
    write_atomically(file, text.replace(text.find(from), from.size(), to));
}

}  // namespace

TEST_CASE("the picker and a switch from outside each change the next checkpoint, once") {
    const Host host({.designer = true}, "[search]\njoin = 1\n");
    for (const int key : {SDLK_F3, SDLK_DOWN, SDLK_LEFT, SDLK_RETURN})
        CHECK(crescendo_key(host.plugin, key) == 1);
    CHECK(crescendo_key(host.plugin, SDLK_RETURN) == 0);
    host.descend();
    CHECK_FALSE(fs::exists(host.home.switch_file()));
    write_stored(host.home.switch_file(), SwitchRequest{"high"});
    host.descend();
    const auto lines = host.record().checkpoints();
    CHECK(lines.at(0).curve_after == "low");
    CHECK(lines.at(0).shift == -0.05);
    CHECK(lines.at(0).by == "designer");
    CHECK(lines.at(1).curve_after == "high");
    CHECK(lines.at(1).plan_after == std::vector{0.8, 0.8, 0.8});
}

TEST_CASE("a switch begins no further from the last room than the design's `join`") {
    const Host host({.switches = {{1, "low"}, {2, "high"}}});
    host.descend();
    host.descend();
    CHECK(host.record().checkpoints().at(1).plan_after.front() == doctest::Approx(0.1 + 0.3));
}

TEST_CASE("only a designer has the picker, and a tester has no overlay but may rate") {
    CHECK(crescendo_key(Host(Launch{}).plugin, SDLK_F3) == 0);
    const Host host({.tester = "T1", .rate = true});
    CHECK(crescendo_key(host.plugin, SDLK_F2) == 0);
    CHECK(crescendo_key(host.plugin, SDLK_7) == 0);
    host.descend();
    for (const int key : {SDLK_7, SDLK_0, SDLK_3}) CHECK(crescendo_key(host.plugin, key) == 1);
    const PlayRecord record = host.record();
    CHECK(record.start().tester == "T1");
    const event::Rating rating = record.ratings().at(0);
    CHECK(std::vector{rating.segment, rating.difficulty, rating.fun, rating.design} ==
          std::vector{0, 7, 10, 3});
}

TEST_CASE("when regeneration fails, the floor already planned is used and the log says why") {
    const Host host({.switches = {{1, "high"}}});
    fs::create_directories(host.home.mod / "maps/run1_2b.txt/in_the_way");
    CHECK(host.descend() == "maps/run1_2a.txt");
    const event::Checkpoint line = host.record().checkpoints().at(0);
    CHECK(mentions(line.reason, "run1_2b.txt"));
    CHECK(line.curve_after == "flat");
    CHECK(line.plan_after == line.plan_before);
    CHECK(host.descend() == "maps/run1_3b.txt");
}

TEST_CASE("a floor that fails after its map was named is the one already planned, also after a resume") {
    Host host({.switches = {{1, "high"}}});
    fs::create_directories(host.home.run_folder(1) / "floor_2b.json/in_the_way");
    const std::string script = host.send(SignalKind::checkpoint);
    CHECK(host.follow(script) == "maps/run1_2b.txt");
    CHECK(bool{read_bytes(host.home.mod / "maps/run1_2b.txt") ==
               read_bytes(host.home.mod / "maps/run1_2a.txt")});
    CHECK(mentions(host.record().checkpoints().at(0).reason, "floor_2b.json"));
    CHECK(host.record().floor(1)->curve == "flat");
    host.close();
    host.open();
    host.follow(script);
    CHECK(host.descend() == "maps/run1_3b.txt");
}

TEST_CASE("a game that ends between the stairs and the next floor keeps its checkpoint") {
    Host host({.switches = {{1, "high"}}});
    host.send(SignalKind::stairs);
    SUBCASE("before it is told the way") {}
    SUBCASE("or after") {
        host.send(SignalKind::checkpoint);
    }
    host.close();
    host.open();
    CHECK(host.follow(host.send(SignalKind::arrive, FloorKey{1, 0}.number())) == "maps/run1_2b.txt");
    CHECK(host.record().checkpoints().size() == 1);
    CHECK(host.record().floor(1)->curve == "high");
    CHECK(read_log(host.home.log_file(1)).built_floors.contains(1));
}

TEST_CASE("a hero saved before the last checkpoint is sent on to it") {
    Host host(Launch{});
    host.descend();
    host.close();
    host.open();
    CHECK(host.follow(host.send(SignalKind::arrive, FloorKey{1, 0}.number())) == "maps/run1_2b.txt");
    CHECK(host.record().checkpoints().size() == 1);
}

TEST_CASE("each hero has a run of their own, and the last stairs begin a new one") {
    const Host host(Launch{});
    host.descend();
    CHECK(host.follow(host.send(SignalKind::begin)) == "maps/run2_1a.txt");
    CHECK(host.record(1).outcome() == "quit");
    host.send(SignalKind::arrive, FloorKey{1, 1, true}.number());
    CHECK(host.descend() == "maps/run1_3b.txt");
    host.send(SignalKind::finish);
    CHECK(host.record(1).outcome() == "completed");
    CHECK(host.descend() == "maps/run3_1a.txt");
    CHECK(host.record(3).start().seed == 3);
}

TEST_CASE("a designer's edit is taken up at the next checkpoint, and a broken one is not") {
    const Host host({.designer = true});
    replace_in(host.folder / "small.toml", "\"0.4\"", "\"0.6\"");
    host.descend();
    replace_in(host.folder / "small.toml", "\"0.6\"", "\"0.9 +\"");
    host.descend();
    const event::Checkpoint last = host.record().checkpoints().at(1);
    CHECK(last.plan_after == std::vector{0.6, 0.6, 0.6});
    CHECK(mentions(last.decisions.at(0).text, "small.toml:3"));

    const Host player(Launch{});
    replace_in(player.folder / "small.toml", "\"0.4\"", "\"0.6\"");
    player.descend();
    CHECK(player.record().checkpoints().at(0).plan_after.front() == 0.4);
}

TEST_CASE("health lost goes to the room whose foes still live") {
    const Host host(Launch{});
    host.send(SignalKind::room, 1);
    for (const int percent : {99, 97, 95}) host.send(SignalKind::under, percent);
    host.send(SignalKind::room, 0);
    host.send(SignalKind::under, 1);
    host.send(SignalKind::death);
    host.send(SignalKind::under, 3);
    host.send(SignalKind::death);
    const PlayRecord record = host.record();
    // Four rungs of 2%. The dead lose nothing.
    CHECK(record.room(0, 1)->felt == doctest::Approx(0.08 / 0.6));
    CHECK(record.room(0, 1)->deaths == 1);
    CHECK(record.room(0, 0)->felt == 0);
}

TEST_CASE("no failure gets past the API") {
    CHECK(crescendo_open_game(nullptr, nullptr, nullptr) == nullptr);
    CHECK(mentions(crescendo_error(nullptr), "two folders"));
    CHECK(crescendo_answer(nullptr, "crescendo/signals/begin_0.txt") == nullptr);
    const Host host(Launch{});
    CHECK(crescendo_answer(host.plugin, "maps/spawn.txt") == nullptr);
    host.send(SignalKind::kill, 9999);
    CHECK(std::string(crescendo_error(host.plugin)) == "");
    CHECK(host.send(SignalKind::arrive, 77'000).empty());
    CHECK(mentions(crescendo_error(host.plugin), "runs/77/run.json"));
}

TEST_CASE("a run of a newer format is refused by name") {
    Host host(Launch{});
    host.close();
    replace_in(host.home.state_file(1), "\"format\":1", "\"format\":2");
    host.open();
    host.send(SignalKind::arrive, FloorKey{1, 0}.number());
    CHECK(mentions(crescendo_error(host.plugin), "format 2"));
}

TEST_CASE("a game that logs its signals is heard each time, though it reads each script once") {
    const Host host(Launch{});
    host.send(SignalKind::room, 1);
    const std::string kill =
        parse_key_file(host.read(signal_path({SignalKind::kill, 1})), "script").front().get("mapmod");
    CHECK(host.record().room(0, 1)->kills == 0);
    for (int time = 0; time < 3; ++time) CHECK(host.log_edit(kill));
    CHECK(host.record().room(0, 1)->kills == 3);
    CHECK(host.read(destination_path({SignalKind::checkpoint})) == "map=maps/run1_2b.txt\n");
    // A real mistake in a map is FLARE's to log.
    CHECK(crescendo_hear(host.plugin, "EventManager: Mapmod at position (300, 2) is out of bounds 0-255.") ==
          0);
}

TEST_CASE("a save that was cut off is restored when the plugin opens, wherever the game keeps it") {
    Host host(Launch{});
    const fs::path avatar = host.folder / "a fork's saves/1/avatar.txt";
    const std::string whole = "name=A\nspawn=maps/run1_1a.txt,5,5\ntime_played=5\n";
    write_atomically(avatar, whole);
    crescendo_before_save(host.plugin, avatar.generic_string().c_str());
    write_atomically(avatar, "name=A\nspa");
    host.close();
    host.open();
    CHECK(read_bytes(avatar) == whole);
}

TEST_CASE("the stock game reads from real files what a fork is told, and never an earlier answer") {
    const Host host(Launch{});
    CHECK(mentions(host.read_as_stock(slot_path(0)), host.read(slot_path(0))));
    CHECK_FALSE(mentions(host.read_as_stock(slot_path(enemy_slots - 1)), "INCLUDE"));
    const auto keys = [](const std::string& text) {
        std::vector<std::string> all;
        for (const KeySection& section : parse_key_file(text, "")) {
            for (const KeyLine& line : section.lines) all.push_back(line.key + '=' + line.value);
        }
        return all;
    };
    for (const std::string& path :
         {signal_path({SignalKind::arrive, FloorKey{1, 0}.number()}), signal_path({SignalKind::checkpoint}),
          signal_path({SignalKind::kill, 1})})
        CHECK_MESSAGE(keys(host.read_as_stock(path)) == keys(host.read(path)), path);

    const std::string lost = signal_path({SignalKind::arrive, 77'000});
    write_atomically(host.home.mod / lost, asking_text(lost));
    CHECK(keys(host.read_as_stock(lost)).empty());
}

TEST_CASE("a floor's signals are mended as its map is loaded") {
    const Host host(Launch{});
    const fs::path arrival = host.home.mod / signal_path({SignalKind::arrive, FloorKey{1, 1}.number()});
    const std::string whole = read_bytes(arrival);
    write_atomically(arrival, "");
    crescendo_answer(host.plugin, FloorKey{1, 1}.map().c_str());
    CHECK(read_bytes(arrival) == whole);
}
