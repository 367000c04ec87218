#include "combat/enemy_powers.hpp"

#include <algorithm>
#include <cmath>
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

/// The type of each effect, by its id. A power may also name a type in place of an id.
class EffectTypes {
public:
    explicit EffectTypes(const ModStack& mods) {
        for (const KeySection& effect : split_at_ids(mods.read_optional("powers/effects.txt")))
            types_[effect.get("id")] = effect.get("type");
    }

    std::string of(std::string_view id) const {
        const auto found = types_.find(id);
        return found != types_.end() ? found->second : std::string(id);
    }

private:
    std::map<std::string, std::string, std::less<>> types_;
};

/// From a `modifier_damage` or `modifier_accuracy`.
double factor_in(const std::string& modifier) {
    constexpr double least = 0.1;
    Fields fields(modifier);
    const std::string_view mode = fields.text();
    const double amount = fields.number();
    if (mode == "multiply" || (mode == "absolute" && amount == 0)) return std::max(amount / 100, least);
    return 1;
}

std::optional<Attack> attack_in(const KeySection& power, const EffectTypes& effects) {
    if (power.get("base_damage").empty() || power.get("buff") == "true") return std::nullopt;
    Attack attack = {.damage = factor_in(power.get("modifier_damage")),
                     .aim = factor_in(power.get("modifier_accuracy")),
                     .shots = std::max(Fields(power.get("count")).number(), 1.0),
                     .wait = seconds_of(power.get("cooldown")),
                     .pierces = power.get("trait_armor_penetration") == "true" ? 1.0 : 0.0};
    for (const KeyLine& line : power.lines) {
        if (line.key != "post_effect") continue;
        Fields fields(line.value);
        const std::string type = effects.of(fields.text());
        const double magnitude = std::max(fields.number(), 0.0);
        if (type == "damage_percent")
            attack.lingers += magnitude / 100 * std::max(seconds_of(fields.text()), 0.0);
        if (type == "speed" || type == "stun" || type == "knockback") attack.hinders = 1;
    }
    return attack;
}

EnemyPowers::Needs needs_in(const KeySection& power) {
    const std::string type = power.get("type"), state = power.get("new_state");
    return {.passive = power.get("passive") == "true",
            .reaches = type == "missile" || type == "repeater" || power.get("starting_pos") == "target",
            .animation = state == "instant" ? "" : state,
            .damage = power.get("base_damage")};
}

}  // namespace

bool is_teleport_key(std::string_view key) {
    return key == "intramap" || key.starts_with("intermap");
}

EnemyPowers::EnemyPowers(const ModStack& mods) : mods_(mods) {
    static const std::set<std::string> names_a_power = {"pre_power", "post_power", "wall_power",
                                                        "expire_power", "replace_by_effect"};
    const EffectTypes effects(mods);
    for (const KeySection& section : split_at_ids(mods.read("powers/powers.txt"))) {
        Power& power = powers_[Fields(section.get("id")).integer()];
        if (const std::optional<Attack> attack = attack_in(section, effects)) power.attack = attack;
        if (!section.get("type").empty()) power.needs = needs_in(section);
        power.summoned = section.get("spawn_type", power.summoned);
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            if (names_a_power.contains(line.key)) power.sets_off.push_back(fields.integer());
            if (line.key.starts_with("post_effect") && effects.of(fields.text()) == "revive")
                power.revival = Place{section.file, line.line};
            if (line.key != "script") continue;
            fields.text();  // When it runs.
            power.scripts.emplace_back(fields.text());
        }
    }
}

Attack EnemyPowers::attack_of(const std::vector<std::pair<int, int>>& chances) const {
    constexpr double frames_a_second = 60, usual_cooldown = 2;
    Attack sum = {.damage = 0, .aim = 0, .shots = 0, .wait = HUGE_VAL};
    double uses = 0;
    for (const auto& [id, chance] : chances) {
        const std::optional<Attack> attack = has(id) && chance > 0 ? powers_.at(id).attack : std::nullopt;
        if (!attack) continue;
        const double wait = std::max(attack->wait, 0.0) + 100 / (frames_a_second * chance);
        const double often = 1 / (usual_cooldown + wait);
        for (const auto figure : {&Attack::damage, &Attack::aim, &Attack::shots, &Attack::pierces,
                                  &Attack::hinders, &Attack::lingers})
            sum.*figure = (sum.*figure * uses + (*attack).*figure * often) / (uses + often);
        sum.wait = std::min(sum.wait, wait);
        uses += often;
    }
    return uses > 0 ? sum : Attack{};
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
