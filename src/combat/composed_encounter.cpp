// Fights whose difficulty comes from who is in the room.

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "combat/damage_formula.hpp"
#include "combat/encounter_order.hpp"
#include "player/events.hpp"

namespace crescendo {
namespace {

constexpr int packs_tried = 4, bosses_tried = 10;
constexpr int draws_a_pack = 6;
/// A pack that comes out this well is taken, though another might be better: otherwise rooms would be alike.
constexpr double good_enough = 0.35;
constexpr double near_enough = 0.05, worth_a_plain_pack = 0.12;  ///< Misses, as shares of the damage.
constexpr int most_level_shift = 16;
constexpr std::size_t least_choice = 3;  ///< Of species for a member, if need be from other levels.
constexpr int foes_of_a_kind = 3;        ///< After so many, a member draws its species again.
constexpr int boss_reach = 3;            ///< In levels, between a leader's file and the hero.
constexpr int most_levels_under = 4;     ///< Between any foe and the hero.
constexpr int least_guards = 2;          ///< Of a warded elite.
/// A foe that the order's supply lacks is drawn with this weight against one that it has, and counts against
/// its encounter as a miss of 2.5% does.
constexpr double lacking_weight = 0.05, lacking_drawback = 0.25;
constexpr double longest_fight = 45;  ///< Seconds.

using Formula = DamageFormula<double>;
using Pool = std::vector<const Species*>;

/// Foes whose blows are made harder are made frailer, so that their fight is fierce and not long.
double usual_toughness(const Pack& pack) {
    return 1 / std::sqrt(pack.damage.value_or(1));
}

/// Keeps those that are no further off than `reach`, or else the nearest few.
template <typename Distance>
Pool nearest(Pool pool, int reach, const Distance& distance) {
    if (pool.size() <= least_choice) return pool;
    std::ranges::stable_sort(pool, {}, distance);
    const int furthest = std::max(reach, distance(pool[least_choice - 1]));
    std::erase_if(pool, [&](const Species* one) { return distance(one) > furthest; });
    return pool;
}

/// The room with its traps and no foes.
Encounter empty_encounter(const EncounterOrder& order) {
    return {.traps = order.traps,
            .trap_damage = order.hero.health * (0.02 + 0.06 * order.damage) + order.hero.absorb,
            .field = order.field};
}

/// What a figure of a forecast should be.
struct Aim {
    double value;
    double Forecast::* figure = &Forecast::damage;
};

/// Moves `knobs`, members of the encounter that are equal, until the forecast meets the aim or is as near as
/// can be.
Forecast tune(Encounter& encounter, const std::vector<double*>& knobs, double low, double high, Aim aim,
              Formula& formula) {
    // The figure is nearly a power of the knob, so secants on logarithms find it in two or three steps.
    Forecast forecast = formula.predict(encounter);
    double power = static_cast<double>(knobs.size());
    for (int step = 0; step < 8 && forecast.*aim.figure > 0; ++step) {
        const double now = *knobs.front();
        const double wanted = std::max(aim.value, 1e-4) / forecast.*aim.figure;
        const double change = std::clamp(now * std::pow(wanted, 1 / power), low, high) / now;
        if (std::abs(change - 1) < 0.01) break;
        for (double* knob : knobs) *knob *= change;
        const double before = std::exchange(forecast, formula.predict(encounter)).*aim.figure;
        power = std::max(std::log(forecast.*aim.figure / before) / std::log(change), 0.2);
    }
    return forecast;
}

/// Sets the health of a boss by how long its fight should last, and its blows by how much that should cost.
class BossTimer {
public:
    BossTimer(const Boss& boss, double damage, Formula& formula)
        : seconds_(boss.seconds - pauses_of(boss)), damage_(damage), formula_(formula) {}

    /// For the boss before its pack is added.
    void begin(Encounter& alone) {
        constexpr double share_of_time = 0.75, least_of_time = 0.3, least_of_damage = 0.35;
        const double health = tune_health(alone, {share_of_time * seconds_, &Forecast::seconds});
        least_health_ = health * least_of_time / share_of_time;
        least_damage_ = tune_damage(alone, least_of_damage * damage_);
        tune_damage(alone, boss_share * damage_);
    }

    Forecast finish(Encounter& encounter) {
        // Twice, since its armour grows with its blows.
        for (int round = 0; round < 2; ++round) {
            tune_health(encounter, {seconds_, &Forecast::seconds});
            tune_damage(encounter, damage_);
        }
        return formula_.predict(encounter);
    }

