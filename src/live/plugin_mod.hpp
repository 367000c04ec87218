#pragma once

#include <array>
#include <functional>
#include <future>

#include "live/stored.hpp"

namespace crescendo {

/// The mod's name, and the start of its saves' prefix.
std::string plugin_mod_name(const Launch& launch);

/// Where a hero is put if no plugin answers. FLARE draws nothing on maps/spawn.txt, so it could show no
/// message.
inline constexpr const char* unheard_map = "maps/crescendo_unheard.txt";

/// Bots' heroes are kept apart from people's.
std::string plugin_save_prefix(const Launch& launch);

/// Writes what the game needs before it starts: fixed files, signals, enemy slots and the health ladder.
/// Files that are already right are not touched.
void write_plugin_mod(const PluginHome& home, const Launch& launch, const Design& design, GameData game_data);

/// The files that FLARE reads as it changes screens. Each tells the plugin so.
inline constexpr std::array screen_files = {"menus/gametitle.txt", "menus/gameload.txt",
                                            "menus/gamenew.txt",   "menus/config.txt",
                                            "menus/fps.txt",       "cutscenes/credits.txt"};

/// Gives `text` to the file that is asking; see questions.hpp.
void write_answer(const PluginHome& home, std::string_view question, std::string text);

/// Writes the signals of a floor's map again, if an earlier release or a power cut has left them otherwise.
void renew_signals(const PluginHome& home, std::string_view map);

/// Which floor a map is. Its number is the one in the map's arrival signal.
struct FloorKey {
    int run = 0;
    int segment = 0;
    bool rebuilt = false;  ///< By a checkpoint. FLARE keeps a map's fog by name, so the two names differ.

    static FloorKey of_number(int number);
    int number() const;
    /// Its path within the mod.
    std::string map() const;
    bool operator==(const FloorKey&) const = default;
};

/// The run that a map belongs to; none for maps/spawn.txt.
std::optional<int> run_of_map(std::string_view path);

/// The run that a hero of the campaign was last in, by the text of their save.
std::optional<int> run_of_hero(std::string_view avatar);

/// Those between which the player chooses on the way into that floor. A run that does not adapt has none.
std::vector<Way> ways_of_run(const Design& design, const RunState& state, int segment);

/// Builds a floor of the run's plan, and writes its map, its signals and its StoredFloor. `hero` is called as
/// late as can be. The log's copy of the floor is then packed on another thread, which uses `home`, `design`
/// and `game_data` until the future is ready.
std::future<StoredFloor> write_floor(const PluginHome& home, const Design& design, const GameData& game_data,
                                     const Sources::Snapshot& files, const RunState& state, FloorKey key,
                                     const std::function<Hero()>& hero);

/// Puts the map that was built when the run began under a rebuilt floor's name, until write_floor replaces
/// it. False if there is none, or it cannot be copied.
bool copy_first_built_map(const PluginHome& home, FloorKey key);

/// For the floor of a run that has ended early: the next load of its map, as after a death, asks the plugin
/// the way out. A script could not, since FLARE 1.15 never reads one again.
void lead_away(const PluginHome& home, FloorKey key);

/// Makes what write_floor wrote outlive a power cut.
void sync_floor(const PluginHome& home, FloorKey key);

void store_floor(const PluginHome& home, FloorKey key, const StoredFloor& floor);
StoredFloor read_floor(const PluginHome& home, FloorKey key);

}  // namespace crescendo
