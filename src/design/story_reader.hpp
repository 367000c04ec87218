#pragma once

#include "base/toml.hpp"
#include "flare/events/story.hpp"
#include "mission/grammar/grammar.hpp"

namespace crescendo {

/// A design's `story`, `ending`, `[room]`, `[npc]` and `[book]`. Throws InputError, and warns of an NPC or a
/// book that is in no room.
Story read_story(const Toml& design, const Grammar& grammar, std::vector<Fault>& warnings);

}  // namespace crescendo
