#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "flare/files/game.hpp"
#include "flare/files/map_file.hpp"

namespace crescendo {

/// Why a player could fail to finish these maps, judged by their collision layers and events alone.
/// Play starts at the `hero_pos` of one of the first `entrances` maps. Stairs to another of the maps start a
/// new floor, with nothing carried over; any other stairs, or a "finish" event, are the goal.
std::vector<Fault> check_maps(std::span<const MapFile> maps, const ItemNames& item_names = {},
                              int entrances = 1);

}  // namespace crescendo