    /// The curve sets the danger, so a fight that cannot be both long and mild is cut short.
    void cut_short(Encounter& encounter) {
        least_health_ = least_factor;
        tune_health(encounter, {damage_});
    }

    double miss(const Forecast& forecast) const { return std::abs(forecast.seconds / seconds_ - 1); }

private:
    static constexpr double least_factor = 0.01, most_factor = 1000;

    double tune_forms(Encounter& encounter, double Growth::* factor, double least, Aim aim) {
        std::vector<double*> knobs;
        for (Combatant& foe : encounter.foes) {
            if (!foe.species->boss.empty()) knobs.push_back(&(foe.growth.*factor));
        }
        tune(encounter, knobs, least, most_factor, aim, formula_);
        return *knobs.front();
    }
    double tune_health(Encounter& encounter, Aim aim) {
        return tune_forms(encounter, &Growth::health, least_health_, aim);
    }
    double tune_damage(Encounter& encounter, double damage) {
        return tune_forms(encounter, &Growth::damage, least_damage_, {damage});
    }

    double seconds_;
    double damage_;
    Formula& formula_;
    double least_health_ = least_factor;
    double least_damage_ = least_factor;
};

struct Candidate {
    Encounter encounter;
    double damage = 0;
    double drawback = HUGE_VAL;
    /// It decides between fights that fit, but is no reason to try another pack, or some packs would drop
    /// out.
    double doubt = 0;
};

class Composer {
public:
    Composer(const EncounterOrder& order, const Bestiary& bestiary, const PackBook& book, Formula& formula,
             Random& random)
        : order_(order), bestiary_(bestiary), book_(book), formula_(formula), random_(random) {}

    Encounter compose() {
        std::vector<double> weights;
        for (const Pack& pack : book_.packs) weights.push_back(suits(pack) ? pack.weight : 0);
        const int most_tries = order_.use == PackUse::boss ? bosses_tried : packs_tried;
        for (int tried = 0; tried < most_tries && best_.drawback > good_enough; ++tried) {
            if (std::ranges::none_of(weights, [](double weight) { return weight > 0; })) break;
            const int drawn = random_.weighted(weights);
            // Each try has another boss, so a boss's pack is worth trying again.
            if (order_.use != PackUse::boss) weights[drawn] = 0;
            try_pack(book_.packs[drawn], 0);
        }
        if (best_.encounter.pack == nullptr) try_pack(plain_pack(order_.use), 0);
        shift_levels(*best_.encounter.pack, near_enough);
        if (timed_ == nullptr || book_.boss_of(*timed_)->phases.empty())
            shift_levels(plain_pack(order_.use), worth_a_plain_pack);
        if (timer_ && best_.damage > order_.damage && miss(best_.damage) > near_enough)
            timer_->cut_short(best_.encounter);
        return std::move(best_.encounter);
    }

private:
    /// A member of a pack, with the species that it can draw.
    struct Rank {
        const PackMember* member;
        Pool pool;
        int lowest_level;
        int highest_level;
        int count = 0;
        const Species* kind = nullptr;
    };

    /// How far `damage` is from the order's, as a share of that.
    double miss(double damage) const {
        return std::abs(damage - order_.damage) / (order_.damage + least_damage);
    }

    /// For a room that is too easy or too hard for foes of the usual levels.
    void shift_levels(const Pack& pack, double tolerated) {
        const int way = best_.damage < order_.damage ? 1 : -1;
        const int furthest = way > 0 ? most_level_shift : std::min(order_.hero.level, most_level_shift);
        for (int shift = 0; shift <= furthest && miss(best_.damage) > tolerated; ++shift)
            try_pack(pack, way * shift);
    }

    template <typename Fits>
    Pool species_where(const Fits& fits) const {
        Pool pool;
        for (const Species& one : bestiary_.species) {
            if (fits(one)) pool.push_back(&one);
        }
        return pool;
    }

    Pool room_species() const {
        if (order_.named.empty() || (order_.use == PackUse::boss && book_.new_boss(order_.named) != nullptr))
            return bestiary_.rank_and_file(order_.categories);
        Pool named = bestiary_.rank_and_file({order_.named});
        const bool names_the_boss = order_.use == PackUse::boss && named.front()->leader;
        return names_the_boss ? bestiary_.rank_and_file(order_.categories) : named;
    }

    Pool pool_for(const PackMember& member, const Pool& usual) const {
        Pool pool = member.category.empty() ? usual : bestiary_.rank_and_file({member.category});
        std::erase_if(pool, [&](const Species* one) { return !fills(*one, member.role); });
        return pool;
    }

