#pragma once

#include "flare/paint/map_picture.hpp"
#include "picture/chart.hpp"
#include "studio/curve_edit.hpp"
#include "studio/felt.hpp"
#include "studio/session.hpp"
#include "studio/window.hpp"

// The three views. Each draws the session's scene within `area` and answers the mouse there.

namespace crescendo::studio {

class CurveView {
public:
    /// `felt` is laid over the target, under that name.
    void show(Session& session, Window& window, const Rect& area, const Felt& felt,
              const std::string& felt_name);

private:
    void answer_mouse(Session& session, const CurveHandles& handles, std::optional<int> hovered);
    void begin_drag(const Scene& scene, const CurveHandles& handles, int point);
    void drag(Session& session);

    Plot plot_;
    std::optional<int> dragged_;
    Xy grip_;  ///< From the mouse to the dragged point, in pixels.
    /// What the dragged point can snap to. They are found as the drag begins, since it moves the rooms.
    std::optional<std::vector<Tie>> snaps_;
    bool snapping_ = false;  ///< Once the drag has gone sideways, so that raising a point does not tie it.
};

/// `matched` are nodes to ring, besides the picked one.
void show_mission(Session& session, Window& window, const Rect& area, const std::vector<int>& matched);

class FloorView {
public:
    void show(Session& session, Window& window, const Rect& area);

private:
    /// A pixel of the window is `offset` plus `zoom` times one of the map at full size.
    struct Camera {
        Xy offset;
        double zoom = 1;

        bool operator==(const Camera&) const = default;
        Xy pixel(Xy cell) const { return offset + MapView{}.pixel(cell) * zoom; }
        Xy cell(Xy pixel) const { return MapView{}.cell((pixel - offset) * (1 / zoom)); }
    };

    void take_scene(const std::shared_ptr<const Scene>& scene);
    void fit(const Rect& area);
    void answer_mouse(Session& session);
    /// The running game's hero, with their route, hits and deaths.
    void draw_play(Session& session, Canvas& canvas) const;
    void paint(Window& window, const Rect& area);

    std::shared_ptr<const Scene> scene_;
    std::optional<MapArt> art_;
    std::string art_source_;
    Texture picture_;
    Rect extent_;
    Camera camera_;
    bool fitting_ = true;  ///< Until the designer pans or zooms.
    std::optional<std::pair<Camera, Rect>> painted_;
};

/// What a tooltip or a panel says of a room.
std::string room_summary(const Scene& scene, int node);

}  // namespace crescendo::studio
