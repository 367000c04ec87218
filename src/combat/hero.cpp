#include "combat/hero.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {
namespace {

std::vector<int> integers_of(const std::string& value) {
    std::vector<int> numbers;
    for (Fields fields(value); !fields.done();) numbers.push_back(fields.integer());
    return numbers;
}

double next_number(Fields& fields) {
    return parse_number(fields.text()).value_or(0);
}

/// An item's damage, absorption and plain bonuses, under the names of the hero's stats.
std::map<std::string, double> item_figures(const KeySection& item) {
    std::map<std::string, double> figures;
    for (const KeyLine& line : item.lines) {
        Fields fields(line.value);
        if (line.key == "bonus") {
            const std::string name(fields.text());
            figures[name] += next_number(fields);
        } else if (line.key == "dmg" || line.key == "abs") {
            const std::string name = line.key == "abs" ? "absorb" : "dmg_" + std::string(fields.text());
            const double least = figures[name + "_min"] = next_number(fields);
            figures[name + "_max"] = std::max(least, next_number(fields));
        }
    }
    return figures;
}

}  // namespace

HeroRules::HeroRules(const ModStack& mods) {
    for (const KeySection& stat : mods.read("engine/primary_stats.txt")) {
        if (stat.name == "stat") primaries_.push_back(stat.get("id"));
    }
    for (const KeySection& section : mods.read("engine/stats.txt")) {
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            if (line.key == "stat_points_per_level") points_per_level_ = fields.integer();
            Figures* figures = line.key == "stat"             ? &base_
                               : line.key == "stat_per_level" ? &per_level_
                                                              : nullptr;
            if (line.key == "stat_per_primary") figures = &per_primary_[std::string(fields.text())];
            if (figures == nullptr) continue;
            const std::string name(fields.text());
            (*figures)[name] = next_number(fields);
        }
    }
    for (const KeySection& item : split_at_ids(mods.read("items/items.txt"))) {
        items_[Fields(item.get("id")).integer()].merge(item_figures(item));
    }
    const KeyFile classes = mods.read("engine/classes.txt");
    const auto first = std::ranges::find(classes, "class", &KeySection::name);
    if (first != classes.end()) first_class_ = *first;
}

Hero HeroRules::hero(int level, const std::string& hero_class, const std::vector<int>& build,
                     const std::vector<int>& equipped) const {
    Figures sum = base_;
    const auto add = [&](const Figures& figures, double times) {
        for (const auto& [name, value] : figures) sum[name] += value * times;
    };
    add(per_level_, level - 1);
    for (const int item : equipped) {
        if (items_.contains(item)) add(items_.at(item), 1);
    }
    for (std::size_t i = 0; i < std::min(build.size(), primaries_.size()); ++i) {
        const auto gains = per_primary_.find(primaries_[i]);
        if (gains != per_primary_.end()) add(gains->second, build[i] + sum[primaries_[i]] - 1);
    }
    const auto mean = [&](const std::string& name) { return (sum[name + "_min"] + sum[name + "_max"]) / 2; };
    return {.level = level,
            .hero_class = hero_class,
            .health = std::max(sum["hp"], 1.0),
            .damage = std::max({mean("dmg_melee"), mean("dmg_ranged"), mean("dmg_ment"), 1.0}),
            .absorb = mean("absorb"),
            .accuracy = sum["accuracy"],
            .avoidance = sum["avoidance"],
            .melee = mean("dmg_melee") >= std::max(mean("dmg_ranged"), mean("dmg_ment"))};
}

Hero HeroRules::saved(std::string_view avatar, const Bestiary& bestiary) const {
    const KeyFile file = parse_key_file(avatar, "avatar.txt");
    const KeySection keys = file.empty() ? KeySection{} : file.front();
    const std::string hero_class = keys.get("class");
    return hero(bestiary.level_at(static_cast<long>(parse_number(keys.get("xp")).value_or(0))),
                std::string(Fields(hero_class).text()), integers_of(keys.get("build")),
                integers_of(keys.get("equipped")));
}

Hero HeroRules::expected(int level) const {
    std::vector<int> build(primaries_.size(), 1);
    for (const KeyLine& line : first_class_.lines) {
        Fields fields(line.value);
        const auto primary = std::ranges::find(primaries_, fields.text());
        if (line.key == "primary" && primary != primaries_.end()) {
            build[primary - primaries_.begin()] += fields.integer();
        }
    }
    if (!build.empty()) *std::ranges::max_element(build) += (level - 1) * points_per_level_;
    return hero(level, first_class_.get("name"), build, integers_of(first_class_.get("equipment")));
}

}  // namespace crescendo
