#include "dungeon/dungeon.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "design/room_story.hpp"
#include "dungeon/hero_levels.hpp"
#include "dungeon/imported.hpp"
#include "dungeon/population.hpp"
#include "dungeon/requests/requests.hpp"
#include "dungeon/requests/unmet.hpp"
#include "flare/events/vocabulary.hpp"
#include "mission/grammar/derive.hpp"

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
    const SegmentDesign& segment = design.segments[order.index];
    const double bias = order.planned.course.natural;
    return {.shapes = design.shapes,
            .natural_from = std::clamp(segment.natural_from + bias, 0.0, 1.0),
            .natural_to = std::clamp(segment.natural_to + bias, 0.0, 1.0),
            .drawn = room_shapes(design.rooms),
            .gauntlet = design.gauntlet,
            .map_per_room = order.map_per_room,
            .stairs_down = !order.wiring.last || order.wiring.way_back || uses_slots(order.wiring.purpose),
            .fixtures = fixture_rules(segment.theme, game)};
}

int count_chests(const Game& game, const Floor& floor, int node) {
    return static_cast<int>(std::ranges::count_if(floor.fixtures, [&](const Fixture& fixture) {
        return fixture.node == node && !fixture.name.empty() &&
               game.fixture(fixture.name).signal == SignalKind::loot;
    }));
}

/// The rooms on a shortest way from the entrance to the exit, whatever its locks.
std::vector<bool> main_way(const Segment& segment) {
    std::vector<std::vector<int>> next(segment.nodes.size());
    for (const Link& link : segment.links) {
        if (!link.forward.barred) next[link.from].push_back(link.to);
        if (link.kind != LinkKind::one_way && !link.back.barred) next[link.to].push_back(link.from);
    }
    std::vector<int> came_from(segment.nodes.size(), -1);
    std::vector<int> queue = {0};
    for (std::size_t i = 0; i < queue.size(); ++i) {
        for (const int room : next[queue[i]]) {
            if (room == 0 || came_from[room] >= 0) continue;
            came_from[room] = queue[i];
            queue.push_back(room);
        }
    }
    std::vector<bool> main(segment.nodes.size());
    for (int room = segment.exit; room >= 0; room = came_from[room]) main[room] = true;
    return main;
}

/// For each fight that the hero could leave: its risk, and its reward.
void add_signs(const Segment& segment, const Game& game, Population& population) {
    constexpr double fair = 0.3, deadly = 0.6;
    const std::vector<bool> main = main_way(segment);
    for (std::size_t index = 0; index < main.size(); ++index) {
        const Node& node = segment.nodes[index];
        RoomThreats& room = population.rooms[index];
        if (main[index] || !node.gives.empty() || room.foes.empty()) continue;
        const char* risk = node.difficulty < fair     ? "risk_low"
                           : node.difficulty < deadly ? "risk_fair"
                                                      : "risk_high";
        room.sign = game.say(node.terminal->treasure ? "sign_treasure" : "sign", {game.say(risk)});
    }
}

std::vector<RoomFacts> describe_rooms(const Design& design, const Game& game, const FloorOrder& order,
                                      const Layout& layout, const std::vector<Encounter>& encounters) {
    std::vector<RoomFacts> rooms(order.segment.nodes.size());
    const std::vector<bool> main = main_way(order.segment);
    for (int index = 0; const Floor& floor : layout.floors) {
        for (const FloorRoom& room : floor.rooms) {
            const Terminal& terminal = *order.segment.nodes[room.node].terminal;
            const Encounter& encounter = encounters[room.node];
            rooms[room.node] = {.room = order.first_room + room.node,
                                .map = map_path(order.wiring, index),
                                .x = room.area.x,
                                .y = room.area.y,
                                .w = room.area.w,
                                .h = room.area.h,
                                .symbol = terminal.symbol,
                                .task = terminal.role == Role::task,
                                .main = main[room.node],
                                .foes = static_cast<int>(encounter.foes.size()),
                                .chests = count_chests(game, floor, room.node),
                                .pack = encounter.pack != nullptr ? encounter.pack->name : "",
                                .enemies = describe_foes(encounter)};
        }
        ++index;
    }
    auto aim = order.planned.tasks.begin();
    for (RoomFacts& room : rooms) {
        if (!room.task) continue;
        std::tie(room.progress, room.target, room.planned) =
            std::tuple(aim->progress, aim->target, aim->planned);
        room.start_target = design.curve(design.start).difficulty.at(aim->progress);
        ++aim;
    }
    return rooms;
}

