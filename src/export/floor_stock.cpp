#include "export/floor_stock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "floor/boons.hpp"

namespace crescendo {
namespace {

/// How far a floor's rooms may be from the curve: on the whole, as a difficulty and as a share of the curve's
/// mean, and room by room, as a root mean square.
constexpr double bias_allowed = 0.025, bias_share_allowed = 0.09, scatter_allowed = 0.16;
/// Loot and experience suit a hero who is no further from the one that a floor was built for.
constexpr int levels_apart = 1;

std::uint64_t ground_digest(const MapFile& map) {
    std::string cells;
    for_each_cell(map.collision.bounds(), [&](Point p) { cells += static_cast<char>(map.collision[p]); });
    return Seed().stream(cells).value();
}

}  // namespace

std::string checkpoint_path(const Ledger& ledger, int floor) {
    return ledger.script_path(fmt::format("checkpoint.{}", floor));
}

std::string guide_path(const Ledger& ledger) {
    return "npcs/" + ledger.name("guide") + ".txt";
}

FloorStock::FloorStock(const Design& design, const GameData& game_data, std::string mod, Seed seed,
                       bool adaptive)
    : design_(design), game_data_(game_data), mod_(std::move(mod)), seed_(seed), adaptive_(adaptive) {}

const Plan& FloorStock::plan(const Heading& heading, int turn) {
    const auto [entry, is_new] = plans_.try_emplace({heading, turn});
    if (is_new) {
        extend_plan(design_, entry->second, static_cast<int>(design_.segments.size()) - 1,
                    {.curve = heading.curve, .shift = heading.shift}, seed_.stream(turn));
    }
    return entry->second;
}

std::vector<int> FloorStock::levels(int floor) const {
    const int last = std::max(static_cast<int>(game_data_.bestiary.experience.size()), 1);
    // A floor is worth a level to a hero who clears it.
    const int highest = design_.entrance ? last : std::min(design_.level + floor, last);
    const int lowest = design_.entrance ? 1 : std::max(highest - 2, design_.level);
    std::vector<int> all(highest - lowest + 1);
    std::iota(all.begin(), all.end(), lowest);
    return all;
}

const UsualHero& FloorStock::hero(int floor, const std::string& hero_class, int level) {
    // Everyone has found some gear on the floors above. Before those, only a campaign can have given any.
    const int loot_level = floor > 0 ? std::max(level, 2) : design_.entrance ? level : 1;
    const auto [entry, is_new] = heroes_.try_emplace({hero_class, level, floor});
    if (!is_new) return entry->second;
    const Hero usual = seasoned_.hero(hero_class, level, loot_level);
    const Hero hero = with_usual_winnings(usual, design_, game_data_, floor);
    return entry->second = {hero, kept_edge(design_, game_data_, hero, usual)};
}

std::vector<Way> FloorStock::ways_into(int floor) const {
    return adaptive_ ? crescendo::ways_into(design_, floor, seed_) : std::vector<Way>{};
}

std::vector<StairsSign> FloorStock::signs_to(int floor) const {
    const std::vector<Way> ways = ways_into(floor);
    const std::string second_turn = Ledger(mod_).second_turn();
    std::vector<StairsSign> signs;
    for (Way way : ways) {
        signs.push_back({way.stairs, way_label(design_, game_data_.game, floor, way), {}, {second_turn}});
        way.look = ways[way.stairs % floor_turns].look;
        signs.push_back({way.stairs, way_label(design_, game_data_.game, floor, way), {second_turn}});
    }
    return signs;
}

const std::vector<double>& FloorStock::forecast(int stocked, const UsualHero& hero) {
    const auto [entry, is_new] = forecasts_.try_emplace({stocked, &hero});
    if (!is_new) return entry->second;
    for (const Encounter& encounter : floors_[stocked].built.encounters)
        entry->second.push_back(game_data_.model.predict(encounter, hero.figures).damage /
                                design_.full_damage);
    return entry->second;
}

double FloorStock::misfit(int stocked, const Curve& curve, const UsualHero& hero) {
    const std::vector<double>& expected = forecast(stocked, hero);
    double rooms = 0, targets = 0, errors = 0, squares = 0;
    for (std::size_t node = 0; node < expected.size(); ++node) {
        const RoomFacts& room = floors_[stocked].built.rooms[node];
        if (!room.task) continue;
        const double error = expected[node] / hero.edge - curve.at(room.progress);
        ++rooms;
        targets += curve.at(room.progress);
        errors += error;
        squares += error * error;
    }
    if (rooms == 0) return 0;
    return std::max(std::abs(errors) / (bias_allowed * rooms + bias_share_allowed * targets),
                    std::sqrt(squares / rooms) / scatter_allowed);
}

std::array<int, floor_turns> FloorStock::floors_for(int floor, const Heading& heading,
                                                    const UsualHero& hero) {
    const auto [entry, is_new] = answers_.try_emplace({floor, heading, &hero});
    if (!is_new) return entry->second;
    const Curve curve = design_.shifted_curve(heading.curve, heading.shift);
    for (int turn = 0; turn < floor_turns; ++turn) {
        std::pair<double, int> best = {HUGE_VAL, 0};
        // A floor keeps to the turn that it was built for, so that two visits in a row never share one.
        for (int stocked = 0; stocked < std::ssize(floors_); ++stocked) {
            const StockFloor& one = floors_[stocked];
            // Ties put the rooms at places that hold for their own curve alone.
            const bool shares_places =
                one.curve == heading.curve ||
                (design_.curve(one.curve).ties.empty() && design_.curve(heading.curve).ties.empty());
            if (one.index == floor && one.turn == turn && shares_places &&
                std::abs(one.hero.level - hero.figures.level) <= levels_apart)
                best = std::min(best, {misfit(stocked, curve, hero), stocked});
        }
        entry->second[turn] = best.first <= 1 ? best.second : build(floor, heading, hero, turn);
    }
    return entry->second;
}

int FloorStock::build(int floor, const Heading& heading, const UsualHero& hero, int turn) {
    const Ledger ledger(mod_);
    const Plan& whole = plan(heading, turn);
    const int stocked = static_cast<int>(floors_.size());
    const int number = static_cast<int>(std::ranges::count(floors_, floor, &StockFloor::index)) + 1;
    const bool last = floor + 1 == std::ssize(design_.segments);
    const bool offers_curves =
        adaptive_ && design_.curves.size() > 1 && !last && design_.segments[floor + 1].may_switch;
    const Seed own = seed_.stream("stock").stream(stocked);
    FloorOrder order{.index = floor,
                     .segment = segment_of(design_, whole, floor),
                     .planned = whole.segments[floor],
                     .first_room = whole.first_room(floor),
                     .hero = hero.figures,
                     .stairs_down = !last || design_.entrance,
                     .edge = hero.edge,
                     .boons = boons_on_offer(design_, game_data_, floor, seed_, own),
                     .ways_in = ways_into(floor)};
    if (!order.ways_in.empty()) order.planned.way = order.ways_in[turn];
    Wiring wiring = plain_wiring(design_, game_data_, {mod_}, floor, last);
    wiring.title = design_.segments[floor].reached_by(order.planned.way).title;
    wiring.signs = signs_to(floor + 1);
    wiring.path += fmt::format("_{}", number);
    wiring.shares_foes = true;
    if (offers_curves) wiring.guide = guide_path(ledger);
    if (!last) {
        wiring.stairs_to.reset();
        wiring.stairs_script = checkpoint_path(ledger, floor + 1);
    }
    roster_.begin_floor(hero.figures.level);
    WiredFloor built =
        wire_floor(design_, game_data_, build_floor(design_, game_data_, order, own, &roster_), wiring);
    // Heroes outlast the mod. One who was saved in another map of this name would stand in rock.
    MapFile& map = built.stitched.maps.front();
    const std::uint64_t mark = ground_digest(map) >> 40;
    map.path = fmt::format("{}_{:06x}.txt", wiring.path, mark);
    floors_.push_back({floor, turn, hero.figures, order.planned.trace, std::move(built),
                       ledger.status(fmt::format("map.{}.{}.{:x}", floor + 1, number, mark)), heading.curve,
                       order.planned.way});
    return stocked;
}

}  // namespace crescendo
