#include "flare/paint/theme.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/paint/tile_choices.hpp"

namespace crescendo {
namespace {

constexpr int theme_format = 1;

std::string theme_name_of(const std::string& path) {
    std::string name = lower(fs::path(path).stem().string());
    std::ranges::replace_if(name, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, '_');
    return name;
}

std::vector<std::string> theme_words(const Toml& theme, std::string_view key) {
    std::vector<std::string> words;
    for (const Toml& item : theme.items_of(key)) words.push_back(one_line(item.text()));
    return words;
}

std::string named_file_or(const Toml& theme, std::string_view key, const std::string& otherwise) {
    const auto value = theme.find(key);
    return value ? mod_file_name(*value) : otherwise;
}

bool needs_own_definition(const ThemeArt& art) {
    return art.tilesets.size() > 1 || !art.lowered.empty();
}

void require_mod_file(const Theme& theme, const ModStack& mods, const std::string& name) {
    if (name.empty() || !mods.locate(name).empty()) return;
    throw InputError(theme.place, fmt::format("no mod has the file \"{}\"", name),
                     "correct the path, or name the mod that has it in `mods`");
}

/// Keeps the top of a sprite and draws it lower. It ends at the cell's middle, since a square foot any
/// lower would cover the cells in front.
TileSprite sunk(TileSprite sprite, int pixels) {
    sprite.anchor.y = std::max(sprite.anchor.y - pixels, 1);
    sprite.clip.h = std::min(sprite.clip.h, sprite.anchor.y);
    return sprite;
}

}  // namespace

Theme read_theme(const SourceFile& file) {
    const Toml root = Toml::parse(file);
    root.check_format("theme", theme_format);
    // `stairs` does nothing, but stored themes have it.
    root.allow_only({"format", "tileset", "mods", "music", "boss_music", "ambient", "weather", "backdrop",
                     "foes", "steady_foes", "natural", "stairs", "borrow", "lower", "tiles", "rules", "props",
                     "fixtures", "styles"});
    Theme theme;
    theme.name = theme_name_of(file.path);
    theme.place = file.at();
    theme.music = named_file_or(root, "music", "");
    theme.boss_music = named_file_or(root, "boss_music", theme.music);
    theme.ambient = named_file_or(root, "ambient", "");
    theme.weather = named_file_or(root, "weather", "");
    if (const auto colour = root.find("backdrop")) {
        const std::vector<Toml> parts = colour->items();
        if (parts.size() != theme.backdrop.size())
            colour->fail("a colour is three numbers", "write [red, green, blue]");
        std::ranges::transform(parts, theme.backdrop.begin(),
                               [](const Toml& part) { return part.integer(0, 255); });
    }
    theme.foes = theme_words(root, "foes");
    if (theme.foes.empty())
        root.fail("the theme has no foes", "add enemy categories, as in foes = [\"undead\"]");
    theme.steady_foes = theme_words(root, "steady_foes");
    if (theme.steady_foes.empty()) theme.steady_foes = theme.foes;
    theme.mods = theme_words(root, "mods");
    if (const auto natural = root.find("natural")) {
        const auto ends = natural->items();
        if (ends.empty() || ends.size() > 2)
            natural->fail("`natural` is one number or two", "write [0.0, 0.5]");
        theme.natural_from = ends.front().number(0, 1);
        theme.natural_to = ends.back().number(0, 1);
    }
    theme.art = std::make_shared<ThemeArt>(read_theme_art(root));
    return theme;
}

std::vector<FixtureRule> fixture_rules(const Theme& theme, const Game& game) {
    std::vector<FixtureRule> rules;
    for (const FixtureType& fixture : game.fixtures) {
        if (theme.art->looks_named(fixture.art) != nullptr) rules.push_back(fixture.rule);
    }
    return rules;
}

void check_fixture_names(const Theme& theme, const Game& game) {
    std::vector<std::string> known;
    for (const FixtureType& fixture : game.fixtures) {
        std::ranges::copy_if(fixture.art, std::back_inserter(known),
                             [&](const std::string& name) { return std::ranges::count(known, name) == 0; });
    }
    for (const auto& [name, place] : theme.art->fixture_places) {
        if (std::ranges::count(known, name) > 0) continue;
        throw InputError(place, fmt::format("no fixture of {} has the art \"{}\"", game.title, name),
                         suggest(name, known));
    }
}

std::string tileset_path(const Theme& theme) {
    if (!needs_own_definition(*theme.art)) return theme.art->tilesets.front();
    return fmt::format("tilesetdefs/crescendo_{}.txt", theme.name);
}

std::string weather_path(const Theme& theme) {
    return theme.weather.empty() ? "" : fmt::format("maps/parallax/crescendo_{}.txt", theme.name);
}

std::string weather_text(const Theme& theme) {
    return fmt::format("[layer]\nimage={}\nmap_layer=object\nspeed=0.3\nfixed_speed=0.04,0.07\n",
                       theme.weather);
}

std::optional<std::string> tileset_text(const Theme& theme, const ModStack& mods) {
    const ThemeArt& art = *theme.art;
    for (const auto& file : {theme.music, theme.boss_music, theme.ambient, theme.weather})
        require_mod_file(theme, mods, file);
    std::vector<Tileset> tilesets;
    for (const std::string& name : art.tilesets) {
        require_mod_file(theme, mods, name);
        tilesets.push_back(read_tileset(mods.read(name)));
    }
    const int scale = art_scale(mods);
    Tileset added;
    for (const auto& [tile, place] : art.mentions) {
        const std::size_t source = tile / tile_id_span;
        const auto found = tilesets[source].find(tile % tile_id_span);
        if (found == tilesets[source].end()) {
            throw InputError(place,
                             fmt::format("{} has no tile {}", art.tilesets[source], tile % tile_id_span),
                             "use an id from one of its `tile=` lines");
        }
        if (const auto lowered = art.lowered.find(tile); lowered != art.lowered.end()) {
            added[tile] = sunk(found->second, lowered->second * scale);
        } else if (source > 0) {
            added[tile] = found->second;
        }
    }
    if (!needs_own_definition(art)) return std::nullopt;
    return fmt::format("INCLUDE {}\n{}", art.tilesets.front(), write_tileset(added));
}

Tileset theme_tileset(const Theme& theme, const ModStack& mods) {
    Tileset tileset = read_tileset(parse_key_file(tileset_text(theme, mods).value_or(""), theme.place.file));
    tileset.merge(read_tileset(mods.read(theme.art->tilesets.front())));
    return tileset;
}

}  // namespace crescendo
