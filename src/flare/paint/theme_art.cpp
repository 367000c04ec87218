#include "flare/paint/theme_art.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "flare/paint/tile_choices.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_tile_rules = 1000;
constexpr std::size_t max_room_styles = 100;
constexpr int max_stamp_side = 16;

constexpr CellKinds rock_kind = kind_bit(Cell::rock);
constexpr CellKinds pit_kind = kind_bit(Cell::pit);
constexpr CellKinds ground_kinds = kind_bit(Cell::floor) | kind_bit(Cell::paving);
constexpr CellKinds open_kinds = ground_kinds | pit_kind;

CellKinds kinds_of_sign(char sign, const Toml& where) {
    static const std::map<char, CellKinds> signs = {{'#', rock_kind},    {'.', open_kinds},
                                                    {'_', ground_kinds}, {'=', kind_bit(Cell::paving)},
                                                    {'~', pit_kind},     {'+', rock_kind | ground_kinds}};
    if (!signs.contains(sign))
        where.fail("the pattern has an unknown sign", "use only @ ? # . _ = ~ + and spaces between rows");
    return signs.at(sign);
}

void add_neighbour(TileRule& rule, Point offset, CellKinds kinds) {
    const bool in_mask = Rect{-1, -1, 3, 3}.contains(offset);
    if (in_mask && (kinds == rock_kind || (kinds & rock_kind) == 0)) {
        rule.rock_known |= rock_bit(offset);
        if (kinds == rock_kind) rule.rock |= rock_bit(offset);
        if (kinds == rock_kind || kinds == open_kinds) return;
    }
    rule.others.push_back({offset, kinds});
}

void read_pattern(TileRule& rule, const Toml& where) {
    const std::string text = where.text();
    auto rows = split(text, ' ');
    std::erase(rows, std::string_view());
    const auto is_ragged = [&](std::string_view row) { return row.size() != rows.front().size(); };
    if (std::ranges::count(text, '@') != 1 || std::ranges::any_of(rows, is_ragged) ||
        std::max(rows.size(), rows.front().size()) > max_pattern_side) {
        where.fail(
            "this is not a pattern",
            fmt::format("write rows of equal length, {} by {} at most, with one @ for the cell itself, such "
                        "as \"?. @.\"",
                        max_pattern_side, max_pattern_side));
    }
    Point self;
    while (rows[self.y].find('@') == std::string_view::npos) ++self.y;
    self.x = static_cast<int>(rows[self.y].find('@'));
    for_each_cell({0, 0, static_cast<int>(rows.front().size()), static_cast<int>(rows.size())}, [&](Point p) {
        const char sign = rows[p.y][p.x];
        if (sign != '@' && sign != '?') add_neighbour(rule, p - self, kinds_of_sign(sign, where));
    });
}

TileRule read_tile_rule(const Toml& entry, CellKinds on, TileChoices& choices) {
    entry.allow_only({"where", "background", "object", "every", "beat", "chance", "patches", "inset"});
    TileRule rule{.on = on};
    if (const auto where = entry.find("where")) read_pattern(rule, *where);
    rule.every = entry.integer_or("every", 1, 1, 64);
    rule.beat = entry.integer_or("beat", 0, 0, rule.every - 1);
    rule.inset = entry.integer_or("inset", 0, 0, 64);
    rule.chance = entry.number_or("chance", 1, 0, 1);
    rule.patches = entry.number_or("patches", 1, 0, 1);
    if (const auto tiles = entry.find("background")) rule.background = choices.read(*tiles);
    if (const auto tiles = entry.find("object")) rule.object = choices.read(*tiles);
    if (rule.background == no_choice && rule.object == no_choice) {
        entry.fail("the rule paints nothing", "give it a `background` or an `object`");
    }
    return rule;
}

