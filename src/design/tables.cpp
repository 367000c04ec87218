#include "design/tables.hpp"

#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "design/room_story.hpp"

namespace crescendo {
namespace {

Npc read_npc(const Toml& table) {
    table.allow_only({"name", "look", "portrait", "says", "stock", "stock_table", "fights_as"});
    Npc npc{.name = one_line(table.text_or("name", table.key())),
            .look = one_line(table.find("fights_as") ? table.text_or("look", "") : table["look"].text()),
            .portrait = one_line(table.text_or("portrait", "")),
            .says = read_lines(table, "says"),
            .stock_table = one_line(table.text_or("stock_table", "")),
            .fights_as = one_line(table.text_or("fights_as", "")),
            .place = table.place()};
    if (!npc.fights_as.empty() && npc.says.empty())
        table.fail(fmt::format("{} joins the hero after a talk, but says nothing", npc.name), "add `says`");
    if (const auto stock = table.find("stock")) npc.stock = read_item_ids(*stock);
    if (npc.says.empty() && npc.stock.empty() && npc.stock_table.empty())
        table.fail(fmt::format("{} has nothing to say or sell", npc.name), "add `says` or `stock`");
    return npc;
}

Book read_book(const Toml& table) {
    constexpr std::size_t most_bytes = 700;
    table.allow_only({"title", "text"});
    Book book{one_line(table.text_or("title", table.key())), one_line(table["text"].text())};
    if (book.text.size() > most_bytes) {
        table["text"].fail(fmt::format("the text is over {} bytes, and would run off the page", most_bytes),
                           "shorten it, or make two books of it");
    }
    return book;
}

/// The tables [KEY.NAME] of a design, such as its NPCs, and which of them some room has.
template <typename Thing>
class Catalogue {
public:
    Catalogue(const Toml& design, const char* key, Thing (*read)(const Toml&)) : key_(key) {
        if (design.find(key)) tables_ = design[key].entries();
        for (const Toml& table : tables_) {
            names_.push_back(table.key());
            things_.push_back(read(table));
        }
    }

    const Thing& take(const Toml& name) {
        if (names_.empty()) {
            name.fail(fmt::format("the design has no {}", key_),
                      fmt::format("add a table [{}.{}]", key_, one_line(name.text())));
        }
        return things_[*taken_.insert(name.choice(names_)).first];
    }

