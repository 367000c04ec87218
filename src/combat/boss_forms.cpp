#include "combat/boss_forms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/random.hpp"
#include "base/text.hpp"
#include "combat/enemy_files.hpp"
#include "combat/enemy_powers.hpp"
#include "combat/items.hpp"

namespace crescendo {
namespace {

/// A phase's changes on top of its boss's.
BossChanges combined(BossChanges all, const BossChanges& phase) {
    for (const auto text : {&BossChanges::title, &BossChanges::look, &BossChanges::tint}) {
        if (!(phase.*text).empty()) all.*text = phase.*text;
    }
    all.powers.insert(all.powers.end(), phase.powers.begin(), phase.powers.end());
    all.keys.insert(all.keys.end(), phase.keys.begin(), phase.keys.end());
    all.place = phase.place;
    return all;
}

/// The curve fixes what a fight costs, so at its enemy's own pace a long one would be all pinpricks.
BossChanges paced(const Boss& boss, const Species& enemy) {
    constexpr double attacks_a_fight = 20, longest_pause = 4;
    const double pause = std::min(boss.seconds / attacks_a_fight, longest_pause);
    BossChanges changes = boss;
    if (pause > enemy.cooldown)
        changes.keys.insert(changes.keys.begin(), {"cooldown", fmt::format("{:.0f}ms", 1000 * pause)});
    return changes;
}

/// A copy of an animation file. If it `vanishes`, the last frame of its death is blank, so no corpse stays.
std::string look_text(const KeyFile& look, const std::string& tint, bool vanishes) {
    std::string text = tint.empty() ? "" : fmt::format("color_mod={}\n", tint);
    for (const KeySection& animation : look) {
        if (!animation.name.empty()) text += fmt::format("[{}]\n", animation.name);
        const bool is_death = animation.name == "die" || animation.name == "critdie";
        const int blank = vanishes && is_death ? Fields(animation.get("frames")).integer() - 1 : -1;
        for (const KeyLine& line : animation.lines) {
            if (line.key == "color_mod" && !tint.empty()) continue;
            // A frame is its index, direction, x, y, width and height, and then more.
            std::vector<std::string_view> parts = split(line.value, ',');
            if (line.key == "frame" && parts.size() > 5 && parse_integer(parts[0]) == blank)
                parts[4] = parts[5] = "0";
            text += fmt::format("{}={}\n", line.key, fmt::join(parts, ","));
        }
    }
    return text;
}

class FormMaker {
public:
    FormMaker(PackBook& book, const Bestiary& bestiary, const ModStack& mods)
        : book_(book), bestiary_(bestiary), mods_(mods) {}

    std::vector<Species> forms_of(const Boss& boss, const Species& enemy) {
        const BossChanges all = paced(boss, enemy);
        std::vector<Species> forms;
        for (const BossChanges& phase : boss.phases)
            forms.push_back(form_of(enemy, combined(all, phase), &phase != &boss.phases.back()));
        if (forms.empty()) forms.push_back(form_of(enemy, all, false));
        for (Species& form : forms) form.boss = boss.name;
        return forms;
    }

private:
    Species form_of(const Species& enemy, const BossChanges& changes, bool vanishes) {
        const KeyFile look = read_look(enemy, changes);
        std::vector<KeyLine> lines = changes.keys;
        if (!changes.look.empty()) lines.push_back({"animations", changes.look});
        std::vector<int> passives = enemy.passives;
        for (const std::string& word : changes.powers) {
            const int power = find_power(word, changes.place);
            require_animation(power, word, look, changes.place);
            if (powers_.needs_of(power).passive) {
                passives.push_back(power);
            } else {
                add_uses(power, lines);
                add_damage(power, enemy, lines);
            }
        }
        if (passives != enemy.passives)
            lines.push_back({"passive_powers", fmt::to_string(fmt::join(passives, ","))});
        Species form = remade_species(enemy, lines, bestiary_, mods_, powers_, changes.place);
        if (!changes.title.empty()) form.name = changes.title;
        if (!look.empty() && (vanishes || !changes.tint.empty())) {
            const std::string text = look_text(look, changes.tint, vanishes);
            // Named for its text, so that the runs of two designs in one mod never share it.
            const std::string path =
                fmt::format("animations/crescendo_{:016x}.txt", Seed().stream(text).value());
            book_.looks[path] = text;
            form.added_keys.push_back({"animations", path});
        }
        return form;
    }

