#include "export/key_keeping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace crescendo {
namespace {

/// The statuses that say that a copy of the key was found, or was spent: one for each copy.
struct KeyUses {
    std::vector<std::string> found;
    std::vector<std::string> spent;
};

KeyUses uses_of(int key, const MapFile& map) {
    KeyUses uses;
    // A door has an event on each side. If they take different keys, neither counts as spent.
    std::map<std::string, std::int64_t> taken_by_door;
    for (const MapEvent& event : map.events) {
        if (event.set_status.empty()) continue;
        const std::string& done = event.set_status.front();
        uses.found.insert(uses.found.end(), std::ranges::count(event.reward_item, key), done);
        if (event.type != EventType::door) continue;
        const std::int64_t taken = std::ranges::count(event.remove_item, key);
        std::int64_t& least = taken_by_door.try_emplace(done, taken).first->second;
        least = std::min(least, taken);
    }
    for (const auto& [door, taken] : taken_by_door) uses.spent.insert(uses.spent.end(), taken, door);
    return uses;
}

/// Counts in statuses that each mean "at least so many", and then gives what is missing.
void add_giving(int key, const KeyUses& uses, const Ledger& ledger, Script& script) {
    const int most = static_cast<int>(uses.found.size());
    const auto at_least = [&](int count) { return ledger.status(fmt::format("keys.{}", count)); };
    for (const std::string& found : uses.found) {
        for (int count = most; count > 0; --count) {
            ScriptEvent adding = {{"requires_status", found}, {"set_status", at_least(count)}};
            if (count > 1) adding.push_back({"requires_status", at_least(count - 1)});
            script.add(adding);
        }
    }
    for (const std::string& spent : uses.spent) {
        for (int count = 1; count <= most; ++count) {
            script.add({{"requires_status", spent},
                        {"requires_not_status", at_least(count + 1)},
                        {"unset_status", at_least(count)}});
        }
    }
    for (int count = 1; count <= most; ++count) {
        script.add({{"requires_status", at_least(count)},
                    {"requires_not_item", fmt::format("{}:{}", key, count)},
                    {"reward_item", fmt::format("{}:1", key)}});
        script.add({{"unset_status", at_least(count)}});
    }
}

}  // namespace

void keep_keys(const Design& design, const Game& game, const Ledger& ledger, MapFile& map, ModFiles& files) {
    Script script(ledger.name("keys"));
    MapEvent taking{.type = EventType::tally, .activate = "on_mapexit", .requires_not_status = {dead_status}};
    for (const auto& [key, name] : game.item_names) {
        const KeyUses uses = uses_of(key, map);
        add_giving(key, uses, ledger, script);
        taking.remove_item.insert(taking.remove_item.end(), uses.found.size(), key);
    }
    if (taking.remove_item.empty()) return;
    const std::string text = script.text();
    const std::string path =
        ledger.script_path(fmt::format("keys.{:012x}", Seed().stream(text).value() >> 16));
    files[path] = text;
    map.events.push_back({.type = EventType::tally, .activate = "on_load", .other = {{"script", path}}});
    if (design.entrance) map.events.push_back(std::move(taking));
}

}  // namespace crescendo