/// The floor's `opening` is its own lines, after the run's if it is the first. Its variants' stories are
/// under their full names.
Story story_for(const Design& design, int index, const Segment& segment) {
    Story story = design.story;
    for (const Node& node : segment.nodes)
        story.rooms[node.terminal->full_name()] = story_in(design.story, *node.terminal);
    if (index > 0) story.opening.clear();
    std::ranges::copy(design.segments[index].story, std::back_inserter(story.opening));
    for (auto& [symbol, room] : story.rooms) {
        if (!room.books.empty()) room.books = {room.books[index % room.books.size()]};
    }
    return story;
}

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
        dungeon.floors.push_back(build_floor(design, game_data, order, seed));
    }
    gather_warnings(design, game_data, dungeon);
    return dungeon;
}

}  // namespace

BuiltFloor build_floor(const Design& design, const GameData& game_data, const FloorOrder& order, Seed seed) {
    const FloorStyle style = style_for(design, game_data.game, order);
    const Seed own = seed.stream("floor").stream(order.index);
    const Layout layout =
        lay_out(with_story_holders(order.segment, design.story, style.fixtures), style, own.stream("layout"));
    FloorFights fights = choose_fights(design, game_data, order, layout, own.stream("encounters"));
    Population population = population_of(
        fights, layout, game_data, order,
        order.wiring.purpose == Purpose::steered ? 0 : floor_experience(design, game_data, order.hero.level),
        own.stream("names"));
    population.reliefs = order.paced ? design.pacing.supplies : 0;
    population.near_death = design.pacing.near_death;
    if (design.door_signs) add_signs(order.segment, game_data.game, population);
    ItemNames item_names = order.renamed;
    item_names.insert(game_data.game.item_names.begin(), game_data.game.item_names.end());
    StitchedFloor stitched =
        stitch({layout, order.segment, population, design.segments[order.index].theme, design.rooms,
                game_data.game, game_data.language, order.wiring, game_data.art_scale,
                story_for(design, order.index, order.segment), item_names},
               own.stream("decoration"));
    const std::vector<Fault> faults = check_maps(stitched.maps, item_names);
    if (!faults.empty()) {
        throw std::runtime_error("a floor that cannot be finished was held back: " + faults.front().text());
    }
    if (order.index == 0 && !design.entrance)
        add_levelling(game_data.bestiary, design.level, stitched.maps.front());
    if (order.index > 0 && order.wiring.purpose == Purpose::exported && !design.entrance)
        add_catching_up(game_data.bestiary, order.hero.level, stitched.maps.front());
    std::vector<Reserve> reserves;
    for (const ReserveCall& call : stitched.reserves) {
        reserves.push_back({call, order.segment.nodes[call.node].difficulty * design.pacing.wave_size,
                            describe_foes(fights.reserves[call.node])});
    }
    std::vector<std::string> warnings = layout.warnings;
    for (const auto* more : {&fights.warnings, &stitched.warnings})
        warnings.insert(warnings.end(), more->begin(), more->end());
    return {order.segment,
            std::move(stitched),
            describe_rooms(design, game_data.game, order, layout, fights.encounters),
            warnings,
            layout.corridor_length,
            layout.teleporters,
            fights.encounters,
            reserves,
            unmet_in_rooms(design, game_data.game, order, layout, fights.encounters)};
}

event::Floor floor_facts(const Design& design, int index, const BuiltFloor& built,
                         const PlannedSegment& planned, const Hero& hero) {
    event::Floor facts{.segment = index,
                       .title = design.segments[index].title,
                       .theme = design.segments[index].theme.name,
                       .curve = planned.course.curve,
                       .shift = planned.course.shift,
                       .hero_level = hero.level,
                       .hero_class = hero.hero_class,
                       .trace = write_trace({planned.trace}),
                       .rooms = built.rooms};
    for (const Link& link : built.segment.links)
        facts.links.push_back({built.rooms[link.from].room, built.rooms[link.to].room});
    return facts;
}

std::vector<int> trapped_nodes(const BuiltFloor& built) {
    std::vector<int> nodes;
    for (int node = 0; node < std::ssize(built.encounters); ++node) {
        if (built.encounters[node].traps > 0) nodes.push_back(node);
    }
    return nodes;
}

std::string export_path(const DungeonOptions& options, int index) {
    return fmt::format("maps/{}/floor_{}{}", options.name, index + 1, class_ending(options));
}

FloorOrder export_order(const Design& design, const GameData& game_data, const DungeonOptions& options,
                        const Plan& plan, int index, Segment segment) {
    const bool last = index + 1 == std::ssize(plan.segments);
    return {.index = index,
            .segment = std::move(segment),
            .planned = plan.segments[index],
            .first_room = plan.first_room(index),
            .hero = planned_hero(design, game_data, index, options.hero_class),
            .map_per_room = options.map_per_room,
            .wiring = {.id = fmt::format("{}_f{}{}", options.name, index + 1, class_ending(options)),
                       .path = export_path(options, index),
                       .title = design.segments[index].title,
                       .last = last,
                       .next_map = last ? "" : export_path(options, index + 1) + ".txt",
                       .way_back = game_data.way_back}};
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
