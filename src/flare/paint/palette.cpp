#include "flare/paint/palette.hpp"

#include <algorithm>

namespace crescendo {
namespace {

/// For each room, the words that a style can ask for.
std::vector<std::vector<std::string_view>> words_for_rooms(const Floor& floor, const Segment& segment) {
    constexpr std::array<std::string_view, 4> roles = {"start", "checkpoint", "task", "end"};
    std::vector<std::vector<std::string_view>> words;
    Grid<int> room_at(floor.cells.width(), floor.cells.height(), -1);
    for (const FloorRoom& room : floor.rooms) {
        room_at.fill(room.area, static_cast<int>(words.size()));
        const Terminal& kind = *segment.nodes.at(static_cast<std::size_t>(room.node)).terminal;
        auto& own = words.emplace_back();
        own = {kind.symbol, kind.shape, kind.room, roles[static_cast<std::size_t>(kind.role)]};
        if (kind.boss) own.emplace_back("boss");
        if (kind.treasure) own.emplace_back("treasure");
        if (kind.gauntlet) own.emplace_back("gauntlet");
    }
    for (const Prop& prop : floor.props) {
        const int room = room_at.at_or(prop.area.corner(), -1);
        if (room >= 0) words[static_cast<std::size_t>(room)].emplace_back(prop.name);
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

}  // namespace

Palette::Palette(const Floor& floor, const Segment& segment, const ThemeArt& art, Seed seed)
    : art_(&art), random_(seed), style_at_(floor.cells.width(), floor.cells.height()) {
    const auto words = words_for_rooms(floor, segment);
    for (std::size_t i = 0; i < floor.rooms.size(); ++i) {
        const int style = style_for_room(art.styles, words[i], floor.rooms[i].natural, random_);
        style_at_.fill(floor.rooms[i].area.grown(1), static_cast<std::uint8_t>(style));
    }
}

}  // namespace crescendo
