#include "live/run_summary.hpp"

#include <algorithm>

#include "player/log.hpp"

namespace crescendo {

RunSummary summarise_run(const Design& design, const PlayRecord& record) {
    RunSummary summary{.title = design.title,
                       .curve = record.start().curve,
                       .completed = record.outcome() == "completed",
                       .seconds = record.seconds(),
                       .deaths = record.deaths(),
                       .seed = record.start().seed};
    for (const RoomRecord& room : record.rooms()) {
        summary.floor = std::max(summary.floor, room.segment + 1);
        summary.rooms += int{room.measured()};
        summary.kills += room.kills;
        summary.finds += std::min(room.loot, room.facts.chests);
        summary.chests += room.facts.chests;
    }
    return summary;
}

std::vector<RunSummary> other_runs(const PluginHome& home, const RunState& present) {
    constexpr std::size_t most_shown = 4;
    std::vector<RunSummary> summaries;
    const std::vector<int> ids = home.run_ids();
    for (auto id = ids.rbegin(); id != ids.rend() && summaries.size() < most_shown; ++id) {
        if (*id == present.id) continue;
        try {
            RunState state = read_stored<RunState>(home.state_file(*id));
            if (state.launch.bot != present.launch.bot || state.launch.tester != present.launch.tester)
                continue;
            const PlayRecord record = read_log(home.log_file(*id)).record;
            if (std::ranges::none_of(record.rooms(), &RoomRecord::measured)) continue;
            state.launch.request.floors = 0;  // One round has the title too.
            summaries.push_back(summarise_run(home.run_design(state), record));
        } catch (const InputError&) {
            continue;
        }
    }
    return summaries;
}

}  // namespace crescendo
