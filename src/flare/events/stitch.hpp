#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "flare/check/map_check.hpp"
#include "flare/events/population.hpp"
#include "flare/events/story.hpp"
#include "flare/paint/paint.hpp"
#include "space/layout/layout.hpp"

namespace crescendo {

/// One of the ways on from a crossroads.
struct WayOn {
    std::string name;
    std::string map;
    std::string text;  ///< Helps the player to choose. May be empty.
};

/// What one of two staircases says of the floor that it leads to.
struct StairsSign {
    int stairs = 1;  ///< From 1.
    Message label;
    std::vector<std::string> requires_status;
    std::vector<std::string> requires_not_status;
};

/// Where a side dungeon leads back to the campaign.
struct WayBack {
    Teleport teleport;
    std::string title;  ///< Of that map.
};

/// How a floor's maps are named and tied to the rest of the game.
struct Wiring {
    std::string id;    ///< Starts its statuses and enemy categories: lower-case letters, digits, underscores.
    std::string path;  ///< Of its first map within the mod, without ".txt".
    std::string title;
    bool last = false;                  ///< Its exit ends the dungeon.
    std::optional<Teleport> stairs_to;  ///< Where its stairs down lead,
    std::string stairs_script;          ///< or the script that chooses.
    std::vector<StairsSign> signs;      ///< With none, two staircases lead the same way.
    std::optional<WayBack> way_back;    ///< Where its stairs up lead.
    std::string guide;  ///< The NPC file of a rune by the stairs, which offers the curves. Empty for none.
    /// The category of the floor's nth foe. With none, the categories start with `id`.
    std::function<std::string(int)> foe_category;
    /// Foes that are alike have one file and one status, on whichever floor they stand.
    bool shares_foes = false;

    /// If it is a crossroads, where the doorway of each link leads. Only the first room is then built.
    std::vector<WayOn> ways;
    std::string ways_title;  ///< Of the floor that they all lead to.
};

/// An enemy file.
struct FoeFile {
    std::string category;  ///< It is the only enemy of that category, and lives in enemies/CATEGORY.txt.
    std::string text;
    int node = 0;        ///< Of its room.
    std::string defeat;  ///< The status that its death sets.
};

inline constexpr int reserves_a_floor = 100;

/// A room's reserve, as the plugin calls it.
struct ReserveCall {
    int node = 0;
    int signal = 0;      ///< The number of the `reserve` signal that asks whether it is to come.
    std::string status;  ///< Brings it.
};

/// An item that a `prize` signal tells of.
struct GiftName {
    int node = 0;
    std::string name;
};

struct StitchedFloor {
    std::vector<MapFile> maps;  ///< The entrance's first.
    std::vector<FoeFile> foes;
    std::map<std::string, std::string> people;  ///< Their files, by path.
    std::vector<GiftName> gifts;                ///< By the signal's number.
    std::vector<Message> composed;  ///< Texts that are made of parts, which FLARE cannot translate alone.
    std::vector<ReserveCall> reserves;
    std::vector<std::vector<std::string>> defeats;  ///< By node, the statuses that its foes' deaths set.
    std::vector<std::string> own_statuses;          ///< With shared foes, all to unset to play it anew.
    std::vector<std::string> warnings;
};

struct KeptFloor;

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
    Story story;           ///< Its `opening` is told on arrival. Its `rooms` are under their nodes' numbers.
    ItemNames item_names;  ///< Of the keys and relics.
    int story_floor = -1;  ///< Its index among the story's `floors`, or -1.
    const KeptFloor* kept = nullptr;  ///< If the layout is that of a kept floor.
};

/// Paints the layout and makes its doors, chests, enemies and stairs work.
StitchedFloor stitch(const StitchOrder& order, Seed seed);

/// The path of the map that holds a layout's floor.
std::string map_path(const Wiring& wiring, int floor);

}  // namespace crescendo
