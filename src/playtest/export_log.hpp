#pragma once

#include "export/steered_mod.hpp"
#include "player/log.hpp"
#include "playtest/launch/bot.hpp"

// Logs of runs that no plugin heard.

namespace crescendo {

/// A floor of an exported mod as one hero met it.
struct MetFloor {
    std::string map;
    event::Floor facts;
    std::vector<int> trapped;                     ///< Nodes.
    std::optional<event::Checkpoint> checkpoint;  ///< The one that led into it.
    std::optional<event::Boon> boon;              ///< The one that was taken on it.
};

/// The floors of a plain export.
std::vector<MetFloor> met_floors(const Design& design, const GameData& game_data, const Dungeon& dungeon,
                                 const std::string& hero_class);

/// Those of a steered mod that the bot came to, under the headings that its save holds.
std::vector<MetFloor> met_floors(const Design& design, const GameData& game_data, SteeredMod& mod,
                                 const SavedRun& run, const std::string& hero_class,
                                 const std::vector<Sighting>& diary);

/// Writes a bot's diary as the plugin would have logged the run.
void write_export_log(const fs::path& file, const event::RunStart& start, const std::vector<MetFloor>& floors,
                      const BotResult& result);

/// The text of a log for each steered mod that a hero's avatar.txt has a record of. A floor is one room in
/// it. Throws InputError if there is none.
std::vector<std::string> logs_of_save(const fs::path& avatar);

}  // namespace crescendo
