#pragma once

#include "design/design.hpp"

// The readers of a design's smaller tables. Each throws InputError.

namespace crescendo {

/// Its `author`, `version` and `description`.
void read_credits(const Toml& keys, Design& design);
/// Its `[label]`.
std::map<std::string, CurveLabel> read_labels(const Toml& design);
/// Its `story`, `ending`, `quest`, `[room]`, `[npc]` and `[book]`, and the like keys of its segments. Warns
/// of an NPC or a book that is in no room.
Story read_story(const Toml& design, const Grammar& grammar, std::vector<Fault>& warnings);
Entrance read_entrance(const Toml& table);
GauntletStyle read_gauntlet(const Toml& table);
FightSettings read_fight_settings(const Toml& design, Sources& sources);
Pacing read_pacing(const Toml& design);

}  // namespace crescendo
