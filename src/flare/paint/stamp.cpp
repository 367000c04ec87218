#include "flare/paint/stamp.hpp"

#include <algorithm>

namespace crescendo {
namespace {

/// Which of a stamp's `have` columns or rows goes at place `i` of `want`: the ends stay, the middle repeats.
int stretched_index(int i, int want, int have) {
    if (i < have / 2) return i;
    return std::max(have - (want - i), have / 2);
}

bool faces_along_x(const Stand& stand) {
    return stand.facing == Side::east || stand.facing == Side::west;
}

Rect area_of_part(Stamp::Part part, const Stand& stand) {
    const Rect& area = stand.area;
    if (part == Stamp::Part::approach) return stand.approach;
    if (part == Stamp::Part::behind) return strip_beside(area, opposite(stand.facing));
    if (part != Stamp::Part::ends) return area;
    return faces_along_x(stand) ? Rect{area.x, area.y - 1, area.w, area.h + 2}
                                : Rect{area.x - 1, area.y, area.w + 2, area.h};
}

/// Tiles for walls go only on rock, and those for a gate's ends only where the wall runs straight past.
bool takes_part(Stamp::Part part, const Stand& stand, const Grid<Cell>& cells, Point p) {
    if (!cells.contains(p)) return false;
    const auto is_rock = [&](Point q) { return cells.at_or(q, Cell::rock) == Cell::rock; };
    if (part == Stamp::Part::behind) return is_rock(p);
    if (part != Stamp::Part::ends) return true;
    return is_rock(p) && is_rock(p + step(stand.facing)) && is_rock(p - step(stand.facing));
}

}  // namespace

const Look* look_for(const std::vector<Look>& looks, const Stand& stand) {
    const auto found = std::ranges::find_if(looks, [&](const Look& look) {
        return (look.facings.empty() || std::ranges::count(look.facings, stand.facing) > 0) &&
               (!look.size || *look.size == Point{stand.area.w, stand.area.h});
    });
    return found == looks.end() ? nullptr : &*found;
}

Rect strip_beside(const Rect& area, Side side) {
    if (side == Side::east) return {area.x + area.w, area.y, 1, area.h};
    if (side == Side::west) return {area.x - 1, area.y, 1, area.h};
    return {area.x, side == Side::south ? area.y + area.h : area.y - 1, area.w, 1};
}

std::vector<TileEdit> stamp_edits(const std::vector<Stamp>& stamps, const Stand& stand,
                                  const Grid<Cell>& cells, Palette& palette) {
    std::vector<TileEdit> edits;
    for (const Stamp& stamp : stamps) {
        const Rect area = area_of_part(stamp.part, stand);
        const bool on_ground = stamp.part == Stamp::Part::background || stamp.part == Stamp::Part::approach;
        for_each_cell(area, [&](Point p) {
            const ChoiceId choice =
                stamp.choices[{stretched_index(p.x - area.x, area.w, stamp.choices.width()),
                               stretched_index(p.y - area.y, area.h, stamp.choices.height())}];
            if (choice == no_choice || !takes_part(stamp.part, stand, cells, p)) return;
            edits.push_back({on_ground ? Layer::background : Layer::object, p, palette.pick(choice, p)});
        });
    }
    return edits;
}

}  // namespace crescendo
