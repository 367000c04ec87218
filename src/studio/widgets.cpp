#include "studio/widgets.hpp"

#include <SDL.h>
#include <fmt/format.h>

#include <algorithm>

namespace crescendo::studio {
namespace {

constexpr float label_width = 90;

}  // namespace

ImVec4 widget_colour(Colour colour) {
    return ImColor(colour.r, colour.g, colour.b, colour.a);
}

Xy mouse_position() {
    return {ImGui::GetMousePos().x, ImGui::GetMousePos().y};
}

void begin_pane(const char* name, const Rect& area, bool background) {
    ImGui::SetNextWindowPos(ImVec2(area.x, area.y));
    ImGui::SetNextWindowSize(ImVec2(area.w, area.h));
    // A pane that took the focus as it appeared would end a drag or a click that is under way.
    const ImGuiWindowFlags flags = ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoTitleBar |
                                   ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoScrollbar |
                                   ImGuiWindowFlags_NoScrollWithMouse;
    ImGui::Begin(name, nullptr, background ? flags : flags | ImGuiWindowFlags_NoBackground);
}

void mouse_area(const Rect& area) {
    ImGui::SetCursorScreenPos(ImVec2(area.x, area.y));
    ImGui::InvisibleButton("view", ImVec2(std::max(area.w, 1), std::max(area.h, 1)));
}

std::string fault_in_brief(Fault fault) {
    fault.place.file = fs::path(fault.place.file).filename().generic_string();
    return fault.text();
}

void paragraph(const std::string& words, Colour colour) {
    ImGui::PushStyleColor(ImGuiCol_Text, widget_colour(colour));
    ImGui::TextWrapped("%s", words.c_str());
    ImGui::PopStyleColor();
}

void tip(const std::string& words) {
    if (words.empty() || ImGui::IsAnyItemActive() ||
        !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled))
        return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(420);
    ImGui::TextUnformatted(words.c_str());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

void landmark(Session& session, const std::string& name) {
    const ImVec2 from = ImGui::GetItemRectMin();
    const ImVec2 to = ImGui::GetItemRectMax();
    session.landmarks.try_emplace(name, Xy{(from.x + to.x) / 2, (from.y + to.y) / 2});
}

bool button(Session& session, const std::string& label, const std::string& help, bool enabled) {
    ImGui::BeginDisabled(!enabled);
    const bool pressed = ImGui::Button(label.c_str());
    ImGui::EndDisabled();
    if (enabled) landmark(session, label);
    tip(help);
    return pressed;
}

std::string labelled(const std::string& label) {
    const float left = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("%s", label.c_str());
    ImGui::SameLine(left + std::max(label_width, ImGui::GetItemRectSize().x + 6));
    ImGui::SetNextItemWidth(-1);
    return "##" + label;
}

std::optional<int> choose(Session& session, const std::string& id, const std::string& shown,
                          const std::vector<std::string>& choices) {
    std::optional<int> chosen;
    if (!ImGui::BeginCombo(id.c_str(), shown.c_str(), ImGuiComboFlags_HeightLarge)) {
        landmark(session, id.substr(2));
        return chosen;
    }
    for (int i = 0; i < std::ssize(choices); ++i) {
        if (ImGui::Selectable(choices[i].c_str(), choices[i] == shown)) chosen = i;
        landmark(session, "choice " + choices[i]);
    }
    ImGui::EndCombo();
    return chosen;
}

bool key_pressed(SDL_Keycode key) {
#if IMGUI_VERSION_NUM >= 19000
    return ImGui::IsKeyPressed(key == SDLK_ESCAPE ? ImGuiKey_Escape
                                                  : static_cast<ImGuiKey>(ImGuiKey_A + (key - SDLK_a)));
#else
    return ImGui::IsKeyPressed(SDL_GetScancodeFromKey(key));
#endif
}

bool control_and(SDL_Keycode letter) {
    return ImGui::GetIO().KeyCtrl && (letter == SDLK_s || !ImGui::IsAnyItemActive()) && key_pressed(letter);
}

void open_file(Session& session, const fs::path& file) {
    if (SDL_OpenURL(fs::absolute(file).generic_string().c_str()) != 0)
        session.notice =
            fmt::format("The desktop has no program for {}, so open it yourself.", file.generic_string());
}

}  // namespace crescendo::studio
