// Finds kinds of room that stand out before there are runs enough for a proof. A proof measures how a kind's
// own rooms vary from run to run. Here they are taken to vary as the other rooms do.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/advice/advice.hpp"

namespace crescendo {
namespace {

/// So many rooms that cost twice their plan are named, whatever the test says.
constexpr int telling_rooms = 5;
/// Fewer than these do not show how much rooms vary.
constexpr int least_other_rooms = 10;
/// A smaller miss is one stray blow.
constexpr double least_room_miss = 0.1;
/// About the risk at which a kind of room counts as proven.
constexpr double proof_risk = 0.001;

struct RoomSums {
    int rooms = 0;
    double planned = 0;
    double expected = 0;
    double felt = 0;
    double expected_squares = 0;
    double felt_squares = 0;
    double products = 0;

    /// A `sign` of -1 takes the room out again.
    void add(const JudgedRoom& room, int sign = 1) {
        rooms += sign;
        planned += sign * room.played->facts.planned;
        expected += sign * room.expected;
        felt += sign * room.played->felt;
        expected_squares += sign * room.expected * room.expected;
        felt_squares += sign * room.played->felt * room.played->felt;
        products += sign * room.expected * room.played->felt;
    }

    double ratio() const { return felt / expected; }
};

/// Of the cube root of the factor between the two ratios, less 1. Losses are skewed like a gamma variable,
/// whose cube root is nearly normal.
Measure contrast(const RoomSums& own, const RoomSums& others, int units) {
    const double usual = others.ratio();
    const double squared_misses = std::max(
        others.felt_squares - 2 * usual * others.products + usual * usual * others.expected_squares, 0.0);
    // A room's variance grows with its plan or with the square of it. Whichever gives more is taken.
    const double own_variance = squared_misses * std::max(own.expected / others.expected,
                                                          own.expected_squares / others.expected_squares);
    const double relative_variance =
        own_variance / std::pow(usual * own.expected, 2) + squared_misses / std::pow(others.felt, 2);
    return {.value = std::cbrt(own.ratio() / usual) - 1,
            .error = std::sqrt(relative_variance) / 3,
            .freedom = others.rooms / 2.0,  // Skewed losses tell less of their variance than normal ones do.
            .units = units};
}

}  // namespace

std::vector<Advice> suspect_rooms(const Cohort& cohort, const std::vector<JudgedRoom>& rooms, double risk) {
    RoomSums all;
    std::map<std::string, std::vector<JudgedRoom>> kinds;
    for (const JudgedRoom& room : rooms) {
        all.add(room);
        if (!room.played->facts.symbol.empty()) kinds[room.played->facts.symbol].push_back(room);
    }
    std::vector<Advice> suspects;
    for (const auto& [symbol, members] : kinds) {
        RoomSums own;
        RoomSums others = all;
        for (const JudgedRoom& room : members) {
            own.add(room);
            others.add(room, -1);
        }
        const double miss = (own.felt - own.planned) / own.rooms;
        if (others.rooms < least_other_rooms || others.felt < least_room_miss || miss < least_room_miss ||
            own.ratio() < least_factor * std::max(others.ratio(), 1.0))
            continue;
        const Measure excess = contrast(own, others, cohort.units);
        // Only rooms that are too hard are looked for, so one end of the interval takes all the risk.
        const bool stands_out = excess.interval(2 * risk / std::ssize(kinds)).low > 0;
        const bool is_double = own.rooms >= telling_rooms && own.ratio() >= 2;
        if (!stands_out && !is_double) continue;
        suspects.push_back(
            {.kind = "room",
             .subject = symbol,
             .finding = fmt::format("`{}` rooms are a suspect: they were felt at {:.1f} times their plan.",
                                    symbol, own.felt / own.planned),
             .evidence =
                 fmt::format("The plan for {} was {:.2f}, and {:.2f} was felt. The other rooms were felt at "
                             "{:.1f} times their plan. With so few runs, this could still be bad luck.",
                             counted(own.rooms, "such room"), own.planned / own.rooms, own.felt / own.rooms,
                             others.felt / others.planned),
             .edit = fmt::format(
                 "Check the `shape`, `room`, `hazards` and `foes` of `terminal {}` in the grammar. "
                 "You can be sure after about {}.",
                 symbol,
                 more_play_in_words(cohort, std::max(excess.growth_for(excess.value, proof_risk), 2.0))),
             .worth = (own.felt - own.planned) / std::ssize(cohort.runs),
             .sure = false});
    }
    return suspects;
}

}  // namespace crescendo
