#pragma once

#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/sources.hpp"
#include "mission/mission.hpp"

namespace crescendo {

/// For Graphviz to draw, and for read_mission_dot, which joins the segments into one.
std::string mission_to_dot(const Mission& mission);

struct ImportedMission {
    /// It can be finished. Its first node is the start; its exit is the end, unless there is only one node.
    Segment segment;
    std::vector<bool> has_difficulty;  ///< For each node, whether the file gave one. The others have 0.
    std::vector<Place> places;         ///< For each node.
    std::vector<Fault> warnings;
};

/// Reads plain DOT, mission_to_dot's output, or the labels of the Zelda corpus (see docs/dot.md).
ImportedMission read_mission_dot(const SourceFile& file);

}  // namespace crescendo
