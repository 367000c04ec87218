#include "tiled/tiled_map.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {

bool is_one_of(std::string_view word, std::string_view words) {
    return std::ranges::count(split(words, ' '), word) > 0;
}

std::string cell_text(Point cell) {
    return fmt::format("{},{}", cell.x, cell.y);
}

void require_tiled_size(const Place& place, Point size, TiledUse use) {
    const int most = use == TiledUse::room ? max_tiled_side : max_kept_side;
    if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > most) {
        throw InputError(place, fmt::format("the map is {} by {} cells", size.x, size.y),
                         fmt::format("make each side from 1 to {}", most));
    }
}

void require_tiled_count(const Place& place, std::size_t objects) {
    if (objects > max_tiled_objects) {
        throw InputError(place, fmt::format("the map has more than {} objects and layers", max_tiled_objects),
                         "remove some");
    }
}

bool names_mod_file(const KeyLine& line) {
    const std::string_view first = trim(Fields(line.value).text());
    if (line.key == "loot" || line.key == "reward_loot") return first.ends_with(".txt");
    return is_one_of(line.key, "filename npc soundfx music cutscene book script parallax_layers tileset") &&
           first != "close";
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

void TiledMap::add_property(const KeyLine& line, const Place& place) {
    if (line.value.empty()) return;
    if (line.key == "tileset") {
        tileset = trim(line.value);
    } else {
        warn(place, fmt::format("the map's property \"{}\" is not used", one_line(line.key)),
             suggest(line.key, {"tileset"}));
    }
}

std::optional<Layer> TiledMap::add_layer(std::string_view name, const Place& place) {
    const auto layer = layer_named(lower(trim(name)));
    if (layer && layer_places.emplace(*layer, place).second) return layer;
    warn(place, fmt::format("the layer \"{}\" is not used", one_line(name.substr(0, 64))),
         "have one layer each named background, object and collision");
    return std::nullopt;
}

void TiledMap::add_object(TiledObject object, const std::vector<std::string>& labels) {
    // Tiled's exporter makes these two from an object's class and shape.
    std::erase_if(object.keys, [](const KeyLine& line) {
        return line.key == "type" || line.key == "location" || trim(line.value).empty();
    });
    const bool has_category = std::ranges::count(object.keys, "category", &KeyLine::key) > 0;
    for (std::string label : labels) {
        if (object.name.empty()) object.name = label;
        if (label == "enemies" && has_category) label = "enemy";
        if (label.ends_with('s')) label.pop_back();
        if (label == "enemy" && !has_category) label = "spawn";
        if (is_one_of(label, object.keys.empty() ? "door spawn chest trap"
                                                 : "door spawn chest trap event npc enemy")) {
            object.role = label;
            break;
        }
    }
    objects.push_back(std::move(object));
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
        if (!is_one_of(line.key, "width height tilewidth tileheight orientation background_color"))
            map.add_property(line, file.at(line.line));
    }
    for (const KeySection& section : sections) {
        const Place place = file.at(section.lines.front().line);
        if (section.name == "layer") {
            const std::optional<Layer> layer = map.add_layer(section.get("type"), place);
            if (!layer) continue;
            KeySection only = section;
            std::erase_if(only.lines, [](const KeyLine& line) { return line.key != "data"; });
            only.lines.insert(only.lines.begin(), {"type", std::string(layer_name(*layer))});
            const Grid<Tile> tiles = read_map({sections.front(), only}, file.path).layer(*layer);
            for_each_cell(tiles.bounds(), [&](Point p) { map.tiles.push_back({*layer, p, tiles[p]}); });
        } else if (section.name != "header" && section.name != "tilesets") {
            map.add_object({Fields(section.get("location")).rect(), place, section.lines},
                           {lower(section.get("type")), lower(section.name)});
        }
    }
    return map;
}

}  // namespace crescendo
