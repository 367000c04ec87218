#include "tiled/tile_sheets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <pugixml.hpp>

#include <algorithm>
#include <sstream>

#include "flare/paint/map_picture.hpp"
#include "flare/paint/theme_art.hpp"

namespace crescendo {
namespace {

constexpr int sheet_columns = 16;
constexpr int blank_room_side = 13;

constexpr std::string_view blank_room = R"(<?xml version="1.0" encoding="UTF-8"?>
<map version="1.8" orientation="isometric" renderorder="right-down" width="13" height="13" tilewidth="64" tileheight="32" infinite="0" nextlayerid="5" nextobjectid="5">
 <properties><property name="tileset"/></properties>
 <tileset firstgid="1" name="collision" tilewidth="64" tileheight="32"><image source="tiled_collision.png"/></tileset>
 <tileset firstgid="16" name="art" tilewidth="64" tileheight="128"><image/></tileset>
 <layer id="1" name="background" width="13" height="13"><data encoding="csv"/></layer>
 <layer id="2" name="object" width="13" height="13"><data encoding="csv"/></layer>
 <layer id="3" name="collision" width="13" height="13"><data encoding="csv"/></layer>
 <objectgroup id="4" name="markers">
  <object id="1" type="door" x="160" y="0" width="96" height="32"/>
  <object id="2" type="door" x="160" y="384" width="96" height="32"/>
  <object id="3" type="door" x="0" y="160" width="32" height="96"/>
  <object id="4" type="door" x="384" y="160" width="32" height="96"/>
 </objectgroup>
</map>)";

/// As the game draws it on the slot's lowest cell. One that would mostly be cut off is shrunk or moved to
/// fit.
Image sheet_tile(MapArt& art, Tile tile) {
    const MapFile lone{.object = {1, 1, tile}};
    const Rect extent = art.extent(lone);
    MapView view{{sheet_slot.x / 2, sheet_slot.y - nominal_cell.y}};
    const auto overflows = [&](int length, int room) { return length / view.shrink > room * 5 / 4; };
    while (view.shrink < max_map_shrink &&
           (overflows(extent.w, sheet_slot.x) || overflows(extent.h, sheet_slot.y)))
        view.shrink *= 2;
    if (view.shrink > 1 || extent.y >= nominal_cell.y / 2) {
        view.origin = {sheet_slot.x / 2 - extent.centre().x / view.shrink,
                       sheet_slot.y - (extent.y + extent.h) / view.shrink};
    }
    Image slot(sheet_slot, {0, 0, 0, 0});
    art.draw(slot, lone, view);
    return slot;
}

Image tile_sheet(const Tileset& tileset, const ModStack& mods) {
    MapArt art(mods, tileset);
    const int last = tileset.empty() ? 0 : std::max(tileset.rbegin()->first - first_sheet_tile, 0);
    Image sheet({sheet_columns * sheet_slot.x, (last / sheet_columns + 1) * sheet_slot.y}, {0, 0, 0, 0});
    for (const auto& [tile, sprite] : tileset) {
        const int slot = tile - first_sheet_tile;
        if (slot < 0 || tile >= tile_id_span) continue;
        sheet.draw(sheet_tile(art, tile),
                   {slot % sheet_columns * sheet_slot.x, slot / sheet_columns * sheet_slot.y});
    }
    return sheet;
}

/// The first of its own tiles that the theme's last rule for floors gives.
Tile plain_floor_tile(const ThemeArt& art) {
    Tile tile = 0;
    for (const TileRule& rule : art.rules) {
        if ((rule.on & kind_bit(Cell::floor)) != 0 && rule.background != no_choice)
            tile = art.choices[rule.background].front();
    }
    return tile < tile_id_span ? tile : 0;
}

std::string blank_room_text(const Theme& theme, const std::string& sheet) {
    pugi::xml_document document;
    document.load_buffer(blank_room.data(), blank_room.size());
    const pugi::xml_node map = document.child("map");
    map.child("properties").first_child().append_attribute("value") = own_tileset(theme).c_str();
    map.find_child_by_attribute("name", "art").first_child().append_attribute("source") = sheet.c_str();
    for (const pugi::xml_node layer : map.children("layer")) {
        const Tile tile = layer == map.child("layer") ? plain_floor_tile(*theme.art) : 0;
        const std::vector<int> cells(std::size_t{blank_room_side} * blank_room_side, tile);
        layer.first_child().text() = fmt::to_string(fmt::join(cells, ",")).c_str();
    }
    std::ostringstream text;
    document.save(text, " ");
    return text.str();
}

}  // namespace

std::map<std::string, std::string> collision_sheet_files() {
    constexpr std::array<Colour, 4> colours = {
        {{230, 40, 40, 170}, {40, 110, 240, 170}, {230, 40, 40, 90}, {40, 110, 240, 90}}};
    Image sheet({(first_sheet_tile - 1) * nominal_cell.x, nominal_cell.y}, {0, 0, 0, 0});
    for_each_cell({0, 0, nominal_cell.x * static_cast<int>(colours.size()), nominal_cell.y}, [&](Point p) {
        const Point off = Point{p.x % nominal_cell.x, p.y} * 2 + Point{1, 1} - nominal_cell;
        if (std::abs(off.x) + 2 * std::abs(off.y) < nominal_cell.x)
            sheet.set_pixel(p, colours[static_cast<std::size_t>(p.x / nominal_cell.x)]);
    });
    return {{"tiled_collision.png", sheet.png()}};
}

std::vector<std::string> theme_sheets(const Theme& theme, const ModStack& mods) {
    std::vector<Tileset> tilesets(theme.art->tilesets.size());
    for (const auto& [tile, sprite] : theme_tileset(theme, mods)) {
        if (const std::size_t source = tile / tile_id_span; source < tilesets.size())
            tilesets[source][tile % tile_id_span] = sprite;
    }
    std::vector<std::string> pictures = {collision_sheet_files().begin()->second};
    for (const Tileset& tileset : tilesets) pictures.push_back(tile_sheet(tileset, mods).png());
    return pictures;
}

std::map<std::string, std::string> tile_sheet_files(const Theme& theme, const ModStack& mods) {
    // Without the theme's changes, since a room's art is drawn as the tileset has it.
    tileset_text(theme, mods);
    Tileset tileset = read_tileset(mods.read(own_tileset(theme)));
    tileset.erase(tileset.lower_bound(tile_id_span), tileset.end());
    if (tileset.empty()) {
        throw InputError(theme.place, fmt::format("{} has no tiles", own_tileset(theme)),
                         "name a tileset definition");
    }
    std::string name = fs::path(own_tileset(theme)).stem().generic_string();
    if (constexpr std::string_view prefix = "tileset_"; name.starts_with(prefix))
        name.erase(0, prefix.size());
    const std::string sheet = fmt::format("tiled_{}.png", name);
    return {{sheet, tile_sheet(tileset, mods).png()},
            {fmt::format("blank_{}.tmx", name), blank_room_text(theme, sheet)}};
}

}  // namespace crescendo
