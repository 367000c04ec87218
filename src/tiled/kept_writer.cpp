// kept_floor_text: a kept floor as a .tmx file.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <pugixml.hpp>

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

#include "flare/paint/theme_art.hpp"
#include "picture/canvas.hpp"
#include "space/geometry.hpp"
#include "tiled/kept_keys.hpp"
#include "tiled/kept_map.hpp"
#include "tiled/tile_sheets.hpp"

namespace crescendo {
namespace {

using Attributes = std::vector<std::pair<const char*, std::string>>;

pugi::xml_node add_element(pugi::xml_node parent, const char* name, const Attributes& attributes) {
    pugi::xml_node node = parent.append_child(name);
    for (const auto& [key, value] : attributes) {
        if (!value.empty()) node.append_attribute(key) = value.c_str();
    }
    return node;
}

/// Leaves out those without a value.
void add_properties(pugi::xml_node node, const std::vector<KeyLine>& keys) {
    for (const auto& [key, value, line] : keys) {
        if (value.empty()) continue;
        if (node.child("properties").empty()) node.prepend_child("properties");
        add_element(node.child("properties"), "property",
                    {{"name", key}, {"type", value == "true" ? "bool" : ""}, {"value", value}});
    }
}

/// Tiled keeps one property of a name, so a key that FLARE takes several times becomes a list.
void add_flare_properties(pugi::xml_node node, const std::vector<KeyLine>& keys) {
    std::set<std::string> listed;
    for (const KeyLine& line : keys) {
        if (std::ranges::count(keys, line.key, &KeyLine::key) == 1) {
            add_properties(node, {line});
            continue;
        }
        if (node.child("properties").empty()) node.prepend_child("properties");
        const pugi::xml_node all = node.child("properties");
        if (listed.insert(line.key).second)
            add_element(all, "property", {{"name", line.key}, {"type", "list"}});
        add_element(all.find_child_by_attribute("name", line.key.c_str()), "item", {{"value", line.value}});
    }
}

std::string edits_from(Point corner, const std::vector<TileEdit>& edits) {
    std::vector<std::string> all;
    for (const auto& [layer, at, tile] : edits)
        all.push_back(fmt::format("{},{},{}", layer_name(layer), cell_text(at - corner), tile));
    return fmt::to_string(fmt::join(all, ";"));
}

/// An isometric map counts objects' pixels in tile heights along both axes.
std::string object_pixels(double cells) {
    return fmt::to_string(cells * nominal_cell.y);
}

class KeptWriter {
public:
    explicit KeptWriter(const KeptFloor& kept) : kept_(kept), segment_(kept.segment) {}

    std::string write(const std::vector<std::string>& sheets) {
        map_ = add_element(document_, "map",
                           {{"version", "1.8"},
                            {"orientation", "isometric"},
                            {"renderorder", "right-down"},
                            {"width", fmt::to_string(kept_.layers.collision.width())},
                            {"height", fmt::to_string(kept_.layers.collision.height())},
                            {"tilewidth", fmt::to_string(nominal_cell.x)},
                            {"tileheight", fmt::to_string(nominal_cell.y)},
                            {"infinite", "0"}});
        add_map_properties();
        add_tilesets(sheets);
        for (const Layer layer : all_layers) add_tile_layer(layer);
        add_mission();
        add_spawns();
        add_things();
        map_.append_attribute("nextlayerid") = layers_ + 1;
        map_.append_attribute("nextobjectid") = objects_ + 1;
        std::ostringstream text;
        document_.save(text, " ");
        return text.str();
    }

private:
    /// The background tiles that only pits have. FLARE gives pits and furniture the same collision.
    std::set<Tile> pit_tiles() const {
        std::set<Tile> pits;
        const Grid<Cell>& cells = kept_.floor.cells;
        for_each_cell(cells.bounds(), [&](Point p) {
            if (cells[p] == Cell::pit) pits.insert(kept_.layers.background[p]);
        });
        for_each_cell(cells.bounds(), [&](Point p) {
            if (is_ground(cells[p]) && kept_.layers.collision[p] == walkable)
                pits.erase(kept_.layers.background[p]);
        });
        return pits;
    }

