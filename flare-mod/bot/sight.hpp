#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "spot.hpp"

// All that the bot reads of the running engine. Nothing here changes the game.

namespace crescendo::bot {

/// The engine's objects are not where and as the bot expects them.
struct UnknownBuild : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Creature {
    const void* id = nullptr;
    Spot at;
    float health = 0;
    bool awake = false;
    bool striking = false;
};

struct HeroState {
    Spot at;
    float health = 0;
    float max_health = 1;
    float mana = 0;
    float max_mana = 1;
    int level = 0;
};

struct Hazard {
    const void* id = nullptr;
    std::size_t power = 0;
    Spot at;
    Spot velocity;  ///< A frame.
};

struct Drop {
    int item = 0;
    Spot at;
};

/// A place in the inventory. Item 0 is none.
struct Slot {
    int item = 0;
    Point pixel;
};

/// A power on the open page of the powers menu.
struct PowerCell {
    int power = 0;
    bool owned = false;
    Point pixel;
    std::optional<Point> upgrade;  ///< Its button, if that can be pressed.
};

enum class Menu { inventory, powers, character, game_over, vendor, book, conversation };

namespace sight {

/// Whether a hero is in play. The rest may be called only then. Throws UnknownBuild if its objects cannot be
/// found.
bool playing();
/// Throws UnknownBuild unless the engine's objects have the expected sizes and hold what the save says.
void check_build(const std::string& hero_name);

const std::string& map_name();
Point map_size();
/// The collision value of a cell now, with doors as they stand; a wall outside the map.
int collision(Point cell);
/// Whether the collision value means a creature standing on open ground.
constexpr bool is_creature(int collision) {
    return collision == 7 || collision == 8;
}
constexpr bool is_ground(int collision) {
    return collision == 0 || collision >= 5;
}

HeroState hero();
/// The living enemies.
std::vector<Creature> enemies();
/// Those that can hurt the hero.
std::vector<Hazard> hazards();
std::vector<Drop> drops();
bool has_status(const std::string& name);
int item_count(int item);
std::vector<Slot> worn();
std::vector<Slot> carried();
/// What the trader whose menu is open has for sale.
std::vector<Slot> stock();
/// The powers on the ten keys and the two mouse buttons.
const std::vector<std::size_t>& action_bar();

bool paused();
bool is_open(Menu menu);
Point continue_button();
/// Physical, mental, offence and defence.
const std::vector<int>& attributes();
/// The same, with what items add.
std::vector<int> raised_attributes();
/// See BotResult::stats. `damage_types` are the ids in engine/damage_types.txt, in its order.
std::map<std::string, double> stats(const std::vector<std::string>& damage_types);
int attribute_points();
Point attribute_button(int attribute);
int power_points();
std::vector<PowerCell> power_cells();

Point on_screen(Spot at, Point cell_size);

}  // namespace sight
}  // namespace crescendo::bot
