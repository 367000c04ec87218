#include "tiled/tmx_parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_tmx_points = 1000;

std::vector<Xy> read_tmx_points(pugi::xml_node shape, const Place& place) {
    std::vector<Xy> points;
    for (const std::string_view pair : split(tmx_text(shape, "points"), ' ')) {
        if (pair.empty()) continue;
        const std::vector<std::string_view> fields = split(pair, ',');
        const auto x = parse_number(fields.front());
        const auto y = parse_number(fields.back());
        constexpr double farthest = 1e7;
        if (fields.size() != 2 || !x || !y || std::max(std::abs(*x), std::abs(*y)) > farthest)
            throw InputError(place, "the object's points are damaged", "draw it again in Tiled");
        points.push_back({*x, *y});
    }
    if (points.size() <= max_tmx_points) return points;
    throw InputError(place, fmt::format("the object has over {} points", max_tmx_points),
                     "draw it with fewer");
}

/// What an element says goes over `object`, which is its template's or blank.
TmxObject overlaid(TmxObject object, pugi::xml_node node, std::vector<KeyLine> keys,
                   const TmxTilesets& tilesets, const Place& place) {
    using enum TiledShape::Kind;
    static const std::map<std::string_view, TiledShape::Kind> kinds = {
        {"ellipse", ellipse}, {"capsule", capsule},   {"point", point},
        {"polygon", polygon}, {"polyline", polyline}, {"text", text}};
    for (const char* key : {"x", "y", "width", "height", "rotation"}) {
        if (tmx_text(node, key).empty() || parse_number(tmx_text(node, key))) continue;
        throw InputError(
            place, fmt::format("the object's {} is \"{}\"", key, one_line(tmx_text(node, key).substr(0, 40))),
            "write a number, such as 32 or 48.5");
    }
    if (!tmx_class(node).empty()) object.type = tmx_class(node).substr(0, 64);
    if (!tmx_text(node, "name").empty()) object.name = tmx_text(node, "name").substr(0, 64);
    object.visible = node.attribute("visible").as_bool(object.visible);
    inherit_keys(keys, object.keys);
    object.keys = std::move(keys);

    TiledShape& shape = object.shape;
    shape.position = {tmx_number(node, "x"), tmx_number(node, "y")};
    shape.rotation = tmx_number(node, "rotation", shape.rotation);
    const Xy size = {tmx_number(node, "width"), tmx_number(node, "height")};
    if ((size.x > 0 && size.y > 0) || node.attribute("template").empty()) shape.size = size;
    for (const pugi::xml_node child : node.children()) {
        const auto kind = kinds.find(child.name());
        if (kind == kinds.end()) continue;
        shape.kind = kind->second;
        shape.points = read_tmx_points(child, place);
    }
    if (const std::uint32_t gid = node.attribute("gid").as_uint(); gid != 0) {
        shape.kind = tile;
        object.cell = find_tmx_cell(tilesets, gid);
    }
    return object;
}

/// Where a tile object's position lies in its picture, as shares of the width and the height.
Xy anchor_of(std::string_view alignment, bool isometric) {
    if (alignment.empty() || alignment == "unspecified") alignment = isometric ? "bottom" : "bottomleft";
    const auto share = [](bool first, bool last) { return first ? 0 : last ? 1 : 0.5; };
    return {share(alignment.ends_with("left"), alignment.ends_with("right")),
            share(alignment.starts_with("top"), alignment.starts_with("bottom"))};
}

void take_from_tile(TmxObject& object, bool isometric) {
    static const TmxTileset unknown;
    const TmxTileset& tileset = object.cell.tileset != nullptr ? *object.cell.tileset : unknown;
    const TmxTile& tile = object.cell.tile();
    if (object.type.empty()) object.type = tile.type;
    inherit_keys(object.keys, tile.keys);
    const Xy natural = tile.size.x > 0 ? tile.size : tileset.tile_size;
    Xy& size = object.shape.size;
    if (size.x <= 0 || size.y <= 0) size = {std::max(natural.x, 1.0), std::max(natural.y, 1.0)};
    const Xy anchor = anchor_of(tileset.alignment, isometric);
    object.shape.picture_corner = {(tileset.offset.x / std::max(natural.x, 1.0) - anchor.x) * size.x,
                                   (tileset.offset.y / std::max(natural.y, 1.0) - anchor.y) * size.y};
}

/// So that no name is taken for a shipped file's.
std::string as_path(const std::string& source) {
    return fs::path(source).is_absolute() ? source : "./" + source;
}

}  // namespace

