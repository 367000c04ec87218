// The figure of docs/playtests.md: from 1,000 logs on disk to the page.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "analysis/report.hpp"
#include "base/install.hpp"

namespace crescendo {
namespace {

void report_of_1000_runs(benchmark::State& state) {
    // Configuring the tests unpacks these whole runs by bots into the build folder.
    Study sample;
    sample.add_group({library_folder() / "sample_logs"});
    const TempFolder folder;
    double log_bytes = 0;
    for (std::size_t run = 0; run < 1000; ++run) {
        const fs::path copy = folder / fmt::format("{}.jsonl", run);
        fs::copy_file(sample.runs[run % sample.runs.size()].log.path, copy);
        log_bytes += fs::file_size(copy);
    }
    while (state.KeepRunning()) {
        Study study;
        study.add_group({folder.path()});
        write_atomically(folder / "report.html", report_html(Report(std::move(study))));
    }
    state.counters["logs_MB"] = log_bytes / 1e6;
    state.counters["page_MB"] = fs::file_size(folder / "report.html") / 1e6;
}
BENCHMARK(report_of_1000_runs)
    ->Unit(benchmark::kSecond)
    ->MeasureProcessCPUTime()
    ->UseRealTime()
    ->Iterations(1);

}  // namespace
}  // namespace crescendo
