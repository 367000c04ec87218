#include <algorithm>
#include <cmath>
#include <utility>

#include "design/plan.hpp"
#include "design/room_story.hpp"
#include "mission/grammar/derive.hpp"
#include "mission/grammar/variants.hpp"

namespace crescendo {
namespace {

/// Each use of a variant in a run, or in its round, multiplies its weight by this, so repeats are rare.
constexpr double repeat_factor = 0.15;

class VariantChooser {
public:
    VariantChooser(const Design& design, Plan& plan, int index, Seed seed)
        : design_(design), planned_(plan.segments[index]), random_(seed) {
        pins_ = design.segments[index].pins;
        segment_ = rebuild(design.grammar, design.segments[index].spec, plan.segments[index].trace);
        for (int earlier = design.round_of(index).first; earlier < index; ++earlier) {
            // A floor must count the same once it is kept, and then only its rooms are known.
            if (design.segments[earlier].kept || design.segments[earlier].last_room >= 0) {
                note_rooms(segment_of(design, plan, earlier));
            } else {
                for (const int family : plan.segments[earlier].trace.variants) note(family);
            }
        }
    }

    void choose() {
        for (int node = 0; node < std::ssize(segment_.nodes); ++node) {
            if (segment_.nodes[node].terminal->role != Role::task) continue;
            const int family = choose_for(node, static_cast<int>(planned_.trace.variants.size()));
            planned_.trace.variants.push_back(family);
            note(family);
            if (family != 0) stand_in(families()[family], segment_, node);
        }
    }

private:
    const std::vector<Family>& families() const { return design_.grammar.families; }

    void note(int family) {
        if (family != 0 && family < std::ssize(freshness_)) freshness_[family] *= repeat_factor;
    }

    void note_rooms(const Segment& floor) {
        for (int family = 0; family < std::ssize(families()); ++family) {
            const Family& one = families()[family];
            for (const Node& node : floor.nodes) {
                if (!one.bases.empty() && one.terminal->symbol == node.terminal->symbol) note(family);
            }
        }
    }

    /// Of the variants that suit the room and are `wanted`. 0, the room as it is, has the weight `as_it_is`.
    template <typename Wanted>
    int draw(int node, double as_it_is, const Wanted& wanted) {
        std::vector<double> weights = {as_it_is};
        for (std::size_t i = 1; i < families().size(); ++i) {
            const Family& family = families()[i];
            const bool suits = wanted(family) && can_stand_in(design_.grammar, family, segment_, node);
            weights.push_back(suits ? family.weight * freshness_[i] : 0);
        }
        return std::ranges::max(weights) > 0 ? random_.weighted(weights) : 0;
    }

    /// Whether the variant would take the room further from the hazards or the navigation that are drawn.
    bool strays(const Terminal& variant, const Terminal& room, int task) const {
        constexpr double unnoticed = 0.1;
        const Target& target = design_.curve(planned_.curve_choice.curve);
        const auto strays_in = [&](const std::optional<Curve>& curve, double Terminal::* value) {
            if (!curve) return false;
            const double wanted = curve->at(planned_.tasks[task].progress);
            return std::abs(variant.*value - wanted) > std::abs(room.*value - wanted) + unnoticed;
        };
        return strays_in(target.hazards, &Terminal::hazards) ||
               strays_in(target.navigation, &Terminal::navigation);
    }

    int choose_for(int node, int task) {
        Node& room = segment_.nodes[node];
        const auto pin = std::ranges::find(pins_, task, &Pin::room);
        if (pin != pins_.end())
            return draw(node, 0, [&](const Family& one) { return one.terminal->symbol == pin->symbol; });
        if (std::ranges::count(design_.search.required, room.terminal->symbol) > 0) return 0;

        const auto loses_nothing = [&](const Family& one) {
            return !stories_clash(design_.story, room.terminal->symbol, one.terminal->symbol) &&
                   !strays(*one.terminal, *room.terminal, task);
        };
        const auto suits_rest = [&](const Family& one) { return is_quiet(one) && loses_nothing(one); };
        const auto suits_fight = [&](const Family& one) { return !is_quiet(one) && loses_nothing(one); };
        const Curve& drawn = design_.curve(planned_.curve_choice.curve).difficulty;
        if (drawn.at(planned_.tasks[task].progress) <= rest_difficulty) {
            // The search smooths a narrow rest over.
            const double searched = std::exchange(room.difficulty, room.terminal->levels.front());
            if (const int quiet = draw(node, 0, suits_rest); quiet != 0) {
                planned_.trace.levels[task] = 0;
                return quiet;
            }
            room.difficulty = searched;
        }
        return draw(node, 1, suits_fight);
    }

    const Design& design_;
    PlannedSegment& planned_;
    Random random_;
    std::vector<Pin> pins_;
    Segment segment_;
    std::vector<double> freshness_ = std::vector<double>(families().size(), 1);
};

}  // namespace

void choose_variants(const Design& design, Plan& plan, int segment, Seed seed) {
    VariantChooser(design, plan, segment, seed).choose();
}

}  // namespace crescendo
