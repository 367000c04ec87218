#include "floor/boons.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "flare/events/vocabulary.hpp"
#include "floor/prizes.hpp"
#include "floor/seasoned_hero.hpp"

namespace crescendo {
namespace {

/// How many checkpoints have a hand. An endless run has them for as long as the boons last.
int hands_dealt(const Design& design, int boons) {
    const int full_hands = std::max(boons / std::max(design.rewards.boons, 1), int{boons > 0});
    return design.endless ? full_hands : std::min(full_hands, design.round_floors - 1);
}

double harm_ratio(const GameData& game_data, const std::vector<Encounter>& fights, const Hero& hero,
                  const Hero& other) {
    double own = least_damage, others = least_damage;
    for (const Encounter& fight : fights) {
        own += game_data.model.predict(fight, hero).damage;
        others += game_data.model.predict(fight, other).damage;
    }
    return own / others;
}

double in_hundredths(double edge) {
    return std::max(std::round(edge * 100), 1.0) / 100;
}

}  // namespace

std::vector<const Boon*> boons_of(const Design& design, const GameData& game_data) {
    const Rewards& rewards = design.rewards;
    std::vector<std::string> known;
    std::vector<const Boon*> boons;
    for (const Boon& boon : game_data.packs.boons) {
        known.push_back(boon.name);
        const bool is_listed =
            rewards.boon_names.empty() || std::ranges::count(rewards.boon_names, boon.name) > 0;
        if (rewards.boons > 0 && is_listed) boons.push_back(&boon);
    }
    for (const std::string& name : rewards.boon_names) {
        if (std::ranges::count(known, name) == 0)
            throw InputError(rewards.place, fmt::format("there is no boon \"{}\"", name),
                             suggest(name, known));
    }
    return boons;
}

std::vector<const Boon*> boons_on_offer(const Design& design, const GameData& game_data, int segment,
                                        Seed deal, Seed draw) {
    std::vector<const Boon*> all = boons_of(design, game_data);
    const int count = static_cast<int>(all.size()), hands = hands_dealt(design, count);
    if (segment < 1 || segment > hands) return {};
    Random(deal.stream("boons")).shuffle(all);
    std::vector<const Boon*> hand(all.begin() + (segment - 1) * count / hands,
                                  all.begin() + segment * count / hands);
    Random(draw.stream("boons").stream(segment)).shuffle(hand);
    hand.resize(std::min<std::size_t>(hand.size(), design.rewards.boons));
    return hand;
}

Hero with_usual_winnings(Hero hero, const Design& design, const GameData& game_data, int segment) {
    // Three floors' prizes and gold lift the usual gear to about the best of the level. A new hero's first
    // floor only brings the usual gear.
    if (design.rewards.prizes && segment >= (design.entrance ? 1 : 2)) {
        const Hero best =
            SeasonedHeroes(game_data).richest(hero.hero_class, hero.level, wares_for(game_data, hero.level));
        for (const auto figure :
             {&Hero::health, &Hero::damage, &Hero::absorb, &Hero::accuracy, &Hero::avoidance})
            hero.*figure = std::lerp(hero.*figure, best.*figure, std::min(segment / 3.0, 1.0));
    }
    const std::vector<const Boon*> all = boons_of(design, game_data);
    const int count = static_cast<int>(all.size()), taken = std::min(segment, hands_dealt(design, count));
    for (const Boon* boon : taken > 0 ? all : std::vector<const Boon*>{})
        hero.boons[boon->name] = static_cast<double>(taken) / count;
    return hero;
}

std::string boon_cells(const PackBook& packs) {
    std::string cells;
    for (const Boon& boon : packs.boons) {
        cells += fmt::format(
            "\n[power]\nid={}\nposition=-1000,-1000\nvisible=false\nrequires_status={}\nrequires_status={}\n",
            boon.power, boon_status(boon.name), boons_status);
    }
    return cells;
}

double kept_edge(const Design& design, const GameData& game_data, const Hero& hero, Hero usual) {
    constexpr int usual_places = 12;  // For foes.
    usual.boons.clear();
    if (design.rewards.keep_edge == 0 || hero == usual) return 1;
    std::vector<Encounter> yardstick;
    Random random{Seed()};
    for (const double difficulty : {0.3, 0.5, 0.7}) {
        const EncounterOrder order{.damage = difficulty * design.full_damage,
                                   .difficulty = difficulty,
                                   .hero = usual,
                                   .categories = design.segments.front().theme.foes,
                                   .most_foes = usual_places};
        yardstick.push_back(
            compose_encounter(order, game_data.bestiary, game_data.packs, game_data.model, random));
    }
    const double edge = std::max(1 - harm_ratio(game_data, yardstick, hero, usual), 0.0);
    return in_hundredths(1 - design.rewards.keep_edge * edge);
}

double edge_of_boon(const GameData& game_data, const BuiltFloor& floor, const Boon& boon) {
    Hero blessed = floor.order.hero;
    blessed.boons[boon.name] = 1;
    return in_hundredths(harm_ratio(game_data, floor.fights.encounters, blessed, floor.order.hero));
}

}  // namespace crescendo
