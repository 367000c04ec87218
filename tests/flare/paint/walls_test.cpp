// Holds the themes' walls against the way that the campaign's artists used the same tiles.

#include <set>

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

double share_as_in_campaign(const std::string& theme_name, const std::string& tileset) {
    const std::set<WallUse> known = campaign_wall_uses("tilesetdefs/tileset_" + tileset + ".txt");
    const Theme theme = test::shipped_theme(theme_name);
    double walls = 0;
    double matched = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        const auto [floor, segment] = test::laid_out_floor(theme, Seed(seed));
        for (const WallUse& use :
             wall_uses(paint(floor, segment, theme, test::stock_game(), Seed(seed)).map)) {
            ++walls;
            matched += known.count(use);
        }
    }
    return matched / walls;
}

}  // namespace

TEST_CASE("walls have tiles that the campaign uses with the same open neighbours") {
    CHECK(share_as_in_campaign("dungeon", "dungeon") >= 0.93);
    CHECK(share_as_in_campaign("cave", "cave") >= 0.93);
    CHECK(share_as_in_campaign("meadow", "grassland") >= 0.93);
    CHECK(share_as_in_campaign("snow", "snowplains") >= 0.93);
    CHECK_MESSAGE(share_as_in_campaign("cave", "grassland") < 0.93, "the wrong tileset must fail");
}
