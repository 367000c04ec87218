#include "floor/requests/possible_rooms.hpp"

#include <algorithm>

#include "design/plan.hpp"
#include "mission/grammar/growth.hpp"

namespace crescendo {

std::vector<bool> families_on(const Design& design, const SegmentDesign& segment) {
    std::vector<bool> used = usage_of(design.grammar, segment.spec).families;
    for (std::size_t i = 0; i < used.size(); ++i) {
        const Family& family = design.grammar.families[i];
        if (std::ranges::any_of(family.bases, [&](int base) -> bool { return used[base]; })) used[i] = true;
    }
    used[segment.spec.first ? start_family : checkpoint_family] = true;
    used[end_family] = segment.spec.last;
    return used;
}

std::vector<bool> families_in(const Design& design) {
    std::vector<bool> used(design.grammar.families.size());
    for (const SegmentDesign& segment : design.own_segments()) {
        const std::vector<bool> here = families_on(design, segment);
        for (std::size_t i = 0; i < used.size(); ++i) used[i] = used[i] || here[i];
    }
    return used;
}

std::pair<double, double> drawn_range(const Design& design) {
    double least = 1, most = 0;
    for (const NamedCurve& curve : design.curves) {
        for (const double value : sample(curve.target.difficulty, 0)) {
            least = std::min(least, value);
            most = std::max(most, value);
        }
    }
    return {least, most};
}

bool can_have_level(const Design& design, const Terminal& terminal, double least, double most) {
    // The search may overshoot a turn of the curve, or trade some accuracy for variety.
    const double slack = 0.05 + design.search.tolerance;
    auto [lowest, highest] = drawn_range(design);
    lowest += design.adaptation.least_shift - slack;
    highest += design.adaptation.most_shift + slack;
    for (const SegmentDesign& segment : design.own_segments()) {
        if (segment.trace) std::tie(lowest, highest) = std::pair(0, 1);
        for (const Pin& pin : segment.pins) {
            lowest = std::min(lowest, pin.difficulty);
            highest = std::max(highest, pin.difficulty);
        }
    }
    const auto first = terminal.levels.begin() + nearest_level(terminal, lowest);
    const auto last = terminal.levels.begin() + nearest_level(terminal, highest);
    return std::any_of(first, last + 1, [&](double level) { return level >= least && level <= most; });
}

}  // namespace crescendo
