#include "combat/hero.hpp"

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "flare/files/new_hero.hpp"
#include "flare/files/random_items.hpp"
#include "flare/files/saves.hpp"

namespace crescendo {

HeroRules::HeroRules(const ModStack& mods, const Game& game)
    : items_(mods),
      passives_(mods),
      weapon_damage_(game.weapon_damage),
      gold_item_(parse_integer(last_value(mods.read("engine/misc.txt"), "currency_id")).value_or(1)) {
    for (const std::string& type : weapon_damage_) {
        if (items_.damage_types().contains(type)) continue;
        throw InputError(game.place, "engine/damage_types.txt has no type \"" + type + '"',
                         "correct `weapon_damage`");
    }
    for (const KeySection& stat : mods.read("engine/primary_stats.txt")) {
        if (stat.name == "stat") primaries_.push_back(stat.get("id"));
    }
    for (const KeySection& section : mods.read("engine/stats.txt")) {
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            if (line.key == "stat_points_per_level") attributes_a_level_ = fields.integer();
            if (line.key == "power_points_per_level") powers_a_level_ = fields.integer();
            if (line.key == "max_points_per_stat") most_in_attribute_ = fields.integer();
            Stats* stats = line.key == "stat" ? &base_ : line.key == "stat_per_level" ? &per_level_ : nullptr;
            if (line.key == "stat_per_primary") stats = &per_primary_[std::string(fields.text())];
            if (stats == nullptr) continue;
            const std::string name(fields.text());
            (*stats)[name] = fields.number();
        }
    }
    const KeyFile classes = mods.read("engine/classes.txt");
    for (const KeySection& kind : classes) {
        if (kind.name == "class") first_builds_[kind.get("name")] = starting_build(mods, kind);
    }
    const auto first = std::ranges::find(classes, "class", &KeySection::name);
    if (first != classes.end()) first_class_ = *first;
}

const Item* HeroRules::item_of(const Build& build, int id) const {
    return build.random_items.contains(id) ? &build.random_items.at(id) : items_.find(id);
}

std::vector<int> HeroRules::attributes_at(int level, const std::string& hero_class,
                                          std::vector<int> build) const {
    const auto first = first_builds_.find(hero_class);
    if (build.empty() || first == first_builds_.end()) return build;
    const std::int64_t spent = std::reduce(build.begin(), build.end(), std::int64_t{0}) -
                               std::reduce(first->second.begin(), first->second.end());
    std::vector<int*> best;
    for (int& value : build) best.push_back(&value);
    std::ranges::stable_sort(best, std::greater(), [](const int* value) { return *value; });
    int& own = *best.front();
    int& second = *best[std::min<std::size_t>(1, best.size() - 1)];
    // Three points in the class's own attribute to two in its second meet what the loot asks for.
    for (std::int64_t point = std::max<std::int64_t>(spent, 0);
         point < std::int64_t{level - 1} * attributes_a_level_; ++point) {
        int& chosen = 1.5 * second < own || own >= most_in_attribute_ ? second : own;
        chosen += int{chosen < most_in_attribute_};
    }
    return build;
}

bool HeroRules::wear_if_better(int id, Build& build) const {
    const Item* item = item_of(build, id);
    const Wearer hero = wearer(build.level, build.primaries);
    if (item == nullptr || !item->suits(hero, build.hero_class)) return false;
    for (std::size_t i = 0; i < build.worn.size(); ++i) {
        const EquipmentSlot& slot = items_.slots()[i];
        if (slot.type != item->type || (slot.set != 0 && slot.set != build.active_set)) continue;
        const Item* own = item_of(build, build.worn[i]);
        // Another kind of weapon would not suit their attacks.
        if (item->weapon != (own != nullptr ? own->weapon : "")) continue;
        if (own != nullptr && items_.worth(*own, hero) >= items_.worth(*item, hero)) continue;
        build.worn[i] = id;
        return true;
    }
    return false;
}

