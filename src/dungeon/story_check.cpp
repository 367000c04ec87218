#include "dungeon/story_check.hpp"

#include <fmt/format.h>

namespace crescendo {

void check_named_things(const Story& story, const TiledRooms& rooms, const GameData& game_data) {
    const auto require_file = [&](const std::string& name, const Place& place) {
        if (name.empty() || !game_data.mods.locate(name).empty()) return;
        const fs::path path = name;
        throw InputError(
            place, fmt::format("no mod has the file \"{}\"", name),
            suggest(name, game_data.mods.list(path.parent_path().string(), path.extension().string())));
    };
    const auto require_items = [&](const std::vector<int>& ids, const Place& place) {
        for (const int id : ids) {
            if (game_data.heroes.items().find(id) != nullptr) continue;
            throw InputError(place, fmt::format("no item has the id {}", id),
                             "take one from the game's items/, or add it in one of the design's `mods`");
        }
    };
    for (const auto& [name, room] : rooms) {
        for (const FlareObject& object : room.objects) {
            const ObjectNeeds needs = needs_of(object);
            for (const std::string& file : needs.files) require_file(file, object.place);
            for (const std::string& foes : needs.categories)
                game_data.bestiary.require_category(foes, object.place);
            require_items(needs.items, object.place);
        }
    }
    for (const Boss& boss : game_data.packs.bosses) require_file(boss.music, boss.place);
    for (const auto& [symbol, room] : story.rooms) {
        require_items(room.items, room.place);
        require_file(room.loot, room.place);
        if (!room.npc) continue;
        require_items(room.npc->stock, room.npc->place);
        for (const std::string& name : {room.npc->look, room.npc->portrait, room.npc->stock_table})
            require_file(name, room.npc->place);
    }
}

}  // namespace crescendo
