#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "design/decision.hpp"
#include "floor/dungeon.hpp"

// What the plugin keeps in the game's home. docs/formats.md describes the files.

namespace crescendo {

inline constexpr int run_format = 1;

/// Where a hero who was made for the run is put.
struct HeadStart {
    int segment = 0;
    std::optional<int> room;  ///< At whose door.
};

/// What a player has chosen to play for.
struct Stakes {
    bool holds_curve = false;  ///< The design's rules leave it alone.
    int lives = 0;             ///< 0 for no limit.
    std::optional<std::uint64_t> seed;
    bool daily = false;  ///< The day gives the seed, and the curve is held.

    bool operator==(const Stakes&) const = default;
};

/// How runs begin. `play` and `playtest` write it before they start the game.
struct Launch {
    DesignRequest request;
    /// Of the first run to begin; each later one counts up. None to draw.
    std::optional<std::uint64_t> seed;
    bool designer = false;  ///< The picker works, and edits to the design are taken up.
    bool adapt = true;
    std::map<int, std::string> switches;  ///< Curves by checkpoint.
    std::optional<std::string> bot;
    std::optional<std::string> tester;  ///< Their overlay stays hidden.
    bool rate = false;                  ///< Each floor is rated after it is played.
    std::string flare_version;
    bool may_choose = false;  ///< The player can change `request` inside the game,
    bool chosen = false;      ///< and has.
    bool campaign = false;    ///< The design has an entrance, so it has a mod and heroes of its own.
    Sources::Snapshot files;  ///< For a batch of playtests, the design's files as they were when it began,
    std::map<std::string, std::string> copies;  ///< and a copy of each of the designer's mods, by its folder.
    std::optional<HeadStart> head_start;
    Stakes stakes;

    /// As the log names them.
    std::string player() const { return bot.value_or(tester.value_or("player")); }
};

struct RunState {
    int id = 0;
    std::uint64_t seed = 0;
    Launch launch;         ///< As it was when the run began.
    bool entered = false;  ///< The hero has stood in a room of it.
    int reached = 0;       ///< The segment in play.
    bool rebuilt = false;  ///< Its floor is the checkpoint's, and not the one built at the start.
    bool finished = false;
    Steering steering;
    Plan plan;
    /// As it was when the run began, if the design has since been edited.
    std::optional<double> full_damage;
};

/// A run in one line.
struct RunSummary {
    std::string design;  ///< Its name.
    std::string title;
    std::string curve;  ///< The title of the starting one.
    int rank = 0;
    bool daily = false;
    std::string outcome;  ///< As in the log.
    bool won = false;
    int score = 0;
    int floor = 0;  ///< The deepest, from 1.
    double seconds = 0;
    int rooms = 0;  ///< Tasks entered.
    int kills = 0;
    int deaths = 0;
    int finds = 0;   ///< Chests opened,
    int chests = 0;  ///< of these on the floors that it reached.
    std::uint64_t seed = 0;
    std::string player;  ///< As in the log.
};

/// All that playing a floor needs besides its map, so that it outlives a change of the generator.
struct StoredFloor {
    std::string map;
    event::Floor facts;
    PlannedSegment planned;
    std::vector<std::string> foes;  ///< The text of each enemy slot.
    std::vector<int> trapped;       ///< The nodes whose rooms have traps.
    std::vector<Reserve> reserves;
    std::vector<event::Boon> boons;  ///< On offer.
    std::vector<GiftName> gifts;
};

/// What a floor in a log of Crescendo 0.1 or 0.2 was built from.
struct FloorRecipe {
    DesignRequest request;
    Sources::Snapshot own_files;  ///< The design's files that are not shipped.
    PlannedSegment planned;
    Hero hero;
    std::optional<double> full_damage;  ///< The run's, if it may not be the design's.
};

/// Where the game keeps its heroes, so that the plugin can mend them before they are read.
struct SavesFolder {
    std::string path;
};

/// Each `read_stored` throws InputError if its file is missing, damaged, or of a newer format.
template <typename Stored>
Stored read_stored(const fs::path& file);
template <typename Stored>
Stored parse_stored(std::string_view text, const Place& place);
template <typename Stored>
std::string stored_text(const Stored& value);

template <typename Stored>
void write_stored(const fs::path& file, const Stored& value) {
    write_atomically(file, stored_text(value));
}

/// The plugin's folders.
struct PluginHome {
    fs::path folder;
    fs::path mod;  ///< A mod that the game loads, which the plugin writes.

    fs::path launch_file() const { return folder / "launch.json"; }
    fs::path switch_file() const { return folder / "switch.json"; }
    fs::path saves_file() const { return folder / "saves.json"; }
    fs::path run_folder(int id) const { return folder / "runs" / std::to_string(id); }
    fs::path state_file(int id) const { return run_folder(id) / "run.json"; }
    fs::path summary_file(int id) const { return run_folder(id) / "summary.json"; }
    fs::path design_file(int id) const { return run_folder(id) / "design.json"; }
    fs::path log_file(int id) const { return folder / "logs" / ("run_" + std::to_string(id) + ".jsonl"); }

    /// Ascending.
    std::vector<int> run_ids() const;
    /// The one whose state was written last.
    std::optional<int> latest_run() const;
    /// None if there is no file, or it is damaged.
    std::optional<SwitchRequest> switch_request() const;
    /// The defaults if there is no file.
    Launch launch() const;
    /// The design as the run has it, whatever has become of its files.
    Design run_design(const RunState& state) const;
};

}  // namespace crescendo
