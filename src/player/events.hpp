#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace crescendo {

inline constexpr std::array<std::string_view, 3> style_names = {"speeder", "intermediate", "explorer"};

/// How far a player belongs to each of style_names. The shares sum to 1.
using Membership = std::array<double, style_names.size()>;

/// Some foes that are alike.
struct FoeFacts {
    std::string name;
    std::string file;  ///< The game's own, such as "enemies/lvl2_goblin.txt".
    int level = 1;
    int count = 0;
    std::string comes;  ///< "first", "ambush", "wave", "phase" or "reserve".
    std::string elite;  ///< Its modifier, if it has one.
    bool boss = false;

    bool operator==(const FoeFacts&) const = default;
};

/// A boss is built to do about this much of its room's damage. Its pack does the rest.
inline constexpr double boss_share = 0.7;

/// Such as "Krolan (boss), 2 Skeleton, 3 Zombie (phase)".
std::string foes_in_words(const std::vector<FoeFacts>& foes);

/// A room as it was built.
struct RoomFacts {
    int room = 0;  ///< Unique within the run.
    std::string map;
    int x = 0;
    int y = 0;
    int w = 0;
    int h = 0;
    std::string symbol;
    bool task = true;  ///< False for a safe room, which no figure counts.
    bool main = true;  ///< On the shortest way to the stairs.
    double progress = 0;
    double target = 0;
    double planned = 0;
    int foes = 0;
    int chests = 0;
    /// What `target` would be had the run kept its starting curve, unshifted.
    std::optional<double> start_target;
    std::string pack;
    std::vector<FoeFacts> enemies;
    /// What the hero's kept edge leaves of the difficulty that the plan asked for. `planned` includes it.
    double edge = 1;

    bool operator==(const RoomFacts&) const = default;
};

/// A cell of a floor's map, as x and y.
using LoggedCell = std::array<int, 2>;

/// Between two cells of a route.
inline constexpr double route_step_seconds = 0.2;

/// The lines of a playtest log. Members are named as their JSON keys.
namespace event {

struct Versions {
    std::string crescendo;
    std::string flare;
};

struct RunStart {
    std::string run;
    std::string design;
    std::uint64_t seed = 0;
    std::string curve;
    std::string player;
    std::optional<std::string> bot;
    std::string hero_class;
    bool adapt = true;
    double full_damage = 1;
    std::optional<std::string> tester;
    Versions versions;
    std::string title;  ///< The design's. Older logs lack it, and `drawn`.
    /// The starting curve at even steps of progress from 0 to 1. It shows what falls between two rooms.
    std::vector<double> drawn;
    std::string digest;          ///< Of the design, with the files that it names.
    std::optional<int> max_fps;  ///< FLARE's setting, which only the plugin knows.
    /// Set if the hero was made for this run and put on that floor, perhaps at a room's door.
    std::optional<int> start_segment;
    std::optional<int> start_room;
};

/// Logged when a floor is first entered.
struct Floor {
    int segment = 0;
    std::string title;
    std::string theme;
    std::string curve;
    double shift = 0;
    int hero_level = 1;
    std::string hero_class;
    std::string trace;
    std::string recipe;  ///< In logs of Crescendo 0.1 and 0.2, JSON text from which it can be built again.
    std::vector<RoomFacts> rooms;
    std::vector<std::array<int, 2>> links;
    std::string digest;    ///< As in RunStart. It differs if the design was edited during the run.
    bool shipped = false;  ///< The design and all that it names came with Crescendo.
    std::string built;     ///< Its files, packed. A PlayRecord does not keep them.
};

struct RoomEnter {
    int segment = 0;
    int room = 0;
};

/// Where the hero was at each step of time, the last being the line's own.
struct Route {
    int segment = 0;
    std::vector<LoggedCell> cells;
};

struct Hit {
    int segment = 0;
    int room = 0;
    double damage = 0;  ///< As a share of maximum health.
    std::optional<LoggedCell> at;
};

struct Kill {
    int segment = 0;
    int room = 0;
};

/// A chest was opened.
struct Loot {
    int segment = 0;
    int room = 0;
};

struct Unlock {
    int segment = 0;
    int room = 0;
};

struct Death {
    int segment = 0;
    int room = 0;
    std::optional<LoggedCell> at;
};

/// A reserve was sent into a room.
struct Wave {
    int segment = 0;
    int room = 0;
    double difficulty = 0;  ///< What it adds to the room's `planned`, before its `edge`.
    std::vector<FoeFacts> enemies;
};

/// A hero near death was given supplies.
struct Supplies {
    int segment = 0;
    int room = 0;
};

/// The hero took a boon.
struct Boon {
    int segment = 0;
    std::string name;
    std::string title;
    double edge = 1;  ///< A factor on `planned`, in the floor's rooms that are not yet entered.
};

/// The hero won an item.
struct Prize {
    int segment = 0;
    int room = 0;
    std::string name;
};

struct Level {
    int level = 1;
};

/// Each from 1 to 10, or 0 if the tester left it out.
struct Rating {
    int segment = 0;
    int difficulty = 0;
    int fun = 0;
    int design = 0;
};

struct Resume {};

struct Note {
    std::string text;
};

/// Supersedes any earlier summary of the same room.
struct RoomSummary {
    int segment = 0;
    int room = 0;
    double target = 0;
    double planned = 0;
    double felt = 0;
    double seconds = 0;
    int kills = 0;
    int deaths = 0;
    bool task = true;
};

/// From 0 to 100.
struct SkillLevel {
    double mean = 50;
    double spread = 0;
};

struct Decision {
    std::string kind;
    std::string text;
};

struct Checkpoint {
    int segment = 0;  ///< The one that it leads into.
    std::string curve_before;
    std::string curve_after;
    double shift = 0;
    std::string reason;
    std::vector<double> plan_before;
    std::vector<double> plan_after;
    double regenerate_ms = 0;
    std::string by = "none";  ///< Or "rule", "designer", "switch", "stairs".
    SkillLevel skill;
    Membership style = {};
    std::vector<Decision> decisions;
    double change = 0;          ///< What rules and switches added to the next floor's mean difficulty.
    std::optional<int> stairs;  ///< Which of two the player took, from 1,
    std::string way;            ///< and what its sign said.
};

struct RunEnd {
    std::string outcome;  ///< "completed", "quit", "stuck", "gave_up", "died" or "retired".
};

}  // namespace event

using Event = std::variant<event::RunStart, event::Floor, event::RoomEnter, event::Hit, event::Kill,
                           event::Loot, event::Unlock, event::Death, event::Level, event::Rating,
                           event::Resume, event::Note, event::RoomSummary, event::Checkpoint, event::RunEnd,
                           event::Wave, event::Supplies, event::Route, event::Boon, event::Prize>;

struct LogLine {
    double t = 0;  ///< Seconds of play, which go on counting when a run is resumed.
    Event event;
};

}  // namespace crescendo
