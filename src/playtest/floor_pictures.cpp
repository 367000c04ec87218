#include "playtest/floor_pictures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/packed.hpp"
#include "base/text.hpp"
#include "flare/paint/map_picture.hpp"
#include "live/logged_floor.hpp"
#include "playtest/replay.hpp"

namespace crescendo {
namespace {

/// A cell is then 32 by 16 pixels, which is enough to zoom in on a room.
constexpr int page_shrink = 2;

std::string name_by_digest(const std::string& text) {
    return fmt::format("{:016x}", Seed().stream(text).value());
}

/// Layer after layer, with each tile's low byte first.
std::string tile_bytes(const MapFile& map) {
    std::string bytes;
    for (const Layer layer : all_layers) {
        const Grid<Tile>& tiles = map.layer(layer);
        for_each_cell(tiles.bounds(), [&](Point cell) {
            bytes += static_cast<char>(tiles[cell]);
            bytes += static_cast<char>(tiles[cell] >> 8);
        });
    }
    return bytes;
}

/// A log may be a stranger's, and must not put a picture from elsewhere on the disk into the page.
bool is_image_of_a_mod(const fs::path& image) {
    return !image.has_root_path() && std::find(image.begin(), image.end(), "..") == image.end();
}

}  // namespace

std::optional<std::string> FloorPictures::add(const PlayLog& log, int segment) try {
    const LoggedFloor floor = unpack_floor(log.built_floors.at(segment));
    const std::string path = logged_map(floor.name, segment);
    const KeyFile file = parse_key_file(floor.files.at(path), path);
    const MapFile map = read_map(file, path);
    Art art{.tileset = map.tileset,
            .mods = floor.mods,
            .cell_width = parse_integer(last_value(file, "tilewidth")).value_or(0),
            .log = log.path};
    if (floor.files.contains(map.tileset)) art.definition = floor.files.at(map.tileset);
    const std::string art_name = name_by_digest(fmt::format(
        "{} {} {} {}", art.tileset, art.definition.value_or(""), fmt::join(art.mods, " "), art.cell_width));
    const std::string tiles = tile_bytes(map);
    std::string name = name_by_digest(art_name + tiles);
    Json picture = {{"art", art_name},
                    {"w", map.collision.width()},
                    {"h", map.collision.height()},
                    {"tiles", pack_files({{"tiles", tiles}})}};

    const std::scoped_lock held(lock_);
    if (!floors_.try_emplace(name, std::move(picture)).second) return name;
    auto& used = arts_.try_emplace(art_name, std::move(art)).first->second.used;
    for (const Layer layer : {Layer::background, Layer::object}) {
        const Grid<Tile>& grid = map.layer(layer);
        for_each_cell(grid.bounds(), [&](Point cell) {
            if (grid[cell] != 0) used.insert({layer, grid[cell]});
        });
    }
    return name;
} catch (const std::exception&) {
    return std::nullopt;
}

/// Null if the art cannot be had.
Json FloorPictures::sprites_of(const Art& art) try {
    const TempFolder own;
    if (art.definition) write_atomically(own / art.tileset, *art.definition);
    std::vector<std::string> names;
    for (const std::string& mod : art.mods) {
        try {
            names.push_back(find_played_mod(mod, art.log, own.path()));
        } catch (const InputError&) {
            // Most of a designer's mods have no tiles.
        }
    }
    names.push_back(own.path().generic_string());
    const ModStack mods = find_installation().mods(names);
    if (art_scale(mods) * nominal_cell.x != art.cell_width) return nullptr;
    Tileset tileset = read_tileset(mods.read(art.tileset));
    std::erase_if(tileset, [](const auto& tile) { return !is_image_of_a_mod(tile.second.image); });

    MapArt drawn(mods, std::move(tileset));
    Json sprites = Json::array();
    for (const auto& [layer, tile] : art.used) {
        if (const MapArt::Sprite* sprite = drawn.sprite_of(tile, page_shrink, layer)) {
            sprites.push_back(Json::array({static_cast<int>(layer), tile, sprite->anchor.x, sprite->anchor.y,
                                           in_base64(sprite->image.png())}));
        }
    }
    return sprites;
} catch (const InputError&) {
    return nullptr;
}

Json FloorPictures::json() const {
    // As lists, since an object that keeps its order takes longer to add to the larger it is.
    Json json = {{"floors", Json::array()}, {"arts", Json::array()}};
    for (const auto& [name, picture] : floors_) json["floors"].push_back(Json::array({name, picture}));
    for (const auto& [name, art] : arts_) json["arts"].push_back(Json::array({name, sprites_of(art)}));
    return json;
}

}  // namespace crescendo
