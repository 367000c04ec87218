#include "studio/curve_edit.hpp"
#include "studio/floor_edit.hpp"
#include "studio/toml_edit.hpp"
#include "studio/views.hpp"
#include "support/small_design.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::studio;

namespace {

Scene scene_of(const Document& document, const Sight& sight = {"rising"}) {
    REQUIRE_FALSE(document.fault());
    return build_scene(document.design(), sight, nullptr);
}

void step(Document& document, const std::string& text) {
    document.edit(text);
    document.end_step();
}

/// A design of one floor, with these lines for its curves.
struct DesignOnDisk {
    explicit DesignOnDisk(const std::string& curves) {
        write_atomically(path, "grammar = \"descent\"\n[segment]\nmission = \"fight fight\"\n" + curves);
    }

    TempFolder folder;
    fs::path path = folder / "mine.toml";
};

}  // namespace

TEST_CASE("dragging a shipped curve or a formula copies it into the design, and moves only that point") {
    Document document(test::released_descent());
    step(document, with_point_moved(document, "rising", 2, {0.5, 0.9}));
    CHECK(document.design()->curve("rising").difficulty.at(0.5) == doctest::Approx(0.9));
    CHECK(document.design()->curve("rising").difficulty.at(0.25) == doctest::Approx(0.36));
    const Curve waves = document.design()->curve("waves").difficulty;
    step(document, with_point_moved(document, "waves", 0, {-5, 7}));
    CHECK(document.design()->curve("waves").difficulty.at(0) == 1);
    CHECK(document.design()->curve("waves").difficulty.at(0.63) == test::within(0.01, waves.at(0.63)));

    Document shipped("descent");
    step(shipped, with_point_moved(shipped, "rising", 0, {0, 0.5}));
    CHECK(shipped.shipped());
}

TEST_CASE("points keep their order, and a curve keeps two") {
    const DesignOnDisk disk(
        "[curves]\na = { formula = \"x\", over = \"time\" }\nb = { points = [[0, 0], [1, 1]] }\n");
    Document document(disk.path.generic_string());
    step(document, with_point_moved(document, "a", 1, {0.9, 0.5}));
    CHECK(curve_handles(document, "a").points[1] == Xy{0.39, 0.5});
    CHECK(document.design()->curve("a").over == Axis::time);
    CHECK(with_point_removed(document, "b", 0) == document.file().text);
    step(document, with_point_added(document, "b", {0.5, 0.1}));
    step(document, with_point_removed(document, "b", 0));
    CHECK(test::mentions(document.file().text, "b = { points = [[0.5, 0.1], [1, 1]] }"));
}

TEST_CASE("a point keeps its tie when it is moved, or its curve is copied from a file") {
    const DesignOnDisk disk("[curves]\na = \"a.toml\"\n");
    write_atomically(disk.folder / "a.toml", "points = [[0, 0.1], [0.6, 0.9, \"end of floor 1\"], [1, 0.2]]");
    Document document(disk.path.generic_string());
    step(document, with_point_moved(document, "a", 1, {0.7, 0.8}));
    CHECK(test::mentions(document.file().text, "[0.7, 0.8, \"end of floor 1\"]"));
    CHECK(scene_of(document, {"a"}).plan.segments[0].tasks.back().progress == doctest::Approx(0.7));
    step(document, with_point_moved(document, "a", 1, {0.7, 0.8}, ""));
    CHECK(document.design()->curve("a").ties.empty());
}

TEST_CASE("the game's data is read again after an edit to a boss, and not after one to a curve") {
    const DesignOnDisk disk("[curves]\na = { points = [[0, 0], [1, 1]] }\n[boss.king]\nenemy = \"krolan\"\n");
    Document document(disk.path.generic_string());
    const Scene first = scene_of(document, {"a"});
    step(document, with_point_moved(document, "a", 0, {0, 0.5}));
    CHECK(build_scene(document.design(), {"a"}, &first).game_data == first.game_data);
    step(document, with_value(document.file(), {"boss", "king", "title"}, "\"Rex\""));
    CHECK(build_scene(document.design(), {"a"}, &first).game_data->packs.new_boss("king")->title == "Rex");
}

TEST_CASE("a drag is one step of the history") {
    Document document("descent");
    const std::string before = document.file().text;
    for (const double y : {0.6, 0.7, 0.8}) document.edit(with_point_moved(document, "rising", 2, {0.5, y}));
    const std::string after = document.file().text;
    document.undo();
    CHECK((document.file().text == before && !document.unsaved() && !document.can_undo()));
    document.redo();
    CHECK(document.file().text == after);
}

TEST_CASE("a pinned room outlives rerolls and the rest does not") {
    Document document("descent");
    const Scene first = scene_of(document);
    step(document, with_difficulty(document, first, 3, 0.9));
    int changed = 0;
    for (int seed = 2; seed <= 5; ++seed) {
        step(document, with_value(document.file(), {"seed"}, std::to_string(seed)));
        const Scene scene = scene_of(document);
        CHECK(scene.floor.rooms[3].symbol == first.floor.rooms[3].symbol);
        CHECK(scene.floor.rooms[3].planned == doctest::Approx(0.9));
        changed += scene.plan.segments[0].trace.choices != first.plan.segments[0].trace.choices;
    }
    CHECK(changed > 0);
    step(document, with_pin_toggled(document, scene_of(document), 3));
    CHECK(document.design()->segments[0].pins.empty());
}

