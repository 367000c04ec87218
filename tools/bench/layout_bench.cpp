// Layout and tiles: time, memory, corridors and pads. docs/spaces.md has the figures.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <ctime>

#include "base/files.hpp"
#include "flare/paint/paint.hpp"
#include "heap_watch.hpp"
#include "mission/dot/dot.hpp"
#include "space/layout/layout.hpp"
#include "space/rooms/gauntlet.hpp"

namespace crescendo {
namespace {

/// One map for each iteration, each from another seed.
class FloorMaker {
public:
    FloorMaker() : theme_(read_theme(sources_.load("theme", "dungeon", {}))) {
        style_.shapes = read_shapes(sources_.load("shape", "standard", {}));
        style_.natural_to = theme_.natural_to;
        style_.fixtures = fixture_rules(theme_, game_);
    }

    /// Returns the CPU milliseconds that it took.
    double make(const Segment& segment, int seed) {
        const std::clock_t start = std::clock();
        const Layout layout = lay_out(segment, style_, Seed(seed));
        benchmark::DoNotOptimize(paint(layout.floors.front(), segment, theme_, game_, Seed(seed)));
        corridor_ += layout.corridor_length;
        links_ += static_cast<double>(segment.links.size());
        teleporters_ += layout.teleporters;
        ++floors_;
        return 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    }

    /// The most that making a floor holds on the heap.
    double peak_kilobytes(const Segment& segment, int seed) {
        return peak_heap_kibibytes([&] { make(segment, seed); });
    }