    void add_map_properties() {
        const ThemeArt& art = *kept_.tiles.art;
        std::vector<KeyLine> keys = {{kept_mark, fmt::to_string(kept_format)},
                                     {"own_story", "true"},
                                     {"tilesets", fmt::to_string(fmt::join(art.tilesets, "\n"))},
                                     {"pits", fmt::to_string(fmt::join(pit_tiles(), ", "))}};
        std::vector<std::string> lifts, tokens;
        for (const auto& [tile, pixels] : art.lifts) lifts.push_back(fmt::format("{},{}", tile, pixels));
        for (const Token& token : segment_.tokens)
            tokens.push_back(token_kind_names()[static_cast<std::size_t>(token.kind)] + ' ' + token.name);
        keys.push_back({"lifts", fmt::to_string(fmt::join(lifts, ", "))});
        keys.push_back({"tokens", fmt::to_string(fmt::join(tokens, "\n"))});
        add_properties(map_, keys);
    }

    /// A tile's gid is its id in FLARE until Tiled saves the map and numbers them anew, so each has first_id.
    void add_tilesets(const std::vector<std::string>& sheets) {
        for (int i = 0; i < std::ssize(sheets); ++i) {
            const Point tile = i == 0 ? nominal_cell : sheet_slot;
            const std::string first = fmt::to_string(i == 0 ? 1 : (i - 1) * tile_id_span + first_sheet_tile);
            const std::string name =
                i == 0 ? "collision" : fs::path(kept_.tiles.art->tilesets[i - 1]).stem().generic_string();
            const pugi::xml_node tileset = add_element(map_, "tileset",
                                                       {{"firstgid", first},
                                                        {"name", i > 1 ? "from " + name : name},
                                                        {"tilewidth", fmt::to_string(tile.x)},
                                                        {"tileheight", fmt::to_string(tile.y)}});
            add_element(tileset, "image", {{"source", sheets[i]}});
            add_properties(tileset, {{"first_id", first}});
        }
    }

    void add_tile_layer(Layer which) {
        const Grid<Tile>& tiles = kept_.layers.layer(which);
        const pugi::xml_node layer = add_element(map_, "layer",
                                                 {{"id", fmt::to_string(++layers_)},
                                                  {"name", std::string(layer_name(which))},
                                                  {"width", fmt::to_string(tiles.width())},
                                                  {"height", fmt::to_string(tiles.height())},
                                                  {"opacity", which == Layer::collision ? "0.3" : ""}});
        std::string text;
        for_each_cell(tiles.bounds(),
                      [&](Point p) { text += fmt::format("{}{},", p.x == 0 ? "\n" : "", tiles[p]); });
        text.back() = '\n';
        add_element(layer, "data", {{"encoding", "csv"}}).text() = text.c_str();
    }

    pugi::xml_node add_group(const char* name, const char* colour, bool locked = false) {
        return add_element(map_, "objectgroup",
                           {{"id", fmt::to_string(++layers_)},
                            {"name", name},
                            {"color", colour},
                            {"locked", locked ? "1" : ""}});
    }

    /// `at` is in cells.
    pugi::xml_node add_object(pugi::xml_node group, const std::string& type, const std::string& name, Xy at,
                              Attributes more = {}) {
        more.insert(more.begin(), {{"id", fmt::to_string(++objects_)},
                                   {"name", name},
                                   {"type", type},
                                   {"x", object_pixels(at.x)},
                                   {"y", object_pixels(at.y)}});
        return add_element(group, "object", more);
    }

    pugi::xml_node add_box(pugi::xml_node group, const std::string& type, const std::string& name,
                           const Rect& area) {
        return add_object(group, type, name, {1.0 * area.x, 1.0 * area.y},
                          {{"width", object_pixels(area.w)}, {"height", object_pixels(area.h)}});
    }

    std::string token_list(const std::vector<int>& tokens) const {
        std::vector<std::string> names;
        for (const int token : tokens) names.push_back(segment_.tokens[token].name);
        return fmt::to_string(fmt::join(names, ", "));
    }

    void add_mission() {
        const pugi::xml_node group = add_group("mission", "#55aaff", true);
        std::vector<Point> centres(segment_.nodes.size());
        for (const FloorRoom& room : kept_.floor.rooms) {
            centres[room.node] = room.area.centre();
            add_room(group, room);
        }
        for (int number = 0; const Link& link : segment_.links) {
            const Point from = centres[link.from];
            const pugi::xml_node line = add_object(group, "link", "", {from.x + 0.5, from.y + 0.5});
            add_element(line, "polyline",
                        {{"points", "0,0 " + cell_text((centres[link.to] - from) * nominal_cell.y)}});
            add_properties(line, {{"number", fmt::to_string(number++)},
                                  {"from", fmt::to_string(link.from)},
                                  {"to", fmt::to_string(link.to)},
                                  {"kind", link_kind_names()[static_cast<std::size_t>(link.kind)]},
                                  {"secret", link.secret ? "true" : ""},
                                  {"needs", token_list(link.forward.needs)},
                                  {"barred", link.forward.barred ? "true" : ""},
                                  {"back_needs", token_list(link.back.needs)},
                                  {"back_barred", link.back.barred ? "true" : ""}});
        }
    }

