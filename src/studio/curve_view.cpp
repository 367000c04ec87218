#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "design/ties.hpp"
#include "floor/pictures.hpp"
#include "studio/curve_edit.hpp"
#include "studio/views.hpp"
#include "studio/widgets.hpp"

namespace crescendo::studio {
namespace {

constexpr double handle_radius = 6;
constexpr double snap_pixels = 7;
constexpr int strip_height = 20;

Chart studio_chart(const Session& session, const Felt& felt, const std::string& felt_name) {
    const Scene& scene = *session.scene();
    Chart chart = plan_chart(*scene.design, scene.plan, scene.sight.floor);
    chart.x.label.clear();
    // The curve in hand is drawn from the text, so it keeps up with the mouse however long a search takes.
    const Curve& curve = session.document.design()->curve(session.sight.curve).difficulty;
    const std::vector<Xy> drawn = sampled([&](double x) { return curve.at(x); }, 0, 1, 150);
    if (scene.unswitched || scene.sight.played) {
        chart.series.insert(chart.series.begin(),
                            {"", drawn, colours::target.faded(0.6), Stroke::dashes, 1.5});
    } else {
        chart.series.front().points = drawn;
    }
    if (scene.unswitched) {
        Series before = {"no switch", {}, colours::pink, Stroke::dots, 1.4};
        for (const PlannedSegment& segment :
             std::span(scene.unswitched->segments).subspan(scene.sight.checkpoint)) {
            for (const PlannedRoom& room : segment.tasks)
                before.points.push_back({room.progress, room.planned});
        }
        chart.series.push_back(before);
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

/// The floors' first and last rooms, and the bosses. A boss comes before the end of its floor.
std::vector<Tie> snap_places(const Scene& scene) {
    std::vector<Tie> places = ties_on_offer(*scene.design, scene.plan);
    std::erase_if(places, [&](const Tie& tie) {
        return tie.kind == Tie::Kind::room &&
               std::ranges::none_of(scene.design->grammar.families, [&](const Family& one) {
                   return one.terminal->boss && one.terminal->symbol == tie.symbol;
               });
    });
    std::ranges::stable_partition(places, [](const Tie& tie) { return tie.kind == Tie::Kind::room; });
    return places;
}

/// A bar for each floor from its first room to its last, and a dot for each checkpoint between two.
void draw_floors(Session& session, Canvas& canvas, const Plot& plot, int top) {
    const Scene& scene = *session.scene();
    const Round round = scene.design->round_of(scene.sight.floor);
    double last_end = 0;
    for (int i = round.first; i < std::min<int>(round.end, scene.plan.segments.size()); ++i) {
        const std::vector<PlannedRoom>& tasks = scene.plan.segments[i].tasks;
        if (tasks.empty()) continue;
        const double from = plot.pixel({tasks.front().progress, 0}).x;
        const double to = plot.pixel({tasks.back().progress, 0}).x;
        const Rect bar = {static_cast<int>(from) - 2, top, static_cast<int>(to - from) + 4, strip_height - 2};
        canvas.box(bar, i == scene.sight.floor ? colours::blue : colours::grid);
        const TextStyle style = {12, colours::ink, Align::centre};
        const std::string& title = scene.design->segments[i].title;
        canvas.text({bar.centre().x, top + 2},
                    canvas.text_size(title, style).x < bar.w ? title : std::to_string(i + 1), style);
        if (i > round.first) canvas.dot({(last_end + from) / 2, top + bar.h / 2.0}, 3.5, colours::yellow);
        session.landmarks[fmt::format("end of floor {}", i + 1)] = {to, top + bar.h / 2.0};
        last_end = to;
    }
}

}  // namespace

void CurveView::show(Session& session, Window& window, const Rect& area, const Felt& felt,
                     const std::string& felt_name) {
    Canvas& canvas = window.canvas(area);
    Rect inner = area.grown(-10);
    inner.h -= strip_height;
    plot_ = draw_chart(canvas, inner, studio_chart(session, felt, felt_name));
    const int strip_top = inner.y + inner.h + 4;
    draw_floors(session, canvas, plot_, strip_top);
    const Scene& scene = *session.scene();
    if (session.picked && scene.floor.rooms[*session.picked].task) {
        const RoomFacts& room = scene.floor.rooms[*session.picked];
        canvas.dot(plot_.pixel({room.progress, room.planned}), 6.5, colours::ink);
        canvas.dot(plot_.pixel({room.progress, room.planned}), 4.5, colours::planned);
    }
    if (session.document.fault()) return;

    const CurveHandles handles = curve_handles(session.document, session.sight.curve);
    const std::vector<Xy>& points = handles.points;
    mouse_area(area);
    if (!ImGui::IsItemActive() || dragged_ >= std::ssize(points)) dragged_.reset();
    const std::optional<int> hovered = dragged_                 ? dragged_
                                       : ImGui::IsItemHovered() ? handle_at(plot_, points, mouse_position())
                                                                : std::nullopt;
    for (int i = 0; i < std::ssize(points); ++i) {
        const Xy at = session.landmarks[fmt::format("point {}", i)] = plot_.pixel(points[i]);
        const bool tied = !handles.tie(i).empty();
        if (tied)
            canvas.dashed_line(std::array{at, Xy{at.x, static_cast<double>(strip_top)}}, colours::yellow);
        canvas.dot(at, handle_radius + (hovered == i ? 2 : 1), tied ? colours::yellow : colours::target);
        canvas.dot(at, handle_radius - 1.5, hovered == i ? colours::ink : colours::paper);
    }
    if (hovered) {
        const std::string tie = handles.tie(*hovered);
        ImGui::SetTooltip("progress %.2f, difficulty %.2f%s%s", points[*hovered].x, points[*hovered].y,
                          tie.empty() ? "" : "\ntied to ", tie.c_str());
    }
    answer_mouse(session, handles, hovered);
}

void CurveView::begin_drag(const Scene& scene, const CurveHandles& handles, int point) {
    const std::vector<Xy>& points = handles.points;
    dragged_ = point;
    grip_ = plot_.pixel(points[point]) - mouse_position();
    snapping_ = false;
    snaps_.reset();
    // A tied point takes its room along.
    if (!handles.tie(point).empty() || scene.sight.played || scene.unswitched) return;
    snaps_ = snap_places(scene);
    std::erase_if(*snaps_, [&](const Tie& place) {
        const double from = std::min(place.progress, points[point].x) - least_point_gap / 2;
        const double to = std::max(place.progress, points[point].x) + least_point_gap / 2;
        return std::ranges::any_of(points, [&](const Xy& other) {
            return &other != &points[point] && other.x > from && other.x < to;
        });
    });
}

void CurveView::drag(Session& session) {
    const Xy at = mouse_position() + grip_;
    Xy to = plot_.value(at);
    std::optional<std::string> tie;
    snapping_ = snapping_ || std::abs(ImGui::GetMouseDragDelta(ImGuiMouseButton_Left).x) > snap_pixels;
    if (snaps_) {
        tie = "";
        const auto distance = [&](const Tie& place) {
            return std::abs(plot_.pixel({place.progress, 0}).x - at.x);
        };
        const auto nearest = std::ranges::min_element(*snaps_, {}, distance);
        if (snapping_ && !ImGui::GetIO().KeyShift && nearest != snaps_->end() &&
            distance(*nearest) <= snap_pixels) {
            to.x = nearest->progress;
            tie = nearest->text();
        }
    }
    session.change(
        [&] { return with_point_moved(session.document, session.sight.curve, *dragged_, to, tie); });
}

void CurveView::answer_mouse(Session& session, const CurveHandles& handles, std::optional<int> hovered) {
    const Document& document = session.document;
    const std::string& curve = session.sight.curve;
    const Xy mouse = mouse_position();
    if (dragged_) {
        if (ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1)) drag(session);
    } else if (hovered && ImGui::IsItemActivated()) {
        begin_drag(*session.scene(), handles, *hovered);
    } else if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Right)) {
        session.change([&] { return with_point_removed(document, curve, *hovered); });
    } else if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        session.change([&] { return with_point_added(document, curve, plot_.value(mouse)); });
    }
}

}  // namespace crescendo::studio
