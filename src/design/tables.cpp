#include "design/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "design/room_story.hpp"

namespace crescendo {
namespace {

/// Empty if the key is absent. A longer text would not fit where FLARE shows it.
std::string read_line(const Toml& table, std::string_view key, int most_letters) {
    const std::string line(trim(one_line(table.text_or(key, ""))));
    const auto starts_letter = [](unsigned char byte) { return (byte & 0xC0) != 0x80; };
    if (std::ranges::count_if(line, starts_letter) > most_letters)
        table[key].fail(fmt::format("\"{}\" has over {} letters", key, most_letters), "shorten it");
    return line;
}

constexpr int longest_name = 60, longest_text = 500;

/// FLARE reads up to three numbers of 16 bits.
std::string read_version(const Toml& value) {
    constexpr int largest = 65535;
    const std::string version(trim(value.is_text() ? value.text() : value.written()));
    const std::vector<std::string_view> parts = split(version, '.');
    const auto is_number = [](std::string_view part) {
        return part.find_first_not_of("0123456789") == std::string_view::npos &&
               parse_integer(part).value_or(largest + 1) <= largest;
    };
    // As a number, 1.10 would be 1.1.
    if (parts.size() > 3 || !std::ranges::all_of(parts, is_number) || (!value.is_text() && parts.size() > 1))
        value.fail("FLARE's versions are up to three numbers with dots between them",
                   "write it like \"1.2\" or \"1.2.10\", in quotes");
    return version;
}

Npc read_npc(const Toml& table) {
    table.allow_only({"name", "look", "portrait", "says", "stock", "stock_table", "wares", "fights_as"});
    Npc npc{.name = one_line(table.text_or("name", table.key())),
            .look = one_line(table.find("fights_as") ? table.text_or("look", "") : table["look"].text()),
            .portrait = one_line(table.text_or("portrait", "")),
            .says = read_lines(table, "says"),
            .stock_table = one_line(table.text_or("stock_table", "")),
            .wares = table.flag_or("wares", false),
            .fights_as = one_line(table.text_or("fights_as", "")),
            .place = table.place()};
    if (!npc.fights_as.empty() && npc.says.empty())
        table.fail(fmt::format("{} joins the hero after a talk, but says nothing", npc.name), "add `says`");
    if (const auto stock = table.find("stock")) npc.stock = read_item_ids(*stock);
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

std::vector<std::string> read_key_names(const Toml& segment, const char* key) {
    std::vector<std::string> names;
    for (const Toml& item : segment.items_of(key)) {
        const std::string name(trim(one_line(item.text())));
        if (name.empty() || std::ranges::count(names, name) > 0)
            item.fail("a name is empty, or is given twice", "give each kind a name of its own");
        names.push_back(name);
    }
    return names;
}

/// `usual` is the person whom the floor's entrance room would have.
FloorStory read_floor_story(const Toml& segment, const std::optional<Npc>& usual, Catalogue<Npc>& npcs) {
    FloorStory floor{.quest = read_line(segment, "quest", longest_text),
                     .keys = read_key_names(segment, "keys"),
                     .relics = read_key_names(segment, "relics"),
                     .place = segment.place()};
    if (const auto name = segment.find("npc")) floor.host = npcs.take(*name);
    const std::optional<Toml> stock = segment.find("stock"), table = segment.find("stock_table");
    if (!stock && !table) return floor;
    const Toml& shop = stock ? *stock : *table;
    if (!floor.host) floor.host = usual;
    if (!floor.host) {
        shop.fail("nobody stands at this floor's entrance to sell these things",
                  "add `npc` to this segment, or to [room.checkpoint] or, for floor 1, [room.start]");
    }
    floor.host->stock = stock ? read_item_ids(*stock) : std::vector<int>{};
    floor.host->stock_table = table ? one_line(table->text()) : "";
    floor.host->place = shop.place();
    return floor;
}

}  // namespace

void read_credits(const Toml& keys, Design& design) {
    design.author = read_line(keys, "author", longest_name);
    design.description = read_line(keys, "description", longest_text);
    if (const auto version = keys.find("version")) design.version = read_version(*version);
}

std::map<std::string, CurveLabel> read_labels(const Toml& design) {
    std::map<std::string, CurveLabel> labels;
    std::vector<std::string> names;
    for (const Toml& curve : design["curves"].entries()) names.push_back(curve.key());
    for (const Toml& label : design.find("label") ? design["label"].entries() : std::vector<Toml>{}) {
        if (std::ranges::count(names, label.key()) == 0)
            label.fail(fmt::format("[curves] has no \"{}\"", label.key()), suggest(label.key(), names));
        label.allow_only({"title", "text"});
        const std::string title = read_line(label, "title", longest_name);
        labels[label.key()] = {title.empty() ? label.key() : title, read_line(label, "text", longest_text)};
    }
    return labels;
}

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
    story.quest = read_line(design, "quest", longest_text);
    for (const Toml& segment : design.items_of("segment")) {
        const Family& entrance = grammar.families[story.floors.empty() ? start_family : checkpoint_family];
        story.floors.push_back(read_floor_story(segment, story_in(story, *entrance.terminal).npc, npcs));
    }
    npcs.warn_of_unused(warnings);
    books.warn_of_unused(warnings);
    for (const Npc* npc : people_of(story)) {
        if (npc->says.empty() && npc->stock.empty() && npc->stock_table.empty() && !npc->wares)
            throw InputError(npc->place, fmt::format("{} has nothing to say or sell", npc->name),
                             "add `says` or `stock`");
    }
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
    FightSettings settings{.own = design};
    for (const char* key : {"pack", "modifier", "boss", "powers", "boon"}) {
        if (const auto tables = design.find(key)) settings.own_text += tables->written();
    }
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
