#pragma once

#include "flare/events/story.hpp"
#include "mission/mission.hpp"

namespace crescendo {

/// The story of a room. A variant has that of the room which it stands in for, and then its own.
RoomStory story_in(const Story& story, const Terminal& terminal);

/// The same, with only the book whose turn it is on that floor.
RoomStory story_on_floor(const Story& story, const Terminal& terminal, int floor);

/// Whether both symbols have a person, books or a loot table, of which a room has only one.
bool stories_clash(const Story& story, const std::string& room, const std::string& variant);

/// Whether it needs a chest or a boss to give something.
inline bool has_things(const RoomStory& story) {
    return !story.items.empty() || !story.loot.empty();
}

}  // namespace crescendo
