#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "flare/files/map_file.hpp"
#include "space/floor.hpp"

namespace crescendo {

class Toml;

/// An index into ThemeArt::choices.
using ChoiceId = int;
inline constexpr ChoiceId no_choice = -1;

/// A bit for each kind of Cell.
using CellKinds = std::uint8_t;

constexpr CellKinds kind_bit(Cell cell) {
    return static_cast<CellKinds>(1U << static_cast<unsigned>(cell));
}

inline constexpr int max_pattern_side = 15;

/// Gives tiles to the cells whose surroundings match.
struct TileRule {
    struct Neighbour {
        Point offset;
        CellKinds kinds = 0;
    };

    CellKinds on = 0;
    unsigned rock_known = 0;        ///< The bits of the rock mask that the pattern decides,
    unsigned rock = 0;              ///< and their values.
    std::vector<Neighbour> others;  ///< What the rock mask cannot tell.
    int every = 1;                  ///< It holds on one cell in so many along a wall,
    int beat = 0;                   ///< namely this one.
    int inset = 0;                  ///< It holds only so many cells from the map's north and west edges.
    double chance = 1;
    double patches = 1;  ///< The share of the map, in blobs a few cells wide, where it holds.
    ChoiceId background = no_choice;
    ChoiceId object = no_choice;
};

/// The rock mask has a bit for each cell of a 3 by 3 block, column by column.
inline constexpr std::size_t rock_masks = 512;

constexpr unsigned rock_bit(Point offset) {
    return 1U << static_cast<unsigned>((offset.x + 1) * 3 + offset.y + 1);
}

/// Tiles for one part of a prop or fixture.
struct Stamp {
    enum class Part { background, object, approach, behind, ends };

    Part part = Part::object;
    Grid<ChoiceId> choices;  ///< Its middle row and column repeat to fit.
};

/// How a prop or fixture appears when it has one of these facings and, if one is given, this size.
struct Look {
    std::vector<Side> facings;  ///< Empty for any.
    std::optional<Point> size;
    std::vector<Stamp> unused;
    std::vector<Stamp> used;
};

/// A mood for a room: other tiles under some of the theme's names.
struct RoomStyle {
    std::vector<std::string> rooms;  ///< The symbols, shapes, roles and props that call for it.
    int weight = 0;                  ///< Among the styles for rooms that call for none.
    double least_natural = 0;
    double most_natural = 1;
    std::vector<ChoiceId> named;  ///< What it puts for each of the theme's named choices, which come first.
};

/// A tileset's own ids are below this. Those of the Nth borrowed tileset are raised by N times as much.
inline constexpr int tile_id_span = 2000;

/// A theme's tiles, and when to use which.
struct ThemeArt {
    std::vector<std::string> tilesets;  ///< Its own, then those that it borrows from.
    std::map<Tile, int> lifts;          ///< In pixels of a nominal_cell; negative for a tile that is lowered.
    std::map<Tile, Place> mentions;     ///< Where each tile is first named.

    std::vector<std::vector<Tile>> choices;  ///< A tile is repeated to give it weight.
    std::vector<RoomStyle> styles;           ///< The first is plain.
    std::vector<TileRule> rules;
    /// The rules that may hold, in order, at `kind of cell * rock_masks + rock mask`.
    std::vector<std::vector<std::uint16_t>> candidates;
    std::map<std::string, std::vector<Look>> props;
    /// Those of its [fixtures] that every theme must have. "obstacle" stands in for any prop that it lacks.
    std::map<std::string, std::vector<Look>> features;
    /// The rest of its [fixtures], which the game's fixtures name.
    std::map<std::string, std::vector<Look>> fixtures;
    std::map<std::string, Place> fixture_places;

    /// The looks under the first of the names that is among its fixtures or props; null if none is.
    const std::vector<Look>* looks_named(const std::vector<std::string>& names) const;
};

ThemeArt read_theme_art(const Toml& theme);

}  // namespace crescendo
