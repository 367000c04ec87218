#pragma once

#include <optional>
#include <string>
#include <vector>

#include "picture/canvas.hpp"

namespace crescendo {

struct DiagramNode {
    std::string label;    ///< Inside it: a few letters.
    std::string caption;  ///< Below it.
    std::string badge;    ///< Above it.
    Colour fill = colours::grid;
    std::optional<Colour> ring;
};

struct DiagramEdge {
    int from = 0;
    int to = 0;
    bool barred = false;  ///< Has a bar across it.
    bool arrow = false;
    std::string label;
};

/// A connected graph that is read from its first node, on the left, to `goal`.
struct Diagram {
    std::vector<DiagramNode> nodes;
    std::vector<DiagramEdge> edges;
    int goal = 0;
};

/// A column and a row for each node, from 0. The column is its distance from the first node, and a
/// shortest way to the goal keeps to one row.
std::vector<Point> diagram_slots(const Diagram& diagram);

struct DiagramLayout {
    std::vector<Xy> centres;
    double radius = 0;

    std::optional<int> node_at(Xy pixel) const;
};

/// Fits the diagram into `area`. Words are left out where there is no room for them.
DiagramLayout draw_diagram(Canvas& canvas, const Rect& area, const Diagram& diagram);

}  // namespace crescendo
