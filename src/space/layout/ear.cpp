#include <climits>
#include <queue>
#include <stdexcept>
#include <unordered_set>

#include "space/layout/draft.hpp"

namespace crescendo::space {
namespace {

/// Steps that a path may go out of its way before inserting lines is the lesser evil.
constexpr int longest_detour = 4;
constexpr int bulges_compared = 4;
constexpr int seatings_tried = 4;

// The costs of a route.
constexpr int step_cost = 8;
constexpr int bend_cost = 3;
constexpr int new_line_cost = 40;
constexpr int work_of_a_visit = 16;

/// The last step of a route that is being searched for.
struct Visit {
    Point cell;
    Side way;
    int parent;
    int cost;
    int steps;
};

/// A short path with few bends through free cells, between the ports of two darts; empty if there is none of
/// at most `longest` steps. This is A*. A cell keeps the heading that it was first reached with, so no path
/// crosses itself.
Path find_route(Draft& draft, Dart from, Dart to, int scale, int longest) {
    const std::vector<Port> starts = draft.ports_for(from, scale);
    const std::vector<Port> goals = draft.ports_for(to, scale);
    if (goals.empty()) return {};
    Rect target;
    for (const Port& goal : goals) target = joined(target, cell_at(goal.cell));
    const Rect area = draft.lattice.extent().grown(1);
    const Rect bounds{area.x * scale, area.y * scale, area.w * scale, area.h * scale};
    const auto key_of = [&](Point p) { return std::int64_t{p.y} * bounds.w + p.x; };
    const auto line_cost = [&](Port port) { return port.is_off_centre(scale) ? new_line_cost : 0; };

    std::vector<Visit> visits;
    std::priority_queue<std::pair<int, int>> open;  // Minus the estimate, and the visit: the latest first.
    std::unordered_set<std::int64_t> closed;
    const auto advance = [&](int parent, Side way) {
        const Visit last = visits[parent];
        const Point cell = last.cell + step(way);
        const bool is_goal =
            target.contains(cell) && std::ranges::count(goals, Port{cell, opposite(way)}) > 0;
        if (!is_goal && !draft.lattice.is_free(cell, scale)) return;
        const int left = steps_between(cell, nearest_in(target, cell));
        if (last.steps + 1 + left > longest || !bounds.contains(cell) || closed.contains(key_of(cell)))
            return;
        const int turn = way == last.way ? 0 : bend_cost * scale + line_cost({cell, way});
        const int cost = last.cost + step_cost + turn;
        open.emplace(-(cost + step_cost * left), count_of(visits));
        visits.push_back({cell, way, parent, cost, last.steps + 1});
    };
    for (int rank = 0; const Port& start : starts) {
        visits.push_back({start.cell, start.side, -1, std::min(rank++, 2) + line_cost(start), 0});
        advance(count_of(visits) - 1, start.side);
    }
    Path path;
    while (!open.empty() && path.empty()) {
        const int index = open.top().second;
        open.pop();
        const Visit visit = visits[index];
        if (!draft.lattice.is_free(visit.cell, scale)) {
            for (int i = index; i >= 0; i = visits[i].parent) path.push_back(visits[i].cell);
        } else if (closed.insert(key_of(visit.cell)).second) {
            for (const Side way : all_sides) {
                if (way != opposite(visit.way)) advance(index, way);
            }
        }
    }
    draft.search_work += work_of_a_visit * std::ssize(visits);
    std::ranges::reverse(path);
    return path;
}

Path route_ear(Draft& draft, std::span<const Dart> ear) {
    const Dart out = ear.front();
    const Dart back{ear.back().edge, draft.target(ear.back())};
    const int apart =
        steps_between(draft.lattice.box(out.from).centre(), draft.lattice.box(back.from).centre());
    Path path =
        find_route(draft, out, back, Lattice::coarse, std::max(apart, count_of(ear)) + longest_detour);
    if (!path.empty()) return path;
    path = find_route(draft, out, back, Lattice::fine, INT_MAX);
    if (path.empty()) throw std::logic_error("the layout found no route within a face");
    return draft.lattice.make_way(path, out.from, back.from);
}

void hold_between_ends(Lattice& lattice, const Path& path, bool taken) {
    for (std::size_t i = 1; i + 1 < path.size(); ++i) lattice.hold(path[i], taken);
}

/// A straight run of a path, pushed one cell aside, which makes the path two cells longer.
struct Bulge {
    int first = 0;
    int last = 0;
    Point push;
    int cost = INT_MAX;
};

Bulge random_bulge(Draft& draft, const Path& path) {
    Bulge bulge;
    bulge.first = bulge.last = draft.random.between(1, count_of(path) - 3);
    const Side way = heading(path[bulge.first], path[bulge.first + 1]);
    const int longest = draft.random.between(1, 4);
    while (bulge.last - bulge.first < longest && bulge.last + 2 < count_of(path) &&
           path[bulge.last] + step(way) == path[bulge.last + 1]) {
        ++bulge.last;
    }
    const bool outward = draft.random.chance(0.75);  // The face that the ear closes is on its left.
    bulge.push = step(outward ? clockwise(way) : opposite(clockwise(way)));
    int cost = (outward ? 0 : 6) - (bulge.last - bulge.first);
    for (int i = bulge.first; i <= bulge.last; ++i) {
        if (!draft.lattice.is_free(path[i] + bulge.push)) return bulge;
        cost += draft.crowding(path[i] + bulge.push) + 3 - draft.free_neighbours(path[i] + bulge.push);
    }
    bulge.cost = cost;
    return bulge;
}

bool add_bulge(Draft& draft, Path& path) {
    if (path.size() < 4) return false;
    Bulge best;
    for (int tries = 0, found = 0; tries < 4 * count_of(path) && found < bulges_compared; ++tries) {
        const Bulge bulge = random_bulge(draft, path);
        ++draft.search_work;
        if (bulge.cost != INT_MAX) ++found;
        if (bulge.cost < best.cost) best = bulge;
    }
    if (best.cost == INT_MAX) return false;
    Path run(path.begin() + best.first, path.begin() + best.last + 1);
    for (int i = best.first + 1; i < best.last; ++i) draft.lattice.hold(path[i], false);
    for (Point& cell : run) {
        cell = cell + best.push;
        draft.lattice.hold(cell, true);
    }
    const auto gap = path.erase(path.begin() + best.first + 1, path.begin() + best.last);
    path.insert(gap, run.begin(), run.end());
    return true;
}

/// Makes a path pass at least `cells` cells between its ends.
void lengthen(Draft& draft, Path& path, int cells) {
    while (count_of(path) - 2 < cells) {
        hold_between_ends(draft.lattice, path, true);
        while (count_of(path) - 2 < cells && add_bulge(draft, path)) continue;
        hold_between_ends(draft.lattice, path, false);
        if (count_of(path) - 2 < cells) draft.lattice.stretch(path, draft.random.below(count_of(path) - 1));
    }
}

/// Chooses where on the path each of the ear's boxes lies, both ends included: mostly at bends,
/// which then cost no corridor.
std::vector<int> choose_seats(Draft& draft, const Path& path, int boxes) {
    std::vector<std::pair<int, int>> ranked;
    for (int i = 1; i + 1 < count_of(path); ++i) {
        const bool straight = path[i] - path[i - 1] == path[i + 1] - path[i];
        ranked.emplace_back(draft.random.below(8) + (straight ? 6 : 0), i);
    }
    std::ranges::sort(ranked);
    std::vector<int> seats{0, count_of(path) - 1};
    for (int i = 0; i < boxes; ++i) seats.push_back(ranked[i].second);
    std::ranges::sort(seats);
    return seats;
}

bool doors_fit(const Draft& draft, std::span<const Dart> ear, const Path& path,
               const std::vector<int>& seats) {
    for (std::size_t i = 1; i < ear.size(); ++i) {
        const int box = ear[i].from;
        const Side in = heading(path[seats[i]], path[seats[i] - 1]);
        const Side out = heading(path[seats[i]], path[seats[i] + 1]);
        if (!draft.has_door(box, in) || !draft.has_door(box, out)) return false;
        if (draft.network->boxes[box].through && in != opposite(out)) return false;
    }
    return true;
}

bool try_ear(Draft& draft, std::span<const Dart> ear) {
    Path path = route_ear(draft, ear);
    lengthen(draft, path, count_of(ear) - 1);
    for (int tries = 0; tries < seatings_tried; ++tries) {
        const std::vector<int> seats = choose_seats(draft, path, count_of(ear) - 1);
        if (!doors_fit(draft, ear, path, seats)) continue;
        for (std::size_t i = 0; i < ear.size(); ++i) {
            draft.draw(ear[i], Path(path.begin() + seats[i], path.begin() + seats[i + 1] + 1));
        }
        return true;
    }
    return false;
}

}  // namespace

void draw_ear(Draft& draft, std::span<const Dart> ear) {
    // A branch can meet any door, so the ear is shortened by one until the rest fits.
    for (; !try_ear(draft, ear); ear = ear.subspan(1)) draw_branch(draft, ear.front());
}

}  // namespace crescendo::space
