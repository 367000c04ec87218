#include "player/skill.hpp"

#include <algorithm>
#include <cmath>

// A gamma-Poisson filter. A room's felt difficulty is taken as a count of blows, each `blow` in size, whose
// mean is the ratio times the planned difficulty. The posterior of the ratio is then a gamma distribution.

namespace crescendo {
namespace {

/// The variance of a room's felt difficulty over its mean.
constexpr double blow = 0.15;
/// The prior is worth this much planned difficulty, felt as planned.
constexpr double prior_evidence = 0.5;
/// Supplies may have saved the hero from a death, so they count for this much of one.
constexpr double supplies_as_death = 0.5;
/// One room counts for at most this many times its plan, plus a little: a mishap is not a lack of skill.
constexpr double most_room_ratio = 5;
constexpr double room_allowance = 0.5;
/// The normal distribution's 95th percentile.
constexpr double nine_in_ten = 1.645;

double skill_points(double ratio) {
    return 100 / (1 + ratio * ratio);
}

}  // namespace

Skill estimate_skill(const PlayRecord& record) {
    int latest = 0;
    for (const RoomRecord& room : record.rooms()) {
        if (room.measured()) latest = std::max(latest, room.segment);
    }

    int rooms = 0;
    double felt = 0;
    double planned = 0;
    for (const RoomRecord& room : record.rooms()) {
        if (!room.measured()) continue;
        // Not std::pow, whose last bit differs between machines: the estimate steers the generator.
        double weight = 1;
        for (int age = std::min(latest - room.segment, 100); age > 0; --age) weight *= floor_memory;
        const double deaths = room.deaths + room.supplies * supplies_as_death;
        const double suffered = room.felt + deaths * death_surcharge / record.start().full_damage;
        felt += weight * std::min(suffered, most_room_ratio * room.facts.planned + room_allowance);
        planned += weight * room.facts.planned;
        ++rooms;
    }

    Skill skill = skill_at(estimated_ratio(felt, planned), planned);
    skill.rooms = rooms;
    return skill;
}

double estimated_ratio(double felt, double planned) {
    return (felt + prior_evidence) / (planned + prior_evidence);
}

Skill skill_at(double ratio, double planned) {
    Skill skill{ratio};
    // Wilson and Hilferty: the cube root of a gamma variable is nearly normal.
    const double variance = blow / (9 * ratio * (planned + prior_evidence));
    const auto quantile = [&](double deviations) {
        const double root = 1 - variance + deviations * std::sqrt(variance);
        return skill.ratio * root * root * root;
    };
    skill.ratio_low = quantile(-nine_in_ten);
    skill.ratio_high = quantile(nine_in_ten);
    skill.mean = skill_points(skill.ratio);
    skill.spread = (skill_points(quantile(-1)) - skill_points(quantile(1))) / 2;
    return skill;
}

}  // namespace crescendo
