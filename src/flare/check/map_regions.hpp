#pragma once

#include <optional>
#include <vector>

#include "flare/files/map_file.hpp"

namespace crescendo {

/// The stretches of a map within which the hero can walk, without a gate or a teleport.
class Regions {
public:
    static constexpr int none = -1;

    /// The cells of `stops` belong to no region.
    Regions(const Grid<Tile>& collision, const std::vector<Rect>& stops);

    int count() const { return static_cast<int>(sizes_.size()); }
    int at(Point cell) const { return labels_.at_or(cell, none); }
    /// The region that has the most cells in the area.
    int filling(const Rect& area) const;
    /// Those with a cell in the area, largest first.
    std::vector<int> within(const Rect& area) const;
    /// Those with a cell that shares a side with one of `cells`, largest first.
    std::vector<int> beside(const std::vector<Point>& cells) const;

    /// The first obstacle on the least obstructed way from the regions that `is_source` marks to `target`.
    std::optional<Point> obstacle(const Grid<Tile>& collision, const std::vector<bool>& is_source,
                                  int target) const;

private:
    std::vector<int> largest_first(std::vector<int> regions) const;

    Grid<int> labels_;
    std::vector<int> sizes_;
};

bool is_walkable(Tile collision);

}  // namespace crescendo
