#include "combat/bestiary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"

namespace crescendo {
namespace {

/// The category that each summoning power calls.
std::map<int, std::string> summoning_powers(const ModStack& mods) {
    std::map<int, std::string> categories;
    for (const KeySection& power : split_at_ids(mods.read("powers/powers.txt"))) {
        if (!power.get("spawn_type").empty())
            categories[Fields(power.get("id")).integer()] = power.get("spawn_type");
    }
    return categories;
}

void take_stats(const std::map<std::string, double>& stats, Species& species) {
    const auto stat = [&](const std::string& name) { return stats.contains(name) ? stats.at(name) : 0.0; };
    species.health = stat("hp");
    species.accuracy = stat("accuracy");
    species.avoidance = stat("avoidance");
    species.poise = stat("poise");
    species.absorb = (stat("absorb_min") + stat("absorb_max")) / 2;
    for (const auto& [name, value] : stats) {
        if (name.starts_with("absorb_")) species.absorb_stats.emplace_back(name, value);
        if (!name.starts_with("dmg_")) continue;
        species.damage_stats.emplace_back(name, value);
        const std::string kind = name.substr(0, name.rfind('_'));
        species.damage = std::max(species.damage, (stat(kind + "_min") + stat(kind + "_max")) / 2);
    }
}

/// None for an ally, and for one that only certain powers can hurt. `summoned` gets the category that it
/// calls.
std::optional<Species> read_species(const KeyFile& file, const std::string& path,
                                    const std::map<int, std::string>& summons, std::string& summoned) {
    Species species{.file = path};
    std::map<std::string, double> stats;
    std::map<std::string, double> per_level;
    bool attacks = false;
    for (const KeySection& section : file) {
        for (const auto& [key, value, line] : section.lines) {
            Fields fields(value);
            if (key == "name") species.name = value;
            if (key == "level") species.level = fields.integer();
            if (key == "speed") species.speed = parse_number(value).value_or(0);
            if (key == "cooldown") species.cooldown = std::max(seconds_of(value, 1), 0.1);
            if (key == "loot_count") species.leader = true;
            if (key == "passive_powers") species.passives = integers_of(value);
            if (key == "convert_status" || key == "power_filter" || (key == "hero_ally" && value == "true"))
                return std::nullopt;
            if (key == "categories") {
                species.categories.clear();
                while (!fields.done()) species.categories.emplace_back(fields.text());
            } else if (key == "stat" || key == "stat_per_level") {
                const std::string name(fields.text());
                (key == "stat" ? stats : per_level)[name] = parse_number(fields.text()).value_or(0);
            } else if (key == "power") {
                const std::string_view use = fields.text();
                if (const auto power = summons.find(fields.integer()); power != summons.end())
                    summoned = power->second;
                attacks = attacks || use == "melee" || use == "ranged";
                species.ranged = species.ranged || use == "ranged";
            }
        }
    }
    for (const auto& [name, gain] : per_level) stats[name] += gain * std::max(species.level - 1, 0);
    take_stats(stats, species);
    species.has_stats_per_level = !per_level.empty();
    species.summons = !summoned.empty();
    return attacks && species.health > 0 ? std::optional(species) : std::nullopt;
}

/// By least squares. It never falls, and starts at no less than half of what it gains a level.
Bestiary::Trend trend_of(const std::vector<Species>& all, double Species::* figure) {
    double count = 0, levels = 0, squares = 0, values = 0, products = 0;
    for (const Species& one : all) {
        if (one.leader || !one.walks()) continue;
        const double level = one.level - 1.0;
        count += 1;
        levels += level;
        squares += level * level;
        values += one.*figure;
        products += level * one.*figure;
    }
    const double spread = count * squares - levels * levels;
    if (spread <= 0) return {};
    const double a_level = std::max((count * products - levels * values) / spread, 0.0);
    return {std::max({(values - a_level * levels) / count, a_level / 2, 1.0}), a_level};
}

}  // namespace

bool Species::answers_to(const std::string& word) const {
    constexpr std::size_t around_stem = std::string_view("enemies/.txt").size();
    return std::ranges::count(categories, word) > 0 ||
           (file.size() == word.size() + around_stem && file == "enemies/" + word + ".txt");
}

bool Bestiary::has_category(const std::string& category) const {
    return std::ranges::any_of(species, [&](const Species& one) { return one.answers_to(category); });
}

void Bestiary::require_category(const std::string& category, const Place& asker) const {
    if (has_category(category)) return;
    std::set<std::string> names;
    for (const Species& one : species) names.insert(one.categories.begin(), one.categories.end());
    throw InputError(asker, fmt::format("no enemy that a room can hold has the category \"{}\"", category),
                     suggest(category, {names.begin(), names.end()}));
}

Growth Bestiary::growth(const Species& one, int level) const {
    const auto factor = [&](const Trend& trend) {
        const auto at = [&](int any) { return trend.at_first_level + trend.a_level * std::max(any - 1, 0); };
        return at(level) / at(one.level);
    };
    const int levels = level - one.level;
    return {levels, factor(health), factor(damage), accuracy.a_level * levels, avoidance.a_level * levels};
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
    const std::map<int, std::string> summons = summoning_powers(mods);
    std::vector<std::pair<std::size_t, std::string>> unarmed;
    for (const std::string& path : mods.list("enemies")) {
        std::string summoned;
        auto species = read_species(mods.read(path), path, summons, summoned);
        if (!species) continue;
        if (species->damage <= 0) unarmed.emplace_back(bestiary.species.size(), summoned);
        bestiary.species.push_back(std::move(*species));
    }
    for (const auto& [index, summoned] : unarmed) {
        const auto minion = std::ranges::find_if(
            bestiary.species,
            [&summoned = summoned](const Species& one) { return one.answers_to(summoned); });
        if (minion != bestiary.species.end()) bestiary.species[index].damage = minion->damage;
    }
    std::erase_if(bestiary.species, [](const Species& one) { return one.damage <= 0; });
    bestiary.health = trend_of(bestiary.species, &Species::health);
    bestiary.damage = trend_of(bestiary.species, &Species::damage);
    bestiary.accuracy = trend_of(bestiary.species, &Species::accuracy);
    bestiary.avoidance = trend_of(bestiary.species, &Species::avoidance);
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
