#include "playtest/trial.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>
#include <tuple>

#include "base/json.hpp"
#include "base/text.hpp"
#include "combat/encounter_order.hpp"

namespace crescendo {
namespace {

/// The members that are stored as they are.
auto plain_members(auto& trial) {
    auto& room = trial.encounter;
    auto& hero = trial.hero;
    auto& field = room.field;
    return std::tie(trial.losses, trial.seconds, room.strength, room.toughness, room.traps, room.trap_damage,
                    field.cells, field.narrowness, field.cells_by_door, field.gauntlet, field.depth,
                    field.fights_before, field.boon, field.drawn_traps, field.drawn_trap_damage, hero.level,
                    hero.hero_class, hero.health, hero.damage, hero.absorb, hero.accuracy, hero.avoidance,
                    hero.melee, hero.boons);
}

auto plain_members_of_foe(auto& foe) {
    auto& growth = foe.growth;
    auto& station = foe.station;
    return std::tie(foe.post, foe.arrival, growth.levels, growth.health, growth.damage, growth.accuracy,
                    growth.avoidance, station.at.x, station.at.y, station.steps, station.distance,
                    station.detour, station.in_sight, station.cover, station.spacing);
}

template <typename... Members>
void read_members(const Json& list, std::tuple<Members&...> members) {
    members = list.get<std::tuple<Members...>>();
}

template <typename Named>
const Named& named(const std::vector<Named>& all, const std::string& name, std::string Named::* key) {
    const auto found = std::ranges::find(all, name, key);
    if (found == all.end()) throw std::runtime_error("the game has no " + name);
    return *found;
}

/// For a boss that was remade, its phases. Any other foe is the only one of its kind.
std::span<const Species> forms_of(const std::string& file, const std::string& boss,
                                  const GameData& game_data) {
    if (!boss.empty()) return named(game_data.packs.bosses, boss, &Boss::name).forms.at(file);
    return {&named(game_data.bestiary.species, file, &Species::file), 1};
}

Json write_foes(const std::vector<Combatant>& foes) {
    Json all = Json::array();
    for (const Combatant& foe : foes) {
        all.push_back(Json::array({foe.species->file, foe.modifier != nullptr ? foe.modifier->name : "",
                                   plain_members_of_foe(foe), foe.species->boss}));
    }
    return all;
}

std::vector<Combatant> read_foes(const Json& stored, const GameData& game_data) {
    std::vector<Combatant> foes;
    for (const Json& one : stored) {
        const auto forms = forms_of(one.at(0).get<std::string>(), one.at(3).get<std::string>(), game_data);
        // A boss's phases are its room's first foes, in order.
        const Species& species = forms[std::min(foes.size(), forms.size() - 1)];
        Combatant& foe = foes.emplace_back(Combatant{&species});
        const auto modifier = one.at(1).get<std::string>();
        if (!modifier.empty()) foe.modifier = &named(game_data.packs.modifiers, modifier, &Modifier::name);
        read_members(one.at(2), plain_members_of_foe(foe));
    }
    return foes;
}

const Pack& pack_named(const std::string& name, bool is_boss, const Encounter& encounter,
                       const PackBook& book) {
    const Boss* boss = is_boss ? book.boss_of(*encounter.foes.at(0).species) : nullptr;
    if (boss != nullptr && !boss->phases.empty()) return boss->pack;
    const Pack& plain = plain_pack(is_boss ? PackUse::boss : PackUse::room);
    return name == plain.name ? plain : named(book.packs, name, &Pack::name);
}

}  // namespace

std::string trials_csv(const std::vector<Trial>& trials, const DamageModel& model) {
    std::string text =
        "class,level,health,damage,absorb,accuracy,avoidance,melee,foes,strength,toughness,traps,trap_damage,"
        "floor_cells,gauntlet,depth,predicted,spread,lost,pack,levels,elites,comes,lost_again,seconds,"
        "boons\n";
    for (const auto& [room, hero, losses, seconds] : trials) {
        std::vector<std::string> foes, levels, elites, arrivals, boons;
        for (const auto& [boon, chance] : hero.boons) boons.push_back(boon);
        for (const Combatant& foe : room.foes) {
            foes.push_back(fs::path(foe.species->file).stem().generic_string());
            levels.push_back(std::to_string(foe.level()));
            arrivals.emplace_back(name_of(foe.arrival));
            if (foe.modifier != nullptr) elites.push_back(foe.modifier->name);
        }
        const auto cell = [](const std::vector<std::string>& words) {
            return csv_text(fmt::to_string(fmt::join(words, " ")));
        };
        const Forecast forecast = model.predict(room, hero);
        text += fmt::format("{},{},{},{},{},{},{},{:d},", csv_text(hero.hero_class), hero.level, hero.health,
                            hero.damage, hero.absorb, hero.accuracy, hero.avoidance, hero.melee);
        text += fmt::format("{},{:.4f},{:.4f},{},{:.1f},{},{:d},{:.3f},", cell(foes), room.strength,
                            room.toughness, room.traps, room.trap_damage, room.field.cells,
                            room.field.gauntlet, room.field.depth);
        text += fmt::format("{:.4f},{:.4f},{:.4f},{},{},{},{},{:.4f},{:.1f},{}\n", forecast.damage,
                            forecast.spread, losses[0], room.pack != nullptr ? csv_text(room.pack->name) : "",
                            cell(levels), cell(elites), cell(arrivals), losses[1], seconds, cell(boons));
    }
    return text;
}

std::string write_trials(const std::vector<Trial>& trials) {
    Json all = Json::array();
    for (const Trial& trial : trials) {
        const Pack* pack = trial.encounter.pack;
        all.push_back({{"pack", pack != nullptr ? pack->name : ""},
                       {"boss", trial.encounter.has_boss()},
                       {"foes", write_foes(trial.encounter.foes)},
                       {"drawn", write_foes(trial.encounter.field.drawn_foes)},
                       {"figures", plain_members(trial)}});
    }
    return json_text(all);
}

std::vector<Trial> read_trials(std::string_view text, const GameData& game_data) {
    std::vector<Trial> trials;
    for (const Json& stored : parse_json(text)) {
        Trial& trial = trials.emplace_back();
        read_members(stored.at("figures"), plain_members(trial));
        trial.encounter.foes = read_foes(stored.at("foes"), game_data);
        trial.encounter.field.drawn_foes = read_foes(stored.at("drawn"), game_data);
        const auto pack = stored.at("pack").get<std::string>();
        if (!pack.empty())
            trial.encounter.pack =
                &pack_named(pack, stored.at("boss").get<bool>(), trial.encounter, game_data.packs);
    }
    return trials;
}

}  // namespace crescendo
