#include "floor/seasoned_hero.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// Left for powers that go on the action bar, which FLARE puts there only when they are bought in play.
constexpr int spare_power_points = 2;

void replace_line(std::string& save, std::string_view key, std::string_view value) {
    const std::size_t start = save.find(fmt::format("\n{}=", key)) + 1;
    save.replace(start, save.find('\n', start) - start, fmt::format("{}={}", key, value));
}

std::string comma_list(const std::vector<int>& numbers) {
    return fmt::to_string(fmt::join(numbers, ","));
}

}  // namespace

const std::vector<int>& SeasonedHeroes::loot_of(const std::string& table, int level) {
    const auto [entry, is_new] = loot_.try_emplace({table, level});
    if (!is_new || table.empty()) return entry->second;
    const std::string path = filled_in(table, "{level}", level);
    const auto deep = game_data_.deep_files.find(path);
    for (const KeySection& section : deep != game_data_.deep_files.end()
                                         ? parse_key_file(deep->second, path)
                                         : game_data_.mods.read_optional(path)) {
        const std::vector<int> levels = integers_of(section.get("requires_level"));
        if (levels.size() == 2 && (level < levels[0] || level > levels[1])) continue;
        for (const KeyLine& line : section.lines) {
            if (line.key == "loot" || line.key == "id") entry->second.push_back(Fields(line.value).integer());
        }
    }
    return entry->second;
}

const std::string& SeasonedHeroes::new_save(const std::string& class_name) {
    if (!new_saves_.contains(class_name))
        new_saves_[class_name] = new_hero(game_data_.mods, class_name, "Bot", Attacks::also_on_keys);
    return new_saves_.at(class_name);
}

std::vector<int> SeasonedHeroes::best_gear(const std::string& class_name, int level, const std::string& table,
                                           int loot_level) {
    constexpr int levels_back = 3;
    const ItemBook& items = game_data_.heroes.items();
    const KeySection kind = hero_class(game_data_.mods, class_name);
    const Wearer wearer = game_data_.heroes.wearer(
        level,
        game_data_.heroes.attributes_at(level, kind.get("name"), starting_build(game_data_.mods, kind)));
    std::map<std::string, std::string> weapon_in;  // By the type of a slot.
    for (const int id : integers_of(kind.get("equipment"))) {
        if (const Item* item = items.find(id)) weapon_in[item->type] = item->weapon;
    }
    std::map<std::string, std::pair<double, int>> best;
    loot_level = std::min(loot_level, game_data_.game.last_loot_level);
    for (int back = std::max(loot_level - levels_back, 1); back <= loot_level; ++back) {
        for (const int id : loot_of(table, back)) {
            const Item* item = items.find(id);
            if (item == nullptr || item->base.empty() || item->weapon != weapon_in[item->type] ||
                !item->suits(wearer, class_name))
                continue;
            best[item->type] = std::max(best[item->type], {items.worth(*item, wearer), id});
        }
    }
    std::vector<int> ids;
    for (const auto& [type, found] : best) ids.push_back(found.second);
    return ids;
}

std::vector<int> SeasonedHeroes::lucky_prizes(const std::string& class_name, int level, int loot_level) {
    if (luck_ == nullptr || loot_level <= 1 || luck_->chance(0.5)) return {};
    std::vector<int> prizes = best_gear(class_name, level, game_data_.game.prizes.gear, loot_level + 1);
    const double share = luck_->unit();
    std::erase_if(prizes, [&](int /*id*/) { return !luck_->chance(share); });
    return prizes;
}

std::vector<int> SeasonedHeroes::gear(const std::vector<int>& first_gear, const std::string& class_name,
                                      const Wearer& wearer, int loot_level) {
    const ItemBook& items = game_data_.heroes.items();
    const auto worth = [&](int id) { return id == 0 ? 0 : items.worth(*items.find(id), wearer); };
    const double finding = luck_ != nullptr ? 0.1 + 0.7 * luck_->unit() : 1;
    const std::vector<std::string>& tables = game_data_.game.deep.tables;
    const std::string table = tables.empty() ? "" : tables.front();
    const std::vector<int> prizes = lucky_prizes(class_name, wearer.level, loot_level);
    std::vector<int> worn;
    for (const EquipmentSlot& slot : items.slots()) {
        int& chosen = worn.emplace_back();
        if (slot.set > 1) continue;
        const auto fits = [&](int id) {
            return items.find(id) != nullptr && items.find(id)->type == slot.type;
        };
        if (const auto first = std::ranges::find_if(first_gear, fits); first != first_gear.end())
            chosen = *first;
        // Another kind of weapon would not suit their attacks.
        const std::string weapon = chosen == 0 ? "" : items.find(chosen)->weapon;
        for (int level = 2; level <= std::min(loot_level, game_data_.game.last_loot_level); ++level) {
            std::vector<int> finds;
            std::ranges::copy_if(loot_of(table, level), std::back_inserter(finds), [&](int id) {
                return fits(id) && items.find(id)->weapon == weapon &&
                       items.find(id)->suits(wearer, class_name);
            });
            std::ranges::stable_sort(finds, {}, worth);
            if (finds.empty() || (luck_ != nullptr && !luck_->chance(finding))) continue;
            const int found = luck_ != nullptr ? luck_->pick(finds) : finds[(finds.size() - 1) / 2];
            chosen = std::ranges::max(chosen, found, {}, worth);
        }
        for (const int prize : prizes) {
            if (fits(prize)) chosen = std::ranges::max(chosen, prize, {}, worth);
        }
    }
    return worn;
}

std::string SeasonedHeroes::save(const std::string& class_name, int level, int loot_level,
                                 const Teleport& spawn) {
    std::string text = new_save(class_name);
    const Point at = spawn.to.value_or(Point{});
    replace_line(text, "spawn", fmt::format("{},{},{}", spawn.map, at.x, at.y));
    level = std::min(level, static_cast<int>(game_data_.bestiary.experience.size()));
    if (level <= 1 && loot_level <= 1) return text;

    const KeySection fresh = parse_key_file(text, "avatar.txt").front();
    const HeroRules& rules = game_data_.heroes;
    const std::string own_class(Fields(fresh.get("class")).text());
    const std::vector<int> build = rules.attributes_at(level, own_class, integers_of(fresh.get("build")));
    const Wearer wearer = rules.wearer(level, build);
    const std::vector<int> worn = gear(integers_of(fresh.get("equipped")), own_class, wearer, loot_level);
    std::vector<int> quantities;
    for (const int item : worn) quantities.push_back(int{item != 0});
    const int power_points = (level - 1) * rules.powers_a_level() - spare_power_points;

    replace_line(text, "xp", std::to_string(game_data_.bestiary.experience[level - 1]));
    replace_line(text, "build", comma_list(build));
    replace_line(text, "equipped", comma_list(worn));
    replace_line(text, "equipped_quantity", comma_list(quantities));
    replace_line(text, "powers",
                 comma_list(rules.passives().learn(integers_of(fresh.get("powers")), wearer, power_points)));
    return text;
}

Hero SeasonedHeroes::hero(const std::string& class_name, int level, std::optional<int> loot_level) {
    return game_data_.heroes.setting_out(save(class_name, level, loot_level.value_or(level), {spawn_map}),
                                         game_data_.bestiary);
}

Hero SeasonedHeroes::richest(const std::string& class_name, int level, const std::vector<int>& wares) {
    return game_data_.heroes.setting_out(
        fmt::format("{}carried={}\n", save(class_name, level, level, {spawn_map}), comma_list(wares)),
        game_data_.bestiary);
}

}  // namespace crescendo
