#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "flare/files/game.hpp"
#include "flare/files/tileset.hpp"
#include "picture/colour.hpp"

namespace crescendo {

struct ThemeArt;

/// How a floor looks and sounds, and who lives there. See docs/themes.md. Cheap to copy.
struct Theme {
    std::string name;  ///< Lower-case letters, digits and underscores, so it can be part of a file's name.
    Place place;       ///< Its file.
    std::string fallback;  ///< The theme for a game that lacks its tileset; empty for none.
    std::string music;
    std::string boss_music;
    std::string ambient;                             ///< A sound to loop; empty for none.
    std::string weather;                             ///< An image that drifts over the map; empty for none.
    std::array<double, 2> wind = {0.04, 0.07};       ///< How fast it drifts, in cells a frame.
    Colour haze = {0, 0, 0, 0};                      ///< Lies over the map.
    std::map<std::string, std::string> prop_sounds;  ///< Loops, by the prop that they come from.
    int margin = 0;                    ///< Cells of rock beyond the floor's, to the south and east.
    std::array<int, 3> backdrop = {};  ///< The colour where there is no tile: red, green and blue.
    std::vector<std::string> foes;     ///< Enemy categories.
    double natural_from = 0;           ///< `natural` at the entrance, unless the design says otherwise.
    double natural_to = 0;             ///< And at the end.
    std::vector<std::string> mods;     ///< What it needs beyond the stock game.
    std::shared_ptr<const ThemeArt> art;
};

/// Get the file with `sources.load("theme", ...)`.
Theme read_theme(const SourceFile& file);

/// The same, but its fallback if it has one and the game lacks its art. No game means the installed one.
Theme read_usable_theme(const SourceFile& file, Sources& sources, const std::optional<Game>& game = {});

/// As their files have them, whatever game is installed.
const std::vector<Theme>& shipped_themes();

/// Whether the game, with the theme's mods, is installed and has the theme's own tileset.
bool has_art(const Theme& theme, const std::optional<Game>& game);

/// The tileset definition that the theme's plain ids belong to.
const std::string& own_tileset(const Theme& theme);

/// The rules of those of the game's fixtures that the theme has art for.
std::vector<FixtureRule> fixture_rules(const Theme& theme, const Game& game);

/// Throws InputError if the theme has art for a fixture that the game lacks, which is likely a slip.
void check_fixture_names(const Theme& theme, const Game& game);

/// The tileset definition that the theme's maps name.
std::string tileset_path(const Theme& theme);

/// What our mod must hold at tileset_path, if the theme borrows tiles from a second tileset.
/// Throws InputError if the mods lack a tileset or a tile that the theme uses.
std::optional<std::string> tileset_text(const Theme& theme, const ModStack& mods);

/// The sprites that the theme's maps are drawn with. Throws as tileset_text does.
Tileset theme_tileset(const Theme& theme, const ModStack& mods);

/// The parallax file that the theme's maps name. Empty if it has neither weather nor haze.
std::string weather_path(const Theme& theme);

/// That file and its own images, by their paths within a mod. With `fog`, they lie over the fog too.
std::map<std::string, std::string> weather_files(const Theme& theme, bool fog);

}  // namespace crescendo
