// read_kept_floor: what a kept floor's Tiled map says.

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "flare/paint/theme_art.hpp"
#include "space/geometry.hpp"
#include "tiled/kept_ground.hpp"
#include "tiled/kept_keys.hpp"
#include "tiled/kept_map.hpp"

namespace crescendo {
namespace {

constexpr std::size_t most_kept_tilesets = 32;

/// What an object is for: its class, or else what its name or layer say. A bare tile is a prop.
std::string kept_class(const TiledObject& object) {
    if (is_one_of(object.name, "room link person spare_spawn") ||
        (!object.name.empty() && std::ranges::count(fixture_classes(), object.name) > 0))
        return object.name;
    if (is_one_of(object.role, "event npc enemy")) return "flare";
    if (object.tile != 0) return "prop";
    return object.role == "spawn" ? "spawn" : "";
}

class KeptReader {
public:
    KeptReader(const SourceFile& file, Sources& sources)
        : map_(read_tmx(file, sources, TiledUse::floor)), kept_{.place = file.at()} {}

    KeptFloor read() && {
        KeptKeys keys(map_.properties, kept_.place, "the map");
        if (keys.text(kept_mark).empty())
            keys.fail("is not a kept floor", "name a map that `crescendo keep` wrote");
        require_format(kept_.place, "kept floor", keys.integer(kept_mark, 1, 1000), kept_format);
        kept_.own_story = keys.flag("own_story");
        read_layers();
        read_tokens(keys);
        for (const TiledObject& object : map_.objects) objects_[kept_class(object)].push_back(&object);
        each("prop", &KeptReader::add_prop);
        read_cells(keys);
        read_mission();
        read_fixtures();
        each("person", &KeptReader::add_person);
        for (const TiledObject* object : objects_["flare"]) add_flare_object(*object);
        each("spawn", &KeptReader::add_spawn);
        each("spare_spawn", &KeptReader::add_spawn);
        for (const TiledObject* object : objects_[""]) warn_of_unknown(*object);
        read_tilesets(keys);
        keys.warn_of_unused(map_.warnings);
        kept_.warnings = std::move(map_.warnings);
        settle_ground(kept_, room_places_);
        return std::move(kept_);
    }

private:
    Rect bounds() const { return kept_.layers.collision.bounds(); }

    KeptKeys keys_of(const TiledObject& object) const {
        const std::string type = kept_class(object);
        const std::string name =
            KeySection{.lines = object.keys}.get("fixture", type == "flare" ? object.role : type);
        KeptKeys keys(object.keys, object.place,
                      fmt::format("the {} at {}", one_line(name), cell_text(object.area.corner())));
        if (space::clipped(object.area, bounds()) != object.area || object.area.empty())
            keys.fail("reaches beyond the map", "move it inward");
        return keys;
    }

    void each(const std::string& type, void (KeptReader::*add)(const TiledObject&, KeptKeys&)) {
        for (const TiledObject* object : objects_[type]) {
            KeptKeys keys = keys_of(*object);
            (this->*add)(*object, keys);
            keys.warn_of_unused(map_.warnings);
        }
    }

    void warn_of_unknown(const TiledObject& object) {
        map_.warn(object.place, fmt::format("the object at {} is not used", cell_text(object.area.corner())),
                  is_one_of(object.role, "chest trap door")
                      ? "for a new one, copy one of those that the map has"
                      : suggest(object.name, {"person", "spawn", "event", "npc", "enemy"}));
    }

    void read_layers() {
        const Rect& area = map_.bounds;
        if (area.x < 0 || area.y < 0) {
            throw InputError(kept_.place, "the map has tiles at " + cell_text(area.corner()),
                             "untick Infinite in its properties");
        }
        const Point size = {area.x + area.w, area.y + area.h};
        require_tiled_size(kept_.place, size, TiledUse::floor);
        for (const Layer layer : all_layers) {
            if (!map_.layer_places.contains(layer)) {
                throw InputError(kept_.place, fmt::format("the map has no {} layer", layer_name(layer)),
                                 "give the layer that name again");
            }
            kept_.layers.layer(layer) = Grid<Tile>(size.x, size.y);
        }
        for (const auto& [layer, at, tile] : map_.tiles) {
            if (layer == Layer::collision && tile > hidden_low) {
                throw InputError(map_.layer_places[layer],
                                 fmt::format("the collision layer has other art at {}", cell_text(at)),
                                 "use the first four tiles of the collision tileset");
            }
            kept_.layers.layer(layer)[at] = tile;
        }
    }

    void add_prop(const TiledObject& object, KeptKeys& /*keys*/) {
        kept_.layers.object[object.area.corner()] = object.tile;
        Tile& collision = kept_.layers.collision[object.area.corner()];
        if (collision == walkable) collision = low;
    }

