#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "base/toml.hpp"
#include "curve/curve.hpp"
#include "curve/fitness.hpp"
#include "mission/grammar/grammar.hpp"
#include "mission/grammar/trace.hpp"
#include "search/metrics.hpp"

namespace crescendo {

/// Whose way through the rooms the curve is measured along.
enum class Profile {
    explorer,  ///< Enters every room.
    speeder,   ///< Skips the side rooms that no lock needs.
};

/// A design's [search] table. Budgets count work, never time.
struct SearchSettings {
    std::string method = "auto";  ///< One of search_methods().
    Fitness fitness = Fitness::rms;
    double tolerance = 0;               ///< How far above the best fitness `auto` may go for variety.
    std::optional<CountRange> length;   ///< Task rooms, over all the searched segments.
    std::vector<std::string> required;  ///< Terminals that the searched segments must hold.
    double join = 0.3;                  ///< The largest step from the last played room to the first new one.
    Profile profile = Profile::explorer;
    Metrics metric_weights = {0.4, 0.2, 0.2, 0.1, 0.1};  ///< For `umda` and the front; they sum to 1.
    double metrics_share = 0.25;  ///< How much of `umda`'s objective is the metrics and not the curve.

    std::optional<int> effort;       ///< Structures that `auto` tries for each segment.
    std::optional<int> generations;  ///< Of the other methods; none for their papers' numbers.
    double threshold = 0;            ///< They stop at this fitness...
    std::optional<int> stagnation;   ///< ...or after this many generations without a gain.

    Place place = {"[search]"};  ///< Where the length and the required rooms were asked for.
};

const std::vector<std::string>& search_methods();
const std::vector<std::string>& fitness_names();  ///< In the order of Fitness.
const std::vector<std::string>& profile_names();  ///< In the order of Profile.

SearchSettings read_search_settings(const Toml& table);

struct SearchProblem {
    const Grammar& grammar;
    std::vector<SegmentSpec> specs;  ///< The segments still to build; at least one.
    Target target;
    double from = 0;                 ///< The progress of the first room to build. The last is at 1.
    std::optional<double> previous;  ///< The difficulty of the last played room.
    Weights weights;                 ///< The rule weights in force. Empty for the grammar's own.
};

/// Where a task room stands on the curve.
struct RoomAim {
    double progress = 0;
    double target = 0;
    bool skipped = false;  ///< The profile passes it by, so it has no part in the fitness.
};

struct SearchResult {
    Trace trace;
    std::vector<Segment> segments;  ///< With their difficulties set.
    double fitness = 0;
    std::vector<RoomAim> rooms;  ///< One for each task room, in traversal order.
    bool exact = false;          ///< The best fitness, from which the tolerance counts, was proved the best.
};

/// The same problem, settings and seed give the same result on any machine.
/// Throws InputError if the grammar cannot give the length or the required rooms.
SearchResult search(const SearchProblem& problem, const SearchSettings& settings, Seed seed);

/// The mission of a trace, held against the problem's curve. Throws InputError if the trace does not fit.
SearchResult replay(const SearchProblem& problem, const SearchSettings& settings, const Trace& trace);

/// The metrics' weighted sum, from 0 to 1. Linearity is reversed, except for a speeder.
double player_fit(const Metrics& metrics, const SearchSettings& settings);

/// The difficulties of the task rooms, in traversal order.
std::vector<double> task_difficulties(const std::vector<Segment>& segments);

}  // namespace crescendo