TmxCell find_tmx_cell(const TmxTilesets& tilesets, std::uint32_t gid) {
    gid &= ~tmx_flip_flags;
    const auto after = tilesets.upper_bound(gid);
    if (gid == 0 || after == tilesets.begin()) return {};
    const auto& [first_gid, tileset] = *std::prev(after);
    return {tileset, gid - first_gid};
}

const TmxTile& TmxCell::tile() const {
    static const TmxTile blank;
    return tileset && tileset->tiles.contains(id) ? tileset->tiles.at(id) : blank;
}

TmxTilesets TmxParts::tilesets_of(const TiledDocument& document) {
    TmxTilesets tilesets;
    for (const pugi::xml_node node : document.root().children("tileset")) {
        const std::string source(tmx_text(node, "source"));
        tilesets[node.attribute("firstgid").as_uint(1)] =
            source.empty() ? read_tileset(document, node) : load_tileset(source, document.place_of(node));
    }
    return tilesets;
}

std::shared_ptr<const TmxTileset> TmxParts::read_tileset(const TiledDocument& document, pugi::xml_node node) {
    const pugi::xml_node offset = node.child("tileoffset");
    TmxTileset tileset{.tile_size = {tmx_number(node, "tilewidth"), tmx_number(node, "tileheight")},
                       .offset = {tmx_number(offset, "x"), tmx_number(offset, "y")},
                       .alignment = std::string(tmx_text(node, "objectalignment"))};
    const Place place = document.place_of(node);
    for (const KeyLine& line : properties_.all(document, node, "tileset")) {
        if (line.value.empty()) continue;
        if (line.key != "first_id") {
            map_.warn(place, fmt::format("the tileset's property \"{}\" is not used", one_line(line.key)),
                      suggest(line.key, {"first_id"}));
            continue;
        }
        tileset.first_id = parse_integer(line.value);
        if (tileset.first_id) continue;
        map_.warn(place, "the tileset's first_id is not a whole number, and is not used",
                  "give FLARE's id for its first tile, such as 16");
    }
    for (const pugi::xml_node tile : node.children("tile")) {
        const pugi::xml_node image = tile.child("image");
        tileset.tiles[tile.attribute("id").as_uint()] = {
            std::string(tmx_class(tile).substr(0, 64)),
            properties_.own(document, tile),
            {tmx_number(tile, "width", tmx_number(image, "width", tmx_number(tile, "imagewidth"))),
             tmx_number(tile, "height", tmx_number(image, "height", tmx_number(tile, "imageheight")))},
            !tile.child("objectgroup").child("object").empty()};
    }
    return std::make_shared<const TmxTileset>(std::move(tileset));
}

/// Tiled opens a map whose tileset is gone, and most rooms need nothing from theirs.
std::shared_ptr<const TmxTileset> TmxParts::load_tileset(const std::string& source, const Place& asker) {
    try {
        const SourceFile& file = sources_.load("tileset", as_path(source), asker);
        if (!tilesets_.contains(file.path)) {
            const TiledDocument document(file, "tileset");
            tilesets_[file.path] = read_tileset(document, document.root());
        }
        return tilesets_.at(file.path);
    } catch (const InputError& error) {
        const auto& [place, cause, mend] = error.fault();
        map_.warn(place, cause + ", so its first_id and its tiles' classes are not used", mend);
        return std::make_shared<const TmxTileset>();
    }
}

const TmxObject& TmxParts::load_template(const std::string& source, const Place& asker) {
    const SourceFile& file = sources_.load("template", as_path(source), asker);
    if (const auto known = templates_.find(file.path); known != templates_.end()) return known->second;
    const TiledDocument document(file, "template");
    const pugi::xml_node node = document.root().child("object");
    if (node.empty()) throw InputError(file.at(), "the template has no object", "save it again from Tiled");
    const TmxTilesets tilesets = tilesets_of(document);
    return templates_[file.path] =
               overlaid({}, node, properties_.own(document, node), tilesets, document.place_of(node));
}

TmxObject TmxParts::object(const TiledDocument& map, pugi::xml_node node, const TmxTilesets& tilesets,
                           bool isometric) {
    const Place place = map.place_of(node);
    const std::string source(tmx_text(node, "template"));
    TmxObject object = overlaid(source.empty() ? TmxObject() : load_template(source, place), node,
                                properties_.own(map, node), tilesets, place);
    if (object.shape.kind == TiledShape::Kind::tile) take_from_tile(object, isometric);
    inherit_keys(object.keys, properties_.defaults(object.type, "object"));
    return object;
}

}  // namespace crescendo
