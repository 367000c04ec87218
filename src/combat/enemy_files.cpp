#include "combat/enemy_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "base/text.hpp"
#include "combat/enemy_powers.hpp"
#include "combat/items.hpp"

namespace crescendo {
namespace {

/// A species, and what else its file says that decides whether a room can hold it.
struct EnemyFile {
    Species species;
    std::string summoned;  ///< A category.
    std::vector<int> powers;
    std::vector<std::pair<int, int>> attacks;  ///< Its melee and ranged powers, each with its chance.
    bool layered = false;                      ///< It is drawn from parts, as a hero is.
    bool no_foe = false;                       ///< An ally, or one that only certain powers can hurt.
    bool pursues = false;
    std::optional<Fault> unreadable;
};

void take_stats(const std::map<std::string, double>& stats, Species& species) {
    const auto stat = [&](const std::string& name) { return stats.contains(name) ? stats.at(name) : 0.0; };
    species.health = stat("hp");
    species.accuracy = stat("accuracy");
    species.avoidance = stat("avoidance");
    species.poise = stat("poise");
    species.absorb = (stat("absorb_min") + stat("absorb_max")) / 2;
    for (const auto& [name, value] : stats) {
        if (name.starts_with("absorb_")) species.absorb_stats.emplace_back(name, value);
        if (name.starts_with("dmg_")) species.damage_stats.emplace_back(name, value);
    }
}

/// The mean of its strongest kind, with the elements that FLARE 1.15 adds to that.
double damage_of(const Species& species, const DamageTypes& types) {
    std::map<std::string, double> kinds;
    double elements = 0;
    for (const auto& [stat, value] : species.damage_stats) {
        const auto is_its_element = [&, name = stat](const auto& type) {
            return type.second.elemental && (type.second.min == name || type.second.max == name);
        };
        (std::ranges::any_of(types, is_its_element) ? elements : kinds[stat.substr(0, stat.rfind('_'))]) +=
            value / 2;
    }
    double strongest = 0;
    for (const auto& [kind, mean] : kinds) strongest = std::max(strongest, mean);
    return strongest + elements;
}

void take_power(Fields fields, const EnemyPowers& powers, EnemyFile& enemy) {
    const std::string_view use = fields.text();
    if (use == "on_join_combat") enemy.species.opening_powers.emplace_back(fields.rest());
    const int power = fields.integer();
    enemy.powers.push_back(power);
    if (const std::string summoned = powers.summoned_by(power); !summoned.empty()) enemy.summoned = summoned;
    if (use != "melee" && use != "ranged") return;
    enemy.attacks.emplace_back(power, fields.integer());
    enemy.species.ranged = enemy.species.ranged || use == "ranged";
}

EnemyFile parse_enemy(const KeyFile& file, const std::string& path, const EnemyPowers& powers) {
    EnemyFile enemy{.species = {.file = path}};
    Species& species = enemy.species;
    std::map<std::string, double> stats;
    std::map<std::string, double> per_level;
    for (const KeySection& section : file) {
        enemy.layered = enemy.layered || section.name == "animation_slots";
        for (const auto& [key, value, line] : section.lines) {
            Fields fields(value);
            if (key == "name") species.name = value;
            if (key == "level") species.level = fields.integer();
            if (key == "speed") species.speed = parse_number(value).value_or(0);
            if (key == "cooldown") species.cooldown = std::max(seconds_of(value, 1), 0.1);
            if (key == "loot_count") species.leader = true;
            if (key == "passive_powers") species.passives = integers_of(value);
            if (key == "animations") species.animations = value;
            if (key == "chance_pursue") enemy.pursues = fields.number() > 0;
            if (key == "flying") species.flies = value == "true" || value == "1";
            if (key == "chance_flee") species.flees = fields.number() > 0;
            if (key == "power") take_power(fields, powers, enemy);
            if (key == "convert_status" || key == "power_filter" || (key == "hero_ally" && value == "true"))
                enemy.no_foe = true;
            if (key == "categories") {
                species.categories.clear();
                while (!fields.done()) species.categories.emplace_back(fields.text());
            } else if (key == "stat" || key == "stat_per_level") {
                const std::string name(fields.text());
                (key == "stat" ? stats : per_level)[name] = parse_number(fields.text()).value_or(0);
            }
        }
    }
    for (const auto& [name, gain] : per_level) stats[name] += gain * std::max(species.level - 1, 0);
    take_stats(stats, species);
    species.has_stats_per_level = !per_level.empty();
    species.attack = powers.attack_of(enemy.attacks);
    species.summons = !enemy.summoned.empty();
    return enemy;
}

EnemyFile read_enemy(const ModStack& mods, const std::string& path, const EnemyPowers& powers) {
    try {
        return parse_enemy(mods.read(path), path, powers);
    } catch (const InputError& error) {
        EnemyFile enemy{.species = {.file = path}};
        try {
            // Its own lines give its categories, so that whoever asks for it can be told what is wrong.
            enemy = parse_enemy(parse_key_file(read_text(mods.locate(path)), path), path, powers);
        } catch (const InputError&) {
            // Then it answers only to its file's name.
        }
        enemy.unreadable = error.fault();
        return enemy;
    }
}

/// `others_pursue` is false in a game whose foes are all made to wait for the hero.
std::optional<LeftOut> why_left_out(const EnemyFile& enemy, const ModStack& mods, const EnemyPowers& powers,
                                    bool others_pursue) {
    using enum LeftOut::Why;
    const Species& species = enemy.species;
    const auto because = [&](LeftOut::Why why, std::string cause, std::string mend) {
        return LeftOut{
            species, why, {{mods.locate(species.file).generic_string()}, std::move(cause), std::move(mend)}};
    };
    if (enemy.unreadable) return LeftOut{species, broken, *enemy.unreadable};
    if (enemy.no_foe)
        return because(no_foe, "it is an ally, or only certain powers can hurt it", "ask for another");
    if (enemy.attacks.empty())
        return because(no_foe, "it has no attack", "give it a `power=melee` or `power=ranged`");
    for (const std::vector<int>* own : {&enemy.powers, &species.passives}) {
        if (const std::optional<Place> revival = powers.revival(*own)) {
            return LeftOut{
                species,
                unfit,
                {*revival,
                 fmt::format("{} has this power, whose `revive` would raise it after it counts as beaten",
                             species.name),
                 "take the power from it, or the effect from the power"}};
        }
        const std::optional<std::string> script = powers.script_tied_to_a_map(*own);
        if (!script) continue;
        return because(
            no_foe,
            fmt::format("a power of its runs \"{}\", which names places on a map of its own", *script),
            "ask for another, or for a copy without that power");
    }
    if (species.health <= 0) return because(broken, "it has no health", "give it a `stat=hp`");
    if (species.animations.empty() && !enemy.layered)
        return because(broken, "it has no `animations`, so FLARE would crash",
                       "add them, or INCLUDE a base that has them");
    if (!species.animations.empty() && mods.locate(species.animations).empty()) {
        return because(broken, fmt::format("no mod has its animations, \"{}\"", species.animations),
                       "correct the name, or install the mod that has them");
    }
    if (species.damage <= 0)
        return because(unfit, "it does no damage", "give it `stat=dmg_` lines for its attack");
    const auto is_usable = [&](std::pair<int, int> attack) {
        return powers.has(attack.first) && attack.second > 0;
    };
    if (std::ranges::none_of(enemy.attacks, is_usable)) {
        return because(unfit, "none of its attacks is a power that exists, with a chance above 0",
                       "correct its `power=` lines");
    }
    if (others_pursue && species.walks() && !species.ranged && !enemy.pursues) {
        return because(unfit, "it has no ranged attack and never pursues the hero, so it would hardly strike",
                       "give it a `chance_pursue`, such as 10");
    }
    return std::nullopt;
}

/// `minion` is null if what it summons is no foe.
void take_minion(const Species* minion, Species& summoner) {
    if (minion != nullptr) {
        summoner.minion_damage = minion->damage;
        summoner.minion_accuracy = minion->accuracy;
    }
    if (summoner.damage <= 0) summoner.damage = summoner.minion_damage;
}

}  // namespace

Species remade_species(const Species& base, const std::vector<KeyLine>& lines, const Bestiary& bestiary,
                       const ModStack& mods, const EnemyPowers& powers, const Place& asker) {
    KeyFile file = mods.read(base.file);
    file.push_back({.lines = lines});
    EnemyFile enemy = parse_enemy(file, base.file, powers);
    enemy.species.added_keys = lines;
    enemy.species.damage = damage_of(enemy.species, read_damage_types(mods));
    if (enemy.species.summons) {
        const std::vector<const Species*> minions = bestiary.rank_and_file({enemy.summoned});
        take_minion(minions.empty() ? nullptr : minions.front(), enemy.species);
    }
    if (const std::optional<LeftOut> left = why_left_out(enemy, mods, powers, false))
        throw InputError(asker, "no room can hold this boss: " + left->fault.cause, left->fault.mend);
    return enemy.species;
}

void read_enemy_files(const ModStack& mods, Bestiary& bestiary) {
    const EnemyPowers powers(mods);
    std::vector<EnemyFile> enemies;
    for (const std::string& path : mods.list("enemies")) enemies.push_back(read_enemy(mods, path, powers));
    const DamageTypes types = read_damage_types(mods);
    for (EnemyFile& enemy : enemies) enemy.species.damage = damage_of(enemy.species, types);
    const bool others_pursue = std::ranges::any_of(enemies, &EnemyFile::pursues);
    for (EnemyFile& enemy : enemies) {
        if (enemy.species.summons) {
            const auto minion = std::ranges::find_if(enemies, [&](const EnemyFile& one) {
                return !one.no_foe && !one.attacks.empty() && one.species.health > 0 &&
                       one.species.answers_to(enemy.summoned);
            });
            take_minion(minion != enemies.end() ? &minion->species : nullptr, enemy.species);
        }
        if (std::optional<LeftOut> left = why_left_out(enemy, mods, powers, others_pursue)) {
            bestiary.left_out.push_back(std::move(*left));
        } else {
            bestiary.species.push_back(enemy.species);
        }
    }
}

}  // namespace crescendo
