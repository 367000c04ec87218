#pragma once

#include <string>
#include <vector>

#include "base/out_of_line.hpp"
#include "flare/check/map_check.hpp"
#include "flare/events/population.hpp"
#include "flare/events/story.hpp"
#include "flare/paint/paint.hpp"
#include "space/layout/layout.hpp"

namespace crescendo {

/// What a floor is built for.
enum class Purpose {
    exported,  ///< A mod that needs no plugin.
    live,      ///< The plugin: it sends signals, and its enemies come from the slots.
    steered,   ///< One of many that a mod chooses among by itself. They share their enemy files.
    replayed,  ///< An export of a floor that was live. It keeps that floor's rooms and foes.
};

/// Whether a floor has only as many foes as the plugin has slots.
constexpr bool uses_slots(Purpose purpose) {
    return purpose == Purpose::live || purpose == Purpose::replayed;
}

/// One of the ways on from a crossroads.
struct WayOn {
    std::string name;
    std::string map;
};

/// Where a side dungeon leads back to the campaign.
struct WayBack {
    Teleport teleport;
    std::string title;  ///< Of that map.
};

/// How a floor's maps are named and tied to the rest of the game.
struct Wiring {
    Purpose purpose = Purpose::exported;
    std::string id;    ///< Starts its statuses and enemy categories: lower-case letters, digits, underscores.
    std::string path;  ///< Of its first map within the mod, without ".txt".
    std::string title;
    bool last = false;          ///< Its exit ends the dungeon.
    int arrival = 0;            ///< If it is live, the number of its `arrive` signal.
    std::string next_map;       ///< If it is not, where its stairs lead,
    std::string stairs_script;  ///< or the script that chooses.
    std::string guide;  ///< The NPC file of a rune by the stairs, which offers the curves. Empty for none.
    std::optional<WayBack> way_back;  ///< By its stairs up and, if it is the last, its stairs down.

    /// If it is a crossroads, where the doorway of each link leads. Only the first room is then built.
    std::vector<WayOn> ways;
    std::string ways_title;  ///< Of the floor that they all lead to.
};

/// An enemy file.
struct FoeFile {
    std::string category;  ///< It is the only enemy of that category, and lives in enemies/CATEGORY.txt.
    std::string text;
};

/// A room's reserve, as the plugin calls it.
struct ReserveCall {
    int node = 0;
    int signal = 0;      ///< The number of the `reserve` signal that asks whether it is to come.
    std::string status;  ///< Brings it.
};

struct StitchedFloor {
    StitchedFloor();
    CRESCENDO_DECLARE_OUT_OF_LINE(StitchedFloor);

    std::vector<MapFile> maps;  ///< The entrance's first.
    std::vector<FoeFile> foes;
    std::vector<Message>
        composed;  ///< The maps' texts that are made of parts, which FLARE cannot translate alone.
    std::vector<ReserveCall> reserves;
    std::vector<std::vector<std::string>> defeats;  ///< By node, the statuses that its foes' deaths set.
    std::vector<std::string> own_statuses;  ///< If it is steered, all that must be unset to play it anew.
    std::vector<std::string> warnings;
};

struct StitchOrder {
    const Layout& layout;
    const Segment& segment;
    const Population& population;
    const Theme& theme;
    const TiledRooms& rooms;
    const Game& game;
    const Translations& language;
    const Wiring& wiring;
    int art_scale = 1;
    Story story;           ///< Its `opening` is told on arrival.
    ItemNames item_names;  ///< Of the keys and relics.
};

/// Paints the layout and makes its doors, chests, enemies and stairs work.
StitchedFloor stitch(const StitchOrder& order, Seed seed);

/// The path of the map that holds a layout's floor.
std::string map_path(const Wiring& wiring, int floor);

}  // namespace crescendo
