#include "flare/paint/theme.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "base/text.hpp"
#include "flare/paint/tile_choices.hpp"
#include "picture/image.hpp"

namespace crescendo {
namespace {

constexpr int theme_format = 1;
constexpr int max_theme_margin = 32;
constexpr int max_theme_fallbacks = 8;

std::string theme_name_of(const std::string& path) {
    std::string name = lower(fs::path(path).stem().generic_string());
    std::ranges::replace_if(name, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, '_');
    return name;
}

std::string named_file_or(const Toml& theme, std::string_view key, const std::string& otherwise) {
    const auto value = theme.find(key);
    return value ? mod_file_name(*value) : otherwise;
}

std::vector<Toml> numbers_like(const Toml& value, std::size_t count, std::string_view example) {
    std::vector<Toml> parts = value.items();
    if (parts.size() != count)
        value.fail(fmt::format("{} is {} numbers", value.key(), count), fmt::format("write {}", example));
    return parts;
}

/// Sounds, weather and colours.
void read_atmosphere(const Toml& root, Theme& theme) {
    theme.music = named_file_or(root, "music", "");
    theme.boss_music = named_file_or(root, "boss_music", theme.music);
    theme.ambient = named_file_or(root, "ambient", "");
    theme.weather = named_file_or(root, "weather", "");
    const auto byte = [](const Toml& part) { return static_cast<std::uint8_t>(part.integer(0, 255)); };
    if (const auto colour = root.find("backdrop"))
        std::ranges::transform(numbers_like(*colour, 3, "[red, green, blue]"), theme.backdrop.begin(), byte);
    if (const auto colour = root.find("haze")) {
        const std::vector<Toml> parts = numbers_like(*colour, 4, "[red, green, blue, opacity]");
        theme.haze = {byte(parts[0]), byte(parts[1]), byte(parts[2]), byte(parts[3])};
    }
    if (const auto wind = root.find("wind")) {
        std::ranges::transform(numbers_like(*wind, 2, "[east, south]"), theme.wind.begin(),
                               [](const Toml& part) { return part.number(-1, 1); });
    }
}

void read_prop_sounds(const Toml& table, Theme& theme) {
    std::vector<std::string> props;
    for (const auto& [name, looks] : theme.art->props) props.push_back(name);
    table.allow_only(props);
    for (const Toml& entry : table.entries()) theme.prop_sounds[entry.key()] = mod_file_name(entry);
}

bool needs_own_definition(const ThemeArt& art) {
    return art.tilesets.size() > 1 || !art.lifts.empty();
}

/// A sprite that is lowered keeps only its top. It ends at the cell's middle, since a square foot any lower
/// would cover the cells in front.
TileSprite lifted(TileSprite sprite, int pixels) {
    sprite.anchor.y += pixels;
    if (pixels >= 0) return sprite;
    sprite.anchor.y = std::max(sprite.anchor.y, 1);
    sprite.clip.h = std::min(sprite.clip.h, sprite.anchor.y);
    return sprite;
}

Theme parse_theme(const SourceFile& file) {
    const Toml root = Toml::parse(file);
    root.check_format("theme", theme_format);
    // `stairs` and `steady_foes` do nothing, but stored themes have them.
    root.allow_only({"format",   "tileset", "mods",        "music",    "boss_music", "ambient",  "weather",
                     "backdrop", "foes",    "steady_foes", "natural",  "stairs",     "borrow",   "lower",
                     "tiles",    "rules",   "props",       "fixtures", "styles",     "fallback", "margin",
                     "wind",     "haze",    "raise",       "sounds"});
    Theme theme{.name = theme_name_of(file.path),
                .place = file.at(),
                .fallback = root.text_or("fallback", ""),
                .margin = root.integer_or("margin", 0, 0, max_theme_margin)};
    read_atmosphere(root, theme);
    theme.foes = read_lines(root, "foes");
    if (theme.foes.empty())
        root.fail("the theme has no foes", "add enemy categories, as in foes = [\"undead\"]");
    theme.mods = read_lines(root, "mods");
    if (const auto natural = root.find("natural")) {
        const auto ends = natural->items();
        if (ends.empty() || ends.size() > 2)
            natural->fail("`natural` is one number or two", "write [0.0, 0.5]");
        theme.natural_from = ends.front().number(0, 1);
        theme.natural_to = ends.back().number(0, 1);
    }
    theme.art = std::make_shared<ThemeArt>(read_theme_art(root));
    if (const auto sounds = root.find("sounds")) read_prop_sounds(*sounds, theme);
    return theme;
}

}  // namespace

Theme read_theme(const SourceFile& file) {
    // A design names a theme for each floor, and the studio reads the design again at every edit.
    static std::mutex mutex;
    static std::map<std::string, std::pair<std::string, Theme>> by_path;
    const std::scoped_lock lock(mutex);
    if (const auto known = by_path.find(file.path);
        known != by_path.end() && known->second.first == file.text)
        return known->second.second;
    Theme theme = parse_theme(file);
    by_path[file.path] = {file.text, theme};
    return theme;
}

Theme read_usable_theme(const SourceFile& file, Sources& sources, const std::optional<Game>& game) {
    Theme theme = read_theme(file);
    for (int step = 0; !theme.fallback.empty() && !has_art(theme, game); ++step) {
        if (step == max_theme_fallbacks) {
            throw InputError(file.at(), "its fallbacks never lead to a theme that the game has the art for",
                             "end them at a theme without a `fallback`, such as \"dungeon\"");
        }
        theme = read_theme(sources.load("theme", theme.fallback, theme.place));
    }
    return theme;
}

const std::vector<Theme>& shipped_themes() {
    static const std::vector<Theme> themes = [] {
        std::vector<Theme> all;
        Sources sources;
        for (const std::string& name : shipped_names("theme"))
            all.push_back(read_theme(sources.load("theme", name, {})));
        return all;
    }();
    return themes;
}

bool has_art(const Theme& theme, const std::optional<Game>& game) {
    try {
        const std::vector<std::string> mods = (game ? *game : installed_game()).mods_with(theme.mods);
        return !find_installation().mods(mods).locate(own_tileset(theme)).empty();
    } catch (const InputError&) {
        return false;
    }
}

const std::string& own_tileset(const Theme& theme) {
    return theme.art->tilesets.front();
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
    if (!needs_own_definition(*theme.art)) return own_tileset(theme);
    return fmt::format("tilesetdefs/crescendo_{}.txt", theme.name);
}

std::optional<std::string> tileset_text(const Theme& theme, const ModStack& mods) {
    const ThemeArt& art = *theme.art;
    const auto require_file = [&](const std::string& name) {
        if (name.empty() || !mods.locate(name).empty()) return;
        throw InputError(theme.place, fmt::format("no mod has the file \"{}\"", name),
                         "correct the path, or name the mod that has it in `mods`");
    };
    for (const auto& file : {theme.music, theme.boss_music, theme.ambient, theme.weather}) require_file(file);
    for (const auto& [prop, file] : theme.prop_sounds) require_file(file);
    std::vector<Tileset> tilesets;
    for (const std::string& name : art.tilesets) {
        require_file(name);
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
        const int lift = art.lifts.contains(tile) ? art.lifts.at(tile) : 0;
        if (lift != 0 || source > 0) added[tile] = lifted(found->second, lift * scale);
    }
    if (!needs_own_definition(art)) return std::nullopt;
    return fmt::format("INCLUDE {}\n{}", art.tilesets.front(), write_tileset(added));
}

Tileset theme_tileset(const Theme& theme, const ModStack& mods) {
    Tileset tileset = read_tileset(parse_key_file(tileset_text(theme, mods).value_or(""), theme.place.file));
    tileset.merge(read_tileset(mods.read(own_tileset(theme))));
    return tileset;
}

std::string weather_path(const Theme& theme) {
    if (theme.weather.empty() && theme.haze.a == 0) return "";
    return fmt::format("maps/parallax/crescendo_{}.txt", theme.name);
}

std::map<std::string, std::string> weather_files(const Theme& theme, bool fog) {
    constexpr Point haze_size = {256, 256};
    std::map<std::string, std::string> files;
    const auto add_layer = [&](const std::string& image) -> std::string& {
        return files[weather_path(theme)] +=
               fmt::format("[layer]\nimage={}\nmap_layer={}\n", image, fog ? "fow_dark" : "object");
    };
    if (theme.haze.a > 0) {
        const std::string image = fmt::format("images/parallax/crescendo_{}.png", theme.name);
        files[image] = Image(haze_size, theme.haze).png();
        add_layer(image);
    }
    if (!theme.weather.empty()) {
        add_layer(theme.weather) +=
            fmt::format("speed=0.3\nfixed_speed={:f},{:f}\n", theme.wind[0], theme.wind[1]);
    }
    return files;
}

}  // namespace crescendo
