#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <span>

#include "combat/damage_model.hpp"

namespace crescendo {

/// Forecasts fights in one room for one hero, who kills one foe at a time. A foe strikes through its own turn
/// to be killed, and through a share of the others' turns. Each weight corrects that estimate, mostly as the
/// logarithm of a factor. What it is made from must outlive it.
template <typename Number>
class DamageFormula {
public:
    /// `weights` stand in for the model's own.
    DamageFormula(const DamageModel& model, std::span<const Number> weights, const Hero& hero,
                  const Battlefield& field)
        : model_(model), weights_(weights), hero_(with_gains(hero, field.gains)), field_(field) {}

    BasicForecast<Number> predict(const Encounter& encounter) {
        using std::exp, std::log, std::sqrt;
        Sums all;
        for (std::size_t arrival = 0; arrival < arrival_names.size(); ++arrival)
            add_group(encounter, static_cast<Arrival>(arrival), all);
        const Number by_traps = trap_harm(encounter.traps, encounter.trap_damage, all.blows) +
                                trap_harm(field_.drawn_traps, field_.drawn_trap_damage, all.blows);
        const Number harm = (all.harm + by_traps) / hero_.health;
        const double foes = count_foes(encounter);
        const Number spread = all.spread + general_("spread") + class_("spread") +
                              (general_("spread_blows") - 0.3) * log((all.blows + 1) / 15) +
                              general_("spread_foes") * std::log((foes + 1) / 4) +
                              general_("spread_traps") * by_traps / (all.harm + by_traps + 1e-9);
        // A hero who is badly hurt stops to drink, or dies and has to start again.
        const Number lethal = class_("lethal") * harm / sqrt(1 + harm * harm);
        return {.damage = harm * exp(general_("scale") + lethal),
                .seconds = 0.6 * all.blows * exp(class_("pace")) + 0.1 * foes * exp(class_("approach")),
                .spread = 0.4 * exp(spread + all.doubt),
                .doubt = (all.doubt + doubt_of_crowding(encounter)) * exp(general_("doubt"))};
    }

private:
    static constexpr double usual_narrowness = 0.4, usual_cells = 150, usual_walk = 8;
    static constexpr double doubt_of_strangers = 0.2;

    /// What is known of a foe before its encounter is trimmed.
    struct Foe {
        Combatant who;
        Number blows;    ///< That it takes to kill it.
        Number damage;   ///< Of its own blow,
        Number absorb;   ///< and of the hero's armour against that.
        Number besides;  ///< Harm that comes with each blow, by wounds and summoned foes.
        Number rate;     ///< Of its blows, for each of the hero's.
        Number opening;  ///< Of its blows, those that it has ready when the fight begins.
        Number waiting;  ///< The share of that rate while the hero fights others.
        Number free;     ///< The hero's blows at it before it strikes back.
        Number aid;      ///< To all its group, as by slowing the hero or by healing.
        Number doubt;
        double speed;  ///< The logarithm, over the usual.
    };

    /// A station's figures, mostly as logarithms over the usual.
    struct Ground {
        explicit Ground(const Station& at)
            : steps(std::log(at.distance * at.detour / usual_walk)),
              detour(std::log(at.detour)),
              hidden(at.in_sight ? 0 : 1),
              covered(at.cover > 0 ? 1 : 0),
              spacing(std::log(std::clamp(at.spacing, 1, 10) / 4.0)) {}

        double steps, detour, hidden, covered, spacing;
    };

    /// Sums over the foes that come together.
    struct Group {
        Number openings{}, in_own_turns{}, waiting{}, blows{}, rates{}, strikes{}, aid{}, spread{}, doubt{};
        double count = 0, shooters = 0, poise = 0, steps = 0, detour = 0, speed = 0;
    };

    struct Sums {
        Number harm{}, blows{}, spread{}, doubt{};
    };

    /// Logarithms of factors: on harm by foes, on the blows that they take to kill, on harm by traps, and on
    /// the hero's armour.
    struct BoonWeights {
        Number rate{}, stamina{}, traps{}, armour{};
    };

    static Hero with_gains(Hero hero, const Gains& gains) {
        hero.health += gains.health;
        hero.damage += gains.damage;
        hero.absorb += gains.absorb;
        hero.accuracy += gains.accuracy;
        hero.avoidance += gains.avoidance;
        return hero;
    }

