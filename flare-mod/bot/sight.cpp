#include "sight.hpp"

#include <dlfcn.h>
#include <malloc.h>

#include <algorithm>

#include "layout.hpp"

namespace crescendo::bot::sight {
namespace {

using namespace layout;

template <typename T>
T* exported(const char* name) {
    void* address = dlsym(RTLD_DEFAULT, name);
    if (address == nullptr) throw UnknownBuild(std::string("it does not export the symbol ") + name);
    return reinterpret_cast<T*>(address);
}

struct Exports {
    const Object& pc = *exported<Object>("pc");
    const Object& mapr = *exported<Object>("mapr");
    const Object& menu = *exported<Object>("menu");
    const Object& camp = *exported<Object>("camp");
    const Object& loot = *exported<Object>("loot");
    const Object& items = *exported<Object>("items");
    const Object& entitym = *exported<Object>("entitym");
    const Object& hazards = *exported<Object>("hazards");

    using Hash = std::size_t(const std::string&);
    using CheckStatus = bool(Object, std::size_t);
    using RequirementsMet = bool(Object, Object, std::size_t);
    using MapToScreen = Point(float, float, float, float);
    Hash* hash =
        exported<Hash>("_ZN5Utils10hashStringERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE");
    CheckStatus* check_status = exported<CheckStatus>("_ZN15CampaignManager11checkStatusEm");
    RequirementsMet* requirements_met =
        exported<RequirementsMet>("_ZN11ItemManager15requirementsMetEPK9StatBlockm");
    MapToScreen* map_to_screen = exported<MapToScreen>("_ZN5Utils11mapToScreenEffff");
};

const Exports& engine() {
    static const Exports exports;
    return exports;
}

void expect(bool holds, const std::string& what) {
    if (!holds) throw UnknownBuild(what + " is not laid out as in FLARE 1.14");
}

/// An allocation is at most this much larger than its object, which shows a changed class before it is read.
void expect_size(Object object, std::size_t size, const std::string& what) {
    constexpr std::size_t slack = 32;
    const std::size_t found = malloc_usable_size(const_cast<std::byte*>(object));
    expect(found >= size && found <= size + slack, what);
}

Point pixel_of(Object widget) {
    return menus::widget_area(widget).centre();
}

Object storage(std::size_t which) {
    return menus::inventory(engine().menu) + which;
}

std::vector<Slot> slots_in(Object store) {
    std::vector<Slot> slots(menus::slot_count(store));
    for (std::size_t i = 0; i < slots.size(); ++i) {
        const ItemStack& stack = menus::stacks(store)[i];
        slots[i].item = stack.quantity > 0 ? static_cast<int>(stack.item) : 0;
        slots[i].pixel = pixel_of(menus::slot_widgets(store)[i]);
        if (i < menus::slot_types(store).size()) slots[i].type = menus::slot_types(store)[i];
    }
    return slots;
}

}  // namespace

bool playing() {
    return engine().pc != nullptr && engine().menu != nullptr;
}

void check_build(const std::string& hero_name) {
    const Exports& game = engine();
    expect_size(game.pc, size::avatar, "the hero");
    expect_size(game.mapr, size::map, "the map");
    expect_size(game.menu, size::menus, "the list of menus");
    expect_size(game.entitym, size::entities, "the list of creatures");
    expect_size(game.loot, size::loot, "the list of loot");
    expect_size(menus::inventory(game.menu), size::inventory, "the inventory");
    expect_size(menus::character(game.menu), size::character, "the character menu");
    expect_size(menus::powers(game.menu), size::powers, "the powers menu");
    expect(entity::is_hero(game.pc) && entity::name(game.pc) == hero_name, "the hero's name");
    expect(hero().health >= 0 && hero().health <= hero().max_health && hero().level > 0, "the hero's health");
    expect(action_bar().size() == 12, "the action bar");
}

const std::string& map_name() {
    return world::map_name(engine().mapr);
}

Point map_size() {
    return {world::width(engine().mapr), world::height(engine().mapr)};
}

int collision(Point cell) {
    const auto& columns = world::collision(engine().mapr);
    const auto x = static_cast<std::size_t>(cell.x);
    const auto y = static_cast<std::size_t>(cell.y);
    return x < columns.size() && y < columns[x].size() ? columns[x][y] : 1;
}

HeroState hero() {
    const Object pc = engine().pc;
    return {.at = entity::pos(pc),
            .health = entity::hp(pc),
            .max_health = entity::current(pc)[entity::max_hp],
            .mana = entity::mp(pc),
            .max_mana = entity::current(pc)[entity::max_mp],
            .level = entity::level(pc)};
}

std::vector<Creature> enemies() {
    std::vector<Creature> found;
    for (const Object one : world::entities(engine().entitym)) {
        if (entity::hp(one) <= 0 || entity::is_ally(one) || entity::is_npc(one)) continue;
        found.push_back({.id = one,
                         .at = entity::pos(one),
                         .health = entity::hp(one),
                         .awake = entity::in_combat(one),
                         .striking = entity::state(one) == entity::using_power});
    }
    return found;
}

std::vector<Missile> missiles() {
    std::vector<Missile> found;
    for (const Object one : world::hazards(engine().hazards)) {
        const bool hostile = hazard::source(one) == hazard::enemy || hazard::source(one) == hazard::neutral;
        if (hostile && hazard::active(one) && hazard::speed(one).length() > 0) {
            found.push_back({hazard::pos(one), hazard::speed(one)});
        }
    }
    return found;
}

std::vector<Drop> drops() {
    std::vector<Drop> found;
    for (const auto& one : world::loot(engine().loot)) {
        found.push_back({static_cast<int>(world::loot_stack(one.bytes).item), world::loot_pos(one.bytes)});
    }
    return found;
}

bool has_status(const std::string& name) {
    return engine().check_status(engine().camp, engine().hash(name));
}

int item_count(int item) {
    int count = 0;
    for (const Object store : {storage(menus::worn), storage(menus::carried)}) {
        for (int i = 0; i < menus::slot_count(store); ++i) {
            const ItemStack& stack = menus::stacks(store)[i];
            if (static_cast<int>(stack.item) == item) count += stack.quantity;
        }
    }
    return count;
}

bool meets_requirements(int item) {
    return engine().requirements_met(engine().items, engine().pc + entity::stats, item);
}

std::vector<Slot> worn() {
    return slots_in(storage(menus::worn));
}

std::vector<Slot> carried() {
    return slots_in(storage(menus::carried));
}

const std::vector<std::size_t>& action_bar() {
    return menus::hotkeys(menus::bar(engine().menu));
}

bool paused() {
    return menus::paused(engine().menu);
}

bool is_open(Menu menu) {
    constexpr std::array fields = {menus::inventory, menus::powers, menus::character, menus::game_over};
    return menus::visible(fields[static_cast<std::size_t>(menu)](engine().menu));
}

Point continue_button() {
    return pixel_of(menus::continue_button(menus::game_over(engine().menu)));
}

const std::vector<int>& attributes() {
    return entity::primary(engine().pc);
}

int attribute_points() {
    return menus::attribute_points(menus::character(engine().menu));
}

Point attribute_button(int attribute) {
    return pixel_of(menus::attribute_buttons(menus::character(engine().menu)).at(attribute));
}

int power_points() {
    return menus::power_points(menus::powers(engine().menu));
}

std::vector<PowerCell> power_cells() {
    const Object menu = menus::powers(engine().menu);
    const int tab = menus::tabs(menu) != nullptr ? menus::active_tab(menus::tabs(menu)) : 0;
    const auto& owned = entity::powers(engine().pc);
    std::vector<PowerCell> cells;
    for (std::size_t i = 0; i < menus::power_groups(menu).size(); ++i) {
        const Object group = menus::power_groups(menu)[i].bytes;
        const Object widget = menus::power_widgets(menu).at(i);
        if (menus::group_tab(group) != tab || widget == nullptr) continue;
        const std::size_t id =
            menus::power_id(menus::group_levels(group).at(menus::group_level(group)).bytes);
        cells.push_back(
            {static_cast<int>(id), std::ranges::find(owned, id) != owned.end(), pixel_of(widget)});
        const Object button = menus::upgrade_button(group);
        if (button != nullptr && menus::button_enabled(button)) cells.back().upgrade = pixel_of(button);
    }
    return cells;
}

Point on_screen(Spot at) {
    const Spot camera = world::camera(engine().mapr);
    return engine().map_to_screen(at.x, at.y, camera.x, camera.y);
}

}  // namespace crescendo::bot::sight
