#include "studio/desk.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo::studio {
namespace {

constexpr int bar_height = 40;
constexpr int status_height = 32;
constexpr int tabs_width = 330;

/// How long a frame waits for its scene, so that a quick one is drawn with the edit that caused it.
constexpr std::chrono::milliseconds scene_patience(60);

/// The line that a fault names, as the designer wrote it.
std::string line_at_fault(const Document& document, const Place& place) {
    try {
        const std::string text =
            place.file == document.file().path ? document.file().text : read_text(place.file);
        const std::vector<std::string_view> lines = split(text, '\n');
        if (place.line < 1 || place.line > std::ssize(lines)) return "";
        constexpr std::size_t longest = 300;
        return fmt::format("{} | {}", place.line, lines[place.line - 1].substr(0, longest));
    } catch (const InputError&) {
        return "";
    }
}

}  // namespace

void Desk::frame() {
    Session& session = *session_;
    session.update(scene_patience);
    session.landmarks.clear();
    if (window_->close_asked()) file_bar_.ask_to_close(session);
    window_->set_title(fmt::format("{}{} - Crescendo studio",
                                   fs::path(session.document.file().path).filename().string(),
                                   session.document.unsaved() ? " (unsaved)" : ""));
    window_->begin_frame();
    const Point size = {static_cast<int>(ImGui::GetIO().DisplaySize.x),
                        static_cast<int>(ImGui::GetIO().DisplaySize.y)};
    const int bottom = size.y - status_height;

    // In this order, since the tabs can change the design under the views, and Undo can under both.
    show_views({tabs_width, bar_height, size.x - tabs_width, bottom - bar_height});
    show_tabs({0, bar_height, tabs_width, bottom - bar_height});
    begin_pane("bar", {0, 0, size.x, bar_height}, true);
    file_bar_.show(session);
    ImGui::SameLine(0, 24);
    subprocess_bar_.show(session);
    ImGui::End();
    show_status({0, bottom, size.x, status_height});

    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) session.document.end_step();
    window_->end_frame();
}

bool Desk::poll() {
    const bool busy = subprocess_bar_.busy();
    subprocess_bar_.poll(*session_);
    const bool unsaved = session_->document.unsaved();
    const std::string before = session_->document.file().text;
    if (!session_->document.reload()) return busy;
    const bool replaced = unsaved && before != session_->document.file().text;
    session_->notice =
        replaced ? "Reloaded from disk. Undo brings back your unsaved changes." : "Reloaded from disk.";
    return true;
}

void Desk::show_tabs(const Rect& area) {
    Session& session = *session_;
    matched_.clear();
    const bool newly_picked = std::exchange(last_picked_, session.picked) != session.picked && session.picked;
    const auto tab = [&](const char* name, bool raise, const std::function<void()>& show) {
        const bool open = ImGui::BeginTabItem(name, nullptr, raise ? ImGuiTabItemFlags_SetSelected : 0);
        landmark(session, name);
        if (!open) return;
        ImGui::BeginChild(name);
        if (session.document.toml()) {
            show();
        } else {
            paragraph("Correct the design in your text editor, or undo.");
        }
        ImGui::EndChild();
        ImGui::EndTabItem();
    };
    begin_pane("tabs", area, true);
    if (ImGui::BeginTabBar("tabs")) {
        tab("Curves", false, [&] { curves_panel_.show(session, form_); });
        tab("Floor", false, [&] { show_floors_panel(session, form_); });
        tab("Room", newly_picked, [&] { matched_ = room_panel_.show(session); });
        tab("Switching", false, [&] { show_rules_panel(session, form_); });
        ImGui::EndTabBar();
    }
    ImGui::End();
}

void Desk::show_views(const Rect& area) {
    Session& session = *session_;
    if (!session.scene()) return;
    const int top = area.h * 36 / 100;
    const Rect chart = {area.x, area.y, area.w * 45 / 100, top};
    const Rect mission = {area.x + chart.w + 1, area.y, area.w - chart.w - 1, top};
    const Rect floor = {area.x, area.y + top + bar_height, area.w, area.h - top - bar_height};
    begin_pane("mission", mission, false);
    show_mission(session, *window_, mission, matched_);
    ImGui::End();
    begin_pane("floor", floor, false);
    floor_view_.show(session, *window_, floor);
    ImGui::End();
    begin_pane("chart", chart, false);
    curve_view_.show(session, *window_, chart, subprocess_bar_.felt(), subprocess_bar_.felt_name(session));
    ImGui::End();
    window_->canvas(area).box({mission.x - 1, area.y, 1, top}, colours::grid);
    show_floor_buttons({area.x, area.y + top, area.w, bar_height});
}

void Desk::show_floor_buttons(const Rect& area) {
    Session& session = *session_;
    const auto& floors = session.document.design()->segments;
    begin_pane("floors", area, true);
    if (ImGui::BeginTabBar("floors", ImGuiTabBarFlags_FittingPolicyScroll)) {
        for (int i = 0; i < std::ssize(floors); ++i) {
            const std::string label = fmt::format("{}  {}###{}", i + 1, floors[i].title, i);
            if (ImGui::BeginTabItem(label.c_str(), nullptr,
                                    session.sight.floor == i ? ImGuiTabItemFlags_SetSelected : 0))
                ImGui::EndTabItem();
            landmark(session, fmt::format("floor {}", i + 1));
            if (!ImGui::IsItemClicked() || session.sight.floor == i) continue;
            session.sight.floor = i;
            session.picked.reset();
        }
        ImGui::EndTabBar();
    }
    ImGui::End();
}

void Desk::show_status(const Rect& area) {
    const Session& session = *session_;
    std::string words = session.notice;
    if (session.building()) {
        words = "Searching...";
    } else if (words.empty() && session.scene()) {
        const Scene& scene = *session.scene();
        words = fmt::format("{} rooms in all; the plan's error against the curve is {:.3f}.",
                            scene.plan.difficulties().size(), scene.plan.fitness);
        if (!scene.floor.warnings.empty()) words = "Warning: " + scene.floor.warnings.front();
        if (!scene.design->warnings.empty()) words = "Warning: " + scene.design->warnings.front().text();
    }
    begin_pane("status", area, true);
    ImGui::TextUnformatted(words.c_str());
    tip(session.notice);
    ImGui::End();
    if (!session.fault()) return;

    ImGui::SetNextWindowPos(ImVec2(tabs_width, area.y), ImGuiCond_Always, {0, 1});
    ImGui::SetNextWindowSize(ImVec2(area.w - tabs_width, 0));
    ImGui::PushStyleColor(ImGuiCol_WindowBg, widget_colour({84, 36, 14}));
    ImGui::Begin(
        "fault", nullptr,
        ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    paragraph(session.fault()->text(), colours::ink);
    if (const std::string line = line_at_fault(session.document, session.fault()->place); !line.empty())
        paragraph(line, colours::yellow);
    if (session.scene()) paragraph("The views show the last design that worked.", colours::ink.faded(0.75));
    ImGui::End();
    ImGui::PopStyleColor();
}

}  // namespace crescendo::studio
