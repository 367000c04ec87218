#pragma once

#include "player/record.hpp"

namespace crescendo {

/// What remains of a floor's weight one floor later.
inline constexpr double floor_memory = 0.75;
/// A death cuts a fight short, so it stands for this much more health lost, of the maximum.
inline constexpr double death_surcharge = 0.25;

/// How a player fares against the plan. The reference player has a ratio of 1 and a mean of 50.
struct Skill {
    double ratio = 1;  ///< Felt difficulty to expect for each unit planned: 2 loses twice the health.
    /// The ratio lies between these nine times in ten.
    double ratio_low = 1;
    double ratio_high = 1;
    double mean = 50;   ///< From 0 to 100: a ratio of 2 is 20, and one of 1/2 is 80.
    double spread = 0;  ///< The standard deviation of `mean`.
    int rooms = 0;      ///< That it rests on.
};

/// From the rooms entered so far. Floors count for less as they recede, so that learning shows.
Skill estimate_skill(const PlayRecord& record);

/// Its two steps, from the weighted sums of the rooms' difficulties.
double estimated_ratio(double felt, double planned);
Skill skill_at(double ratio, double planned);

}  // namespace crescendo
