#pragma once

#include <map>
#include <memory>
#include <optional>

#include "tiled/tiled_properties.hpp"
#include "tiled/tiled_shapes.hpp"

namespace crescendo {

struct TmxTile {
    std::string type;
    std::vector<KeyLine> keys;
    Xy size;                  ///< Zero unless it has a picture of its own.
    bool has_shapes = false;  ///< From Tiled's collision editor.
};

struct TmxTileset {
    std::optional<int> first_id;
    Xy tile_size;
    Xy offset;
    std::string alignment;
    std::map<std::uint32_t, TmxTile> tiles;  ///< Those that the file says anything of.
};

/// By each one's first gid.
using TmxTilesets = std::map<std::uint32_t, std::shared_ptr<const TmxTileset>>;

/// The high bits of a gid, which flip and turn its tile.
inline constexpr std::uint32_t tmx_flip_flags = 0xf0000000U;

/// What a gid stands for.
struct TmxCell {
    std::shared_ptr<const TmxTileset> tileset;  ///< Null for no tile, or if no tileset has it.
    std::uint32_t id = 0;                       ///< Within the tileset.

    /// Blank unless the tileset says something of it.
    const TmxTile& tile() const;
};

TmxCell find_tmx_cell(const TmxTilesets& tilesets, std::uint32_t gid);

/// An object, with all that it inherits from its template, its tile and its class.
struct TmxObject {
    std::string type;
    std::string name;
    std::vector<KeyLine> keys;
    TiledShape shape;
    bool visible = true;
    TmxCell cell;
};

/// Reads the tilesets and objects of a map, and the files that they name.
class TmxParts {
public:
    TmxParts(Sources& sources, TiledProperties& properties, TiledMap& map)
        : sources_(sources), properties_(properties), map_(map) {}

    /// Those of a map or a template. Both throw InputError.
    TmxTilesets tilesets_of(const TiledDocument& document);
    TmxObject object(const TiledDocument& map, pugi::xml_node node, const TmxTilesets& tilesets,
                     bool isometric);

private:
    std::shared_ptr<const TmxTileset> read_tileset(const TiledDocument& document, pugi::xml_node node);
    std::shared_ptr<const TmxTileset> load_tileset(const std::string& source, const Place& asker);
    const TmxObject& load_template(const std::string& source, const Place& asker);

    Sources& sources_;
    TiledProperties& properties_;
    TiledMap& map_;                                                      ///< Takes the warnings.
    std::map<std::string, std::shared_ptr<const TmxTileset>> tilesets_;  ///< By path.
    std::map<std::string, TmxObject> templates_;
};

}  // namespace crescendo
