#include <climits>
#include <map>

#include "space/layout/ground_plan.hpp"
#include "space/layout/spacing.hpp"

namespace crescendo::space {
namespace {

// What one cell costs.
constexpr int corridor_weight = 4;
constexpr int stretched_box_weight = 11;
constexpr int off_centre_door_weight = 1;
constexpr int large_extent_weight = 24;
constexpr int most_rounds = 4;
/// For each corridor of a large plan. Below this, another round gains next to nothing.
constexpr int tolerable_looseness = 6 * corridor_weight;

Side mirrored_diagonally(Side side) {
    return static_cast<Side>(index_of(side) ^ 1);
}

void transpose(GroundPlan& plan) {
    for (PlacedBox& box : plan.boxes) {
        box.area = {box.area.y, box.area.x, box.area.h, box.area.w};
        std::swap(box.w, box.h);
    }
    for (Corridor& corridor : plan.corridors) {
        corridor.side_a = mirrored_diagonally(corridor.side_a);
        corridor.side_b = mirrored_diagonally(corridor.side_b);
    }
}

void drop_empty_jogs(Corridor& corridor) {
    auto& legs = corridor.legs;
    for (int leg = 1; leg + 1 < count_of(legs);) {
        if (legs[leg - 1] != legs[leg + 1]) {
            ++leg;
            continue;
        }
        legs.erase(legs.begin() + leg, legs.begin() + leg + 2);
        leg = std::max(1, leg - 1);
    }
}

/// Moves boxes and vertical legs east and west. Horizontal legs follow their ends.
class Compactor {
public:
    Compactor(GroundPlan& plan, bool large) : plan_(plan), large_(large) {}

    void run() {
        for (const PlacedBox& box : plan_.boxes) add_box(box);
        for (int index = 0; index < count_of(plan_.corridors); ++index) add_corridor(index);
        space_doors();
        space_bodies();
        if (large_) press_from_both_sides();
        spacing_.solve();

        int position = 0;
        for (PlacedBox& box : plan_.boxes) {
            box.area.x = spacing_[position++];
            box.area.w = spacing_[position++] - box.area.x;
        }
        for (Corridor& corridor : plan_.corridors) {
            for (int leg = 0; leg < count_of(corridor.legs); ++leg) {
                if (!corridor.runs_across(leg)) corridor.legs[leg] = spacing_[position++];
            }
            drop_empty_jogs(corridor);
        }
    }

private:
    /// A box or a vertical leg.
    struct Body {
        int west;  ///< Its position.
        int east;  ///< Its east edge lies `width` beyond this position.
        int width;
        int top;
        int bottom;  ///< Past the rock that it needs below it.
        int corridor = -1;
        int leg = 0;
    };

    struct Door {
        int box;
        Side side;
        int x;
        int position;
        int width;

        auto operator<=>(const Door&) const = default;
    };

    static int wall_of(int box, Side side) { return 2 * box + (side == Side::east ? 1 : 0); }

    void add_box(const PlacedBox& box) {
        const int west = spacing_.add(box.area.x);
        const int east = spacing_.add(box.area.x + box.area.w);
        spacing_.keep_apart(west, east, box.w);
        if (box.drawn) spacing_.keep_apart(east, west, -box.w);
        spacing_.pull_together(west, east, stretched_box_weight);
        bodies_.push_back({west, east, 0, box.area.y, box.area.y + box.area.h + rock_gap});
    }

    void add_corridor(int index) {
        const Corridor& corridor = plan_.corridors[index];
        const int last = count_of(corridor.legs) - 1;
        int previous = corridor.runs_across(0) ? wall_of(corridor.a, corridor.side_a) : -1;
        int first_turn = -1;
        for (int leg = 0; leg <= last; ++leg) {
            if (corridor.runs_across(leg)) continue;
            const int position = spacing_.add(corridor.legs[leg]);
            if (previous >= 0) shorten(previous, position);
            previous = position;
            if (leg == 1) first_turn = position;
            const Rect area = plan_.leg_area(corridor, leg);
            Body body{position, position, corridor.width, area.y, area.y + area.h + rock_gap, index, leg};
            if (leg == 0) attach(body, corridor.a, corridor.side_a);
            if (leg == last) attach(body, corridor.b, corridor.side_b);
            if (body.top < body.bottom) bodies_.push_back(body);
        }
        if (corridor.runs_across(last)) shorten(previous, wall_of(corridor.b, corridor.side_b));
        if (!corridor.gated || !corridor.runs_across(0)) return;
        const int wall = wall_of(corridor.a, corridor.side_a);
        const int end = last == 0 ? wall_of(corridor.b, corridor.side_b) : first_turn;
        if (corridor.side_a == Side::west) {
            spacing_.keep_apart(end, wall, gate_run);
        } else {
            spacing_.keep_apart(wall, end, last == 0 ? gate_run : gate_run - corridor.width);
        }
    }

    void shorten(int one, int other) {
        if (spacing_[one] > spacing_[other]) std::swap(one, other);
        spacing_.keep_apart(one, other, 0);
        spacing_.pull_together(one, other, corridor_weight);
    }

