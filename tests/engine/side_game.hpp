#pragma once

#include <fmt/format.h>

#include "base/text.hpp"
#include "bot_game.hpp"
#include "floor/entrance_place.hpp"
#include "playtest/plugin_game.hpp"

namespace crescendo::test {

inline constexpr const char* town = "maps/perdition_harbor.txt";

inline KeySection save_at(const fs::path& avatar) {
    return parse_key_file(read_bytes(avatar), "avatar.txt").front();
}

/// In the order in which the bot came to them.
inline std::vector<std::string> maps_of(const BotResult& result) {
    std::vector<std::string> maps;
    for (const MapLoad& load : result.loads) {
        if (maps.empty() || maps.back() != load.map) maps.push_back(load.map);
    }
    return maps;
}

/// A design, and a home in which bots play it in several sittings.
struct SideGame {
    explicit SideGame(const std::string& path, int level)
        : design(load_design({.design = path, .level = level}, sources)), game_data(load_game_data(design)) {}

    BotOptions bot(const std::string& hero_class) const {
        BotOptions options = bot_for(design, game_data, hero_class, 1);
        options.game.engine = find_engine();
        return options;
    }

    /// A bot that has the design's mods on, and then these of the home's.
    BotOptions bot(const std::string& hero_class, const std::vector<std::string>& exports) const {
        BotOptions options = bot(hero_class);
        options.game.mods = game_data.mod_names;
        options.game.mods.insert(options.game.mods.end(), exports.begin(), exports.end());
        return options;
    }

    /// Stands for the walk back to the town.
    void put_by_entrance(const fs::path& avatar) const {
        const Point at = way_back_from(*design.entrance, game_data.mods).teleport.to.value();
        write_atomically(avatar, filled_in(read_bytes(avatar), "spawn=" + save_at(avatar).get("spawn"),
                                           fmt::format("spawn={},{},{}", town, at.x, at.y)));
    }

    void keep_floors(std::size_t count) {
        design.segments.resize(count);
        design.segments.back().spec.last = true;
    }

    Sources sources;
    Design design;
    GameData game_data;
    TempFolder scratch;
    GameHome home{scratch / "home"};
};

}  // namespace crescendo::test
