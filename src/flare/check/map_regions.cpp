#include "flare/check/map_regions.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace crescendo {

bool is_walkable(Tile collision) {
    // 5 and 6 only draw on the minimap.
    return collision == walkable || collision == 5 || collision == 6;
}

Rect overlap(const Rect& one, const Rect& other) {
    const int left = std::max(one.x, other.x);
    const int top = std::max(one.y, other.y);
    const long right = std::min(long{one.x} + one.w, long{other.x} + other.w);
    const long bottom = std::min(long{one.y} + one.h, long{other.y} + other.h);
    if (right <= left || bottom <= top) return {};
    return {left, top, static_cast<int>(right - left), static_cast<int>(bottom - top)};
}

Regions::Regions(const Grid<Tile>& collision, const std::vector<Rect>& stops)
    : labels_(collision.width(), collision.height(), none) {
    constexpr int unlabelled = -2;
    for_each_cell(collision.bounds(),
                  [&](Point p) { labels_[p] = is_walkable(collision[p]) ? unlabelled : none; });
    for (const Rect& stop : stops) labels_.fill(overlap(stop, labels_.bounds()), none);

    std::vector<Point> pending;
    const auto is_new = [&](Point p) { return labels_.at_or(p, none) == unlabelled; };
    for_each_cell(collision.bounds(), [&](Point seed) {
        if (labels_[seed] != unlabelled) return;
        const int region = count();
        int& size = sizes_.emplace_back();
        // Fills a row at a time, and queues one cell for each run that it touches above and below.
        for (pending.assign(1, seed); !pending.empty();) {
            Point p = pending.back();
            pending.pop_back();
            if (!is_new(p)) continue;
            while (is_new({p.x - 1, p.y})) --p.x;
            for (std::array<bool, 2> in_run{}; is_new(p); ++p.x, ++size) {
                labels_[p] = region;
                for (const int below : {0, 1}) {
                    const Point next = {p.x, p.y + 2 * below - 1};
                    const bool open = is_new(next);
                    if (open && !in_run[below]) pending.push_back(next);
                    in_run[below] = open;
                }
            }
        }
    });
}

int Regions::filling(const Rect& area) const {
    std::map<int, int> cells;
    int last = none;
    int* tally = nullptr;
    for_each_cell(overlap(area, labels_.bounds()), [&](Point p) {
        if (labels_[p] == none) return;
        if (labels_[p] != last) tally = &cells[last = labels_[p]];
        ++*tally;
    });
    const auto most =
        std::max_element(cells.begin(), cells.end(), [](auto& a, auto& b) { return a.second < b.second; });
    return most == cells.end() ? none : most->first;
}

std::vector<int> Regions::largest_first(std::vector<int> regions) const {
    std::erase(regions, none);
    std::sort(regions.begin(), regions.end(),
              [&](int a, int b) { return std::pair(sizes_[b], a) < std::pair(sizes_[a], b); });
    regions.erase(std::unique(regions.begin(), regions.end()), regions.end());
    return regions;
}

std::vector<int> Regions::within(const Rect& area) const {
    std::vector<int> regions;
    for_each_cell(overlap(area, labels_.bounds()), [&](Point p) {
        if (labels_[p] != none && (regions.empty() || regions.back() != labels_[p]))
            regions.push_back(labels_[p]);
    });
    return largest_first(std::move(regions));
}

std::vector<int> Regions::beside(const std::vector<Point>& cells) const {
    std::vector<int> regions;
    for (const Point cell : cells) {
        for (const Side side : all_sides) regions.push_back(at(cell + step(side)));
    }
    return largest_first(std::move(regions));
}

std::optional<Point> Regions::obstacle(const Grid<Tile>& collision, const std::vector<bool>& is_source,
                                       int target) const {
    // Furniture is a likelier culprit than rock. Costs are small, so a queue for each serves as a heap.
    constexpr int wall_cost = 3;
    struct Lead {
        Point cell;
        std::optional<Point> first_obstacle;
    };
    std::array<std::vector<Lead>, wall_cost + 1> queues;
    Grid<std::uint8_t> seen(labels_.width(), labels_.height());
    for_each_cell(labels_.bounds(), [&](Point p) {
        if (labels_[p] == none || !is_source[labels_[p]]) return;
        seen[p] = 1;
        queues[0].push_back({p});
    });
    while (std::any_of(queues.begin(), queues.end(), [](const auto& queue) { return !queue.empty(); })) {
        while (!queues[0].empty()) {
            const Lead lead = queues[0].back();
            queues[0].pop_back();
            if (labels_[lead.cell] == target) return lead.first_obstacle;
            for (const Side side : all_sides) {
                const Point next = lead.cell + step(side);
                if (seen.at_or(next, 1) != 0) continue;
                seen[next] = 1;
                const bool is_wall = collision[next] == wall || collision[next] == hidden_wall;
                const int cost = labels_[next] != none ? 0 : is_wall ? wall_cost : 1;
                queues[cost].push_back({next, lead.first_obstacle || cost == 0 ? lead.first_obstacle : next});
            }
        }
        std::rotate(queues.begin(), queues.begin() + 1, queues.end());
    }
    return std::nullopt;
}

}  // namespace crescendo
