#include "live/floor_recipe.hpp"

#include <algorithm>
#include <cmath>

#include "base/install.hpp"
#include "flare/events/vocabulary.hpp"
#include "live/stored.hpp"
#include "mission/grammar/derive.hpp"
#include "player/older_logs.hpp"

namespace crescendo {
namespace {

bool same_room(const RoomFacts& built, const RoomFacts& logged) {
    const auto shape = [](const RoomFacts& r) { return std::tie(r.x, r.y, r.w, r.h, r.symbol, r.chests); };
    return shape(built) == shape(logged);
}

Design design_of(FloorRecipe recipe, const event::Floor& floor) {
    Sources sources(recipe.own_files);
    Design design = load_design(recipe.request, sources);
    if (floor.segment >= std::ssize(design.segments)) throw std::runtime_error("its design ends before it");
    // A shipped design may have other themes now than it had when the log was written.
    if (floor.theme != design.segments[floor.segment].theme.name) {
        recipe.request.theme = floor.theme;
        design = load_design(recipe.request, sources);
    }
    design.full_damage = recipe.full_damage.value_or(design.full_damage);
    // Recipes are from the releases that had these models.
    if (!design.model && !design.game) {
        const fs::path model =
            share_folder() / "data/models/0.2.0" / fs::path(installed_game().model.path).filename();
        if (fs::exists(model)) design.model = sources.load("model", model.generic_string(), {});
    }
    return design;
}

RebuiltFloor build_from(const FloorRecipe& recipe, const event::Floor& floor, Seed seed) {
    const Design design = design_of(recipe, floor);
    GameData game_data = load_game_data(design);
    // Those releases did not allow for what a hero gains within a floor.
    game_data.game.hero_gains.found_absorb = game_data.game.hero_gains.ease = 0;
    Plan plan;
    plan.segments.resize(floor.segment + 1, recipe.planned);
    const FloorOrder order{.index = floor.segment,
                           .segment = segment_of(design, plan, floor.segment),
                           .planned = recipe.planned,
                           .hero = recipe.hero,
                           .most_foes = enemy_slots};
    if (count_tasks(order.segment) != std::ssize(recipe.planned.tasks))
        throw std::runtime_error("its `tasks` do not match its trace");
    WiredFloor built = wire_without_plugin(design, game_data, build_floor(design, game_data, order, seed));
    if (!std::ranges::equal(built.rooms, floor.rooms, same_room))
        throw std::runtime_error("this version builds other rooms from its recipe");
    RebuiltFloor rebuilt{.rooms = floor.rooms};
    for (std::size_t node = 0; node < built.rooms.size(); ++node) {
        // Those releases logged a boss under its enemy's name.
        std::vector<FoeFacts>& logged = rebuilt.rooms[node].enemies;
        if (const auto& now = built.rooms[node].enemies; !logged.empty() && !now.empty() && now.front().boss)
            logged.front().name = now.front().name;
        const auto fight = [](RoomFacts& room) { return std::tie(room.foes, room.pack, room.enemies); };
        if (fight(rebuilt.rooms[node]) != fight(built.rooms[node])) rebuilt.same_fights = false;
        fight(rebuilt.rooms[node]) = fight(built.rooms[node]);
    }
    rebuilt.stored =
        logged_floor(design, game_data, logged_mod_name, std::move(built), floor.segment, recipe.hero.level);
    return rebuilt;
}

}  // namespace

RebuiltFloor floor_from_recipe(const event::Floor& floor, std::uint64_t seed) try {
    FloorRecipe recipe = parse_stored<FloorRecipe>(floor.recipe, {});
    const auto earlier = earlier_designs(recipe.request.design);
    if (const auto own = earlier.find(std::string(release_of_recipe(floor.recipe))); own != earlier.end())
        recipe.request.design = own->second;
    return build_from(recipe, floor, Seed(seed));
} catch (const InputError& error) {
    throw std::runtime_error(error.fault().cause);
}

}  // namespace crescendo
