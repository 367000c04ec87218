// read_tmx: Tiled's own XML format.

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/text.hpp"
#include "flare/tiled/tiled_map.hpp"
#include "flare/tiled/tmx_data.hpp"

namespace crescendo {
namespace {

constexpr std::uint32_t tmx_flip_flags = 0xf0000000U;
constexpr int max_tmx_group_depth = 16;

std::string_view tmx_text(pugi::xml_node node, const char* attribute) {
    return node.attribute(attribute).value();
}

std::string_view tmx_property(pugi::xml_node node, const char* name) {
    return tmx_text(node.child("properties").find_child_by_attribute("property", "name", name), "value");
}

std::vector<KeyLine> tmx_keys(pugi::xml_node node) {
    std::vector<KeyLine> keys;
    for (const pugi::xml_node property : node.child("properties").children("property")) {
        // A text of several lines is the element's content.
        const pugi::xml_attribute value = property.attribute("value");
        keys.push_back({std::string(trim(tmx_text(property, "name"))),
                        value.empty() ? property.child_value() : value.value()});
    }
    return keys;
}

class TmxReader {
public:
    explicit TmxReader(const SourceFile& file) : file_(&file) {
        for (std::size_t at = file.text.find('\n'); at != std::string::npos;
             at = file.text.find('\n', at + 1)) {
            line_ends_.push_back(static_cast<std::ptrdiff_t>(at));
        }
    }

    TiledMap read() {
        pugi::xml_document document;
        // The text is UTF-8 by now, whatever its declaration says.
        const auto parsed = document.load_buffer(file_->text.data(), file_->text.size(), pugi::parse_default,
                                                 pugi::encoding_utf8);
        if (!parsed) {
            throw InputError(place_at(parsed.offset),
                             fmt::format("the XML is damaged ({})", parsed.description()),
                             "save it again from Tiled");
        }
        const pugi::xml_node root = document.child("map");
        if (root.empty()) throw InputError(file_->at(), "this is not a Tiled map", "give a .tmx file");
        read_frame(root);
        read_group(root, 0);
        return std::move(map_);
    }

private:
    Place place_at(std::ptrdiff_t offset) const {
        return file_->at(static_cast<int>(std::ranges::lower_bound(line_ends_, offset) - line_ends_.begin()) +
                         1);
    }
    Place place_of(pugi::xml_node node) const { return place_at(node.offset_debug()); }

    void read_frame(pugi::xml_node root) {
        if (root.attribute("infinite").as_bool()) {
            throw InputError(place_of(root), "the map is infinite", "untick Infinite in its Map Properties");
        }
        const std::string_view orientation = tmx_text(root, "orientation");
        if (orientation == "staggered" || orientation == "hexagonal") {
            throw InputError(place_of(root), fmt::format("the map is {}", orientation), "make it isometric");
        }
        size_ = {root.attribute("width").as_int(), root.attribute("height").as_int()};
        require_tiled_size(place_of(root), size_, 0);
        isometric_ = orientation == "isometric";
        // On an isometric map, objects are measured in tile heights along both axes.
        unit_.y = std::max(root.attribute("tileheight").as_int(), 1);
        unit_.x = isometric_ ? unit_.y : std::max(root.attribute("tilewidth").as_int(), 1);
        map_.tileset = tmx_property(root, "tileset");
        for (const pugi::xml_node tileset : root.children("tileset")) {
            first_ids_[tileset.attribute("firstgid").as_uint(1)] =
                parse_integer(tmx_property(tileset, "first_id"));
        }
    }

    void read_group(pugi::xml_node group, int depth) {
        if (depth > max_tmx_group_depth) {
            throw InputError(place_of(group), "groups of layers are nested too deeply",
                             fmt::format("nest {} at most", max_tmx_group_depth));
        }
        for (const pugi::xml_node node : group.children()) {
            const std::string_view kind = node.name();
            require_tiled_size(place_of(node), size_, map_.objects.size() + map_.warnings.size());
            if (kind == "layer") read_tile_layer(node);
            if (kind == "group") read_group(node, depth + 1);
            if (kind == "objectgroup") read_objects(node);
            if (kind == "imagelayer") {
                map_.warnings.push_back({place_of(node), "an image layer is not used", "draw it with tiles"});
            }
        }
    }

