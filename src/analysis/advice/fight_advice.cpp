// Finds what makes rooms harder or easier than the other rooms of the same runs.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "analysis/advice/advice.hpp"

namespace crescendo {
namespace {

/// A room that is planned under this has no fight to speak of.
constexpr double least_fight = 0.05;
/// Causes whose log-likelihoods are this near explain the rooms equally well.
constexpr double equal_gain = 1;
/// Shares go by heads, which overstates that of a species that the model takes for weak. So among others,
/// twice its harm can look like this.
constexpr double seen_of_twice = 1.6;
constexpr int most_causes = 5;

constexpr const char* or_calibrate =
    " Or run `crescendo calibrate DESIGN --apply`, which fits the model to this design.";

/// Of two that explain the same rooms, the earlier is named.
enum class Cause { bosses, enemy, elite, pack, room, floor };

struct CauseWords {
    const char* kind;
    const char* rooms;
    const char* edit;
};

/// In the order of Cause. {raise} is "lower" if the rooms are too easy, and {lower} is then "raise".
constexpr std::array<CauseWords, 6> cause_words = {{
    {"bosses", "boss rooms", "In the damage model, {raise} `leader` under `[general]` by {by:.2f}."},
    {"enemy", "{name}", "In the damage model, {raise} `threat` of `\"{key}\"` under `[enemy]` by {by:.2f}."},
    {"elite", "rooms with a `{key}` elite",
     "In the damage model, {raise} `threat` of `\"{key}\"` under `[modifier]` by {by:.2f}."},
    {"pack", "rooms of the pack `{key}`",
     "In the damage model, {raise} `rate` of `\"{key}\"` under `[pack]` by {by:.2f}."},
    {"room", "`{key}` rooms",
     "In the grammar, change the `shape`, `room`, `hazards` or `foes` of `terminal {key}`."},
    {"floor", "the rooms of floor {key}{name}",
     "Change the `theme` of `[[segment]]` {key}, or {lower} that part of the curve."},
}};

struct Suspect {
    Cause cause = Cause::enemy;
    std::string key;   ///< As the designer's files have it.
    std::string name;  ///< As a player sees it.
    std::vector<Share> shares;
    std::optional<FactorModel::Fit> fit;
    double risk = 0;  ///< Of blaming it wrongly.

    const CauseWords& words() const { return cause_words[static_cast<std::size_t>(cause)]; }

    std::string in_words() const {
        return fmt::format(fmt::runtime(words().rooms), fmt::arg("key", key), fmt::arg("name", name));
    }

    std::string edit(double log_factor) const {
        return fmt::format(fmt::runtime(words().edit), fmt::arg("key", key),
                           fmt::arg("by", std::abs(log_factor)),
                           fmt::arg("raise", log_factor > 0 ? "raise" : "lower"),
                           fmt::arg("lower", log_factor > 0 ? "lower" : "raise"));
    }
};

/// By cause and key.
using Suspects = std::map<std::pair<Cause, std::string>, Suspect>;

/// Gives each thing in the room its share of the room's fight.
void add_suspects(Suspects& suspects, std::size_t index, const PlayRecord& run, const RoomRecord& room) {
    // An elite is worth about two foes.
    const auto heads = [](const FoeFacts& foes) { return foes.count * (foes.elite.empty() ? 1.0 : 2.0); };
    const auto add = [&](Cause cause, const std::string& key, const std::string& name, double share) {
        if (key.empty() || share <= 0) return;
        Suspect& suspect = suspects.try_emplace({cause, key}, Suspect{cause, key, name}).first->second;
        if (suspect.shares.empty() || suspect.shares.back().room != index) suspect.shares.push_back({index});
        suspect.shares.back().share = std::min(suspect.shares.back().share + share, 1.0);
    };
    const std::vector<FoeFacts>& enemies = room.facts.enemies;
    const auto phases = static_cast<double>(std::ranges::count_if(enemies, &FoeFacts::boss));
    const bool has_boss = phases > 0;
    double others = 0;
    for (const FoeFacts& foes : enemies) others += foes.boss ? 0 : heads(foes);
    for (const FoeFacts& foes : enemies) {
        const double share = foes.boss
                                 ? (others > 0 ? boss_share : 1) / phases
                                 : (has_boss ? 1 - boss_share : 1) * heads(foes) / std::max(others, 1.0);
        add(Cause::enemy, foes.file, foes.name.empty() ? foes.file : foes.name, share);
        add(Cause::elite, foes.elite, "", 1);
    }
    if (has_boss) add(Cause::bosses, "boss", "", 1);
    add(Cause::pack, room.facts.pack, "", 1);
    add(Cause::room, room.facts.symbol, "", 1);
    const event::Floor* floor = run.floor(room.segment);
    add(Cause::floor, std::to_string(room.segment + 1),
        floor != nullptr && !floor->title.empty() ? " (" + floor->title + ")" : "", 1);
}

class Inquiry {
public:
    Inquiry(const Cohort& cohort, std::vector<FactorModel::Room> rooms, std::vector<Suspect> suspects)
        : cohort_(cohort),
          as_played_(rooms),
          model_(std::move(rooms), static_cast<int>(cohort.runs.size()), cohort.units),
          suspects_(std::move(suspects)) {}