std::vector<TileRule> read_tile_rules(const Toml& table, TileChoices& choices) {
    const std::map<std::string, CellKinds> groups = {{"rock", rock_kind},
                                                     {"pit", pit_kind},
                                                     {"ground", ground_kinds},
                                                     {"floor", kind_bit(Cell::floor)},
                                                     {"paving", kind_bit(Cell::paving)}};
    table.allow_only({"rock", "pit", "ground", "floor", "paving"});
    std::vector<TileRule> rules;
    for (const Toml& group : table.entries()) {
        for (const Toml& entry : group.items()) {
            if (rules.size() == max_tile_rules) {
                entry.fail("there are too many rules", fmt::format("have {} at most", max_tile_rules));
            }
            rules.push_back(read_tile_rule(entry, groups.at(group.key()), choices));
        }
    }
    return rules;
}

std::vector<std::vector<std::uint16_t>> table_by_rock_mask(const std::vector<TileRule>& rules) {
    std::vector<std::vector<std::uint16_t>> table;
    for (const Cell cell : {Cell::rock, Cell::floor, Cell::paving, Cell::pit}) {
        for (unsigned mask = 0; mask < rock_masks; ++mask) {
            auto& candidates = table.emplace_back();
            for (std::size_t i = 0; i < rules.size(); ++i) {
                if ((rules[i].on & kind_bit(cell)) != 0 && (mask & rules[i].rock_known) == rules[i].rock) {
                    candidates.push_back(static_cast<std::uint16_t>(i));
                }
            }
        }
    }
    return table;
}

/// Commas part the cells and slashes the rows; "-" leaves a cell as it is.
Grid<ChoiceId> read_stamp_grid(const Toml& value, TileChoices& choices) {
    if (!value.is_text()) return {1, 1, choices.read(value)};
    const std::string text = value.text();
    const auto rows = split(text, '/');
    const std::size_t width = split(rows.front(), ',').size();
    if (std::max(width, rows.size()) > max_stamp_side) {
        value.fail("the block of tiles is too large",
                   fmt::format("keep each side to {} cells", max_stamp_side));
    }
    Grid<ChoiceId> grid(static_cast<int>(width), static_cast<int>(rows.size()), no_choice);
    for (int y = 0; y < grid.height(); ++y) {
        const auto cells = split(rows[y], ',');
        if (cells.size() != width)
            value.fail("the rows differ in length", "write - for a cell to leave alone");
        for (int x = 0; x < grid.width(); ++x) {
            if (cells[x] != "-") grid[{x, y}] = choices.read(cells[x], value);
        }
    }
    return grid;
}

std::vector<Stamp> read_stamps(const Toml& table, const std::vector<std::string>& other_keys,
                               TileChoices& choices) {
    std::vector<std::string> keys = {"background", "object", "approach", "behind", "ends"};
    const std::size_t parts = keys.size();
    keys.insert(keys.end(), other_keys.begin(), other_keys.end());
    table.allow_only(keys);
    std::vector<Stamp> stamps;
    for (std::size_t part = 0; part < parts; ++part) {
        if (const auto value = table.find(keys[part])) {
            stamps.push_back({static_cast<Stamp::Part>(part), read_stamp_grid(*value, choices)});
        }
    }
    return stamps;
}

Look read_look(const Toml& entry, TileChoices& choices) {
    if (!entry.is_table()) return {.unused = {{Stamp::Part::object, read_stamp_grid(entry, choices)}}};
    Look look{.unused = read_stamps(entry, {"facing", "size", "used"}, choices)};
    if (const auto used = entry.find("used")) look.used = read_stamps(*used, {}, choices);
    for (const Toml& side : entry.items_of("facing")) {
        look.facings.push_back(static_cast<Side>(side.choice({"east", "south", "west", "north"})));
    }
    if (const auto size = entry.find("size")) {
        const auto sides = size->items();
        if (sides.size() != 2) size->fail("a size is a width and a height", "write it as [2, 1]");
        look.size = {sides[0].integer(1, max_stamp_side), sides[1].integer(1, max_stamp_side)};
    }
    return look;
}