    template <WeightTable table>
    WeightRow<table, Number> row(std::string_view name) const {
        static const std::vector<Number> unfitted(columns_of(table).size());
        const std::optional<std::size_t> first = model_.find_row(table, name);
        return {first ? &weights_[*first] : unfitted.data()};
    }

    double count_foes(const Encounter& encounter) const {
        return static_cast<double>(encounter.foes.size() + field_.drawn_foes.size());
    }

    static bool is_apart(const Combatant& one) { return one.post == Post::apart || one.post == Post::patrol; }

    /// Foes who stand apart are met one by one only if there is space between them. Without it, one wakes the
    /// rest, and an easy room can turn deadly.
    double doubt_of_crowding(const Encounter& encounter) const {
        constexpr double cells_a_foe = 35, doubt_a_foe = 0.4;
        const auto apart = static_cast<double>(std::ranges::count_if(encounter.foes, is_apart));
        return doubt_a_foe * std::max(apart - field_.cells / cells_a_foe, 0.0);
    }

    Number level_weight() const {
        const int level = std::clamp(hero_.level, weighted_levels.front(), weighted_levels.back());
        std::size_t above = 1;
        while (weighted_levels[above] < level) ++above;
        const double share = static_cast<double>(level - weighted_levels[above - 1]) /
                             (weighted_levels[above] - weighted_levels[above - 1]);
        return (general_("level") + class_("level")) * log_level_ +
               class_("level_1", above - 1) * (1 - share) + class_("level_1", above) * share;
    }

    /// The part of the logarithm of a foe's rate that its species' files explain.
    Number threat_by_file(const Species& foe, double speed) const {
        return (foe.ranged ? class_("ranged") : class_("melee")) +
               (general_("leader") + class_("boss")) * foe.leader +
               (general_("speed") + class_("speed")) * speed +
               (general_("cooldown") - 0.5) * std::log(foe.cooldown + 0.5) +
               general_("wait") * std::log(1 + foe.attack.wait / (foe.cooldown + 0.5)) +
               general_("poise") * (foe.poise / 100) + general_("shots") * std::log(foe.attack.shots) +
               general_("aim") * std::log(foe.attack.aim) + class_("turret") * !foe.walks() +
               class_("flies") * foe.flies + class_("flees") * foe.flees;
    }

    /// The part that its place in the room explains.
    Number threat_by_ground(const Combatant& one, const Ground& at) const {
        if (one.species->ranged) {
            return class_("ranged_steps") * at.steps + class_("ranged_detour") * at.detour +
                   class_("ranged_sight") * at.hidden + class_("ranged_cover") * at.covered +
                   class_("ranged_spacing") * at.spacing;
        }
        return class_("melee_steps") * at.steps + class_("melee_detour") * at.detour +
               class_("melee_sight") * at.hidden + class_("melee_cover") * at.covered +
               class_("melee_spacing") * at.spacing;
    }

    Number threat_by_post(const Combatant& one) const {
        return class_("apart") * is_apart(one) + class_("front") * (one.post == Post::front) +
               class_("back") * (one.post == Post::back) + class_("cover") * (one.post == Post::cover);
    }

    /// The part that a designer's changes to a boss explain. `blows` are those that it takes to kill.
    Number threat_if_remade(const Combatant& one, const Number& blows) const {
        using std::log;
        const Species& foe = *one.species;
        if (foe.boss.empty()) return {};
        return class_("remade") + class_("remade_ranged") * foe.ranged +
               general_("remade_cooldown") * std::log((foe.cooldown + 0.5) / 2) +
               general_("remade_length") * log(blows / 15) +
               general_("remade_grown") * std::log(one.growth.damage) +
               general_("remade_shots") * std::log(foe.attack.shots) +
               general_("remade_power") * std::log(foe.attack.damage) +
               general_("risen") * (one.arrival != Arrival::first);
    }

    Number opening_by_file(const Combatant& one, double speed) const {
        return general_("opening") + class_("opening") + class_("opening_ranged") * one.species->ranged +
               class_("opening_apart") * is_apart(one) + general_("opening_speed") * speed +
               general_("opening_later") * (one.arrival != Arrival::first);
    }

