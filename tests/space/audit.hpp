#pragma once

#include <string>

#include "space/layout/layout.hpp"

namespace crescendo::test {

/// The first promise of floor.hpp or layout.hpp that a layout breaks; empty if it keeps them all.
/// It looks only at the cells, and shares no code with the layout.
std::string audit(const Segment& segment, const FloorStyle& style, const Layout& layout);

/// Lays a segment out and checks that the audit finds nothing.
Layout audited(const Segment& segment, const FloorStyle& style, int seed = 1);

}  // namespace crescendo::test
