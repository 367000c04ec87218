#pragma once

#include <span>
#include <vector>

#include "flare/check/map_check.hpp"
#include "flare/check/map_regions.hpp"
#include "mission/solvability/puzzle.hpp"

namespace crescendo {

/// Where the hero comes onto a floor.
struct FloorEntry {
    int map = 0;
    Point cell;
};

/// One floor, which is the maps that doorways join, reduced to what decides where the hero can go.
struct MapPuzzle {
    struct Map {
        int index = 0;  ///< Among the maps given.
        Regions regions;
        int first_place = 0;  ///< Its regions are this place and those after it.
    };

    /// A room, a chest or a way out, which has to be within reach.
    struct Target {
        int place = 0;
        std::string name;
        Place source;
        int map = 0;  ///< Into `maps`.
        int region = Regions::none;
    };

    Puzzle puzzle;
    std::vector<Map> maps;
    std::vector<Place> link_sources;
    std::vector<Target> targets;
    std::vector<FloorEntry> stairs;  ///< Where its stairs lead, among the maps given.
    std::vector<Fault> faults;       ///< Those that show without a search.
    bool is_playable = false;        ///< It has a start and a goal.
};

/// Marks the floor's maps in `entered`. Stairs to a map that is marked lead back, so they are not a goal.
MapPuzzle map_puzzle(std::span<const MapFile> maps, FloorEntry entry, const ItemNames& item_names,
                     std::vector<bool>& entered);

}  // namespace crescendo
