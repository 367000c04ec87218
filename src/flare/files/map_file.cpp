#include "flare/files/map_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr int max_map_side = 4096;
constexpr int max_items_in_list = 4096;

void add_names(std::vector<std::string>& names, std::string_view value) {
    Fields fields(value);
    for (auto name = fields.text(); !name.empty(); name = fields.text()) names.emplace_back(name);
}

void add_item(std::vector<int>& items, int item, int quantity, const Place& place) {
    if (quantity > max_items_in_list - std::ssize(items)) {
        throw InputError(place, fmt::format("lists more than the limit of {} items", max_items_in_list),
                         "lower the quantities");
    }
    items.insert(items.end(), static_cast<std::size_t>(std::max(quantity, 1)), item);
}

/// "ID" or "ID:QUANTITY", any number of times.
void add_items(std::vector<int>& items, std::string_view value, const Place& place) {
    Fields fields(value);
    for (auto field = fields.text(); !field.empty(); field = fields.text()) {
        const std::size_t colon = field.find(':');
        const int quantity = colon == std::string_view::npos ? 1 : Fields(field.substr(colon + 1)).integer();
        add_item(items, Fields(field).integer(), quantity, place);
    }
}

/// Unless its first field has a colon, a reward is "ID,QUANTITY".
void add_rewards(std::vector<int>& items, std::string_view value, const Place& place) {
    if (Fields(value).text().find(':') != std::string_view::npos) return add_items(items, value, place);
    Fields fields(value);
    const int item = fields.integer();
    add_item(items, item, fields.integer(), place);
}

void add_edits(MapEvent& event, const KeyLine& line) {
    Fields fields(line.value);
    for (auto name = fields.text(); !name.empty(); name = fields.text()) {
        const Point at = fields.point();
        const auto tile = static_cast<Tile>(fields.integer());
        if (const auto layer = layer_named(name)) event.mapmod.push_back({*layer, at, tile});
    }
}

Teleport teleport_from(const KeyLine& line) {
    Fields fields(line.value);
    Teleport teleport;
    if (line.key == "intermap") teleport.map = fields.text();
    if (line.key == "intramap" || !fields.done()) teleport.to = fields.point();
    return teleport;
}

MapEvent read_event(const KeySection& section) {
    MapEvent event;
    event.location = {};
    if (!section.lines.empty()) event.line = section.lines.front().line;
    for (const KeyLine& line : section.lines) read_event_key(event, line, {section.file, line.line});
    return event;
}

MapEnemy read_enemy_group(const KeySection& section) {
    MapEnemy enemy;
    for (const KeyLine& line : section.lines) {
        if (line.key == "category") {
            enemy.category = line.value;
        } else if (line.key == "location") {
            enemy.location = Fields(line.value).rect();
        } else if (line.key == "requires_not_status") {
            add_names(enemy.requires_not_status, line.value);
        } else {
            enemy.other.push_back(line);
        }
    }
    return enemy;
}

void read_rows(Grid<Tile>& grid, const KeyLine& data, const std::string& file) {
    const auto rows = split(data.value, '\n');
    if (std::ssize(rows) < grid.height()) {
        throw InputError({file, data.line},
                         fmt::format("the layer has {} rows, not {}", rows.size(), grid.height()),
                         "make it as high as the map");
    }
    for (int y = 0; y < grid.height(); ++y) {
        Fields fields(rows[static_cast<std::size_t>(y)]);
        int x = 0;
        for (; !fields.done(); ++x) {
            const auto tile = static_cast<Tile>(fields.integer());
            if (x < grid.width()) grid[{x, y}] = tile;
        }
        if (x != grid.width()) {
            throw InputError({file, data.line + 1 + y},
                             fmt::format("the row has {} cells, not {}", x, grid.width()),
                             "make it as wide as the map");
        }
    }
}

void read_layer(MapFile& map, const KeySection& section) {
    std::optional<Layer> layer;
    for (const KeyLine& line : section.lines) {
        if (line.key == "type") layer = layer_named(line.value);
        if (line.key == "data" && layer) read_rows(map.layer(*layer), line, section.file);
    }
}

void read_header(MapFile& map, const KeyFile& file) {
    KeySection header;
    for (const KeySection& section : file) {
        if (section.name != "header") continue;
        header.file = section.file;
        header.lines.insert(header.lines.end(), section.lines.begin(), section.lines.end());
    }
    map.title = header.get("title");
    map.tileset = header.get("tileset");
    map.music = header.get("music");
    map.hero_pos = Fields(header.get("hero_pos")).point();
    const int width = std::max(Fields(header.get("width")).integer(), 1);
    const int height = std::max(Fields(header.get("height")).integer(), 1);
    if (width > max_map_side || height > max_map_side) {
        throw InputError({header.file}, fmt::format("the map is {} by {} cells", width, height),
                         fmt::format("keep each side to {} or fewer", max_map_side));
    }
    for (const Layer layer : all_layers) map.layer(layer) = Grid<Tile>(width, height);
}

}  // namespace

std::string_view layer_name(Layer layer) {
    constexpr std::array<std::string_view, 3> names = {"background", "object", "collision"};
    return names[static_cast<std::size_t>(layer)];
}

std::optional<Layer> layer_named(std::string_view name) {
    for (const Layer layer : all_layers) {
        if (layer_name(layer) == name) return layer;
    }
    return std::nullopt;
}

Grid<Tile>& MapFile::layer(Layer which) {
    if (which == Layer::background) return background;
    return which == Layer::object ? object : collision;
}

const Grid<Tile>& MapFile::layer(Layer which) const {
    if (which == Layer::background) return background;
    return which == Layer::object ? object : collision;
}

void read_event_key(MapEvent& event, const KeyLine& line, const Place& place) {
    const auto& [key, value, number] = line;
    // clang-format off
    if (key == "type") event.type = event_type_named(value);
    else if (key == "activate") event.activate = value;
    else if (key == "location") event.location = Fields(value).rect();
    else if (key == "hotspot") event.hotspot = value == "location" ? event.location : Fields(value).rect();
    else if (key == "reachable_from") event.reachable_from = Fields(value).rect();
    else if (key == "tooltip") event.tooltip = value;
    else if (key == "requires_status") add_names(event.requires_status, value);
    else if (key == "requires_not_status") add_names(event.requires_not_status, value);
    else if (key == "requires_item") add_items(event.requires_item, value, place);
    else if (key == "requires_not_item") add_items(event.requires_not_item, value, place);
    else if (key == "set_status") add_names(event.set_status, value);
    else if (key == "unset_status") add_names(event.unset_status, value);
    else if (key == "reward_item") add_rewards(event.reward_item, value, place);
    else if (key == "remove_item") add_items(event.remove_item, value, place);
    else if (key == "mapmod") add_edits(event, line);
    else if (key == "intermap" || key == "intramap") event.teleport = teleport_from(line);
    else event.other.push_back(line);
    // clang-format on
}

MapFile read_map(const KeyFile& file, const std::string& path) {
    MapFile map;
    map.path = path;
    read_header(map, file);
    for (const KeySection& section : file) {
        if (section.name == "layer") read_layer(map, section);
        if (section.name == "event") map.events.push_back(read_event(section));
        if (section.name == "enemy") map.enemies.push_back(read_enemy_group(section));
    }
    return map;
}

}  // namespace crescendo
