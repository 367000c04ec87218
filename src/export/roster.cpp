#include "export/roster.hpp"

namespace crescendo {

Roster::Kind Roster::kind_of(const Combatant& foe, const Encounter& encounter) const {
    return {.species = foe.species,
            .modifier = foe.modifier,
            .level = foe.level(),
            .loot_level = foe.modifier != nullptr ? hero_level_ : 0,
            .health = foe.toughness() * encounter.toughness,
            .damage = foe.strength() * encounter.strength,
            .patrols = foe.post == Post::patrol};
}

void Roster::begin_floor(int hero_level) {
    hero_level_ = hero_level;
    for (auto& [kind, files] : files_) files.free = files.all;
}

bool Roster::has_spare(const Combatant& foe, const Encounter& encounter) const {
    const Kind kind = kind_of(foe, encounter);
    int spare = free_files(kind);
    for (const Combatant& other : encounter.foes) spare -= int{kind_of(other, encounter) == kind};
    return spare > 0;
}

int Roster::count_lacking(const Encounter& encounter) const {
    std::map<Kind, int> needed;
    int lacking = 0;
    for (const Combatant& foe : encounter.foes) {
        if (is_boss(foe, encounter)) continue;
        const Kind kind = kind_of(foe, encounter);
        lacking += int{++needed[kind] > free_files(kind)};
    }
    return lacking;
}

void Roster::take(const Encounter& encounter) {
    for (const Combatant& foe : encounter.foes) {
        Files& files = files_[kind_of(foe, encounter)];
        if (files.free > 0) {
            --files.free;
        } else {
            ++files.all;
        }
    }
}

}  // namespace crescendo
