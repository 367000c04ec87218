#pragma once

#include <string>

#include "space/layout.hpp"

namespace crescendo::test {

/// The first promise of floor.hpp or layout.hpp that a layout breaks; empty if it keeps them all.
/// It looks only at the cells, and shares no code with the layout.
std::string audit(const Segment& segment, const FloorStyle& style, const Layout& layout);

}  // namespace crescendo::test
