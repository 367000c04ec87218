#include "flare/files/new_hero.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

using ActionBar = std::array<int, 12>;  // Ten keys, then the two mouse buttons.

/// FLARE puts a consumable's power in the first free slot when the item is first carried.
ActionBar starting_bar(const ModStack& mods, const KeySection& kind, const std::vector<int>& carried) {
    ActionBar bar{};
    const std::vector<int> given = integers_of(kind.get("actionbar"));
    std::copy_n(given.begin(), std::min(given.size(), bar.size()), bar.begin());
    const KeyFile items = split_at_ids(mods.read("items/items.txt"));
    for (const int id : carried) {
        const auto item = std::ranges::find_if(
            items, [&](const KeySection& section) { return parse_integer(section.get("id")) == id; });
        if (item == items.end() || item->get("power").empty()) continue;
        const int power = parse_integer(item->get("power")).value_or(0);
        const auto free = std::ranges::find(bar, 0);
        if (std::ranges::find(bar, power) == bar.end() && free != bar.end()) *free = power;
    }
    return bar;
}

bool forces_permadeath(const ModStack& mods) {
    const std::string value = lower(last_value(mods.read_optional("engine/death_penalty.txt"), "permadeath"));
    return value == "true" || value == "yes" || value == "1";
}

}  // namespace

std::vector<int> starting_build(const ModStack& mods, const KeySection& kind) {
    std::vector<int> build;
    for (const KeySection& stat : mods.read("engine/primary_stats.txt")) {
        if (stat.name != "stat") continue;
        build.push_back(1);
        for (const KeyLine& line : kind.lines) {
            const auto parts = split(line.value, ',');
            if (line.key == "primary" && parts.size() == 2 && parts[0] == stat.get("id")) {
                build.back() = 1 + parse_integer(parts[1]).value_or(0);
            }
        }
    }
    return build;
}

std::string first_look(const ModStack& mods) {
    constexpr const char* name = "engine/hero_options.txt";
    const fs::path last = mods.locate(name);
    Place place{last.empty() ? name : last.generic_string()};
    for (const KeySection& section : mods.read_optional(name)) {
        for (const KeyLine& line : section.lines) {
            if (line.key != "option") continue;
            const auto parts = split(line.value, ',');
            if (parts.size() >= 4 && parse_integer(trim(parts[0])))
                return fmt::format("{},{},{}", parts[1], parts[2], parts[3]);
            if (place.line == 0) place = {section.file, line.line};
        }
    }
    throw InputError(place, "it offers no hero in the form that FLARE reads",
                     "write each as option=INDEX,BASE,HEAD,PORTRAIT,NAME, or remove this file from the mod");
}

std::string save_prefix(const ModStack& mods) {
    return last_value(mods.read("engine/misc.txt"), "save_prefix", "default");
}

std::vector<std::string> hero_classes(const ModStack& mods) {
    std::vector<std::string> names;
    for (const KeySection& section : mods.read("engine/classes.txt")) {
        if (section.name == "class") names.push_back(section.get("name"));
    }
    return names;
}

KeySection hero_class(const ModStack& mods, const std::string& name) {
    for (const KeySection& section : mods.read("engine/classes.txt")) {
        if (section.name == "class" && (name.empty() || lower(section.get("name")) == lower(name)))
            return section;
    }
    if (hero_classes(mods).empty()) {
        throw InputError({mods.locate("engine/classes.txt").generic_string()}, "it has no [class]",
                         "add one, start the file with APPEND, or remove it from the mod");
    }
    throw InputError({"--class"}, fmt::format("there is no hero class \"{}\"", name),
                     suggest(name, hero_classes(mods)));
}

std::string new_hero(const ModStack& mods, const std::string& class_name, const std::string& name,
                     Attacks attacks) {
    const KeySection kind = hero_class(mods, class_name);
    const std::vector<int> equipped = integers_of(kind.get("equipment"));
    std::vector<int> carried;
    std::vector<int> quantities;
    for (const int item : integers_of(kind.get("carried"))) {
        const auto slot = static_cast<std::size_t>(std::ranges::find(carried, item) - carried.begin());
        if (slot == carried.size()) {
            carried.push_back(item);
            quantities.push_back(0);
        }
        ++quantities[slot];
    }
    ActionBar bar = starting_bar(mods, kind, carried);
    if (attacks == Attacks::also_on_keys) std::copy(bar.end() - 2, bar.end(), bar.end() - 4);

    // FLARE moves each equipped item to a slot of its type when it loads the save.
    return fmt::format(
        "name={}\npermadeath={:d}\noption={}\nclass={},\nxp=0\nbuild={}\ncurrency={}\n"
        "equipped_quantity={}\nequipped={}\ncarried_quantity={}\ncarried={}\nspawn=maps/spawn.txt,0,0\n"
        "actionbar={}\npowers={}\ncampaign={}\ntime_played=0\nstash_tab=0\n",
        one_line(name), forces_permadeath(mods), first_look(mods), kind.get("name"),
        fmt::join(starting_build(mods, kind), ","), kind.get("currency", "0"),
        fmt::join(std::vector(equipped.size(), 1), ","), fmt::join(equipped, ","), fmt::join(quantities, ","),
        fmt::join(carried, ","), fmt::join(bar, ","), kind.get("powers"), kind.get("campaign"));
}

}  // namespace crescendo
