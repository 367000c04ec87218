#include "studio/scene.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "floor/requests/requests.hpp"

namespace crescendo::studio {
namespace {

/// What load_game_data reads and checks.
std::vector<std::string> game_data_needs(const Design& design) {
    std::vector<std::string> needs = design.mods;
    for (const SourceFile& file : design.fights.packs) needs.push_back(file.text);
    needs.push_back(design.fights.own_text);
    needs.push_back(std::to_string(design.rewards.boons));
    needs.insert(needs.end(), design.rewards.boon_names.begin(), design.rewards.boon_names.end());
    if (design.model) needs.push_back(design.model->text);
    for (const SegmentDesign& segment : design.own_segments()) {
        std::ranges::copy(segment.theme.foes, std::back_inserter(needs));
        needs.push_back(segment.boss);
    }
    for (const Family& family : design.grammar.families) needs.push_back(family.terminal->foes);
    for (const auto& [symbol, room] : design.story.rooms)
        needs.insert(needs.end(), {items_value(room.items), room.loot});
    for (const Npc* npc : people_of(design.story)) needs.push_back(npc_text(*npc));
    for (const FloorStory& floor : design.story.floors)
        needs.push_back(fmt::format("{} / {}", fmt::join(floor.keys, "/"), fmt::join(floor.relics, "/")));
    return needs;
}

}  // namespace

Scene build_scene(const std::shared_ptr<const Design>& edited, const Sight& sight, const Scene* last) {
    const std::shared_ptr<const Design>& design = sight.played ? sight.played->design : edited;
    const Seed seed(sight.played ? sight.played->seed : design->seed);
    Scene scene = {design, sight};
    if (sight.played) {
        scene.plan = sight.played->plan;
    } else if (last != nullptr && last->design == design && last->sight.curve == sight.curve &&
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
    scene.warnings = floor_warnings(scene.floor, design->place);
    append_faults(scene.warnings, model_warnings(*design, *scene.game_data, {&scene.floor, 1}));
    scene.tileset = theme_tileset(design->segments[sight.floor].tiles(), scene.game_data->mods);
    return scene;
}

}  // namespace crescendo::studio
