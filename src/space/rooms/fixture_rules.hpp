#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "mission/mission.hpp"
#include "space/floor.hpp"

namespace crescendo {

class Toml;

/// Why a room gets a fixture.
enum class FixtureNeed {
    key,       ///< To hold a key that the room gives.
    relic,     ///< To hold a relic.
    lever,     ///< To be a lever that the room gives.
    treasure,  ///< The room's terminal has `treasure`.
    rest,      ///< It is a start or a checkpoint.
    prize,     ///< A designer marked a chest's cell in Tiled.
    pickup,    ///< A gauntlet has a cell for something to pick up.
    hazard,    ///< The room has cells for traps.
    extra,     ///< None: every rule of this kind adds its fixture to the rooms that it suits.
    book,      ///< The design gives the room a book, and so has added the fixture to its terminal's.
};

/// Where one kind of fixture goes.
struct FixtureRule {
    std::string name;
    FixtureKind kind = FixtureKind::standing;
    std::vector<FixtureNeed> needs;
    /// The roles, properties and symbols of the rooms that it suits; empty for all.
    std::vector<std::string> rooms;
    double chance = 1;     ///< That a room which it suits takes it.
    bool by_name = false;  ///< It suits only a room whose terminal asks for it.
};

/// Reads the keys `for`, `rooms`, `chance`, `by_name` and `underfoot` of a fixture's table. Throws
/// InputError.
FixtureRule read_fixture_rule(const Toml& table);

/// The fixtures of the rules that meet the need in such a room, without places: first those that its terminal
/// asks for, then the others in the rules' order.
std::vector<Fixture> fixtures_meeting(FixtureNeed need, const std::vector<FixtureRule>& rules,
                                      const Terminal& terminal, Random& random);

}  // namespace crescendo
