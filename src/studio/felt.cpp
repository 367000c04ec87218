#include "studio/felt.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "player/log.hpp"

namespace crescendo::studio {
namespace {

/// Gives the rooms whose felt difficulty is known.
std::vector<RoomRecord> add_run(Felt& play, const PlayRecord& record) {
    std::vector<RoomRecord> rooms;
    const bool ended = !record.outcome().empty();
    double reached = 0;
    for (const RoomRecord& room : record.rooms()) {
        if (!room.measured()) continue;
        reached = std::max(reached, room.facts.progress);
        if (!ended && &room == record.current_room()) continue;
        play.rooms.push_back({room.facts.progress, room.felt});
        rooms.push_back(room);
    }
    play.progress += ended ? 1 : reached;
    play.completed += record.outcome() == "completed" ? 1 : 0;
    play.deaths += record.deaths();
    return rooms;
}

bool are_alike(const RoomFacts& one, const RoomFacts& other) {
    constexpr double near = 0.04, about_as_hard = 0.1;
    const auto kind = [](const RoomFacts& room) {
        return std::pair(room.foes > 0, std::ranges::any_of(room.enemies, &FoeFacts::boss));
    };
    return std::abs(one.progress - other.progress) <= near &&
           std::abs(one.planned - other.planned) <= about_as_hard && kind(one) == kind(other);
}

}  // namespace

std::vector<PlayRecord> runs_under(const fs::path& folder) {
    std::map<std::uint64_t, PlayRecord> runs;  // By seed, since an ended run's log is also copied.
    std::error_code changing;
    for (fs::recursive_directory_iterator entry(folder, changing); !changing && entry != end(entry);
         entry.increment(changing)) {
        if (entry->path().extension() != ".jsonl") continue;
        try {
            const PlayRecord record = read_log(entry->path()).record;
            PlayRecord& known = runs[record.start().seed];
            if (known.outcome().empty()) known = record;
        } catch (const InputError&) {
            continue;  // It is being begun or removed.
        }
    }
    std::vector<PlayRecord> records;
    for (auto& [seed, record] : runs) records.push_back(std::move(record));
    return records;
}

Felt felt_in(const std::vector<PlayRecord>& runs) {
    Felt play;
    std::vector<std::vector<RoomRecord>> rooms;
    rooms.reserve(runs.size());
    for (const PlayRecord& record : runs) rooms.push_back(add_run(play, record));
    play.means = room_means(rooms);
    return play;
}

std::vector<Xy> room_means(const std::vector<std::vector<RoomRecord>>& runs) {
    std::vector<Xy> means;
    if (runs.empty()) return means;
    for (const RoomRecord& room : runs.front()) {
        double sum = 0;
        int count = 0;
        for (const std::vector<RoomRecord>& run : runs) {
            for (const RoomRecord& other : run) {
                if (!are_alike(room.facts, other.facts)) continue;
                sum += other.felt;
                ++count;
            }
        }
        means.push_back({room.facts.progress, sum / count});
    }
    return means;
}

}  // namespace crescendo::studio