    Number free_by_file(const Combatant& one, double speed) const {
        return general_("free") + class_("free") + class_("free_speed") * speed +
               class_("free_ranged") * one.species->ranged + class_("free_apart") * is_apart(one);
    }

    Number waiting_by_file(const Combatant& one) const {
        return (one.species->ranged ? class_("ranged_waiting") : class_("melee_waiting")) +
               class_("apart_waiting") * is_apart(one) + class_("front_waiting") * (one.post == Post::front) +
               class_("back_waiting") * (one.post == Post::back || one.post == Post::cover);
    }

    Number stamina_by_file(const Species& foe) const {
        return class_("stamina") + class_("level_stamina") * log_level_ +
               class_("ranged_stamina") * foe.ranged + class_("flees_stamina") * foe.flees +
               general_("summoner") * foe.summons + general_("foe_poise") * (foe.poise / 100);
    }

    Foe work_out(const Combatant& one) const {
        using std::exp;
        const Species& foe = *one.species;
        const std::string modifier = one.variant();
        const auto own = row<WeightTable::enemy>(foe.file);
        const auto added = row<WeightTable::modifier>(modifier);
        const auto matchup = row<WeightTable::matchup>(hero_.hero_class + ' ' + foe.file);
        const auto added_matchup = row<WeightTable::matchup>(hero_.hero_class + ' ' + modifier);
        const CombatRules& rules = model_.rules();
        const Number blow = rules.mean_blow<Number>(
            hero_.damage, foe.absorb * one.growth.damage * exp(general_("foe_armour")),
            hero_.accuracy - foe.avoidance - one.growth.avoidance);
        const double remade = foe.boss.empty() ? 0 : 1;
        const Number stamina = stamina_by_file(foe) + own("stamina") + added("stamina") + matchup("stamina") +
                               added_matchup("stamina") + remade * class_("remade_stamina");
        const Number bleed = general_("bleed") + remade * general_("remade_bleed") + own("bleed") +
                             added("bleed") + general_("lingers") * std::log(1 + 10 * foe.attack.lingers);
        Number besides = 0.002 * hero_.health * exp(bleed);
        if (foe.minion_damage > 0) {
            besides = besides + rules.mean_blow<Number>(foe.minion_damage, absorb_,
                                                        foe.minion_accuracy - hero_.avoidance) *
                                    exp(general_("summons") + own("summons"));
        }
        const double speed = std::log(foe.walks() ? foe.speed / 3 : 1);
        const Number blows = one.worth() / blow * exp(stamina);
        const Number threat = threat_by_file(foe, speed) + threat_by_post(one) +
                              threat_if_remade(one, blows) + class_("elite") * (one.modifier != nullptr) +
                              own("threat") + added("threat") + matchup("threat") + added_matchup("threat") +
                              side_ * (own("up_close") + added("up_close")) +
                              (general_("grown") + own("grown")) * std::log(one.growth.damage);
        const Number waiting = waiting_by_file(one) + own("waiting") + added("waiting") + matchup("waiting") +
                               added_matchup("waiting");
        const bool is_stranger = !model_.find_row(WeightTable::enemy, foe.file);
        const Number power = exp(general_("powers"));
        return {.who = one,
                .blows = blows,
                .damage =
                    foe.damage * one.strength() *
                    exp(power * std::log(foe.attack.damage) + general_("unarmed") * foe.damage_stats.empty()),
                .absorb = absorb_ * exp(own("armour")) * (1 - power * foe.attack.pierces),
                .besides = besides,
                .rate = exp(threat),
                .opening = 0.1 * exp(opening_by_file(one, speed) + own("opening")),
                .waiting = 1 / (1 + exp(0 - waiting)),
                .free = exp(free_by_file(one, speed) + matchup("free") + added_matchup("free")),
                .aid = own("aid") + added("aid") + general_("hinders") * foe.attack.hinders,
                .doubt = own("spread") + side_ * own("spread_up_close") + added("spread") +
                         matchup("spread") + added_matchup("spread") + doubt_of_strangers * is_stranger,
                .speed = speed};
    }

    const Foe& foe_of(const Combatant& one) {
        const auto known = std::ranges::find_if(foes_, [&](const Foe& foe) { return foe.who.is_like(one); });
        return known != foes_.end() ? *known : foes_.emplace_back(work_out(one));
    }

