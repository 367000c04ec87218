#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "floor/pictures.hpp"
#include "studio/views.hpp"
#include "studio/widgets.hpp"

namespace crescendo::studio {
namespace {

constexpr double least_zoom = 0.75 / max_map_shrink;
constexpr double most_zoom = 2;
constexpr double zoom_step = 1.25;

std::optional<int> room_at(const WiredFloor& floor, Xy cell) {
    const auto found = std::ranges::find_if(floor.rooms, [&](const RoomFacts& room) {
        return cell.x >= room.x && cell.y >= room.y && cell.x < room.x + room.w && cell.y < room.y + room.h;
    });
    return found == floor.rooms.end() ? std::nullopt
                                      : std::optional(static_cast<int>(found - floor.rooms.begin()));
}

/// Whether the game's hero is on a floor with these rooms.
bool is_played(const Scene& scene, const PlayRecord& game) {
    const auto area = [](const RoomFacts& room) { return Rect{room.x, room.y, room.w, room.h}; };
    const event::Floor* played = game.floor(scene.sight.floor);
    return played != nullptr && std::ranges::equal(played->rooms, scene.floor.rooms, {}, area, area);
}

}  // namespace

void FloorView::draw_play(Session& session, Canvas& canvas) const {
    constexpr int longest_step = 6;  // A longer one is a teleport, or a death.
    std::optional<Point> last;
    const auto pixel = [&](Point cell) { return camera_.pixel({cell.x + 0.5, cell.y + 0.5}); };
    for (const Footprint& print : session.game->footprints()) {
        if (print.segment != scene_->sight.floor) continue;
        const Point cell = {print.x, print.y};
        if (print.kind == Footprint::Kind::hit) canvas.dot(pixel(cell), 3, colours::orange.faded(0.6));
        if (print.kind == Footprint::Kind::death) canvas.dot(pixel(cell), 7, colours::pink);
        if (print.kind != Footprint::Kind::step) continue;
        if (last && cells_apart(*last, cell) <= longest_step)
            canvas.line(pixel(*last), pixel(cell), colours::sky, 2);
        last = cell;
    }
    if (!last || session.game->floors().back().segment != scene_->sight.floor) return;
    const Xy hero = session.landmarks["hero"] = pixel(*last);
    canvas.dot(hero, 8, colours::ink);
    canvas.dot(hero, 6, colours::sky);
}

void FloorView::show(Session& session, Window& window, const Rect& area) {
    if (scene_ != session.scene()) take_scene(session.scene());
    ImGui::SetCursorScreenPos(ImVec2(area.x + area.w - 50, area.y + 8));
    if (button(session, "Fit", "Show the whole floor. Drag to pan, and turn the wheel to zoom."))
        fitting_ = true;
    mouse_area(area);
    answer_mouse(session);
    if (fitting_) fit(area);
    if (painted_ != std::pair(camera_, area)) session.attempt([&] { paint(window, area); });
    window.show_picture(picture_, area);

    Canvas& canvas = window.canvas(area);
    const WiredFloor& floor = scene_->floor;
    if (session.picked) {
        const RoomFacts& room = floor.rooms[*session.picked];
        std::vector<Xy> outline = MapView{}.outline({room.x, room.y, room.w, room.h});
        for (Xy& corner : outline) corner = camera_.offset + corner * camera_.zoom;
        canvas.line(outline, colours::ink.faded(0.8), 2);
    }
    label_rooms(canvas, floor, floor.stitched.maps.front(), [&](Xy cell) { return camera_.pixel(cell); });
    if (session.game && is_played(*scene_, *session.game)) draw_play(session, canvas);
    for (std::size_t node = 0; const RoomFacts& room : floor.rooms) {
        session.landmarks[fmt::format("room {}", node++)] =
            camera_.pixel({room.x + room.w / 2.0, room.y + room.h / 2.0});
    }
}

void FloorView::take_scene(const std::shared_ptr<const Scene>& scene) {
    if (!scene_ || scene_->sight.floor != scene->sight.floor) fitting_ = true;
    std::string source = write_tileset(scene->tileset);
    if (!scene_ || scene_->game_data != scene->game_data || source != art_source_) {
        art_.emplace(scene->game_data->mods, scene->tileset);
        art_source_ = std::move(source);
    }
    scene_ = scene;
    extent_ = art_->extent(scene->floor.stitched.maps.front());
    painted_.reset();
}

void FloorView::fit(const Rect& area) {
    const double zoom = std::min((area.w - 16.0) / extent_.w, (area.h - 16.0) / extent_.h);
    camera_.zoom = std::clamp(zoom, least_zoom, 1.0);
    const Point middle = area.centre();
    const Point own = extent_.centre();
    camera_.offset = {middle.x - own.x * camera_.zoom, middle.y - own.y * camera_.zoom};
}

void FloorView::answer_mouse(Session& session) {
    const ImGuiIO& io = ImGui::GetIO();
    const Xy mouse = mouse_position();
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        camera_.offset = camera_.offset + Xy{io.MouseDelta.x, io.MouseDelta.y};
        fitting_ = false;
    }
    if (!ImGui::IsItemHovered()) return;
    if (io.MouseWheel != 0) {
        const double zoom =
            std::clamp(camera_.zoom * std::pow(zoom_step, io.MouseWheel), least_zoom, most_zoom);
        camera_ = {mouse - (mouse - camera_.offset) * (zoom / camera_.zoom), zoom};
        fitting_ = false;
    }
    const bool stayed = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left).x == 0 &&
                        ImGui::GetMouseDragDelta(ImGuiMouseButton_Left).y == 0;
    if (ImGui::IsItemDeactivated() && stayed) session.picked = room_at(scene_->floor, camera_.cell(mouse));
}

/// Draws with the shrunk sprites that are nearest to the zoom, and leaves the rest of the scaling to SDL.
void FloorView::paint(Window& window, const Rect& area) {
    painted_ = {camera_, area};
    int shrink = 1;
    while (shrink < max_map_shrink && camera_.zoom * shrink < 0.65) shrink *= 2;
    const double scale = 1 / (camera_.zoom * shrink);
    const auto scaled = [&](double length) { return static_cast<int>(std::lround(length * scale)); };
    Image image({std::max(scaled(area.w), 1), std::max(scaled(area.h), 1)}, {0, 0, 0});
    art_->draw(image, scene_->floor.stitched.maps.front(),
               {{scaled(camera_.offset.x - area.x), scaled(camera_.offset.y - area.y)}, shrink});
    picture_ = window.texture_of(image);
}

}  // namespace crescendo::studio
