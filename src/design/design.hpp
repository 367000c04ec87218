#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "base/toml.hpp"
#include "curve/curve.hpp"
#include "design/rules.hpp"
#include "design/stairs.hpp"
#include "flare/events/story.hpp"
#include "flare/paint/theme.hpp"
#include "mission/grammar/grammar.hpp"
#include "mission/grammar/trace.hpp"
#include "player/style.hpp"
#include "search/search.hpp"
#include "space/layout/layout.hpp"
#include "tiled/tiled_room.hpp"

namespace crescendo {

inline constexpr int max_segments = 99;
inline constexpr int max_run_rooms = 20000;
/// The most that a FloorKey can number.
inline constexpr int max_endless_floors = 500;
inline constexpr int max_start_level = 40;
inline constexpr int max_design_seed = 2'000'000'000;

struct NamedCurve {
    std::string name;
    Target target;
};

/// What players see of a curve.
struct CurveLabel {
    std::string title;
    std::string text;  ///< A line that helps them to choose. May be empty.
};

/// A room that every plan keeps.
struct Pin {
    int room = 0;  ///< Among its segment's task rooms, from 0. The file counts from 1.
    std::string symbol;
    double difficulty = 0;
    Place place;
};

struct KeptFloor;

struct SegmentDesign {
    std::string title;
    SegmentSpec spec;
    int fewest_rooms = 0;  ///< Task rooms.
    Theme theme;
    double natural_from = 0;  ///< From 0, built halls, to 1, caves.
    double natural_to = 0;
    bool may_switch = true;             ///< At the checkpoint that leads into it.
    std::optional<SegmentTrace> trace;  ///< Fixes the whole segment.
    Place trace_place;
    std::vector<Pin> pins;
    std::vector<std::string> story;
    std::string boss;  ///< Of its boss rooms, in place of their terminals' `foes`. Empty for none.
    Place boss_place;
    int last_room = -1;            ///< The family that takes the place of the room with the stairs, or -1.
    std::vector<FloorLook> looks;  ///< That it can have if the player chose it by its stairs.
    std::shared_ptr<const KeptFloor> kept;  ///< Null unless it is kept. `spec` is then a row of its rooms,
    std::optional<SegmentSpec>
        unkept_spec;  ///< and this is what the file says, if the grammar can give that.

    /// What defines the tileset of its maps: its theme, or a kept floor's own.
    const Theme& tiles() const;
    /// With the look and the title that it has at the end of that way.
    SegmentDesign reached_by(const Way& way) const;
    /// Its own and those of its looks.
    std::vector<const Theme*> themes() const;
};

/// An exported side dungeon takes the ids of its items and powers from one block of this range.
inline constexpr int first_side_id = 10'000, side_ids_a_block = 100, side_id_blocks = 3000;

/// A design's `[entrance]`: where the campaign leads into the dungeon. See docs/campaign.md.
struct Entrance {
    std::string map;  ///< Such as "maps/perdition_harbor.txt".
    Point at;
    std::string quest;            ///< Tells the player of it. Empty for the game's usual words.
    std::optional<int> first_id;  ///< None to draw the block from the mod's name.
    Place place;
};

/// A design's `[fights]`, and the tables that it shares with packs files.
struct FightSettings {
    std::vector<SourceFile> packs;  ///< Besides the game's.
    std::optional<Toml> own;        ///< The design's file, which is read after those.
    std::string own_text;           ///< Changes only when its packs, modifiers, bosses or powers do.
};

/// A design's `[pacing]`: what may happen inside a floor. Counts are the most for one floor.
struct Pacing {
    int waves = 0;
    double wave_size = 0.5;   ///< A reserve's difficulty, as a share of its room's.
    double doing_well = 0.4;  ///< It comes to a hero who felt at most this share of the room's difficulty.
    int supplies = 0;
    double near_death = 0.25;  ///< A share of maximum health.
};

/// The floors that a curve is spread over: all of a run's or, if it is endless, one go through its segments.
struct Round {
    int first = 0;
    int end = 0;  ///< One past the last.
};

/// All that a design file says, with the files that it names. See docs/designs.md.
struct Design {
    std::string name;  ///< Its file's, without the extension.
    Place place;
    std::string title;
    std::string author;
    std::string version = "1.0";
    std::string description;
    std::uint64_t seed = 1;  ///< For commands that build one dungeon, when they are given none.
    double full_damage = 0;
    bool fog = true;  ///< Hides what the hero has not seen.
    int level = 1;    ///< The hero's, on the first floor.
    Place level_place;
    std::optional<Game> game;         ///< None for FLARE's own, at whatever version is installed.
    std::vector<std::string> mods;    ///< Beyond the game's: installed names or folders.
    std::optional<SourceFile> model;  ///< The fitted damage model. None for the game's.
    StyleModel styles;

    std::vector<NamedCurve> curves;  ///< Those allowed, in the file's order.
    std::string start;               ///< One of them.
    std::map<std::string, CurveLabel> labels;
    Adaptation adaptation;
    FightSettings fights;
    Pacing pacing;
    Rewards rewards;
    std::vector<Staircase> stairs;  ///< Two, or none.
    Ranks ranks;
    Story story;
    std::optional<Entrance> entrance;  ///< None if the dungeon replaces the campaign.
    bool door_signs = false;           ///< The way into a side room tells what is in it.

    Grammar grammar;
    SearchSettings search;
    bool endless = false;
    int round_floors = 0;                 ///< The segments that the file has.
    std::vector<SegmentDesign> segments;  ///< If it is endless, repeated for the floors asked for.
    ShapeGrammar shapes;
    TiledRooms rooms;
    GauntletStyle gauntlet;
    std::vector<Fault> warnings;

    std::vector<std::string> curve_names() const;
    /// Throws an InputError at `asker` if the design does not allow it.
    const Target& curve(const std::string& curve_name, const Place& asker = {}) const;
    /// A curve that has none goes by its name.
    CurveLabel label(const std::string& curve_name) const;
    /// That curve's difficulty under a shift. Where the grammar has quiet rooms, its rests stay rests.
    Curve shifted_curve(const std::string& curve_name, double shift) const;
    Round round_of(int segment) const;
    /// Without those that repeat them.
    std::span<const SegmentDesign> own_segments() const;
    /// Of the first round.
    std::vector<SegmentSpec> specs() const;
};

/// A design as a command line names it.
struct DesignRequest {
    std::string design = "descent";  ///< A shipped name or a path.
    std::string curve;               ///< To start with: a name in the design, a shipped name or a path.
    std::string theme;               ///< For every segment: a shipped name or a path.
    int floors = 0;                  ///< Of an endless design; 0 for one round. Others pass it over.
    int level = 0;                   ///< In place of the design's; 0 keeps that.
    int rank = 0;                    ///< Past the design's last, it is the last.
};

/// Throws InputError.
Design load_design(const DesignRequest& request, Sources& sources);
Design read_design(const SourceFile& file, Sources& sources, const DesignRequest& request = {});

/// The file of the shipped curve that the request names, if its design has a different curve of that name.
/// Throws InputError.
std::optional<std::string> hidden_shipped_curve(const DesignRequest& request);

}  // namespace crescendo
