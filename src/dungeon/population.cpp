#include "dungeon/population.hpp"

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

Foe foe_of(const Species& species, const Encounter& encounter, const Hero& hero, double experience_a_point) {
    Foe foe{species.file,
            species.categories,
            static_cast<long>(std::ceil(experience_a_point * species.health)),
            {{"hp", std::max(1L, std::lround(species.health * encounter.toughness))},
             {"accuracy", std::lround(hero.avoidance + foe_accuracy)}}};
    for (const auto& [name, value] : species.damage_stats)
        foe.stats.emplace_back(name, std::lround(value * encounter.strength));
    return foe;
}

}  // namespace

Population population_of(const std::vector<Encounter>& encounters, const Hero& hero, long experience) {
    double health = 0;
    for (const Encounter& encounter : encounters) {
        for (const Species* species : encounter.foes) health += species->health;
    }
    Population population{hero.level};
    for (const Encounter& encounter : encounters) {
        RoomThreats& room = population.rooms.emplace_back();
        room.trap_damage = std::lround(encounter.trap_damage);
        for (const Species* species : encounter.foes)
            room.foes.push_back(foe_of(*species, encounter, hero, static_cast<double>(experience) / health));
    }
    return population;
}

}  // namespace crescendo
