#pragma once

#include "base/toml.hpp"
#include "flare/events/story.hpp"
#include "mission/grammar/grammar.hpp"

namespace crescendo {

/// One text or a list of them, each kept to a line. None if the key is absent.
std::vector<std::string> read_lines(const Toml& table, std::string_view key);

/// A design's `story`, `ending`, `[room]` and `[npc]`. Throws InputError, and warns of an NPC who is in no
/// room.
Story read_story(const Toml& design, const Grammar& grammar, std::vector<Fault>& warnings);

}  // namespace crescendo
