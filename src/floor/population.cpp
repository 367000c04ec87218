#include "floor/population.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// FLARE 1.15 never casts an `on_join_combat` power. But at that moment it does cast one of the foe's
/// beacons, drawn at random, so the power is listed as a beacon, often enough to crowd out the foe's own.
void add_opening_powers(const Species& species, std::vector<KeyLine>& keys) {
    constexpr int copies = 30;
    for (const std::string& power : species.opening_powers)
        keys.insert(keys.end(), copies, {"power", "beacon," + power});
}

class FoeMaker {
public:
    FoeMaker(const Design& design, const Wiring& wiring, const GameData& game_data, const Hero& hero,
             double experience_a_point, Seed seed)
        : game_data_(game_data),
          hero_(hero),
          in_campaign_(design.entrance.has_value()),
          shares_files_(wiring.shares_foes),
          experience_a_point_(experience_a_point) {
        if (!shares_files_) Random(seed).shuffle(names_);
    }

    Foe make(const Encounter& encounter, const Combatant& one, const FloorRoom& room) {
        Foe foe{.file = one.species->file,
                .categories = one.species->categories,
                .at = one.station.at,
                .walks = one.species->walks(),
                .post = one.post,
                .arrival = one.arrival};
        if (one.modifier != nullptr) foe.behaviour = *one.modifier;
        foe.keys = one.species->added_keys;
        if (in_campaign_) keep_out_of_campaign(foe);
        foe.keys.push_back(
            {"xp", std::to_string(static_cast<std::int64_t>(std::ceil(experience_a_point_ * one.worth())))});
        add_figures(encounter, one, foe.keys);
        if (game_data_.game.is_for({1, 15})) add_opening_powers(*one.species, foe.keys);
        if (foe.arrival != Arrival::first && !shares_files_) foe.categories.emplace_back(late_category);
        apply_behaviour(foe, room);
        const PackBook& book = game_data_.packs;
        if (one.modifier != nullptr) {
            add_extras({book.for_elites, one.modifier->extras}, *one.species, foe.keys);
            name_elite(one, foe);
        } else if (is_boss(one, encounter)) {
            dress_boss(one, foe);
        }
        return foe;
    }

private:
    /// Only its last phase rages and drops loot.
    void dress_boss(const Combatant& one, Foe& foe) const {
        const PackBook& book = game_data_.packs;
        const Boss* own = book.boss_of(*one.species);
        foe.name = Message(book.title_of(*one.species));
        foe.drops_loot = one.species->boss.empty() || one.species == &own->forms.at(one.species->file).back();
        if (!foe.drops_loot) return foe.keys.push_back({"quest_loot", ",,0"});
        add_extras({{.passives = {game_data_.game.moves.power(wounded_power)}}, book.for_bosses},
                   *one.species, foe.keys);
        if (own != nullptr && !own->loot.empty()) foe.keys.push_back({"loot", own->loot});
    }

    void keep_out_of_campaign(Foe& foe) const {
        std::erase_if(foe.categories, [&](const std::string& name) {
            return !game_data_.targeted_categories.contains(name);
        });
        foe.keys.push_back({"quest_loot", ",,0"});
    }

    void add_figures(const Encounter& encounter, const Combatant& one, std::vector<KeyLine>& keys) const {
        const Species& species = *one.species;
        const auto put = [&](const std::string& name, double value) {
            keys.push_back({"stat", fmt::format("{},{}", name, std::lround(value))});
            if (species.has_stats_per_level) keys.push_back({"stat_per_level", name + ",0"});
        };
        put("hp", std::max(1.0, one.worth() * encounter.toughness));
        for (const auto& [name, value] : species.damage_stats)
            put(name, value * one.strength() * encounter.strength);
        if (one.growth.levels == 0 && species.boss.empty()) return;
        keys.push_back({"level", std::to_string(one.level())});
        put("accuracy", species.accuracy + one.growth.accuracy);
        put("avoidance", std::max(species.avoidance + one.growth.avoidance, 0.0));
        for (const auto& [name, value] : species.absorb_stats) put(name, value * one.growth.damage);
    }

