#pragma once

#include <cstdint>
#include <mutex>

#include "playtest/export_log.hpp"
#include "playtest/playtest.hpp"

namespace crescendo {

/// The mod that `generate` writes, for bots to play with no plugin. Any number can play it at a time.
class ExportedGame {
public:
    /// With `adaptive`, as `generate --adaptive` writes it. `design` and `game_data` must outlive it.
    /// `files` are the design's, for the digest in the logs.
    ExportedGame(const Design& design, const GameData& game_data, std::uint64_t seed, bool adaptive,
                 const Sources::Snapshot& files = {});

    /// Whether the mod holds many dungeons. If not, each run is worth a mod of its own.
    static bool varies(const Design& design, bool adaptive) { return adaptive || design.entrance; }

    /// Has the bot play the home's hero, or a new one, and writes the run's log to `log`. Any mods of its own
    /// come between the game's and this one.
    BotResult play(const GameHome& home, BotOptions bot, const fs::path& log);

    fs::path folder() const { return scratch_ / name; }
    static constexpr const char* name = "playtest";

private:
    std::vector<MetFloor> floors_met(const BotResult& result);
    WiredFloor built_floor(const MetFloor& met);

    const Design& design_;
    const GameData& game_data_;
    bool adaptive_;
    event::Floor described_;  ///< Has only what describe_design sets.
    TempFolder scratch_;
    std::optional<Dungeon> plain_;
    std::optional<SteeredMod> steered_;
    std::mutex stock_lock_;
};

}  // namespace crescendo
