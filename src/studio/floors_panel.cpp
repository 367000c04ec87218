#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "studio/floor_edit.hpp"
#include "studio/panels.hpp"

namespace crescendo::studio {
namespace {

/// The keys that make another floor like this one, without what was pinned or fixed in it.
std::vector<std::string> keys_like(const Design& design, int floor, const Toml& table) {
    std::vector<std::string> pairs;
    for (const char* key : {"mission", "recipe", "theme"}) {
        if (const auto value = table.find(key))
            pairs.push_back(fmt::format("{} = {}", key, toml_string(value->text())));
    }
    if (const auto rooms = design.segments[floor].spec.rooms)
        pairs.push_back(fmt::format("rooms = [{}, {}]", rooms->least, rooms->most));
    return pairs;
}

void show_floor_fixing(Session& session, const SegmentDesign& segment, const TomlPath& path) {
    const Document& document = session.document;
    const bool as_generated = session.current() && session.sight.checkpoint == 0;
    const bool held = value_at(*document.toml(), path / "trace") || value_at(*document.toml(), path / "pins");
    if (segment.trace) {
        paragraph("Its mission is fixed: the curve, the seed and checkpoints leave it alone.");
    } else if (!segment.pins.empty()) {
        paragraph(fmt::format("Pinned rooms: {}.", segment.pins.size()));
    }
    if (button(session, segment.trace ? "Fit to the curve" : "Fix its mission",
               "Keeps these rooms and doors, each as near the present curve as it can be.", as_generated)) {
        const Scene& scene = *session.scene();
        session.change([&] {
            return with_floor_fixed(document, scene, scene.floor.segment,
                                    scene.plan.segments[scene.sight.floor].trace);
        });
    }
    ImGui::SameLine();
    if (button(session, "Release", "Drops its pins and its fixed mission, so that the search decides again.",
               held)) {
        session.set(path / "pins", std::nullopt);
        session.set(path / "trace", std::nullopt);
    }
}

}  // namespace

void show_floors_panel(Session& session, Form& form) {
    const Document& document = session.document;
    const std::shared_ptr<const Design> design = document.design();
    const int floor = session.sight.floor;
    const TomlPath path = item_path(*document.toml(), {"segment"}, floor);
    if (!value_at(*document.toml(), path) || floor >= std::ssize(design->segments)) return;

    ImGui::PushID(floor);
    paragraph(fmt::format("Floor {} of {}", floor + 1, design->segments.size()), colours::sky);
    std::vector<std::string> recipes;
    std::vector<std::string> symbols;
    for (const Recipe& recipe : design->grammar.recipes) recipes.push_back(recipe.name);
    for (const Nonterminal& symbol : design->grammar.nonterminals) symbols.push_back(symbol.symbol);
    form.text("Title", path / "title", "What the player sees.");
    form.text("Mission", path / "mission",
              fmt::format("A phrase of the grammar's rooms and symbols: {}.", fmt::join(symbols, ", ")));
    form.choice("Recipe", path / "recipe", "(none)", recipes,
                "The grammar's steps that add locks, side rooms and loops.");
    const double rooms = session.scene() ? count_tasks(session.scene()->floor.segment) : 1;
    form.range("Rooms", path / "rooms", {rooms, rooms}, {1, max_segment_rooms}, 1, "Without the safe rooms.");
    form.choice("Theme", path / "theme", "(the design's)", shipped_names("theme"),
                "Its art, music and enemies.");
    const SegmentDesign& segment = design->segments[floor];
    form.range("Natural", path / "natural", {segment.natural_from, segment.natural_to}, {0, 1}, 0.02,
               "From 0, built halls, to 1, caves: at its first room and its last.");
    if (floor > 0) {
        form.flag(fmt::format("The curve may switch at checkpoint {}", floor), path / "switch", true,
                  "That checkpoint leads into this floor.");
    }
    ImGui::Separator();
    show_floor_fixing(session, segment, path);
    ImGui::Separator();
    if (button(session, "Add a floor before", "Adds one like this, and so a checkpoint.",
               !document.fault())) {
        session.change([&] {
            return with_table(document.file(), {"segment"}, floor,
                              keys_like(*design, floor, *value_at(*document.toml(), path)));
        });
    }
    ImGui::SameLine();
    if (button(session, "Remove the floor", "And its checkpoint.", design->segments.size() > 1))
        session.set(path, std::nullopt);
    ImGui::PopID();
}

}  // namespace crescendo::studio
