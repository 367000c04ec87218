#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "search/methods.hpp"
#include "search/trellis.hpp"

namespace crescendo::searching {
namespace {

/// Whether the choice of rooms decides the error: the curve has dimensions that levels cannot mend, or most
/// terminals cover under half of the difficulties.
bool structure_decides(const Judge& judge) {
    int narrow = 0;
    for (int family = safe_family_count; family < judge.families(); ++family)
        narrow += int{judge.levels(family).back() - judge.levels(family).front() < 0.5};
    return !judge.sides().empty() || 2 * narrow > judge.families() - safe_family_count;
}

/// How many structures to try for each segment.
std::vector<int> efforts_of(const SearchContext& context) {
    constexpr int brief = 16;
    constexpr int thorough = 256;
    const int with_recipe = structure_decides(context.judge) ? thorough : brief;
    std::vector<int> efforts;
    for (const SegmentSpec& spec : context.problem.specs)
        efforts.push_back(context.settings.effort.value_or(spec.recipe ? with_recipe : thorough));
    return efforts;
}

/// A draft whose parts are exchanged one at a time, each with its best levels.
class Climber {
public:
    Climber(SearchContext& context, Draft draft)
        : context_(context), draft_(std::move(draft)), score_(context.judge.score(draft_)) {}

    const Draft& draft() const { return draft_; }
    Score score() const { return score_; }

    void retune(Fitness kind) {
        tune_levels(context_.judge, draft_, kind);
        score_ = context_.judge.score(draft_);
    }

    /// Takes `part`, if there is one and the draft then scores no worse than `limit`.
    bool offer(int segment, std::optional<Part> part, Score limit) {
        if (!part) return false;
        // A part that moves the other rooms along the curve needs all levels found again. Rationing these
        // keeps the work in proportion to the number of segments.
        constexpr double segments_in_full = 5;
        const double share = segments_in_full / static_cast<double>(draft_.size());
        ration_ += share * share;
        if (context_.judge.evenly_spaced() && entered(*part) == entered(draft_[segment])) {
            std::swap(draft_[segment], *part);
            const bool is_taken =
                context_.judge.unmet(draft_) <= limit.unmet && tune_within(draft_, limit, segment);
            if (!is_taken) std::swap(draft_[segment], *part);
            return is_taken;
        }
        if (ration_ < 1) return false;
        Draft draft = draft_;
        draft[segment] = std::move(*part);
        if (context_.judge.unmet(draft) > limit.unmet) return false;
        --ration_;
        if (!tune_within(draft, limit)) return false;
        draft_ = std::move(draft);
        return true;
    }

    /// With a set length, one segment can grow only if another shrinks.
    void trade_rooms() {
        Draft draft = draft_;
        const int segments = static_cast<int>(draft.size());
        const int grown = context_.random.below(segments);
        const int shrunk = (grown + context_.random.between(1, segments - 1)) % segments;
        for (const auto& [segment, change] : {std::pair{grown, 1}, {shrunk, -1}}) {
            const int rooms = draft[segment].size() + change;
            std::optional<Part> part = context_.drafter.draw_part(segment, {rooms, rooms}, 2);
            if (!part) return;
            draft[segment] = std::move(*part);
        }
        if (tune_within(draft, score_)) draft_ = std::move(draft);
    }

private:
    static std::int64_t entered(const Part& part) {
        return std::ranges::count(part.tasks, false, &Task::skipped);
    }

    /// Finds the best levels of all the draft or one segment. If it then scores within `limit`, notes that
    /// score.
    bool tune_within(Draft& draft, Score limit, std::optional<int> segment = {}) {
        tune_levels(context_.judge, draft, Fitness::rms, segment);
        const Score score = context_.judge.score(draft);
        if (score <= limit) score_ = score;
        return score <= limit;
    }

