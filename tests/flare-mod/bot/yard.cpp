#include "yard.hpp"

#include <fmt/format.h>

#include "support/stock_game.hpp"

namespace crescendo::test {

MapFile& Yard::add_map(const std::string& name, const std::vector<std::string>& rows) {
    rows_ = rows;
    const Grid<Tile> empty(static_cast<int>(rows[0].size()), static_cast<int>(rows.size()));
    MapFile& map = maps_.emplace_back(MapFile{.path = "maps/" + name + ".txt",
                                              .title = name,
                                              .tileset = "tilesetdefs/tileset_dungeon.txt",
                                              .hero_pos = at('@').corner(),
                                              .background = empty,
                                              .object = empty,
                                              .collision = empty});
    for_each_cell(empty.bounds(),
                  [&](Point p) { map.collision[p] = rows[p.y][p.x] == '#' ? wall : walkable; });
    return map;
}

Rect Yard::at(char letter) const {
    Point least = {1000, 1000};
    Point most;
    for_each_cell({0, 0, static_cast<int>(rows_[0].size()), static_cast<int>(rows_.size())}, [&](Point p) {
        if (rows_[p.y][p.x] != letter) return;
        least = {std::min(least.x, p.x), std::min(least.y, p.y)};
        most = {std::max(most.x, p.x), std::max(most.y, p.y)};
    });
    return {least.x, least.y, most.x - least.x + 1, most.y - least.y + 1};
}

MapEvent& Yard::add_event(EventType type, const Rect& location) {
    MapEvent& event = maps_.back().events.emplace_back(MapEvent{.type = type, .location = location});
    if (type == EventType::chest || type == EventType::lever) {
        event.hotspot = location;
        event.set_status =
            event.requires_not_status = {fmt::format("{}_{}_{}", name_of(type), location.x, location.y)};
        maps_.back().collision.fill(location, low);
    }
    return event;
}

void Yard::add_finish(char letter) {
    add_event(EventType::finish, at(letter)).set_status = {"crescendo_finished"};
}

void Yard::add_gate(MapEvent& event, char letter, Tile collision) {
    maps_.back().collision.fill(at(letter), wall);
    for_each_cell(at(letter), [&](Point p) { event.mapmod.push_back({Layer::collision, p, collision}); });
}

void Yard::add_enemies(const std::string& file, char letter) {
    for_each_cell(at(letter), [&](Point p) {
        if (rows_[p.y][p.x] != letter) return;
        const std::string name = fmt::format("yard_{}_{}_{}", maps_.size(), p.x, p.y);
        write_atomically(
            mod_ / "enemies" / (name + ".txt"),
            fmt::format("INCLUDE enemies/{0}.txt\ncategories={1}\nrarity=common\ndefeat_status={1}\n", file,
                        name));
        maps_.back().enemies.push_back({name, {p.x, p.y, 1, 1}, {name}});
    });
}

BotResult Yard::play(BotOptions options) {
    MapFile spawn = {.background = {1, 1}, .object = {1, 1}, .collision = {1, 1}};
    spawn.tileset = maps_.front().tileset;
    spawn.events.push_back({.activate = "on_load", .teleport = Teleport{maps_.front().path}});
    write_atomically(mod_ / "maps/spawn.txt", write_map(spawn));
    write_atomically(mod_ / "settings.txt", "game=flare-game\n");
    for (const MapFile& map : maps_) write_atomically(mod_ / map.path, write_map(map));
    static const Engine engine = find_engine();
    if (options.game.engine.program.empty()) options.game.engine = engine;
    options.game.mods = stock_game().mods_with({"yard"});
    return run_bot(home_, options);
}

std::string Yard::saved(std::string_view key) const {
    return parse_key_file(read_bytes(home_.saves("empyrean").at(0).avatar), "avatar.txt").at(0).get(key);
}

}  // namespace crescendo::test
