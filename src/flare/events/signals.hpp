#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "base/grid.hpp"

// How the game tells the plugin of something: an event or a power runs the signal's script.
// docs/architecture.md has the whole exchange.

namespace crescendo {

enum class SignalKind {
    begin,       ///< A hero has no floor yet.
    arrive,      ///< A floor has loaded. The number is its FloorKey's.
    echo,        ///< Sent twice on each arrival, to prove that a script is heard every time that it runs.
    tick,        ///< `tick_milliseconds` of play have passed.
    room,        ///< The hero is in the room of this node.
    kill,        ///< One of its foes has died.
    loot,        ///< One of its chests was opened.
    unlock,      ///< One of its doors was opened, or a lever pulled.
    finish,      ///< The dungeon's end is reached.
    under,       ///< Health has fallen under this percentage.
    death,       ///< The hero has died.
    reserve,     ///< A room with a reserve is cleared. The number is the reserve's.
    relief,      ///< A hero near death was given supplies.
    stairs,      ///< The hero is on the stairs down. The number says which of two, or is 0.
    checkpoint,  ///< The game has saved them there.
    leave,       ///< The hero leaves a side dungeon's floor, by whatever way.
    stalemate,   ///< The foes of this node's room could not be beaten, and the room has given way.
    column,      ///< The hero stands in this column of the map,
    row,         ///< or in this row.
    boon,        ///< The hero took this one of the floor's boons.
    prize,       ///< The hero got this one of the floor's gifts.
};

/// In the order of SignalKind. The maps of stored runs hold these, so none may change.
inline constexpr auto signal_names = std::to_array<std::string_view>(
    {"begin",      "arrive", "echo",      "tick",   "room",    "kill",   "loot",
     "unlock",     "finish", "under",     "death",  "reserve", "relief", "stairs",
     "checkpoint", "leave",  "stalemate", "column", "row",     "boon",   "prize"});
static_assert(signal_names.size() == static_cast<std::size_t>(SignalKind::prize) + 1);

/// The event of any other signal edits the logged_cell itself.
constexpr bool has_script(SignalKind kind) {
    return kind < SignalKind::column;
}

inline constexpr int tick_milliseconds = 200;

struct Signal {
    SignalKind kind = SignalKind::tick;
    int number = 0;

    bool operator==(const Signal&) const = default;
};

/// The `begin` of a side dungeon's entrance. The hero may have a run to go on with.
inline constexpr Signal entrance_signal = {SignalKind::begin, 2};
/// The `begin` of a hero who has been taken from their floor to a map that is not the dungeon's.
inline constexpr Signal recall_signal = {SignalKind::begin, 3};

/// The `begin` of a hero who wakes on a floor of a run that has ended early.
inline constexpr Signal ended_signal = {SignalKind::begin, 4};

/// Whether the game waits for the plugin to name the next map.
constexpr bool asks_the_way(Signal signal) {
    return signal.kind == SignalKind::begin || signal.kind == SignalKind::checkpoint;
}

/// Its script, within the mod.
std::string signal_path(Signal signal);
std::optional<Signal> signal_of_path(std::string_view path);

/// A list of maps for `intermap_random`, which every FLARE reads anew each time. The plugin answers it with
/// the one map that the signal leads to.
std::string destination_path(Signal signal);
std::optional<Signal> signal_of_destination(std::string_view path);

/// A cell far outside any map. FLARE logs an edit of it as an error, with both numbers, at each firing, even
/// of a script that it has read only once.
Point logged_cell(Signal signal);
/// A script's event that edits that cell.
std::string logging_event(Signal signal);
std::optional<Signal> signal_of_log_message(std::string_view message);

}  // namespace crescendo
