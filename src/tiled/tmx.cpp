// read_tmx: Tiled's own formats, XML and JSON.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/text.hpp"
#include "space/geometry.hpp"
#include "tiled/tmx_parts.hpp"

namespace crescendo {
namespace {

constexpr int max_tmx_group_depth = 16;
/// A template or a tile counts again for each object that has it.
constexpr std::size_t max_tmx_object_bytes = std::size_t{8} << 20;

/// An infinite map is saved in chunks, which reach past its tiles on every side.
constexpr int max_tmx_chunk_cells = 16 * max_tiled_side * max_tiled_side;

/// A layer, with what the groups that it lies in do to it.
struct TmxLayer {
    pugi::xml_node node;
    Xy offset;  ///< On the screen.
    bool hidden = false;
    std::string_view effect;          ///< The name of an attribute that changes how it is drawn.
    std::vector<std::string> labels;  ///< Its class and name, then its groups'.
};

struct PlacedGid {
    Point cell;
    std::uint32_t gid = 0;
};

std::string_view effect_of(pugi::xml_node layer) {
    if (tmx_number(layer, "opacity", 1) != 1) return "opacity";
    if (tmx_number(layer, "parallaxx", 1) != 1 || tmx_number(layer, "parallaxy", 1) != 1) return "parallax";
    if (!tmx_text(layer, "tintcolor").empty()) return "tint";
    return tmx_text(layer, "mode").empty() || tmx_text(layer, "mode") == "normal" ? "" : "blend mode";
}

std::string layer_title(pugi::xml_node layer) {
    return fmt::format("the layer \"{}\"", one_line(tmx_text(layer, "name").substr(0, 64)));
}

/// Its class, if FLARE has such a layer, or else its name.
std::string_view tile_layer_name(pugi::xml_node layer) {
    return layer_named(lower(tmx_class(layer))) ? tmx_class(layer) : tmx_text(layer, "name");
}

class TmxReader {
public:
    TmxReader(const SourceFile& file, Sources& sources, TiledUse use)
        : use_(use),
          document_(file, "map"),
          properties_(file, sources, map_.warnings),
          parts_(sources, properties_, map_) {}

    TiledMap read() {
        read_frame(document_.root());
        gather_layers({document_.root()}, 0);
        // The room is where its collision is, so other layers' offsets count from that one's.
        const auto collision = std::ranges::find_if(layers_, [](const TmxLayer& layer) {
            return std::string_view(layer.node.name()) == "layer" &&
                   layer_named(lower(trim(tile_layer_name(layer.node)))) == Layer::collision;
        });
        const Xy origin = collision == layers_.end() ? Xy() : collision->offset;
        for (TmxLayer& layer : layers_) {
            layer.offset = layer.offset - origin;
            const std::string_view kind = layer.node.name();
            if (kind == "layer") read_tile_layer(layer);
            if (kind == "objectgroup") read_objects(layer);
            if (kind == "imagelayer") warn(layer.node, "an image layer is not used", "draw it with tiles");
        }
        return std::move(map_);
    }

private:
    void warn(pugi::xml_node node, std::string cause, std::string mend) {
        map_.warn(document_.place_of(node), std::move(cause), std::move(mend));
        require_tiled_count(map_.warnings.back().place, map_.objects.size() + map_.warnings.size());
    }

    void read_frame(pugi::xml_node root) {
        const Place place = document_.place_of(root);
        const std::string_view orientation = tmx_text(root, "orientation");
        if (!orientation.empty() && orientation != "isometric" && orientation != "orthogonal") {
            throw InputError(place, fmt::format("the map is {}", one_line(orientation.substr(0, 40))),
                             "make it isometric");
        }
        size_ = {root.attribute("width").as_int(), root.attribute("height").as_int()};
        map_.infinite = root.attribute("infinite").as_bool();
        if (!map_.infinite) {
            require_tiled_size(place, size_, use_);
            map_.bounds = {0, 0, size_.x, size_.y};
        }
        grid_ = {
            {std::max(tmx_number(root, "tilewidth"), 1.0), std::max(tmx_number(root, "tileheight"), 1.0)},
            orientation == "isometric"};
        const pugi::xml_node own = root.child("properties");
        for (const KeyLine& line : properties_.all(document_, root, "map")) {
            if (use_ == TiledUse::floor) {
                map_.properties.push_back(line);
            } else {
                map_.add_property(line, own.empty() ? place : document_.place_of(own));
            }
        }
        tilesets_ = parts_.tilesets_of(document_);
    }

