#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "tiled/tiled_map.hpp"

namespace crescendo {

/// One of Tiled's files, in XML or JSON, as the elements of its XML form.
class TiledDocument {
public:
    /// `kind` is "map", "tileset", "template", "project" or "objecttypes". Throws InputError.
    TiledDocument(const SourceFile& file, const std::string& kind);

    const std::string& path() const { return path_; }
    pugi::xml_node root() const { return document_.document_element(); }
    Place place_of(pugi::xml_node node) const;

private:
    Place place_at(std::ptrdiff_t offset) const;

    std::string path_;
    std::vector<std::ptrdiff_t> line_ends_;
    pugi::xml_document document_;
};

/// The attribute in which an element made from JSON keeps its offset in the text.
inline constexpr const char* json_offset = "#offset";

/// Fills `document`. If the text is not JSON, gives the offset at which it stops being so.
std::optional<std::size_t> tiled_json_to_xml(const std::string& text, pugi::xml_document& document);

std::string_view tmx_text(pugi::xml_node node, const char* attribute);
double tmx_number(pugi::xml_node node, const char* attribute, double otherwise = 0);
/// Tiled 1.9 saves it as `class`, and the others as `type`.
std::string_view tmx_class(pugi::xml_node node);

/// The `count` gids in `part`, which is a layer's <data> or one of its chunks: elements, CSV, or base64 that
/// may be zlib, gzip or Zstandard. Throws InputError.
std::vector<std::uint32_t> tmx_gids(pugi::xml_node data, pugi::xml_node part, std::size_t count,
                                    const Place& place);

}  // namespace crescendo
