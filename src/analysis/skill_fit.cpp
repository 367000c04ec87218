#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/advice/inference.hpp"
#include "analysis/profile.hpp"

namespace crescendo {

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
