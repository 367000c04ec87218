#include <bitset>
#include <climits>

#include "space/layout/draft.hpp"

namespace crescendo::space {
namespace {

// The costs of a place for a new box.
constexpr int corridor_cell_cost = 16;
constexpr int missing_port_cost = 18;
constexpr int wrong_door_cost = 60;
constexpr int pocket_cost = 4;  ///< For each cell that its branch would lack.
constexpr int outward_cost = 2;
constexpr int cost_jitter = 5;
constexpr int most_places = 48;

/// Counts the free cells that can be reached from one, up to `enough`. Open country is enough.
int space_around(const Lattice& lattice, Point start, int enough) {
    constexpr int reach = 7;
    constexpr int across = 2 * reach + 1;
    constexpr std::size_t cells = std::size_t{across} * across;
    const Rect window = cell_at(start).grown(reach);
    const Rect inland = clipped(window.grown(-1), lattice.extent());
    std::bitset<cells> seen;
    std::array<Point, cells> queue;
    int count = 0;
    const auto visit = [&](Point cell) {
        const int index = (cell.y - window.y) * across + cell.x - window.x;
        if (!seen[index] && lattice.is_free(cell)) queue[count++] = cell;
        seen[index] = true;
    };
    visit(start);
    for (int next = 0; next < count; ++next) {
        if (count >= enough || !inland.contains(queue[next])) return enough;
        for (const Side side : all_sides) visit(queue[next] + step(side));
    }
    return count;
}

struct Site {
    Point cell;
    Side way;    ///< In which the path arrives.
    int parent;  ///< The place before it on the path; -1 next to the box.
    int cost;    ///< Of the path alone.
};

int site_cost(Draft& draft, Dart dart, const Site& site) {
    const int box = draft.target(dart);
    int exits = 0;
    for (const Side side : all_sides) {
        const bool usable = draft.network->boxes[box].through ? side == site.way || draft.pending[box] > 2
                                                              : draft.has_door(box, side);
        if (usable && side != opposite(site.way) && draft.lattice.is_free(site.cell + step(side))) ++exits;
    }
    int cost = site.cost + draft.random.below(cost_jitter);
    cost += missing_port_cost * std::max(0, std::min(draft.pending[box] - 1, 3) - exits);
    if (!draft.has_door(box, opposite(site.way))) cost += wrong_door_cost;
    if (draft.tree->weight[box] > 1) {
        const int wanted = std::min(2 * draft.tree->weight[box], 40);
        cost += pocket_cost * (wanted - space_around(draft.lattice, site.cell, wanted));
    }
    // The next edge of a cycle leaves clockwise from this one.
    if (draft.tree->face_of[dart.edge][0] >= 0 && site.parent < 0) {
        const Point turn = step(clockwise(site.way));
        if (!draft.lattice.is_free(site.cell + turn)) cost += missing_port_cost;
        if (!draft.lattice.is_free(site.cell + turn - step(site.way))) cost += 2 * missing_port_cost;
    }
    const Point middle = draft.lattice.extent().centre();
    const auto radius = [&](Point p) { return std::max(std::abs(p.x - middle.x), std::abs(p.y - middle.y)); };
    return cost + outward_cost * (1 + radius(site.cell) - radius(site.cell - step(site.way)));
}

/// The path to the best free cell near the box that the dart leaves; empty if it is hemmed in.
Path path_to_site(Draft& draft, Dart dart) {
    std::vector<Site> sites;
    sites.reserve(most_places);
    const auto consider = [&](Point cell, Side way, int parent, int cost) {
        if (count_of(sites) == most_places || !draft.lattice.is_free(cell)) return;
        if (std::ranges::find(sites, cell, &Site::cell) != sites.end()) return;
        sites.push_back({cell, way, parent, cost + draft.crowding(cell, parent < 0 ? dart.from : -1)});
    };
    for (const Port& port : draft.ports_for(dart, Lattice::coarse))
        consider(port.outside(), port.side, -1, 0);

    int best = -1;
    int least = INT_MAX;
    for (int i = 0; i < count_of(sites); ++i) {
        const Site site = sites[i];
        if (site.cost >= least) continue;
        if (const int cost = site_cost(draft, dart, site); cost < least) {
            least = cost;
            best = i;
        }
        if (site.cost + corridor_cell_cost >= least) continue;
        for (const Side way : all_sides) {
            consider(site.cell + step(way), way, i,
                     site.cost + corridor_cell_cost + (way == site.way ? 0 : 2));
        }
    }
    if (best < 0) return {};
    Path path{sites[best].cell};
    for (int i = best; i >= 0; i = sites[i].parent) path.push_back(sites[i].cell - step(sites[i].way));
    std::ranges::reverse(path);
    return path;
}

/// Opens a crack beside the box that the dart leaves.
Path path_into_crack(Draft& draft, Dart dart) {
    const Rect area = draft.lattice.box(dart.from);
    const int wanted = std::min(2 * draft.tree->weight[draft.target(dart)], 40);
    Port best;
    int least = INT_MAX;
    for (const Port& port : draft.ports_for(dart, Lattice::fine)) {
        const bool new_line = port.is_off_centre(Lattice::fine);
        // A box with very many edges grows into a long hall, which wastes no middle.
        const bool widens = is_horizontal(port.side) ? area.h < area.w : area.w < area.h;
        const Point beyond = Lattice::cell_of(port.cell) + step(port.side);
        int cost = draft.random.below(cost_jitter) + (new_line ? 12 : 0) + (new_line && widens ? 12 : 0);
        if (cost < least) cost += wanted - space_around(draft.lattice, beyond, wanted);
        if (cost >= least) continue;
        least = cost;
        best = port;
    }
    return draft.lattice.make_way({best.cell, best.outside()}, dart.from, -1);
}

/// Gives a box with more than four edges the cells that their ports need, where these are free.
void widen(Draft& draft, int box) {
    const Side first = draft.random.pick(all_sides);
    for (int turn = 0; turn < 4 && draft.doors[box] == 0; ++turn) {
        const Rect area = draft.lattice.box(box);
        if (draft.pending[box] < 2 * (area.w + area.h)) return;
        const Rect strip = beside(area, all_sides[(index_of(first) + turn) % 4]);
        if (all_cells(strip,
                      [&](Point p) { return draft.lattice.is_free(p) && draft.crowding(p, box) == 0; })) {
            draft.lattice.put_box(box, joined(area, strip));
        }
    }
}

}  // namespace

void draw_branch(Draft& draft, Dart dart) {
    Path path = path_to_site(draft, dart);
    if (path.empty()) path = path_into_crack(draft, dart);
    const int box = draft.target(dart);
    if (draft.has_door(box, heading(path.back(), path[path.size() - 2]))) {
        draft.draw(dart, path);
        widen(draft, box);
    } else {
        draft.lattice.put_box(box, cell_at(path.back()));
        draw_ear(draft, {&dart, 1});
    }
}

}  // namespace crescendo::space
