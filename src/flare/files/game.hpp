#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "flare/events/signals.hpp"
#include "flare/files/event_type.hpp"
#include "flare/files/ids.hpp"
#include "flare/files/installation.hpp"
#include "flare/files/translations.hpp"
#include "flare/files/version.hpp"
#include "space/rooms/fixture_rules.hpp"

namespace crescendo {

/// The name of each item id.
using ItemNames = std::map<int, std::string>;

/// A thing that stands or lies in rooms, such as a chest or a trap.
struct FixtureType {
    FixtureRule rule;
    std::vector<std::string> art;  ///< Names among a theme's fixtures and props. The first found is used.
    EventType type = EventType::fixture;
    std::optional<SignalKind> signal;  ///< What the plugin hears when it is used.
    bool once = true;                  ///< Once used, it stays so.
    std::string tooltip;
    std::vector<KeyLine> events;  ///< FLARE's own keys, with words such as {level} that each room fills in.
    std::vector<std::vector<KeyLine>> other_events;  ///< Further events at its place, until it is used.
    std::vector<int> tops_up;  ///< Items that it gives until the hero has these. An id twice means two.
    double lasts = 0;          ///< Seconds for which its power changes how the hero fights.
    Place place;
};

/// How a game's levels and loot are carried on past its own.
struct DeepLevels {
    int last_level = 0;               ///< 0 if they are not.
    std::vector<std::string> tables;  ///< Loot tables, with {level} in their names.
    std::vector<int> items;           ///< Those that come in stronger copies.
    int every = 1;                    ///< Levels between one set of copies and the next.
    int first_id = 0;                 ///< Of the copies.
    int chance = 0;                   ///< Of each copy, in a table.
};

/// What a game's prizes are drawn from.
struct PrizeStock {
    std::string gear;        ///< A loot table, perhaps with {level} in its name. Empty for none.
    std::string wares;       ///< Likewise, for shops.
    int gold = 0;            ///< For each level of the hero and each unit of difficulty.
    std::vector<int> finds;  ///< Items of the fixed files.
};

/// What is known of one game for the FLARE engine, or one version of it. See docs/games.md.
struct Game {
    Place place;
    std::string title;
    std::string id;                    ///< The `game=` of its mods.
    std::vector<std::string> mods;     ///< Installed names or folders, in FLARE's order.
    std::vector<fs::path> fixed_mods;  ///< Folders whose files go into every mod of ours; a later one wins.
    std::string oldest_engine;
    std::string newest_engine;  ///< That an export is for. Empty for any.
    SourceFile model;           ///< The damage model that was fitted to it.
    std::vector<SourceFile> packs;

    std::vector<std::string> weapon_damage;  ///< Damage types. The first is dealt hand to hand.
    /// What play adds to a hero's figures with each level, beyond their main stat: gear, and passive powers.
    struct HeroGains {
        double health = 0, damage = 0, absorb = 0, avoidance = 0;
        double found_absorb = 0;  ///< From the armour that they find on their way through a very long floor.
        double ease = 0;          ///< How much more a fight costs in the arena than in a run, as a share.
    } hero_gains;
    int last_loot_level = 1;
    DeepLevels deep;
    PrizeStock prizes;
    std::vector<int> keys;
    std::vector<int> relics;
    ItemNames item_names;  ///< Of those.
    IdMoves moves;         ///< Of the fixed files' ids that a design's mods use. See move_own_ids.
    std::vector<FixtureType> fixtures;
    std::vector<KeyLine> relief;  ///< The keys of the event that helps a hero who is near death.
    std::string book;             ///< A file of FLARE's books/, with {title} and {text} to fill in.
    std::map<std::string, std::string> sounds;
    std::map<std::string, std::string> messages;

    /// Whether its mods are for that version of FLARE or a later one.
    bool is_for(Version engine) const { return Version::parse(oldest_engine) >= engine; }
    /// Its own mods, then `extra`, each once.
    std::vector<std::string> mods_with(const std::vector<std::string>& extra) const;
    const FixtureType& fixture(const std::string& name) const;
    /// The level of the loot that a hero of this level finds.
    int loot_level(int hero_level) const { return std::min(hero_level + 1, last_loot_level); }
    /// One of `messages`, filled with `parts`.
    Message say(const std::string& message, std::vector<Message> parts = {}) const;
};

/// The shipped file for the installed version of FLARE's own game.
Game installed_game();

/// Throws InputError. The files that it names are found through `sources`.
Game read_game(const SourceFile& file, Sources& sources);

/// Throws InputError.
std::vector<int> read_item_ids(const Toml& list);

/// A list of texts in a TOML table, each kept to one line; none if the key is absent. Throws InputError.
std::vector<std::string> read_lines(const Toml& table, std::string_view key);

/// A list of FLARE's `key=value` lines in a TOML table. Throws InputError.
std::vector<KeyLine> read_key_lines(const Toml& table, std::string_view key);

/// The names in a mod's own items/items.txt; none if it has no such file.
ItemNames read_item_names(const ModStack& mod);

/// A font that has the language's letters: the game's own for it, or else a plain sans-serif one.
fs::path font_for(const ModStack& mods, const std::string& language = "en");
/// That of the installed game, for English.
fs::path installed_font();

/// For the name of a damage model that versions before 0.3 shipped, the shipped model that a game file gets
/// in its place. A design that names one gets its game's model.
std::optional<std::string> successor_of_model(std::string_view name);

/// How many times as wide as nominal_cell the game's cells are drawn. Throws InputError unless it is whole.
int art_scale(const ModStack& mods);

}  // namespace crescendo
