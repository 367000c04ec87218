#include "studio/curve_edit.hpp"
#include "studio/floor_edit.hpp"
#include "studio/toml_edit.hpp"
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
    Document document("descent");
    step(document, with_point_moved(document, "rising", 2, {0.5, 0.9}));
    CHECK(document.design()->curve("rising").difficulty.at(0.5) == doctest::Approx(0.9));
    CHECK(document.design()->curve("rising").difficulty.at(0.25) == doctest::Approx(0.36));
    const Curve waves = document.design()->curve("waves").difficulty;
    step(document, with_point_moved(document, "waves", 0, {-5, 7}));
    CHECK(document.design()->curve("waves").difficulty.at(0) == 1);
    CHECK(document.design()->curve("waves").difficulty.at(0.63) == test::within(0.01, waves.at(0.63)));
    CHECK(document.shipped());
}

TEST_CASE("points keep their order, and a curve keeps two") {
    const DesignOnDisk disk(
        "[curves]\na = { formula = \"x\", over = \"time\" }\nb = { points = [[0, 0], [1, 1]] }\n");
    Document document(disk.path.string());
    step(document, with_point_moved(document, "a", 1, {0.9, 0.5}));
    CHECK(curve_handles(document, "a").points[1] == Xy{0.39, 0.5});
    CHECK(document.design()->curve("a").over == Axis::time);
    CHECK(with_point_removed(document, "b", 0) == document.file().text);
    step(document, with_point_added(document, "b", {0.5, 0.1}));
    step(document, with_point_removed(document, "b", 0));
    CHECK(test::mentions(document.file().text, "b = { points = [[0.5, 0.1], [1, 1]] }"));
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
    const Document document("descent");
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
    Document document(disk.path.string());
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
    Document document(disk.path.string());
    document.save_as(disk.path);
    CHECK(test::mentions(read_bytes(disk.path), "[curves]\r\n"));
    CHECK(test::mentions(test::error_of([&] { document.save_as(disk.folder / "far/mine.toml"); }), "a.toml"));
    CHECK_FALSE(fs::exists(disk.folder / "far"));
}