TEST_CASE("a what-if changes the floors after its checkpoint and none before") {
    const Document document(test::released_descent());
    const Plan plain = scene_of(document).plan;
    const Plan switched = scene_of(document, {"gentle", 2}).plan;
    CHECK(switched.segments[1].trace == plain.segments[1].trace);
    CHECK(switched.difficulties().back() == test::within(0.051, 0.45));
    CHECK(plain.difficulties().back() == test::within(0.051, 0.85));
}

TEST_CASE("an edit to a file that the design names reloads, and unsaved work can be had back") {
    const DesignOnDisk disk("[curves]\na = \"a.toml\"\n");
    const auto rewrite = [](const fs::path& path, const std::string& text) {
        const auto stamp = fs::last_write_time(path);
        write_atomically(path, text);
        fs::last_write_time(path, stamp + std::chrono::seconds(1));
    };
    write_atomically(disk.folder / "a.toml", "formula = \"0.2\"");
    Document document(disk.path.generic_string());
    CHECK_FALSE(document.reload());
    rewrite(disk.folder / "a.toml", "formula = \"0.7\"");
    CHECK(document.reload());
    CHECK(document.design()->curve("a").difficulty.at(0) == doctest::Approx(0.7));

    step(document, with_value(document.file(), {"seed"}, "9"));
    rewrite(disk.path, "title = \"Theirs\"\n" + read_text(disk.path));
    CHECK(document.reload());
    CHECK(document.design()->title == "Theirs");
    document.undo();
    CHECK(document.design()->seed == 9);
}

TEST_CASE("saving keeps Windows line ends, and refuses a place where the design's paths would break") {
    const DesignOnDisk disk("[curves]\r\na = \"a.toml\"\r\n");
    write_atomically(disk.folder / "a.toml", "formula = \"x\"");
    Document document(disk.path.generic_string());
    document.save_as(disk.path);
    CHECK(test::mentions(read_bytes(disk.path), "[curves]\r\n"));
    CHECK(test::mentions(test::error_of([&] { document.save_as(disk.folder / "far/mine.toml"); }), "a.toml"));
    CHECK_FALSE(fs::exists(disk.folder / "far"));
}

TEST_CASE("an edit to a shipped grammar is in force at once, and is saved as a copy that replaces nothing") {
    const DesignOnDisk disk("[curves]\na = { formula = \"0.5\" }\n");
    write_atomically(disk.folder / "mine.grammar", "# Another's.");
    Document document(disk.path.generic_string());
    const SourceFile shipped = document.grammar();
    document.edit_grammar("\nterminal fight: levls 0.3;");
    REQUIRE(document.fault());
    CHECK(document.fault()->place.file == shipped.path);
    CHECK(document.fault()->place.line == 2);
    document.edit_grammar("terminal fight: levels 0.3;");
    document.end_step();
    CHECK(scene_of(document, {"a"}).plan.difficulties() == std::vector{0.3, 0.3});
    CHECK(document.unsaved());

    document.save_as(disk.path);
    CHECK_FALSE(document.unsaved());
    CHECK(read_text(shipped.path) == shipped.text);
    CHECK(read_text(disk.folder / "mine.grammar") == "# Another's.");
    CHECK(Document(disk.path.generic_string()).grammar().text == "terminal fight: levels 0.3;");
    document.undo();
    CHECK(document.grammar() == shipped);
}

TEST_CASE("a designer's own grammar is saved in place, and a change on disk can be undone") {
    const TempFolder folder;
    Document document(test::write_small_design(folder.path()));
    const fs::path file = folder / "small.grammar";
    const std::string first = document.grammar().text;
    document.edit_grammar(first + "# Saved.");
    document.end_step();
    document.save_as(document.file().path);
    CHECK(read_text(file) == first + "# Saved.");

    document.edit_grammar(first + "# Unsaved.");
    write_atomically(file, first + "# From outside.");
    fs::last_write_time(file, fs::last_write_time(file) + std::chrono::seconds(2));
    CHECK(document.reload());
    CHECK(document.grammar().text == first + "# From outside.");
    CHECK_FALSE(document.unsaved());
    document.undo();
    CHECK(document.grammar().text == first + "# Unsaved.");
}

TEST_CASE("a room has the report's number, and says when the grammar stops it short of the curve") {
    const TempFolder folder;
    Document document(test::write_small_design(folder.path()));
    std::string grammar = document.grammar().text;
    document.edit_grammar(grammar.replace(grammar.find("1 step 0.05, treasure"), 1, "0.5"));
    // The first floor has an entrance and three tasks.
    const std::string summary = room_summary(scene_of(document, {"high", 0, 1}), 1);
    CHECK(summary.starts_with("Room 5: vault"));
    CHECK(test::mentions(summary, "no level above 0.50, at line 3"));
    CHECK_FALSE(test::mentions(room_summary(scene_of(document, {"flat"}), 1), "no level"));
}

TEST_CASE("the line of bots' play keeps a boss apart from the rest room beside it") {
    const auto room = [](double progress, double planned, double felt, bool boss) {
        return RoomRecord{
            .facts = {.progress = progress, .planned = planned, .foes = 1, .enemies = {{.boss = boss}}},
            .felt = felt};
    };
    const std::vector<Xy> means =
        room_means({{room(0.97, 0.9, 0.5, false), room(0.98, 0.1, 0.125, false), room(1, 0.9, 1, true)},
                    {room(0.5, 0.9, 9, false), room(0.97, 0.1, 0.375, false), room(0.98, 0.9, 2, true),
                     room(1, 0.9, 1, false)}});
    CHECK(means == std::vector<Xy>{{0.97, 0.75}, {0.98, 0.25}, {1, 1.5}});
}
