#include "live/pacing.hpp"

#include <algorithm>

namespace crescendo {
namespace {

bool is_doing_well(const PlayRecord& record, const RoomRecord& room, const Pacing& pacing) {
    int waves = 0;
    for (const RoomRecord& other : record.rooms()) {
        if (other.segment != room.segment) continue;
        if (other.deaths > 0 || other.supplies > 0) return false;
        waves += int{other.wave};
    }
    return waves < pacing.waves && room.felt <= pacing.doing_well * room.facts.planned;
}

}  // namespace

std::optional<std::string> call_reserve(Run& run, int signal) {
    const StoredFloor& floor = run.floor();
    const auto reserve =
        std::ranges::find_if(floor.reserves, [&](const Reserve& one) { return one.call.signal == signal; });
    if (reserve == floor.reserves.end()) return std::nullopt;
    const PlayRecord& record = run.log().record();
    const RoomRecord* room = record.room(floor.facts.segment, floor.facts.rooms.at(reserve->call.node).room);
    if (room == nullptr) return std::nullopt;
    // After a crash the game may ask again, and must get the same answer.
    if (room->wave) return reserve->call.status;
    if (!is_doing_well(record, *room, run.design().pacing)) return std::nullopt;
    run.log().add(event::Wave{room->segment, room->facts.room, reserve->difficulty, reserve->enemies});
    return reserve->call.status;
}

}  // namespace crescendo
