// The figure of docs/formats.md: what it costs the program to refuse input that is past a limit.

#include <benchmark/benchmark.h>

#include "base/install.hpp"
#include "base/text.hpp"
#include "platform/process.hpp"
#include "support/over_limits.hpp"

namespace crescendo {
namespace {

void refusing_input_over_limits(benchmark::State& state) {
    while (state.KeepRunning()) {
        for (const test::OverLimit& input : test::inputs_over_limits()) {
            const TempFolder folder;
            input.write_to(folder.path());
            // Memory past 2 GiB is denied, and the program then fails with another status.
            Process program = {
                .arguments = {"/usr/bin/prlimit", "--as=2147483648", library_folder() / "crescendo"},
                .folder = folder.path(),
                .output = folder / "printed"};
            for (const std::string_view word : split(input.arguments, ' '))
                program.arguments.emplace_back(word);
            const ProcessResult result = run_process(program);
            if (result.status != 2) return state.SkipWithError((input.name + " was not refused").c_str());
            state.counters[input.name + "_s"] = result.wall_seconds;
        }
    }
}
BENCHMARK(refusing_input_over_limits)->Unit(benchmark::kSecond)->UseRealTime()->Iterations(1);

}  // namespace
}  // namespace crescendo
