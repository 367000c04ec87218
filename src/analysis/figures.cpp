#include "analysis/figures.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "player/style.hpp"

namespace crescendo {
namespace {

constexpr int tenth_count = 10;

/// Sums with an entry for each run.
struct RunSums {
    std::vector<double> totals;
    std::vector<double> counts;

    explicit RunSums(std::size_t runs = 0) : totals(runs), counts(runs) {}

    void add(std::size_t run, double value) {
        totals[run] += value;
        ++counts[run];
    }

    double mean(std::span<const double> weights) const {
        return std::inner_product(totals.begin(), totals.end(), weights.begin(), 0.0) / count(weights);
    }

    double count(std::span<const double> weights) const {
        return std::inner_product(counts.begin(), counts.end(), weights.begin(), 0.0);
    }

    Estimate over_rooms() const {
        Estimate estimate = bootstrap_mean(totals, counts);
        estimate.rooms = static_cast<int>(std::accumulate(counts.begin(), counts.end(), 0.0));
        return estimate;
    }
};

void for_measured_rooms(const Runs& runs, const std::function<void(std::size_t, const RoomRecord&)>& visit) {
    for (std::size_t run = 0; run < runs.size(); ++run) {
        for (const RoomRecord& room : runs[run]->rooms()) {
            if (room.measured()) visit(run, room);
        }
    }
}

void add_correlations(const Runs& runs, Figures& figures) {
    std::vector<RankCorrelation::Pair> pairs;
    for_measured_rooms(runs, [&](std::size_t run, const RoomRecord& room) {
        pairs.push_back({room.facts.planned, room.felt, static_cast<int>(run)});
    });
    const auto rooms = static_cast<int>(pairs.size());
    const RankCorrelation correlation(std::move(pairs));
    figures.rank_correlation = bootstrap(figures.runs, std::cref(correlation));
    figures.shuffled_correlation = correlation.shuffled(figures.runs);
    figures.rank_correlation.rooms = figures.shuffled_correlation.rooms = rooms;
}

Estimate gap_to_starting_curve(const Runs& runs) {
    RunSums gaps(runs.size());
    for_measured_rooms(runs, [&](std::size_t run, const RoomRecord& room) {
        const std::optional<double> target = starting_target(*runs[run], room);
        if (room.segment > runs[run]->first_segment() && target) gaps.add(run, room.felt - *target);
    });
    return gaps.over_rooms();
}

/// A run that began partway is shorter, so it is measured only beside others that did.
Runs whole_runs_if_any(const Runs& runs) {
    Runs whole = runs;
    std::erase_if(whole, [](const PlayRecord* run) { return run->start().start_segment.has_value(); });
    return whole.empty() ? runs : whole;
}

Estimate mean_over_runs(const Runs& runs, const std::function<double(const PlayRecord&)>& value) {
    RunSums sums(runs.size());
    for (std::size_t run = 0; run < runs.size(); ++run) sums.add(run, value(*runs[run]));
    return bootstrap_mean(sums.totals, sums.counts);
}

Estimate styles_recognised_in_play(const Runs& runs) {
    int judged = 0;
    int right = 0;
    for (const PlayRecord* run : runs) {
        const std::optional<std::size_t> style = bot_style(*run);
        const auto checkpoint =
            std::ranges::find(run->checkpoints(), style_deadline, &event::Checkpoint::segment);
        if (!style || checkpoint == run->checkpoints().end() || checkpoint->style == Membership{}) continue;
        ++judged;
        right += likeliest_style(checkpoint->style) == *style;
    }
    return share_of_runs(right, judged);
}

Estimate mean_rating(const Runs& runs, int event::Rating::* aspect) {
    RunSums sums(runs.size());
    for (std::size_t run = 0; run < runs.size(); ++run) {
        for (const event::Rating& rating : runs[run]->ratings()) {
            if (rating.*aspect > 0) sums.add(run, rating.*aspect);
        }
    }
    return bootstrap_mean(sums.totals, sums.counts);
}

}  // namespace

Following following_of(const Runs& runs) {
    std::vector<RunSums> targets(tenth_count, RunSums(runs.size()));
    std::vector<RunSums> felts = targets;
    for_measured_rooms(runs, [&](std::size_t run, const RoomRecord& room) {
        const double target = room.facts.target * room.facts.edge;
        // The nudge keeps a target of 0.3 out of the tenth below.
        const auto tenth = static_cast<int>(std::min(target * tenth_count + 1e-9, tenth_count - 1.0));
        targets[tenth].add(run, target);
        felts[tenth].add(run, room.felt);
    });

    Following following;
    following.error = bootstrap(static_cast<int>(runs.size()), [&](std::span<const double> weights) {
        double errors = 0;
        double scale = 0;
        for (int tenth = 0; tenth < tenth_count; ++tenth) {
            if (targets[tenth].count(weights) == 0) continue;
            const double target = targets[tenth].mean(weights);
            const double miss = target - felts[tenth].mean(weights);
            errors += miss * miss;
            scale += target * target;
        }
        return scale > 0 ? std::optional(std::sqrt(errors / scale)) : std::nullopt;
    });
    const std::vector<double> once(runs.size(), 1);
    for (int tenth = 0; tenth < tenth_count; ++tenth) {
        if (targets[tenth].count(once) == 0) continue;
        following.tenths.push_back({targets[tenth].mean(once), felts[tenth].over_rooms()});
        following.error.rooms += following.tenths.back().felt.rooms;
    }
    return following;
}

Figures compute_figures(const Runs& runs) {
    Figures figures{.runs = static_cast<int>(runs.size())};
    std::map<std::string, Runs> classes;
    for (const PlayRecord* run : runs) {
        figures.bot_runs += run->start().bot.has_value();
        ++figures.outcomes[outcome_of(*run)];
        if (!run->start().hero_class.empty()) classes[run->start().hero_class].push_back(run);
    }
    figures.following = following_of(runs);
    for (const auto& [name, members] : classes) figures.by_class[name] = following_of(members);
    add_correlations(runs, figures);
    figures.gap = gap_to_starting_curve(runs);
    const Runs whole = whole_runs_if_any(runs);
    figures.deaths = mean_over_runs(whole, &PlayRecord::deaths);
    figures.minutes = mean_over_runs(whole, [](const PlayRecord& run) { return run.seconds() / 60; });
    figures.style_recognised = styles_recognised_in_play(runs);
    figures.ratings = {{"difficulty", mean_rating(runs, &event::Rating::difficulty)},
                       {"fun", mean_rating(runs, &event::Rating::fun)},
                       {"design", mean_rating(runs, &event::Rating::design)}};
    return figures;
}

std::string outcome_of(const PlayRecord& run) {
    return run.outcome().empty() ? "unfinished" : run.outcome();
}

std::optional<std::size_t> bot_style(const PlayRecord& run) {
    // The model of styles knows only runs from the first floor.
    if (!run.start().bot || run.start().start_segment) return std::nullopt;
    const std::string& name = *run.start().bot;
    const std::size_t dash = name.rfind('-');
    const std::string style = dash == std::string::npos ? "intermediate" : name.substr(dash + 1);
    const auto* found = std::ranges::find(style_names, style);
    if (found == style_names.end()) return std::nullopt;
    return found - style_names.begin();
}

std::optional<double> starting_target(const PlayRecord& run, const RoomRecord& room) {
    if (room.facts.start_target) return *room.facts.start_target * room.facts.edge;
    const auto changed_before = [&](const event::Checkpoint& checkpoint) {
        return checkpoint.segment <= room.segment &&
               (checkpoint.curve_after != checkpoint.curve_before || checkpoint.shift != 0);
    };
    if (std::ranges::any_of(run.checkpoints(), changed_before)) return std::nullopt;
    return room.facts.target;
}

}  // namespace crescendo
