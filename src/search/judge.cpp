#include "search/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace crescendo::searching {

double Walk::place(int stop) const {
    if (!places.empty()) return places[stop];
    return size() > 1 ? static_cast<double>(stop) / (size() - 1) : 0.5;
}

Judge::Judge(const SearchProblem& problem, const SearchSettings& settings)
    : problem_(problem), settings_(settings), target_(sample(problem.target.difficulty, problem.from)) {
    const std::vector<Family>& families = problem.grammar.families;
    const auto of_families = [&](double Terminal::* field) {
        std::vector<double> values;
        for (const Family& family : families) values.push_back(*family.terminal.*field);
        return values;
    };

    const Target& target = problem.target;
    if (target.hazards)
        sides_.push_back({sample(*target.hazards, problem.from), of_families(&Terminal::hazards)});
    if (target.navigation)
        sides_.push_back({sample(*target.navigation, problem.from), of_families(&Terminal::navigation)});
    scale_ = fitness_scale(target_);
    for (const SideCurve& side : sides_)
        scale_ += std::inner_product(side.target.begin(), side.target.end(), side.target.begin(), 0.0);

    if (target.over == Axis::time) {
        constexpr double briefest = 1e-3;
        seconds_ = of_families(&Terminal::seconds);
        for (double& seconds : seconds_) seconds = std::max(seconds, briefest);
        if (std::adjacent_find(seconds_.begin() + safe_family_count, seconds_.end(), std::not_equal_to{}) ==
            seconds_.end())
            seconds_.clear();
    }
    find_required();
}

void Judge::find_required() {
    required_bits_.resize(families());
    std::vector<std::string> symbols;
    for (int family = safe_family_count; family < families(); ++family)
        symbols.push_back(problem_.grammar.families[family].terminal->symbol);
    for (const std::string& symbol : settings_.required) {
        const auto found = std::ranges::find(symbols, symbol);
        if (found == symbols.end()) {
            throw InputError(settings_.place,
                             fmt::format("the required room \"{}\" is not in the grammar", symbol),
                             suggest(symbol, symbols));
        }
        const int family = safe_family_count + static_cast<int>(found - symbols.begin());
        if (required_bits_[family] != 0) continue;
        constexpr std::size_t most_required = 30;
        if (required_.size() == most_required) {
            throw InputError(settings_.place, fmt::format("more than {} rooms are required", most_required),
                             "write them into the segments' phrases instead");
        }
        // A kept floor's rooms are further families, under the same symbols.
        for (int same = family; same < families(); ++same) {
            const Terminal& terminal = *problem_.grammar.families[same].terminal;
            if (terminal.symbol == symbol || terminal.stands_in_for == symbol)
                required_bits_[same] |= 1U << required_.size();
        }
        required_.push_back(family);
    }
}

std::uint32_t Judge::missing(const Draft& draft) const {
    std::uint32_t bits = (1U << required_.size()) - 1;
    for (const Part& part : draft) {
        for (const Task& task : part.tasks) bits &= ~required_bits_[task.family];
    }
    return bits;
}

int Judge::unmet(const Draft& draft) const {
    const int lacking = required_.empty() ? 0 : std::popcount(missing(draft));
    if (!settings_.length) return lacking;
    const int length = length_of(draft);
    return lacking + std::max({0, settings_.length->least - length, length - settings_.length->most});
}

double Judge::leap(double first_difficulty) const {
    if (!problem_.previous) return 0;
    constexpr double rounding = 1e-9;
    const double excess = std::abs(first_difficulty - *problem_.previous) - settings_.join;
    return excess > rounding ? excess : 0;
}

double Judge::target_at(double place) const {
    return problem_.target.difficulty.at(problem_.from + (1 - problem_.from) * place);
}

const Walk& Judge::walk(const Draft& draft) {
    walk_.stops.clear();
    walk_.difficulties.clear();
    walk_.places.clear();
    for (int part = 0; part < std::ssize(draft); ++part) {
        for (int i = 0; i < draft[part].size(); ++i) {
            const Task& task = draft[part].tasks[i];
            if (task.skipped) continue;
            walk_.stops.push_back({part, i});
            walk_.difficulties.push_back(levels(task.family)[task.level]);
        }
    }
    if (evenly_spaced() || walk_.size() == 1) return walk_;
    // A room stands at the middle of its time.
    double before = 0;
    for (const Walk::Stop stop : walk_.stops) {
        const double seconds = seconds_[stop.in(draft).family];
        walk_.places.push_back(walk_.places.empty() ? 0 : walk_.places.back() + (before + seconds) / 2);
        before = seconds;
    }
    const double whole = walk_.places.back();
    for (double& place : walk_.places) place /= whole;
    return walk_;
}

Samples Judge::sample_walk(std::span<const double> values) const {
    return walk_.places.empty() ? sample(values) : sample(values, walk_.places);
}

Score Judge::score(const Draft& draft) {
    walk(draft);
    curve_ = sample_walk(walk_.difficulties);
    scores_ = scores(settings_.fitness, target_, curve_);
    for (const SideCurve& side : sides_) {
        std::vector<double> values;
        for (const Walk::Stop stop : walk_.stops) values.push_back(side.of_family[stop.in(draft).family]);
        const Samples more = scores(Fitness::rms, side.target, sample_walk(values));
        std::ranges::transform(scores_, more, scores_.begin(), std::plus{});
    }
    const double sum = std::accumulate(scores_.begin(), scores_.end(), 0.0);
    return {unmet(draft), leap(walk_.difficulties.front()), std::sqrt(sum / scale_)};
}

}  // namespace crescendo::searching
