#pragma once

#include <optional>
#include <span>
#include <vector>

#include "design/plan.hpp"

// A tied point keeps its place on the curve, and its room comes to stand there. The other rooms are spread
// between the tied ones. `floors` are those of one round, and rooms count its tasks from 0.

namespace crescendo {

/// Throws InputError if a curve is tied to a floor or a room that the design lacks, or out of order.
void check_ties(const Design& design);

/// A room's place on the curve.
struct Standing {
    int room = 0;
    double progress = 0;
};

/// For each room, its progress. `held` stays where it is, unless a tie moves it.
std::vector<double> room_progress(const Target& target, std::span<const Segment> floors,
                                  std::optional<Standing> held = {});

/// Draws floors again, from `reached` on, while that brings a room that a tie lacks, or one whose levels are
/// nearer to its point. `floors` are changed with the plan. Kept, fixed and pinned floors stay.
void draw_tied_rooms(const Design& design, const SearchProblem& problem, int reached, Plan& plan,
                     std::vector<Segment>& floors, Seed seed);

/// Warnings of the ties that these floors do not meet.
std::vector<Fault> unmet_ties(const Target& target, std::span<const Segment> floors);

/// What a point can be tied to in the plan's first round, each with the progress at which its room stands.
std::vector<Tie> ties_on_offer(const Design& design, const Plan& plan);

}  // namespace crescendo
