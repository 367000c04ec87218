#include "combat/passives.hpp"

#include <algorithm>
#include <set>

namespace crescendo {
namespace {

bool can_buy(const KeySection& cell, const std::vector<int>& owned, const Wearer& wearer) {
    return cell.get("requires_point") == "true" && std::ranges::all_of(cell.lines, [&](const KeyLine& line) {
               Fields fields(line.value);
               if (line.key == "requires_level") return wearer.level >= fields.integer();
               if (line.key == "requires_power") return std::ranges::count(owned, fields.integer()) > 0;
               if (line.key != "requires_primary") return line.key != "requires_status";
               const auto primary = wearer.primaries.find(std::string(fields.text()));
               return primary != wearer.primaries.end() && primary->second >= fields.integer();
           });
}

}  // namespace

std::vector<std::string> power_trees(const ModStack& mods) {
    std::set<std::string> trees;
    for (const KeySection& section : mods.read("engine/classes.txt")) {
        if (section.name == "class") trees.insert(section.get("power_tree", "powers/trees/default.txt"));
    }
    return {trees.begin(), trees.end()};
}

Passives::Passives(const ModStack& mods) {
    std::map<std::string, std::string> stat_of_effect;
    for (const KeySection& effect : split_at_ids(mods.read_optional("powers/effects.txt")))
        stat_of_effect[effect.get("id")] = effect.get("type");
    for (const KeySection& power : split_at_ids(mods.read("powers/powers.txt"))) {
        if (power.get("passive") != "true" || !power.get("passive_trigger").empty()) continue;
        // One that waits for low health is off at rest.
        if (power.get("requires_hpmp_state").find("not_percent") != std::string::npos) continue;
        Passive& passive = passives_[Fields(power.get("id")).integer()] = {};
        const std::string flags = power.get("requires_flags");
        for (Fields fields(flags); !fields.done();) passive.needed_flags.emplace_back(fields.text());
        for (const KeyLine& line : power.lines) {
            if (line.key != "post_effect" && line.key != "post_effect_src") continue;
            Fields fields(line.value);
            std::string stat(fields.text());
            if (stat_of_effect.contains(stat)) stat = stat_of_effect[stat];
            const std::string_view magnitude = fields.text();
            const bool lasts = seconds_of(fields.text()) == 0;
            if (lasts) passive.bonuses.push_back({stat, ScaledValue(magnitude), magnitude.ends_with('%')});
        }
    }
    for (const std::string& tree : power_trees(mods)) {
        for (const KeySection& cell : mods.read_optional(tree)) {
            const std::vector<int> levels = integers_of(cell.get("id") + ',' + cell.get("upgrades"));
            if (cell.name == "power") levels_[levels.front()] = levels;
            cells_[levels.front()] = cell;
        }
    }
}

std::vector<int> Passives::in_force(const std::vector<int>& owned,
                                    const std::map<int, int>& extra_levels) const {
    std::vector<int> powers;
    for (const auto& [first, levels] : levels_) {
        const auto best = std::find_first_of(levels.rbegin(), levels.rend(), owned.begin(), owned.end());
        if (best == levels.rend()) continue;
        const int extra = extra_levels.contains(first) ? extra_levels.at(first) : 0;
        powers.push_back(
            levels[std::clamp<std::int64_t>(levels.rend() - best - 1 + extra, 0, std::ssize(levels) - 1)]);
    }
    return powers;
}

std::vector<int> Passives::learn(std::vector<int> owned, const Wearer& wearer, int points) const {
    const auto tab_of = [&](int power) { return cells_.contains(power) ? cells_.at(power).get("tab") : ""; };
    const std::string own_tab = owned.empty() ? "" : tab_of(owned.front());
    for (int before = 0; before != points;) {
        before = points;
        for (const auto& [first, levels] : levels_) {
            if (!own_tab.empty() && tab_of(first) != own_tab) continue;
            const auto next =
                std::ranges::find_if(levels, [&](int id) { return std::ranges::count(owned, id) == 0; });
            if (points <= 0 || next == levels.end() || !passives_.contains(*next) ||
                !cells_.contains(*next) || !can_buy(cells_.at(*next), owned, wearer))
                continue;
            owned.push_back(*next);
            --points;
        }
    }
    return owned;
}

int Passives::points_in(const std::vector<int>& owned) const {
    return static_cast<int>(std::ranges::count_if(owned, [&](int power) {
        return cells_.contains(power) && cells_.at(power).get("requires_point") == "true";
    }));
}

std::vector<Bonus> Passives::bonuses(int power, const std::vector<std::string>& flags) const {
    const auto found = passives_.find(power);
    const auto is_met = [&](const std::string& flag) { return std::ranges::count(flags, flag) > 0; };
    if (found == passives_.end() || !std::ranges::all_of(found->second.needed_flags, is_met)) return {};
    return found->second.bonuses;
}

}  // namespace crescendo
