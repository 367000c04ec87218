#pragma once

#include <SDL_keycode.h>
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

/// Escape, or a letter.
bool key_pressed(SDL_Keycode key);
/// A field that is in use has these keys to itself, but for Ctrl+S.
bool control_and(SDL_Keycode letter);
/// In the program that the desktop has for its kind. A failure becomes the notice.
void open_file(Session& session, const fs::path& file);

}  // namespace crescendo::studio
