#include "space/rooms/fixture_rules.hpp"

#include <algorithm>
#include <array>

#include "base/toml.hpp"

namespace crescendo {
namespace {

bool suits(const FixtureRule& rule, const Terminal& terminal) {
    constexpr std::array<std::string_view, 4> roles = {"start", "checkpoint", "task", "end"};
    if (rule.rooms.empty()) return true;
    return std::ranges::any_of(rule.rooms, [&](const std::string& word) {
        return word == terminal.symbol || word == roles[static_cast<std::size_t>(terminal.role)] ||
               (word == "boss" && terminal.boss) || (word == "treasure" && terminal.treasure) ||
               (word == "gauntlet" && terminal.gauntlet);
    });
}

}  // namespace

FixtureRule read_fixture_rule(const Toml& table) {
    const bool underfoot = table.flag_or("underfoot", false);
    FixtureRule rule{.name = table.key(),
                     .kind = underfoot ? FixtureKind::underfoot : FixtureKind::standing,
                     .chance = table.number_or("chance", 1, 0, 1),
                     .by_name = table.flag_or("by_name", false)};
    for (const Toml& word : table["for"].items()) {
        const auto need = static_cast<FixtureNeed>(word.choice(
            {"key", "relic", "lever", "treasure", "rest", "prize", "pickup", "hazard", "extra", "book"}));
        if (need != FixtureNeed::extra && underfoot != (need == FixtureNeed::hazard)) {
            word.fail(underfoot ? "a fixture for this must stand" : "a hazard must lie underfoot",
                      underfoot ? "remove `underfoot`" : "add underfoot = true");
        }
        rule.needs.push_back(need);
    }
    for (const Toml& word : table.items_of("rooms")) rule.rooms.push_back(word.text());
    return rule;
}

std::vector<Fixture> fixtures_meeting(FixtureNeed need, const std::vector<FixtureRule>& rules,
                                      const Terminal& terminal, Random& random) {
    const bool only_by_name = need == FixtureNeed::book;
    std::vector<Fixture> fixtures;
    for (const FixtureRule& rule : rules) {
        if (std::ranges::count(rule.needs, need) == 0) continue;
        const Fixture fixture{.kind = rule.kind, .name = rule.name};
        if (std::ranges::count(terminal.fixtures, rule.name) > 0) {
            fixtures.insert(fixtures.begin(), fixture);
        } else if (!rule.by_name && !only_by_name && suits(rule, terminal) && random.chance(rule.chance)) {
            fixtures.push_back(fixture);
        }
    }
    return fixtures;
}

}  // namespace crescendo
