#include <fmt/format.h>
#include <fmt/ranges.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "base/text.hpp"
#include "design/ties.hpp"
#include "studio/curve_edit.hpp"
#include "studio/panels.hpp"

namespace crescendo::studio {
namespace {

void show_what_if(Session& session, const Design& design) {
    std::vector<int> checkpoints = {0};
    for (int i = 1; i < std::ssize(design.segments); ++i) {
        if (design.segments[i].may_switch) checkpoints.push_back(i);
    }
    const auto name = [](int checkpoint) {
        return checkpoint == 0 ? "the start"
                               : fmt::format("checkpoint {0} (floor {1})", checkpoint, checkpoint + 1);
    };
    std::vector<std::string> names(checkpoints.size());
    std::ranges::transform(checkpoints, names.begin(), name);
    paragraph(fmt::format("What if {} is taken...", session.sight.curve), colours::sky);
    if (const auto chosen = choose(session, labelled("at"), name(session.sight.checkpoint), names)) {
        session.sight.checkpoint = checkpoints[*chosen];
        session.sight.floor = std::max(session.sight.floor, session.sight.checkpoint);
        session.picked.reset();
    }
    tip("Shows the run that a switch there would give. It does not change the design.");
}

void show_ties(Session& session, const std::string& curve) {
    if (!session.scene() || session.document.fault()) return;
    const CurveHandles handles = curve_handles(session.document, curve);
    std::vector<std::string> places = {"(nothing)"};
    for (const Tie& tie : ties_on_offer(*session.scene()->design, session.scene()->plan))
        places.push_back(tie.text());
    paragraph("Its points are tied to", colours::sky);
    for (int i = 0; i < std::ssize(handles.points); ++i) {
        const Xy point = handles.points[i];
        labelled(fmt::format("{:.2f}, {:.2f}", point.x, point.y));
        const auto chosen = choose(session, fmt::format("##tie {}", i), handles.tie(i), places);
        tip("In every seed, that room stands exactly at this point.");
        if (chosen)
            session.change([&] {
                return with_point_moved(session.document, curve, i, point,
                                        *chosen == 0 ? "" : places[*chosen]);
            });
    }
}

/// Why a curve must stay; empty if it can go.
std::string need_for(const Design& design, const std::string& curve) {
    if (curve == design.start) return "Runs start with this curve.";
    for (const Rule& rule : design.adaptation.rules) {
        if (rule.curve == curve || std::ranges::count(rule.from, curve) > 0) {
            return fmt::format("The rule \"{}\" names this curve.", rule.reason);
        }
    }
    return "";
}

}  // namespace

void CurvesPanel::show(Session& session, Form& form) {
    const Document& document = session.document;
    const std::shared_ptr<const Design> design = document.design();
    const std::string curve = session.sight.curve;
    ImGui::BeginDisabled(document.fault().has_value());
    paragraph("Allowed curves", colours::sky);
    for (const std::string& name : design->curve_names()) {
        if (ImGui::Selectable((name == design->start ? name + "  (the start)" : name).c_str(),
                              name == curve)) {
            session.sight.curve = name;
            session.sight.played.reset();
        }
        landmark(session, "curve " + name);
    }
    if (button(session, "Start with it", "Runs begin under this curve.", curve != design->start))
        session.set({"start"}, toml_string(curve));
    ImGui::SameLine();
    const std::string need = need_for(*design, curve);
    if (button(session, "Remove", need, need.empty())) {
        session.set({"label", curve}, std::nullopt);
        session.set({"curves", curve}, std::nullopt);
    } else if (!document.fault()) {
        ImGui::SameLine();
        bool spline = curve_handles(document, curve).spline;
        if (ImGui::Checkbox("Smooth", &spline))
            session.change([&] { return with_spline(document, curve, spline); });
        tip("A spline through the points, or straight lines between them.");
    }

    ImGui::SetNextItemWidth(-56);
    const bool entered = ImGui::InputTextWithHint("##name", "name of a new curve", &new_name_,
                                                  ImGuiInputTextFlags_EnterReturnsTrue);
    landmark(session, "new curve");
    const std::string name(trim(new_name_));
    const bool is_new = !name.empty() && std::ranges::count(design->curve_names(), name) == 0;
    ImGui::SameLine();
    const std::string help = fmt::format("Adds a copy of {}, or the shipped curve of that name: {}.", curve,
                                         fmt::join(shipped_names("curve"), ", "));
    if (button(session, "Add", help, is_new) || (entered && is_new)) {
        session.change([&] { return with_curve_added(document, name, curve); });
        if (!document.fault() && document.design() != design) session.sight.curve = name;
        new_name_.clear();
    }
    ImGui::Separator();
    show_what_if(session, *design);
    ImGui::EndDisabled();
    ImGui::Separator();
    form.show("label", {"label", session.sight.curve});
    ImGui::Separator();
    show_ties(session, session.sight.curve);
    paragraph(
        "Drag a ring on the chart to move it. Double-click to add one, and right-click to remove one. "
        "A ring that you drag over a floor's start or end, or a boss, is tied there, unless you hold Shift.");
}

}  // namespace crescendo::studio
