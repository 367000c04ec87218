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
    std::string look;      ///< An animation file of a mod; empty for that of `fights_as`.
    std::string portrait;  ///< An image of a mod; empty for none.
    std::vector<std::string> says;
    std::vector<int> stock;   ///< Item ids. An id twice means two.
    std::string stock_table;  ///< A loot table of a mod; empty for none.
    bool wares = false;       ///< Each floor adds gear of the hero's level to `stock`.
    std::string fights_as;    ///< An enemy file of a mod, if they join the hero once spoken to.
    Place place;
};

struct Book {
    std::string title;
    std::string text;
};

/// What every room of one terminal has.
struct RoomStory {
    std::vector<std::string> lines;
    std::vector<int> items;  ///< Dropped by its boss or, if it has none, by its first chest.
    std::string loot;        ///< A loot table, likewise.
    std::optional<Npc> npc;
    std::vector<Book> books;  ///< Floors take them in turn. The stitcher is given only the floor's own.
    Place place;
};

/// What one floor has of its own.
struct FloorStory {
    std::string quest;
    std::vector<std::string> keys;  ///< Names for its kinds of key, in order.
    std::vector<std::string> relics;
    std::optional<Npc> host;  ///< Stands in its entrance room, in place of that room's person.
    Place place;
};

struct Story {
    std::vector<std::string> opening;
    std::vector<std::string> ending;
    std::map<std::string, RoomStory> rooms;  ///< By symbol.
    std::string quest;
    std::vector<FloorStory> floors;  ///< One for each segment of the design's file.
};

/// Those of its rooms and of its floors.
std::vector<const Npc*> people_of(const Story& story);

std::string npc_text(const Npc& npc);

/// Within a mod. It is named for its text, so that the runs of two designs in one mod never share it.
std::string npc_path(const Npc& npc);

/// `form` is the game's, with {title} and {text} in it.
std::string book_text(const Book& book, const std::string& form);
/// Likewise named for its text.
std::string book_path(const Book& book);

}  // namespace crescendo
