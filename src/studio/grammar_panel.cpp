#include <fmt/format.h>
#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "studio/panels.hpp"

namespace crescendo::studio {
namespace {

constexpr float gutter_width = 34;
constexpr double mark_opacity = 0.25;

/// Numbers the lines of the text field, and marks those at fault. The one under the mouse says what is wrong.
void mark_lines(const Session& session, const ImGuiWindow& field) {
    const float height = ImGui::GetTextLineHeight();
    const auto top = [&](int line) {
        return field.Pos.y + ImGui::GetStyle().FramePadding.y - field.Scroll.y + (line - 1) * height;
    };
    const SourceFile& grammar = session.document.grammar();
    std::map<int, Colour> marked;
    std::string words;
    const auto add = [&](const Fault& fault, Colour colour) {
        if (fault.place.file != grammar.path || fault.place.line < 1) return;
        marked[fault.place.line] = colour;
        if (mouse_position().y >= top(fault.place.line) && mouse_position().y < top(fault.place.line + 1))
            words += (words.empty() ? "" : "\n") + fault_in_brief(fault);
    };
    // They are of the last text that worked, whose lines may have moved.
    if (session.fault()) {
        add(*session.fault(), colours::orange);
    } else {
        for (const Fault& warning : session.check_warnings()) add(warning, colours::sky);
    }
    const auto last = static_cast<int>(std::ranges::count(grammar.text, '\n')) + 1;
    for (int line = 1; line <= last; ++line) {
        if (top(line) < field.Pos.y || top(line + 1) > field.Pos.y + field.Size.y) continue;
        const Colour colour = marked.contains(line) ? marked.at(line) : colours::dim;
        const std::string digits = std::to_string(line);
        const float left = field.Pos.x - ImGui::CalcTextSize(digits.c_str()).x - 4;
        ImGui::GetWindowDrawList()->AddText({left, top(line)}, ImColor(widget_colour(colour)),
                                            digits.c_str());
        if (!marked.contains(line)) continue;
        field.DrawList->AddRectFilled({field.Pos.x, top(line)}, {field.InnerRect.Max.x, top(line + 1)},
                                      ImColor(widget_colour(colour.faded(mark_opacity))));
    }
    tip(words);
}

}  // namespace

void GrammarPanel::show(Session& session) {
    const Document& document = session.document;
    paragraph(fmt::format("{}{}", fs::path(document.grammar().path).filename().generic_string(),
                          document.grammar_shipped()
                              ? " is shipped, so Save puts your edits in a copy beside the design."
                              : ""));
    std::string text = document.grammar().text;
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + gutter_width);
    // A field that has the keyboard keeps its own text, which would undo a reload. A new one takes its place.
    if (typed_ && *typed_ != text) ++field_;
    const bool edited =
        ImGui::InputTextMultiline(fmt::format("##grammar{}", field_).c_str(), &text, {-1, -1});
    session.typing_grammar = ImGui::IsItemActive();
    typed_ = session.typing_grammar ? std::optional(text) : std::nullopt;
    landmark(session, "grammar text");
    if (edited) session.document.edit_grammar(std::move(text));
    if (ImGui::GetCurrentWindow()->DC.ChildWindows.empty()) return;

    // ImGui keeps a text field's scrolling in a window of its own.
    ImGuiWindow* field = ImGui::GetCurrentWindow()->DC.ChildWindows.back();
    mark_lines(session, *field);
    // A field that has just appeared does not know its length yet.
    if (!wanted_line_ || ImGui::IsWindowAppearing()) return;
    ImGui::SetScrollY(field,
                      std::max((*wanted_line_ - 1) * ImGui::GetTextLineHeight() - field->Size.y / 3, 0.0F));
    wanted_line_.reset();
}

}  // namespace crescendo::studio