    void add_extras(const std::vector<Extras>& all, const Species& species,
                    std::vector<KeyLine>& keys) const {
        // A second list of passive powers would replace the first.
        std::vector<int> passives = species.passives;
        for (const Extras& extras : all) {
            passives.insert(passives.end(), extras.passives.begin(), extras.passives.end());
            for (const KeyLine& line : extras.keys)
                keys.push_back(
                    {line.key, filled_in(line.value, "{level}", game_data_.game.loot_level(hero_.level))});
        }
        if (passives != species.passives)
            keys.push_back({"passive_powers", fmt::to_string(fmt::join(passives, ","))});
    }

    /// No name is given twice on a floor until all have been given. Where floors share their files, elites
    /// that are alike have the same name if they can.
    std::string draw_name(const Combatant& elite) {
        if (names_.empty()) return elite.species->name;
        if (given_.size() == names_.size()) given_.clear();
        std::size_t index =
            shares_files_ ? Seed().stream(elite.species->file).stream(elite.modifier->name).value() : 0;
        index %= names_.size();
        while (!given_.insert(index).second) index = (index + 1) % names_.size();
        return names_[index];
    }

    void name_elite(const Combatant& one, Foe& foe) {
        const std::string own = draw_name(one);
        foe.name = Message(one.modifier->title, {own, one.species->name});
        if (!one.modifier->hint.empty()) foe.hint = Message(one.modifier->hint, {*foe.name});
    }

    const GameData& game_data_;
    const Hero& hero_;
    bool in_campaign_;
    bool shares_files_;
    double experience_a_point_;
    std::vector<std::string> names_ = game_data_.packs.elite_names;
    std::set<std::size_t> given_;  ///< Indices into names_.
};

BossFight boss_fight(const Encounter& encounter, const GameData& game_data) {
    static const Boss plain;
    const Boss* entry = game_data.packs.boss_of(*encounter.foes.front().species);
    const Boss& own = entry != nullptr ? *entry : plain;
    const auto cry = [&](const std::string& words, const char* usual, std::size_t phase) {
        const std::string title = game_data.packs.title_of(*encounter.foes[phase].species);
        return words.empty() ? game_data.game.say(usual, {title}) : Message(words, {title});
    };
    std::vector<Message> greetings;
    for (const BossChanges& phase : own.phases)
        greetings.push_back(cry(phase.cry, greetings.empty() ? "boss" : "boss_rises", greetings.size()));
    if (greetings.empty()) greetings.push_back(cry("", "boss", 0));
    return {own.music, greetings, cry(own.cry, "boss_wounded", greetings.size() - 1), own.items};
}

}  // namespace

Population population_of(const Design& design, const Wiring& wiring, const FloorFights& fights,
                         const Layout& layout, const GameData& game_data, const FloorOrder& order,
                         double experience, Seed seed) {
    double worth = 0;
    for (const Encounter& encounter : fights.encounters) {
        for (const Combatant& foe : encounter.foes) worth += foe.worth();
    }
    FoeMaker maker(design, wiring, game_data, order.hero, experience / worth, seed);
    Population population{order.hero.level, std::vector<RoomThreats>(fights.encounters.size())};
    for (const Floor& floor : layout.floors) {
        for (const FloorRoom& room : floor.rooms) {
            const Encounter& own = fights.encounters[room.node];
            RoomThreats& threats = population.rooms[room.node];
            threats.trap_damage = std::lround(own.trap_damage);
            if (own.has_boss()) threats.boss = boss_fight(own, game_data);
            for (const Encounter* encounter : {&own, &fights.reserves[room.node]}) {
                for (const Combatant& foe : encounter->foes)
                    threats.foes.push_back(maker.make(*encounter, foe, room));
            }
        }
    }
    return population;
}

}  // namespace crescendo
