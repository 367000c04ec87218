#include "search/front.hpp"

#include <algorithm>

#include "search/methods.hpp"
#include "search/trellis.hpp"

namespace crescendo {
namespace searching {
namespace {

struct Compromise {
    Draft draft;
    Score score;
    double fit = 0;
};

Compromise weigh(SearchContext& context, Draft draft) {
    const double fit = player_fit_of(context, draft);
    const Score score = context.judge.score(draft);
    return {std::move(draft), score, fit};
}

/// Another structure for one segment with the levels that suit the curve, or easier levels all round.
bool change_draft(SearchContext& context, Draft& draft) {
    if (context.random.chance(0.15)) {
        const double relief = 0.05 * context.random.unit();
        for (Part& part : draft) {
            for (Task& task : part.tasks) {
                const std::vector<double>& levels = context.judge.levels(task.family);
                task.level = nearest_level(levels, levels[task.level] - relief);
            }
        }
        return true;
    }
    const int segment = context.random.below(static_cast<int>(draft.size()));
    std::optional<Part> part;
    if (context.random.chance(0.5)) part = context.drafter.vary(segment, draft[segment]);
    if (!part) part = context.drafter.draw_replacement(draft, segment);
    if (!part) return false;
    draft[segment] = std::move(*part);
    tune_levels(context.judge, draft, Fitness::rms);
    return true;
}

/// Drops the members that add least, by the area that they alone dominate. The ends stay.
void thin_front(std::vector<Compromise>& front, std::size_t most) {
    while (front.size() > std::max<std::size_t>(most, 2)) {
        const auto area = [&](std::size_t i) {
            return (front[i].fit - front[i - 1].fit) * (front[i + 1].score.error - front[i].score.error);
        };
        std::size_t least = 1;
        for (std::size_t i = 2; i + 1 < front.size(); ++i) least = area(i) < area(least) ? i : least;
        front.erase(front.begin() + static_cast<std::int64_t>(least));
    }
}

}  // namespace
}  // namespace searching

std::vector<TradeOff> trade_off_front(const SearchProblem& problem, const SearchSettings& settings, Seed seed,
                                      int most) {
    using namespace searching;
    SearchContext context(problem, settings, seed);
    std::optional<Optimum> optimum = find_optimum(context);
    std::vector<Compromise> front = {weigh(context, optimum ? std::move(optimum->draft) : climb(context))};
    // A mission further than this from the nearest no longer has the designer's curve.
    constexpr double furthest = 0.1;
    Score limit = front.front().score;
    limit.error += furthest;

    constexpr int rooms_to_try = 300'000;
    const int steps = rooms_to_try / std::max(length_of(front.front().draft), 30);
    for (int step = 0; step < steps; ++step) {
        Draft draft = context.random.pick(front).draft;
        if (!change_draft(context, draft)) continue;
        Compromise next = weigh(context, std::move(draft));
        const auto beats = [](const Compromise& a, const Compromise& b) {
            return a.score <= b.score && a.fit >= b.fit;
        };
        if (next.score > limit ||
            std::ranges::any_of(front, [&](const Compromise& c) { return beats(c, next); }))
            continue;
        std::erase_if(front, [&](const Compromise& c) { return beats(next, c); });
        const auto place = std::ranges::upper_bound(front, next.score, {}, &Compromise::score);
        front.insert(place, std::move(next));
        thin_front(front, 4 * most);
    }
    thin_front(front, most);
    std::vector<TradeOff> trade_offs;
    for (Compromise& member : front)
        trade_offs.push_back({finish(context, std::move(member.draft)), member.fit});
    return trade_offs;
}

}  // namespace crescendo
