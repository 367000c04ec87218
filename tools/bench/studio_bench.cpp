// From a moved point to the finished frame. docs/studio.md has the figures.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <thread>

#include "flare/files/game.hpp"
#include "studio/curve_edit.hpp"
#include "studio/desk.hpp"

namespace crescendo::studio {
namespace {

/// Edits the text, reads it, searches all floors, builds and paints one, and draws the window.
void studio_move_point(benchmark::State& state) {
    try {
        Session session("descent", "");
        Window window(installed_font());
        Desk desk(session, window);
        const auto redraw = [&] {
            for (session.update({}); session.building();) session.update(std::chrono::seconds(1));
            desk.frame();
        };
        redraw();
        // That frame started a check in the background. A drag runs none, so let it end.
        std::this_thread::sleep_for(std::chrono::seconds(2));
        std::vector<double> times;
        std::clock_t most_cpu = 0;
        for ([[maybe_unused]] auto iteration : state) {
            const auto start = std::chrono::steady_clock::now();
            const std::clock_t cpu_start = std::clock();
            const Xy to = {0.25, 0.5 + 0.4 * std::sin(static_cast<double>(times.size()))};
            session.document.edit(with_point_moved(session.document, "rising", 1, to));
            redraw();
            most_cpu = std::max(most_cpu, std::clock() - cpu_start);
            times.push_back(
                std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
        }
        if (!session.current()) state.SkipWithError("the scene did not follow");
        std::ranges::sort(times);
        state.counters["median_ms"] = times[times.size() / 2];
        state.counters["worst_ms"] = times.back();
        state.counters["worst_cpu_ms"] = 1e3 * static_cast<double>(most_cpu) / CLOCKS_PER_SEC;
    } catch (const InputError& error) {
        state.SkipWithError(error.what());
    }
}
BENCHMARK(studio_move_point)
    ->Unit(benchmark::kMillisecond)
    ->MeasureProcessCPUTime()
    ->UseRealTime()
    ->Iterations(50);

}  // namespace
}  // namespace crescendo::studio
