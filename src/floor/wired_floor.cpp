#include "floor/wired_floor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "design/room_story.hpp"
#include "flare/paint/kept_floor.hpp"
#include "floor/hero_levels.hpp"
#include "floor/population.hpp"
#include "floor/prizes.hpp"
#include "floor/requests/unmet.hpp"
#include "mission/grammar/trace.hpp"

namespace crescendo {
namespace {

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

/// The nodes whose fights the hero could leave.
std::vector<int> side_rooms(const BuiltFloor& floor) {
    const Segment& segment = floor.order.segment;
    const std::vector<bool> main = main_way(segment);
    std::vector<int> nodes;
    for (int node = 0; node < std::ssize(main); ++node) {
        if (!main[node] && segment.nodes[node].gives.empty() && !floor.fights.encounters[node].foes.empty())
            nodes.push_back(node);
    }
    return nodes;
}

/// A side room's risk, and its reward.
Message door_sign(const Node& node, const Rewards& rewards, const Game& game) {
    constexpr std::array risks = {"risk_low", "risk_fair", "risk_high"};
    const auto prize = static_cast<std::size_t>(prize_for_danger(node.difficulty));
    const Message risk = game.say(risks.at(prize));
    if (rewards.prizes)
        return game.say("sign_prize", {risk, game.say(fmt::format("prize_{}", prize_names[prize]))});
    return game.say(node.terminal->treasure ? "sign_treasure" : "sign", {risk});
}

Winnings winnings_of(const Design& design, const GameData& game_data, const BuiltFloor& floor) {
    Winnings winnings{.prizes = prizes_of(design, game_data, floor, side_rooms(floor))};
    for (const Boon* boon : floor.order.boons)
        winnings.offers.push_back({boon->name, game_data.game.say("boon", {boon->title, boon->text})});
    if (design.rewards.boons == 0) return winnings;
    for (const Boon& boon : game_data.packs.boons) winnings.all_boons.push_back(boon.name);
    return winnings;
}

/// Who is in an encounter, with those that are alike counted together.
std::vector<FoeFacts> describe_foes(const Encounter& encounter, const PackBook& packs) {
    std::vector<FoeFacts> all;
    for (const Combatant& foe : encounter.foes) {
        const bool boss = is_boss(foe, encounter);
        FoeFacts facts{.name = boss ? packs.title_of(*foe.species) : foe.species->name,
                       .file = foe.species->file,
                       .level = foe.level(),
                       .comes = std::string(name_of(foe.arrival)),
                       .elite = foe.modifier != nullptr ? foe.modifier->name : "",
                       .boss = boss};
        const auto alike = std::ranges::find_if(all, [&](const FoeFacts& other) {
            facts.count = other.count;
            return facts == other;
        });
        facts.count = 0;
        ++(alike == all.end() ? all.emplace_back(facts) : *alike).count;
    }
    return all;
}

std::vector<RoomFacts> describe_rooms(const Design& design, const GameData& game_data,
                                      const FloorOrder& order, const Wiring& wiring, const Layout& layout,
                                      const std::vector<Encounter>& encounters) {
    std::vector<RoomFacts> rooms(order.segment.nodes.size());
    const std::vector<bool> main = main_way(order.segment);
    for (int index = 0; const Floor& floor : layout.floors) {
        for (const FloorRoom& room : floor.rooms) {
            const Terminal& terminal = *order.segment.nodes[room.node].terminal;
            const Encounter& encounter = encounters[room.node];
            rooms[room.node] = {.room = order.first_room + room.node,
                                .map = map_path(wiring, index),
                                .x = room.area.x,
                                .y = room.area.y,
                                .w = room.area.w,
                                .h = room.area.h,
                                .symbol = terminal.symbol,
                                .task = terminal.role == Role::task,
                                .main = main[room.node],
                                .foes = static_cast<int>(encounter.foes.size()),
                                .chests = count_chests(game_data.game, floor, room.node),
                                .pack = encounter.pack != nullptr ? encounter.pack->name : "",
                                .enemies = describe_foes(encounter, game_data.packs)};
        }
        ++index;
    }
    auto aim = order.planned.tasks.begin();
    for (RoomFacts& room : rooms) {
        if (!room.task) continue;
        std::tie(room.progress, room.target, room.planned) =
            std::tuple(aim->progress, aim->target, aim->planned * order.edge);
        room.edge = order.edge;
        room.start_target = design.curve(design.start).difficulty.at(aim->progress);
        ++aim;
    }
    return rooms;
}

/// The floor's `opening` is its own lines, after the run's if it is the first. Its rooms' stories are under
/// their nodes' numbers.
Story story_for(const Design& design, const GameData& game_data, const FloorOrder& order) {
    const int index = order.index;
    Story story = design.story;
    story.rooms.clear();
    for (int number = 0; const Node& node : order.segment.nodes)
        story.rooms[std::to_string(number++)] = story_on_floor(design.story, *node.terminal, index);
    if (const std::optional<Npc>& host = story.floors[index % design.round_floors].host)
        story.rooms["0"].npc = host;
    for (auto& [number, room] : story.rooms) {
        if (room.npc && room.npc->wares)
            std::ranges::copy(wares_for(game_data, order.hero.level), std::back_inserter(room.npc->stock));
    }
    if (index > 0) story.opening.clear();
    std::ranges::copy(design.segments[index].story, std::back_inserter(story.opening));
    return story;
}

}  // namespace

WiredFloor wire_floor(const Design& design, const GameData& game_data, const BuiltFloor& floor,
                      const Wiring& wiring) {
    const auto& [order, own, layout, fights] = floor;
    // Shared files serve heroes of several levels, so their foes give no experience of their own.
    const double experience = wiring.shares_foes ? 0 : floor_experience(design, game_data, order.hero.level);
    Population population =
        population_of(design, wiring, fights, layout, game_data, order, experience, own.stream("names"));
    population.reliefs = order.paced ? design.pacing.supplies : 0;
    population.near_death = design.pacing.near_death;
    population.winnings = winnings_of(design, game_data, floor);
    for (const int node : design.door_signs ? side_rooms(floor) : std::vector<int>{})
        population.rooms[node].sign = door_sign(order.segment.nodes[node], design.rewards, game_data.game);
    ItemNames item_names = order.renamed;
    item_names.insert(game_data.game.item_names.begin(), game_data.game.item_names.end());
    Story story = story_for(design, game_data, order);
    const int story_floor = order.index % design.round_floors;
    // An imported graph names its own.
    if (!order.renamed.empty()) story.floors[story_floor].keys = story.floors[story_floor].relics = {};
    Segment named = order.segment;
    for (std::size_t i = 0; const int item : token_items(named, game_data.game, story.floors[story_floor])) {
        if (item != 0) named.tokens[i].name = item_names.at(item);
        ++i;
    }
    const SegmentDesign wanted = design.segments[order.index].reached_by(order.planned.way);
    const KeptFloor* kept = wanted.kept.get();
    StitchedFloor stitched = stitch(
        {layout, order.segment, population, wanted.theme, design.rooms, game_data.game, game_data.language,
         wiring, game_data.art_scale, std::move(story), item_names, story_floor, kept},
        own.stream("decoration"));
    if (kept != nullptr) require_finishable(*kept, stitched.maps.front(), item_names);
    const std::vector<Fault> faults = check_maps(stitched.maps, item_names);
    if (!faults.empty()) {
        throw std::runtime_error("a floor that cannot be finished was held back: " + faults.front().text());
    }
    if (order.index == 0 && !design.entrance)
        add_levelling(game_data.bestiary, design.level, stitched.maps.front());
    std::vector<Reserve> reserves;
    for (const ReserveCall& call : stitched.reserves) {
        reserves.push_back({call, order.segment.nodes[call.node].difficulty * design.pacing.wave_size,
                            describe_foes(fights.reserves[call.node], game_data.packs)});
    }
    std::vector<std::string> warnings = layout.warnings;
    for (const auto* more : {&fights.warnings, &std::as_const(stitched).warnings})
        warnings.insert(warnings.end(), more->begin(), more->end());
    return {std::move(named),
            std::move(stitched),
            describe_rooms(design, game_data, order, wiring, layout, fights.encounters),
            warnings,
            layout.corridor_length,
            layout.teleporters,
            fights.encounters,
            reserves,
            unmet_in_rooms(design, game_data.game, order, layout, fights.encounters)};
}

event::Floor floor_facts(const Design& design, int index, const WiredFloor& built,
                         const PlannedSegment& planned, const Hero& hero) {
    const SegmentDesign wanted = design.segments[index].reached_by(planned.way);
    event::Floor facts{.segment = index,
                       .title = wanted.title,
                       .theme = wanted.theme.name,
                       .curve = planned.curve_choice.curve,
                       .shift = planned.curve_choice.shift,
                       .hero_level = hero.level,
                       .hero_class = hero.hero_class,
                       .trace = write_trace({planned.trace}),
                       .rooms = built.rooms};
    for (const Link& link : built.segment.links)
        facts.links.push_back({built.rooms[link.from].room, built.rooms[link.to].room});
    return facts;
}

std::vector<int> trapped_nodes(const WiredFloor& built) {
    std::vector<int> nodes;
    for (int node = 0; node < std::ssize(built.encounters); ++node) {
        if (built.encounters[node].traps > 0) nodes.push_back(node);
    }
    return nodes;
}

}  // namespace crescendo