std::vector<HeroRules::LevelledBonus> HeroRules::bonuses_of(const Build& build, const Wearer& wearer) const {
    std::vector<LevelledBonus> bonuses;
    std::vector<int> powers;
    std::map<int, int> extra_levels;
    std::vector<std::string> flags;
    for (const int id : build.worn) {
        const Item* item = item_of(build, id);
        if (item == nullptr) continue;
        for (const auto& [stat, value] : item->base) bonuses.emplace_back(Bonus{stat, value}, item->level);
        for (const Bonus& bonus : item->bonuses) bonuses.emplace_back(bonus, item->level);
        for (const auto& [power, levels] : item->power_levels)
            extra_levels[power] += static_cast<int>(levels.at(item->level, wearer));
        powers.push_back(item->power);
        flags.insert(flags.end(), item->flags.begin(), item->flags.end());
    }
    for (const ItemSet& set : items_.sets()) {
        const auto worn =
            std::ranges::count_if(build.worn, [&](int id) { return std::ranges::count(set.items, id) > 0; });
        for (const auto& [needed, bonus] : set.bonuses) {
            if (worn > 0 && worn >= needed) bonuses.emplace_back(bonus, 1);
        }
    }
    std::ranges::copy(passives_.in_force(build.powers, extra_levels), std::back_inserter(powers));
    for (const int power : powers) {
        for (const Bonus& bonus : passives_.bonuses(power, flags)) bonuses.emplace_back(bonus, 1);
    }
    return bonuses;
}

Wearer HeroRules::wearer(int level, const std::vector<int>& build) const {
    Wearer one{level};
    for (std::size_t i = 0; i < std::min(build.size(), primaries_.size()); ++i)
        one.primaries[primaries_[i]] = build[i];
    return one;
}

Stats HeroRules::stats_of(const Build& build) const {
    Wearer wearer = this->wearer(build.level, build.primaries);
    const std::vector<LevelledBonus> bonuses = bonuses_of(build, wearer);
    // First the primary stats, since other bonuses can grow with them.
    for (const auto& [bonus, level] : bonuses) {
        if (wearer.primaries.contains(bonus.stat))
            wearer.primaries[bonus.stat] += static_cast<int>(bonus.value.at(level, wearer));
    }
    Stats sum = base_;
    for (const auto& [name, gain] : per_level_) sum[name] += gain * (build.level - 1);
    for (const auto& [primary, gains] : per_primary_) {
        if (!wearer.primaries.contains(primary)) continue;
        for (const auto& [name, gain] : gains) sum[name] += gain * (wearer.primaries.at(primary) - 1);
    }
    for (const auto& [bonus, level] : bonuses) {
        if (!bonus.percent) sum[bonus.stat] += bonus.value.at(level, wearer);
    }
    for (const auto& [bonus, level] : bonuses) {
        if (bonus.percent) sum[bonus.stat] *= bonus.value.at(level, wearer) / 100;
    }
    return sum;
}

Hero HeroRules::hero_of(const Build& build) const {
    Stats stats = stats_of(build);
    const auto mean = [&](const DamageType& type) {
        return (stats[type.min] + std::max(stats[type.min], stats[type.max])) / 2;
    };
    const double by_hand = mean(items_.damage_types().at(weapon_damage_.front()));
    double strongest = 0;
    double elements = 0;
    for (const auto& [id, type] : items_.damage_types()) {
        if (std::ranges::count(weapon_damage_, id) > 0) strongest = std::max(strongest, mean(type));
        if (type.elemental) elements += mean(type);
    }
    return {.level = build.level,
            .hero_class = build.hero_class,
            .health = std::max(stats["hp"], 1.0),
            .damage = std::max(strongest + elements, 1.0),
            .absorb = mean({"absorb_min", "absorb_max"}),
            .accuracy = stats["accuracy"],
            .avoidance = stats["avoidance"],
            .melee = by_hand >= strongest,
            .experience_left = build.experience_left};
}

HeroRules::Build HeroRules::made_ready(Build build) const {
    build.primaries = attributes_at(build.level, build.hero_class, build.primaries);
    const int spare = build.level * powers_a_level_ - passives_.points_in(build.powers);
    build.powers = passives_.learn(build.powers, wearer(build.level, build.primaries), spare);
    for (const int id : build.carried) wear_if_better(id, build);
    return build;
}

