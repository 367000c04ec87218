#include "combat/roster.hpp"

#include <algorithm>

namespace crescendo {

Roster::Kind::Kind(const Combatant& foe, const Encounter& encounter, int hero_level)
    : species(foe.species),
      modifier(foe.modifier),
      level(foe.level()),
      loot_level(foe.modifier != nullptr ? hero_level : 0),
      health(foe.toughness() * encounter.toughness),
      damage(foe.strength() * encounter.strength),
      patrols(foe.post == Post::patrol) {}

void Roster::admit(std::span<const Encounter> floor, int hero_level) {
    std::map<Kind, int> needed;
    for (const Encounter& encounter : floor) {
        for (const Combatant& foe : encounter.foes) {
            const Kind kind(foe, encounter, hero_level);
            int& files = files_[kind];
            files = std::max(files, ++needed[kind]);
        }
    }
}

void Roster::take(const Encounter& encounter, int hero_level) {
    for (const Combatant& foe : encounter.foes) --files_[Kind(foe, encounter, hero_level)];
}

bool Roster::has_spare(const Combatant& foe, const Encounter& encounter, int hero_level) const {
    const Kind kind(foe, encounter, hero_level);
    int spare = files_of(kind);
    for (const Combatant& other : encounter.foes) spare -= int{Kind(other, encounter, hero_level) == kind};
    return spare > 0;
}

int Roster::files_lacking(const Encounter& encounter, int hero_level) const {
    std::map<Kind, int> needed;
    int lacking = 0;
    for (const Combatant& foe : encounter.foes) {
        if (encounter.has_boss() && &foe == &encounter.foes.front()) continue;
        const Kind kind(foe, encounter, hero_level);
        lacking += int{++needed[kind] > files_of(kind)};
    }
    return lacking;
}

int Roster::files_of(const Kind& kind) const {
    const auto found = files_.find(kind);
    return found == files_.end() ? 0 : found->second;
}

}  // namespace crescendo
