#include <fmt/format.h>
#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "studio/panels.hpp"

namespace crescendo::studio {
namespace {

constexpr float gutter_width = 34;
constexpr double mark_opacity = 0.25;

/// Where the lines of the last text field are on the screen. ImGui keeps its scrolling to itself.
class EditorLines {
public:
    EditorLines() : editor_(ImGui::GetCurrentWindow()->DC.ChildWindows.back()) {}

    float top(int line) const {
        return editor_->Pos.y + ImGui::GetStyle().FramePadding.y - editor_->Scroll.y + (line - 1) * height_;
    }
    bool shows(int line) const {
        return top(line) >= editor_->Pos.y && top(line + 1) <= editor_->Pos.y + editor_->Size.y;
    }
    bool is_under_mouse(int line) const {
        return ImGui::GetMousePos().y >= top(line) && ImGui::GetMousePos().y < top(line + 1);
    }
    void scroll_to(int line) const {
        ImGui::SetScrollY(editor_, std::max((line - 1) * height_ - editor_->Size.y / 3, 0.0F));
    }

    void mark(int line, Colour colour) const {
        if (!shows(line)) return;
        editor_->DrawList->AddRectFilled({editor_->Pos.x, top(line)},
                                         {editor_->InnerRect.Max.x, top(line + 1)},
                                         ImColor(widget_colour(colour.faded(mark_opacity))));
    }
    void number(int line, Colour colour) const {
        if (!shows(line)) return;
        const std::string digits = std::to_string(line);
        const float left = editor_->Pos.x - ImGui::CalcTextSize(digits.c_str()).x - 4;
        ImGui::GetWindowDrawList()->AddText({left, top(line)}, ImColor(widget_colour(colour)),
                                            digits.c_str());
    }

private:
    ImGuiWindow* editor_;
    float height_ = ImGui::GetTextLineHeight();
};

/// For the last text field. A line that the mouse is over says what is wrong with it.
void mark_lines(const Session& session, const EditorLines& lines) {
    const SourceFile& grammar = session.document.grammar();
    std::map<int, Colour> marked;
    std::string words;
    const auto add = [&](const Fault& fault, Colour colour) {
        if (fault.place.file != grammar.path || fault.place.line < 1) return;
        marked[fault.place.line] = colour;
        if (lines.is_under_mouse(fault.place.line))
            words += (words.empty() ? "" : "\n") + fault_in_brief(fault);
    };
    // They are of the last text that worked, whose lines may have moved.
    if (session.fault()) {
        add(*session.fault(), colours::orange);
    } else {
        for (const Fault& warning : session.checker.warnings()) add(warning, colours::sky);
    }
    const auto last = static_cast<int>(std::ranges::count(grammar.text, '\n')) + 1;
    for (int line = 1; line <= last; ++line)
        lines.number(line, marked.contains(line) ? marked.at(line) : colours::dim);
    for (const auto& [line, colour] : marked) lines.mark(line, colour);
    tip(words);
}

}  // namespace

void GrammarPanel::show(Session& session) {
    const Document& document = session.document;
    paragraph(fmt::format("{}{}", fs::path(document.grammar().path).filename().string(),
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

    const EditorLines lines;
    mark_lines(session, lines);
    // A field that has just appeared does not know its length yet.
    if (!wanted_line_ || ImGui::IsWindowAppearing()) return;
    lines.scroll_to(*wanted_line_);
    wanted_line_.reset();
}

}  // namespace crescendo::studio
