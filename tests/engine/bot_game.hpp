#pragma once

#include "player/log.hpp"
#include "playtest/playtest.hpp"
#include "support/small_design.hpp"
#include "support/support.hpp"

namespace crescendo::test {

/// A home in which a bot plays one run with the plugin, in as many sittings as a test likes.
class BotGame {
public:
    explicit BotGame(Launch launch);
    /// Of the small design, with `more` appended.
    static Launch small(const fs::path& folder, const std::string& more = "");

    /// As `play` does, it first mends what a crash left.
    BotResult play(BotOptions options = {});

    const GameHome& home() const { return home_; }
    PluginHome plugin() const { return plugin_home(home_.folder()); }
    fs::path avatar() const { return home_.saves_folder("crescendo_bot") / "1/avatar.txt"; }
    KeySection save() const;
    const GameData& game_data() const { return *game_data_; }
    PlayRecord record() const { return read_log(plugin().log_file(1)).record; }
    /// The log's lines of one event.
    int count(const std::string& event) const;

private:
    TempFolder scratch_;
    GameHome home_{scratch_ / "a home \u00e9"};
    Launch launch_;
    Design design_;
    std::optional<GameData> game_data_;
};

void check_completed(const BotResult& result);

}  // namespace crescendo::test
