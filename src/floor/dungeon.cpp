#include "floor/dungeon.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/boons.hpp"
#include "floor/entrance_place.hpp"
#include "floor/hero_levels.hpp"
#include "floor/imported.hpp"
#include "floor/requests/requests.hpp"
#include "mission/grammar/derive.hpp"

namespace crescendo {
namespace {

/// An imported graph's keys and relics keep the names that it gives them.
ItemNames token_names(const Segment& segment, const Game& game) {
    ItemNames names;
    for (std::size_t token = 0; const int item : token_items(segment, game)) {
        if (item != 0) names[item] = one_line(segment.tokens[token].name);
        ++token;
    }
    return names;
}

/// Keeps a class's maps and statuses apart from the first class's.
std::string class_ending(const DungeonOptions& options) {
    return options.hero_class.empty() ? "" : '_' + plain_name(lower(options.hero_class));
}

Dungeon build_floors(const Design& design, const GameData& game_data, const DungeonOptions& options,
                     Seed seed, Plan plan, Mission mission, ItemNames renamed = {}) {
    Dungeon dungeon{.plan = std::move(plan), .renamed = std::move(renamed)};
    for (int i = 0; i < std::ssize(mission.segments); ++i) {
        FloorOrder order =
            export_order(design, game_data, options, dungeon.plan, i, std::move(mission.segments[i]));
        order.renamed = dungeon.renamed;
        const Wiring wiring =
            plain_wiring(design, game_data, options, i, i + 1 == std::ssize(mission.segments));
        dungeon.floors.push_back(plain_floor(design, game_data, std::move(order), wiring, seed));
    }
    gather_warnings(design, game_data, dungeon);
    return dungeon;
}

}  // namespace

std::string export_path(const DungeonOptions& options, int index) {
    return fmt::format("maps/{}/floor_{}{}", options.name, index + 1, class_ending(options));
}

FloorOrder export_order(const Design& design, const GameData& game_data, const DungeonOptions& options,
                        const Plan& plan, int index, Segment segment) {
    const bool last = index + 1 == std::ssize(plan.segments);
    const Hero usual = planned_hero(design, game_data, index, options.hero_class);
    const Hero hero = with_usual_winnings(usual, design, game_data, index);
    return {.index = index,
            .segment = std::move(segment),
            .planned = plan.segments[index],
            .first_room = plan.first_room(index),
            .hero = hero,
            .map_per_room = options.map_per_room,
            .stairs_down = !last || design.entrance,
            .edge = kept_edge(design, game_data, hero, usual)};
}

Wiring plain_wiring(const Design& design, const GameData& game_data, const DungeonOptions& options, int index,
                    bool last) {
    Wiring wiring{.id = fmt::format("{}_f{}{}", options.name, index + 1, class_ending(options)),
                  .path = export_path(options, index),
                  .title = design.segments[index].title,
                  .last = last,
                  .way_back = way_back_of(design, game_data)};
    if (!last) wiring.stairs_to = Teleport{export_path(options, index + 1) + ".txt"};
    if (last && wiring.way_back) wiring.stairs_to = wiring.way_back->teleport;
    return wiring;
}

WiredFloor plain_floor(const Design& design, const GameData& game_data, FloorOrder order,
                       const Wiring& wiring, Seed seed) {
    order.boons = boons_on_offer(design, game_data, order.index, seed, seed);
    const BuiltFloor built = build_floor(design, game_data, std::move(order), seed);
    WiredFloor floor = wire_floor(design, game_data, built, wiring);
    if (built.order.index > 0 && !design.entrance)
        add_catching_up(game_data.bestiary, built.order.hero.level, floor.stitched.maps.front());
    return floor;
}

Dungeon build_dungeon(const Design& design, const GameData& game_data, const DungeonOptions& options,
                      Seed seed) {
    if (options.mission.empty())
        return build_dungeon(design, game_data, options, seed, first_plan(design, seed));
    const SourceFile file = {options.mission, read_text(options.mission)};
    return build_imported(import_graph(design, game_data, file), game_data, options, seed);
}

Dungeon build_imported(Imported imported, const GameData& game_data, const DungeonOptions& options,
                       Seed seed) {
    imported.design.segments.front().kept.reset();
    Segment& segment = imported.mission.segment;
    Plan plan = plan_imported(imported.design, segment, imported.mission.has_difficulty);
    const ItemNames names = token_names(segment, game_data.game);
    return build_floors(imported.design, game_data, options, seed, std::move(plan), {{std::move(segment)}},
                        names);
}

Dungeon build_dungeon(const Design& design, const GameData& game_data, const DungeonOptions& options,
                      Seed seed, Plan plan) {
    Mission mission = mission_of(design, plan);
    return build_floors(design, game_data, options, seed, std::move(plan), std::move(mission));
}

void gather_warnings(const Design& design, const GameData& game_data, Dungeon& dungeon) {
    // The floors that a player may be sent to instead have rooms that these lack.
    const std::vector<Fault> warnings = dungeon.others.empty() ? dungeon_warnings(design, game_data, dungeon)
                                                               : run_warnings(design, game_data, dungeon);
    for (const Fault& warning : warnings) dungeon.warnings.push_back(warning.text());
}

}  // namespace crescendo
