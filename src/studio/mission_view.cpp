#include <fmt/format.h>

#include "floor/pictures.hpp"
#include "studio/floor_edit.hpp"
#include "studio/views.hpp"
#include "studio/widgets.hpp"

namespace crescendo::studio {
namespace {

/// Why a room is far from its target, if that is because its terminal's levels end.
std::string cap_reason(const Scene& scene, int node) {
    constexpr double noticed = 0.02;
    const RoomFacts& room = scene.floor.rooms[node];
    const std::vector<double>& levels = scene.floor.segment.nodes[node].terminal->levels;
    const bool high = room.target > levels.back() + noticed;
    const bool low = room.target < levels.front() - noticed;
    const std::vector<Family>& families = scene.design->grammar.families;
    const auto family = std::ranges::find_if(
        families, [&](const Family& one) { return one.terminal->symbol == room.symbol; });
    if ((!high && !low) || family == families.end()) return "";
    return fmt::format("\nThe grammar stops it: \"{}\" has no level {} {:.2f}, at line {}.", room.symbol,
                       high ? "above" : "below", high ? levels.back() : levels.front(), family->place.line);
}

}  // namespace

std::string room_summary(const Scene& scene, int node) {
    const RoomFacts& room = scene.floor.rooms[node];
    const std::string name = fmt::format("Room {}: {}", room.room, room.symbol);
    if (!room.task) return name + "\nA safe room.";
    return fmt::format("{}\nTarget {:.2f}, planned {:.2f}.{}\n{}{}{}.", name, room.target, room.planned,
                       cap_reason(scene, node), room.pack, room.pack.empty() ? "" : ": ",
                       room.foes == 0 ? "No foes" : foes_in_words(room.enemies));
}

void show_mission(Session& session, Window& window, const Rect& area, const std::vector<int>& matched) {
    const Scene& scene = *session.scene();
    Diagram diagram = mission_diagram(scene.floor.segment, scene.floor.rooms.front().room);
    for (int node = 0; node < std::ssize(diagram.nodes); ++node) {
        DiagramNode& shown = diagram.nodes[node];
        if (pin_of(scene, node)) shown.badge = shown.badge.empty() ? "pinned" : "pinned, " + shown.badge;
        if (session.picked == node) shown.ring = colours::ink;
        if (std::ranges::count(matched, node) > 0) shown.ring = colours::sky;
    }
    Canvas& canvas = window.canvas(area);
    const SegmentDesign& segment = scene.design->segments[scene.sight.floor];
    canvas.text(area.corner() + Point{10, 10},
                fmt::format("mission of floor {}{}; lighter rooms are harder", scene.sight.floor + 1,
                            segment.kept    ? ", kept"
                            : segment.trace ? ", fixed by hand"
                                            : ""),
                {13, colours::dim});
    const DiagramLayout layout =
        draw_diagram(canvas, {area.x + 6, area.y + 28, area.w - 12, area.h - 34}, diagram);
    for (std::size_t node = 0; node < layout.centres.size(); ++node) {
        session.landmarks[fmt::format("node {}", node)] = layout.centres[node];
    }

    mouse_area(area);
    const std::optional<int> hovered = layout.node_at(mouse_position());
    if (hovered) tip(room_summary(scene, *hovered));
    if (ImGui::IsItemActivated()) session.picked = hovered;
}

}  // namespace crescendo::studio