    SearchContext& context_;
    Draft draft_;
    Score score_;
    double ration_ = 1;
};

/// How much of a segment's effort goes into fresh structures. The rest goes into changes of the best.
int fresh_draws(int effort) {
    constexpr int most = 16;
    return std::min((effort + 1) / 2, std::max(most, effort / 8));
}

std::vector<int> shuffled_indices(int count, Random& random) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    random.shuffle(indices);
    return indices;
}

/// Levels are rules too, all equally likely. Each room may move as far as the tolerance.
void draw_levels_near(SearchContext& context, Draft& draft, Score limit) {
    const std::vector<Walk::Stop> stops = context.judge.walk(draft).stops;
    std::vector<int> order = shuffled_indices(static_cast<int>(stops.size()), context.random);
    order.resize(std::min<std::size_t>(order.size(), sample_steps));
    for (const int stop : order) {
        Task& task = stops[stop].in(draft);
        const std::vector<double>& levels = context.judge.levels(task.family);
        const double reach = context.settings.tolerance + 1e-9;
        const auto lowest = std::ranges::lower_bound(levels, levels[task.level] - reach) - levels.begin();
        const auto end = std::ranges::upper_bound(levels, levels[task.level] + reach) - levels.begin();
        const int before = std::exchange(
            task.level, context.random.between(static_cast<int>(lowest), static_cast<int>(end) - 1));
        if (task.level != before && context.judge.score(draft) > limit) task.level = before;
    }
}

}  // namespace

Draft climb(SearchContext& context) {
    const int segments = static_cast<int>(context.problem.specs.size());
    Climber climber(context, context.drafter.first_draft());
    climber.retune(Fitness::rms);
    const std::vector<int> efforts = efforts_of(context);
    const int rounds = std::ranges::max(efforts);
    for (int segment = 0; segment < segments; ++segment)
        context.pools[segment].push_back(climber.draft()[segment]);
    // Unless the designer set the effort, the climb goes on for as long as it gains.
    const int stretch = context.settings.effort ? 1 : 4;
    Score mark = climber.score();
    for (int round = 1, last_gain = 0; round < std::min(rounds * stretch, last_gain + rounds); ++round) {
        for (int segment = 0; segment < segments; ++segment) {
            const int effort = efforts[segment];
            if (round >= effort * stretch) continue;
            const bool fresh = round < fresh_draws(effort) || (round >= effort && round % 4 == 0);
            std::optional<Part> part = fresh ? context.drafter.draw_replacement(climber.draft(), segment)
                                             : context.drafter.vary(segment, climber.draft()[segment]);
            if (fresh && part) context.pools[segment].push_back(*part);
            climber.offer(segment, std::move(part), climber.score());
        }
        if (context.settings.length && segments > 1) climber.trade_rooms();
        constexpr double real_gain = 0.001;
        if (climber.score() < Score{mark.unmet, mark.leap, mark.error - real_gain}) {
            mark = climber.score();
            last_gain = round;
        }
    }
    climber.retune(context.settings.fitness);
    return climber.draft();
}

Draft draw_near(SearchContext& context, Draft best) {
    const int segments = static_cast<int>(best.size());
    Climber climber(context, std::move(best));
    Score limit = climber.score();
    const double least = limit.error;
    const double most = least + context.settings.tolerance;
    const std::vector<int> efforts = efforts_of(context);
    int done = 0;
    for (const int segment : shuffled_indices(segments, context.random)) {
        // Each segment adds its share of the squared error, so that the first does not spend it all.
        limit.error =
            std::min(most, std::sqrt(std::lerp(least * least, most * most, double(++done) / segments)));
        const int effort = efforts[segment];
        // The first fresh draw that is near enough is a draw by weight from all that are.
        bool drawn = false;
        for (Part& part : context.pools[segment])
            drawn = drawn || climber.offer(segment, std::move(part), limit);
        for (int i = 0; !drawn && context.pools[segment].empty() && i < fresh_draws(effort); ++i)
            drawn = climber.offer(segment, context.drafter.draw_replacement(climber.draft(), segment), limit);
        // Failing that, a walk of changes by weight forgets where it began.
        for (int i = 0; !drawn && i < effort - fresh_draws(effort); ++i)
            climber.offer(segment, context.drafter.vary(segment, climber.draft()[segment]), limit);
    }
    // Where rooms are dense, the best levels zigzag to gain on the rounding of single samples.
    constexpr double calming_pull = 0.1;
    Draft draft = climber.draft();
    tune_levels(context.judge, draft, context.settings.fitness, {}, calming_pull);
    if (context.judge.score(draft) > limit) draft = climber.draft();
    draw_levels_near(context, draft, limit);
    return draft;
}

}  // namespace crescendo::searching
