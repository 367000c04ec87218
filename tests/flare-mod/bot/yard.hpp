#pragma once

#include <string>
#include <vector>

#include "flare/files/map_file.hpp"
#include "playtest/launch/bot.hpp"

namespace crescendo::test {

/// A mod of small maps in a home of its own, for a bot to play in the real engine.
class Yard {
public:
    /// A map from a drawing in which '#' is wall and '@' the start. Play begins on the first one added.
    MapFile& add_map(const std::string& name, const std::vector<std::string>& rows);
    /// The rectangle around all cells with this letter in the last drawing.
    Rect at(char letter) const;
    /// Adds to the last map.
    MapEvent& add_event(EventType type, const Rect& location);
    void add_finish(char letter);
    void add_gate(MapEvent& event, char letter, Tile collision = walkable);
    /// One of the campaign's enemies, such as "lvl1_goblin_scamp", on each cell with the letter.
    void add_enemies(const std::string& file, char letter);

    BotResult play(BotOptions options = {});
    /// A value in the hero's save.
    std::string saved(std::string_view key) const;

    const GameHome& home() const { return home_; }

private:
    TempFolder folder_;
    GameHome home_{folder_.path()};
    fs::path mod_ = home_.mods_folder() / "yard";
    std::vector<MapFile> maps_;
    std::vector<std::string> rows_;
};

}  // namespace crescendo::test
