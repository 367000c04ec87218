#include "floor/story_check.hpp"

#include <fmt/format.h>

#include "flare/paint/kept_floor.hpp"
#include "floor/drawn_objects.hpp"

namespace crescendo {

void check_named_things(const Story& story, const TiledRooms& rooms, const GameData& game_data) {
    const auto require_file = [&](const std::string& name, const Place& place) {
        if (name.empty() || !game_data.mods.locate(name).empty()) return;
        const fs::path path = name;
        throw InputError(place, fmt::format("no mod has the file \"{}\"", name),
                         suggest(name, game_data.mods.list(path.parent_path().generic_string(),
                                                           path.extension().generic_string())));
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
    check_drawn_objects(rooms, game_data);
    for (const Boss& boss : game_data.packs.bosses) {
        require_file(boss.music, boss.place);
        require_file(boss.loot, boss.place);
        require_items(boss.items, boss.place);
    }
    for (const auto& [symbol, room] : story.rooms) {
        require_items(room.items, room.place);
        require_file(room.loot, room.place);
        if (!room.books.empty() && game_data.game.book.empty()) {
            throw InputError(room.place, "the game has no form for a book",
                             "give its game file the key `book`");
        }
    }
    for (const Npc* npc : people_of(story)) {
        require_items(npc->stock, npc->place);
        for (const std::string& name : {npc->look, npc->portrait, npc->stock_table, npc->fights_as})
            require_file(name, npc->place);
    }
}

void check_named_fixtures(const Terminal& terminal, const Place& place, const Game& game) {
    std::vector<std::string> known;
    for (const FixtureType& fixture : game.fixtures) known.push_back(fixture.rule.name);
    for (const std::string& name : terminal.fixtures) {
        if (std::ranges::count(known, name) > 0) continue;
        throw InputError(place, fmt::format("the game has no fixture \"{}\"", name), suggest(name, known));
    }
}

void check_named_fixtures(const KeptFloor& kept, const Game& game) {
    for (const Fixture& fixture : kept.floor.fixtures) {
        if (fixture.name.empty()) continue;
        try {
            check_named_fixtures(Terminal{.fixtures = {fixture.name}}, kept.place, game);
        } catch (const InputError& error) {
            const auto& [place, cause, mend] = error.fault();
            throw InputError(place, fmt::format("at {},{}, {}", fixture.area.x, fixture.area.y, cause), mend);
        }
    }
}

void check_named_fixtures(const Grammar& grammar, const Game& game) {
    for (const Family& family : grammar.families) check_named_fixtures(*family.terminal, family.place, game);
}

}  // namespace crescendo