    bool suits(const Pack& pack) const {
        if (pack.use != order_.use || order_.difficulty < pack.easiest || order_.difficulty > pack.hardest ||
            (pack.needs_cover && order_.traps == 0 && !order_.field.has_pits))
            return false;
        int fewest = pack.use == PackUse::boss ? 1 : 0;
        for (const PackMember& member : pack.members) {
            fewest += member.fewest;
            // A room that names its foes gets no others.
            if (!member.category.empty() && !order_.named.empty()) return false;
            if (member.fewest > 0 && pool_for(member, usual_).empty()) return false;
        }
        return fewest <= order_.most_foes;
    }

    /// The one that the room names or, if it names none, those that no room names.
    Pool new_bosses() const {
        Pool pool;
        for (const Boss& boss : book_.bosses) {
            const bool suits =
                order_.named.empty() ? !boss.is_named && boss.weight > 0 : boss.name == order_.named;
            if (suits && !boss.enemy.empty()) pool.push_back(&boss.forms.begin()->second.front());
        }
        return pool;
    }

    const Species* draw_leader() {
        const auto distance = [&](const Species* one) { return std::abs(one->level - order_.hero.level); };
        const auto weight_of = [&](const Species& one) {
            const Boss* entry = book_.boss_of(one);
            return entry != nullptr ? entry->weight : 1;
        };
        Pool pool = new_bosses();
        if (pool.empty()) {
            pool = species_where([&](const Species& one) {
                return one.leader &&
                       (order_.named.empty() ? weight_of(one) > 0 : one.answers_to(order_.named));
            });
            pool = nearest(pool.empty() ? usual_ : pool, boss_reach, distance);
        }
        std::vector<double> weights;
        for (const Species* one : pool) {
            const double unmet = order_.met.contains(one) ? 0.01 : 1;
            weights.push_back(unmet * (weight_of(*one) > 0 ? weight_of(*one) : 1));
        }
        return pool[random_.weighted(weights)];
    }

    /// A foe far under the hero's level would hardly ever hit or dodge. So it keeps a level near the hero's,
    /// and takes only the health and damage of `level`.
    Growth growth_at(const Species& one, int level) const {
        const Growth weak = bestiary_.growth(one, level);
        Growth growth = bestiary_.growth(one, std::max(level, order_.hero.level - most_levels_under));
        growth.health = weak.health;
        growth.damage = weak.damage;
        return growth;
    }

    void place(Combatant foe, Encounter& encounter) const {
        foe.station = order_.stations.choose(foe, encounter.foes);
        encounter.foes.push_back(foe);
    }

    void add_timed_boss(const Boss& boss, const std::vector<Species>& forms, Encounter& encounter) {
        // The other packs are tried with the same boss, and nothing that was drawn before it counts.
        if (std::exchange(timed_, &forms.front()) == nullptr) best_ = {};
        if (!boss.phases.empty()) {
            encounter.pack = &boss.pack;
            encounter.strength = encounter.toughness = 1;
        }
        for (int phase = 0; const Species& form : forms) {
            place({.species = &form,
                   .growth = growth_at(form, order_.hero.level + 1),
                   .arrival = arrival_of_phase(phase++)},
                  encounter);
        }
        timer_.emplace(boss, order_.damage, formula_).begin(encounter);
    }

    /// Gives the boss the strength of the level at which it alone does its share of the damage, and returns
    /// that level, or 0 if its fight is timed.
    int add_boss(Encounter& encounter) {
        const Species* leader = timed_ != nullptr ? timed_ : draw_leader();
        if (const Boss* boss = book_.boss_of(*leader); boss != nullptr && !boss->forms.empty()) {
            const std::vector<Species>& forms = boss->forms.at(leader->file);
            leader = &forms.front();
            if (boss->seconds > 0) {
                add_timed_boss(*boss, forms, encounter);
                return 0;
            }
        }
        place({leader}, encounter);
        const auto error_at = [&](int level) {
            encounter.foes[0].growth = growth_at(*leader, level);
            return std::abs(formula_.predict(encounter).damage - boss_share * order_.damage);
        };
        int level = 1;
        while (level < order_.hero.level + most_level_shift && error_at(level + 1) < error_at(level)) ++level;
        encounter.foes[0].growth = growth_at(*leader, level);
        return level;
    }

