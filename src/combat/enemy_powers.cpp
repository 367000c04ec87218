#include "combat/enemy_powers.hpp"

#include <algorithm>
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

/// These scripts and all that they run in turn, by path.
std::map<std::string, KeyFile> scripts_reached(const ModStack& mods, std::vector<std::string> paths) {
    std::map<std::string, KeyFile> scripts;
    while (!paths.empty()) {
        const std::string path = paths.back();
        paths.pop_back();
        if (scripts.contains(path)) continue;
        for (const KeySection& event : scripts[path] = events_of(mods, path)) {
            for (const KeyLine& line : event.lines) {
                if (line.key == "script") paths.push_back(line.value);
            }
        }
    }
    return scripts;
}

std::set<std::string> reviving_effects(const ModStack& mods) {
    std::set<std::string> ids = {"revive"};
    for (const KeySection& effect : split_at_ids(mods.read_optional("powers/effects.txt"))) {
        if (effect.get("type") == "revive") ids.insert(effect.get("id"));
    }
    return ids;
}

}  // namespace

bool is_teleport_key(std::string_view key) {
    return key == "intramap" || key.starts_with("intermap");
}

EnemyPowers::EnemyPowers(const ModStack& mods) : mods_(mods) {
    static const std::set<std::string> names_a_power = {"pre_power", "post_power", "wall_power",
                                                        "expire_power", "replace_by_effect"};
    const std::set<std::string> reviving = reviving_effects(mods);
    for (const KeySection& section : split_at_ids(mods.read("powers/powers.txt"))) {
        Power& power = powers_[Fields(section.get("id")).integer()];
        power.summoned = section.get("spawn_type", power.summoned);
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            if (names_a_power.contains(line.key)) power.sets_off.push_back(fields.integer());
            if (line.key.starts_with("post_effect") && reviving.contains(std::string(fields.text())))
                power.revival = Place{section.file, line.line};
            if (line.key != "script") continue;
            fields.text();  // When it runs.
            power.scripts.emplace_back(fields.text());
        }
    }
}

std::string EnemyPowers::summoned_by(int power) const {
    return has(power) ? powers_.at(power).summoned : "";
}

std::vector<const EnemyPowers::Power*> EnemyPowers::with_those_set_off(std::vector<int> powers) const {
    std::set<int> seen;
    std::vector<const Power*> found;
    while (!powers.empty()) {
        const int id = powers.back();
        powers.pop_back();
        if (!seen.insert(id).second || !has(id)) continue;
        const Power* power = found.emplace_back(&powers_.at(id));
        powers.insert(powers.end(), power->sets_off.begin(), power->sets_off.end());
    }
    return found;
}

std::optional<std::string> EnemyPowers::script_tied_to_a_map(std::vector<int> powers) const {
    const auto names_a_place = [](const KeyLine& line) {
        return is_teleport_key(line.key) || line.key.starts_with("mapmod") || line.key == "spawn";
    };
    for (const Power* power : with_those_set_off(std::move(powers))) {
        for (const auto& [path, events] : scripts_reached(mods_, power->scripts)) {
            for (const KeySection& event : events) {
                if (std::ranges::any_of(event.lines, names_a_place)) return path;
            }
        }
    }
    return std::nullopt;
}

std::optional<Place> EnemyPowers::revival(std::vector<int> powers) const {
    for (const Power* power : with_those_set_off(std::move(powers))) {
        if (power->revival) return power->revival;
    }
    return std::nullopt;
}

std::vector<int> EnemyPowers::summoning() const {
    std::vector<int> ids;
    for (const auto& [id, power] : powers_) {
        if (!power.summoned.empty()) ids.push_back(id);
    }
    return ids;
}

std::map<std::string, KeyFile> EnemyPowers::scripts() const {
    std::vector<std::string> paths;
    for (const auto& [id, power] : powers_)
        paths.insert(paths.end(), power.scripts.begin(), power.scripts.end());
    return scripts_reached(mods_, paths);
}

}  // namespace crescendo