    void gather_layers(const TmxLayer& group, int depth) {
        if (depth > max_tmx_group_depth) {
            throw InputError(document_.place_of(group.node), "groups of layers are nested too deeply",
                             fmt::format("nest {} at most", max_tmx_group_depth));
        }
        for (const pugi::xml_node node : group.node.children()) {
            const std::string_view kind = node.name();
            if (!is_one_of(kind, "layer objectgroup imagelayer group")) continue;
            require_tiled_count(document_.place_of(node), layers_.size());
            TmxLayer layer = {node,
                              group.offset + Xy{tmx_number(node, "offsetx"), tmx_number(node, "offsety")},
                              group.hidden || !node.attribute("visible").as_bool(true),
                              group.effect.empty() ? effect_of(node) : group.effect,
                              {lower(trim(tmx_class(node).substr(0, 64))),
                               lower(trim(tmx_text(node, "name").substr(0, 64)))}};
            layer.labels.insert(layer.labels.end(), group.labels.begin(), group.labels.end());
            if (!properties_.own(document_, node).empty()) {
                warn(node, fmt::format("the properties of {} are not used", layer_title(node)),
                     "give them to its objects, which do not inherit them in Tiled either");
            }
            if (kind == "group") gather_layers(layer, depth + 1);
            layers_.push_back(std::move(layer));
        }
    }

    /// Hiding a layer is a way to see the others, and Tiled's FLARE export keeps it too.
    void warn_if_hidden(const TmxLayer& layer) {
        if (!layer.hidden || use_ == TiledUse::floor) return;
        warn(layer.node, fmt::format("{} is hidden, and is used all the same", layer_title(layer.node)),
             "show it, or delete it");
    }

    void read_tile_layer(const TmxLayer& from) {
        const Place place = document_.place_of(from.node);
        const auto layer = map_.add_layer(tile_layer_name(from.node), place);
        if (!layer) return;
        const std::vector<PlacedGid> gids = read_gids(from.node.child("data"), place);
        if (layer != Layer::collision) warn_of_art(from, gids);
        const Xy cells = grid_.to_cells(from.offset);
        const Point shift = nearest_cell(cells);
        if (std::hypot(cells.x - shift.x, cells.y - shift.y) > 1e-3) {
            warn(from.node,
                 fmt::format("the offset of {} is rounded to {} cells", layer_title(from.node),
                             cell_text(shift)),
                 "offset it by whole cells");
        }
        bool lost = false;
        for (const auto& [unshifted, gid] : gids) {
            const Point cell = unshifted + shift;
            if (map_.infinite) {
                map_.bounds = space::joined(map_.bounds, space::cell_at(cell));
                require_tiled_size(place, {map_.bounds.w, map_.bounds.h}, use_);
            }
            if (map_.bounds.contains(cell)) {
                map_.tiles.push_back({*layer, cell, flare_tile(gid, *layer, place)});
            } else {
                lost = true;
            }
        }
        if (lost) {
            warn(from.node, fmt::format("the offset of {} moves tiles off the map", layer_title(from.node)),
                 "give it the collision layer's offset");
        }
    }

    void warn_of_art(const TmxLayer& from, const std::vector<PlacedGid>& gids) {
        bool flipped = false;
        bool has_shapes = false;
        bool has_properties = false;
        for (const auto& [cell, gid] : gids) {
            const TmxCell found = find_tmx_cell(tilesets_, gid);
            const TmxTile& tile = found.tile();
            flipped |= (gid & tmx_flip_flags) != 0;
            has_shapes |= tile.has_shapes;
            has_properties |= !tile.type.empty() || !tile.keys.empty();
        }
        warn_if_hidden(from);
        if (!from.effect.empty()) {
            warn(from.node, fmt::format("the {} of {} is not used", from.effect, layer_title(from.node)),
                 "remove it, as FLARE draws tiles as they are");
        }
        if (flipped) {
            warn(from.node, "flipped and turned tiles are shown unflipped, as FLARE cannot turn them",
                 "use the tile that is drawn facing that way");
        }
        if (has_shapes)
            warn(from.node, "its tiles' own collision shapes are not used",
                 "draw them on the collision layer");
        if (has_properties) {
            warn(from.node, "on a tile layer, a tile's class and properties are not used",
                 "place such a tile as an object");
        }
    }