    void report(benchmark::State& state) const {
        state.counters["corridor_per_link"] = corridor_ / links_;
        state.counters["teleporters"] = teleporters_ / floors_;
    }

private:
    Sources sources_;
    Game game_ = installed_game();
    Theme theme_;
    FloorStyle style_;
    double corridor_ = 0;
    double links_ = 0;
    double teleporters_ = 0;
    int floors_ = 0;
};

double median_value(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

/// The graphs in CRESCENDO_GRAPHS whose names end so. Skips the benchmark if there are none.
std::vector<Segment> corpus_graphs(benchmark::State& state, std::string_view ending) {
    const char* folder = std::getenv("CRESCENDO_GRAPHS");
    std::vector<fs::path> files;
    std::error_code missing;
    for (const auto& entry : fs::recursive_directory_iterator(folder != nullptr ? folder : "", missing)) {
        if (entry.path().generic_string().ends_with(ending)) files.push_back(entry.path());
    }
    std::ranges::sort(files);
    std::vector<Segment> segments;
    segments.reserve(files.size());
    for (const fs::path& file : files) segments.push_back(read_mission_dot({file, read_text(file)}).segment);
    if (segments.empty()) state.SkipWithError("set CRESCENDO_GRAPHS to a folder with zelda/ and layout/");
    return segments;
}

void layout_of_graphs(benchmark::State& state, const char* ending) {
    const std::vector<Segment> segments = corpus_graphs(state, ending);
    if (segments.empty()) return;
    FloorMaker maker;
    std::vector<double> times;
    for ([[maybe_unused]] auto _ : state) {
        times.push_back(maker.make(segments[times.size() % segments.size()], static_cast<int>(times.size())));
    }
    state.counters["median_ms"] = median_value(times);
    state.counters["slowest_ms"] = std::ranges::max(times);
    maker.report(state);
}
BENCHMARK_CAPTURE(layout_of_graphs, 41vertices, "/41vertices.dot")
    ->Iterations(101)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(layout_of_graphs, all, ".dot")->Iterations(480)->Unit(benchmark::kMillisecond);

/// Takes turns between the two sizes, so that a busy machine slows both alike.
template <typename SegmentOf>
void compare_tenfold(benchmark::State& state, SegmentOf&& segment_of) {
    FloorMaker maker;
    FloorMaker large_maker;
    std::array<std::vector<double>, 2> times;
    std::array<std::vector<double>, 2> memory;
    int seed = 0;
    for ([[maybe_unused]] auto _ : state) {
        for (const int large : {0, 1}) {
            const Segment segment = segment_of(large != 0 ? 10 : 1, ++seed);
            FloorMaker& own = large != 0 ? large_maker : maker;
            memory[large].push_back(own.peak_kilobytes(segment, seed));
            times[large].push_back(own.make(segment, seed));
        }
    }
    state.counters["tenfold_ms"] = median_value(times[1]);
    state.counters["tenfold_kB"] = median_value(memory[1]);
    state.counters["time_ratio"] = median_value(times[1]) / median_value(times[0]);
    state.counters["memory_ratio"] = median_value(memory[1]) / median_value(memory[0]);
    large_maker.report(state);
}

/// Copies of a segment, with a link from each one's exit to the next one's entrance.
Segment chain_of(const Segment& part, int copies) {
    Segment chain = part;
    for (int copy = 1; copy < copies; ++copy) {
        const int first = static_cast<int>(chain.nodes.size());
        chain.nodes.insert(chain.nodes.end(), part.nodes.begin(), part.nodes.end());
        chain.links.push_back({chain.exit, first});
        for (const Link& link : part.links) chain.links.push_back({link.from + first, link.to + first});
        chain.exit = part.exit + first;
    }
    return chain;
}

void layout_tenfold_41vertices(benchmark::State& state) {
    const std::vector<Segment> segments = corpus_graphs(state, "/41vertices.dot");
    if (segments.empty()) return;
    compare_tenfold(state, [&](int times, int) { return chain_of(segments.front(), times); });
}
BENCHMARK(layout_tenfold_41vertices)->Iterations(21)->Unit(benchmark::kMillisecond);

/// 40 and 400 rooms. Each hangs on one of the `reach` before it, and every `loop_every` closes a loop.
void layout_tenfold(benchmark::State& state, int reach, int loop_every) {
    compare_tenfold(state, [&](int times, int seed) {
        Random random{Seed(seed)};
        Segment segment{.exit = 40 * times - 1};
        segment.nodes.assign(segment.exit + 1, {std::make_shared<const Terminal>()});
        for (int node = 1; node <= segment.exit; ++node) {
            segment.links.push_back({node - 1 - random.below(std::min(node, reach)), node});
            if (node % loop_every == 0) segment.links.push_back({node - reach - 1, node});
        }
        return segment;
    });
}
BENCHMARK_CAPTURE(layout_tenfold, branches_and_loops, 4, 8)->Iterations(21)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(layout_tenfold, bushy_tree, 1000, 1000)->Iterations(21)->Unit(benchmark::kMillisecond);

/// The squared error of a gauntlet as it is built, after a way through it has been cleared.
double built_squares(const GauntletStyle& style, double difficulty, int seed) {
    const auto plain = std::make_shared<const Terminal>();
    const auto hall = std::make_shared<const Terminal>(Terminal{.gauntlet = true});
    const Segment segment{{{plain}, {hall, difficulty}, {plain}}, {{0, 1}, {1, 2}}, {}, 2};
    const Floor floor = lay_out(segment, {.gauntlet = style}, Seed(seed)).floors.front();
    Grid<std::uint8_t> obstacles(floor.cells.width(), floor.cells.height());
    for (const Prop& prop : floor.props) obstacles.fill(prop.area, 1);
    for (const Fixture& trap : floor.fixtures)
        obstacles.fill(trap.area, trap.kind == FixtureKind::underfoot ? 1 : 0);

    const Rect& area = floor.rooms[1].area;
    const Point onward = area.w > area.h ? Point{1, 0} : Point{0, 1};
    const Point way = floor.rooms[2].area.centre() - floor.rooms[0].area.centre();
    auto targets = space::slice_targets(style.curve, difficulty);
    if (way.x * onward.x + way.y * onward.y < 0) std::ranges::reverse(targets);
    double squares = 0;
    for (int i = 0; i < space::gauntlet_slices; ++i) {
        const Point row = area.corner() + onward * (space::landing_depth + i * space::slice_depth + 1);
        space::Slice slice;  // A bridge is paving, and so still counts as a gap.
        for (int across = 0; across < space::slice_width; ++across) {
            const Point cell = row + Point{onward.y, onward.x} * across;
            slice.floor |= (floor.cells[cell] == Cell::floor ? 1 : 0) << across;
            slice.traps |= obstacles[cell] << across;
        }
        squares += std::pow(space::slice_difficulty(slice) - targets[i], 2);
    }
    return squares;
}

/// The default curve at a difficulty in percent.
void gauntlet_search(benchmark::State& state, GauntletGenome genome) {
    const GauntletStyle style{genome};
    const double difficulty = static_cast<double>(state.range(0)) / 100;
    const auto targets = space::slice_targets(style.curve, difficulty);
    double squares = 0;
    int seed = 0;
    for ([[maybe_unused]] auto _ : state) {
        const space::Slices slices = space::search_gauntlet(targets, genome, Seed(++seed));
        for (int i = 0; i < space::gauntlet_slices; ++i) {
            squares += std::pow(space::slice_difficulty(slices[i]) - targets[i], 2);
        }
    }
    double built = 0;
    for (int i = 0; i < seed; ++i) built += built_squares(style, difficulty, i);
    state.counters["rms_found"] = std::sqrt(squares / seed / space::gauntlet_slices);
    state.counters["rms_built"] = std::sqrt(built / seed / space::gauntlet_slices);
}
BENCHMARK_CAPTURE(gauntlet_search, patterns, GauntletGenome::patterns)
    ->Arg(30)
    ->Arg(60)
    ->Arg(100)
    ->Iterations(100)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(gauntlet_search, cells, GauntletGenome::cells)
    ->Arg(30)
    ->Arg(60)
    ->Arg(100)
    ->Iterations(100)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace crescendo
