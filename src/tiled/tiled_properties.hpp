#pragma once

#include <list>
#include <map>

#include "tiled/tiled_document.hpp"

namespace crescendo {

/// Adds the keys of `base` that `keys` does not set.
void inherit_keys(std::vector<KeyLine>& keys, const std::vector<KeyLine>& base);

/// Reads custom properties. Tiled saves only those that differ from their class's defaults, and keeps the
/// classes in the project's file.
class TiledProperties {
public:
    /// Reads the .tiled-project in the map's folder, or else in the nearest folder above it. There may be
    /// none. One that cannot be read gets a warning.
    TiledProperties(const SourceFile& map, Sources& sources, std::vector<Fault>& warnings);

    /// Those that an element sets itself. A list gives its key once for each item, and a class gives its
    /// members. Throws InputError if there are too many.
    std::vector<KeyLine> own(const TiledDocument& file, pugi::xml_node node);
    /// The members of the class `name`. `use` is what has that class: "map", "tileset" or "object".
    std::vector<KeyLine> defaults(std::string_view name, std::string_view use, int depth = 0);
    /// Both, for an element that inherits from nothing else.
    std::vector<KeyLine> all(const TiledDocument& file, pugi::xml_node node, std::string_view use);

private:
    /// An element whose children are properties.
    struct Members {
        const TiledDocument* file = nullptr;
        pugi::xml_node node;
    };

    void read_project(const SourceFile& file, Sources& sources);
    std::vector<KeyLine> keys_of(const Members& members, int depth);
    void add_value(const std::string& key, const Members& property, int depth, std::vector<KeyLine>& keys);

    std::list<TiledDocument> files_;
    std::map<std::pair<std::string, std::string>, Members> classes_;  ///< By name and use.
    std::size_t bytes_read_ = 0;
};

}  // namespace crescendo
