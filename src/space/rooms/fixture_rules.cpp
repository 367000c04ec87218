#include "space/rooms/fixture_rules.hpp"

#include <algorithm>

#include "base/toml.hpp"

namespace crescendo {

FixtureRule read_fixture_rule(const Toml& table) {
    const bool underfoot = table.flag_or("underfoot", false);
    FixtureRule rule{.name = table.key(),
                     .kind = underfoot ? FixtureKind::underfoot : FixtureKind::standing,
                     .chance = table.number_or("chance", 1, 0, 1),
                     .by_name = table.flag_or("by_name", false)};
    std::vector<std::string> names;
    for (const NeedRow& row : fixture_needs) names.emplace_back(row.name);
    for (const Toml& word : table["for"].items()) {
        const FixtureNeed need = fixture_needs[word.choice(names)].need;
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
    const auto suits = [&](const FixtureRule& rule) {
        return rule.rooms.empty() ||
               std::ranges::find_first_of(rule.rooms, terminal.words()) != rule.rooms.end();
    };
    std::vector<Fixture> fixtures;
    for (const FixtureRule& rule : rules) {
        if (std::ranges::count(rule.needs, need) == 0) continue;
        const Fixture fixture{.kind = rule.kind, .name = rule.name};
        if (std::ranges::count(terminal.fixtures, rule.name) > 0) {
            fixtures.insert(fixtures.begin(), fixture);
        } else if (!rule.by_name && !only_by_name && suits(rule) && random.chance(rule.chance)) {
            fixtures.push_back(fixture);
        }
    }
    if (need != FixtureNeed::extra && fixtures.size() > 1) fixtures.resize(1);
    return fixtures;
}

}  // namespace crescendo
