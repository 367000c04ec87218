// write_map: a MapFile in the syntax that FLARE reads.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "flare/files/map_file.hpp"

namespace crescendo {
namespace {

/// On one line, as one_line would put it. Leaves out a key that has no value.
void put_key(std::string& out, std::string_view key, std::string_view value) {
    if (value.empty()) return;
    const auto start = std::ssize(out);
    out.append(key).append("=").append(value);
    std::replace_if(out.begin() + start, out.end(), [](unsigned char letter) { return letter < ' '; }, ' ');
    out += '\n';
}

std::string rect_value(const Rect& r) {
    return fmt::format("{},{},{},{}", r.x, r.y, r.w, r.h);
}

std::string names_value(const std::vector<std::string>& names) {
    return names.empty() ? "" : fmt::to_string(fmt::join(names, ","));
}

std::string edits_value(const std::vector<TileEdit>& edits) {
    std::string value;
    for (const auto& [layer, at, tile] : edits) {
        value += fmt::format("{}{},{},{},{}", value.empty() ? "" : ";", layer_name(layer), at.x, at.y, tile);
    }
    return value;
}

void put_teleport(std::string& out, const Teleport& teleport, Point hero_pos) {
    const Point to = teleport.to.value_or(hero_pos);
    if (teleport.map.empty()) return put_key(out, "intramap", fmt::format("{},{}", to.x, to.y));
    put_key(out, "intermap", teleport.to ? fmt::format("{},{},{}", teleport.map, to.x, to.y) : teleport.map);
}

void put_event(std::string& out, const MapEvent& event, Point hero_pos) {
    out += "\n[event]\n";
    put_key(out, "type", name_of(event.type));
    put_key(out, "location", rect_value(event.location));
    put_key(out, "activate", event.activate);
    if (!event.hotspot.empty()) put_key(out, "hotspot", rect_value(event.hotspot));
    if (!event.reachable_from.empty()) put_key(out, "reachable_from", rect_value(event.reachable_from));
    put_key(out, "tooltip", event.tooltip);
    put_key(out, "requires_status", names_value(event.requires_status));
    put_key(out, "requires_not_status", names_value(event.requires_not_status));
    put_key(out, "requires_item", items_value(event.requires_item));
    put_key(out, "requires_not_item", items_value(event.requires_not_item));
    put_key(out, "set_status", names_value(event.set_status));
    put_key(out, "unset_status", names_value(event.unset_status));
    put_key(out, "remove_item", items_value(event.remove_item));
    put_key(out, "reward_item", items_value(event.reward_item));
    put_key(out, "mapmod", edits_value(event.mapmod));
    if (event.teleport) put_teleport(out, *event.teleport, hero_pos);
    for (const KeyLine& line : event.other) put_key(out, line.key, line.value);
}

void put_enemy_group(std::string& out, const MapEnemy& enemy) {
    out += "\n[enemy]\n";
    put_key(out, "location", rect_value(enemy.location));
    put_key(out, "category", enemy.category);
    put_key(out, "requires_not_status", names_value(enemy.requires_not_status));
    for (const KeyLine& line : enemy.other) put_key(out, line.key, line.value);
}

void put_layer(std::string& out, Layer layer, const Grid<Tile>& grid) {
    constexpr int most_digits = 5;
    out.append("\n[layer]\ntype=").append(layer_name(layer)).append("\ndata=\n");
    std::string row(static_cast<std::size_t>(grid.width()) * (most_digits + 1), '\0');
    for (int y = 0; y < grid.height(); ++y) {
        char* end = row.data();
        for (int x = 0; x < grid.width(); ++x) {
            end = std::to_chars(end, end + most_digits, grid[{x, y}]).ptr;
            *end++ = ',';
        }
        out.append(row.data(), end);
        if (y + 1 == grid.height()) out.pop_back();  // Tiled's importer wants no comma after the last cell.
        out += '\n';
    }
}

}  // namespace

std::string items_value(const std::vector<int>& items) {
    std::vector<std::string> stacks;
    for (auto item = items.begin(); item != items.end(); ++item) {
        if (std::find(items.begin(), item, *item) != item) continue;
        stacks.push_back(fmt::format("{}:{}", *item, std::count(item, items.end(), *item)));
    }
    return names_value(stacks);
}

std::string write_events(const std::vector<MapEvent>& events) {
    std::string out;
    for (const MapEvent& event : events) put_event(out, event, {});
    return out;
}

std::string write_appended(const std::vector<MapEvent>& events) {
    return "APPEND\n" + write_events(events);
}

std::string write_map(const MapFile& map) {
    std::string out = fmt::format(
        "[header]\nwidth={}\nheight={}\ntilewidth={}\ntileheight={}\norientation=isometric\n"
        "background_color={},255\nhero_pos={},{}\n",
        std::max(map.collision.width(), 1), std::max(map.collision.height(), 1), map.cell_size.x,
        map.cell_size.y, fmt::join(map.backdrop, ","), map.hero_pos.x, map.hero_pos.y);
    put_key(out, "music", map.music);
    put_key(out, "parallax_layers", map.weather);
    if (map.forgets_fog) put_key(out, "save_fogofwar", "false");
    put_key(out, "tileset", map.tileset);
    put_key(out, "title", map.title);
    for (const Layer layer : all_layers) {
        if (!map.layer(layer).bounds().empty()) put_layer(out, layer, map.layer(layer));
    }
    for (const MapEvent& event : map.events) put_event(out, event, map.hero_pos);
    for (const MapEnemy& enemy : map.enemies) put_enemy_group(out, enemy);
    for (const MapNpc& npc : map.npcs) {
        out += "\n[npc]\n";
        put_key(out, "location", rect_value({npc.at.x, npc.at.y, 1, 1}));
        put_key(out, "filename", npc.file);
        for (const KeyLine& line : npc.other) put_key(out, line.key, line.value);
    }
    return out;
}

}  // namespace crescendo
