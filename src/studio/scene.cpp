#include "studio/scene.hpp"

namespace crescendo::studio {
namespace {

/// What load_game_data reads and checks.
std::vector<std::string> game_data_needs(const Design& design) {
    std::vector<std::string> needs = design.mods;
    for (const SourceFile& file : design.fights.packs) needs.push_back(file.text);
    if (design.model) needs.push_back(design.model->text);
    for (const SegmentDesign& segment : design.segments) {
        std::ranges::copy(segment.theme.foes, std::back_inserter(needs));
    }
    for (const Family& family : design.grammar.families) needs.push_back(family.terminal->foes);
    for (const auto& [symbol, room] : design.story.rooms) {
        needs.insert(needs.end(), {items_value(room.items), room.loot, room.npc ? npc_text(*room.npc) : ""});
    }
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
    // A game file of the designer's own may have been edited.
    const bool same_needs = last != nullptr &&
                            (last->design == design || !(design->game || last->design->game)) &&
                            game_data_needs(*last->design) == game_data_needs(*design);
    scene.game_data =
        same_needs ? last->game_data : std::make_shared<const GameData>(load_game_data(*design));
    const FloorOrder order = export_order(*design, *scene.game_data, {}, scene.plan, sight.floor,
                                          segment_of(*design, scene.plan, sight.floor));
    const Wiring wiring = plain_wiring(*design, *scene.game_data, {}, sight.floor,
                                       sight.floor + 1 == std::ssize(scene.plan.segments));
    scene.floor = plain_floor(*design, *scene.game_data, order, wiring, seed);
    scene.tileset = theme_tileset(design->segments[sight.floor].theme, scene.game_data->mods);
    return scene;
}

}  // namespace crescendo::studio
