#include "flare/tiled/tiled_map.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {

void require_tiled_size(const Place& place, Point size) {
    if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > max_tiled_side) {
        throw InputError(place, fmt::format("the map is {} by {} cells", size.x, size.y),
                         fmt::format("make each side from 1 to {}", max_tiled_side));
    }
}

void require_tiled_count(const Place& place, std::size_t objects) {
    if (objects > max_tiled_objects) {
        throw InputError(place, fmt::format("the map has more than {} objects and layers", max_tiled_objects),
                         "remove some");
    }
}

std::vector<KeyLine> own_keys(std::vector<KeyLine> keys) {
    std::erase_if(keys, [](const KeyLine& line) {
        return line.key == "type" || line.key == "location" || trim(line.value).empty();
    });
    return keys;
}

bool names_mod_file(const KeyLine& line) {
    const std::string_view first = trim(Fields(line.value).text());
    if (line.key == "loot" || line.key == "reward_loot") return first.ends_with(".txt");
    constexpr std::string_view keys =
        "filename npc soundfx music cutscene book script parallax_layers tileset";
    return std::ranges::count(split(keys, ' '), line.key) > 0 && first != "close";
}

KeyLine with_mod_path(KeyLine line, const fs::path& saved_in) {
    if (!names_mod_file(line)) return line;
    const fs::path file = fs::absolute(saved_in.parent_path() / "." / line.value).lexically_normal();
    std::error_code missing;
    if (!fs::is_regular_file(file, missing)) return line;
    for (fs::path mod = file.parent_path(); mod.has_relative_path(); mod = mod.parent_path()) {
        if (!fs::is_regular_file(mod / "settings.txt", missing)) continue;
        line.value = file.lexically_relative(mod).generic_string();
        break;
    }
    return line;
}

Rect rect_round(const Rect& first, const Rect& second) {
    if (first.empty()) return second;
    const Point from = {std::min(first.x, second.x), std::min(first.y, second.y)};
    return {from.x, from.y, std::max(first.x + first.w, second.x + second.w) - from.x,
            std::max(first.y + first.h, second.y + second.h) - from.y};
}

void take_map_property(TiledMap& map, const KeyLine& line, const Place& place) {
    if (line.value.empty()) return;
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
    require_tiled_size(file.at(), size);
    require_tiled_count(file.at(), sections.size());
    for (KeySection& section : sections) {
        for (KeyLine& line : section.lines) line = with_mod_path(std::move(line), file.path);
    }

    TiledMap map{.bounds = {0, 0, size.x, size.y}};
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