    void read_cells(KeptKeys& keys) {
        const std::vector<int> pits = keys.integers("pits", 0, std::numeric_limits<Tile>::max());
        Grid<Cell>& cells = kept_.floor.cells = Grid<Cell>(bounds().w, bounds().h, Cell::floor);
        for_each_cell(bounds(), [&](Point p) {
            const Tile collision = kept_.layers.collision[p];
            if (collision == wall || collision == hidden_wall) {
                cells[p] = Cell::rock;
            } else if (collision != walkable && std::ranges::count(pits, kept_.layers.background[p]) > 0) {
                cells[p] = Cell::pit;
            }
        });
    }

    void read_tokens(KeptKeys& keys) {
        for (const std::string& line : keys.lines("tokens")) {
            const std::size_t gap = std::min(line.find(' '), line.size());
            const int kind = keys.index_of("tokens", line.substr(0, gap), token_kind_names());
            token_names_.emplace_back(trim(std::string_view(line).substr(gap)));
            kept_.segment.tokens.push_back({static_cast<TokenKind>(kind), token_names_.back()});
        }
    }

    std::vector<int> tokens_in(KeptKeys& keys, const std::string& key) const {
        std::vector<int> tokens;
        for (const std::string& name : keys.list(key))
            tokens.push_back(keys.index_of(key, name, token_names_));
        return tokens;
    }

    std::int64_t count_kind(const std::vector<int>& tokens, TokenKind kind) const {
        return std::ranges::count_if(tokens,
                                     [&](int token) { return kept_.segment.tokens[token].kind == kind; });
    }

    void read_mission() {
        Segment& segment = kept_.segment;
        const std::size_t rooms = objects_["room"].size();
        segment.nodes.resize(rooms);
        kept_.rooms.resize(rooms);
        kept_.floor.rooms.resize(rooms);
        room_places_.resize(rooms);
        each("room", &KeptReader::add_room);
        if (std::ranges::none_of(segment.nodes, &Node::is_task))
            throw InputError(kept_.place, "the map has no room for a task", "bring back its `room` objects");
        segment.links.resize(objects_["link"].size());
        each("link", &KeptReader::add_link);
        std::set<int> joined = {0};
        for (std::size_t before = 0; std::exchange(before, joined.size()) != joined.size();) {
            for (const Link& link : segment.links) {
                if (joined.contains(link.from) || joined.contains(link.to))
                    joined.insert({link.from, link.to});
            }
        }
        for (const FloorRoom& room : kept_.floor.rooms) {
            if (joined.contains(room.node)) continue;
            throw InputError(room_places_[room.node],
                             "no link leads to the room at " + cell_text(room.area.corner()),
                             "copy a link, and give it the next number and this room as `to`");
        }
    }

    void add_room(const TiledObject& object, KeptKeys& keys) {
        const int number = keys.integer("number", 0, static_cast<int>(kept_.rooms.size()) - 1);
        Node& node = kept_.segment.nodes[number];
        if (node.terminal)
            keys.fail("has the `number` of another room", "number the rooms from 0, each once");
        for (const FloorRoom& other : kept_.floor.rooms) {
            if (other.area.overlaps(object.area))
                keys.fail("overlaps the room at " + cell_text(other.area.corner()), "move one of them");
        }
        node = {std::make_shared<const Terminal>(read_terminal_keys(keys)), 0, tokens_in(keys, "gives")};
        if ((number == 0) != (node.terminal->role == Role::start || node.terminal->role == Role::checkpoint))
            keys.fail("has the wrong `symbol`", "give `start` or `checkpoint` to room 0, and to no other");
        if (count_kind(node.gives, TokenKind::cleared) != std::ssize(node.gives))
            keys.fail("gives more than a seal", "have a chest or a lever give that");
        kept_.floor.rooms[number] = {number, object.area};
        kept_.rooms[number] = {.story = read_story_keys(keys),
                               .story_digest = keys.text("story_digest"),
                               .arena = keys.edits("arena_tiles", object.area.corner(), bounds())};
        room_places_[number] = object.place;
    }

    void add_link(const TiledObject& /*object*/, KeptKeys& keys) {
        const int last_room = static_cast<int>(kept_.rooms.size()) - 1;
        std::vector<Link>& links = kept_.segment.links;
        Link& link = links[keys.integer("number", 0, static_cast<int>(links.size()) - 1)];
        if (link.from != link.to)
            keys.fail("has the `number` of another link", "number the links from 0, each once");
        link = {keys.integer("from", 0, last_room),
                keys.integer("to", 0, last_room),
                static_cast<LinkKind>(keys.choice("kind", link_kind_names())),
                {tokens_in(keys, "needs"), keys.flag("barred")},
                {tokens_in(keys, "back_needs"), keys.flag("back_barred")},
                keys.flag("secret")};
        if (link.from == link.to) keys.fail("leads from a room to itself", "change `from` or `to`");
        if (count_kind(link.forward.needs, TokenKind::key) > 1 ||
            count_kind(link.back.needs, TokenKind::key) > 1)
            keys.fail("needs several keys", "leave one");
    }