    std::vector<Rank> ranks_of(const Pack& pack, const Encounter& start, int shift) const {
        const Boss* boss = start.has_boss() ? book_.boss_of(*start.foes[0].species) : nullptr;
        const Pool guards =
            boss != nullptr && !boss->guards.empty() ? bestiary_.rank_and_file({boss->guards}) : Pool{};
        std::vector<Rank> ranks;
        for (const PackMember& member : pack.members) {
            const int lowest = std::max(order_.hero.level + member.lowest_level + shift, 1);
            const int highest = std::max(order_.hero.level + member.highest_level + shift, 1);
            Pool pool = pool_for(member, guards);
            if (pool.empty()) pool = pool_for(member, usual_);
            if (pool.empty()) continue;
            const auto distance = [&](const Species* one) {
                return std::abs(one->level - std::clamp(one->level, lowest, highest));
            };
            ranks.push_back({&member, nearest(std::move(pool), 0, distance), lowest, highest});
        }
        return ranks;
    }

    Combatant as_member(const Species& species, const Rank& rank, const Modifier* modifier = nullptr) const {
        const int level = std::clamp(species.level, rank.lowest_level, rank.highest_level);
        return {&species, growth_at(species, level), modifier, rank.member->post, rank.member->arrival};
    }

    bool is_lacking(const Combatant& foe, const Encounter& encounter) const {
        return order_.supply != nullptr && !order_.supply->has_spare(foe, encounter);
    }

    /// For an elite, with whichever modifier.
    bool is_lacking(const Species& species, const Rank& rank, const Encounter& encounter) const {
        if (order_.supply == nullptr) return false;
        if (!rank.member->elite) return is_lacking(as_member(species, rank), encounter);
        return std::ranges::all_of(book_.modifiers, [&](const Modifier& modifier) {
            return is_lacking(as_member(species, rank, &modifier), encounter);
        });
    }

    /// Favours those that the floor has had few of, and those that keep their own level.
    const Species* draw_species(const Rank& rank, const Encounter& encounter) {
        std::vector<double> weights;
        for (const Species* one : rank.pool) {
            const auto met = order_.met.find(one);
            const double seen =
                static_cast<double>(std::ranges::count(encounter.foes, one, &Combatant::species)) +
                (met == order_.met.end() ? 0 : met->second);
            const double off =
                std::abs(one->level - std::clamp(one->level, rank.lowest_level, rank.highest_level));
            const double weight = is_lacking(*one, rank, encounter) ? lacking_weight : 1;
            weights.push_back(weight / ((1 + seen) * (1 + seen) * (1 + 3 * off * off)));
        }
        return rank.pool[random_.weighted(weights)];
    }

    const Modifier* draw_modifier(const Rank& rank, const Encounter& encounter) {
        int guards = 0;
        for (const PackMember& member : encounter.pack->members)
            guards += !member.elite && member.arrival == Arrival::first ? member.fewest : 0;
        const bool guarded =
            guards >= least_guards && rank.member->arrival == Arrival::first && !encounter.has_boss();
        std::vector<double> weights;
        for (const Modifier& modifier : book_.modifiers) {
            const bool is_new = std::ranges::count(encounter.foes, &modifier, &Combatant::modifier) == 0;
            const bool suits = is_new && fills(*rank.kind, modifier.role) && (guarded || !modifier.warded);
            weights.push_back(suits ? modifier.weight : 0);
            if (is_lacking(as_member(*rank.kind, rank, &modifier), encounter))
                weights.back() *= lacking_weight;
        }
        const bool any = std::ranges::any_of(weights, [](double weight) { return weight > 0; });
        return any ? &book_.modifiers[random_.weighted(weights)] : nullptr;
    }

    void add_foe(Rank& rank, Encounter& encounter) {
        const bool elite = rank.member->elite;
        if (rank.count % foes_of_a_kind == 0 || elite || is_lacking(*rank.kind, rank, encounter))
            rank.kind = draw_species(rank, encounter);
        ++rank.count;
        place(as_member(*rank.kind, rank, elite ? draw_modifier(rank, encounter) : nullptr), encounter);
    }

    /// Takes each member's fewest, and then adds foes while that brings the damage nearer to the order's.
    void fill(Encounter& encounter, std::vector<Rank> ranks) {
        for (Rank& rank : ranks) {
            while (rank.count < rank.member->fewest && std::ssize(encounter.foes) < order_.most_foes)
                add_foe(rank, encounter);
        }
        double damage = formula_.predict(encounter).damage;
        while (damage < order_.damage && std::ssize(encounter.foes) < order_.most_foes) {
            std::vector<double> vacancies;
            for (const Rank& rank : ranks) vacancies.push_back(rank.member->most - rank.count);
            if (std::ranges::none_of(vacancies, [](double vacant) { return vacant > 0; })) return;
            add_foe(ranks[random_.weighted(vacancies)], encounter);
            const double before = std::exchange(damage, formula_.predict(encounter).damage);
            if (damage * before > order_.damage * order_.damage) encounter.foes.pop_back();
        }
    }

