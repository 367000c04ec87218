// choose_fights: an encounter for each room of a floor.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "floor/battlefield.hpp"
#include "floor/built_floor.hpp"
#include "floor/hero_levels.hpp"
#include "mission/grammar/derive.hpp"

namespace crescendo {
namespace {

constexpr int most_foes_a_room = 400;
/// An easier room is a rest, and keeps no reserve.
constexpr double least_paced = 0.25;
/// In levels, between a named boss's file and the hero.
constexpr int far_beyond = 4;

/// The last fixture before the node whose power has not worn off by then, if there is one.
std::string boon_in_force(const Game& game, const Floor& floor, int node) {
    constexpr double seconds_a_room = 25;
    for (int earlier = node - 1; earlier >= 0; --earlier) {
        for (const Fixture& fixture : floor.fixtures) {
            if (fixture.node != earlier || fixture.name.empty()) continue;
            if (game.fixture(fixture.name).lasts >= seconds_a_room * (node - earlier)) return fixture.name;
        }
    }
    return "";
}

/// A floor's experience and loot are shared out about as its difficulty is, so it is known where a new level
/// and new armour will come.
Gains gains_before(const Design& design, const GameData& game_data, const FloorOrder& order, int node) {
    constexpr double entrance_chest = 0.3, finds_to_half = 5;  // As sums of difficulty.
    const std::vector<Node>& nodes = order.segment.nodes;
    double earned = nodes[node].difficulty / 2, whole = 0;
    for (int i = 0; i < std::ssize(nodes); ++i) {
        whole += nodes[i].difficulty;
        if (i < node) earned += nodes[i].difficulty;
    }
    const int level = order.hero.level;
    const double needed =
        order.hero.experience_left * static_cast<double>(game_data.bestiary.level_span(level));
    const bool has_levelled =
        whole > 0 && earned / whole * floor_experience(design, game_data, level) > needed;
    Gains gains = has_levelled ? order.hero.at_next_level : Gains{};
    // Later finds are less often better than what the hero wears.
    const double finds = entrance_chest + earned;
    const Game::HeroGains& usual = game_data.game.hero_gains;
    gains.absorb += usual.found_absorb * finds / (finds + finds_to_half);
    gains.health += usual.ease * order.hero.health;
    return gains;
}

EncounterOrder order_for_room(const Design& design, const GameData& game_data, const FloorOrder& order,
                              const Floor& floor, const FloorRoom& room, const Grid<int>& steps) {
    const Node& node = order.segment.nodes[room.node];
    const int share =
        order.most_foes ? *order.most_foes / std::max(count_tasks(order.segment), 1) : most_foes_a_room;
    EncounterOrder wanted{.damage = node.difficulty * order.edge * design.full_damage,
                          .difficulty = node.difficulty,
                          .hero = order.hero,
                          .categories = design.segments[order.index].reached_by(order.planned.way).theme.foes,
                          .named = node.terminal->foes,
                          .use = node.terminal->boss ? PackUse::boss : PackUse::room,
                          .most_foes = std::min(static_cast<int>(room.spawns.size()), share),
                          .field = measure_room(floor, room, steps),
                          .stations = stations_of(floor, room, steps)};
    const std::span<const Node> before = std::span(order.segment.nodes).first(room.node);
    wanted.field.gauntlet = node.terminal->gauntlet;
    wanted.field.depth = static_cast<double>(room.node) / std::ssize(order.segment.nodes);
    wanted.field.fights_before = static_cast<int>(std::ranges::count_if(before, &Node::difficulty));
    wanted.field.boon = boon_in_force(game_data.game, floor, room.node);
    wanted.field.gains = gains_before(design, game_data, order, room.node);
    if (const auto drawn = design.rooms.find(node.terminal->room); room.drawn && drawn != design.rooms.end())
        add_drawn_threats(drawn->second, game_data.bestiary, wanted.field);
    const std::string& boss = design.segments[order.index].boss;
    if (node.terminal->boss && !boss.empty()) wanted.named = boss;
    if (game_data.bestiary.only_unfit(wanted.named)) wanted.named.clear();
    for (const Fixture& fixture : floor.fixtures) {
        if (fixture.node == room.node && !fixture.name.empty())
            wanted.traps += int{game_data.game.fixture(fixture.name).type == EventType::trap};
    }
    return wanted;
}

std::optional<std::string> boss_warning(const EncounterOrder& wanted, const Encounter& encounter) {
    if (wanted.use != PackUse::boss || wanted.named.empty() || encounter.foes.empty()) return std::nullopt;
    const Combatant& boss = encounter.foes.front();
    // A boss of the designer's own only starts from its enemy.
    if (!boss.species->boss.empty() || boss.species->level - wanted.hero.level <= far_beyond)
        return std::nullopt;
    return fmt::format(
        "the boss {} is of level {}, far beyond a hero of level {}, so it is brought down to level {}",
        boss.species->name, boss.species->level, wanted.hero.level, boss.level());
}

std::optional<std::string> length_warning(const Encounter& encounter, const PackBook& packs,
                                          double predicted) {
    constexpr double tolerated_share = 0.2;
    const Boss* boss = encounter.has_boss() ? packs.boss_of(*encounter.foes.front().species) : nullptr;
    if (boss == nullptr || boss->seconds == 0) return std::nullopt;
    const double seconds = predicted + pauses_of(*boss);
    if (std::abs(seconds / boss->seconds - 1) <= tolerated_share) return std::nullopt;
    return fmt::format("the boss \"{}\" takes about {:.0f} seconds and not {:.0f}, since {}", boss->name,
                       seconds, boss->seconds,
                       seconds < boss->seconds ? "a longer fight would be harder than the curve allows"
                                               : "its guards and reinforcements take that long");
}

std::optional<std::string> miss_warning(const Node& node, double predicted) {
    constexpr double tolerated = 0.15, tolerated_share = 0.15;
    if (std::abs(predicted - node.difficulty) <= tolerated + tolerated_share * node.difficulty)
        return std::nullopt;
    return fmt::format("a \"{}\" room of {:.2f} comes out at about {:.2f}, since {}", node.terminal->symbol,
                       node.difficulty, predicted,
                       predicted > node.difficulty ? "what it must hold cannot be made weaker"
                                                   : "it has no place for more foes");
}

}  // namespace

FloorFights choose_fights(const Design& design, const GameData& game_data, const BuiltFloor& built,
                          FoeSupply* supply) {
    const FloorOrder& order = built.order;
    const Seed seed = built.seed.stream("encounters");
    FloorFights fights{std::vector<Encounter>(order.segment.nodes.size()),
                       std::vector<Encounter>(order.segment.nodes.size())};
    const DamageModel& model = game_data.model;
    const auto choose = [&](const EncounterOrder& wanted, Seed own) {
        Random random(own);
        return compose_encounter(wanted, game_data.bestiary, game_data.packs, model, random);
    };
    std::map<const Species*, int> met;
    std::vector<std::pair<int, EncounterOrder>> paced;
    int foes_left = order.most_foes.value_or(std::numeric_limits<int>::max());
    for (const Floor& floor : built.layout.floors) {
        const Grid<int> steps = steps_from_arrival(floor);
        for (const FloorRoom& room : floor.rooms) {
            EncounterOrder wanted = order_for_room(design, game_data, order, floor, room, steps);
            Encounter& encounter = fights.encounters[room.node];
            encounter.traps = wanted.traps;
            if (order.segment.nodes[room.node].terminal->role != Role::task) continue;
            wanted.met = met;
            wanted.supply = supply;
            encounter = choose(wanted, seed.stream(room.node));
            for (const Combatant& foe : encounter.foes) ++met[foe.species];
            if (supply != nullptr) supply->take(encounter);
            foes_left -= static_cast<int>(encounter.foes.size());
            if (auto warning = boss_warning(wanted, encounter))
                fights.warnings.push_back(std::move(*warning));
            const Forecast forecast = model.predict(encounter, order.hero);
            if (auto warning = length_warning(encounter, game_data.packs, forecast.seconds))
                fights.warnings.push_back(std::move(*warning));
            if (auto warning = miss_warning(order.segment.nodes[room.node],
                                            forecast.damage / order.edge / design.full_damage))
                fights.warnings.push_back(std::move(*warning));
            const bool keeps_reserve = order.paced && design.pacing.waves > 0 &&
                                       wanted.use == PackUse::room && wanted.difficulty >= least_paced &&
                                       !encounter.foes.empty();
            if (keeps_reserve) paced.emplace_back(room.node, std::move(wanted));
        }
    }
    // After the rest, so that a floor has the same fights with its reserves and without.
    for (auto& [node, wanted] : paced) {
        wanted.use = PackUse::reserve;
        wanted.damage *= design.pacing.wave_size;
        wanted.traps = wanted.field.drawn_traps = 0;
        wanted.field.drawn_foes.clear();
        wanted.most_foes = std::min(wanted.most_foes, foes_left);
        Encounter& reserve = fights.reserves[node] = choose(wanted, seed.stream("reserve").stream(node));
        for (Combatant& foe : reserve.foes) foe.arrival = Arrival::reserve;
        foes_left -= static_cast<int>(reserve.foes.size());
    }
    return fights;
}

}  // namespace crescendo
