#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <pugixml.hpp>

#include <string>
#include <vector>

#include "base/text.hpp"
#include "floor/keep.hpp"
#include "studio/toml_edit.hpp"
#include "support/support.hpp"

namespace crescendo::test {

inline Design design_in(const fs::path& path, const std::string& curve = "") {
    Sources sources;
    return load_design({path.generic_string(), curve}, sources);
}

/// Keeps a floor, counted from 1, and gives its map's path.
inline fs::path keep_floor_of(const fs::path& path, int floor, Seed seed = Seed(1)) {
    const Design design = design_in(path);
    const std::string map =
        keep_floor(design, load_game_data(design), first_plan(design, seed), floor - 1, seed);
    write_atomically(path, studio::with_value({path.generic_string(), read_text(path)},
                                              {"segment", floor - 1, "kept"}, studio::toml_string(map)));
    return path.parent_path() / map;
}

/// Edits a .tmx file as Tiled would.
class MapEditor {
public:
    explicit MapEditor(fs::path path) : path_(std::move(path)) {
        REQUIRE(document_.load_file(path_.c_str()));
    }

    void save() const { REQUIRE(document_.save_file(path_.c_str())); }
    pugi::xml_node map() const { return document_.child("map"); }

    void paint(const char* layer, const Rect& area, int gid) const {
        const pugi::xml_node data = map().find_child_by_attribute("layer", "name", layer).child("data");
        std::vector<std::string> gids;
        for (const std::string_view one : split(data.child_value(), ',')) gids.emplace_back(one);
        const int width = map().attribute("width").as_int();
        for_each_cell(area, [&](Point p) { gids.at(p.y * width + p.x) = std::to_string(gid); });
        data.text() = fmt::to_string(fmt::join(gids, ",")).c_str();
    }

    /// The first that has this class or name.
    pugi::xml_node object(const std::string& label) const {
        const pugi::xml_node found =
            map().select_node(fmt::format("//object[@type='{0}' or @name='{0}']", label).c_str()).node();
        REQUIRE(!found.empty());
        return found;
    }

    static void move(pugi::xml_node object, Point cell) {
        const int foot = object.attribute("gid").empty() ? 0 : 1;
        object.attribute("x") = (cell.x + foot) * nominal_cell.y;
        object.attribute("y") = (cell.y + foot) * nominal_cell.y;
    }

    /// A cell large. With a `gid`, it is a tile.
    pugi::xml_node add(const char* type, Point cell, int gid = 0) const {
        pugi::xml_node added =
            map().find_child_by_attribute("objectgroup", "name", "things").append_child("object");
        added.append_attribute("type") = type;
        if (gid != 0) added.append_attribute("gid") = gid;
        for (const char* key : {"x", "y", "width", "height"}) added.append_attribute(key) = nominal_cell.y;
        move(added, cell);
        return added;
    }

    static void set(pugi::xml_node owner, const char* key, const std::string& value) {
        pugi::xml_node all =
            owner.child("properties").empty() ? owner.append_child("properties") : owner.child("properties");
        all.remove_child(all.find_child_by_attribute("name", key));
        pugi::xml_node property = all.append_child("property");
        property.append_attribute("name") = key;
        property.append_attribute("value") = value.c_str();
    }

private:
    fs::path path_;
    pugi::xml_document document_;
};

/// A cell of the room with free floor all round it, and nothing on it.
inline Point open_cell(const MapFile& map, const Rect& room, int skip = 0) {
    std::vector<Point> cells;
    for_each_cell(room.grown(-1), [&](Point p) {
        bool is_open = true;
        for_each_cell(Rect{p.x, p.y, 1, 1}.grown(1),
                      [&](Point q) { is_open &= map.collision[q] == walkable; });
        for (const MapNpc& npc : map.npcs) is_open &= npc.at != p;
        if (is_open) cells.push_back(p);
    });
    return cells.at(skip);
}

}  // namespace crescendo::test
