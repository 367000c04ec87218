#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/install.hpp"
#include "design/room_story.hpp"
#include "floor/requests/requests.hpp"
#include "floor/requests/unmet.hpp"
#include "mission/grammar/derive.hpp"
#include "mission/grammar/growth.hpp"
#include "mission/grammar/variants.hpp"

namespace crescendo {
namespace {

/// A trial's rooms are as near to this as their levels allow.
constexpr double trial_difficulty = 0.3;
/// A segment's trials end after so many draws, or rooms drawn, that bring nothing new.
constexpr int most_idle_draws = 600;
constexpr int most_idle_rooms = 10'000;
/// The weight of a rule that leads to something untried, against 1 for the others.
constexpr double untried_weight = 8;
/// Where a segment allows it, a trial floor has no more than this many rooms beyond its fewest.
constexpr int most_added_rooms = 400;

class TrialBuilder {
public:
    TrialBuilder(const Design& design, const GameData& game_data, const Dungeon& dungeon)
        : design_(design), game_data_(game_data), plan_(dungeon.plan) {
        for (std::size_t i = 0; i < grammar_.families.size(); ++i)
            family_of_.emplace(grammar_.families[i].terminal->symbol, static_cast<int>(i));
        for (floor_ = 0; floor_ < design.round_of(0).end; ++floor_) {
            Chooser replay(plan_.segments[floor_].trace.choices);
            if (const auto built = derive(grammar_, wanted().spec, grammar_.weights, replay))
                note_rules(*built);
            const Segment& segment = dungeon.floors[floor_].segment;
            for (int node = 0; node < std::ssize(segment.nodes); ++node) note_room(segment, node);
        }
    }

    OtherRuns run() {
        for (floor_ = 0; floor_ < design_.round_of(0).end; ++floor_) {
            if (!wanted().trace && !wanted().kept) try_segment();
        }
        report_unsuited_variants();
        return std::move(found_);
    }

private:
    const SegmentDesign& wanted() const { return design_.segments[floor_]; }

    void try_segment() {
        SegmentSpec spec = wanted().spec;
        const int most = spec.rooms ? spec.rooms->most : max_segment_rooms;
        spec.rooms = {wanted().fewest_rooms, std::min(most, wanted().fewest_rooms + most_added_rooms)};
        Random random(Seed().stream("trials").stream(floor_));
        Weights leading = weights_toward_untried();
        bool can_lead = true;
        for (int draws = 0, rooms = 0; draws < most_idle_draws && rooms < most_idle_rooms; ++draws) {
            // Every other draw is a plain one, since a rule that never fits would lead all draws astray.
            const bool leads = can_lead && draws % 2 == 0;
            Derivation drawn;
            try {
                drawn = draw_derivation(grammar_, spec, leads ? leading : grammar_.weights, random);
            } catch (const InputError&) {
                if (!leads) return;
                can_lead = false;
                continue;
            }
            rooms += static_cast<int>(drawn.segment.nodes.size());
            const bool has_new_rule = note_rules(drawn);
            const bool has_new_room = dress(drawn.segment);
            if (!has_new_rule && !has_new_room) continue;
            build(std::move(drawn.segment));
            leading = weights_toward_untried();
            draws = rooms = 0;
        }
    }

    /// A room is tried anew in each theme, under each story, and with a key or stairs to find a place for.
    std::string trial_name(const Family& family, const std::string& stands_in_for, const Segment& segment,
                           int node) const {
        std::string name = wanted().theme.name + ' ' + family.terminal->symbol;
        if (design_.story.rooms.contains(stands_in_for)) name += " for " + stands_in_for;
        // The shipped variants are known to have space for these.
        if (!stands_in_for.empty() && is_shipped(family.place.file)) return name;
        for (const int token : segment.nodes[node].gives)
            name += fmt::format(" gives {}", static_cast<int>(segment.tokens[token].kind));
        return node == segment.exit && !family.terminal->room.empty() ? name + " exit" : name;
    }

    bool note_room(const Segment& segment, int node) {
        const Terminal& terminal = *segment.nodes[node].terminal;
        const int family = family_of_.at(terminal.symbol);
        built_in_theme_.emplace(wanted().theme.name, family);
        built_families_.insert(family);
        return tried_.insert(trial_name(grammar_.families[family], terminal.stands_in_for, segment, node))
            .second;
    }

    bool note_rules(const Derivation& derivation) {
        const std::size_t before = tried_rules_.size();
        tried_rules_.insert(derivation.rules.begin(), derivation.rules.end());
        return tried_rules_.size() > before;
    }

    /// Gives the rooms their difficulties, and untried variants to those that were tried plain. Returns
    /// whether any room is new.
    bool dress(Segment& segment) {
        bool is_new = false;
        for (int node = 0; node < std::ssize(segment.nodes); ++node) {
            Node& room = segment.nodes[node];
            if (room.terminal->role != Role::task) continue;
            room.difficulty = room.terminal->levels[nearest_level(*room.terminal, trial_difficulty)];
            if (note_room(segment, node) || take_untried_variant(segment, node)) is_new = true;
        }
        return is_new;
    }

