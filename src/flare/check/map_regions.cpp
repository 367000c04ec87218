#include "flare/check/map_regions.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "space/geometry.hpp"

namespace crescendo {

bool is_walkable(Tile collision) {
    // 5 and 6 only draw on the minimap.
    return collision == walkable || collision == 5 || collision == 6;
}

Regions::Regions(const Grid<Tile>& collision, const std::vector<Rect>& stops)
    : labels_(collision.width(), collision.height(), none) {
    constexpr int unlabelled = -2;
    for_each_cell(collision.bounds(),
                  [&](Point p) { labels_[p] = is_walkable(collision[p]) ? unlabelled : none; });
    for (const Rect& stop : stops) labels_.fill(space::clipped(stop, labels_.bounds()), none);
    const auto label = [&](Point p) {
        if (labels_.at_or(p, none) != unlabelled) return false;
        labels_[p] = count();
        return true;
    };
    for_each_cell(collision.bounds(), [&](Point p) {
        if (labels_[p] == unlabelled) sizes_.push_back(space::count_of(space::flood({p}, label)));
    });
}

int Regions::filling(const Rect& area) const {
    std::map<int, int> cells;
    for_each_cell(space::clipped(area, labels_.bounds()), [&](Point p) {
        if (labels_[p] != none) ++cells[labels_[p]];
    });
    const auto most = std::ranges::max_element(cells, {}, [](const auto& entry) { return entry.second; });
    return most == cells.end() ? none : most->first;
}

std::vector<int> Regions::largest_first(std::vector<int> regions) const {
    std::erase(regions, none);
    std::ranges::sort(regions, {}, [&](int region) { return std::pair(-sizes_[region], region); });
    regions.erase(std::unique(regions.begin(), regions.end()), regions.end());
    return regions;
}

std::vector<int> Regions::within(const Rect& area) const {
    std::vector<int> regions;
    for_each_cell(space::clipped(area, labels_.bounds()), [&](Point p) {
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
