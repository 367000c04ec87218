#include "floor/built_floor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "design/room_story.hpp"
#include "flare/paint/kept_floor.hpp"
#include "flare/paint/paint.hpp"

namespace crescendo {
namespace {

/// Gives a room the chest and the lectern that its story needs.
Segment with_story_holders(Segment segment, const Story& story, const std::vector<FixtureRule>& rules) {
    const auto lectern = std::ranges::find_if(
        rules, [](const FixtureRule& rule) { return std::ranges::count(rule.needs, FixtureNeed::book) > 0; });
    for (Node& node : segment.nodes) {
        const RoomStory own = story_in(story, *node.terminal);
        if (own.books.empty() && !has_things(own)) continue;
        Terminal terminal = *node.terminal;
        if (has_things(own) && terminal.role == Role::task && !terminal.boss) terminal.treasure = true;
        const auto is_named_lectern = [&](const FixtureRule& rule) {
            return std::ranges::count(rule.needs, FixtureNeed::book) > 0 &&
                   std::ranges::count(terminal.fixtures, rule.name) > 0;
        };
        if (!own.books.empty() && lectern != rules.end() && std::ranges::none_of(rules, is_named_lectern))
            terminal.fixtures.push_back(lectern->name);
        node.terminal = std::make_shared<const Terminal>(std::move(terminal));
    }
    return segment;
}

FloorStyle style_for(const Design& design, const Game& game, const FloorOrder& order) {
    const SegmentDesign segment = design.segments[order.index].reached_by(order.planned.way);
    const double bias = order.planned.curve_choice.natural;
    return {.shapes = design.shapes,
            .natural_from = std::clamp(segment.natural_from + bias, 0.0, 1.0),
            .natural_to = std::clamp(segment.natural_to + bias, 0.0, 1.0),
            .drawn = room_shapes(design.rooms),
            .gauntlet = design.gauntlet,
            .map_per_room = order.map_per_room,
            .stairs_down = !order.stairs_down                      ? 0
                           : has_two_ways(design, order.index + 1) ? 2
                                                                   : 1,
            .fixtures = fixture_rules(segment.theme, game)};
}

/// Each room's terminal gets the name under which the design has its objects and story.
Layout kept_layout(const KeptFloor& kept, FloorOrder& order) {
    for (int index = 0; Node& node : order.segment.nodes) {
        Terminal terminal = *node.terminal;
        terminal.room = kept_room_name(kept, index++);
        node.terminal = std::make_shared<const Terminal>(std::move(terminal));
    }
    Layout layout{.floors = {kept.floor}};
    std::vector<Fixture>& fixtures = layout.floors.front().fixtures;
    layout.teleporters = static_cast<int>(std::ranges::count(fixtures, FixtureKind::pad, &Fixture::kind) / 2);
    while (!order.stairs_down && fixtures.back().kind == FixtureKind::stairs_down) fixtures.pop_back();
    if (order.map_per_room) {
        layout.warnings.push_back(fmt::format(
            "floor {} is kept, so it stays one map; to have a map for each room, remove its `kept`",
            order.index + 1));
    }
    return layout;
}

}  // namespace

BuiltFloor lay_out_floor(const Design& design, const GameData& game_data, FloorOrder order, Seed seed) {
    const FloorStyle style = style_for(design, game_data.game, order);
    const Seed own = seed.stream("floor").stream(order.index);
    const KeptFloor* kept = design.segments[order.index].kept.get();
    Layout layout = kept != nullptr ? kept_layout(*kept, order)
                                    : lay_out(with_story_holders(order.segment, design.story, style.fixtures),
                                              style, own.stream("layout"));
    return {std::move(order), own, std::move(layout)};
}

BuiltFloor build_floor(const Design& design, const GameData& game_data, FloorOrder order, Seed seed,
                       FoeSupply* supply) {
    BuiltFloor floor = lay_out_floor(design, game_data, std::move(order), seed);
    floor.fights = choose_fights(design, game_data, floor, supply);
    return floor;
}

}  // namespace crescendo
