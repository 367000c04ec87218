#include "space/layout/router.hpp"

#include <queue>
#include <unordered_set>

namespace crescendo::space {
namespace {

constexpr int step_cost = 8;
constexpr int bend_cost = 3;
constexpr int new_line_cost = 40;
constexpr int work_of_a_visit = 16;

/// A* over cells. A cell keeps the heading that it was first reached with, so no path crosses itself.
class Router {
public:
    Router(const Lattice& lattice, const RouteRequest& request)
        : lattice_(lattice), request_(request), target_(cell_at(request.goals.front().cell)) {
        for (const Port& goal : request.goals) target_ = joined(target_, cell_at(goal.cell));
        const Rect area = lattice.extent().grown(1);
        const int scale = request.scale;
        bounds_ = {area.x * scale, area.y * scale, area.w * scale, area.h * scale};
    }

    Path run() {
        int rank = 0;
        for (const Port& start : request_.starts) {
            visits_.push_back({start.cell, start.side, -1, std::min(rank++, 2) + line_cost(start), 0});
            advance(count_of(visits_) - 1, start.side);
        }
        while (!open_.empty()) {
            const int index = -open_.top().second;
            open_.pop();
            const Visit visit = visits_[index];
            if (visit.arrived) return path_to(index);
            if (!closed_.insert(key_of(visit.cell)).second) continue;
            for (const Side way : all_sides) {
                if (way != opposite(visit.way)) advance(index, way);
            }
        }
        return {};
    }

    long work() const { return work_of_a_visit * static_cast<long>(visits_.size()); }

private:
    struct Visit {
        Point cell;
        Side way;
        int parent;
        int cost;
        int steps;
        bool arrived = false;
    };

    long key_of(Point p) const { return static_cast<long>(p.y - bounds_.y) * bounds_.w + p.x - bounds_.x; }

    /// Running off the centre lines means inserting a row or column.
    int line_cost(Port run) const {
        return (is_horizontal(run.side) ? run.cell.y : run.cell.x) % request_.scale == 0 ? 0 : new_line_cost;
    }

    void advance(int parent, Side way) {
        const Visit from = visits_[parent];
        const Point cell = from.cell + step(way);
        const bool arrived = !lattice_.is_free(cell, request_.scale);
        if (arrived &&
            (!target_.contains(cell) ||
             std::ranges::find(request_.goals, Port{cell, opposite(way)}) == request_.goals.end())) {
            return;
        }
        const int left = steps_between(cell, nearest_in(target_, cell));
        if (request_.longest > 0 && from.steps + 1 + left > request_.longest) return;
        if (!bounds_.contains(cell) || closed_.contains(key_of(cell))) return;
        const int turn = way == from.way ? 0 : bend_cost * request_.scale + line_cost({cell, way});
        const int cost = from.cost + step_cost + turn;
        open_.emplace(cost + step_cost * left, -count_of(visits_));
        visits_.push_back({cell, way, parent, cost, from.steps + 1, arrived});
    }

    Path path_to(int index) const {
        Path path;
        for (; index >= 0; index = visits_[index].parent) path.push_back(visits_[index].cell);
        std::ranges::reverse(path);
        return path;
    }

    using Entry = std::pair<int, int>;  ///< The estimate, then minus the visit: the latest first.

    const Lattice& lattice_;
    const RouteRequest& request_;
    Rect target_;
    Rect bounds_;
    std::vector<Visit> visits_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open_;
    std::unordered_set<long> closed_;
};

}  // namespace

Path find_route(const Lattice& lattice, const RouteRequest& request, long& work) {
    if (request.starts.empty() || request.goals.empty()) return {};
    Router router(lattice, request);
    Path path = router.run();
    work += router.work();
    return path;
}

}  // namespace crescendo::space