    void read_tile_layer(pugi::xml_node node) {
        const Place place = place_of(node);
        const auto layer = claim_tiled_layer(map_, tmx_text(node, "name"), place);
        if (!layer) return;
        const std::vector<std::uint32_t> gids = read_gids(node.child("data"), place);
        if (std::ranges::any_of(gids, [](std::uint32_t gid) { return (gid & tmx_flip_flags) != 0; })) {
            map_.warnings.push_back(
                {place, "flipped and turned tiles are shown unflipped, as FLARE cannot turn them",
                 "use the tile that is drawn facing that way"});
        }
        Grid<Tile>& grid = map_.layers[*layer] = Grid<Tile>(size_.x, size_.y);
        auto gid = gids.begin();
        for_each_cell(grid.bounds(),
                      [&](Point p) { grid[p] = flare_tile(*gid++ & ~tmx_flip_flags, *layer, place); });
    }

    std::vector<std::uint32_t> read_gids(pugi::xml_node data, const Place& place) const {
        const auto count = static_cast<std::size_t>(size_.x) * static_cast<std::size_t>(size_.y);
        if (!data.attribute("encoding").empty()) {
            return decode_tmx_data(data.child_value(), tmx_text(data, "encoding"),
                                   tmx_text(data, "compression"), count, place);
        }
        std::string csv;
        for (const pugi::xml_node tile : data.children("tile"))
            csv += fmt::format("{},", tile.attribute("gid").as_uint());
        return decode_tmx_data(csv, "csv", "", count, place);
    }

    /// FLARE's Tiled templates are laid out so that a gid is the game's id. Collision counts from the
    /// start of its own tileset, wherever that stands.
    Tile flare_tile(std::uint32_t gid, Layer layer, const Place& place) const {
        std::int64_t id = gid;
        if (const auto after = first_ids_.upper_bound(gid); gid != 0 && after != first_ids_.begin()) {
            const auto& [first_gid, first_id] = *std::prev(after);
            if (first_id || layer == Layer::collision) id += first_id.value_or(1) - std::int64_t{first_gid};
        }
        if (id < 0 || id > std::numeric_limits<Tile>::max()) {
            throw InputError(place, fmt::format("{} is not the id of a FLARE tile", id),
                             "draw with the tilesets of FLARE's Tiled templates");
        }
        return static_cast<Tile>(id);
    }

    void read_objects(pugi::xml_node group) {
        for (const pugi::xml_node node : group.children("object")) {
            require_tiled_size(place_of(node), size_, map_.objects.size());
            const std::string_view type = tmx_text(node, node.attribute("class").empty() ? "type" : "class");
            map_.objects.push_back(
                {{lower(type), lower(tmx_text(node, "name")), lower(tmx_text(group, "name").substr(0, 64))},
                 object_area(node),
                 place_of(node),
                 own_keys(tmx_keys(node))});
        }
    }

    /// The cells whose middles the object covers; for a point or a speck, the cell that it is in.
    Rect object_area(pugi::xml_node node) const {
        const auto cells = [&](const char* attribute, int unit) {
            const double pixels = parse_number(tmx_text(node, attribute)).value_or(0);
            return std::clamp(pixels / unit, -2.0 * max_tiled_side, 2.0 * max_tiled_side);
        };
        double x = cells("x", unit_.x);
        double y = cells("y", unit_.y);
        if (!node.attribute("gid").empty()) {  // A tile object hangs from the foot of its cell.
            x += isometric_ ? -0.5 : 0.5;
            y -= 0.5;
            return {static_cast<int>(std::floor(x)), static_cast<int>(std::floor(y)), 1, 1};
        }
        const auto span = [](double from, double length) {
            const auto first = static_cast<int>(std::lround(from));
            const auto count = static_cast<int>(std::lround(from + length)) - first;
            return count > 0 ? std::pair(first, count)
                             : std::pair(static_cast<int>(std::floor(from + length / 2)), 1);
        };
        const auto [left, width] = span(x, cells("width", unit_.x));
        const auto [top, height] = span(y, cells("height", unit_.y));
        return {left, top, width, height};
    }

    const SourceFile* file_;
    std::vector<std::ptrdiff_t> line_ends_;
    Point size_;
    Point unit_;
    bool isometric_ = true;
    std::map<std::uint32_t, std::optional<int>> first_ids_;  ///< By each tileset's first gid.
    TiledMap map_;
};

}  // namespace

TiledMap read_tmx(const SourceFile& file) {
    return TmxReader(file).read();
}

}  // namespace crescendo
