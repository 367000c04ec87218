#include "flare/paint/tile_choices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_borrowed_tilesets = 8;
constexpr std::size_t max_tile_names = 1000;
constexpr std::size_t max_listed_tiles = 1'000'000;
constexpr int max_tile_weight = 1000;

std::string tile_list_text(const Toml& value) {
    return value.is_text() || value.is_list() ? value.text()
                                              : std::to_string(value.integer(0, tile_id_span - 1));
}

bool is_tile_name(std::string_view text) {
    return !text.empty() && (text.front() < '0' || text.front() > '9') &&
           text.find(':') == std::string_view::npos;
}

/// Takes `mark` and what follows it off `word`, and gives the latter.
std::optional<std::string_view> pop_after(std::string_view& word, char mark) {
    const std::size_t at = word.find(mark);
    if (at == std::string_view::npos) return std::nullopt;
    const std::string_view tail = word.substr(at + 1);
    word = word.substr(0, at);
    return tail;
}

/// Which of the names in a table of the theme `value` asks for.
int index_in(const std::vector<std::string>& names, std::string_view name, std::string_view table,
             const Toml& value) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        value.fail(fmt::format("\"{}\" is not in [{}]", name, table), suggest(name, names));
    return static_cast<int>(found - names.begin());
}

}  // namespace

std::string mod_file_name(const Toml& value) {
    std::string name = value.text();
    if (name.empty() || name != one_line(name) || name.find_first_of(",;") != std::string::npos) {
        value.fail(fmt::format("\"{}\" cannot name a file of a mod", one_line(name)),
                   "give a path such as \"music/cave_theme.ogg\", without commas or semicolons");
    }
    return name;
}

std::vector<Toml> entries_under(const Toml& table, std::string_view key) {
    const auto value = table.find(key);
    return value ? value->entries() : std::vector<Toml>();
}

TileChoices::TileChoices(const Toml& theme, ThemeArt& art) : art_(&art) {
    art.tilesets = {mod_file_name(theme["tileset"])};
    for (const Toml& entry : entries_under(theme, "borrow")) {
        if (borrowed_.size() == max_borrowed_tilesets) {
            entry.fail("too many tilesets are borrowed",
                       fmt::format("borrow {} at most", max_borrowed_tilesets));
        }
        borrowed_.push_back(entry.key());
        art.tilesets.push_back(mod_file_name(entry));
    }
    for (const Toml& entry : entries_under(theme, "tiles")) {
        if (!is_tile_name(entry.key()) || names_.size() == max_tile_names) {
            entry.fail(fmt::format("\"{}\" cannot name a list of tiles", entry.key()),
                       fmt::format("start each name with a letter, and have {} at most", max_tile_names));
        }
        names_.push_back(entry.key());
        add_list(tile_list_text(entry), entry);
    }
}

ChoiceId TileChoices::read(std::string_view text, const Toml& value) {
    text = trim(text);
    return is_tile_name(text) ? named(std::string(text), value) : add_list(text, value);
}

ChoiceId TileChoices::read(const Toml& value) {
    return read(tile_list_text(value), value);
}

ChoiceId TileChoices::named(const std::string& name, const Toml& value) const {
    return index_in(names_, name, "tiles", value);
}

ChoiceId TileChoices::add_list(std::string_view text, const Toml& value) {
    std::vector<Tile> tiles;
    for (const std::string_view word : split(text, ' ')) {
        if (!word.empty()) add_word(tiles, word, value);
    }
    if (tiles.empty()) value.fail("the list of tiles is empty", "write 0 for no tile");
    art_->choices.push_back(std::move(tiles));
    return static_cast<ChoiceId>(art_->choices.size() - 1);
}

void TileChoices::add_word(std::vector<Tile>& tiles, std::string_view word, const Toml& value) {
    std::string_view rest = word;
    int base = 0;
    if (const auto own = pop_after(rest, ':')) {
        base = (index_in(borrowed_, rest, "borrow", value) + 1) * tile_id_span;
        rest = *own;
    }
    const int weight = parse_integer(pop_after(rest, '*').value_or("1")).value_or(0);
    const auto range_end = pop_after(rest, '-');
    const int first = parse_integer(rest).value_or(-1);
    const int last = parse_integer(range_end.value_or(rest)).value_or(-1);
    if (first < 0 || last < first || last >= tile_id_span || weight < 1 || weight > max_tile_weight) {
        value.fail(
            fmt::format("\"{}\" is not a tile", word),
            fmt::format("write an id below {} (16), a range (16-19), a weight up to {} (16*3) or a borrowed "
                        "tile (cave:16)",
                        tile_id_span, max_tile_weight));
    }
    total_ += static_cast<std::size_t>(last - first + 1) * static_cast<std::size_t>(weight);
    if (total_ > max_listed_tiles) {
        value.fail(fmt::format("the weights of all tiles add up to more than {}", max_listed_tiles),
                   "lower them");
    }
    for (int id = first; id <= last; ++id) {
        const auto tile = static_cast<Tile>(id == 0 ? 0 : base + id);
        tiles.insert(tiles.end(), static_cast<std::size_t>(weight), tile);
        if (tile != 0 && !art_->mentions.contains(tile)) art_->mentions[tile] = value.place();
    }
}

}  // namespace crescendo
