#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/json.hpp"
#include "flare/files/map_file.hpp"
#include "player/log.hpp"

namespace crescendo {

/// What a report's page needs to draw the floors that logs store: each floor's tiles once, however many runs
/// played it, and each tile's sprite once, however many floors use it. data/report/pictures.js reads it.
class FloorPictures {
public:
    /// Gives the picture's name; none if the stored floor is damaged. Threads may call it at the same time.
    std::optional<std::string> add(const PlayLog& log, int segment);

    /// Art that is not installed, or is another version's, is left out.
    Json json() const;

private:
    /// A tileset under one game's mods.
    struct Art {
        std::string tileset;
        std::optional<std::string> definition;  ///< If the floor has its own.
        std::vector<std::string> mods;
        int cell_width = 0;  ///< In pixels.
        fs::path log;        ///< Near which the mods may lie.
        std::set<std::pair<Layer, Tile>> used;
    };

    static Json sprites_of(const Art& art);

    std::mutex lock_;
    std::map<std::string, Json> floors_;
    std::map<std::string, Art> arts_;
};

}  // namespace crescendo
