#include "studio/picker.hpp"

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "base/text.hpp"
#include "studio/widgets.hpp"

namespace crescendo::studio {
namespace {

constexpr float list_width = 380;
constexpr float most_list_height = 420;

float row_height(const std::vector<Choice>& choices) {
    const bool drawn = std::ranges::any_of(choices, [](const Choice& one) { return !one.art.empty(); });
    return drawn ? thumbnail_side : ImGui::GetTextLineHeight();
}

}  // namespace

void Picker::update() {
    if (!session_.scene()) return;
    if (game_data_ != session_.scene()->game_data) game_lists_.clear();
    game_data_ = session_.scene()->game_data;
    thumbnails_.update(game_data_->mods);
}

std::vector<Choice> Picker::choices(const std::string& list) {
    if (auto own = design_choices(list, session_.document)) return std::move(*own);
    if (!game_data_) return {};
    if (game_lists_.try_emplace(list).second)
        session_.attempt([&] { game_lists_[list] = game_choices(list, *game_data_); });
    return game_lists_.at(list);
}

void Picker::draw(const Choice& choice, float height) {
    ImVec2 at = ImGui::GetItemRectMin();
    const ImVec2 end = ImGui::GetItemRectMax();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(at, end, true);
    at = {at.x + 6, (at.y + end.y - height) / 2};
    const auto side = static_cast<int>(height);
    if (!choice.art.empty()) {
        // The game's art is dark.
        list.AddRectFilled(at, {at.x + height, at.y + height}, ImColor(widget_colour(colours::dim)), 3);
        thumbnails_.draw(choice.art, {static_cast<int>(at.x), static_cast<int>(at.y), side, side});
    }
    if (!choice.art.empty() || side == thumbnail_side) at.x += height + 6;
    const float line = ImGui::GetTextLineHeight();
    const bool two_lines = !choice.detail.empty() && height > 2 * line;
    at.y += (height - (two_lines ? 2 : 1) * line) / 2;
    list.AddText(at, ImGui::GetColorU32(choice.literal.empty() ? ImGuiCol_TextDisabled : ImGuiCol_Text),
                 choice.name.c_str());
    if (two_lines)
        list.AddText({at.x, at.y + line}, ImGui::GetColorU32(ImGuiCol_TextDisabled), choice.detail.c_str());
    list.PopClipRect();
}

std::optional<std::string> Picker::show(const std::string& name, const std::vector<Choice>& choices,
                                        const std::string& literal, const std::string& unset) {
    const auto found = std::ranges::find(choices, literal, &Choice::literal);
    const Choice shown = literal.empty()          ? Choice{"", unset}
                         : found == choices.end() ? Choice{literal, filled_in(literal, "\"", "")}
                                                  : *found;
    const float height = ImGui::GetFrameHeight() + (shown.art.empty() ? 0 : 8);
    ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetStyleColorVec4(ImGuiCol_FrameBg));
    if (ImGui::Button("##pick", {ImGui::CalcItemWidth(), height})) {
        search_.clear();
        ImGui::OpenPopup("list");
    }
    ImGui::PopStyleColor();
    landmark(session_, name);
    draw(shown, height - 2);
    const ImVec2 end = ImGui::GetItemRectMax();
    const ImVec2 arrow(end.x - 12, end.y - height / 2);
    ImGui::GetWindowDrawList()->AddTriangleFilled({arrow.x - 5, arrow.y - 3}, {arrow.x + 5, arrow.y - 3},
                                                  {arrow.x, arrow.y + 4},
                                                  ImGui::GetColorU32(ImGuiCol_TextDisabled));

    ImGui::SetNextWindowSize({list_width, 0});
    if (!ImGui::BeginPopup("list")) return std::nullopt;
    std::optional<std::string> picked = show_list(choices, literal);
    if (picked || key_pressed(SDLK_ESCAPE)) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return picked;
}

std::optional<std::string> Picker::show_list(const std::vector<Choice>& choices, const std::string& literal) {
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered =
        ImGui::InputTextWithHint("##search", "search", &search_, ImGuiInputTextFlags_EnterReturnsTrue);
    if (ImGui::IsItemActive()) landmark(session_, "search");
    std::vector<Choice> found = matching(choices, search_);
    if (const std::string typed(trim(search_)); !typed.empty()) {
        const std::optional<int> number = parse_integer(typed);
        found.push_back(
            {number ? std::to_string(*number) : toml_string(typed), fmt::format("\"{}\", as typed", typed)});
    }
    std::optional<std::string> picked;
    if (entered && !trim(search_).empty()) picked = found.front().literal;

    const float height = row_height(choices);
    const float pitch = height + ImGui::GetStyle().ItemSpacing.y;
    ImGui::BeginChild("rows", {0, std::min(pitch * (choices.size() + 1), most_list_height)});
    ImGuiListClipper clipper;
    for (clipper.Begin(static_cast<int>(found.size()), pitch); clipper.Step();) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            if (ImGui::Selectable(fmt::format("##{}", i).c_str(), found[i].literal == literal, 0,
                                  {0, height}))
                picked = found[i].literal;
            landmark(session_, "choice " + found[i].name);
            draw(found[i], height);
        }
    }
    ImGui::EndChild();
    return picked;
}

}  // namespace crescendo::studio
