#include "analysis/profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "analysis/advice/inference.hpp"
#include "analysis/figures.hpp"

namespace crescendo {
namespace {

/// Both methods stop at a local best, so each is tried from several starts.
constexpr int fitting_starts = 10;
/// Later checkpoints add little, and would let one long run outweigh the others.
constexpr int most_checkpoints_sampled = 8;

/// The model is asked at checkpoints, so it learns from how a run looked at each of them.
std::vector<Sample> samples_at_checkpoints(const PlayRecord& run) {
    std::vector<Sample> samples;
    if (run.start().start_segment) return samples;
    for (const event::Checkpoint& checkpoint : run.checkpoints()) {
        if (checkpoint.segment > 0 && checkpoint.segment <= most_checkpoints_sampled) {
            samples.push_back(style_features(run, checkpoint.segment));
        }
    }
    if (run.outcome() == "completed") samples.push_back(style_features(run));
    return samples;
}

struct RivalFits {
    Mixture em;
    Mixture k_means;
};

RivalFits fit_both_ways(const std::vector<Sample>& samples, Seed seed) {
    RivalFits best;
    const auto keep_likelier = [&](Mixture& kept, const Mixture& tried) {
        if (kept.empty() || log_likelihood(tried, samples) > log_likelihood(kept, samples)) kept = tried;
    };
    for (std::uint64_t start = 0; start < fitting_starts; ++start) {
        const Mixture clusters = k_means(samples, style_names.size(), seed.stream(start));
        keep_likelier(best.k_means, clusters);
        keep_likelier(best.em, maximise_likelihood(samples, clusters));
    }
    return best;
}

std::string describe_players(const Runs& runs) {
    const auto bots =
        std::ranges::count_if(runs, [](const PlayRecord* run) { return run->start().bot.has_value(); });
    const auto people = std::ssize(runs) - bots;
    if (people == 0) return fmt::format("{} runs by bots; no people were measured", bots);
    return fmt::format("{} runs by people and {} by bots", people, bots);
}

}  // namespace

StyleFit fit_styles(const Runs& runs, Seed seed, const Place& asker) {
    Runs usable;
    std::vector<std::vector<Sample>> samples;
    for (const PlayRecord* run : runs) {
        std::vector<Sample> own = samples_at_checkpoints(*run);
        if (own.empty() || run->floors().empty()) continue;
        usable.push_back(run);
        samples.push_back(std::move(own));
    }
    if (usable.size() < least_profiled_runs) {
        throw InputError(
            asker, fmt::format("only {} of these runs finished a floor", usable.size()),
            fmt::format("give at least {} that did, by players of different styles", least_profiled_runs));
    }

    std::vector<int> folds(samples.size());
    for (std::size_t run = 0; run < folds.size(); ++run) folds[run] = static_cast<int>(run % profile_folds);
    Random(seed.stream("folds")).shuffle(folds);
    const auto samples_outside = [&](int fold) {
        std::vector<Sample> kept;
        for (std::size_t run = 0; run < samples.size(); ++run) {
            if (folds[run] != fold) kept.insert(kept.end(), samples[run].begin(), samples[run].end());
        }
        return kept;
    };

    std::vector<double> em(samples.size());
    std::vector<double> rival = em;
    std::vector<double> lead = em;
    for (int fold = 0; fold < profile_folds; ++fold) {
        const RivalFits fits = fit_both_ways(samples_outside(fold), seed);
        for (std::size_t run = 0; run < samples.size(); ++run) {
            if (folds[run] != fold) continue;
            em[run] = log_likelihood(fits.em, samples[run]);
            rival[run] = log_likelihood(fits.k_means, samples[run]);
            lead[run] = em[run] - rival[run];
        }
    }

    const std::vector<Sample> all = samples_outside(profile_folds);
    const Mixture mixture = fit_both_ways(all, seed).em;
    if (std::ranges::any_of(mixture, [&](const Gaussian& part) { return part.weight * all.size() < 0.5; })) {
        throw InputError(asker, "these runs are too alike to fall into three styles",
                         "add runs by players who play differently");
    }
    const std::vector<double> once(samples.size(), 1);
    return {{describe_players(usable), in_style_order(mixture)},
            bootstrap_mean(em, once),
            bootstrap_mean(rival, once),
            bootstrap_mean(lead, once)};
}

std::vector<Recognition> recognise_styles(const StyleModel& model, const Runs& runs) {
    std::map<int, Recognition> by_checkpoint;
    for (const PlayRecord* run : runs) {
        const std::optional<std::size_t> played = bot_style(*run);
        for (const event::Checkpoint& checkpoint : run->checkpoints()) {
            if (!played || checkpoint.segment < 1 || checkpoint.segment > most_checkpoints_sampled) continue;
            const std::size_t named = likeliest_style(style_membership(model, *run, checkpoint.segment));
            ++by_checkpoint[checkpoint.segment].confusion[*played][named];
        }
    }
    std::vector<Recognition> recognitions;
    for (const auto& [checkpoint, tally] : by_checkpoint) {
        int right = 0;
        int judged = 0;
        for (std::size_t style = 0; style < style_names.size(); ++style) {
            right += tally.confusion[style][style];
            judged += std::accumulate(tally.confusion[style].begin(), tally.confusion[style].end(), 0);
        }
        recognitions.push_back({checkpoint, share_of_runs(right, judged), tally.confusion});
    }
    return recognitions;
}

SkillFit fit_skill(const Runs& runs) {
    // A player who has left after a room or two tells little, and might have lost nothing.
    constexpr double least_planned = 1;
    constexpr double least_ratio = 0.05;
    std::map<std::string, std::pair<double, double>> sums;
    for (int number = 0; const PlayRecord* run : runs) {
        auto& [felt, planned] = sums[run->start().tester.value_or('\n' + std::to_string(number++))];
        for (const RoomRecord& room : run->rooms()) {
            felt += room.measured() ? room.felt : 0;
            planned += room.measured() ? room.facts.planned : 0;
        }
    }
    std::vector<double> ratios;
    for (const auto& [player, sum] : sums) {
        if (sum.second >= least_planned) ratios.push_back(std::max(sum.first / sum.second, least_ratio));
    }
    SkillFit fit{.players = static_cast<int>(ratios.size())};
    if (ratios.empty()) return fit;

    std::ranges::sort(ratios);
    fit.spread = {ratios[ratios.size() / 10], ratios[ratios.size() - 1 - ratios.size() / 10]};
    UnitSums logarithms(fit.players);
    for (int player = 0; player < fit.players; ++player) logarithms.add(player, std::log(ratios[player]));
    const Measure mean = logarithms.mean();
    fit.ratio = {.value = std::exp(mean.value), .runs = static_cast<int>(runs.size())};
    if (fit.players > 1)
        fit.ratio.interval = Interval{std::exp(mean.interval().low), std::exp(mean.interval().high)};
    return fit;
}

}  // namespace crescendo
