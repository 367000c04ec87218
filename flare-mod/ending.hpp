#pragma once

#include "live/run_summary.hpp"
#include "run_chooser.hpp"

// The panels that look back on runs.

namespace crescendo {

struct Ending {
    std::vector<RunSummary> other_runs;
    bool on_chart = false;  ///< Its second page.
};

/// At the end of the run, or of the round before this floor.
void draw_ending(Screen& screen, const Run& run, const Ending& ending, RunChooser& chooser);
/// The best run of each design, and the latest runs.
void draw_records(Screen& screen, const std::vector<RunSummary>& runs);
void draw_giving_up(Screen& screen, const Run& run);

}  // namespace crescendo
