#include "studio/desk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"

namespace crescendo::studio {
namespace {

constexpr int bar_height = 40;
constexpr int status_height = 32;
constexpr int usual_tabs_width = 400;
constexpr int play_buttons_width = 210;
constexpr int warnings_height = 190;

constexpr std::size_t tabs_a_row = 6;
constexpr std::array tab_names = {"Story",  "People", "Loot", "Packs",     "Bosses", "Results",
                                  "Curves", "Floor",  "Room", "Switching", "Grammar"};

/// How long a frame waits for its scene, so that a quick one is drawn with the edit that caused it.
constexpr std::chrono::milliseconds scene_patience(60);

/// The line that a fault names, as the designer wrote it.
std::string line_at_fault(const Document& document, const Place& place) {
    try {
        const std::string text = place.file == document.file().path      ? document.file().text
                                 : place.file == document.grammar().path ? document.grammar().text
                                                                         : read_text(place.file);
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
    session_.update(scene_patience);
    session_.landmarks.clear();
    session_.typing_grammar = false;
    picker_.update();
    if (window_.close_asked()) {
        form_.settle(true);
        file_bar_.ask_to_close(session_);
    }
    window_.set_title(fmt::format("{}{} - Crescendo studio",
                                  fs::path(session_.document.file().path).filename().generic_string(),
                                  session_.document.unsaved() ? " (unsaved)" : ""));
    window_.begin_frame();
    const Point size = {static_cast<int>(ImGui::GetIO().DisplaySize.x),
                        static_cast<int>(ImGui::GetIO().DisplaySize.y)};
    const int bottom = size.y - status_height;
    const bool grammar_open = tab_ == "Grammar";
    const int tabs_width = grammar_open ? std::max(size.x / 2, usual_tabs_width) : usual_tabs_width;
    const Rect views = {tabs_width, bar_height, size.x - tabs_width, bottom - bar_height};
    const std::vector<Fault> warnings = session_.warnings();
    // The grammar's field keeps its height while the warnings come and go.
    const int below_tabs = warnings.empty() && !grammar_open ? 0 : std::min(warnings_height, views.h / 3);

    // In this order, since the tabs can change the design under the views, and Undo can under both.
    show_views(views);
    show_tabs({0, bar_height, tabs_width, views.h - below_tabs});
    form_.settle(control_and(SDLK_s));
    if (below_tabs > 0) show_warnings({0, bottom - below_tabs, tabs_width, below_tabs}, warnings);
    begin_pane("bar", {0, 0, size.x, bar_height}, true);
    file_bar_.show(session_);
    ImGui::SameLine(0, 24);
    subprocess_bar_.show();
    ImGui::End();
    show_status({0, bottom, size.x, status_height});
    show_fault(views);

    const bool dragging = ImGui::IsMouseDown(ImGuiMouseButton_Left);
    if (!dragging && !session_.typing_grammar) session_.document.end_step();
    // A check would take the processor from a drag.
    if (!dragging && session_.current()) session_.start_check();
    window_.end_frame();
}

bool Desk::poll() {
    const bool busy = session_.take_check() || subprocess_bar_.busy();
    if (subprocess_bar_.poll()) tab_ = "Results";
    const bool unsaved = session_.document.unsaved();
    const auto texts = [&] { return std::pair(session_.document.file(), session_.document.grammar()); };
    const auto before = texts();
    if (!session_.document.reload()) return busy;
    const bool replaced = unsaved && before != texts();
    session_.notice =
        replaced ? "Reloaded from disk. Undo brings back your unsaved changes." : "Reloaded from disk.";
    return true;
}

void Desk::show_tabs(const Rect& area) {
    matched_.clear();
    if (std::exchange(last_picked_, session_.picked) != session_.picked && session_.picked) tab_ = "Room";
    if (grammar_panel_.is_wanted()) tab_ = "Grammar";
    begin_pane("tabs", area, true);
    for (std::size_t i = 0; i < tab_names.size(); ++i) {
        if (i % tabs_a_row > 0) ImGui::SameLine(0, 3);
        ImGui::PushStyleColor(
            ImGuiCol_Button,
            ImGui::GetStyleColorVec4(tab_ == tab_names[i] ? ImGuiCol_ButtonActive : ImGuiCol_Tab));
        if (button(session_, tab_names[i], "")) tab_ = tab_names[i];
        ImGui::PopStyleColor();
    }
    ImGui::Separator();
    ImGui::BeginChild(tab_.c_str());
    show_tab();
    ImGui::EndChild();
    ImGui::End();
}

void Desk::show_tab() {
    if (!session_.document.toml()) {
        paragraph("Correct the design in your text editor, or undo.");
    } else if (tab_ == "Curves") {
        curves_panel_.show(session_, form_);
    } else if (tab_ == "Floor") {
        show_floors_panel(session_, form_);
    } else if (tab_ == "Room") {
        matched_ = room_panel_.show(session_);
    } else if (tab_ == "Grammar") {
        grammar_panel_.show(session_);
    } else if (tab_ == "Results") {
        subprocess_bar_.show_results();
    } else {
        if (tab_ == "Switching")
            form_.range("Shift", {"adapt", "shift"}, {0, 0}, {-1, 1}, 0.02,
                        "How far rules may lower and raise a curve.");
        form_.show(lower(tab_));
    }
}

void Desk::go_to(const Place& place) {
    if (place.file == session_.document.grammar().path) grammar_panel_.go_to(place.line);
}

void Desk::show_warnings(const Rect& area, const std::vector<Fault>& warnings) {
    const bool checked = session_.checked();
    begin_pane("warnings", area, true);
    ImGui::Separator();
    paragraph(fmt::format("Warnings: {}{}", warnings.size(), checked ? "" : ", before the last change"),
              colours::sky);
    ImGui::BeginChild("list");
    for (int index = 0; const Fault& warning : warnings) {
        paragraph(fault_in_brief(warning), checked ? colours::ink : colours::dim);
        landmark(session_, fmt::format("warning {}", index++));
        if (ImGui::IsItemClicked()) go_to(warning.place);
        ImGui::Spacing();
    }
    ImGui::EndChild();
    ImGui::End();
}

void Desk::show_views(const Rect& area) {
    if (!session_.scene()) return;
    const int top = area.h * 36 / 100;
    const Rect chart = {area.x, area.y, area.w * 45 / 100, top};
    const Rect mission = {area.x + chart.w + 1, area.y, area.w - chart.w - 1, top};
    const Rect floor = {area.x, area.y + top + bar_height, area.w, area.h - top - bar_height};
    begin_pane("mission", mission, false);
    show_mission(session_, window_, mission, matched_);
    ImGui::End();
    begin_pane("floor", floor, false);
    floor_view_.show(session_, window_, floor);
    ImGui::End();
    begin_pane("chart", chart, false);
    curve_view_.show(session_, window_, chart, subprocess_bar_.felt(), subprocess_bar_.felt_name());
    ImGui::End();
    window_.canvas(area).box({mission.x - 1, area.y, 1, top}, colours::grid);
    const Rect floors = {area.x, area.y + top, area.w - play_buttons_width, bar_height};
    show_floor_buttons(floors);
    begin_pane("play", {floors.x + floors.w, floors.y, play_buttons_width, bar_height}, true);
    subprocess_bar_.show_play_from_here();
    ImGui::End();
}

void Desk::show_floor_buttons(const Rect& area) {
    const auto& floors = session_.document.design()->segments;
    begin_pane("floors", area, true);
    if (ImGui::BeginTabBar("floors", ImGuiTabBarFlags_FittingPolicyScroll)) {
        for (int i = 0; i < std::ssize(floors); ++i) {
            const std::string label = fmt::format("{}  {}###{}", i + 1, floors[i].title, i);
            if (ImGui::BeginTabItem(label.c_str(), nullptr,
                                    session_.sight.floor == i ? ImGuiTabItemFlags_SetSelected : 0))
                ImGui::EndTabItem();
            landmark(session_, fmt::format("floor {}", i + 1));
            if (!ImGui::IsItemClicked() || session_.sight.floor == i) continue;
            session_.sight.floor = i;
            session_.picked.reset();
        }
        ImGui::EndTabBar();
    }
    ImGui::End();
}

void Desk::show_status(const Rect& area) {
    std::string words = session_.notice;
    if (session_.building()) {
        words = "Searching...";
    } else if (words.empty() && session_.scene()) {
        const Scene& scene = *session_.scene();
        words = fmt::format("{} rooms in all; the plan's error against the curve is {:.3f}.",
                            scene.plan.difficulties().size(), scene.plan.fitness);
    }
    begin_pane("status", area, true);
    ImGui::TextUnformatted(words.c_str());
    tip(session_.notice);
    ImGui::End();
}

void Desk::show_fault(const Rect& views) {
    if (!session_.fault()) return;
    ImGui::SetNextWindowPos(ImVec2(views.x, views.y + views.h), ImGuiCond_Always, {0, 1});
    ImGui::SetNextWindowSize(ImVec2(views.w, 0));
    ImGui::PushStyleColor(ImGuiCol_WindowBg, widget_colour({84, 36, 14}));
    ImGui::Begin(
        "fault", nullptr,
        ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    const bool in_grammar = session_.fault()->place.file == session_.document.grammar().path;
    paragraph(in_grammar ? fault_in_brief(*session_.fault()) : session_.fault()->text(), colours::ink);
    if (const std::string line = line_at_fault(session_.document, session_.fault()->place); !line.empty())
        paragraph(line, colours::yellow);
    if (session_.scene()) paragraph("The views show the last design that worked.", colours::ink.faded(0.75));
    if (in_grammar && button(session_, "Show the line", "")) go_to(session_.fault()->place);
    ImGui::End();
    ImGui::PopStyleColor();
}

}  // namespace crescendo::studio
