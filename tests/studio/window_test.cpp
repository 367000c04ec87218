// The real program under Xvfb, worked with xdotool's mouse and keys.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <csignal>

#include "base/json.hpp"
#include "base/toml.hpp"
#include "check/mod_check.hpp"
#include "desktop.hpp"
#include "export/mod_zip.hpp"
#include "flare/files/map_file.hpp"
#include "support/support.hpp"

using namespace crescendo;
using nlohmann::json;

namespace {

constexpr const char* commented_design = R"(# A comment at the top.
grammar = "descent"

[curves.mine]
interpolation = "spline"
points = [
    [0, 0.2],   # a soft start
    [0.5, 0.3], # the middle
    [1, 0.6],
]

# A comment on the only floor.
[[segment]]
mission = "fight fight fight fight fight"
)";

/// The studio on mine.toml, and what its --describe says is on the screen.
class OpenStudio {
public:
    OpenStudio() {
        write_atomically(design(), commented_design);
        studio.emplace(
            desktop.process({program(), "studio", "mine.toml", "--describe", "screen.json"}, "studio.log"));
        await([&] { return screen["current"] == true; });
        desktop.run({"xdotool", "search", "--name", "Crescendo studio", "windowfocus"});
    }

    static std::string program() { return CRESCENDO_PROGRAM; }
    fs::path design() const { return desktop.folder() / "mine.toml"; }

    void await(const std::function<bool()>& condition, int line = __builtin_LINE()) {
        const bool came = test::eventually([&] {
            if (const fs::path file = desktop.folder() / "screen.json"; fs::exists(file))
                screen = json::parse(read_bytes(file));
            return condition();
        });
        json seen = screen;
        for (const char* long_text : {"map", "grammar"}) seen.erase(long_text);
        REQUIRE_MESSAGE(came, fmt::format("waiting at line {}: {}{}", line,
                                          read_bytes(desktop.folder() / "studio.log"), seen.dump()));
    }

    /// Presses on a landmark as soon as it is there, and lets go after moving by `by`.
    void drag(const std::string& landmark, Point by) {
        await([&] { return screen["landmarks"].contains(landmark); });
        const json& at = screen["landmarks"][landmark];
        const auto coordinate = [&](int axis, int offset) {
            return std::to_string(at[axis].get<int>() + offset);
        };
        desktop.run({"xdotool", "mousemove", coordinate(0, 0), coordinate(1, 0), "mousedown", "1",
                     "mousemove", coordinate(0, by.x), coordinate(1, by.y), "mouseup", "1"});
    }

    void click(const std::string& landmark) { drag(landmark, {}); }

    void press(const std::string& key) const { desktop.run({"xdotool", "key", "--delay", "60", key}); }

    /// In place of the field's text.
    void type(const std::string& field, const std::string& words) {
        click(field);
        press("ctrl+a");
        desktop.run({"xdotool", "type", words});
    }

    /// The first that a picker finds.
    void pick(const std::string& field, const std::string& search) {
        click(field);
        await([&] { return screen["landmarks"].contains("search"); });
        desktop.run({"xdotool", "type", search});
        press("Return");
        await([&] { return !screen["landmarks"].contains("search"); });
    }

    void await_text(const std::string& words, int line = __builtin_LINE()) {
        await(
            [&] {
                return screen["current"] == true && test::mentions(screen["text"].get<std::string>(), words);
            },
            line);
    }

    void await_notice(const std::string& words, int line = __builtin_LINE()) {
        await([&] { return test::mentions(screen["notice"].get<std::string>(), words); }, line);
    }

    test::Desktop desktop;
    std::optional<test::Background> studio;
    json screen;
};

MapFile map_of(const std::string& text) {
    return read_map(parse_key_file(text, "map"), "map");
}

fs::path first_floor_of(const fs::path& mod) {
    return mod / read_mod_maps(mod).front().path;
}

}  // namespace