    /// The rows that a leg shares with its box's rock are the box's to keep clear.
    void attach(Body& leg, int box, Side side) {
        if (side == Side::south) leg.top += rock_gap;
        if (side == Side::north) leg.bottom -= rock_gap;
        doors_.push_back({box, side, spacing_[leg.west], leg.west, leg.width});
    }

    void space_doors() {
        std::ranges::sort(doors_);
        const auto share_wall = [&](int i, int j) {
            return j >= 0 && j < count_of(doors_) && doors_[i].box == doors_[j].box &&
                   doors_[i].side == doors_[j].side;
        };
        for (int i = 0; i < count_of(doors_); ++i) {
            const Door& door = doors_[i];
            const PlacedBox& box = plan_.boxes[door.box];
            const int west = wall_of(door.box, Side::west);
            if (box.drawn) {
                spacing_.keep_apart(west, door.position, door.x - box.area.x);
                spacing_.keep_apart(door.position, west, box.area.x - door.x);
                continue;
            }
            const int margin = box.is_alcove ? 1 : 2;  // Cells between a door and a corner, at least.
            spacing_.keep_apart(west, door.position, margin);
            spacing_.keep_apart(door.position, wall_of(door.box, Side::east), door.width + margin);
            if (share_wall(i, i + 1)) {
                spacing_.keep_apart(door.position, doors_[i + 1].position, door.width + rock_gap);
            } else if (!share_wall(i, i - 1)) {
                spacing_.prefer(west, door.position, (box.w - door.width) / 2, off_centre_door_weight);
            }
        }
    }

    /// Whether a leg runs south, coming from box `a`.
    bool runs_south(const Corridor& corridor, int leg) const {
        if (leg == 0) return corridor.side_a == Side::south;
        if (leg + 1 == count_of(corridor.legs)) return corridor.side_b == Side::north;
        return corridor.legs[leg + 1] > corridor.legs[leg - 1];
    }

    void separate(const Body& west, const Body& east) {
        int distance = west.width + rock_gap;
        if (west.corridor >= 0 && west.corridor == east.corridor) {
            // A jog may close up, and the steps of a stair of jogs may stay as close as they are.
            const Corridor& corridor = plan_.corridors[west.corridor];
            const bool jog = std::abs(west.leg - east.leg) == 2 &&
                             runs_south(corridor, west.leg) == runs_south(corridor, east.leg);
            distance = jog ? 0 : std::min(distance, spacing_[east.west] - spacing_[west.east]);
        }
        spacing_.keep_apart(west.east, east.west, distance);
    }

    /// Sweeps eastward, keeping each body clear of those that it sees to its west.
    void space_bodies() {
        std::ranges::sort(bodies_, {},
                          [&](const Body& body) { return std::pair(spacing_[body.west], body.west); });
        std::map<int, const Body*> latest{{INT_MIN, nullptr}};  // From each row down to the next entry.
        const auto cut = [&](int row) {
            const auto next = latest.upper_bound(row);
            return latest.emplace_hint(next, row, std::prev(next)->second);
        };
        for (const Body& body : bodies_) {
            const auto top = cut(body.top);
            const auto bottom = cut(body.bottom);
            for (auto seen = top; seen != bottom; ++seen) {
                if (seen->second) {
                    separate(*seen->second, body);
                } else {
                    westmost_.push_back(&body);
                }
            }
            top->second = &body;
            latest.erase(std::next(top), bottom);
        }
        for (const auto& [row, body] : latest) {
            if (body) eastmost_.push_back(body);
        }
    }

    void press_from_both_sides() {
        const Rect extent = plan_.extent();
        const int west = spacing_.add(extent.x);
        const int east = spacing_.add(extent.x + extent.w);
        for (const Body* body : westmost_) spacing_.keep_apart(west, body->west, 0);
        for (const Body* body : eastmost_) spacing_.keep_apart(body->east, east, body->width);
        spacing_.pull_together(west, east, large_extent_weight);
    }

    GroundPlan& plan_;
    bool large_;
    SpacingSolver spacing_;  ///< First the boxes' west and east walls, then the vertical legs.
    std::vector<Body> bodies_;
    std::vector<const Body*> westmost_;  ///< In some row.
    std::vector<const Body*> eastmost_;
    std::vector<Door> doors_;
};

std::int64_t looseness(const GroundPlan& plan) {
    std::int64_t cost = 0;
    for (const Corridor& corridor : plan.corridors) {
        cost += corridor_weight * (plan.length(corridor) - (corridor.gated ? gate_run : rock_gap));
    }
    for (const PlacedBox& box : plan.boxes) {
        cost += stretched_box_weight * (box.area.w + box.area.h - box.w - box.h);
    }
    return cost;
}

}  // namespace

GroundPlan compact(GroundPlan plan, bool large) {
    std::int64_t before = INT64_MAX;
    for (int round = 0; round < most_rounds; ++round) {
        for (int axis = 0; axis < 2; ++axis) {
            Compactor(plan, large).run();
            transpose(plan);
        }
        const std::int64_t now = looseness(plan);
        if (now == 0 || before - now <= now / 16) break;
        if (large && now <= std::int64_t{tolerable_looseness} * count_of(plan.corridors)) break;
        before = now;
    }
    return plan;
}

}  // namespace crescendo::space
