#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"

// A designer's own words, people and things. docs/story.md explains them.

namespace crescendo {

struct Npc {
    std::string name;
    std::string look;      ///< An animation file of a mod.
    std::string portrait;  ///< An image of a mod; empty for none.
    std::vector<std::string> says;
    std::vector<int> stock;   ///< Item ids. An id twice means two.
    std::string stock_table;  ///< A loot table of a mod; empty for none.
    Place place;
};

/// What every room of one terminal has.
struct RoomStory {
    std::vector<std::string> lines;
    std::vector<int> items;  ///< Dropped by its boss or, if it has none, by its first chest.
    std::string loot;        ///< A loot table, likewise.
    std::optional<Npc> npc;
    Place place;
};

struct Story {
    std::vector<std::string> opening;
    std::vector<std::string> ending;
    std::map<std::string, RoomStory> rooms;  ///< By symbol.
};

std::string npc_text(const Npc& npc);

/// Within a mod. It is named for its text, so that the runs of two designs in one mod never share it.
std::string npc_path(const Npc& npc);

}  // namespace crescendo
