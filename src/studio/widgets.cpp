#include "studio/widgets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo::studio {
namespace {

constexpr float label_width = 86;

std::optional<double> number_in(const Toml& value) {
    try {
        return value.number(-1e9, 1e9);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::string shown_text(const std::optional<Toml>& value) {
    if (value && value->is_text()) return value->text();
    const std::optional<double> number = value ? number_in(*value) : std::nullopt;
    return number ? fmt::format("{}", *number) : "";
}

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
    fault.place.file = fs::path(fault.place.file).filename().string();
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

std::optional<Toml> Form::value(const TomlPath& path) const {
    return value_at(*session_.document.toml(), path);
}

void Form::text(const std::string& label, const TomlPath& path, const std::string& help) {
    const std::string id = labelled(label);
    const ImGuiID key = ImGui::GetID(id.c_str());
    std::string words = typing_.contains(key) ? typing_[key] : shown_text(value(path));
    if (ImGui::InputText(id.c_str(), &words)) typing_[key] = words;
    landmark(session_, label);
    const bool typed = !ImGui::IsItemActive() && typing_.erase(key) > 0;
    tip(help);
    // What does not fit the field is written out below it.
    if (ImGui::CalcTextSize(words.c_str()).x >
        ImGui::GetItemRectSize().x - 2 * ImGui::GetStyle().FramePadding.x)
        paragraph(words);
    if (typed && words != shown_text(value(path))) {
        session_.set(path, trim(words).empty() ? std::nullopt : std::optional(toml_string(words)));
    }
}

void Form::choice(const std::string& label, const TomlPath& path, const std::string& unset,
                  std::vector<std::string> choices, const std::string& help) {
    choices.insert(choices.begin(), unset);
    const std::string shown = value(path) ? shown_text(value(path)) : unset;
    const std::optional<int> chosen = choose(session_, labelled(label), shown, choices);
    tip(help);
    if (chosen)
        session_.set(path, *chosen == 0 ? std::nullopt : std::optional(toml_string(choices[*chosen])));
}

void Form::flag(const std::string& label, const TomlPath& path, bool otherwise, const std::string& help) {
    bool on = otherwise;
    if (const std::optional<Toml> written = value(path)) session_.attempt([&] { on = written->flag(); });
    if (ImGui::Checkbox(label.c_str(), &on))
        session_.set(path, on == otherwise ? std::nullopt : std::optional(fmt::format("{}", on)));
    landmark(session_, label);
    tip(help);
}

void Form::range(const std::string& label, const TomlPath& path, Xy otherwise, Xy limits, double step,
                 const std::string& help) {
    const std::vector<Toml> ends = value(path) ? value(path)->items() : std::vector<Toml>();
    auto least = static_cast<float>(ends.empty() ? otherwise.x : number_in(ends.front()).value_or(0));
    auto most = static_cast<float>(ends.empty() ? otherwise.y : number_in(ends.back()).value_or(0));
    const bool whole = step == 1;
    if (ImGui::DragFloatRange2(labelled(label).c_str(), &least, &most, step / 8, limits.x, limits.y,
                               whole ? "from %.0f" : "from %.2f", whole ? "to %.0f" : "to %.2f",
                               ImGuiSliderFlags_AlwaysClamp)) {
        session_.set(path, fmt::format("[{}, {}]", toml_number(least), toml_number(most)));
    }
    tip(help + " Drag a number, or double-click to type it.");
}

void Form::subset(const TomlPath& path, const std::vector<std::string>& choices) {
    std::vector<std::string> ticked;
    for (const Toml& item : value(path) ? value(path)->items() : std::vector<Toml>())
        ticked.push_back(toml_string(shown_text(item)));
    for (const std::string& choice : choices) {
        bool on = std::ranges::count(ticked, toml_string(choice)) > 0;
        if (!ImGui::Checkbox(choice.c_str(), &on)) continue;
        if (std::erase(ticked, toml_string(choice)) == 0) ticked.push_back(toml_string(choice));
        session_.set(path, ticked.empty() ? std::nullopt
                                          : std::optional(fmt::format("[{}]", fmt::join(ticked, ", "))));
    }
}

}  // namespace crescendo::studio
