#include "studio/choices.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "flare/files/new_hero.hpp"
#include "playtest/launch/bot.hpp"
#include "studio/form_edit.hpp"

namespace crescendo::studio {
namespace {

std::vector<Choice> word_choices(const std::vector<std::string>& words) {
    std::vector<Choice> choices;
    for (const std::string& word : words) {
        if (std::ranges::count(choices, word, &Choice::name) == 0) choices.push_back(word_choice(word));
    }
    return choices;
}

std::optional<std::vector<std::string>> grammar_words(const std::string& list, const Grammar& grammar) {
    std::vector<std::string> words;
    if (list == "recipes") {
        for (const Recipe& recipe : grammar.recipes) words.push_back(recipe.name);
    } else if (list == "tags") {
        for (const RuleLabel& rule : grammar.rules) std::ranges::copy(rule.tags, std::back_inserter(words));
    } else if (list == "rooms" || list == "rooms_with_loot") {
        for (const Family& family : grammar.families) {
            const Terminal& room = *family.terminal;
            const bool drops =
                room.boss || room.treasure || room.role == Role::start || room.role == Role::checkpoint;
            if (list == "rooms" || drops) words.push_back(room.symbol);
        }
    } else {
        return std::nullopt;
    }
    return words;
}

/// The entries of a file of items or powers. A later one amends an earlier one of its id.
std::map<int, KeySection> entries_by_id(const ModStack& mods, const std::string& file) {
    std::map<int, KeySection> entries;
    for (const KeySection& section : split_at_ids(mods.read_optional(file)))
        std::ranges::copy(section.lines,
                          std::back_inserter(entries[Fields(section.get("id")).integer()].lines));
    return entries;
}

std::vector<Choice> item_choices(const ModStack& mods) {
    std::vector<Choice> choices;
    for (const auto& [id, item] : entries_by_id(mods, "items/items.txt")) {
        if (item.get("name").empty()) continue;
        std::vector<std::string> facts = {fmt::format("item {}", id), item.get("item_type")};
        if (!item.get("level").empty()) facts.push_back("level " + item.get("level"));
        if (item.get("quest_item") == "true") facts.emplace_back("for a quest");
        std::erase(facts, "");
        choices.push_back(
            {std::to_string(id), item.get("name"), fmt::to_string(fmt::join(facts, ", ")), item.get("icon")});
    }
    return choices;
}

std::vector<Choice> power_choices(const GameData& game_data) {
    std::map<int, KeySection> powers = entries_by_id(game_data.mods, "powers/powers.txt");
    std::vector<Choice> choices;
    for (const auto& [name, id] : game_data.packs.power_names)
        choices.push_back({toml_string(name), name, fmt::format("power {}", id), powers[id].get("icon")});
    return choices;
}

Choice species_choice(const Species& one, const std::string& value) {
    return {
        toml_string(value), one.name,
        fmt::format("level {} {}{}", one.level, one.ranged ? "ranged" : "melee", one.leader ? " leader" : ""),
        one.file};
}

/// Categories, and then single enemies. A category of one enemy is shown as that enemy.
std::vector<Choice> foe_choices(const Bestiary& bestiary) {
    std::map<std::string, std::vector<const Species*>> categories;
    for (const Species& one : bestiary.species) {
        for (const std::string& category : one.categories) categories[category].push_back(&one);
    }
    std::vector<Choice> choices;
    std::vector<Choice> single;
    std::set<const Species*> named;
    for (const auto& [category, members] : categories) {
        const auto [low, high] = std::ranges::minmax(members, {}, &Species::level);
        if (members.size() > 1) {
            const std::string levels = low->level == high->level
                                           ? fmt::format("level {}", low->level)
                                           : fmt::format("levels {} to {}", low->level, high->level);
            choices.push_back({toml_string(category), category,
                               fmt::format("{} enemies, {}", members.size(), levels), low->file});
        } else if (named.insert(low).second) {
            single.push_back(species_choice(*low, category));
        }
    }
    for (const Species& one : bestiary.species) {
        if (!named.contains(&one))
            single.push_back(species_choice(one, fs::path(one.file).stem().generic_string()));
    }
    std::ranges::stable_sort(single, {}, &Choice::name);
    choices.insert(choices.end(), single.begin(), single.end());
    return choices;
}

std::vector<Choice> file_choices(const fs::path& pattern, const ModStack& mods) {
    const std::string folder = pattern.parent_path().generic_string();
    const bool drawn = folder.starts_with("animations") || folder.starts_with("images");
    std::vector<Choice> choices;
    for (const std::string& file : mods.list(folder, pattern.extension().generic_string()))
        choices.push_back(
            {toml_string(file), fs::path(file).stem().generic_string(), folder, drawn ? file : ""});
    return choices;
}

}  // namespace

Choice word_choice(const std::string& word) {
    return {toml_string(word), word};
}

std::optional<std::vector<Choice>> design_choices(const std::string& list, const Document& document) {
    if (list == "themes") return word_choices(shipped_names("theme"));
    if (list == "bots") return word_choices(bot_names());
    if (list == "curves") return word_choices(document.design()->curve_names());
    if (const auto words = grammar_words(list, document.design()->grammar)) return word_choices(*words);
    if (!list.starts_with('[')) return std::nullopt;
    std::vector<Choice> choices;
    if (!document.toml()) return choices;
    for (const Toml& table : tables_at(*document.toml(), {list.substr(1, list.size() - 2)}))
        choices.push_back(word_choice(table.key()));
    return choices;
}

std::vector<Choice> game_choices(const std::string& list, const GameData& game_data) {
    if (list == "items") return item_choices(game_data.mods);
    if (list == "powers") return power_choices(game_data);
    if (list == "foes") return foe_choices(game_data.bestiary);
    if (list == "classes") return word_choices(hero_classes(game_data.mods));
    if (list != "enemy_files") return file_choices(list, game_data.mods);
    std::vector<Choice> choices;
    for (const Species& one : game_data.bestiary.species) choices.push_back(species_choice(one, one.file));
    return choices;
}

std::vector<Choice> matching(std::vector<Choice> choices, std::string_view search) {
    const std::string wanted = lower(trim(search));
    std::erase_if(choices, [&](const Choice& choice) {
        const std::string all = lower(fmt::format("{} {} {}", choice.name, choice.detail, choice.literal));
        return !std::ranges::all_of(
            split(wanted, ' '), [&](std::string_view word) { return all.find(word) != std::string::npos; });
    });
    std::ranges::stable_partition(choices, [&](const Choice& choice) {
        return lower(choice.name) == wanted || choice.literal == wanted ||
               choice.literal == toml_string(wanted);
    });
    return choices;
}

}  // namespace crescendo::studio
