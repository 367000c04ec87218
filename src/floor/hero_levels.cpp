#include "floor/hero_levels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <limits>
#include <set>

#include "base/text.hpp"
#include "floor/seasoned_hero.hpp"

namespace crescendo {
namespace {

/// Each costs what the game's last does. FLARE counts experience in 32 bits on some systems.
void add_levels(GameData& game_data) {
    std::vector<std::int64_t>& needed = game_data.bestiary.experience;
    const std::int64_t span = game_data.bestiary.level_span(static_cast<int>(needed.size()) - 1);
    std::string table;
    while (span > 0 && std::ssize(needed) < game_data.game.deep.last_level &&
           needed.back() + span <= std::numeric_limits<std::uint32_t>::max()) {
        needed.push_back(needed.back() + span);
        table += fmt::format("level={},{}\n", needed.size(), needed.back());
    }
    if (!table.empty()) game_data.deep_files["engine/xp_table.txt"] = "APPEND\n" + table;
}

std::string scaled_numbers(std::string_view value, double factor) {
    std::vector<std::string> fields;
    for (const std::string_view field : split(value, ',')) {
        const std::optional<double> number = parse_number(field);
        fields.push_back(number ? std::to_string(std::lround(*number * factor)) : std::string(field));
    }
    return fmt::to_string(fmt::join(fields, ","));
}

/// Makes stronger copies of the game's best items, and loot tables that drop them.
class DeepLoot {
public:
    explicit DeepLoot(GameData& game_data)
        : game_data_(game_data), deep_(game_data.game.deep), own_last_(game_data.game.last_loot_level) {
        for (KeySection& item : split_at_ids(game_data.mods.read("items/items.txt"))) {
            const int id = Fields(item.get("id")).integer();
            const auto listed = std::ranges::find(deep_.items, id);
            if (listed == deep_.items.end()) continue;
            std::ranges::move(item.lines, std::back_inserter(originals_[listed - deep_.items.begin()].lines));
            types_.insert(game_data.heroes.items().find(id)->type);
        }
    }

    void add() {
        for (int level = own_last_ + 1; level <= deep_.last_level; ++level) {
            const int past = level - own_last_ - 1;
            if (past % deep_.every == 0) copy_items(past / deep_.every + 1);
            for (const std::string& table : deep_.tables) add_table(table, level);
        }
        game_data_.heroes.add_items(parse_key_file(items_, "items/items.txt"));
        game_data_.deep_files["items/items.txt"] = "APPEND\n" + items_;
        game_data_.game.last_loot_level = std::max(own_last_, deep_.last_level);
    }

private:
    /// Damage, armour and price grow in proportion to the level.
    void copy_items(int grade) {
        const int level = own_last_ + grade * deep_.every;
        const double factor = static_cast<double>(level) / own_last_;
        drops_.clear();
        for (const auto& [index, original] : originals_) {
            // Saves hold these ids, so none may depend on which others exist.
            const std::int64_t id = deep_.first_id + (grade - 1) * std::ssize(deep_.items) + index;
            if (game_data_.heroes.items().find(static_cast<int>(id)) != nullptr) continue;
            const Message name =
                game_data_.game.say("deep_item", {original.get("name"), std::to_string(grade)});
            items_ +=
                fmt::format("\n[item]\nid={}\nname={}\nlevel={}\n", id, Translations().render(name), level);
            for (const auto& [key, value, line] : original.lines) {
                if (key == "id" || key == "name" || key == "level") continue;
                const bool grows = key == "dmg" || key == "abs" || key == "price";
                items_ += fmt::format("{}={}\n", key, grows ? scaled_numbers(value, factor) : value);
            }
            drops_ += fmt::format("loot={},{}\n", id, deep_.chance);
        }
    }

    /// The game's last table, with the copies in place of all items of their types.
    void add_table(const std::string& pattern, int level) {
        const fs::path last = game_data_.mods.locate(filled_in(pattern, "{level}", own_last_));
        if (last.empty()) return;
        const std::string own = read_bytes(last);
        std::string& text = game_data_.deep_files[filled_in(pattern, "{level}", level)] = "\n";
        std::string drops = drops_;
        for (const std::string_view line : split(own, '\n')) {
            if (is_outclassed(line)) {
                text += std::exchange(drops, "");
            } else {
                text += with_deep_include(line, level) + '\n';
            }
        }
    }

