#include "flare/paint/palette.hpp"

#include <algorithm>

#include "space/geometry.hpp"

namespace crescendo {
namespace {

constexpr int patch_side = 3;

/// For each room, the words that a style can ask for.
std::vector<std::vector<std::string_view>> words_for_rooms(const Floor& floor, const Segment& segment) {
    std::vector<std::vector<std::string_view>> words;
    Grid<int> room_at(floor.cells.width(), floor.cells.height(), -1);
    for (const FloorRoom& room : floor.rooms) {
        room_at.fill(room.area, static_cast<int>(words.size()));
        const Terminal& terminal = *segment.nodes.at(room.node).terminal;
        words.push_back(terminal.words());
        words.back().insert(words.back().end(), {terminal.shape, terminal.room});
    }
    for (const Prop& prop : floor.props) {
        const int room = room_at.at_or(prop.area.corner(), -1);
        if (room >= 0) words[room].emplace_back(prop.name);
    }
    return words;
}

/// The first style that asks for the room; failing that, one by weight; failing that, the plain one.
int style_for_room(const std::vector<RoomStyle>& styles, const std::vector<std::string_view>& words,
                   double natural, Random& random) {
    std::vector<double> weights;
    for (const RoomStyle& style : styles) {
        const bool suits = natural >= style.least_natural && natural <= style.most_natural;
        if (suits && std::ranges::find_first_of(style.rooms, words) != style.rooms.end()) {
            return static_cast<int>(weights.size());
        }
        weights.push_back(suits ? style.weight : 0);
    }
    return std::ranges::max(weights) > 0 ? random.weighted(weights) : 0;
}

/// Which of a stamp's `have` columns or rows goes at place `i` of `want`: the ends stay, the middle repeats.
int stretched_index(int i, int want, int have) {
    if (i < have / 2) return i;
    return std::max(have - (want - i), have / 2);
}

Rect area_of_part(Stamp::Part part, const Stand& stand) {
    const Rect& area = stand.area;
    if (part == Stamp::Part::approach) return stand.approach;
    if (part == Stamp::Part::behind) return space::beside(area, opposite(stand.facing));
    if (part != Stamp::Part::ends) return area;
    const Side aside = space::clockwise(stand.facing);
    return space::joined(space::beside(area, aside), space::beside(area, opposite(aside)));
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

Palette::Palette(const Floor& floor, const Segment& segment, const ThemeArt& art, Seed seed)
    : floor_(floor), art_(art), random_(seed), style_at_(floor.cells.width(), floor.cells.height()) {
    const auto words = words_for_rooms(floor, segment);
    for (std::size_t i = 0; i < floor.rooms.size(); ++i) {
        const int style = style_for_room(art.styles, words[i], floor.rooms[i].natural, random_);
        style_at_.fill(floor.rooms[i].area.grown(1), static_cast<std::uint8_t>(style));
    }
}

Tile Palette::pick(ChoiceId choice, Point at) {
    const std::vector<ChoiceId>& named = art_.styles[style_at_.at_or(at, 0)].named;
    return random_.pick(art_.choices[choice < std::ssize(named) ? named[choice] : choice]);
}

bool Palette::holds(int rule_index, Seed patches, const Grid<Cell>& cells, Point p) {
    const TileRule& rule = art_.rules[rule_index];
    if (std::min(p.x, p.y) < rule.inset) return false;
    // Counting by x + y makes the two far walls of a room mirror each other about their corner.
    if (rule.every > 1 && (p.x + p.y) % rule.every != rule.beat) return false;
    for (const auto& [offset, kinds] : rule.others) {
        if ((kind_bit(cells.at_or(p + offset, Cell::rock)) & kinds) == 0) return false;
    }
    if (rule.chance < 1 && !random_.chance(rule.chance)) return false;
    if (rule.patches >= 1) return true;
    const std::uint64_t column = p.x / patch_side;
    const std::uint64_t row = p.y / patch_side;
    return Random(patches.stream(rule_index).stream(column << 32U | row)).chance(rule.patches);
}

MapFile Palette::terrain(const Grid<Cell>& cells) {
    MapFile map;
    for (const Layer layer : all_layers) map.layer(layer) = Grid<Tile>(cells.width(), cells.height());
    const Seed patches(random_.bits());
    const auto rock = [&](int x, int y) { return cells.at_or({x, y}, Cell::rock) == Cell::rock ? 1U : 0U; };
    for (int y = 0; y < cells.height(); ++y) {
        // The rock mask slides east, a column of three cells at a time.
        const auto column = [&](int x) { return rock(x, y - 1) | rock(x, y) << 1U | rock(x, y + 1) << 2U; };
        unsigned rock_mask = column(-1) << 3U | column(0) << 6U;
        for (Point p{0, y}; p.x < cells.width(); ++p.x) {
            rock_mask = rock_mask >> 3U | column(p.x + 1) << 6U;
            // The minimap shows only the outlines of the rock.
            if (cells[p] == Cell::rock) map.collision[p] = rock_mask == rock_masks - 1 ? hidden_wall : wall;
            if (cells[p] == Cell::pit) map.collision[p] = low;
            // On each layer, the first rule that holds gives the tile.
            bool has_background = false;
            bool has_object = false;
            for (const int index : art_.candidates[static_cast<int>(cells[p]) * rock_masks + rock_mask]) {
                const TileRule& rule = art_.rules[index];
                const bool background = !has_background && rule.background != no_choice;
                const bool object = !has_object && rule.object != no_choice;
                if ((!background && !object) || !holds(index, patches, cells, p)) continue;
                if (background) map.background[p] = pick(rule.background, p);
                if (object) map.object[p] = pick(rule.object, p);
                has_background |= background;
                has_object |= object;
                if (has_background && has_object) break;
            }
        }
    }
    return map;
}

std::vector<TileEdit> Palette::edits(const std::vector<Stamp>& stamps, const Stand& stand) {
    std::vector<TileEdit> all;
    for (const Stamp& stamp : stamps) {
        const Rect area = area_of_part(stamp.part, stand);
        const bool on_ground = stamp.part == Stamp::Part::background || stamp.part == Stamp::Part::approach;
        for_each_cell(area, [&](Point p) {
            const ChoiceId choice =
                stamp.choices[{stretched_index(p.x - area.x, area.w, stamp.choices.width()),
                               stretched_index(p.y - area.y, area.h, stamp.choices.height())}];
            if (choice == no_choice || !takes_part(stamp.part, stand, floor_.cells, p)) return;
            all.push_back({on_ground ? Layer::background : Layer::object, p, pick(choice, p)});
        });
    }
    return all;
}

}  // namespace crescendo
