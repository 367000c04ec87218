#include "tiled/kept_keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <limits>

#include "base/text.hpp"
#include "tiled/kept_map.hpp"

namespace crescendo {
namespace {

/// The rest say how to build a room, and the map has what came of them.
bool is_kept_property(const TerminalProperty& property) {
    return property.effect != TerminalProperty::furnishing || property.flag != nullptr;
}

std::string kept_list(const auto& values, const char* separator = ", ") {
    return fmt::to_string(fmt::join(values, separator));
}

}  // namespace

const std::vector<std::string>& fixture_classes() {
    static const std::vector<std::string> names = {"stairs_up", "stairs_down", "gate",     "pad",
                                                   "",          "fixture",     "underfoot"};
    return names;
}

const std::vector<std::string>& side_names() {
    static const std::vector<std::string> names = {"east", "south", "west", "north"};
    return names;
}

const std::vector<std::string>& link_kind_names() {
    static const std::vector<std::string> names = {"open", "door", "one_way"};
    return names;
}

void KeptKeys::fail(std::string_view cause, std::string mend) const {
    throw InputError(place_, fmt::format("{} {}", subject_, cause), std::move(mend));
}

std::vector<std::string> KeptKeys::lines(const std::string& key) {
    asked_.push_back(key);
    std::vector<std::string> all;
    for (const KeyLine& line : keys_) {
        if (line.key != key) continue;
        for (const std::string_view piece : split(line.value, '\n')) {
            if (!piece.empty()) all.push_back(one_line(piece));
        }
    }
    return all;
}

std::string KeptKeys::text(const std::string& key) {
    return kept_list(lines(key), " ");
}

bool KeptKeys::flag(const std::string& key) {
    const std::string word = lower(text(key));
    return !word.empty() && index_of(key, word, {"false", "true"}) == 1;
}

std::vector<std::string> KeptKeys::list(const std::string& key) {
    const std::string whole = kept_list(lines(key));
    std::vector<std::string> all;
    for (const std::string_view piece : split(whole, ',')) {
        if (!piece.empty()) all.emplace_back(piece);
    }
    return all;
}

std::vector<double> KeptKeys::numbers(const std::string& key, double least, double most) {
    std::vector<double> all;
    for (const std::string& word : list(key)) {
        const std::optional<double> number = parse_number(word);
        if (!number || *number < least || *number > most) {
            fail(fmt::format("has \"{}\" in `{}`", word.substr(0, 40), key),
                 fmt::format("write a number from {} to {}, with a comma before any other", least, most));
        }
        all.push_back(*number);
    }
    return all;
}

std::vector<int> KeptKeys::integers(const std::string& key, int least, int most) {
    std::vector<int> all;
    for (const double number : numbers(key, least, most)) {
        if (number != std::floor(number))
            fail(fmt::format("has {} in `{}`", number, key), "write a whole number");
        all.push_back(static_cast<int>(number));
    }
    return all;
}

int KeptKeys::integer(const std::string& key, int least, int most) {
    const std::vector<int> all = integers(key, least, most);
    if (all.size() != 1)
        fail(fmt::format("needs one number as its `{}`", key), fmt::format("give {} to {}", least, most));
    return all.front();
}

std::vector<TileEdit> KeptKeys::edits(const std::string& key, Point corner, const Rect& bounds) {
    const std::vector<std::string> fields = fields_of(text(key));
    std::vector<TileEdit> all;
    for (std::size_t at = 0; at < fields.size(); at += 4) {
        const auto number = [&](std::size_t field) {
            return at + field < fields.size() ? parse_integer(fields[at + field]) : std::nullopt;
        };
        const std::optional<Layer> layer = layer_named(fields[at]);
        const int most = layer == Layer::collision ? Tile{hidden_low} : std::numeric_limits<Tile>::max();
        const int tile = number(3).value_or(-1);
        if (!layer || !number(1) || !number(2) || tile < 0 || tile > most) {
            fail(fmt::format("has a faulty edit at \"{}\" in `{}`", fields[at].substr(0, 40), key),
                 "write the layer, the cell from the object's corner, and the tile: object,0,0,160");
        }
        const Point offset = {number(1).value_or(0), number(2).value_or(0)};
        if (!bounds.moved(Point{} - corner).contains(offset))
            fail("has tiles beyond the map's edge", "move it inward, or make the map larger");
        all.push_back({*layer, corner + offset, static_cast<Tile>(tile)});
    }
    return all;
}

int KeptKeys::index_of(const std::string& key, const std::string& word,
                       const std::vector<std::string>& choices) const {
    const auto found = std::ranges::find(choices, word);
    if (found == choices.end())
        fail(fmt::format("has \"{}\" in `{}`", word.substr(0, 40), key), suggest(word, choices));
    return static_cast<int>(found - choices.begin());
}

int KeptKeys::choice(const std::string& key, const std::vector<std::string>& choices) {
    return index_of(key, text(key), choices);
}

void KeptKeys::warn_of_unused(std::vector<Fault>& warnings) const {
    for (const KeyLine& line : keys_) {
        if (std::ranges::count(asked_, line.key) > 0) continue;
        warnings.push_back(
            {place_, fmt::format("the property \"{}\" of {} is not used", one_line(line.key), subject_),
             suggest(line.key, asked_)});
    }
}

std::vector<KeyLine> terminal_keys(const Terminal& terminal) {
    std::vector<KeyLine> keys = {{"symbol", terminal.symbol},
                                 {"variant_of", terminal.stands_in_for},
                                 {"levels", terminal.role == Role::task ? kept_list(terminal.levels) : ""}};
    for (const TerminalProperty& property : terminal_properties) {
        if (is_kept_property(property))
            keys.push_back({std::string(property.name), property.value_in(terminal)});
    }
    return keys;
}

Terminal read_terminal_keys(KeptKeys& keys) {
    constexpr std::size_t most_levels = 1002;
    Terminal terminal{.symbol = keys.text("symbol"),
                      .levels = keys.numbers("levels", 0, 1),
                      .stands_in_for = keys.text("variant_of")};
    const auto is_odd = [](unsigned char letter) { return letter <= ' ' || letter == '/'; };
    if (terminal.symbol.empty() || std::ranges::any_of(terminal.symbol + terminal.stands_in_for, is_odd))
        keys.fail("needs one word as its `symbol`", "name its kind, such as fight");
    for (const Role role : {Role::start, Role::checkpoint, Role::end}) {
        if (terminal.symbol == Terminal{.role = role}.role_name()) terminal.role = role;
    }
    std::vector<double>& levels = terminal.levels;
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    if (terminal.role == Role::task && (levels.empty() || levels.size() > most_levels))
        keys.fail(fmt::format("has {} `levels`", levels.size()), "list its difficulties: 0.2, 0.4, 0.6");
    for (const TerminalProperty& property : terminal_properties) {
        if (!is_kept_property(property)) continue;
        const std::string key(property.name);
        if (property.flag) terminal.*property.flag = keys.flag(key);
        if (property.text) terminal.*property.text = keys.text(key);
        if (!property.number) continue;
        for (const double number : keys.numbers(key, property.least, property.most))
            terminal.*property.number = number;
    }
    return terminal;
}

std::vector<KeyLine> story_keys(const RoomStory& story) {
    const Book book = story.books.empty() ? Book() : story.books.front();
    return {{"story", kept_list(story.lines, "\n")},
            {"items", kept_list(story.items)},
            {"loot", story.loot},
            {"book_title", book.title},
            {"book_text", book.text}};
}

RoomStory read_story_keys(KeptKeys& keys) {
    RoomStory story{.lines = keys.lines("story"),
                    .items = keys.integers("items", 1, INT_MAX),
                    .loot = keys.text("loot"),
                    .place = keys.place()};
    if (const Book book = {keys.text("book_title"), keys.text("book_text")};
        !book.title.empty() || !book.text.empty())
        story.books = {book};
    return story;
}

std::vector<KeyLine> person_keys(const Npc& npc) {
    return {{"name", npc.name},
            {"look", npc.look},
            {"portrait", npc.portrait},
            {"says", kept_list(npc.says, "\n")},
            {"stock", kept_list(npc.stock)},
            {"stock_table", npc.stock_table},
            {"wares", npc.wares ? "true" : ""},
            {"fights_as", npc.fights_as}};
}

Npc read_person_keys(KeptKeys& keys) {
    Npc npc{.name = keys.text("name"),
            .look = keys.text("look"),
            .portrait = keys.text("portrait"),
            .says = keys.lines("says"),
            .stock = keys.integers("stock", 1, INT_MAX),
            .stock_table = keys.text("stock_table"),
            .wares = keys.flag("wares"),
            .fights_as = keys.text("fights_as"),
            .place = keys.place()};
    if (npc.look.empty() && npc.fights_as.empty())
        keys.fail("has no `look`", "name an animation, such as animations/npcs/wandering_trader1.txt");
    const bool sells = !npc.stock.empty() || !npc.stock_table.empty() || npc.wares;
    if (npc.says.empty() && (!sells || !npc.fights_as.empty())) keys.fail("has nothing to say", "add `says`");
    return npc;
}

TileEdit* shown_edit(std::vector<TileEdit>& edits, const Rect& area) {
    TileEdit* shown = nullptr;
    for (TileEdit& edit : edits) {
        if (area.w * area.h == 1 && area.contains(edit.at) && edit.layer != Layer::collision &&
            edit.tile != 0)
            shown = &edit;
    }
    return shown;
}

std::string story_digest(const RoomStory& story) {
    Seed digest;
    for (const auto& keys : {story_keys(story), person_keys(story.npc.value_or(Npc()))}) {
        for (const KeyLine& line : keys) {
            if (!line.value.empty()) digest = digest.stream(line.key).stream(line.value);
        }
    }
    return fmt::format("{:08x}", digest.value() >> 32);
}

}  // namespace crescendo