    void add_room(pugi::xml_node group, const FloorRoom& room) {
        const Node& node = segment_.nodes[room.node];
        const KeptRoom& own = kept_.rooms[room.node];
        // Its fixtures give the rest.
        std::vector<int> seals = node.gives;
        std::erase_if(seals, [&](int token) { return segment_.tokens[token].kind != TokenKind::cleared; });
        const pugi::xml_node box = add_box(group, "room", node.terminal->symbol, room.area);
        add_properties(box, {{"number", fmt::to_string(room.node)}, {"gives", token_list(seals)}});
        add_properties(box, terminal_keys(*node.terminal));
        add_properties(box, story_keys(own.story));
        add_properties(box, {{"story_digest", own.story_digest},
                             {"arena_tiles", edits_from(room.area.corner(), own.arena)}});
    }

    void add_spawns() {
        const pugi::xml_node group = add_group("spawns", "#ff5555");
        for (const FloorRoom& room : kept_.floor.rooms) {
            if (!segment_.nodes[room.node].is_task()) continue;
            const std::size_t marked = room.drawn ? room.drawn->spawns.size() : 0;
            for (std::size_t i = 0; const Point cell : room.spawns)
                add_box(group, i++ < marked ? "spawn" : "spare_spawn", "", space::cell_at(cell));
        }
    }

    void add_things() {
        constexpr std::array<const char*, 3> classes = {"event", "npc", "enemy"};
        const pugi::xml_node group = add_group("things", "#ffdd00");
        for (std::size_t i = 0; i < kept_.floor.fixtures.size(); ++i)
            add_fixture(group, kept_.floor.fixtures[i], kept_.fixture_tiles[i]);
        for (const KeptRoom& room : kept_.rooms) {
            if (room.story.npc && room.person) {
                add_properties(add_box(group, "person", room.story.npc->name, space::cell_at(*room.person)),
                               person_keys(*room.story.npc));
            }
            for (const FlareObject& object : room.objects) {
                add_flare_properties(
                    add_box(group, classes[static_cast<std::size_t>(object.kind)], "", object.area),
                    object.keys);
            }
        }
    }

    void add_fixture(pugi::xml_node group, const Fixture& fixture, FixtureTiles tiles) {
        const Rect& area = fixture.area;
        const std::string& type = fixture_classes()[static_cast<std::size_t>(fixture.kind)];
        const std::string gives = fixture.token < 0 ? "" : token_list({fixture.token});
        const std::string& name = !gives.empty() ? gives : fixture.name.empty() ? type : fixture.name;
        const TileEdit* shown = shown_edit(tiles.unused, area);
        // A tile object stands on the point at its foot.
        const pugi::xml_node object = shown == nullptr
                                          ? add_box(group, type, name, area)
                                          : add_object(group, type, name, {area.x + 1.0, area.y + 1.0},
                                                       {{"gid", fmt::to_string(shown->tile)},
                                                        {"width", fmt::to_string(sheet_slot.x)},
                                                        {"height", fmt::to_string(sheet_slot.y)}});
        const Rect front = fixture.approach.moved(Point{} - area.corner());
        add_properties(
            object,
            {{"fixture", fixture.name},
             {"gives", gives},
             {"link", fixture.link < 0 ? "" : fmt::to_string(fixture.link)},
             {"room", fixture.link < 0 ? "" : fmt::to_string(fixture.node)},
             {"facing", side_names()[static_cast<std::size_t>(fixture.facing)]},
             {"front", front.empty() ? "" : fmt::format("{},{},{},{}", front.x, front.y, front.w, front.h)},
             {"tiles", edits_from(area.corner(), tiles.unused)},
             {"used_tiles", edits_from(area.corner(), tiles.used)}});
    }

    const KeptFloor& kept_;
    const Segment& segment_;
    pugi::xml_document document_;
    pugi::xml_node map_;
    int layers_ = 0;
    int objects_ = 0;
};

}  // namespace

std::string kept_floor_text(const KeptFloor& kept, const std::vector<std::string>& sheets) {
    return KeptWriter(kept).write(sheets);
}

}  // namespace crescendo
