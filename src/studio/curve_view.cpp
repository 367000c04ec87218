#include <fmt/format.h>

#include <cmath>

#include "floor/pictures.hpp"
#include "studio/curve_edit.hpp"
#include "studio/views.hpp"
#include "studio/widgets.hpp"

namespace crescendo::studio {
namespace {

constexpr double handle_radius = 6;

Chart studio_chart(const Session& session, const BotPlay& felt, const std::string& felt_name) {
    const Scene& scene = *session.scene();
    Chart chart = plan_chart(*scene.design, scene.plan, scene.sight.floor);
    chart.x.label.clear();
    // The curve in hand is drawn from the text, so it keeps up with the mouse however long a search takes.
    const Curve& curve = session.document.design()->curve(session.sight.curve).difficulty;
    const std::vector<Xy> drawn = sampled([&](double x) { return curve.at(x); }, 0, 1, 150);
    if (scene.unswitched) {
        chart.series.insert(chart.series.begin(),
                            {"", drawn, colours::target.faded(0.6), Stroke::dashes, 1.5});
        Series before = {"no switch", {}, colours::pink, Stroke::dots, 1.4};
        for (const PlannedSegment& segment :
             std::span(scene.unswitched->segments).subspan(scene.sight.checkpoint)) {
            for (const PlannedRoom& room : segment.tasks)
                before.points.push_back({room.progress, room.planned});
        }
        chart.series.push_back(before);
    } else {
        chart.series.front().points = drawn;
    }
    if (!felt.rooms.empty()) {
        chart.series.push_back({"", felt.rooms, colours::felt.faded(0.3), Stroke::dots, 1.2});
        chart.series.push_back({felt_name, felt.means, colours::felt});
    }
    return chart;
}

std::optional<int> handle_at(const Plot& plot, const std::vector<Xy>& points, Xy mouse) {
    std::optional<int> nearest;
    double least = handle_radius + 4;
    for (int i = 0; i < std::ssize(points); ++i) {
        const Xy off = plot.pixel(points[i]) - mouse;
        if (std::hypot(off.x, off.y) >= least) continue;
        least = std::hypot(off.x, off.y);
        nearest = i;
    }
    return nearest;
}

}  // namespace

void CurveView::show(Session& session, Window& window, const Rect& area, const BotPlay& felt,
                     const std::string& felt_name) {
    Canvas& canvas = window.canvas(area);
    plot_ = draw_chart(canvas, area.grown(-10), studio_chart(session, felt, felt_name));
    const Scene& scene = *session.scene();
    if (session.picked && scene.floor.rooms[*session.picked].task) {
        const RoomFacts& room = scene.floor.rooms[*session.picked];
        canvas.dot(plot_.pixel({room.progress, room.planned}), 6.5, colours::ink);
        canvas.dot(plot_.pixel({room.progress, room.planned}), 4.5, colours::planned);
    }
    if (session.document.fault()) return;

    const std::vector<Xy> points = curve_handles(session.document, session.sight.curve).points;
    mouse_area(area);
    if (!ImGui::IsItemActive() || dragged_ >= std::ssize(points)) dragged_.reset();
    const std::optional<int> hovered = dragged_                 ? dragged_
                                       : ImGui::IsItemHovered() ? handle_at(plot_, points, mouse_position())
                                                                : std::nullopt;
    for (int i = 0; i < std::ssize(points); ++i) {
        const Xy at = session.landmarks[fmt::format("point {}", i)] = plot_.pixel(points[i]);
        canvas.dot(at, handle_radius + (hovered == i ? 2 : 1), colours::target);
        canvas.dot(at, handle_radius - 1.5, hovered == i ? colours::ink : colours::paper);
    }
    if (hovered) ImGui::SetTooltip("progress %.2f, difficulty %.2f", points[*hovered].x, points[*hovered].y);
    answer_mouse(session, points, hovered);
}

void CurveView::answer_mouse(Session& session, const std::vector<Xy>& points, std::optional<int> hovered) {
    const Document& document = session.document;
    const std::string& curve = session.sight.curve;
    const Xy mouse = mouse_position();
    if (dragged_) {
        if (!ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1)) return;
        session.change(
            [&] { return with_point_moved(document, curve, *dragged_, plot_.value(mouse + grip_)); });
    } else if (hovered && ImGui::IsItemActivated()) {
        dragged_ = hovered;
        grip_ = plot_.pixel(points[*hovered]) - mouse;
    } else if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Right)) {
        session.change([&] { return with_point_removed(document, curve, *hovered); });
    } else if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        session.change([&] { return with_point_added(document, curve, plot_.value(mouse)); });
    }
}

}  // namespace crescendo::studio
