#include "studio/scene.hpp"

namespace crescendo::studio {
namespace {

/// What open_workshop reads and checks.
std::vector<std::string> workshop_needs(const Design& design) {
    std::vector<std::string> needs = design.mods;
    needs.push_back(design.model.text);
    for (const SegmentDesign& segment : design.segments) {
        needs.insert(needs.end(), segment.theme.foes.begin(), segment.theme.foes.end());
    }
    for (const Family& family : design.grammar.families) needs.push_back(family.terminal->foes);
    return needs;
}

}  // namespace

Scene build_scene(const std::shared_ptr<const Design>& design, const Sight& sight, const Scene* last) {
    const Seed seed(design->seed);
    Scene scene = {design, sight};
    if (last != nullptr && last->design == design && last->sight.curve == sight.curve &&
        last->sight.checkpoint == sight.checkpoint) {
        scene.plan = last->plan;
        scene.unswitched = last->unswitched;
    } else {
        if (sight.checkpoint > 0) scene.unswitched = first_plan(*design, seed);
        scene.plan = replan(*design, scene.unswitched.value_or(Plan{}), sight.checkpoint,
                            {.curve = sight.curve}, seed);
    }
    const bool same_needs = last != nullptr && workshop_needs(*last->design) == workshop_needs(*design);
    scene.workshop = same_needs ? last->workshop : std::make_shared<const Workshop>(open_workshop(*design));
    const FloorOrder order = export_order(*design, *scene.workshop, {}, scene.plan, sight.floor,
                                          segment_of(*design, scene.plan, sight.floor));
    scene.floor = build_floor(*design, *scene.workshop, order, seed);
    scene.tileset = theme_tileset(design->segments[sight.floor].theme, scene.workshop->mods);
    return scene;
}

}  // namespace crescendo::studio
