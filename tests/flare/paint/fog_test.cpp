#include "flare/paint/fog.hpp"

#include "flare/files/tileset.hpp"
#include "picture/image.hpp"
#include "support/support.hpp"

using namespace crescendo;

TEST_CASE("whatever two sightings leave of a cell has a tile, and only unseen cells are all dark") {
    const auto& files = fog_files(1);
    const auto tiles_of = [&](const std::string& name) {
        return read_tileset(parse_key_file(files.at("tilesetdefs/crescendo_fog_" + name + ".txt"), name));
    };
    const Tileset unseen = tiles_of("unseen");
    const Tileset seen = tiles_of("seen");
    int missing = 0;
    for (const auto& one : unseen) {
        missing += !seen.contains(one.first);
        for (const auto& other : unseen) {
            const Tile left = one.first & other.first;
            missing += left != 0 && !unseen.contains(left);
        }
    }
    CHECK(missing == 0);

    const TempFolder folder;
    write_atomically(folder / "fog.png", files.at(unseen.begin()->second.image));
    const Image sheet = Image::load(folder / "fog.png");
    std::vector<Tile> dark;
    for (const auto& [tile, sprite] : unseen) {
        int opacity = 0;
        for_each_cell(sprite.clip, [&](Point p) { opacity += sheet.pixel(p).a; });
        // A cell is half of its 64 by 32 pixels.
        if (opacity == 255 * 1024) dark.push_back(tile);
    }
    // FLARE starts a cell with all 9 bits set. A save made with the stock mask has 1.
    CHECK(dark == std::vector<Tile>{1, 511});
}
