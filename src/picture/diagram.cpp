#include "picture/diagram.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace crescendo {
namespace {

constexpr Xy widest_slot = {110, 84};
constexpr double largest_node_radius = 17;
constexpr double least_lettered_radius = 8;
constexpr int diagram_text_size = 12;

/// A breadth-first tree from the first node.
struct DiagramTree {
    std::vector<int> order;
    std::vector<int> parents;
    std::vector<int> depths;
};

DiagramTree diagram_tree(const Diagram& diagram) {
    const std::size_t count = diagram.nodes.size();
    std::vector<std::vector<int>> neighbours(count);
    for (const DiagramEdge& edge : diagram.edges) {
        neighbours[edge.from].push_back(edge.to);
        neighbours[edge.to].push_back(edge.from);
    }
    DiagramTree tree = {{0}, std::vector<int>(count, -1), std::vector<int>(count)};
    for (std::size_t next = 0; next < tree.order.size(); ++next) {
        const int node = tree.order[next];
        for (const int other : neighbours[node]) {
            if (other == 0 || tree.parents[other] >= 0) continue;
            tree.parents[other] = node;
            tree.depths[other] = tree.depths[node] + 1;
            tree.order.push_back(other);
        }
    }
    return tree;
}

Point nearest_pixel(Xy p) {
    return {static_cast<int>(std::lround(p.x)), static_cast<int>(std::lround(p.y))};
}

/// Cuts `words` short, with an ellipsis, to fit `width`.
std::string fitted(Canvas& canvas, std::string words, double width) {
    constexpr std::size_t longest = 40;
    std::string shown = words;
    while (!words.empty() &&
           (words.size() > longest || canvas.text_size(shown, {diagram_text_size}).x > width)) {
        while (words.size() > 1 && (words.back() & 0xc0) == 0x80) words.pop_back();
        words.pop_back();
        shown = words + "…";
    }
    return shown;
}

void draw_diagram_edge(Canvas& canvas, const DiagramEdge& edge, const DiagramLayout& layout, Xy slot) {
    const Xy from = layout.centres[edge.from];
    const Xy to = layout.centres[edge.to];
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const Xy along = (to - from) * (1 / length);
    const Xy across = {-along.y, along.x};
    // An edge within a column bows out, round the captions and nodes between its ends.
    const Xy bow = {from.x == to.x ? slot.x * 0.36 : 0, 0};
    constexpr int pieces = 16;
    std::vector<Xy> path;
    for (int i = 0; i <= pieces; ++i) {
        const double t = static_cast<double>(i) / pieces;
        path.push_back(from + (to - from) * t + bow * (4 * t * (1 - t)));
    }
    const double size = layout.radius * 0.45;
    const Xy middle = path[pieces / 2];
    canvas.line(path, colours::dim.faded(0.7), std::clamp(size / 3, 1.0, 2.0));
    if (edge.barred) canvas.line(middle - across * size, middle + across * size, colours::yellow, size / 2);
    if (edge.arrow) {
        const Xy tip = middle + along * (size * (edge.barred ? 2.0 : 0.5));
        canvas.line(std::array{tip - (along + across * 0.8) * size, tip, tip - (along - across * 0.8) * size},
                    colours::sky, size / 4);
    }
    if (layout.radius < least_lettered_radius) return;
    canvas.text(nearest_pixel(middle - Xy{0, size + diagram_text_size + 4}),
                fitted(canvas, edge.label, slot.x), {diagram_text_size, colours::yellow, Align::centre});
}

void draw_diagram_node(Canvas& canvas, const DiagramNode& node, Xy centre, double radius, Xy slot) {
    if (node.ring) {
        canvas.dot(centre, radius + 4, *node.ring);
        canvas.dot(centre, radius + 1.5, colours::paper);
    }
    canvas.dot(centre, radius, node.fill);
    if (radius < least_lettered_radius) return;
    const auto write = [&](double top, const std::string& words, int size, Colour colour) {
        const Point at = nearest_pixel(centre + Xy{0, top});
        const Point box = canvas.text_size(words, {size});
        // Edges fade behind the words outside the node.
        if (std::abs(top) > radius)
            canvas.box({at.x - box.x / 2, at.y, box.x, box.y}, colours::paper.faded(0.8));
        canvas.text(at, words, {size, colour, Align::centre});
    };
    const int size = std::min(static_cast<int>(radius * 1.1), 14);
    write(-size * 0.58, node.label, size, ink_on(node.fill));
    if (slot.y < 2 * (radius + diagram_text_size)) return;
    write(radius + 3, fitted(canvas, node.caption, slot.x - 4), diagram_text_size, colours::dim);
    write(-radius - diagram_text_size - 5, fitted(canvas, node.badge, slot.x - 4), diagram_text_size,
          colours::green);
}

}  // namespace

std::vector<Point> diagram_slots(const Diagram& diagram) {
    const DiagramTree tree = diagram_tree(diagram);
    std::vector<int> order;
    for (int node = diagram.goal; node > 0; node = tree.parents[node]) order.push_back(node);
    std::ranges::reverse(order);
    order.insert(order.end(), tree.order.begin(), tree.order.end());

    std::vector<std::optional<Point>> placed(diagram.nodes.size());
    std::set<Point> taken = {*(placed[0] = Point{})};
    int top = 0;
    for (const int node : order) {
        const int wanted = node == 0 ? 0 : placed[tree.parents[node]]->y;
        for (int tries = 0; !placed[node]; ++tries) {
            const Point slot = {tree.depths[node], wanted + (tries + 1) / 2 * (tries % 2 == 1 ? 1 : -1)};
            if (taken.insert(slot).second) placed[node] = slot;
        }
        top = std::min(top, placed[node]->y);
    }
    std::vector<Point> slots(placed.size());
    std::ranges::transform(placed, slots.begin(),
                           [&](const auto& slot) { return slot.value_or(Point{}) - Point{0, top}; });
    return slots;
}

std::optional<int> DiagramLayout::node_at(Xy pixel) const {
    const auto found = std::ranges::find_if(
        centres, [&](Xy centre) { return std::hypot(centre.x - pixel.x, centre.y - pixel.y) <= radius + 2; });
    return found == centres.end() ? std::nullopt : std::optional(static_cast<int>(found - centres.begin()));
}

DiagramLayout draw_diagram(Canvas& canvas, const Rect& area, const Diagram& diagram) {
    const std::vector<Point> slots = diagram_slots(diagram);
    const double columns = std::ranges::max(slots, {}, &Point::x).x + 1;
    const double rows = std::ranges::max(slots, {}, &Point::y).y + 1;
    const Xy slot = {std::min(area.w / columns, widest_slot.x), std::min(area.h / rows, widest_slot.y)};
    const Xy corner = {area.x + (area.w - slot.x * columns) / 2, area.y + (area.h - slot.y * rows) / 2};

    DiagramLayout layout;
    layout.radius = std::clamp(std::min(slot.x, slot.y) * 0.27, 1.0, largest_node_radius);
    for (const Point at : slots)
        layout.centres.push_back(corner + Xy{(at.x + 0.5) * slot.x, (at.y + 0.5) * slot.y});
    for (const DiagramEdge& edge : diagram.edges) draw_diagram_edge(canvas, edge, layout, slot);
    for (std::size_t i = 0; i < slots.size(); ++i) {
        draw_diagram_node(canvas, diagram.nodes[i], layout.centres[i], layout.radius, slot);
    }
    return layout;
}

}  // namespace crescendo