    FightFindings findings(double risk) {
        FightFindings found;
        found.enemies = static_cast<int>(std::ranges::count(suspects_, Cause::enemy, &Suspect::cause));
        fit_all();
        compared_ = suspects_.size();
        // Bonferroni's correction, with half the risk for enemies, who are what designers add most.
        for (Suspect& one : suspects_) {
            one.risk = risk * (one.cause == Cause::enemy ? 0.5 : 0.1) /
                       std::ranges::count(suspects_, one.cause, &Suspect::cause);
        }
        found.clear_enemies = static_cast<int>(std::ranges::count_if(suspects_, [&](const Suspect& one) {
            const Interval interval = one.fit->log_factor.interval(one.risk);
            return one.cause == Cause::enemy && (interval.high - interval.low) / 2 < std::log(seen_of_twice);
        }));
        for (int step = 0; step < most_causes; ++step) {
            const auto guilty = likeliest_guilty();
            if (guilty == suspects_.end()) break;
            if (const Suspect* excuse = likelier_excuse(*guilty)) {
                if (std::ranges::all_of(found.advice, &Advice::sure))
                    found.advice.push_back(doubt_on(*guilty, *excuse));
            } else {
                found.advice.push_back(advice_on(*guilty));
                model_.absorb(guilty->shares, guilty->fit->log_factor.value);
            }
            suspects_.erase(guilty);
            fit_all();
        }
        UnitSums sums(cohort_.units);
        for (const FactorModel::Room& room : model_.rooms()) sums.add(room.unit, room.felt, room.expected);
        found.log_ratio = sums.log_mean();
        return found;
    }

    /// What is expected of a room, once the findings are allowed for.
    double expected(std::size_t room) const { return model_.rooms()[room].expected; }

private:
    void fit_all() {
        for (Suspect& suspect : suspects_) suspect.fit = model_.fit(suspect.shares);
        std::erase_if(suspects_,
                      [](const Suspect& one) { return !one.fit || one.fit->log_factor.units < least_units; });
    }

    static bool is_proven(const std::optional<FactorModel::Fit>& fit, double risk) {
        return fit && std::abs(fit->log_factor.value) >= std::log(least_factor) &&
               fit->log_factor.beyond(0, risk);
    }

    /// The logarithm of how far its rooms are from their plan, in the way of its factor. Where half the rooms
    /// are too hard, the other half stand out as well, though they are as planned.
    double own_miss(const Suspect& suspect) const {
        double felt = 0;
        double expected = 0;
        for (const auto& [index, share] : suspect.shares) {
            felt += share * model_.rooms()[index].felt;
            expected += share * model_.rooms()[index].expected;
        }
        return (suspect.fit->log_factor.value > 0 ? 1 : -1) * std::log(felt / expected);
    }

    /// Rooms that cost next to nothing can be far off as a ratio, and no player would notice.
    bool is_noticeable(const Suspect& suspect) const {
        constexpr double least_difference = 0.05;
        double difference = 0;
        for (const auto& [index, share] : suspect.shares)
            difference += model_.rooms()[index].felt - model_.rooms()[index].expected;
        return suspect.cause == Cause::enemy ||
               std::abs(difference) >= least_difference * static_cast<double>(suspect.shares.size());
    }

    /// People may feel all rooms harder, or all easier, than planned.
    bool misses_plan(const Suspect& suspect) const {
        constexpr double clearly = 1.15;
        if (!is_noticeable(suspect)) return false;
        return cohort_.kind != Cohort::Kind::reference_bot || own_miss(suspect) > std::log(clearly);
    }

    bool is_guilty(const Suspect& suspect) const {
        return is_proven(suspect.fit, suspect.risk) && misses_plan(suspect);
    }

    std::vector<Suspect>::iterator likeliest_guilty() {
        double best = -HUGE_VAL;
        for (const Suspect& one : suspects_) best = is_guilty(one) ? std::max(best, one.fit->gain) : best;
        auto chosen = suspects_.end();
        for (auto one = suspects_.begin(); one != suspects_.end(); ++one) {
            if (one->fit->gain < best - equal_gain || !is_guilty(*one)) continue;
            if (chosen == suspects_.end() ||
                (one->cause == chosen->cause && own_miss(*one) > own_miss(*chosen)))
                chosen = one;
        }
        return chosen;
    }

    bool explains(const Suspect& other, const Suspect& suspect) const {
        FactorModel without = model_;
        without.absorb(other.shares, other.fit->log_factor.value);
        return !is_proven(without.fit(suspect.shares), suspect.risk);
    }