    /// Null for a corridor.
    FloorRoom* room_at(Point cell) {
        std::vector<FloorRoom>& rooms = kept_.floor.rooms;
        const auto found =
            std::ranges::find_if(rooms, [&](const FloorRoom& one) { return one.area.contains(cell); });
        return found == rooms.end() ? nullptr : &*found;
    }

    FloorRoom& room_of(const TiledObject& object, const KeptKeys& keys) {
        FloorRoom* room = room_at(object.area.corner());
        if (room == nullptr) keys.fail("is in no room", "move it into one of the mission layer's rectangles");
        return *room;
    }

    void read_fixtures() {
        for (const auto& [stairs, most] : {std::pair{"stairs_up", 1}, {"stairs_down", 2}}) {
            if (!objects_[stairs].empty() && std::ssize(objects_[stairs]) <= most) continue;
            throw InputError(
                kept_.place,
                fmt::format("the map has {} objects of class {}", objects_[stairs].size(), stairs),
                most == 1 ? "leave exactly one" : "leave one or, for a choice of stairs, two");
        }
        for (const char* type : {"stairs_up", "gate", "pad", "fixture", "underfoot", "stairs_down"})
            each(type, &KeptReader::add_fixture);
        const std::vector<Fixture>& fixtures = kept_.floor.fixtures;
        kept_.segment.exit = fixtures.back().node;
        if (std::ranges::find(fixtures, FixtureKind::stairs_down, &Fixture::kind)->node != kept_.segment.exit)
            throw InputError(kept_.place, "the two stairs down are in different rooms", "move them into one");
    }

    void add_fixture(const TiledObject& object, KeptKeys& keys) {
        const Point corner = object.area.corner();
        Fixture fixture{
            .kind = static_cast<FixtureKind>(keys.index_of("class", object.name, fixture_classes())),
            .area = object.area,
            .facing = static_cast<Side>(keys.choice("facing", side_names()))};
        std::vector<int> front = keys.integers("front", -bounds().w - bounds().h, bounds().w + bounds().h);
        front.resize(4);
        fixture.approach = {corner.x + front[0], corner.y + front[1], front[2], front[3]};
        if (!fixture.approach.empty() && space::clipped(fixture.approach, bounds()) != fixture.approach)
            keys.fail("faces the map's edge", "move it inward");
        if (fixture.kind == FixtureKind::gate || fixture.kind == FixtureKind::pad) {
            fixture.link = keys.integer("link", 0, static_cast<int>(kept_.segment.links.size()) - 1);
            fixture.node = keys.integer("room", 0, static_cast<int>(kept_.rooms.size()) - 1);
            const Rect reach = secret_wall(fixture).grown(1);
            if (kept_.segment.links[fixture.link].secret && space::clipped(reach, bounds()) != reach)
                keys.fail("is too near the map's edge", "move it inward");
        } else {
            fixture.node = room_of(object, keys).node;
        }
        if (fixture.kind == FixtureKind::stairs_up && fixture.node != 0)
            keys.fail("is not in room 0", "move it back to the entrance");
        if (fixture.kind == FixtureKind::standing || fixture.kind == FixtureKind::underfoot)
            read_furnishing(fixture, keys);
        FixtureTiles tiles{keys.edits("tiles", corner, bounds()), keys.edits("used_tiles", corner, bounds())};
        if (TileEdit* shown = shown_edit(tiles.unused, object.area); shown != nullptr && object.tile != 0)
            shown->tile = object.tile;
        kept_.floor.fixtures.push_back(std::move(fixture));
        kept_.fixture_tiles.push_back(std::move(tiles));
    }

    void read_furnishing(Fixture& fixture, KeptKeys& keys) {
        fixture.name = keys.text("fixture");
        if (fixture.name.empty()) keys.fail("does not say what it is", "copy a fixture that the map has");
        const auto is_there = [&](const Fixture& other) { return other.area.overlaps(fixture.area); };
        if (kept_.layers.collision[fixture.area.corner()] != walkable ||
            std::ranges::any_of(kept_.floor.fixtures, is_there))
            keys.fail("is on a cell that is taken", "move it to free floor");
        const std::vector<int> gives = tokens_in(keys, "gives");
        if (gives.empty()) return;
        if (gives.size() > 1 || count_kind(gives, TokenKind::cleared) > 0)
            keys.fail("cannot give all that", "name one key, relic or lever");
        fixture.token = kept_.segment.nodes[fixture.node].gives.emplace_back(gives.front());
    }

