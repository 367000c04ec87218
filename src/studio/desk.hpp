#pragma once

#include "studio/panels.hpp"
#include "studio/subprocess_bar.hpp"
#include "studio/views.hpp"

namespace crescendo::studio {

/// The whole window: bars at the top and the bottom, tabs on the left, and the three views.
class Desk {
public:
    Desk(Session& session, Window& window)
        : session_(session),
          window_(window),
          picker_(session, window),
          form_(session, picker_),
          subprocess_bar_(session, picker_) {}

    /// Answers the input that the window has taken, and draws.
    void frame();
    /// Looks for changed files and at any running command. True if that calls for a frame.
    bool poll();

    /// A scene or a picture is on its way, so more frames are due.
    bool waiting() const { return session_.building() || picker_.loading(); }
    bool closed() const { return file_bar_.closed(); }
    const SubprocessBar& subprocess_bar() const { return subprocess_bar_; }

private:
    void show_tabs(const Rect& area);
    void show_tab();
    void show_warnings(const Rect& area, const std::vector<Fault>& warnings);
    void show_views(const Rect& area);
    void show_floor_buttons(const Rect& area);
    void show_status(const Rect& area);
    /// Over the foot of the views.
    void show_fault(const Rect& views);
    void go_to(const Place& place);

    Session& session_;
    Window& window_;
    Picker picker_;
    Form form_;
    FileBar file_bar_;
    SubprocessBar subprocess_bar_;
    CurvesPanel curves_panel_;
    RoomPanel room_panel_;
    GrammarPanel grammar_panel_;
    CurveView curve_view_;
    FloorView floor_view_;
    std::string tab_ = "Curves";
    std::optional<int> last_picked_;
    std::vector<int> matched_;  ///< By the rule under the mouse.
};

}  // namespace crescendo::studio
