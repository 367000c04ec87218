#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/grid.hpp"
#include "playtest/launch/engine.hpp"

namespace crescendo {

/// How a bot is shown in a window.
struct Showing {
    double speed = 1;  ///< Times real time.
    /// If it is given, the game runs as fast as it can until the hero comes near `from_area` of this map.
    std::string from_map;
    Rect from_area;
};

/// FLARE starts each foe on its cooldown. In a dungeon that runs out before the hero comes, so in the arena
/// the bot waits this long on each map.
inline constexpr double arena_wait_seconds = 1.5;

struct BotOptions {
    /// Its engine, mods, further preload libraries and environment. run_bot sets the slot and `headless`.
    EngineOptions game;
    std::string save_prefix;  ///< Empty for the mods' own.
    std::string bot = "average";
    std::string hero_class;  ///< Of a new hero. Empty for the game's first.
    std::string new_save;    ///< The avatar.txt of a new hero. Empty for one who has just been made.
    std::uint64_t seed = 0;

    std::string finished_status = "crescendo_finished";
    std::string ends_on_map;  ///< If it is given, the bot goes on from the end until it comes there.
    bool keeps_diary = false;
    int stairs = 0;  ///< Which of two it takes, from 1. With 0 it draws lots.
    /// It fetches and wears no loot, and waits for the arena to end a fight that it
    /// cannot.
    bool in_arena = false;

    bool watch = false;  ///< In a window.
    Showing showing;
    bool real_loading =
        false;  ///< Decode the images though nobody looks, so that loads take their true time.

    std::optional<double> quit_after_seconds;  ///< Of game time.
    bool goes_on = false;  ///< After the end it takes the stairs to a new run, until it is told to quit.
    std::optional<int> quit_on_map;           ///< On reaching this many different maps, spawn.txt apart.
    std::optional<double> die_after_seconds;  ///< From then on it does not fight back until it has died once.
    double watchdog_seconds = 60;             ///< Of wall time without a frame, before the engine is killed.
};

enum class BotOutcome { completed, stuck, gave_up, quit };

/// As in the playtest log's `run_end`.
std::string_view outcome_name(BotOutcome outcome);

/// One stay on a map, until the hero left it, respawned or the run ended.
struct MapLoad {
    std::string map;
    double milliseconds = 0;  ///< From the loading screen to the map's first frame.
    double seconds = 0;       ///< Of game time.
    double lost = 0;          ///< Health, as a share of the maximum.
};

/// Something that the bot saw happen. With no plugin, the log is written from these.
struct Sighting {
    enum class Kind { map, room, hit, death, kill, loot, unlock, step, boon };

    Kind kind = Kind::map;
    double seconds = 0;
    Point at;           ///< The hero's cell for a step, a hit or a death; otherwise a cell of its room.
    double amount = 0;  ///< For a map, the hero's level; for a hit, the share of maximum health.
    std::string map;    ///< The one that was loaded or, for a boon, the status that it set.
};

struct BotResult {
    BotOutcome outcome = BotOutcome::stuck;
    std::string reason;
    double game_seconds = 0;
    int deaths = 0;
    double health_lost = 0;  ///< In all, as a multiple of the maximum at the time.
    int learnt_casts = 0;    ///< Of powers that it did not start with.
    int purchases = 0;
    int level = 0;  ///< The hero's, at the end.
    /// Their `hp`, `accuracy`, `avoidance`, and the bounds of absorption and damage, as the engine had them
    /// then.
    std::map<std::string, double> stats;
    std::vector<MapLoad> loads;
    std::vector<Sighting> diary;  ///< If it was told to keep one.
    std::string last_save;        ///< The text of avatar.txt, which permadeath may since have deleted.
    EngineResult engine;          ///< CPU and wall seconds, errors, and whether it was interrupted.
};

/// Plays the home's first save, or a new hero if it has none, until `finished_status` is set.
/// Throws InputError for an unknown bot or class, or an engine whose state the bot cannot read.
///
/// The plugin can learn how the run is ending, from when SDL_QUIT is pushed:
/// the environment variable CRESCENDO_BOT_OUTCOME then holds the outcome's name.
BotResult run_bot(const GameHome& home, const BotOptions& options);

/// Each skill, alone and with each style: "novice", "average", "expert-speeder", ...
std::vector<std::string> bot_names();

}  // namespace crescendo
