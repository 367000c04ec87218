#include "flare/paint/room_props.hpp"

#include <algorithm>

#include "flare/paint/theme.hpp"
#include "flare/paint/theme_art.hpp"

namespace crescendo {
namespace {

bool is_among(const ThemeArt& art, ChoiceId choice, Tile tile) {
    return choice != no_choice && std::ranges::count(art.tiles(choice, art.styles.front()), tile) > 0;
}

/// The cells of the look's object tiles, if the room has those from `corner` on, all of them `unnamed`.
std::optional<Rect> area_shown(const ThemeArt& art, const Look& look, const TiledRoom& room,
                               const Grid<std::uint8_t>& unnamed, Point corner) {
    const auto stamp = std::ranges::find(look.unused, Stamp::Part::object, &Stamp::part);
    if (stamp == look.unused.end()) return std::nullopt;
    bool same = true;
    for_each_cell(stamp->choices.bounds(), [&](Point p) {
        same = same && unnamed.at_or(corner + p, 0) != 0 &&
               is_among(art, stamp->choices[p], room.object[corner + p]);
    });
    return same ? std::optional(stamp->choices.bounds().moved(corner)) : std::nullopt;
}

void recognise(TiledRoom& room, const ThemeArt& art) {
    Grid<std::uint8_t> unnamed = room.shape->occupied;
    for_each_cell(unnamed.bounds(), [&](Point p) {
        const auto paves = [&](const TileRule& rule) {
            return rule.on == kind_bit(Cell::paving) && is_among(art, rule.background, room.background[p]);
        };
        if (std::ranges::any_of(art.rules, paves)) room.paved.push_back(p);
        if (unnamed[p] == 0) return;
        for (const auto& [name, looks] : art.props) {
            for (const Look& look : looks) {
                const std::optional<Rect> area = area_shown(art, look, room, unnamed, p);
                if (!area) continue;
                room.props.push_back(
                    {name, *area, look.facings.empty() ? Side::south : look.facings.front()});
                unnamed.fill(*area, 0);
            }
        }
    });
}

}  // namespace

void recognise_props(TiledRooms& rooms) {
    for (auto& [name, room] : rooms) {
        const auto home = std::ranges::find(shipped_themes(), room.tileset, own_tileset);
        if (home != shipped_themes().end()) recognise(room, *home->art);
    }
}

}  // namespace crescendo