    /// A floor must not be blamed for an enemy of that floor who has not been met often enough.
    const Suspect* likelier_excuse(const Suspect& suspect) const {
        const auto found = std::ranges::find_if(suspects_, [&](const Suspect& other) {
            return other.fit->gain > suspect.fit->gain + equal_gain && misses_plan(other) &&
                   explains(other, suspect);
        });
        return found == suspects_.end() ? nullptr : &*found;
    }

    Advice doubt_on(const Suspect& suspect, const Suspect& excuse) const {
        const Measure& rival = excuse.fit->log_factor;
        Advice advice = advice_on(suspect);
        advice.sure = false;
        advice.evidence += fmt::format(" But {} may be the real cause.", excuse.in_words());
        advice.edit =
            fmt::format("Change nothing yet. You can tell the cause after about {}.",
                        more_play_in_words(cohort_, rival.growth_for(std::abs(rival.value), excuse.risk)));
        return advice;
    }

    Advice advice_on(const Suspect& suspect) const {
        const Measure& factor = suspect.fit->log_factor;
        double felt = 0;
        double planned = 0;
        double at_stake = 0;
        std::set<int> runs;
        for (const auto& [index, share] : suspect.shares) {
            felt += as_played_[index].felt;
            planned += as_played_[index].expected;
            at_stake += share * as_played_[index].expected;
            runs.insert(as_played_[index].run);
        }
        const std::int64_t rooms = std::ssize(suspect.shares);
        Advice advice{
            .kind = suspect.words().kind,
            .subject = suspect.key,
            .edit = suspect.edit(factor.value) + (cohort_.kind == Cohort::Kind::people ? "" : or_calibrate),
            .worth = at_stake * std::abs(std::expm1(factor.value)) / std::ssize(cohort_.runs)};
        const double miss = (felt - planned) / rooms;
        if (suspect.cause == Cause::enemy) {
            advice.finding = fmt::format("{} does {:.1f} times the harm that the damage model expects.",
                                         suspect.name, std::exp(factor.value));
        } else {
            advice.finding = (miss > 0) == (factor.value > 0)
                                 ? fmt::format("{} are felt {:.2f} {} plan.", suspect.in_words(),
                                               std::abs(miss), miss > 0 ? "over" : "under")
                                 : fmt::format("{} are felt {} than others of the same plan.",
                                               suspect.in_words(), factor.value > 0 ? "harder" : "easier");
            if (advice.finding[0] != '`') advice.finding[0] += 'A' - 'a';
        }
        advice.evidence = fmt::format(
            "{} in {} were planned at {:.2f} and felt at {:.2f}. Against the rest of those runs the factor "
            "is {}, which stands out among the {} things compared.",
            counted(rooms, "room"), counted(std::ssize(runs), "run"), planned / rooms, felt / rooms,
            times_in_words(factor), compared_);
        const auto twin = std::ranges::find_if(suspects_, [&](const Suspect& other) {
            return &other != &suspect && other.fit->gain >= suspect.fit->gain - equal_gain &&
                   misses_plan(other) && explains(other, suspect);
        });
        if (twin != suspects_.end())
            advice.evidence +=
                fmt::format(" These runs would fit {} as the cause about as well.", twin->in_words());
        return advice;
    }

    const Cohort& cohort_;
    std::vector<FactorModel::Room> as_played_;
    FactorModel model_;
    std::vector<Suspect> suspects_;
    std::size_t compared_ = 0;
};

}  // namespace

FightFindings advise_on_fights(const Cohort& cohort, double risk) {
    // The model is not meant to foresee how a novice or an expert fares with each thing.
    if (cohort.kind == Cohort::Kind::other_bot) return {};
    std::vector<FactorModel::Room> rooms;
    std::vector<JudgedRoom> judged;
    Suspects suspects;
    for (int run = 0; run < std::ssize(cohort.runs); ++run) {
        for (const RoomRecord& room : cohort.runs[run]->rooms()) {
            if (!room.measured() || room.facts.planned < least_fight) continue;
            add_suspects(suspects, rooms.size(), *cohort.runs[run], room);
            rooms.push_back({run, cohort.unit_of[run], room.facts.planned, room.felt});
            judged.push_back({&room});
        }
    }
    std::vector<Suspect> in_order;
    for (auto& [key, suspect] : suspects) in_order.push_back(std::move(suspect));
    Inquiry inquiry(cohort, std::move(rooms), std::move(in_order));
    FightFindings found = inquiry.findings(risk / 2);

    for (std::size_t i = 0; i < judged.size(); ++i) judged[i].expected = inquiry.expected(i);
    for (const Advice& suspect : suspect_rooms(cohort, judged, risk / 2)) {
        const auto is_same = [&](const Advice& one) {
            return one.kind == "room" && one.subject == suspect.subject;
        };
        if (std::ranges::none_of(found.advice, is_same)) found.advice.push_back(suspect);
    }
    return found;
}

std::string times_in_words(const Measure& log_factor) {
    const auto [low, high] = log_factor.interval();
    return fmt::format("{:.2f} (95% interval {:.2f} to {:.2f})", std::exp(log_factor.value), std::exp(low),
                       std::exp(high));
}

}  // namespace crescendo
