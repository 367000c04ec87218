#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "floor/requests/possible_rooms.hpp"
#include "floor/requests/unmet.hpp"
#include "mission/grammar/variants.hpp"

namespace crescendo {
namespace {

void compare_variant_levels(const Design& design, const Family& variant, std::vector<Fault>& unmet) {
    const Terminal& terminal = *variant.terminal;
    const auto is_pinned = [&](const SegmentDesign& segment) {
        return std::ranges::count(segment.pins, terminal.symbol, &Pin::symbol) > 0;
    };
    if (variant.weight == 0 || std::ranges::any_of(design.own_segments(), is_pinned)) return;
    const auto report = [&](std::string_view why, std::string mend) {
        unmet.push_back({variant.place,
                         fmt::format("the variant \"{}\" is in no room, since {}", terminal.symbol, why),
                         std::move(mend)});
    };
    const auto suits = [&](int base) {
        const Terminal& room = *design.grammar.families[base].terminal;
        return is_quiet(variant)
                   ? room.levels.front() <= rest_difficulty
                   : can_have_level(design, room, terminal.levels.front(), terminal.levels.back());
    };
    if (is_quiet(variant) && drawn_range(design).first > rest_difficulty) {
        report(fmt::format("it is quiet and no curve falls to {}", rest_difficulty),
               "draw a rest in a curve, or pin it");
    } else if (std::ranges::none_of(variant.bases, suits)) {
        report("the rooms that it stands in for never have its `levels`",
               "change its levels, theirs, or the curve");
    }
}

void compare_form(const Family& family, std::vector<Fault>& unmet) {
    const Terminal& terminal = *family.terminal;
    const bool is_drawn = !terminal.room.empty();
    if (int{is_drawn} + int{terminal.gauntlet} + int{!terminal.shape.empty()} < 2) return;
    unmet.push_back(
        {family.place,
         fmt::format("\"{}\" has more than one of `room`, `gauntlet` and `shape`, and only its `{}` is built",
                     terminal.symbol, is_drawn ? "room" : "gauntlet"),
         "keep one"});
}

void compare_rules(const Design& design, std::vector<Fault>& unmet) {
    const std::vector<Rule>& rules = design.adaptation.rules;
    if (rules.empty()) return;
    const auto after_checkpoints = design.own_segments().subspan(design.endless ? 0 : 1);
    const auto changes_curve = [](const Rule& rule) { return !rule.curve.empty() || rule.shift; };
    if (after_checkpoints.empty()) {
        unmet.push_back({design.place,
                         "no [[rule]] is ever tried, since a design of one floor has no checkpoint",
                         "add a second [[segment]], or remove the rules"});
    } else if (std::ranges::none_of(after_checkpoints, &SegmentDesign::may_switch) &&
               std::ranges::any_of(rules, changes_curve)) {
        unmet.push_back({design.place,
                         "no [[rule]] can change the curve, since every checkpoint has switch = false",
                         "allow a switch at one, or remove those rules"});
    }
}

}  // namespace

std::vector<Fault> unmet_in_grammar(const Design& design) {
    std::vector<Fault> unmet;
    const std::vector<bool> possible = families_in(design);
    bool has_gauntlet = false;
    for (std::size_t i = safe_family_count; i < possible.size(); ++i) {
        const Family& family = design.grammar.families[i];
        has_gauntlet = has_gauntlet || (possible[i] && family.terminal->gauntlet);
        if (!possible[i] || is_shipped(family.place.file)) continue;
        if (!family.bases.empty()) compare_variant_levels(design, family, unmet);
        compare_form(family, unmet);
    }
    const GauntletStyle usual;
    if (!has_gauntlet && (design.gauntlet.genome != usual.genome || design.gauntlet.curve != usual.curve)) {
        unmet.push_back({design.place, "[gauntlet] has no effect, since no floor can have a gauntlet",
                         "use a terminal that has `gauntlet`, or remove the table"});
    }
    compare_rules(design, unmet);
    return unmet;
}

}  // namespace crescendo
