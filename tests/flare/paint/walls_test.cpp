// Holds the themes' walls against the way that the campaign's artists used the same tiles.

#include <algorithm>
#include <ranges>
#include <set>

#include "flare/paint/map_picture.hpp"
#include "showroom.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

using namespace crescendo;

namespace {

/// Which of a wall cell's eight neighbours can be walked on, and its tile.
using WallUse = std::pair<unsigned, Tile>;

std::vector<WallUse> wall_uses(const MapFile& map) {
    std::vector<WallUse> uses;
    for_each_cell(map.collision.bounds(), [&](Point p) {
        if (map.collision[p] != wall && map.collision[p] != hidden_wall) return;
        unsigned open = 0;
        for_each_cell({-1, -1, 3, 3},
                      [&](Point d) { open = open * 2 + (map.collision.at_or(p + d, wall) == walkable); });
        if (open != 0) uses.emplace_back(open, map.object[p]);
    });
    return uses;
}

std::set<WallUse> campaign_wall_uses(const std::string& tileset) {
    const ModStack mods = test::stock_mods();
    std::set<WallUse> uses;
    for (const std::string& name : mods.list("maps")) {
        const KeyFile file = mods.read(name);
        if (file.empty() || file.front().get("tileset") != tileset) continue;
        for (const WallUse& use : wall_uses(read_map(file, name))) uses.insert(use);
    }
    return uses;
}

/// The bits of a WallUse for the neighbours to the north and the west, where a near wall has its ground.
constexpr unsigned near_sides = 0b111'100'100;

/// Leaves out the walls that are open on a side in `left_out`.
double share_as_in_campaign(const std::string& theme_name, const std::string& tileset,
                            unsigned left_out = 0) {
    const std::set<WallUse> known = campaign_wall_uses("tilesetdefs/tileset_" + tileset + ".txt");
    const Theme theme = test::shipped_theme(theme_name);
    double walls = 0;
    double matched = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        const auto [floor, segment] = test::laid_out_floor(theme, Seed(seed));
        for (const WallUse& use :
             wall_uses(paint(floor, segment, theme, test::stock_game(), Seed(seed)).map)) {
            if ((use.first & left_out) != 0) continue;
            ++walls;
            matched += known.count(use);
        }
    }
    return matched / walls;
}

/// How many squares of 12 pixels a side are wholly black in the picture of a floor.
int black_patches(const std::string& theme_name) {
    constexpr int shrink = 2, side = 12 / shrink;
    const Theme theme = test::shipped_theme(theme_name);
    const auto [floor, segment] = test::laid_out_floor(theme, Seed(1));
    const MapFile map = paint(floor, segment, theme, test::stock_game(), Seed(1)).map;
    MapArt art(test::stock_mods(), theme_tileset(theme, test::stock_mods()));
    const Rect extent = art.extent(map);
    Image image({extent.w / shrink, extent.h / shrink}, {255, 255, 255});
    art.draw(image, map, {{-extent.x / shrink, -extent.y / shrink}, shrink});
    int patches = 0;
    for_each_cell({0, 0, image.size().x / side, image.size().y / side}, [&](Point square) {
        const auto is_black = [&](int i) {
            const Colour colour = image.pixel(square * side + Point{i % side, i / side});
            return colour.r + colour.g + colour.b < 6;
        };
        patches += int{std::ranges::all_of(std::views::iota(0, side * side), is_black)};
    });
    return patches;
}

}  // namespace

TEST_CASE("outdoor floors show none of the black backs of their cliffs") {
    CHECK(black_patches("meadow") == 0);
    CHECK(black_patches("snow") == 0);
    CHECK_MESSAGE(black_patches("cave") > 0, "the cave's walls fade to black, as in the campaign");
}

TEST_CASE("walls have tiles that the campaign uses with the same open neighbours") {
    CHECK(share_as_in_campaign("dungeon", "dungeon") >= 0.93);
    CHECK(share_as_in_campaign("cave", "cave") >= 0.93);
    // Its near side is boulders, since the campaign's near cliffs are black.
    CHECK(share_as_in_campaign("meadow", "grassland", near_sides) >= 0.93);
    CHECK(share_as_in_campaign("snow", "snowplains") >= 0.93);
    CHECK_MESSAGE(share_as_in_campaign("cave", "grassland") < 0.93, "the wrong tileset must fail");
}
