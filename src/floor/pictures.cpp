#include "floor/pictures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace crescendo {
namespace {

Colour node_colour(const Node& node) {
    return node.terminal->role == Role::task ? heat_colour(node.difficulty) : colours::grid;
}

/// A room's seal needs no words: the bar on its door says it.
std::string token_words(const Segment& segment, const std::vector<int>& tokens) {
    std::vector<std::string> names;
    for (const int index : tokens) {
        const Token& token = segment.tokens[index];
        if (token.kind != TokenKind::cleared) names.push_back(token.name);
    }
    return fmt::to_string(fmt::join(names, ", "));
}

}  // namespace

Diagram mission_diagram(const Segment& segment, int first_room) {
    Diagram diagram = {.goal = segment.exit};
    for (const Node& node : segment.nodes) {
        diagram.nodes.push_back({std::to_string(first_room + diagram.nodes.size()), node.terminal->symbol,
                                 token_words(segment, node.gives), node_colour(node)});
    }
    for (const Link& link : segment.links) {
        const bool opens_back = link.forward.barred;
        diagram.edges.push_back({opens_back ? link.to : link.from, opens_back ? link.from : link.to,
                                 link.kind == LinkKind::door,
                                 link.kind == LinkKind::one_way || link.forward.barred != link.back.barred,
                                 token_words(segment, (opens_back ? link.back : link.forward).needs)});
    }
    return diagram;
}

Chart plan_chart(const Design& design, const Plan& plan, int floor) {
    Chart chart;
    Series target = {"target", {}, colours::target};
    Series planned = {"", {}, colours::planned.faded(0.7), Stroke::joined_dots, 1.7};
    Series picked = {"planned", {}, colours::planned, Stroke::joined_dots, 2.4};
    const int first = design.round_of(floor).first;
    const int end = std::min(design.round_of(floor).end, static_cast<int>(plan.segments.size()));
    for (int i = first; i < end; ++i) {
        const PlannedSegment& segment = plan.segments[i];
        const Curve curve = design.shifted_curve(segment.curve_choice.curve, segment.curve_choice.shift);
        const double from = i == first ? 0 : plan.progress_at(i);
        // After a switch, another curve's ties can put the next floor further back.
        const double to = i + 1 == end ? 1 : std::max(plan.progress_at(i + 1), from);
        const auto points =
            sampled([&](double x) { return curve.at(x); }, from, to, 2 + static_cast<int>(150 * (to - from)));
        target.points.insert(target.points.end(), points.begin(), points.end());
        for (const PlannedRoom& room : segment.tasks) {
            planned.points.push_back({room.progress, room.planned});
            if (i == floor) picked.points.push_back(planned.points.back());
        }
        constexpr int most_labelled_floors = 8;
        const bool labelled = i == floor || end - first <= most_labelled_floors;
        chart.marks.push_back({from, labelled ? fmt::format("floor {}", i + 1) : "",
                               i == floor ? colours::ink : colours::dim.faded(0.7)});
    }
    chart.series = {target, planned, picked};
    return chart;
}

void label_rooms(Canvas& canvas, const WiredFloor& floor, const MapFile& map,
                 const std::function<Xy(Xy)>& pixel_of) {
    const double cell = pixel_of({1, 0}).x - pixel_of({0, 0}).x;
    for (const MapEnemy& enemy : map.enemies) {
        const Xy at = pixel_of({enemy.location.x + 0.5, enemy.location.y + 0.5});
        canvas.dot(at, 2 + cell / 5, colours::ink);
        canvas.dot(at, 1 + cell / 5, {200, 30, 40});
    }
    constexpr double least_labelled_cell = 3;
    for (std::size_t node = 0; node < floor.rooms.size() && cell >= least_labelled_cell; ++node) {
        const RoomFacts& room = floor.rooms[node];
        if (room.map != map.path) continue;
        // Above the middle, where the first enemy stands.
        const Xy at = pixel_of({room.x + room.w * 0.3, room.y + room.h * 0.3});
        const Colour fill = node_colour(floor.segment.nodes[node]);
        canvas.dot(at, 12, colours::ink.faded(0.8));
        canvas.dot(at, 11, fill);
        canvas.text({static_cast<int>(std::lround(at.x)), static_cast<int>(at.y) - 7},
                    std::to_string(room.room), {13, ink_on(fill), Align::centre});
    }
}

}  // namespace crescendo
