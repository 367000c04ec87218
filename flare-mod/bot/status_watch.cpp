#include "status_watch.hpp"

#include <algorithm>

#include "sight.hpp"

namespace crescendo::bot {

StatusWatch::StatusWatch(const MapFile& map) {
    const auto await = [&](const std::vector<std::string>& statuses, Sighting::Kind kind,
                           std::optional<Point> at) {
        if (statuses.empty() || sight::has_status(statuses.front())) return;
        if (std::ranges::count(awaited_, statuses.front(), &Awaited::status) == 0)
            awaited_.push_back({statuses.front(), kind, at});
    };
    for (const MapEnemy& enemy : map.enemies)
        await(enemy.requires_not_status, Sighting::Kind::kill, enemy.location.corner());
    for (const MapEvent& event : map.events) {
        if (event.type == EventType::offer) await(event.set_status, Sighting::Kind::boon, std::nullopt);
        if (event.type == EventType::chest)
            await(event.set_status, Sighting::Kind::loot, event.location.corner());
        if (event.type == EventType::door || event.type == EventType::secret ||
            event.type == EventType::lever)
            await(event.set_status, Sighting::Kind::unlock, std::nullopt);
    }
}

std::vector<Sighting> StatusWatch::look(Point hero) {
    std::vector<Sighting> seen;
    std::erase_if(awaited_, [&](const Awaited& one) {
        if (!sight::has_status(one.status)) return false;
        seen.push_back({.kind = one.kind, .at = one.at.value_or(hero)});
        if (one.kind == Sighting::Kind::boon) seen.back().map = one.status;
        return true;
    });
    return seen;
}

}  // namespace crescendo::bot
