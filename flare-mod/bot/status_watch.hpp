#pragma once

#include "flare/files/map_file.hpp"
#include "playtest/launch/bot.hpp"

namespace crescendo::bot {

/// Notes the kills, chests and doors of a map, as their statuses come to be set.
class StatusWatch {
public:
    StatusWatch() = default;
    explicit StatusWatch(const MapFile& map);

    /// What has happened since the last look. `hero` stands for where a door was opened.
    std::vector<Sighting> look(Point hero);

private:
    struct Awaited {
        std::string status;
        Sighting::Kind kind;
        std::optional<Point> at;
    };

    std::vector<Awaited> awaited_;
};

}  // namespace crescendo::bot
