#include "search/reach.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

/// A miss that a player would notice: because no level goes that far, and for any other reason.
constexpr double noticed_limit = 0.05;
constexpr double noticed_miss = 0.1;

struct Stretch {
    int first = 0;
    int last = 0;
    int worst = 0;
};

/// The runs of samples whose miss is positive. Those less than a room apart are one.
std::vector<Stretch> stretches_of(const Samples& misses, int room_width) {
    std::vector<Stretch> stretches;
    for (int i = 0; i <= sample_steps; ++i) {
        if (misses[i] <= 0) continue;
        if (stretches.empty() || i - stretches.back().last > room_width) stretches.push_back({i, i, i});
        stretches.back().last = i;
        if (misses[i] > misses[stretches.back().worst]) stretches.back().worst = i;
    }
    return stretches;
}

/// The other dimensions would pull the rooms away from the difficulty, and are checked by themselves.
SearchResult best_for_difficulty(SearchProblem problem, SearchSettings settings) {
    settings.method = "auto";
    settings.tolerance = 0;
    settings.effort = std::max(settings.effort.value_or(0), 256);
    problem.target.hazards.reset();
    problem.target.navigation.reset();
    return search(problem, settings, Seed());
}

/// The samples on both sides of `sample` that stay near its value.
Stretch plateau_at(const Samples& target, int sample) {
    const auto is_near = [&](int other) { return std::abs(target[other] - target[sample]) <= noticed_limit; };
    Stretch plateau{sample, sample, sample};
    while (plateau.first > 0 && is_near(plateau.first - 1)) --plateau.first;
    while (plateau.last < sample_steps && is_near(plateau.last + 1)) ++plateau.last;
    return plateau;
}

class ReachCheck {
public:
    ReachCheck(const SearchProblem& problem, const SearchSettings& settings, const std::string& name)
        : problem_(problem), settings_(settings), name_(name) {
        const SearchResult best = best_for_difficulty(problem, settings);
        exact_ = best.exact;
        auto aim = best.rooms.begin();
        for (const Segment& segment : best.segments) {
            for (const Node& node : segment.nodes) {
                if (!node.is_task() || (aim++)->skipped) continue;
                places_.push_back(problem.from < 1 ? (aim[-1].progress - problem.from) / (1 - problem.from)
                                                   : 0);
                rooms_.push_back(node.terminal.get());
                difficulties_.push_back(node.difficulty);
            }
        }
        places_.front() = 0;
        room_width_ = sample_steps / static_cast<int>(rooms_.size()) + 1;
    }

    void check_difficulty(std::vector<Fault>& faults) const {
        const Samples target = sample(problem_.target.difficulty, problem_.from);
        const Samples got = sample(difficulties_, places_);
        Samples misses;
        for (int i = 0; i <= sample_steps; ++i) {
            const double noticed = is_beyond(nearest_room(i), target[i]) ? noticed_limit : noticed_miss;
            misses[i] = std::abs(target[i] - got[i]) - noticed - 1e-9;
        }
        for (const Stretch stretch : stretches_of(misses, room_width_)) {
            const auto lack = lack_of_levels(nearest_room(stretch.worst), target[stretch.worst]);
            if (lack && !is_reached_if_wider(target, stretch.worst)) {
                faults.push_back(fault(stretch, "difficulty", target, got, lack->first, lack->second));
            } else {
                faults.push_back(too_few_rooms(stretch, target, got));
            }
        }
    }

    /// A terminal has one value of these, so only the range of all terminals counts as out of reach.
    void check_side(const Curve& curve, const char* dimension, double Terminal::* field,
                    std::vector<Fault>& faults) const {
        const auto [least, most] =
            std::ranges::minmax(std::span(problem_.grammar.families).subspan(safe_family_count), {},
                                [&](const Family& family) { return *family.terminal.*field; });
        const Samples target = sample(curve, problem_.from);
        Samples got;
        Samples misses;
        for (int i = 0; i <= sample_steps; ++i) {
            got[i] = std::clamp(target[i], *least.terminal.*field, *most.terminal.*field);
            misses[i] = std::abs(target[i] - got[i]) - noticed_miss - 1e-9;
        }
        for (const Stretch stretch : stretches_of(misses, room_width_)) {
            faults.push_back(
                fault(stretch, dimension, target, got, "no terminal goes further",
                      fmt::format("add a terminal with {} {:.2f}", dimension, target[stretch.worst])));
        }
    }

private:
    const Terminal& nearest_room(int sample) const {
        const auto nearest = std::ranges::min_element(
            places_, {}, [&](double place) { return std::abs(place * sample_steps - sample); });
        return *rooms_[nearest - places_.begin()];
    }

    static bool is_beyond(const Terminal& room, double wanted) {
        return wanted > room.levels.back() + noticed_limit || wanted < room.levels.front() - noticed_limit;
    }

