#pragma once

#include "flare/paint.hpp"

namespace crescendo::test {

/// Two rooms and their corridors, with every kind of fixture and prop.
struct Showroom {
    Floor floor;
    Segment segment;
};

Showroom showroom();

Theme shipped_theme(const std::string& name);

}  // namespace crescendo::test
