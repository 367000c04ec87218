#include "combat/bestiary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "combat/enemy_files.hpp"

namespace crescendo {
namespace {

/// By least squares. It never falls, and starts at no less than half of what it gains a level.
Bestiary::Trend trend_of(const std::vector<Species>& all, double Species::* figure) {
    double count = 0, levels = 0, squares = 0, values = 0, products = 0;
    for (const Species& one : all) {
        if (one.leader || !one.walks()) continue;
        const double level = one.level - 1.0;
        count += 1;
        levels += level;
        squares += level * level;
        values += one.*figure;
        products += level * one.*figure;
    }
    const double spread = count * squares - levels * levels;
    if (spread <= 0) return {};
    const double a_level = std::max((count * products - levels * values) / spread, 0.0);
    return {std::max({(values - a_level * levels) / count, a_level / 2, 1.0}), a_level};
}

}  // namespace

bool Species::answers_to(const std::string& word) const {
    constexpr std::size_t around_stem = std::string_view("enemies/.txt").size();
    return std::ranges::count(categories, word) > 0 || (!boss.empty() && word == boss) ||
           (file.size() == word.size() + around_stem && file == "enemies/" + word + ".txt");
}

bool Bestiary::has_category(const std::string& category) const {
    return std::ranges::any_of(species, [&](const Species& one) { return one.answers_to(category); });
}

std::vector<const Species*> Bestiary::rank_and_file(const std::vector<std::string>& categories) const {
    std::vector<const Species*> found;
    for (const Species& one : species) {
        if (std::ranges::any_of(categories, [&](const std::string& word) { return one.answers_to(word); }))
            found.push_back(&one);
    }
    if (!std::ranges::all_of(found, &Species::leader))
        std::erase_if(found, [](const Species* one) { return one->leader; });
    return found;
}

bool Bestiary::only_unfit(const std::string& category) const {
    return !has_category(category) && std::ranges::any_of(left_out, [&](const LeftOut& one) {
        return one.why == LeftOut::Why::unfit && one.species.answers_to(category);
    });
}

void Bestiary::require_category(const std::string& category, const Place& asker) const {
    if (has_category(category)) return;
    for (const LeftOut& one : left_out) {
        if (!one.species.answers_to(category)) continue;
        throw InputError(asker,
                         fmt::format("no enemy that a room can hold has the category \"{}\": {}: {}",
                                     category, one.fault.place.text(), one.fault.cause),
                         one.fault.mend);
    }
    std::set<std::string> names;
    for (const Species& one : species) names.insert(one.categories.begin(), one.categories.end());
    throw InputError(asker, fmt::format("no enemy that a room can hold has the category \"{}\"", category),
                     suggest(category, {names.begin(), names.end()}));
}

Growth Bestiary::growth(const Species& one, int level) const {
    const auto factor = [&](const Trend& trend) {
        const auto at = [&](int any) { return trend.at_first_level + trend.a_level * std::max(any - 1, 0); };
        return at(level) / at(one.level);
    };
    const int levels = level - one.level;
    return {levels, factor(health), factor(damage), accuracy.a_level * levels, avoidance.a_level * levels};
}

int Bestiary::level_at(std::int64_t points) const {
    return std::max(1, static_cast<int>(std::ranges::upper_bound(experience, points) - experience.begin()));
}

std::int64_t Bestiary::level_span(int level) const {
    if (level < 1 || level >= std::ssize(experience)) return 0;
    return experience[level] - experience[level - 1];
}

Bestiary read_bestiary(const ModStack& mods) {
    Bestiary bestiary;
    read_enemy_files(mods, bestiary);
    bestiary.health = trend_of(bestiary.species, &Species::health);
    bestiary.damage = trend_of(bestiary.species, &Species::damage);
    bestiary.accuracy = trend_of(bestiary.species, &Species::accuracy);
    bestiary.avoidance = trend_of(bestiary.species, &Species::avoidance);
    for (const KeySection& section : mods.read("engine/xp_table.txt")) {
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            fields.integer();
            if (line.key == "level") bestiary.experience.push_back(fields.integer());
        }
    }
    return bestiary;
}

}  // namespace crescendo
