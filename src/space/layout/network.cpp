#include "space/layout/network.hpp"

#include "space/geometry.hpp"

namespace crescendo::space {

const DrawnRoom::Door* Box::door_on(Side side) const {
    const int length = is_horizontal(side) ? h : w;
    const auto off_centre = [&](const DrawnRoom::Door& door) {
        return std::abs(2 * door.offset + door.width - length);
    };
    const DrawnRoom::Door* best = nullptr;
    for (const auto& door : drawn->doors) {
        if (door.side == side && (!best || off_centre(door) < off_centre(*best))) best = &door;
    }
    return best;
}

}  // namespace crescendo::space
