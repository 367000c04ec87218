#pragma once

#include <array>
#include <string_view>

namespace crescendo {

/// An event's `type`. FLARE ignores it; it tells the check and the bot what the event is for.
enum class EventType {
    other,      ///< Not one of ours.
    room,       ///< Marks a room's area.
    chest,      ///< Gives items, which may be keys.
    lever,      ///< Sets a status that doors need.
    fixture,    ///< Gives nothing that the way on needs, but must be within reach.
    trap,       ///< Hurts whoever steps on it.
    door,       ///< Opens a gate for good.
    one_way,    ///< Opens a gate that...
    shut,       ///< ...this closes behind the hero.
    portal,     ///< Teleports within the map.
    doorway,    ///< Teleports to another map of the same floor.
    stairs,     ///< Leaves the floor.
    finish,     ///< Ends the dungeon.
    cleared,    ///< Sets a status once a room's foes are dead.
    memory,     ///< Puts a fixture back as it was left, when the map loads.
    rest,       ///< Heals and greets a hero who is new to the floor.
    wake,       ///< Wakes foes.
    hint,       ///< Says why a way is shut.
    sign,       ///< Says where a way leads.
    music,      ///< Starts a boss's music.
    ambience,   ///< Loops a sound.
    wave,       ///< Brings foes, a moment after their warning.
    warning,    ///< Tells of foes.
    arena,      ///< Shuts a boss's room, or opens it. It always opens again, so it is no lock.
    supplies,   ///< Gives what the hero is short of.
    story,      ///< Tells a designer's text.
    secret,     ///< Opens a door that looks like wall.
    boon,       ///< Helps whoever uses it, perhaps at a price.
    shop,       ///< Marks a trader who opens their stock at once.
    way_back,   ///< Leaves a side dungeon before its end.
    tally,      ///< Counts, for a stalemate or a mod that adapts by itself.
    stalemate,  ///< Runs the clock by which a room gives way if its foes cannot be beaten.
    reward,     ///< Gives a designer's item, until the hero has it.
    offer,      ///< Gives one of a checkpoint's boons.
    prize,      ///< Gives what the hero has won.
    arrival,    ///< The rest only send signals to the plugin.
    clock,
    enter,
    kill,
};

/// In the order of EventType. Stored maps hold these, so none may change.
inline constexpr auto event_type_names = std::to_array<std::string_view>(
    {"event",    "room",   "chest",   "lever",   "fixture",  "trap",     "door",    "one_way",
     "shut",     "portal", "doorway", "stairs",  "finish",   "cleared",  "memory",  "rest",
     "wake",     "hint",   "sign",    "music",   "ambience", "wave",     "warning", "arena",
     "supplies", "story",  "secret",  "boon",    "shop",     "way_back", "tally",   "stalemate",
     "reward",   "offer",  "prize",   "arrival", "clock",    "enter",    "kill"});
static_assert(event_type_names.size() == static_cast<std::size_t>(EventType::kill) + 1);

constexpr std::string_view name_of(EventType type) {
    return event_type_names[static_cast<std::size_t>(type)];
}

constexpr EventType event_type_named(std::string_view name) {
    for (std::size_t i = 0; i < event_type_names.size(); ++i) {
        if (event_type_names[i] == name) return static_cast<EventType>(i);
    }
    return EventType::other;
}

}  // namespace crescendo