std::vector<Look> read_looks(const Toml& value, TileChoices& choices) {
    std::vector<Look> looks;
    for (const Toml& entry : value.items()) looks.push_back(read_look(entry, choices));
    return looks;
}

void read_fixture_looks(const Toml& table, TileChoices& choices, ThemeArt& art) {
    const std::vector<std::string> features = {"stairs_up", "stairs_down", "door",    "barrier", "rune",
                                               "pad",       "arrival_pad", "doorway", "obstacle"};
    const auto looks_of = [&](const Toml& entry) {
        std::vector<Look> looks = read_looks(entry, choices);
        if (looks.empty()) entry.fail(fmt::format("{} has no look", entry.key()), "give it one");
        return looks;
    };
    for (const std::string& name : features) art.features[name] = looks_of(table[name]);
    for (const Toml& entry : table.entries()) {
        if (std::ranges::count(features, entry.key()) > 0) continue;
        art.fixtures[entry.key()] = looks_of(entry);
        art.fixture_places[entry.key()] = entry.place();
    }
}

RoomStyle plain_style(const TileChoices& choices) {
    RoomStyle style;
    style.named.resize(choices.named_count());
    std::iota(style.named.begin(), style.named.end(), 0);
    return style;
}

RoomStyle read_room_style(const Toml& table, TileChoices& choices) {
    table.allow_only({"rooms", "weight", "least_natural", "most_natural", "tiles"});
    RoomStyle style = plain_style(choices);
    for (const Toml& name : table.items_of("rooms")) style.rooms.push_back(name.text());
    style.weight = table.integer_or("weight", 0, 0, 1000);
    style.least_natural = table.number_or("least_natural", 0, 0, 1);
    style.most_natural = table.number_or("most_natural", 1, style.least_natural, 1);
    for (const Toml& entry : table["tiles"].entries()) {
        const ChoiceId name = choices.named(entry.key(), entry);
        style.named[name] = choices.read(entry);
    }
    return style;
}

/// `sign` is 1 for `raise` and -1 for `lower`. A tile that is under both is lowered.
void read_lifts(const std::vector<Toml>& entries, int sign, TileChoices& choices, ThemeArt& art) {
    std::map<Tile, int> lifts;
    for (const Toml& entry : entries) {
        entry.allow_only({"tiles", "pixels"});
        const int pixels = entry["pixels"].integer(1, 1024);
        const ChoiceId choice = choices.read(entry["tiles"]);
        for (const Tile tile : art.choices[choice]) lifts[tile] = sign * pixels;
    }
    art.lifts.merge(lifts);
}

}  // namespace

const std::vector<Look>* ThemeArt::looks_named(const std::vector<std::string>& names) const {
    for (const std::string& name : names) {
        for (const auto* table : {&fixtures, &props}) {
            const auto found = table->find(name);
            if (found != table->end() && !found->second.empty()) return &found->second;
        }
    }
    return nullptr;
}

ThemeArt read_theme_art(const Toml& theme) {
    ThemeArt art;
    TileChoices choices(theme, art);
    read_lifts(theme.items_of("lower"), -1, choices, art);
    read_lifts(theme.items_of("raise"), 1, choices, art);
    art.rules = read_tile_rules(theme["rules"], choices);
    art.candidates = table_by_rock_mask(art.rules);
    read_fixture_looks(theme["fixtures"], choices, art);
    for (const Toml& entry : entries_under(theme, "props"))
        art.props[entry.key()] = read_looks(entry, choices);
    art.styles = {plain_style(choices)};
    for (const Toml& entry : entries_under(theme, "styles")) {
        if (art.styles.size() > max_room_styles) {
            entry.fail("there are too many styles", fmt::format("have {} at most", max_room_styles));
        }
        art.styles.push_back(read_room_style(entry, choices));
    }
    return art;
}

}  // namespace crescendo
