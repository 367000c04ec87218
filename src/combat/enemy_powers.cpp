#include "combat/enemy_powers.hpp"

#include <set>

namespace crescendo {
namespace {

/// None of a script that is missing or cannot be read, since FLARE runs none of it.
KeyFile events_of(const ModStack& mods, const std::string& script) {
    try {
        return mods.read(script);
    } catch (const InputError&) {
        return {};
    }
}

/// Follows the scripts that these run in turn.
std::optional<std::string> first_tied_to_a_map(const ModStack& mods, std::vector<std::string> scripts) {
    static const std::set<std::string> names_a_place = {
        "intramap", "intermap", "intermap_random", "intermap_id", "mapmod", "mapmod_toggle", "spawn"};
    std::set<std::string> seen;
    while (!scripts.empty()) {
        std::string path = scripts.back();
        scripts.pop_back();
        if (!seen.insert(path).second) continue;
        for (const KeySection& event : events_of(mods, path)) {
            for (const KeyLine& line : event.lines) {
                if (names_a_place.contains(line.key)) return path;
                if (line.key == "script") scripts.push_back(line.value);
            }
        }
    }
    return std::nullopt;
}

}  // namespace

EnemyPowers::EnemyPowers(const ModStack& mods) : mods_(mods) {
    static const std::set<std::string> names_a_power = {"pre_power", "post_power", "wall_power",
                                                        "expire_power", "replace_by_effect"};
    for (const KeySection& section : split_at_ids(mods.read("powers/powers.txt"))) {
        Power& power = powers_[Fields(section.get("id")).integer()];
        power.summoned = section.get("spawn_type", power.summoned);
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            if (names_a_power.contains(line.key)) power.sets_off.push_back(fields.integer());
            if (line.key != "script") continue;
            fields.text();  // When it runs.
            power.scripts.emplace_back(fields.text());
        }
    }
}

std::string EnemyPowers::summoned_by(int power) const {
    return has(power) ? powers_.at(power).summoned : "";
}

std::optional<std::string> EnemyPowers::script_tied_to_a_map(std::vector<int> powers) const {
    std::set<int> seen;
    std::vector<std::string> scripts;
    while (!powers.empty()) {
        const int id = powers.back();
        powers.pop_back();
        if (!seen.insert(id).second || !has(id)) continue;
        const Power& power = powers_.at(id);
        powers.insert(powers.end(), power.sets_off.begin(), power.sets_off.end());
        scripts.insert(scripts.end(), power.scripts.begin(), power.scripts.end());
    }
    return first_tied_to_a_map(mods_, scripts);
}

}  // namespace crescendo