    Forecast trim(Encounter& encounter) {
        if (timer_) return timer_->finish(encounter);
        if (order_.supply != nullptr) return formula_.predict(encounter);
        if (encounter.pack->damage)
            return tune(encounter, {&encounter.toughness}, least_trim, most_trim, {order_.damage}, formula_);
        return tune(encounter, {&encounter.strength, &encounter.toughness}, least_trim, most_trim,
                    {order_.damage}, formula_);
    }

    /// A miss counts most. The trim counts too, and so do a long fight, and foes that are far from their
    /// files' levels or not in supply.
    double drawback_of(const Encounter& encounter, const Forecast& forecast) const {
        double grown = 0;
        for (const Combatant& foe : encounter.foes) grown += std::abs(std::log(foe.growth.damage));
        const int lacking = order_.supply != nullptr ? order_.supply->count_lacking(encounter) : 0;
        if (timer_) return 10 * miss(forecast.damage) + 3 * timer_->miss(forecast);
        const double tedium = std::max(forecast.seconds / longest_fight - 1, 0.0);
        return 10 * miss(forecast.damage) + lacking_drawback * lacking +
               std::abs(std::log(encounter.toughness / usual_toughness(*encounter.pack))) +
               0.5 * grown / static_cast<double>(encounter.foes.size()) + tedium;
    }

    void try_pack(const Pack& pack, int shift) {
        Encounter start = empty_encounter(order_);
        start.pack = &pack;
        start.strength = pack.damage.value_or(1);
        start.toughness = usual_toughness(pack);
        int boss_level = start.has_boss() ? add_boss(start) : 0;
        const std::vector<Rank> ranks = ranks_of(*start.pack, start, shift);
        for (int draw = 0; draw < draws_a_pack; ++draw) {
            Encounter encounter = start;
            fill(encounter, ranks);
            const Forecast forecast = trim(encounter);
            // The boss must leave room for the fewest of its pack.
            if (boss_level > 1 && forecast.damage > (1 + near_enough) * order_.damage)
                start.foes[0].growth = growth_at(*start.foes[0].species, --boss_level);
            const double drawback = drawback_of(encounter, forecast);
            const double doubt = std::max(forecast.doubt, 0.0);
            if (best_.encounter.pack == nullptr || drawback + doubt < best_.drawback + best_.doubt)
                best_ = {std::move(encounter), forecast.damage, drawback, doubt};
        }
    }

    const EncounterOrder& order_;
    const Bestiary& bestiary_;
    const PackBook& book_;
    Formula& formula_;
    Random& random_;
    Pool usual_ = room_species();
    Candidate best_;
    const Species* timed_ = nullptr;  ///< The boss's first form, if its fight is to last a given time.
    std::optional<BossTimer> timer_;
};

}  // namespace

const Pack& plain_pack(PackUse use) {
    static const auto plain = [](PackUse of, int fewest, Arrival arrival) {
        return Pack{
            .name = "plain", .use = of, .members = {{.fewest = fewest, .most = 16, .arrival = arrival}}};
    };
    static const std::array packs = {plain(PackUse::room, 1, Arrival::first),
                                     plain(PackUse::boss, 0, Arrival::phase),
                                     plain(PackUse::reserve, 1, Arrival::reserve)};
    return packs[static_cast<std::size_t>(use)];
}

Encounter compose_encounter(const EncounterOrder& order, const Bestiary& bestiary, const PackBook& book,
                            const DamageModel& model, Random& random) {
    Formula formula(model, model.weights(), order.hero, order.field);
    Encounter empty = empty_encounter(order);
    const bool traps_suffice = order.use != PackUse::boss && formula.predict(empty).damage >= order.damage;
    if (order.most_foes > 0 && !traps_suffice)
        return Composer(order, bestiary, book, formula, random).compose();

    constexpr double hardest_trap = 0.25;  // Of the hero's health, a strike.
    const double least = order.hero.absorb + 1;
    tune(empty, {&empty.trap_damage}, least, least + order.hero.health * hardest_trap, {order.damage},
         formula);
    return empty;
}

}  // namespace crescendo
