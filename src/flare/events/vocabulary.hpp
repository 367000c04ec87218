#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flare/events/story.hpp"
#include "flare/files/game.hpp"
#include "mission/mission.hpp"

// The ids and names that generated maps share with the files in mods/crescendo and with the plugin.

namespace crescendo {

inline constexpr int wake_power = 9001;
inline constexpr int notice_power = 9002;
inline constexpr int wounded_power = 9004;
inline constexpr int warning_power = 9005;
inline constexpr int rouse_power = 9007;
inline constexpr int rune_power = 9008;
inline constexpr int portal_power = 9009;
inline constexpr int holding_power = 9011;
inline constexpr int recall_power = 9012;
/// The ids of the fixed files' powers and items, and of the health ladders, run from here. Game::moves has
/// those that give way to another mod's.
inline constexpr int first_own_id = 9000, own_power_ids = 500, own_item_ids = 100;

/// What `rouse_power` is aimed at.
inline constexpr const char* late_category = "crescendo_late";

inline constexpr const char* spawn_map = "maps/spawn.txt";
/// The fixed file that defines the game's `finds`.
inline constexpr const char* finds_file = "items/crescendo_finds.txt";
inline constexpr const char* fixed_quest = "quests/0000_crescendo.txt";

inline constexpr const char* descending_status = "crescendo_descending";
inline constexpr const char* last_floor_status = "crescendo_last_floor";
inline constexpr const char* locked_status = "crescendo_locked";
inline constexpr const char* finished_status = "crescendo_finished";
/// A boss's `wounded_power` sets it for as long as the boss has half its health or less.
inline constexpr const char* wounded_status = "crescendo_wounded";
/// Set on each arrival by the plugin's answer, so it is missing if the plugin is.
inline constexpr const char* plugin_status = "crescendo_plugin";
/// `holding_power` sets it, if the hero is alive.
inline constexpr const char* holding_status = "crescendo_holding";
/// Set from when the hero leaves one of the dungeon's maps until they are on one again. While it lasts, the
/// hero has `recall_power`, which runs `recall_script`. Each mod writes that script for itself.
inline constexpr const char* away_status = "crescendo_away";
inline constexpr const char* recall_script = "scripts/crescendo_recall.txt";

/// Set while the hero is on a floor of a design that has boons. A boon's power is on only then.
inline constexpr const char* boons_status = "crescendo_boons";
/// Set from when the hero takes that boon until the run ends.
std::string boon_status(const std::string& boon);
/// Set if the last stairs that the hero chose were these, counted from 1.
std::string way_status(int stairs);

/// The entry of a tree of powers that gives a hero `recall_power`, unseen.
std::string recall_cell(const IdMoves& moves);

/// FLARE knows a status, and a map's fog, by a weak hash of the name, in which digits nine letters apart
/// cancel out: "f3_cleared3" is "f1_cleared4". This adds an ending that keeps such names apart.
std::string hash_proof(const std::string& name);
/// Whether hash_proof made it.
bool is_hash_proof(std::string_view name);

/// A name in lower-case letters, digits and underscores, as paths and statuses can hold it. One that had to
/// be changed ends in a digest of the original, so that different names stay different.
std::string plain_name(const std::string& name);

/// While it is set, the room's signal is not sent again.
std::string room_status(int node);

/// FLARE lists enemy files once, so a floor built during play reuses this many, whose text the plugin gives.
inline constexpr int enemy_slots = 400;
std::string slot_category(int slot);
std::string slot_path(int slot);
std::optional<int> slot_of_path(std::string_view path);

/// For each token its item, or 0 if it is not one. The keys and relics that the floor names are taken first.
/// Throws InputError if the game has too few.
std::vector<int> token_items(const Segment& segment, const Game& game, const FloorStory& floor = {});

/// Set while the hero is on a floor that has a `quest`. `floor` counts as Story::floors does.
std::string quest_status(int floor);

}  // namespace crescendo
