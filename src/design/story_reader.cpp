#include "design/story_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/files/game.hpp"

namespace crescendo {
namespace {

Npc read_npc(const Toml& table) {
    table.allow_only({"name", "look", "portrait", "says", "stock", "stock_table"});
    Npc npc{.name = one_line(table.text_or("name", table.key())),
            .look = one_line(table["look"].text()),
            .portrait = one_line(table.text_or("portrait", "")),
            .says = read_lines(table, "says"),
            .stock_table = one_line(table.text_or("stock_table", "")),
            .place = table.place()};
    if (const auto stock = table.find("stock")) npc.stock = read_item_ids(*stock);
    if (npc.says.empty() && npc.stock.empty() && npc.stock_table.empty())
        table.fail(fmt::format("{} has nothing to say or sell", npc.name), "add `says` or `stock`");
    return npc;
}

const Family& family_named(const Toml& table, const Grammar& grammar) {
    std::vector<std::string> symbols;
    for (const Family& family : grammar.families) {
        if (family.terminal->symbol == table.key()) return family;
        symbols.push_back(family.terminal->symbol);
    }
    table.fail(fmt::format("the grammar has no terminal \"{}\"", table.key()), suggest(table.key(), symbols));
}

RoomStory read_room_story(const Toml& table, const Terminal& terminal) {
    table.allow_only({"story", "items", "loot", "npc"});
    RoomStory room{.lines = read_lines(table, "story"),
                   .loot = one_line(table.text_or("loot", "")),
                   .place = table.place()};
    if (const auto items = table.find("items")) room.items = read_item_ids(*items);
    const bool has_holder = terminal.boss || terminal.treasure || terminal.role == Role::start ||
                            terminal.role == Role::checkpoint;
    if (!has_holder && (!room.items.empty() || !room.loot.empty())) {
        table.fail(fmt::format("a \"{}\" room has no boss or chest to hold these things", terminal.symbol),
                   "give its terminal `treasure` or `boss`");
    }
    return room;
}

}  // namespace

std::vector<std::string> read_lines(const Toml& table, std::string_view key) {
    std::vector<std::string> lines;
    for (const Toml& line : table.items_of(key)) lines.push_back(one_line(line.text()));
    return lines;
}

Story read_story(const Toml& design, const Grammar& grammar, std::vector<Fault>& warnings) {
    const auto tables_of = [&](const char* key) {
        return design.find(key) ? design[key].entries() : std::vector<Toml>{};
    };
    std::vector<std::string> names;
    std::vector<Npc> npcs;
    for (const Toml& table : tables_of("npc")) {
        names.push_back(table.key());
        npcs.push_back(read_npc(table));
    }
    std::vector<bool> placed(npcs.size());
    Story story{read_lines(design, "story"), read_lines(design, "ending")};
    for (const Toml& table : tables_of("room")) {
        RoomStory& room = story.rooms[table.key()] =
            read_room_story(table, *family_named(table, grammar).terminal);
        const std::optional<Toml> name = table.find("npc");
        if (!name) continue;
        if (names.empty())
            name->fail("the design has no NPC", fmt::format("add a table [npc.{}]", one_line(name->text())));
        const int index = name->choice(names);
        room.npc = npcs[index];
        placed[index] = true;
    }
    for (std::size_t i = 0; i < npcs.size(); ++i) {
        if (placed[i]) continue;
        warnings.push_back({npcs[i].place, fmt::format("{} is in no room", npcs[i].name),
                            fmt::format("add npc = \"{}\" to a table such as [room.checkpoint]", names[i])});
    }
    return story;
}

}  // namespace crescendo