    bool take_untried_variant(Segment& segment, int node) {
        Node& room = segment.nodes[node];
        const Terminal& plain = *room.terminal;
        const int base = family_of_.at(plain.symbol);
        const double usual = room.difficulty;
        for (const Family& variant : grammar_.families) {
            if (variant.weight == 0 || std::ranges::count(variant.bases, base) == 0 ||
                tried_.contains(trial_name(variant, plain.symbol, segment, node)) ||
                stories_clash(design_.story, plain.symbol, variant.terminal->symbol))
                continue;
            const double least = variant.terminal->levels.front(), most = variant.terminal->levels.back();
            const int near = nearest_level(plain, std::clamp(trial_difficulty, least, most));
            for (const int level : {near, near + 1, near - 1}) {
                if (level < 0 || level >= std::ssize(plain.levels)) continue;
                room.difficulty = plain.levels[level];
                if (!can_stand_in(grammar_, variant, segment, node)) continue;
                stand_in(variant, segment, node);
                return note_room(segment, node);
            }
        }
        room.difficulty = usual;
        return false;
    }

    /// A rule behind many choices is found only if each of those choices favours it.
    Weights weights_toward_untried() const {
        std::vector<bool> wanted_families(grammar_.families.size());
        for (int family = safe_family_count; family < std::ssize(wanted_families); ++family) {
            if (built_in_theme_.contains({wanted().theme.name, family})) continue;
            wanted_families[family] = true;
            for (const int base : grammar_.families[family].bases) wanted_families[base] = true;
        }
        Weights weights(grammar_.weights.size());
        for (int rule = 0; rule < std::ssize(weights); ++rule) {
            if (grammar_.weights[rule] > 0) weights[rule] = tried_rules_.contains(rule) ? 1 : untried_weight;
        }
        const auto leads_there = [&](Word word) -> bool {
            if (word.kind != Word::Kind::nonterminal) return word.is_symbol() && wanted_families[word.index];
            const Nonterminal& symbol = grammar_.nonterminals[word.index];
            return std::ranges::count(std::span(weights).subspan(symbol.first, symbol.count),
                                      untried_weight) > 0;
        };
        for (bool changed = true; changed;) {
            changed = false;
            for (std::size_t rule = grammar_.productions.size(); rule-- > 0;) {
                if (weights[rule] != 1 || std::ranges::none_of(grammar_.productions[rule], leads_there))
                    continue;
                weights[rule] = untried_weight;
                changed = true;
            }
        }
        return weights;
    }

    void build(Segment segment) {
        FloorOrder order = export_order(design_, game_data_, {}, plan_, floor_, std::move(segment));
        order.planned.tasks.resize(count_tasks(order.segment));
        try {
            const Wiring wiring =
                plain_wiring(design_, game_data_, {}, floor_, floor_ + 1 == std::ssize(plan_.segments));
            const WiredFloor built = plain_floor(design_, game_data_, order, wiring, Seed(tried_.size()));
            append_faults(found_.warnings, floor_warnings(built, design_.place));
        } catch (const InputError& error) {
            const Fault& fault = error.fault();
            append_faults(found_.faults, {{fault.place.line > 0 ? fault.place : wanted().spec.place,
                                           "in some seeds, " + fault.cause, fault.mend}});
        } catch (const std::runtime_error& error) {
            append_faults(found_.faults,
                          {{wanted().spec.place, fmt::format("in some seeds, {}", error.what()),
                            "see that its drawn rooms and fixtures block no way"}});
        }
    }

    void report_unsuited_variants() {
        const std::vector<bool> possible = families_in(design_);
        for (int index = 0; index < std::ssize(possible); ++index) {
            const Family& variant = grammar_.families[index];
            if (variant.bases.empty() || !possible[index] || variant.weight == 0 ||
                built_families_.contains(index) || is_shipped(variant.place.file))
                continue;
            found_.warnings.push_back({variant.place,
                                       fmt::format("the variant \"{}\" suits no room of any mission drawn",
                                                   variant.terminal->symbol),
                                       "loosen its `levels`, `links` or `secret`"});
        }
    }

    const Design& design_;
    const Grammar& grammar_ = design_.grammar;
    const GameData& game_data_;
    const Plan& plan_;
    std::map<std::string, int> family_of_;  ///< By symbol.
    int floor_ = 0;                         ///< The one in hand.
    std::set<std::string> tried_;           ///< See trial_name.
    std::set<int> tried_rules_;
    std::set<int> built_families_;
    std::set<std::pair<std::string, int>> built_in_theme_;
    OtherRuns found_;
};

}  // namespace

OtherRuns try_other_runs(const Design& design, const GameData& game_data, const Dungeon& dungeon) {
    OtherRuns others = TrialBuilder(design, game_data, dungeon).run();
    for (const std::string& curve : design.curve_names()) {
        if (curve == design.start) continue;
        try {
            const Plan plan = replan(design, {}, 0, {.curve = curve}, Seed(design.seed));
            append_faults(others.warnings, unmet_in_plan(design, plan, {}));
        } catch (const InputError& error) {
            Fault& fault = others.faults.emplace_back(error.fault());
            fault.cause = fmt::format("under the curve \"{}\", {}", curve, fault.cause);
        }
    }
    return others;
}

}  // namespace crescendo
