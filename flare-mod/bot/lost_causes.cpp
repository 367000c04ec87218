#include "lost_causes.hpp"

#include <algorithm>
#include <utility>

namespace crescendo::bot {

void LostCauses::look(const Terrain& terrain) {
    constexpr int longest_fight = 180;  // Seconds.
    std::map<const void*, Foe> before = std::exchange(foes_, {});
    for (const Creature& enemy : sight::enemies()) {
        Foe& foe = foes_[enemy.id] = before[enemy.id];
        foe.seconds_awake += int{enemy.awake};
        const auto waits_for_it = [&](const MapEvent& event) {
            return event.type == EventType::stalemate && event.location.contains(enemy.at.cell()) &&
                   is_active(event);
        };
        foe.is_lost =
            foe.seconds_awake > longest_fight && std::ranges::none_of(terrain.map().events, waits_for_it);
    }
}

std::vector<Creature> LostCauses::other_enemies() const {
    std::vector<Creature> enemies = sight::enemies();
    std::erase_if(enemies, [&](const Creature& enemy) {
        return foes_.contains(enemy.id) && foes_.at(enemy.id).is_lost;
    });
    return enemies;
}

}  // namespace crescendo::bot