TEST_CASE_FIXTURE(OpenStudio,
                  "after moving a point, applying rules and undoing, the saved design generates the screen") {
    const double middle = screen["difficulties"][2];
    drag("point 1", {0, -100});
    await([&] { return screen["current"] == true && screen["difficulties"][2] > middle + 0.3; });
    click("Reroll");
    click("node 2");
    click("apply treasure");
    await([&] { return screen["current"] == true && screen["symbols"].size() == 8; });
    const json wanted = screen;
    CHECK(wanted["symbols"][3] == "vault");
    click("apply lock_and_key");
    await([&] { return screen["symbols"].size() == 9; });
    click("Undo");
    await([&] { return screen["trace"] == wanted["trace"]; });
    CHECK(read_text(design()) == commented_design);
    click("Save");
    await([&] { return screen["unsaved"] == false; });

    for (const char* comment : {"# A comment at the top.", "[0, 0.2],   # a soft start", "], # the middle",
                                "# A comment on the only floor."}) {
        CHECK(test::mentions(read_text(design()), comment));
    }
    const std::string output =
        desktop.run({program(), "generate", "mine.toml", "--out", "dungeon", "--json"});
    const json generated = json::parse(output.substr(output.find('{')));
    json planned;
    for (const json& room : generated["rooms"]) {
        if (room["task"]) planned.push_back(room["planned"]);
    }
    CHECK(planned == screen["difficulties"]);
    const MapFile written =
        map_of(read_text(desktop.folder() / "dungeon" / generated["maps"][0].get<std::string>()));
    const MapFile shown = map_of(screen["map"]);
    for (const Layer layer : all_layers) CHECK(written.layer(layer) == shown.layer(layer));
    CHECK(written.enemies.size() == shown.enemies.size());
}

TEST_CASE_FIXTURE(OpenStudio,
                  "a broken file keeps the view, a mended one reloads, and closing unsaved work asks") {
    const json before = screen;
    write_atomically(design(), "grammar = \"descent\"\n[curves\n");
    await([&] { return !screen["fault"].get<std::string>().empty(); });
    CHECK(test::mentions(screen["fault"].get<std::string>(), "mine.toml:2"));
    CHECK(screen["map"] == before["map"]);
    write_atomically(design(), fmt::format("seed = 5\n{}", commented_design));
    await([&] { return screen["current"] == true && screen["map"] != before["map"]; });

    press("ctrl+z");
    await([&] { return !screen["fault"].get<std::string>().empty(); });
    press("ctrl+y");
    await([&] { return screen["current"] == true; });
    click("Reroll");
    await([&] { return screen["unsaved"] == true; });
    studio->signal(SIGTERM);  // SDL takes it as the window's close button.
    click("Cancel");
    await([&] { return !screen["landmarks"].contains("Cancel"); });
    studio->signal(SIGTERM);
    click("Save and close");
    CHECK(studio->wait(std::chrono::seconds(60)) == 0);
    CHECK(read_text(design()).starts_with("seed = 6\n"));
}

TEST_CASE_FIXTURE(OpenStudio, "a drag goes on when the first warnings appear in the middle of it") {
    const double middle = screen["difficulties"][2];
    const json at = screen["landmarks"]["point 1"];
    desktop.run({"xdotool", "mousemove", std::to_string(at[0].get<int>()), std::to_string(at[1].get<int>()),
                 "mousedown", "1"});
    await([&] { return screen["landmarks"].contains("warning 0"); });
    desktop.run({"xdotool", "mousemove_relative", "--", "0", "-100", "mouseup", "1"});
    await([&] { return screen["difficulties"][2] > middle + 0.3; });
}

TEST_CASE_FIXTURE(OpenStudio, "the buttons export unsaved work, and lay a bot's play over the curve") {
    click("Reroll");
    click("Export...");
    click("generate.zip");
    click("Export");
    await_notice("Exported");
    CHECK(fs::exists(zip_path(desktop.folder() / "mine_mod", installed_game())));
    CHECK(map_of(read_text(first_floor_of(desktop.folder() / "mine_mod"))).object ==
          map_of(screen["map"]).object);

    click("Bots...");
    type("playtest.runs", "1");
    click("Run");
    await_notice("of 1 runs");
    CHECK(screen["felt_rooms"] == 5);
    // One run can raise a suspicion, but can never show that a design is sound.
    const std::string verdict = screen["verdict"];
    CHECK_MESSAGE((verdict.starts_with("Too few runs") || test::mentions(verdict, "not play as drawn")),
                  verdict);
    CHECK_FALSE(fs::exists(desktop.folder() / ".mine.draft.toml"));
}

TEST_CASE_FIXTURE(OpenStudio,
                  "a typed grammar shows its fault and its warnings, is exported unsaved, and is saved") {
    click("Grammar");
    click("grammar text");
    press("ctrl+a");
    desktop.run({"xdotool", "type", "terminal fight: levels 0.3"});
    await([&] { return screen["grammar"] == "terminal fight: levels 0.3"; });
    CHECK(test::mentions(screen["fault"].get<std::string>(), "descent.grammar:1"));
    desktop.run({"xdotool", "type", ";"});
    await([&] { return screen["current"] == true && screen["checked"] == true; });
    CHECK(test::mentions(screen["warnings"].dump(), "has no level above 0.30"));

    click("Export...");
    click("Export");
    await_notice("Exported");
    CHECK(map_of(read_text(first_floor_of(desktop.folder() / "mine_mod"))).object ==
          map_of(screen["map"]).object);

    click("Grammar");
    click("grammar text");
    press("ctrl+s");
    await([&] { return screen["unsaved"] == false; });
    // The field still has the keyboard, and must not put its own text back.
    write_atomically(desktop.folder() / "mine.grammar", "terminal fight: levels 0.4;");
    await([&] { return screen["current"] == true && screen["difficulties"][0] == 0.4; });
    CHECK(screen["unsaved"] == false);
}

