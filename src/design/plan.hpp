#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "design/design.hpp"

namespace crescendo {

/// What is in force when segments are searched.
struct CurveChoice {
    std::string curve;
    double shift = 0;
    double natural = 0;                    ///< Added to the design's.
    std::map<std::string, double> favour;  ///< Factors for the grammar's rule weights, by tag.
    std::optional<double> skill;           ///< 0 to 100, if skill-labelled rules are to suit it.
    std::string profile;                   ///< One of profile_names(), or empty for the design's.

    bool operator==(const CurveChoice&) const = default;
};

struct PlannedRoom {
    double progress = 0;
    double target = 0;
    double planned = 0;
};

struct PlannedSegment {
    CurveChoice curve_choice;
    SegmentTrace trace;
    std::vector<PlannedRoom> tasks;  ///< In traversal order.
    int rooms = 0;                   ///< Safe ones included.
    Way way;                         ///< By which the player came to it.
};

struct Plan {
    std::vector<PlannedSegment> segments;
    double fitness = 0;  ///< Of the segments that were searched last.

    /// The id of a segment's first room. Ids count every room of the run, from 0.
    int first_room(int segment) const;
    std::vector<double> difficulties(int from_segment = 0) const;
    /// The progress at which a segment's first task stands.
    double progress_at(int segment) const;
    Trace trace() const;
};

/// In traversal order.
std::vector<const Node*> tasks_of(const Segment& segment);

/// The index of the level that is nearest to `difficulty`.
int nearest_level(const Terminal& terminal, double difficulty);

/// Throws InputError if the design's floors must have more than max_run_rooms task rooms.
void require_short_run(const Design& design);

/// The whole run under the design's starting curve. Throws InputError if it has too many rooms.
Plan first_plan(const Design& design, Seed seed);

/// Searches segment `reached` and the rest of its round again. Played segments never change.
Plan replan(const Design& design, Plan plan, int reached, const CurveChoice& curve_choice, Seed seed);

/// Adds rounds under `curve_choice` until the plan has that segment.
void extend_plan(const Design& design, Plan& plan, int segment, const CurveChoice& curve_choice, Seed seed);

/// Chooses the variants of one of the plan's segments: a quiet one wherever the drawn curve rests, and
/// elsewhere mostly those that the run has not had yet.
void choose_variants(const Design& design, Plan& plan, int segment, Seed seed);

/// With the segment's `last_room` in place, unless the curve rests there.
Segment segment_of(const Design& design, const Plan& plan, int segment);
Mission mission_of(const Design& design, const Plan& plan);

/// The first round of that trace, held against the starting curve. Throws InputError if it does not fit.
SearchResult replay_run(const Design& design, const Trace& trace);

/// A plan for a segment that no search made: rooms without a difficulty take the starting curve's.
Plan plan_imported(const Design& design, Segment& segment, const std::vector<bool>& has_difficulty);

}  // namespace crescendo
