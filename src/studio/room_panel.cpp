#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "studio/floor_edit.hpp"
#include "studio/panels.hpp"
#include "studio/views.hpp"

namespace crescendo::studio {
namespace {

std::string offer_summary(const Scene& scene, const HandEdit& offer) {
    std::vector<std::string> rooms;
    for (const Node& node : offer.segment.nodes) {
        if (node.terminal->role == Role::task) rooms.push_back(node.terminal->symbol);
    }
    const Grammar& grammar = scene.design->grammar;
    return fmt::format("Line {} of {}. The floor becomes: {}.", grammar.rules[offer.rule].line,
                       fs::path(grammar.place.file).filename().generic_string(), fmt::join(rooms, ", "));
}

void show_pinning(Session& session, const Scene& scene, int node) {
    const Node& room = scene.floor.segment.nodes[node];
    const bool fixed = scene.design->segments[scene.sight.floor].trace.has_value();
    auto difficulty = static_cast<float>(room.difficulty);
    const auto& levels = room.terminal->levels;
    if (ImGui::SliderFloat(labelled("Difficulty").c_str(), &difficulty, levels.front(), levels.back(),
                           "%.2f") &&
        session.current()) {
        session.change([&] { return with_difficulty(session.document, scene, node, difficulty); });
    }
    tip(fixed ? "" : "Setting it pins the room.");
    if (fixed) return paragraph("This floor's mission is fixed. The Floor tab releases it.");
    bool pinned = pin_of(scene, node).has_value();
    if (ImGui::Checkbox("Pinned", &pinned) && session.current()) {
        session.change([&] { return with_pin_toggled(session.document, scene, node); });
    }
    landmark(session, "Pinned");
    tip("It keeps its kind, its difficulty and its place in the order when you reroll the rest.");
}

}  // namespace

std::vector<int> RoomPanel::show(Session& session) {
    if (!session.picked) {
        paragraph("Click a room in the mission or on the floor.");
        return {};
    }
    const Scene& scene = *session.scene();
    paragraph(room_summary(scene, *session.picked), colours::ink);
    if (scene.sight.played) {
        paragraph("This is the running game's floor. To change rooms, show the design in the Results tab.");
        return {};
    }
    if (session.sight.checkpoint > 0) {
        paragraph("This is a what-if. To change rooms, take the curve at the start.");
        return {};
    }
    ImGui::BeginDisabled(session.fault().has_value());
    if (scene.floor.rooms[*session.picked].task) show_pinning(session, scene, *session.picked);
    ImGui::Separator();
    const bool kept = scene.design->segments[scene.sight.floor].kept != nullptr;
    if (kept) paragraph("This floor is kept, so change its rooms in Tiled.");
    std::vector<int> matched = kept ? std::vector<int>() : show_offers(session);
    ImGui::EndDisabled();
    return matched;
}

std::vector<int> RoomPanel::show_offers(Session& session) {
    const Scene& scene = *session.scene();
    const Grammar& grammar = scene.design->grammar;
    if (const std::pair now = {session.scene(), *session.picked}; std::exchange(offered_for_, now) != now) {
        offers_ = hand_edits_at(grammar, scene.design->segments[scene.sight.floor].spec,
                                scene.plan.segments[scene.sight.floor].trace, *session.picked,
                                Seed(scene.design->seed));
    }
    paragraph(offers_.empty() ? "No rule of the grammar applies here." : "Rules that apply here",
              colours::sky);
    std::vector<int> matched;
    for (int i = 0; i < std::ssize(offers_); ++i) {
        const HandEdit& offer = offers_[i];
        const bool rewrites = offer.rule >= grammar.rule_of_rewrite(0);
        const std::string& name = grammar.rules[offer.rule].name;
        std::vector<int> rooms;
        for (const int node : offer.nodes) rooms.push_back(scene.floor.rooms.front().room + node);
        const std::string label = rewrites ? fmt::format("{} at {}", name, fmt::join(rooms, ", ")) : name;
        ImGui::PushID(i);
        if (ImGui::Selectable(label.c_str()) && session.current()) {
            session.change(
                [&] { return with_floor_fixed(session.document, scene, offer.segment, offer.trace); });
        }
        ImGui::PopID();
        landmark(session, "apply " + name);
        if (!ImGui::IsItemHovered()) continue;
        matched = offer.nodes;
        tip(offer_summary(scene, offer));
    }
    if (!offers_.empty()) paragraph("Click one to apply it. That fixes this floor's mission.");
    return matched;
}

}  // namespace crescendo::studio
