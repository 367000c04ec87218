#include "run/replay.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "player/log.hpp"
#include "run/stored.hpp"

namespace crescendo {
namespace {

bool same_room(const RoomFacts& one, const RoomFacts& other) {
    const auto shape = [](const RoomFacts& r) {
        return std::tie(r.x, r.y, r.w, r.h, r.symbol, r.foes, r.chests);
    };
    return shape(one) == shape(other);
}

InputError unusable_recipe(const Place& log, int segment, const std::string& why) {
    return {log, fmt::format("floor {} cannot be rebuilt: {}", segment + 1, why),
            "name a log as `play` or `playtest` wrote it"};
}

FloorRecipe recipe_of(const event::Floor& floor, const Place& log) {
    if (floor.recipe.empty())
        throw unusable_recipe(log, floor.segment,
                              "it has no recipe, as when the log is from a bundle or an export");
    try {
        return parse_stored<FloorRecipe>(floor.recipe, log);
    } catch (const InputError& error) {
        throw unusable_recipe(log, floor.segment, error.fault().cause);
    }
}

Design design_of(FloorRecipe recipe, const event::Floor& floor, const Place& log) {
    Sources sources(recipe.own_files);
    Design design = load_design(recipe.request, sources);
    if (floor.segment >= std::ssize(design.segments))
        throw unusable_recipe(log, floor.segment, "its design ends before it");
    // A shipped design may have other themes now than it had when the log was written.
    if (floor.theme != design.segments[floor.segment].theme.name) {
        recipe.request.theme = floor.theme;
        design = load_design(recipe.request, sources);
    }
    design.fights.steady = recipe.steady;
    design.full_damage = recipe.full_damage.value_or(design.full_damage);
    return design;
}

}  // namespace

Replay rebuild_from_log(const fs::path& log, const DungeonOptions& options) {
    const Place place{log.string()};
    const PlayRecord record = read_log(log).record;
    std::vector<FloorRecipe> recipes;
    Dungeon dungeon;
    while (const event::Floor* floor = record.floor(static_cast<int>(recipes.size()))) {
        recipes.push_back(recipe_of(*floor, place));
        dungeon.plan.segments.push_back(recipes.back().planned);
    }
    if (recipes.empty())
        throw InputError(place, "the log has no first floor", "name the log of a run that was played");

    for (int index = 0;; ++index) {
        Design design = design_of(recipes[index], *record.floor(index), place);
        GameData game_data = load_game_data(design);
        // A side dungeon's floors are played by themselves, by a new hero of the level that came in.
        if (design.entrance) design.level = recipes.front().hero.level;
        design.entrance.reset();
        game_data.way_back.reset();
        FloorOrder order = export_order(design, game_data, options, dungeon.plan, index,
                                        segment_of(design, dungeon.plan, index));
        order.hero = recipes[index].hero;
        order.wiring.purpose = Purpose::replayed;
        dungeon.floors.push_back(build_floor(design, game_data, order, Seed(record.start().seed)));
        if (!std::ranges::equal(dungeon.floors.back().rooms, record.floor(index)->rooms, same_room)) {
            throw InputError(place, fmt::format("floor {} does not come out as it was logged", index + 1),
                             fmt::format("use Crescendo {} and the mods that it was played with",
                                         record.start().versions.crescendo));
        }
        if (index + 1 == std::ssize(recipes))
            return {std::move(design), std::move(game_data), std::move(dungeon)};
    }
}

}  // namespace crescendo
