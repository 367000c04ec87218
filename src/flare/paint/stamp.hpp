#pragma once

#include "space/geometry.hpp"

namespace crescendo {

inline Rect strip_beside(const Rect& area, Side side) {
    return space::beside(area, side);
}

}  // namespace crescendo
