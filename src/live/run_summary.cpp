#include "live/run_summary.hpp"

#include <algorithm>
#include <cmath>

#include "player/log.hpp"

namespace crescendo {
namespace {

/// A finished run's is kept, since its log is slow to read.
RunSummary summary_of(const PluginHome& home, int id) {
    if (fs::exists(home.summary_file(id))) return read_stored<RunSummary>(home.summary_file(id));
    RunState state = read_stored<RunState>(home.state_file(id));
    state.launch.request.floors = 0;  // One round has the title too.
    const RunSummary summary =
        summarise_run(home.run_design(state), state, read_log(home.log_file(id)).record);
    try {
        if (state.finished) write_stored(home.summary_file(id), summary);
    } catch (const std::exception&) {
        // The log will serve again.
    }
    return summary;
}

}  // namespace

int score_of(const PlayRecord& record, bool won) {
    constexpr double a_whole_life = 1000, for_a_win = 1.25, for_a_death = 0.9;
    double score = 0;
    for (const RoomRecord& room : record.rooms()) {
        if (!room.measured()) continue;
        const double beaten = room.facts.foes > 0 ? std::min(1.0 * room.kills / room.facts.foes, 1.0) : 1;
        score += a_whole_life * room.facts.target * record.start().full_damage * beaten;
    }
    return static_cast<int>(
        std::lround(score * (won ? for_a_win : 1) * std::pow(for_a_death, record.deaths())));
}

RunSummary summarise_run(const Design& design, const RunState& state, const PlayRecord& record) {
    RunSummary summary{.design = design.name,
                       .title = design.title,
                       .curve = design.label(record.start().curve).title,
                       .rank = state.launch.request.rank,
                       .daily = state.launch.stakes.daily,
                       .outcome = record.outcome(),
                       .seconds = record.seconds(),
                       .deaths = record.deaths(),
                       .seed = record.start().seed,
                       .player = record.start().player};
    for (const RoomRecord& room : record.rooms()) {
        summary.floor = std::max(summary.floor, room.segment + 1);
        summary.rooms += int{room.measured()};
        summary.kills += room.kills;
        summary.finds += std::min(room.loot, room.facts.chests);
        summary.chests += room.facts.chests;
    }
    summary.won = summary.outcome == "completed" ||
                  (summary.outcome == "retired" && summary.floor > design.round_floors);
    summary.score = score_of(record, summary.won);
    return summary;
}

std::optional<std::string> last_killer(const PlayRecord& record) {
    const RoomRecord* room = record.last_death();
    if (room == nullptr) return std::nullopt;
    if (room->facts.enemies.empty()) return "";
    return std::ranges::max(
               room->facts.enemies, {},
               [](const FoeFacts& foes) { return std::tuple(foes.boss, !foes.elite.empty(), foes.count); })
        .name;
}

std::vector<RunSummary> past_runs(const PluginHome& home, const Launch& launch, int except) {
    std::vector<RunSummary> summaries;
    const std::vector<int> ids = home.run_ids();
    for (auto id = ids.rbegin(); id != ids.rend(); ++id) {
        if (*id == except) continue;
        try {
            RunSummary summary = summary_of(home, *id);
            if (summary.player == launch.player() && summary.rooms > 0)
                summaries.push_back(std::move(summary));
        } catch (const InputError&) {
            continue;
        }
    }
    return summaries;
}

int unlocked_rank(const Design& design, const std::vector<RunSummary>& runs) {
    int rank = 0;
    for (const RunSummary& run : runs) {
        if (run.won && run.design == design.name) rank = std::max(rank, run.rank + 1);
    }
    return std::min(rank, design.ranks.most);
}

}  // namespace crescendo