Hero HeroRules::with_next_level(Build build) const {
    Hero hero = hero_of(build);
    ++build.level;
    const Hero next = hero_of(made_ready(std::move(build)));
    hero.at_next_level = {next.health - hero.health, next.damage - hero.damage, next.absorb - hero.absorb,
                          next.accuracy - hero.accuracy, next.avoidance - hero.avoidance};
    return hero;
}

HeroRules::Build HeroRules::build_in(std::string_view avatar, const Bestiary& bestiary,
                                     std::string_view extended_items) const {
    const KeyFile file = parse_key_file(avatar, "avatar.txt");
    const auto value = [&](std::string_view key) { return last_value(file, key); };
    constexpr double most_experience = 1e18;
    const double experience = std::clamp(Fields(value("xp")).number(), 0.0, most_experience);
    Build build{.level = bestiary.level_at(static_cast<std::int64_t>(experience)),
                .hero_class = std::string(Fields(value("class")).text()),
                .primaries = integers_of(value("build")),
                .carried = integers_of(value("carried")),
                .powers = integers_of(value("powers")),
                .random_items = items_.random_items(extended_items),
                .active_set = std::max(Fields(value("active_equipment_set")).integer(), 1)};
    if (const auto span = static_cast<double>(bestiary.level_span(build.level)); span > 0)
        build.experience_left = (static_cast<double>(bestiary.experience[build.level]) - experience) / span;
    const std::vector<int> equipped = integers_of(value("equipped"));
    for (std::size_t slot = 0; slot < std::min(equipped.size(), items_.slots().size()); ++slot) {
        const int set = items_.slots()[slot].set;
        build.worn.push_back(set == 0 || set == build.active_set ? equipped[slot] : 0);
    }
    const std::vector<int> counts = integers_of(value("carried_quantity"));
    for (std::size_t slot = 0; slot < std::min(build.carried.size(), counts.size()); ++slot)
        build.gold += build.carried[slot] == gold_item_ ? counts[slot] : 0;
    return build;
}

Hero HeroRules::saved(std::string_view avatar, const Bestiary& bestiary,
                      std::string_view extended_items) const {
    return hero_of(build_in(avatar, bestiary, extended_items));
}

Hero HeroRules::setting_out(std::string_view avatar, const Bestiary& bestiary,
                            std::string_view extended_items, const std::vector<int>& for_sale) const {
    Build build = made_ready(build_in(avatar, bestiary, extended_items));
    for (const int id : for_sale) {
        const Item* item = items_.find(id);
        if (item == nullptr) continue;
        const double price = item->price.at(item->level, wearer(build.level, build.primaries));
        if (price <= build.gold && wear_if_better(id, build)) build.gold -= price;
    }
    return with_next_level(std::move(build));
}

std::optional<Hero> HeroRules::saved_in(const fs::path& avatar, const Bestiary& bestiary,
                                        const std::vector<int>& for_sale) const {
    const auto text_if_any = [](const fs::path& file) {
        std::error_code missing;
        return fs::is_regular_file(file, missing) ? read_bytes(file) : "";
    };
    const std::string text = text_if_any(avatar);
    if (!is_whole_avatar(text)) return std::nullopt;
    return setting_out(text, bestiary, text_if_any(random_items_of(avatar)), for_sale);
}

Hero HeroRules::expected(int level) const {
    Build build{.level = level,
                .hero_class = first_class_.get("name"),
                .primaries = std::vector(primaries_.size(), 1),
                .worn = integers_of(first_class_.get("equipment")),
                .powers = integers_of(first_class_.get("powers"))};
    if (first_builds_.contains(build.hero_class)) build.primaries = first_builds_.at(build.hero_class);
    if (!build.primaries.empty())
        *std::ranges::max_element(build.primaries) += (level - 1) * attributes_a_level_;
    return with_next_level(std::move(build));
}

}  // namespace crescendo