    /// Of the hero's boons, and of a shrine that is still in force.
    BoonWeights sum_boons() const {
        BoonWeights sum;
        const auto add = [&](const std::string& name, double chance) {
            const auto own = row<WeightTable::boon>(name);
            const auto matchup = row<WeightTable::matchup>(hero_.hero_class + ' ' + name);
            sum.rate = sum.rate + chance * (own("rate") + side_ * own("up_close") +
                                            log_level_ * own("level") + matchup("threat"));
            sum.stamina = sum.stamina + chance * (own("stamina") + matchup("stamina"));
            sum.traps = sum.traps + chance * own("traps");
            sum.armour = sum.armour + chance * own("armour");
        };
        if (!field_.boon.empty()) add(field_.boon, 1);
        for (const auto& [boon, chance] : hero_.boons) add(boon_row(boon), chance);
        return sum;
    }

    /// The logarithm of a factor on all harm by foes in this room.
    Number room_weight() const {
        return general_("rate") + level_weight() + boons_.rate +
               (general_("space") + class_("space")) * space_ +
               (general_("narrow") + class_("narrow")) * (field_.narrowness - usual_narrowness) +
               (general_("depth") + class_("depth")) * (field_.depth - 0.5) + class_("door") * door_ +
               class_("rested") * rested_ * rested_ + class_("tired") * rested_;
    }

    /// The same, for the foes of one pack that come together.
    Number arrival_weight(const Encounter& encounter, Arrival arrival) const {
        const auto pack = row<WeightTable::pack>(encounter.pack != nullptr ? encounter.pack->name : "");
        // Most fights trim health and damage alike, so a fit cannot tell which of them its weight is for.
        const double trim = std::log(encounter.strength * encounter.toughness) / 2;
        return pack("rate") + side_ * pack("up_close") + general_("strength") * trim +
               (general_("ambush") + class_("ambush")) * (arrival == Arrival::ambush) +
               (general_("wave") + class_("wave")) *
                   (arrival == Arrival::wave || arrival == Arrival::reserve) +
               (general_("phase") + class_("phase")) * (arrival == Arrival::phase);
    }

    /// The same, for their number, their kind and the length of their fight.
    Number group_weight(const Group& group) const {
        using std::log;
        const double count = group.count, crowd = std::log(count / 4), shooters = group.shooters / count;
        const Number length = log(group.blows / 15);
        const Number by_crowd = class_("crowd") + class_("crowd_squared") * crowd +
                                class_("door_crowd") * door_ + class_("shooters_crowd") * shooters +
                                class_("poise_crowd") * (group.poise / count);
        const Number by_length = general_("length") + class_("length") + class_("length_squared") * length +
                                 class_("crowd_length") * crowd;
        // A foe cannot aid itself, and its aid counts for less in a crowd.
        const double aided = (count - 1) / (count * count / 4 + 1);
        return (general_("crowd") * std::log(count)) + by_crowd * crowd + by_length * length +
               (class_("shooters") + class_("shooters_space") * space_) * shooters +
               class_("heavy_blows") * log(group.strikes / (0.1 * count * hero_.health)) + group.aid * aided;
    }

    void add_foe(const Combatant& one, double strength, double toughness, Group& group) {
        using std::exp;
        const Foe& foe = foe_of(one);
        const Ground at(one.station);
        const Number turn = 0.5 + foe.blows * toughness * fatigue_;
        const Number damage = foe.damage * strength;
        const double accuracy = one.species->accuracy + one.growth.accuracy - hero_.avoidance;
        const Number strike = model_.rules().mean_blow(damage, foe.absorb, accuracy) + foe.besides;
        const Number rate = strike * foe.rate * exp(threat_by_ground(one, at));
        const Number free =
            foe.free * exp(class_("free_steps") * at.steps + class_("free_detour") * at.detour);
        const Number answered = turn / (turn + free);
        group.in_own_turns = group.in_own_turns + rate * turn * answered * answered * (1 - foe.waiting);
        group.openings = group.openings + strike * foe.opening * exp(general_("opening_steps") * at.steps);
        group.waiting = group.waiting + rate * foe.waiting;
        group.blows = group.blows + turn;
        group.rates = group.rates + rate;
        group.strikes = group.strikes + strike;
        group.aid = group.aid + foe.aid;
        group.doubt = group.doubt + rate * foe.doubt;
        group.spread = group.spread + rate * (class_("spread_ranged") * one.species->ranged +
                                              general_("spread_armour") * absorb_ / (absorb_ + damage));
        group.count += 1;
        group.shooters += one.species->ranged ? 1 : 0;
        group.poise += one.species->poise / 100;
        group.steps += at.steps;
        group.detour += at.detour;
        group.speed += foe.speed;
    }

