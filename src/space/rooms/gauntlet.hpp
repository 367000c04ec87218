#pragma once

#include <array>
#include <span>

#include "space/layout/layout.hpp"
#include "space/rooms/shape_rules.hpp"

namespace crescendo::space {

inline constexpr int slice_width = 16;
inline constexpr int gauntlet_slices = 8;
/// A row of obstacles, with a clear row before and behind it.
inline constexpr int slice_depth = 3;
/// The plain floor at each end.
inline constexpr int landing_depth = 4;
inline constexpr int gauntlet_length = gauntlet_slices * slice_depth + 2 * landing_depth;

/// One row across a gauntlet, with a bit for each cell. A gap has no floor.
struct Slice {
    std::uint16_t floor = 0;
    std::uint16_t traps = 0;
    std::uint16_t columns = 0;
    std::uint16_t pickups = 0;
};

using Slices = std::array<Slice, gauntlet_slices>;
using SliceTargets = std::array<double, gauntlet_slices>;

/// Half for the floor that is missing, and half for the share of the rest that obstacles take.
double slice_difficulty(const Slice& slice);

/// The curve at each slice, times `difficulty`.
SliceTargets slice_targets(std::span<const double> curve, double difficulty);

/// The 64 designed rows, each on a whole floor.
const std::array<Slice, 64>& slice_patterns();

/// The slices whose difficulties have the least mean squared error that a genetic search finds.
Slices search_gauntlet(const SliceTargets& targets, GauntletGenome genome, Seed seed);

/// The hall that runs towards `onward`. Gaps get bridges.
Shape gauntlet_shape(const Slices& slices, Point size, Side onward);

}  // namespace crescendo::space
