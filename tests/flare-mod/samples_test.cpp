// Each folder of samples/ is a home that a release wrote, left on its second floor. They never change.

#include "host.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("a run stored in format 1 opens whole, keeps its floors, and goes on") {
    Host host;
    fs::copy(fs::path(TESTS_FOLDER "/flare-mod/samples") / "format_1", host.home.folder,
             fs::copy_options::recursive);
    const PlayRecord before = host.record();
    CHECK(before.floors().size() == 2);
    CHECK(before.checkpoints().size() == 1);
    CHECK(before.outcome() == "quit");

    // The run's copy of its design has a sample of a grammar, curves, a theme, shapes and both fitted models.
    const RunState state = read_stored<RunState>(host.home.state_file(1));
    const Design design = host.home.run_design(state);
    CHECK(design.title == "My Dungeon");
    CHECK(state.seed == 4);
    const Segment second = segment_of(design, state.plan, 1);
    REQUIRE(second.nodes.size() == before.floor(1)->rooms.size());
    for (std::size_t node = 0; const RoomFacts& room : before.floor(1)->rooms) {
        CHECK(second.nodes[node].terminal->symbol == room.symbol);
        CHECK(second.nodes[node++].difficulty == doctest::Approx(room.planned));
    }
    CHECK(parse_stored<FloorRecipe>(before.floor(1)->recipe, {}).planned.trace ==
          state.plan.segments[1].trace);

    host.open();
    CHECK(mentions(host.send(SignalKind::arrive, FloorKey{1, 1, true}.number()), plugin_status));
    const char* foe = crescendo_answer(host.plugin, "enemies/crescendo_slot_0.txt");
    CHECK(mentions(foe != nullptr ? foe : "", "INCLUDE enemies/"));
    CHECK(host.descend() == "maps/run1_3b.txt");
    const PlayRecord after = host.record();
    CHECK(bool{after.floor(1)->rooms == before.floor(1)->rooms});
    CHECK(after.checkpoints().at(1).curve_after == "swell");
}