    /// Foes that a boss calls at half its health are often left alone until it is dead.
    Number harm_behind_boss(const Encounter& encounter, const Group& called) {
        using std::exp, std::log;
        const Number blows = foe_of(encounter.foes.front()).blows * encounter.toughness / 2;
        return 0.1 * called.rates * blows *
               exp(room_weight_ + general_("called") + class_("called") +
                   class_("called_shooters") * (called.shooters / called.count) +
                   general_("called_length") * log(blows / 15));
    }

    void add_group(const Encounter& encounter, Arrival arrival, Sums& all) {
        using std::exp;
        Group group;
        for (const Combatant& one : encounter.foes) {
            if (one.arrival == arrival) add_foe(one, encounter.strength, encounter.toughness, group);
        }
        for (const Combatant& one : field_.drawn_foes) {
            if (one.arrival == arrival) add_foe(one, 1, 1, group);
        }
        if (group.count == 0) return;
        // The first blows fall before the foes have closed in.
        const Number head_start =
            2 * exp(class_("head_start") +
                    (class_("head_detour") * group.detour + class_("head_steps") * group.steps +
                     class_("head_speed") * group.speed + class_("head_shooters") * group.shooters) /
                        group.count);
        const Number engaged = group.blows / (group.blows + head_start);
        const Number share = group.count / count_foes(encounter) / group.rates;
        all.harm = all.harm + group.openings +
                   0.3 * (group.in_own_turns + group.waiting * group.blows) * engaged *
                       exp(room_weight_ + arrival_weight(encounter, arrival) + group_weight(group));
        if (arrival == Arrival::phase) all.harm = all.harm + harm_behind_boss(encounter, group);
        all.blows = all.blows + group.blows;
        all.spread = all.spread + group.spread * share;
        all.doubt = all.doubt + group.doubt * share;
    }

    Number trap_harm(int traps, double damage, const Number& blows) const {
        using std::exp, std::log;
        if (traps == 0) return {};
        const Number strikes =
            0.05 * exp(general_("traps") + class_("traps") + boons_.traps +
                       (1 + general_("trap_count")) * std::log(traps) + general_("trap_space") * space_ +
                       general_("trap_narrow") * (field_.narrowness - usual_narrowness) +
                       general_("trap_fight") * log(1 + blows / 10) + general_("gauntlet") * field_.gauntlet);
        return strikes * model_.rules().template mean_blow<Number>(
                             std::max(damage, 1.0),
                             times_exp(hero_.absorb, general_("trap_armour") + boons_.armour), 100);
    }

    static Number times_exp(double factor, const Number& weight) {
        using std::exp;
        return factor * exp(weight);
    }

    const DamageModel& model_;
    std::span<const Number> weights_;
    Hero hero_;
    const Battlefield& field_;
    WeightRow<WeightTable::general, Number> general_ = row<WeightTable::general>("");
    WeightRow<WeightTable::hero_class, Number> class_ = row<WeightTable::hero_class>(hero_.hero_class);
    double side_ = hero_.melee ? 0.5 : -0.5;
    double log_level_ = std::log(hero_.level / 3.0);
    double space_ = std::log(std::max(field_.cells, 20) / usual_cells);
    double door_ = std::log((field_.cells_by_door + 1) / 21.0);
    /// Mana is full after a checkpoint's rest, and comes back slowly.
    double rested_ = 2.0 / (2 + field_.fights_before);
    BoonWeights boons_ = sum_boons();
    Number fatigue_ = times_exp(1, class_("tired_stamina") * rested_ + boons_.stamina);
    Number absorb_ = times_exp(hero_.absorb, general_("armour") + boons_.armour);
    Number room_weight_ = room_weight();
    std::deque<Foe> foes_;
};

}  // namespace crescendo
