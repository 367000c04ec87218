#include <benchmark/benchmark.h>

#include "flare/check/map_check.hpp"
#include "floor/dungeon.hpp"
#include "mission/grammar/derive.hpp"

namespace crescendo {
namespace {

Design design_named(const char* name) {
    Sources sources;
    return load_design({name}, sources);
}

/// One accepted derivation of the design's second segment, refused draws included.
void mission_derive(benchmark::State& state, const char* name) {
    const Design design = design_named(name);
    Random random(Seed(1));
    for ([[maybe_unused]] const auto step : state) {
        benchmark::DoNotOptimize(
            draw_derivation(design.grammar, design.segments[1].spec, design.grammar.weights, random));
    }
}
BENCHMARK_CAPTURE(mission_derive, descent, "descent")->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(mission_derive, temple, "temple")->Unit(benchmark::kMicrosecond);

/// Each floor of one dungeon in turn.
void mission_check_map(benchmark::State& state, const char* name) {
    const Design design = design_named(name);
    const Dungeon dungeon = build_dungeon(design, load_game_data(design), {}, Seed(1));
    std::size_t next = 0;
    double cells = 0;
    for ([[maybe_unused]] const auto step : state) {
        const std::vector<MapFile>& maps = dungeon.floors[next++ % dungeon.floors.size()].stitched.maps;
        if (!check_maps(maps).empty()) state.SkipWithError("a shipped floor has a fault");
        cells += maps[0].collision.width() * maps[0].collision.height();
    }
    state.counters["cells"] = {cells, benchmark::Counter::kAvgIterations};
}
BENCHMARK_CAPTURE(mission_check_map, descent, "descent")->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(mission_check_map, temple, "temple")->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace crescendo
