#include "design/room_story.hpp"

#include "space/floor.hpp"

namespace crescendo {

RoomStory story_in(const Story& story, const Terminal& terminal) {
    // A kept room's is under a name that no symbol can be.
    if (!is_shipped_room(terminal.room) && story.rooms.contains(terminal.room))
        return story.rooms.at(terminal.room);
    const auto own = story.rooms.find(terminal.symbol);
    const auto inherited = story.rooms.find(terminal.stands_in_for);
    if (inherited == story.rooms.end()) return own == story.rooms.end() ? RoomStory() : own->second;
    RoomStory both = inherited->second;
    if (own == story.rooms.end()) return both;
    const RoomStory& more = own->second;
    both.lines.insert(both.lines.end(), more.lines.begin(), more.lines.end());
    both.items.insert(both.items.end(), more.items.begin(), more.items.end());
    if (both.loot.empty()) both.loot = more.loot;
    if (both.books.empty()) both.books = more.books;
    if (!both.npc) both.npc = more.npc;
    return both;
}

RoomStory story_on_floor(const Story& story, const Terminal& terminal, int floor) {
    RoomStory room = story_in(story, terminal);
    if (!room.books.empty()) room.books = {room.books[floor % room.books.size()]};
    return room;
}

bool stories_clash(const Story& story, const std::string& room, const std::string& variant) {
    if (!story.rooms.contains(room) || !story.rooms.contains(variant)) return false;
    const RoomStory& one = story.rooms.at(room);
    const RoomStory& other = story.rooms.at(variant);
    return (one.npc && other.npc) || (!one.books.empty() && !other.books.empty()) ||
           (!one.loot.empty() && !other.loot.empty());
}

}  // namespace crescendo
