#pragma once

#include "flare/paint/paint.hpp"

namespace crescendo::test {

struct Showroom {
    Floor floor;
    Segment segment;
};

/// Two rooms and their corridors, with every kind of fixture and prop.
Showroom showroom();

/// Ten rooms of all kinds with a locked door and a loop, laid out in the shapes that the theme asks for.
Showroom laid_out_floor(const Theme& theme, Seed seed);

Theme shipped_theme(const std::string& name);

}  // namespace crescendo::test