    /// The reason and the mend, if the room has no level near the one wanted.
    static std::optional<std::pair<std::string, std::string>> lack_of_levels(const Terminal& room,
                                                                             double wanted) {
        if (is_beyond(room, wanted)) {
            const bool high = wanted > room.levels.back();
            return std::pair{
                fmt::format("\"{}\", the room that fits there best, has no level {} {:.2f}", room.symbol,
                            high ? "above" : "below", high ? room.levels.back() : room.levels.front()),
                fmt::format("give it levels {} to {:.2f}, or add a rule that puts such a room there",
                            high ? "up" : "down", wanted)};
        }
        const auto is_near = [&](double level) { return std::abs(level - wanted) <= noticed_limit; };
        if (std::ranges::none_of(room.levels, is_near)) {
            return std::pair{fmt::format("the levels of \"{}\" are too far apart", room.symbol),
                             fmt::format("give it a level near {:.2f}", wanted)};
        }
        return std::nullopt;
    }

    double progress(int sample) const { return problem_.from + (1 - problem_.from) * sample / sample_steps; }

    /// The search passes over a room that suits a narrow dip or peak, as it would miss the curve on both
    /// sides. Only a search with that part widened shows whether the grammar could put one there.
    bool is_reached_if_wider(const Samples& target, int sample) const {
        const Stretch plateau = plateau_at(target, sample);
        if (plateau.last - plateau.first > 2 * room_width_) return false;
        const double from = progress(sample - 3 * room_width_ / 2);
        const double to = progress(sample + 3 * room_width_ / 2);
        SearchProblem wider = problem_;
        wider.target.difficulty = Curve([&](double x) {
            return x >= from && x <= to ? target[sample] : problem_.target.difficulty.at(x);
        });
        const ReachCheck check(wider, settings_, name_);
        for (std::size_t i = 0; i < check.rooms_.size(); ++i) {
            const bool there = std::abs(check.places_[i] * sample_steps - sample) <= room_width_;
            if (there && std::abs(check.difficulties_[i] - target[sample]) <= noticed_limit) return true;
        }
        return false;
    }

    Fault too_few_rooms(Stretch stretch, const Samples& target, const Samples& got) const {
        const int worst = stretch.worst;
        const bool dips = target[worst] < got[worst];
        // Whether the curve comes back, within two rooms, on each side that it has.
        const auto comes_back = [&](int way) {
            for (int i = worst; std::abs(i - worst) <= 2 * room_width_; i += way) {
                if (i < 0 || i > sample_steps) return true;
                if ((target[i] - target[worst]) * (dips ? 1 : -1) > noticed_miss) return true;
            }
            return false;
        };
        const bool narrow = comes_back(-1) && comes_back(1);
        const Stretch plateau = plateau_at(target, worst);
        const char* part = !narrow ? "turn" : dips ? "dip" : "peak";
        return {problem_.grammar.place,
                fmt::format(
                    "the {} of the curve \"{}\" at progress {:.2f} is too {} for {} rooms: from {:.2f} to "
                    "{:.2f} they miss it, and give {:.2f} where it asks for {:.2f}",
                    part, name_, progress(narrow ? (plateau.first + plateau.last) / 2 : worst),
                    narrow ? "narrow" : "quick", rooms_.size(), progress(stretch.first),
                    progress(stretch.last), got[worst], target[worst]),
                narrow ? fmt::format("widen it to {:.2f} of the run, or allow more rooms",
                                     progress(2 * room_width_) - progress(0))
                       : "allow more rooms, or soften the curve"};
    }

    Fault fault(Stretch stretch, const char* dimension, const Samples& target, const Samples& got,
                const std::string& reason, const std::string& mend) const {
        return {problem_.grammar.place,
                fmt::format("{} the curve \"{}\" from progress {:.2f} to {:.2f}, where it asks for {} {:.2f} "
                            "and gets {:.2f}: {}",
                            exact_ ? "the grammar cannot reach"
                                   : "the search found no mission of the grammar that can reach",
                            name_, progress(stretch.first), progress(stretch.last), dimension,
                            target[stretch.worst], got[stretch.worst], reason),
                mend};
    }

    const SearchProblem& problem_;
    const SearchSettings& settings_;
    const std::string& name_;
    bool exact_ = false;
    std::vector<const Terminal*> rooms_;
    std::vector<double> difficulties_;
    std::vector<double> places_;
    int room_width_ = 1;
};

}  // namespace

std::vector<Fault> find_unreachable(const SearchProblem& problem, const SearchSettings& settings,
                                    const std::string& name) {
    const ReachCheck check(problem, settings, name);
    std::vector<Fault> faults;
    check.check_difficulty(faults);
    if (problem.target.hazards)
        check.check_side(*problem.target.hazards, "hazards", &Terminal::hazards, faults);
    if (problem.target.navigation)
        check.check_side(*problem.target.navigation, "navigation", &Terminal::navigation, faults);
    return faults;
}

}  // namespace crescendo
