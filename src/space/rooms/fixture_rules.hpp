#pragma once

#include <array>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "mission/mission.hpp"
#include "space/floor.hpp"

namespace crescendo {

class Toml;

/// Why a room gets a fixture. To add a reason, name it here and give it a row below.
enum class FixtureNeed { key, relic, lever, treasure, rest, prize, pickup, hazard, extra, book };

struct NeedRow {
    FixtureNeed need;
    std::string_view name;  ///< In a game file.
    /// Whether such a room has the need. Null where the terminal alone does not decide that.
    bool (*arises_in)(const Terminal& room) = nullptr;
};

/// A room's fixtures are drawn in this order, so a new row goes last.
inline constexpr auto fixture_needs = std::to_array<NeedRow>({
    {FixtureNeed::key, "key"},  // To hold a key that the room gives.
    {FixtureNeed::relic, "relic"},
    {FixtureNeed::lever, "lever"},
    {FixtureNeed::treasure, "treasure", [](const Terminal& room) { return room.treasure; }},
    {FixtureNeed::rest, "rest",
     [](const Terminal& room) { return room.role == Role::start || room.role == Role::checkpoint; }},
    {FixtureNeed::prize, "prize"},    // A designer marked a chest's cell in Tiled.
    {FixtureNeed::pickup, "pickup"},  // A gauntlet has a cell for something to pick up.
    {FixtureNeed::hazard, "hazard"},  // The room has cells for traps.
    {FixtureNeed::extra, "extra", [](const Terminal&) { return true; }},
    // A design that gives the room a book adds the fixture to its terminal's.
    {FixtureNeed::book, "book", [](const Terminal& room) { return !room.fixtures.empty(); }},
});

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

/// The fixture, without a place, that meets the need in such a room: one that its terminal asks for, or else
/// that of the first rule that suits it. For `extra`, all of them. There may be none.
std::vector<Fixture> fixtures_meeting(FixtureNeed need, const std::vector<FixtureRule>& rules,
                                      const Terminal& terminal, Random& random);

}  // namespace crescendo
