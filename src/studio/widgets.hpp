#pragma once

#include <imgui.h>

#include "studio/session.hpp"

namespace crescendo::studio {

ImVec4 widget_colour(Colour colour);
Xy mouse_position();

/// Begins an ImGui window that is fixed over `area`. Without a background, a view can be drawn beneath it.
void begin_pane(const char* name, const Rect& area, bool background);
/// Takes the mouse over all of `area`, as the last item.
void mouse_area(const Rect& area);

/// With only the name of its file.
std::string fault_in_brief(Fault fault);
/// Wrapped, and never taken for a format.
void paragraph(const std::string& words, Colour colour = colours::dim);
/// Explains the last item while the mouse is over it.
void tip(const std::string& words);
/// Records where the last item is.
void landmark(Session& session, const std::string& name);
/// Is also a landmark.
bool button(Session& session, const std::string& label, const std::string& help, bool enabled = true);
/// Sets a label on the left of the next item, which takes the rest of the line. Gives an id for the item.
std::string labelled(const std::string& label);
/// The index of the choice that was made in this frame. Its open choices are landmarks.
std::optional<int> choose(Session& session, const std::string& id, const std::string& shown,
                          const std::vector<std::string>& choices);

/// Widgets that each show and edit one value of the design's text. They read the text and not the design, so
/// a value that is at fault stays in view to be corrected.
class Form {
public:
    explicit Form(Session& session) : session_(session) {}

    /// An empty text removes the key.
    void text(const std::string& label, const TomlPath& path, const std::string& help);
    /// `unset`, the first choice, removes the key.
    void choice(const std::string& label, const TomlPath& path, const std::string& unset,
                std::vector<std::string> choices, const std::string& help);
    void flag(const std::string& label, const TomlPath& path, bool otherwise, const std::string& help);
    /// A pair of numbers, in order, between the limits. `step` is 1 for whole numbers.
    void range(const std::string& label, const TomlPath& path, Xy otherwise, Xy limits, double step,
               const std::string& help);
    /// A box to tick for each choice.
    void subset(const TomlPath& path, const std::vector<std::string>& choices);

private:
    std::optional<Toml> value(const TomlPath& path) const;

    Session& session_;
    std::map<ImGuiID, std::string> typing_;
};

}  // namespace crescendo::studio