    /// Those of the cells that have a tile.
    std::vector<PlacedGid> read_gids(pugi::xml_node data, const Place& place) const {
        std::vector<PlacedGid> gids;
        int cells = 0;
        const auto add = [&](pugi::xml_node part, const Rect& area) {
            require_tiled_size(place, {area.w, area.h}, use_);
            cells += area.w * area.h;
            if (cells > max_tmx_chunk_cells) {
                throw InputError(place, "the layer has too many chunks",
                                 fmt::format("keep its tiles within {0} by {0} cells", max_tiled_side));
            }
            const std::vector<std::uint32_t> numbers = tmx_gids(data, part, area.w * area.h, place);
            auto number = numbers.begin();
            for_each_cell(area, [&](Point cell) {
                if (const std::uint32_t gid = *number++; gid != 0) gids.push_back({cell, gid});
            });
        };
        for (const pugi::xml_node chunk : data.children("chunk")) {
            const auto whole = [&](const char* name) { return static_cast<int>(tmx_number(chunk, name)); };
            add(chunk, {whole("x"), whole("y"), whole("width"), whole("height")});
        }
        // A layer of an infinite map has no data at all until something is drawn on it.
        if (cells == 0 && (!map_.infinite || !data.first_child().empty()))
            add(data, {0, 0, size_.x, size_.y});
        return gids;
    }

    /// FLARE's Tiled templates are laid out so that a gid is the game's id. Collision counts from the
    /// start of its own tileset, wherever that stands.
    Tile flare_tile(std::uint32_t gid, Layer layer, const Place& place) const {
        std::int64_t id = gid & ~tmx_flip_flags;
        const TmxCell cell = find_tmx_cell(tilesets_, gid);
        if (cell.tileset != nullptr && (cell.tileset->first_id || layer == Layer::collision))
            id = std::int64_t{cell.id} + cell.tileset->first_id.value_or(1);
        if (id < 0 || id > std::numeric_limits<Tile>::max()) {
            throw InputError(place, fmt::format("{} is not the id of a FLARE tile", id),
                             "draw with the tilesets of FLARE's Tiled templates");
        }
        return static_cast<Tile>(id);
    }

    void read_objects(const TmxLayer& layer) {
        if (!layer.node.child("object").empty()) warn_if_hidden(layer);
        for (const pugi::xml_node node : layer.node.children("object")) {
            const Place place = document_.place_of(node);
            require_tiled_count(place, map_.objects.size());
            TmxObject object = parts_.object(document_, node, tilesets_, grid_.isometric);
            auto [area, cells] = covered_cells(object.shape, grid_, layer.offset);
            count_bytes(object, cells.size(), place);
            if (!object.visible) {
                warn(node, fmt::format("the object at {},{} is hidden, and is not used", area.x, area.y),
                     "show it, or delete it");
            } else if (object.shape.kind == TiledShape::Kind::text && object.type.empty()) {
                warn(node, fmt::format("the text at {},{} is not used", area.x, area.y),
                     "to show it in the game, make it the msg or tooltip of an event");
            } else {
                std::vector<std::string> labels = {lower(trim(object.type)), lower(trim(object.name))};
                labels.insert(labels.end(), layer.labels.begin(), layer.labels.end());
                const auto& [tileset, id] = object.cell;
                const auto tile =
                    static_cast<Tile>(tileset && tileset->first_id ? id + *tileset->first_id : 0);
                map_.add_object({area, place, std::move(object.keys), std::move(cells), {}, {}, tile},
                                labels);
            }
        }
    }

    void count_bytes(const TmxObject& object, std::size_t cells, const Place& place) {
        constexpr std::size_t bytes_a_point = 1000;  // For the work of tracing its line.
        object_bytes_ += cells * sizeof(Point) + object.shape.points.size() * bytes_a_point;
        for (const KeyLine& line : object.keys) object_bytes_ += sizeof(line) + line.value.size();
        if (object_bytes_ <= max_tmx_object_bytes) return;
        throw InputError(place, "the map's objects have too many points, cells and properties in all",
                         "remove some, or make them smaller");
    }

    TiledUse use_;
    TiledDocument document_;
    TiledMap map_;
    TiledProperties properties_;
    TmxParts parts_;
    Point size_;
    TiledGrid grid_;
    TmxTilesets tilesets_;
    std::vector<TmxLayer> layers_;
    std::size_t object_bytes_ = 0;
};

}  // namespace

TiledMap read_tmx(const SourceFile& file, Sources& sources, TiledUse use) {
    return TmxReader(file, sources, use).read();
}

}  // namespace crescendo