    void add_person(const TiledObject& object, KeptKeys& keys) {
        KeptRoom& room = kept_.rooms[room_of(object, keys).node];
        if (room.person) keys.fail("is the second in its room", "make it an object of class npc");
        room.story.npc = read_person_keys(keys);
        room.person = object.area.corner();
        const auto is_there = [&](const Fixture& other) { return other.area.contains(object.area.corner()); };
        if (kept_.layers.collision[*room.person] != walkable ||
            std::ranges::any_of(kept_.floor.fixtures, is_there))
            keys.fail("is on a cell that is taken", "move them to free floor");
        kept_.obstacles.push_back(space::cell_at(*room.person));
    }

    /// It may act within its room or, in a corridor, on its own cells.
    void add_flare_object(const TiledObject& object) {
        keys_of(object);
        const auto is_by_it = [&](const FloorRoom& room) {
            return room.area.grown(1).contains(object.area.centre());
        };
        const auto room = std::ranges::find_if(kept_.floor.rooms, is_by_it);
        const bool in_room = room != kept_.floor.rooms.end();
        const Rect area = in_room ? room->area : object.area;
        TiledMap alone{.objects = {object}};
        for (const FlareObject& read : read_flare_objects(alone, area)) {
            const FlareObject& placed =
                kept_.rooms[in_room ? room->node : 0].objects.emplace_back(read.moved(area.corner()));
            if (placed.kind == FlareObject::Kind::npc)
                kept_.obstacles.push_back(space::cell_at(placed.area.corner()));
            if (!hindrance_name(placed).empty()) kept_.obstacles.push_back(placed.area);
        }
        std::ranges::move(alone.warnings, std::back_inserter(map_.warnings));
    }

    void add_spawn(const TiledObject& object, KeptKeys& keys) {
        FloorRoom& room = room_of(object, keys);
        const bool is_marked = object.name != "spare_spawn";
        auto marked = std::make_shared<DrawnRoom>(room.drawn ? *room.drawn : DrawnRoom());
        for_each_cell(space::clipped(object.area, room.area), [&](Point p) {
            constexpr std::size_t most_spawns = 400;
            const bool is_covered = object.cells.empty() || std::ranges::count(object.cells, p) > 0;
            if (!is_covered || room.spawns.size() == most_spawns || std::ranges::count(room.spawns, p) > 0)
                return;
            room.spawns.push_back(p);
            if (is_marked) marked->spawns.push_back(p);
        });
        room.drawn = std::move(marked);
    }

    /// The definition of its tileset needs each tile that is borrowed or lifted.
    void read_tilesets(KeptKeys& keys) {
        ThemeArt art{.tilesets = keys.lines("tilesets")};
        if (art.tilesets.empty() || art.tilesets.size() > most_kept_tilesets)
            keys.fail("needs its `tilesets`", "list FLARE's, such as tilesetdefs/tileset_dungeon.txt");
        const std::vector<int> lifts = keys.integers("lifts", -1000, std::numeric_limits<Tile>::max());
        for (std::size_t i = 0; i + 1 < lifts.size(); i += 2)
            art.lifts[static_cast<Tile>(lifts[i])] = lifts[i + 1];
        const auto mention = [&](const TileEdit& edit) {
            if (edit.layer == Layer::collision ||
                (edit.tile < tile_id_span && !art.lifts.contains(edit.tile)))
                return;
            const Place& place = map_.layer_places[edit.layer];
            if (edit.tile / tile_id_span >= std::ssize(art.tilesets)) {
                throw InputError(place, fmt::format("the tile at {} is of no tileset", cell_text(edit.at)),
                                 "paint with the tilesets that the map came with");
            }
            art.mentions.try_emplace(edit.tile, place);
        };
        for_each_tile(kept_, mention);
        Seed digest;
        for (const std::string& name : art.tilesets) digest = digest.stream(name);
        for (const auto& [tile, pixels] : art.lifts)
            digest = digest.stream(fmt::format("{} {}", tile, pixels));
        for (const auto& [tile, place] : art.mentions) digest = digest.stream(tile);
        kept_.tiles = {.name = fmt::format("kept_{:08x}", digest.value() >> 32),
                       .place = kept_.place,
                       .art = std::make_shared<const ThemeArt>(std::move(art))};
    }

    TiledMap map_;
    KeptFloor kept_;
    std::map<std::string, std::vector<const TiledObject*>> objects_;  ///< By kept_class.
    std::vector<std::string> token_names_;
    std::vector<Place> room_places_;
};

}  // namespace

KeptFloor read_kept_floor(const SourceFile& file, Sources& sources) {
    return KeptReader(file, sources).read();
}

}  // namespace crescendo
