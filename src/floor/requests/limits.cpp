#include "floor/requests/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flare/events/vocabulary.hpp"
#include "mission/grammar/growth.hpp"

namespace crescendo {
namespace {

/// Where nothing limits a recursive mission, only the plan can tell how long the search makes it.
int most_task_rooms(const Design& design, const SegmentDesign& segment, int planned) {
    if (segment.trace) return planned;
    int most = possible_rooms(design.grammar, segment.spec).most;
    if (segment.spec.rooms) most = std::min(most, segment.spec.rooms->most);
    if (most == countless_rooms) return planned;
    return design.search.length ? std::min(most, design.search.length->most) : most;
}

}  // namespace

std::vector<Fault> limits_in_reach(const Design& design, const Plan& plan) {
    std::vector<Fault> warnings;
    int round_rooms = 0;
    for (std::size_t index = 0; const SegmentDesign& segment : design.own_segments()) {
        const int rooms =
            most_task_rooms(design, segment, static_cast<int>(plan.segments[index++].tasks.size()));
        round_rooms += rooms;
        const auto report = [&](std::string_view which, int limit, std::string mend) {
            warnings.push_back(
                {segment.spec.place,
                 fmt::format("the floor {} {} rooms, and a floor {} has at most {}",
                             rooms == segment.fewest_rooms ? "has" : "can have", rooms, which, limit),
                 std::move(mend)});
        };
        if (rooms >= max_floor_rooms)
            report("that is built, with its safe rooms,", max_floor_rooms, "lower its `rooms`");
        if (rooms > enemy_slots) {
            report("played with the plugin", enemy_slots,
                   "`play` and `playtest` refuse a larger one, so split it into segments, or export it with "
                   "`generate`");
        }
    }
    if (design.endless && round_rooms * max_endless_floors / design.round_floors > max_run_rooms) {
        warnings.push_back(
            {design.place,
             fmt::format("a run has at most {} task rooms, which this one can pass after floor {}",
                         max_run_rooms, max_run_rooms / round_rooms * design.round_floors),
             "give --floors no more than that, or make the floors smaller"});
    } else if (round_rooms > max_run_rooms) {
        warnings.push_back(
            {design.place,
             fmt::format("the run can have {} task rooms, and the limit is {}", round_rooms, max_run_rooms),
             "lower the segments' `rooms`"});
    }
    return warnings;
}

}  // namespace crescendo