TEST_CASE_FIXTURE(OpenStudio, "a floor with a new boss asks for a calibration") {
    CHECK_FALSE(test::mentions(screen["warnings"].dump(), "calibrate"));
    write_atomically(design(), filled_in(commented_design, "fight\"", "boss\"") +
                                   "[boss.bull]\nenemy = 'minotaur'\ntitle = 'The Bull'\n");
    await([&] { return test::mentions(screen["warnings"].dump(), "has not met The Bull"); });
}

TEST_CASE_FIXTURE(OpenStudio, "forms make a shop and a boss with phases, and each edit is one step to undo") {
    click("People");
    type("npc.new", "smith");
    press("Return");
    pick("npc.smith.stock.new", "goblin branch");
    await_text("stock = [91]");
    type("npc.smith.says.new", "A \"fine\" day.");
    click("Bosses");  // What was typed is not lost with its tab.
    await_text(R"(says = ["Well met.", "A \"fine\" day."])");
    click("Undo");
    await_text("says = \"Well met.\"\nstock = [91]");

    type("boss.new", "king");
    press("Return");
    pick("boss.king.enemy", "minotaur");
    click("boss.king.phase.new");
    await_text("[[boss.king.phase]]");
    type("boss.king.seconds", "45");
    press("ctrl+s");
    await([&] { return screen["unsaved"] == false; });
    const Toml saved = Toml::parse({"", read_text(design())});
    CHECK(saved["boss"]["king"]["seconds"].integer(0, 99) == 45);
    CHECK(test::mentions(saved["boss"]["king"]["enemy"].text(), "minotaur"));
    CHECK(read_text(design()).starts_with(commented_design));
}

TEST_CASE_FIXTURE(
    OpenStudio,
    "a point that is dragged to a floor's end is tied there, and a kept floor outlives a reroll") {
    click("Floor");
    click("Add a floor before");
    await([&] { return screen["current"] == true && screen["difficulties"].size() == 10; });
    const json at = screen["landmarks"];
    drag("point 1", {at["end of floor 1"][0].get<int>() - at["point 1"][0].get<int>() - 3, -100});
    await_text("\"end of floor 1\"], # the middle");
    const Toml point = Toml::parse({"", screen["text"]})["curves"]["mine"]["points"].items().at(1);
    CHECK(screen["difficulties"][4].get<double>() == test::within(0.011, point.items().at(1).number(0.6, 1)));

    const MapFile before = map_of(screen["map"]);
    click("Keep this floor");
    await_text("kept = ");
    click("Reroll");
    await_text("seed = 2");
    CHECK(map_of(screen["map"]).layer(Layer::collision) == before.layer(Layer::collision));
    click("Let it go");
    await([&] { return map_of(screen["map"]).layer(Layer::collision) != before.layer(Layer::collision); });
}

TEST_CASE_FIXTURE(
    OpenStudio,
    "Play from here opens the game by that room, and the studio follows it and switches its curve") {
    click("Floor");
    click("Add a floor before");
    await([&] { return screen["current"] == true && screen["difficulties"].size() == 10; });
    click("node 3");
    await([&] { return !screen["room"].get<std::string>().empty(); });
    click("Play from here");
    await([&] { return screen["landmarks"].contains("hero"); });
    const auto distance_to = [&](const char* room) {
        const json& at = screen["landmarks"];
        return std::hypot(at["hero"][0].get<double>() - at[room][0].get<double>(),
                          at["hero"][1].get<double>() - at[room][1].get<double>());
    };
    CHECK(distance_to("room 3") < distance_to("room 0"));
    CHECK(distance_to("room 3") < distance_to("room 5"));

    desktop.run({"xdotool", "search", "--name", "Crescendo studio", "windowraise", "windowfocus"});
    click("Switch to");
    click("choice mine");
    await_notice("The curve becomes mine");
    click("Stop");
    await_notice("Stopped");
    CHECK_FALSE(screen["landmarks"].contains("hero"));
}