    bool is_outclassed(std::string_view line) const {
        constexpr std::string_view start = "loot=";
        if (!line.starts_with(start)) return false;
        const Item* item = game_data_.heroes.items().find(Fields(line.substr(start.size())).integer());
        return item != nullptr && types_.contains(item->type);
    }

    std::string with_deep_include(std::string_view line, int level) const {
        for (const std::string& table : deep_.tables) {
            if (line == "INCLUDE " + filled_in(table, "{level}", own_last_))
                return "INCLUDE " + filled_in(table, "{level}", level);
        }
        return std::string(line);
    }

    GameData& game_data_;
    const DeepLevels& deep_;
    int own_last_;
    std::map<std::int64_t, KeySection> originals_;  ///< By their places in the game file's list.
    std::set<std::string> types_;
    std::string items_;
    std::string drops_;  ///< The lines of a table that drop the latest copies.
};

}  // namespace

void deepen(GameData& game_data) {
    if (game_data.game.deep.last_level == 0 || !game_data.deep_files.empty()) return;
    add_levels(game_data);
    DeepLoot(game_data).add();
}

void provide_levels(const Design& design, GameData& game_data) {
    // A side dungeon's hero would lose the deeper levels and items when its mod is turned off.
    if (!design.entrance && design.level + std::ssize(design.segments) > game_data.game.last_loot_level)
        deepen(game_data);
    const int last = std::max(static_cast<int>(game_data.bestiary.experience.size()), 1);
    if (design.level <= last) return;
    throw InputError(design.level_place,
                     fmt::format("{} has no level {}", game_data.game.title, design.level),
                     fmt::format("give one from 1 to {}", last));
}

int usual_loot_level(int level) {
    // Bots come to a floor with about the gear that the loot of two levels before would give.
    return std::max(level - 2, 1);
}

Hero planned_hero(const Design& design, const GameData& game_data, int segment,
                  const std::string& hero_class) {
    if (design.entrance) return SeasonedHeroes(game_data).hero(hero_class, design.level);
    const int last = std::max(static_cast<int>(game_data.bestiary.experience.size()), 1);
    const int level = design.endless ? std::min(design.level + segment, last) : design.level + segment;
    // On the first floor they have found no gear yet, whatever their level.
    const int loot_level = segment == 0 ? 1 : usual_loot_level(level);
    if (!hero_class.empty()) return SeasonedHeroes(game_data).hero(hero_class, level, loot_level);
    return segment == 0 ? game_data.heroes.expected(level) : game_data.usual_hero(level);
}

Hero usual_peer(const Design& design, const GameData& game_data, const Hero& hero) {
    const bool is_known = std::ranges::count(hero_classes(game_data.mods), hero.hero_class) > 0;
    const int loot_level = design.entrance ? hero.level : usual_loot_level(hero.level);
    return SeasonedHeroes(game_data).hero(is_known ? hero.hero_class : "", hero.level, loot_level);
}

double floor_experience(const Design& design, const GameData& game_data, int level) {
    return static_cast<double>(game_data.bestiary.level_span(level)) /
           (design.entrance ? design.round_floors : 1);
}

void add_levelling(const Bestiary& bestiary, int level, MapFile& map) {
    // FLARE adds experience in single precision, which could leave the hero just short.
    const std::int64_t margin = bestiary.level_span(level - 1) / 1000;
    for (int own = 1; own < level; ++own) {
        const std::int64_t gain = bestiary.experience[level - 1] - bestiary.experience[own - 1] + margin;
        map.events.insert(map.events.begin(), {.activate = "on_load",
                                               .other = {{"requires_level", std::to_string(own)},
                                                         {"requires_not_level", std::to_string(own + 1)},
                                                         {"reward_xp", std::to_string(gain)}}});
    }
}

void add_catching_up(const Bestiary& bestiary, int level, MapFile& map) {
    constexpr std::int64_t steps_a_level = 20;
    if (level > std::ssize(bestiary.experience)) return;
    const std::int64_t step = bestiary.level_span(level - 1) / steps_a_level + 1;
    map.events.push_back(
        {.activate = "static",
         .other = {{"requires_not_level", std::to_string(level)}, {"reward_xp", std::to_string(step)}}});
}

}  // namespace crescendo
