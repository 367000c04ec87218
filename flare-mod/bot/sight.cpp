#include "sight.hpp"

#include <algorithm>
#include <cmath>
#include <locale>

#include "engine_memory.hpp"
#include "flare/files/version.hpp"
#include "hooks.hpp"

namespace crescendo::bot::sight {
namespace {

const EngineLayout& layout() {
    static const EngineLayout known{engine_facts(Version::parse(orders().engine_version))};
    return known;
}

void expect(bool holds, const std::string& what) {
    if (holds) return;
    const fs::path known = layout().keys.place().file;
    throw UnknownBuild(what + " is not laid out as in " + known.stem().generic_string());
}

/// The engine's global pointers, which lie side by side in the order of their source file or in its reverse.
struct Globals {
    const Object* first;
    int direction;

    const Object& at(const char* name) const { return first[direction * layout().at("globals", name)]; }

    const Object& pc = *first;
    const Object& mapr = at("mapr");
    const Object& menu = at("menu");
    const Object& camp = at("camp");
    const Object& loot = at("loot");
    const Object& entitym = at("entitym");
    const Object& hazards = at("hazards");
};

std::optional<Globals> found_globals;

/// Finds nothing until a hero is in play.
void find_globals() {
    const std::vector<const Object*> heroes = globals_pointing_to("Avatar");
    for (const Object* pc : heroes) {
        for (const int direction : {-1, 1}) {
            const Globals globals{pc, direction};
            if (!is_a(globals.at("menu_powers"), "MenuPowers")) continue;
            found_globals.emplace(globals);
            return;
        }
    }
    expect(heroes.empty(), "the list of its global objects");
}

const Globals& engine() {
    return *found_globals;
}

/// A changed class shows in its size before any of it is read.
void expect_size(Object object, const char* class_name) {
    expect(has_size(object, layout().at("size", class_name)), std::string("the class ") + class_name);
}

Point pixel_of(Object widget) {
    return layout().widget_area(widget).centre();
}

Object storage(int which) {
    return layout().inventory(engine().menu) + which;
}

std::vector<Slot> slots_in(Object store) {
    std::vector<Slot> slots(layout().slot_count(store));
    for (std::size_t i = 0; i < slots.size(); ++i) {
        const ItemStack& stack = layout().stacks(store)[i];
        slots[i].item = stack.quantity > 0 ? static_cast<int>(stack.item) : 0;
        slots[i].pixel = pixel_of(layout().slot_widgets(store)[i]);
    }
    return slots;
}

}  // namespace

bool playing() {
    if (!found_globals) find_globals();
    return found_globals && engine().pc != nullptr && engine().menu != nullptr;
}

void check_build(const std::string& hero_name) {
    const Globals& game = engine();
    expect_size(game.pc, "Avatar");
    expect_size(game.mapr, "MapRenderer");
    expect_size(game.menu, "MenuManager");
    expect_size(game.camp, "CampaignManager");
    expect_size(game.entitym, "EntityManager");
    expect_size(game.hazards, "HazardManager");
    expect_size(game.loot, "LootManager");
    for (const auto& [menu, name] : {std::pair{layout().inventory, "MenuInventory"},
                                     {layout().character, "MenuCharacter"},
                                     {layout().vendor, "MenuVendor"},
                                     {layout().powers_menu, "MenuPowers"}}) {
        expect(is_a(menu(game.menu), name), "the list of menus");
        expect_size(menu(game.menu), name);
    }
    expect(is_a(layout().bar(game.menu), "MenuActionBar") && is_a(layout().book(game.menu), "MenuBook"),
           "the list of menus");
    expect(layout().is_hero(game.pc) && layout().name(game.pc) == hero_name, "the hero's name");
    expect(hero().health >= 0 && hero().health <= hero().max_health && hero().level > 0, "the hero's health");
    expect(action_bar().size() == 12, "the action bar");
}

const std::string& map_name() {
    return layout().map_name(engine().mapr);
}

Point map_size() {
    return {layout().width(engine().mapr), layout().height(engine().mapr)};
}

int collision(Point cell) {
    const auto& columns = layout().collision(engine().mapr);
    const auto x = static_cast<std::size_t>(cell.x);
    const auto y = static_cast<std::size_t>(cell.y);
    return x < columns.size() && y < columns[x].size() ? columns[x][y] : 1;
}

HeroState hero() {
    const Object pc = engine().pc;
    return {.at = layout().pos(pc),
            .health = layout().hp(pc),
            .max_health = layout().stats(pc)[layout().max_hp],
            .mana = layout().mp(pc),
            .max_mana = layout().stats(pc)[layout().max_mp],
            .level = layout().level(pc)};
}

std::vector<Creature> enemies() {
    std::vector<Creature> found;
    for (const Object one : layout().entities(engine().entitym)) {
        if (layout().hp(one) <= 0 || layout().is_ally(one) || layout().is_npc(one)) continue;
        found.push_back({.id = one,
                         .at = layout().pos(one),
                         .health = layout().hp(one),
                         .awake = layout().in_combat(one),
                         .striking = layout().state(one) == EngineLayout::using_power});
    }
    return found;
}

std::vector<Hazard> hazards() {
    std::vector<Hazard> found;
    for (const Object one : layout().hazards(engine().hazards)) {
        const bool hostile = layout().hazard_source(one) == EngineLayout::enemy_source ||
                             layout().hazard_source(one) == EngineLayout::neutral_source;
        if (hostile && layout().hazard_active(one))
            found.push_back(
                {one, layout().hazard_power(one), layout().hazard_pos(one), layout().hazard_speed(one)});
    }
    return found;
}

std::vector<Drop> drops() {
    std::vector<Drop> found;
    for (const auto& one : layout().loot(engine().loot)) {
        found.push_back(
            {static_cast<int>(layout().loot_stack(one.bytes).item), layout().loot_pos(one.bytes)});
    }
    return found;
}

bool has_status(const std::string& name) {
    static const auto& collate = std::use_facet<std::collate<char>>(std::locale::classic());
    const auto& statuses = layout().statuses(engine().camp);
    const auto found = statuses.find(collate.hash(name.data(), name.data() + name.size()));
    return found != statuses.end() && found->second.first;
}

int item_count(int item) {
    int count = 0;
    for (const Object store : {storage(layout().worn), storage(layout().carried)}) {
        for (int i = 0; i < layout().slot_count(store); ++i) {
            const ItemStack& stack = layout().stacks(store)[i];
            if (static_cast<int>(stack.item) == item) count += stack.quantity;
        }
    }
    return count;
}

std::vector<Slot> worn() {
    return slots_in(storage(layout().worn));
}

std::vector<Slot> carried() {
    return slots_in(storage(layout().carried));
}

std::vector<Slot> stock() {
    return slots_in(layout().vendor(engine().menu) + layout().stock);
}

const std::vector<std::size_t>& action_bar() {
    return layout().hotkeys(layout().bar(engine().menu));
}

bool paused() {
    return layout().paused(engine().menu);
}

bool is_open(Menu menu) {
    const std::array fields = {layout().inventory, layout().powers_menu, layout().character,
                               layout().game_over, layout().vendor,      layout().book,
                               layout().talker};
    return layout().visible(fields[static_cast<std::size_t>(menu)](engine().menu));
}

Point continue_button() {
    return pixel_of(layout().continue_button(layout().game_over(engine().menu)));
}

const std::vector<int>& attributes() {
    return layout().primary(engine().pc);
}

int attribute_points() {
    return layout().attribute_points(layout().character(engine().menu));
}

Point attribute_button(int attribute) {
    return pixel_of(layout().attribute_buttons(layout().character(engine().menu)).at(attribute));
}

int power_points() {
    return layout().power_points(layout().powers_menu(engine().menu));
}

std::vector<PowerCell> power_cells() {
    const Object menu = layout().powers_menu(engine().menu);
    const int tab = layout().tabs(menu) != nullptr ? layout().active_tab(layout().tabs(menu)) : 0;
    const auto& owned = layout().powers(engine().pc);
    std::vector<PowerCell> cells;
    for (std::size_t i = 0; i < layout().power_groups(menu).size(); ++i) {
        const Object group = layout().power_groups(menu)[i].bytes;
        const Object widget = layout().power_widgets(menu).at(i);
        if (layout().group_tab(group) != tab || widget == nullptr) continue;
        const std::size_t id =
            layout().power_id(layout().group_levels(group).at(layout().group_level(group)).bytes);
        cells.push_back(
            {static_cast<int>(id), std::ranges::find(owned, id) != owned.end(), pixel_of(widget)});
        const Object button = layout().upgrade_button(group);
        if (button != nullptr && layout().button_enabled(button)) cells.back().upgrade = pixel_of(button);
    }
    return cells;
}

std::vector<int> raised_attributes() {
    std::vector<int> values = attributes();
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += layout().primary_bonus(engine().pc).at(i);
    return values;
}

std::map<std::string, double> stats(const std::vector<std::string>& damage_types) {
    const std::vector<float>& all = layout().stats(engine().pc);
    std::map<std::string, double> found;
    for (const char* name : {"hp", "accuracy", "avoidance", "absorb_min", "absorb_max"})
        found[name] = all.at(layout().at("current", name));
    int index = layout().at("current", "damage");
    for (const std::string& type : damage_types) {
        found[type + "_min"] = all.at(index);
        found[type + "_max"] = all.at(index + 1);
        index += layout().at("current", "stats_a_damage_type");
    }
    return found;
}

Point on_screen(Spot at, Point cell_size) {
    const Spot away = at - layout().camera(engine().mapr);
    const auto pixel = [](float cells, int cell, int view) {
        return view / 2 + static_cast<int>(std::floor(cells * static_cast<float>(cell) / 2)) + 1;
    };
    return {pixel(away.x - away.y, cell_size.x, view_size().x),
            pixel(away.x + away.y, cell_size.y, view_size().y)};
}

}  // namespace crescendo::bot::sight