    void warn_of_unused(std::vector<Fault>& warnings) const {
        for (int i = 0; i < std::ssize(names_); ++i) {
            if (taken_.contains(i)) continue;
            warnings.push_back(
                {tables_[i].place(), fmt::format("{} is in no room", tables_[i].text_or("name", names_[i])),
                 fmt::format("add {} = \"{}\" to a table such as [room.checkpoint]", key_, names_[i])});
        }
    }

private:
    std::string key_;
    std::vector<Toml> tables_;
    std::vector<std::string> names_;
    std::vector<Thing> things_;
    std::set<int> taken_;
};

const Family& family_named(const Toml& table, const Grammar& grammar) {
    std::vector<std::string> symbols;
    for (const Family& family : grammar.families) {
        if (family.terminal->symbol == table.key()) return family;
        symbols.push_back(family.terminal->symbol);
    }
    table.fail(fmt::format("the grammar has no terminal \"{}\"", table.key()), suggest(table.key(), symbols));
}

RoomStory read_room_story(const Toml& table, const Terminal& terminal) {
    table.allow_only({"story", "items", "loot", "npc", "book"});
    RoomStory room{.lines = read_lines(table, "story"),
                   .loot = one_line(table.text_or("loot", "")),
                   .place = table.place()};
    if (const auto items = table.find("items")) room.items = read_item_ids(*items);
    const bool has_holder = terminal.boss || terminal.treasure || terminal.role == Role::start ||
                            terminal.role == Role::checkpoint;
    if (!has_holder && has_things(room)) {
        table.fail(fmt::format("a \"{}\" room has no boss or chest to hold these things", terminal.symbol),
                   "give its terminal `treasure` or `boss`");
    }
    return room;
}

}  // namespace

Story read_story(const Toml& design, const Grammar& grammar, std::vector<Fault>& warnings) {
    Catalogue npcs(design, "npc", read_npc);
    Catalogue books(design, "book", read_book);
    Story story{read_lines(design, "story"), read_lines(design, "ending")};
    for (const Toml& table : design.find("room") ? design["room"].entries() : std::vector<Toml>{}) {
        RoomStory& room = story.rooms[table.key()] =
            read_room_story(table, *family_named(table, grammar).terminal);
        if (const std::optional<Toml> name = table.find("npc")) room.npc = npcs.take(*name);
        for (const Toml& name : table.items_of("book")) room.books.push_back(books.take(name));
    }
    npcs.warn_of_unused(warnings);
    books.warn_of_unused(warnings);
    return story;
}

Entrance read_entrance(const Toml& table) {
    constexpr int furthest_cell = 4095;
    table.allow_only({"map", "at", "quest", "first_id"});
    Entrance entrance{.map = one_line(table["map"].text()),
                      .quest = one_line(table.text_or("quest", "")),
                      .place = table["at"].place()};
    if (!entrance.map.starts_with("maps/")) entrance.map = "maps/" + entrance.map;
    if (!entrance.map.ends_with(".txt")) entrance.map += ".txt";
    if (entrance.map.find("..") != std::string::npos)
        table["map"].fail("this leads out of the game's maps", "write it like maps/perdition_harbor.txt");
    const std::vector<Toml> cell = table["at"].items();
    if (cell.size() != 2) table["at"].fail("this is not a cell of the map", "write it like at = [20, 23]");
    entrance.at = {cell[0].integer(0, furthest_cell), cell[1].integer(0, furthest_cell)};
    if (const auto id = table.find("first_id"))
        entrance.first_id =
            id->integer(first_side_id, first_side_id + side_ids_a_block * (side_id_blocks - 1));
    return entrance;
}

GauntletStyle read_gauntlet(const Toml& table) {
    table.allow_only({"genome", "curve"});
    GauntletStyle style;
    if (const auto genome = table.find("genome")) {
        style.genome = static_cast<GauntletGenome>(genome->choice({"patterns", "cells"}));
    }
    if (const auto curve = table.find("curve")) {
        style.curve.clear();
        for (const Toml& value : curve->items()) style.curve.push_back(value.number(0, 1));
        if (style.curve.size() < 2)
            curve->fail("a gauntlet's curve needs two values", "write curve = [0.3, 1, 0.5]");
    }
    return style;
}

FightSettings read_fight_settings(const Toml& design, Sources& sources) {
    FightSettings settings;
    const std::optional<Toml> table = design.find("fights");
    if (!table) return settings;
    table->allow_only({"foes", "packs"});
    // Before version 0.3, this was how a design asked for steady fights.
    if (const auto foes = table->find("foes"); foes && foes->choice({"own", "steady"}) == 1)
        settings.packs.push_back(sources.load("pack", "steady", foes->place()));
    for (const Toml& name : table->items_of("packs"))
        settings.packs.push_back(sources.load("pack", name.text(), name.place()));
    return settings;
}

Pacing read_pacing(const Toml& design) {
    constexpr int most_acts = 20;
    const Pacing usual;
    const std::optional<Toml> table = design.find("pacing");
    if (!table) return usual;
    table->allow_only({"waves", "wave_size", "doing_well", "supplies", "near_death"});
    return {.waves = table->integer_or("waves", usual.waves, 0, most_acts),
            .wave_size = table->number_or("wave_size", usual.wave_size, 0.05, 2),
            .doing_well = table->number_or("doing_well", usual.doing_well, 0, 10),
            .supplies = table->integer_or("supplies", usual.supplies, 0, most_acts),
            .near_death = table->number_or("near_death", usual.near_death, 0, 1)};
}

}  // namespace crescendo
