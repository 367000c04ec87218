#include "combat/bestiary.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

/// Summoned enemies would outlive their room's kill count and its budget of damage.
std::set<int> summoning_powers(const ModStack& mods) {
    std::set<int> ids;
    for (const KeySection& power : split_at_ids(mods.read("powers/powers.txt"))) {
        if (!power.get("spawn_type").empty()) ids.insert(Fields(power.get("id")).integer());
    }
    return ids;
}

void take_stats(const std::map<std::string, double>& stats, Species& species) {
    const auto stat = [&](const std::string& name) { return stats.contains(name) ? stats.at(name) : 0.0; };
    species.health = stat("hp");
    species.avoidance = stat("avoidance");
    species.absorb = (stat("absorb_min") + stat("absorb_max")) / 2;
    for (const auto& [name, value] : stats) {
        if (!name.starts_with("dmg_")) continue;
        species.damage_stats.emplace_back(name, value);
        const std::string kind = name.substr(0, name.rfind('_'));
        species.damage = std::max(species.damage, (stat(kind + "_min") + stat(kind + "_max")) / 2);
    }
}

std::optional<Species> read_species(const KeyFile& file, const std::string& path,
                                    const std::set<int>& summons) {
    Species species{.file = path};
    std::map<std::string, double> stats;
    bool attacks = false;
    for (const KeySection& section : file) {
        for (const auto& [key, value, line] : section.lines) {
            Fields fields(value);
            if (key == "name") species.name = value;
            if (key == "level") species.level = fields.integer();
            if (key == "speed") species.speed = parse_number(value).value_or(0);
            if (key == "cooldown") species.cooldown = std::max(seconds_of(value, 1), 0.1);
            if (key == "loot_count") species.leader = true;
            if (key == "convert_status" || (key == "hero_ally" && value == "true")) return std::nullopt;
            if (key == "categories") {
                species.categories.clear();
                while (!fields.done()) species.categories.emplace_back(fields.text());
            } else if (key == "stat") {
                const std::string name(fields.text());
                stats[name] = parse_number(fields.text()).value_or(0);
            } else if (key == "power") {
                const std::string_view use = fields.text();
                if (summons.contains(fields.integer())) return std::nullopt;
                attacks = attacks || use == "melee" || use == "ranged";
                species.ranged = species.ranged || use == "ranged";
            }
        }
    }
    take_stats(stats, species);
    if (!attacks || species.health <= 0 || species.damage <= 0 || species.speed <= 0) return std::nullopt;
    return species;
}

}  // namespace

bool Bestiary::has_category(const std::string& category) const {
    return std::ranges::any_of(
        species, [&](const Species& one) { return std::ranges::count(one.categories, category); });
}

std::vector<std::string> Bestiary::categories() const {
    std::set<std::string> names;
    for (const Species& one : species) names.insert(one.categories.begin(), one.categories.end());
    return {names.begin(), names.end()};
}

int Bestiary::level_at(long points) const {
    return std::max(1, static_cast<int>(std::ranges::upper_bound(experience, points) - experience.begin()));
}

long Bestiary::level_span(int level) const {
    if (level < 1 || level >= std::ssize(experience)) return 0;
    return experience[level] - experience[level - 1];
}

Bestiary read_bestiary(const ModStack& mods) {
    Bestiary bestiary;
    const std::set<int> summons = summoning_powers(mods);
    for (const std::string& path : mods.list("enemies")) {
        if (auto species = read_species(mods.read(path), path, summons)) {
            bestiary.species.push_back(std::move(*species));
        }
    }
    for (const KeySection& section : mods.read("engine/xp_table.txt")) {
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            fields.integer();
            if (line.key == "level") bestiary.experience.push_back(fields.integer());
        }
    }
    return bestiary;
}

}  // namespace crescendo
