#include "flare/tiled/tiled_map.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {

void require_tiled_size(const Place& place, Point size, std::size_t objects) {
    if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > max_tiled_side) {
        throw InputError(place, fmt::format("the map is {} by {} cells", size.x, size.y),
                         fmt::format("make each side from 1 to {}", max_tiled_side));
    }
    if (objects > max_tiled_objects) {
        throw InputError(place, fmt::format("the map has more than {} objects and layers", max_tiled_objects),
                         "remove some");
    }
}

std::vector<KeyLine> own_keys(std::vector<KeyLine> keys) {
    std::erase_if(keys, [](const KeyLine& line) { return line.key == "type" || line.key == "location"; });
    return keys;
}

void take_map_property(TiledMap& map, const KeyLine& line, const Place& place) {
    if (line.key == "tileset") {
        map.tileset = trim(line.value);
        return;
    }
    map.warnings.push_back({place, fmt::format("the map's property \"{}\" is not used", one_line(line.key)),
                            suggest(line.key, {"tileset"})});
}

std::optional<Layer> claim_tiled_layer(TiledMap& map, std::string_view name, const Place& place) {
    const auto layer = layer_named(lower(trim(name)));
    if (layer && map.layer_places.emplace(*layer, place).second) return layer;
    map.warnings.push_back({place, fmt::format("the layer \"{}\" is not used", one_line(name.substr(0, 64))),
                            "have one layer each named background, object and collision"});
    return std::nullopt;
}

TiledMap read_tiled_export(const SourceFile& file) {
    KeyFile sections = parse_key_file(file.text, file.path);
    if (sections.empty() || sections.front().name != "header") {
        throw InputError(file.at(), "this is not a Tiled map",
                         "save it as .tmx or .tmj, or export it as a Flare map");
    }
    const Point size = {Fields(sections.front().get("width")).integer(),
                        Fields(sections.front().get("height")).integer()};
    require_tiled_size(file.at(), size, sections.size());

    TiledMap map;
    for (const KeyLine& line : sections.front().lines) {
        // The exporter writes these for every map.
        constexpr std::string_view frame = "width height tilewidth tileheight orientation background_color";
        if (std::ranges::count(split(frame, ' '), line.key) == 0)
            take_map_property(map, line, file.at(line.line));
    }
    for (const KeySection& section : sections) {
        const Place place = file.at(section.lines.front().line);
        if (section.name == "layer") {
            if (const auto layer = claim_tiled_layer(map, section.get("type"), place)) {
                KeySection only = section;
                std::erase_if(only.lines, [](const KeyLine& line) { return line.key != "data"; });
                only.lines.insert(only.lines.begin(), {"type", std::string(layer_name(*layer))});
                map.layers[*layer] = read_map({sections.front(), only}, file.path).layer(*layer);
            }
        } else if (section.name != "header" && section.name != "tilesets") {
            const std::string location = section.get("location");
            map.objects.push_back({{lower(section.get("type")), lower(section.name)},
                                   Fields(location).rect(),
                                   place,
                                   own_keys(section.lines)});
        }
    }
    return map;
}

}  // namespace crescendo
