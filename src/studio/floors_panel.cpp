#include <fmt/format.h>

#include "flare/paint/kept_floor.hpp"
#include "floor/keep.hpp"
#include "studio/floor_edit.hpp"
#include "studio/panels.hpp"

namespace crescendo::studio {
namespace {

/// The keys that make another floor like this one, without what was pinned or fixed in it.
std::vector<std::string> keys_like(const Toml& table) {
    std::vector<std::string> pairs;
    for (const char* key : {"mission", "recipe", "theme", "rooms"}) {
        if (const auto value = table.find(key))
            pairs.push_back(fmt::format("{} = {}", key, literal_of(*value)));
    }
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

void show_keeping(Session& session, const SegmentDesign& segment, const TomlPath& path) {
    if (!value_at(*session.document.toml(), path / "kept")) {
        const bool shipped = session.document.shipped();
        if (!button(session, "Keep this floor",
                    shipped ? "Save the design as a copy first."
                            : "Saves it as a Tiled map beside the design. Its walls, rooms and locks then "
                              "stay, and its fights still follow the curve.",
                    !shipped && session.current() && session.sight.checkpoint == 0))
            return;
        const Scene& scene = *session.scene();
        return session.change([&] {
            const std::string map = keep_floor(*scene.design, *scene.game_data, scene.plan, scene.sight.floor,
                                               Seed(scene.design->seed));
            return with_value(session.document.file(), path / "kept", toml_string(map));
        });
    }
    paragraph(fmt::format("It is kept in {}. What you save in Tiled shows here at once.",
                          shown_text(value_at(*session.document.toml(), path / "kept"))));
    if (button(session, "Open the map", "In Tiled, if that is your desktop's program for maps.",
               segment.kept != nullptr))
        open_file(session, segment.kept->place.file);
    ImGui::SameLine();
    if (button(session, "Let it go", "The floor is generated again. The map's file stays."))
        session.set(path / "kept", std::nullopt);
}

void show_floor_shape(Session& session, Form& form, const SegmentDesign& segment, const TomlPath& path) {
    form.show("floor_mission", path);
    const double rooms = session.scene() ? count_tasks(session.scene()->floor.segment) : 1;
    form.range("Rooms", path / "rooms", {rooms, rooms}, {1, max_segment_rooms}, 1, "Without the safe rooms.");
    form.range("Natural", path / "natural", {segment.natural_from, segment.natural_to}, {0, 1}, 0.02,
               "From 0, built halls, to 1, caves: at its first room and its last.");
    show_floor_fixing(session, segment, path);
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
    const SegmentDesign& segment = design->segments[floor];
    form.show("floor", path);
    if (!segment.kept) show_floor_shape(session, form, segment, path);
    show_keeping(session, segment, path);
    if (floor > 0) {
        form.flag(fmt::format("The curve may switch at checkpoint {}", floor), path / "switch", true,
                  "That checkpoint leads into this floor.");
    }
    if (button(session, "Add a floor before", "Adds one like this, and so a checkpoint.",
               !document.fault())) {
        session.change([&] {
            return with_table(document.file(), {"segment"}, floor,
                              keys_like(*value_at(*document.toml(), path)));
        });
    }
    ImGui::SameLine();
    if (button(session, "Remove the floor", "And its checkpoint.", design->segments.size() > 1))
        session.set(path, std::nullopt);
    ImGui::Separator();
    if (value_at(*document.toml(), path)) form.show("floor_story", path);
    ImGui::PopID();
}

}  // namespace crescendo::studio
