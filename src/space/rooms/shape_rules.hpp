#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "base/sources.hpp"
#include "space/floor.hpp"

namespace crescendo {
namespace space {

/// A number of cells, drawn anew each time.
struct Span {
    int least = 0;
    int most = 0;
    bool share = false;  ///< In a split: an equal part of what the others leave.
};

struct ShapeStep {
    /// What it does with its plot: "symbol", "fill", or one of the words in docs/spaces.md.
    std::string_view verb;
    int symbol = 0;
    Cell cell = Cell::floor;
    std::string name;  ///< Of a prop.
    std::vector<Span> sizes;
    std::vector<std::vector<ShapeStep>> parts;
};

struct ShapeRule {
    double built_weight = 1;    ///< Where `natural` is 0.
    double natural_weight = 1;  ///< Where it is 1.
    Point least{1, 1};          ///< The width and depth of the plots that it applies to.
    Point most{1 << 20, 1 << 20};
    std::vector<ShapeStep> steps;
};

struct ShapeSymbol {
    std::string name;
    int line = 0;  ///< Where it is first named.
    std::vector<ShapeRule> rules;
    bool starts_room = false;
    Span width;  ///< Of a room that starts from it.
    Span depth;
};

using ShapeRules = std::vector<ShapeSymbol>;

/// A place that was made for a chest or a lever.
struct PrizeSpot {
    Point cell;
    Side facing = Side::south;
};

/// A room as its rules would have it, before its doors and fixtures have their say.
struct Shape {
    Grid<Cell> cells;
    std::vector<Prop> props;
    std::vector<PrizeSpot> prizes;
    std::vector<Point> traps;
    std::vector<Point> pickups;
};

struct ShapeOrder {
    int symbol = 0;
    Point size;
    Side facing = Side::south;  ///< Away from the room's back wall.
    double natural = 0;
};

/// None if the rules do not come to an end.
std::optional<Shape> grow_shape(const ShapeRules& rules, const ShapeOrder& order, Seed seed);

}  // namespace space

/// The rules that rooms' shapes and furniture grow from. Cheap to copy. An empty one gives bare rooms.
struct ShapeGrammar {
    std::shared_ptr<const space::ShapeRules> rules = std::make_shared<space::ShapeRules>();

    /// The names that Terminal::shape may hold.
    std::vector<std::string> symbols() const;
    /// The index of the start symbol of this name, or -1.
    int room_named(std::string_view name) const;
};

/// Reads a file of the kind "shape", such as the shipped "standard". Throws InputError.
ShapeGrammar read_shapes(const SourceFile& file);

}  // namespace crescendo