    /// Empty for an enemy that is drawn from parts.
    KeyFile read_look(const Species& enemy, const BossChanges& changes) const {
        if (enemy.animations.empty()) {
            if (changes.look.empty() && changes.tint.empty()) return {};
            throw InputError(changes.place,
                             fmt::format("{} is drawn from parts, so it takes no look or tint", enemy.name),
                             "start from another `enemy`");
        }
        const std::string& path = changes.look.empty() ? enemy.animations : changes.look;
        const KeyFile look = mods_.read_optional(path);
        if (std::ranges::count(look, "stance", &KeySection::name) > 0) return look;
        throw InputError(changes.place, fmt::format("no mod has an enemy's animations in \"{}\"", path),
                         suggest(path, mods_.list("animations/enemies")));
    }

    int find_power(const std::string& word, const Place& place) const {
        const auto named = book_.power_names.find(word);
        const int power = named != book_.power_names.end() ? named->second : parse_integer(word).value_or(0);
        if (power > 0 && powers_.has(power)) return power;
        std::vector<std::string> names;
        for (const auto& [name, id] : book_.power_names) {
            if (powers_.has(id)) names.push_back(name);
        }
        throw InputError(place, fmt::format("the game has no power \"{}\"", word), suggest(word, names));
    }

    void require_animation(int power, const std::string& word, const KeyFile& look,
                           const Place& place) const {
        const std::string& needed = powers_.needs_of(power).animation;
        if (needed.empty() || look.empty() || std::ranges::count(look, needed, &KeySection::name) > 0) return;
        throw InputError(
            place,
            fmt::format("the power \"{}\" needs the animation \"{}\", which the boss lacks", word, needed),
            "choose another power, or another `look`");
    }

    /// An attack that reaches far is used up close too, or a hero with a sword would never see it.
    void add_uses(int power, std::vector<KeyLine>& lines) const {
        constexpr int chance_afar = 5, chance_near = 20, chance_when_hit = 15;  // In 100.
        const auto add = [&](std::string_view when, int chance) {
            lines.push_back({"power", fmt::format("{},{},{}", when, power, chance)});
        };
        if (!powers_.deals_blow(power)) return add("on_hit", chance_when_hit);
        if (powers_.needs_of(power).reaches) add("ranged", chance_afar);
        add("melee", chance_near);
    }

    /// A swordsman's spell would do no harm, so it gets the strength of the sword.
    void add_damage(int power, const Species& enemy, std::vector<KeyLine>& lines) const {
        const auto type = types_.find(powers_.needs_of(power).damage);
        if (type == types_.end()) return;
        const auto stat = [&](const std::string& name) {
            const auto found = std::ranges::find(enemy.damage_stats, name, &NamedStats::value_type::first);
            return found == enemy.damage_stats.end() ? 0 : found->second;
        };
        const DamageType* strongest = &type->second;
        for (const auto& [id, other] : types_) {
            if (!other.elemental && stat(other.max) > stat(strongest->max)) strongest = &other;
        }
        if (strongest == &type->second) return;
        lines.push_back({"stat", fmt::format("{},{}", type->second.min, stat(strongest->min))});
        lines.push_back({"stat", fmt::format("{},{}", type->second.max, stat(strongest->max))});
    }

    PackBook& book_;
    const Bestiary& bestiary_;
    const ModStack& mods_;
    EnemyPowers powers_{mods_};
    DamageTypes types_ = read_damage_types(mods_);
};

bool is_remade(const Boss& boss) {
    return !boss.enemy.empty() || !boss.look.empty() || !boss.tint.empty() || !boss.powers.empty() ||
           !boss.keys.empty() || boss.seconds > 0;
}

/// A new boss has one: of a category, the enemy of the lowest level.
std::vector<const Species*> enemies_of(const Boss& boss, const Bestiary& bestiary) {
    std::vector<const Species*> found;
    for (const Species& one : bestiary.species) {
        if (one.answers_to(boss.enemy.empty() ? boss.name : boss.enemy)) found.push_back(&one);
    }
    if (boss.enemy.empty()) return found;
    bestiary.require_category(boss.enemy, boss.place);
    return {std::ranges::min(found, {}, &Species::level)};
}

}  // namespace

void make_boss_forms(PackBook& book, const Bestiary& bestiary, const ModStack& mods) {
    if (std::ranges::none_of(book.bosses, is_remade)) return;
    FormMaker maker(book, bestiary, mods);
    for (Boss& boss : book.bosses) {
        if (!is_remade(boss)) continue;
        for (const Species* enemy : enemies_of(boss, bestiary))
            boss.forms[enemy->file] = maker.forms_of(boss, *enemy);
    }
}

}  // namespace crescendo
