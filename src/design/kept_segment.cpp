#include "design/kept_segment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "design/room_story.hpp"
#include "flare/paint/kept_floor.hpp"
#include "mission/solvability/walk.hpp"
#include "tiled/kept_map.hpp"

namespace crescendo {
namespace {

void warn_of_newer_story(const KeptFloor& kept, int node, int floor, Design& design) {
    const Terminal& terminal = *kept.segment.nodes[node].terminal;
    const std::string& digest = kept.rooms[node].story_digest;
    const RoomStory story = story_on_floor(design.story, terminal, floor);
    if (digest.empty() || story.place.file.empty() || digest == story_digest(story)) return;
    const Point corner = kept.floor.rooms[node].area.corner();
    design.warnings.push_back(
        {story.place,
         fmt::format("this has changed since floor {} was kept, and its \"{}\" room at {},{} stays as it was",
                     floor + 1, terminal.symbol, corner.x, corner.y),
         fmt::format("to follow the design, untick own_story in the properties of {}; to stay so, remove "
                     "that room's story_digest",
                     fs::path(kept.place.file).filename().generic_string())});
}

void adopt_floor(KeptFloor& kept, int floor, Design& design) {
    const Theme& theme = design.segments[floor].theme;
    Theme with_mods = kept.tiles;
    with_mods.mods = design.mods;
    kept.has_art = has_art(with_mods, design.game);
    if (!kept.has_art) {
        design.warnings.push_back(
            {kept.place,
             fmt::format("the game has no {}, so the theme \"{}\" paints the kept floor",
                         own_tileset(kept.tiles), theme.name),
             "add the mod that has it to `mods`, or use --data with a FLARE that has it"});
    }
    std::ranges::copy(kept.warnings, std::back_inserter(design.warnings));
    for (int node = 0; node < std::ssize(kept.rooms); ++node) {
        const std::string name = kept_room_name(kept, node);
        // Under the theme's tileset, the objects' own tiles are left in.
        design.rooms[name] = {.shape = kept.floor.rooms[node].drawn,
                              .tileset = kept.has_art ? own_tileset(theme) : "",
                              .objects = kept.rooms[node].objects,
                              .layer_places = {{Layer::collision, kept.place}}};
        if (!kept.own_story) continue;
        design.story.rooms[name] = kept.rooms[node].story;
        warn_of_newer_story(kept, node, floor, design);
    }
}

}  // namespace

void read_kept_segment(const Toml& name, Sources& sources, Grammar& grammar, SegmentDesign& segment) {
    segment.kept = std::make_shared<const KeptFloor>(
        read_kept_floor(sources.load("map", name.text(), name.place()), sources));
    const Segment& rooms = segment.kept->segment;
    const std::vector<bool> needed = needed_rooms(rooms);
    Phrase phrase;
    int tasks = 0;
    for (std::size_t node = 0; node < rooms.nodes.size(); ++node) {
        if (!rooms.nodes[node].is_task()) continue;
        // A speeder skips a branch.
        const bool is_aside = tasks++ > 0 && !needed[node];
        if (is_aside) phrase.push_back({Word::Kind::open});
        phrase.push_back({Word::Kind::terminal, static_cast<int>(grammar.families.size())});
        if (is_aside) phrase.push_back({Word::Kind::close});
        Family& family = grammar.families.emplace_back(
            Family{.terminal = rooms.nodes[node].terminal, .place = segment.kept->place});
        for (const int token : rooms.nodes[node].gives) family.gives = rooms.tokens[token].kind;
    }
    segment.spec = {std::move(phrase),  CountRange{tasks, tasks}, {},
                    segment.spec.first, segment.spec.last,        name.place()};
}

void adopt_kept_rooms(Design& design) {
    for (int floor = 0; floor < std::ssize(design.segments); ++floor) {
        std::shared_ptr<const KeptFloor>& read = design.segments[floor].kept;
        if (!read) continue;
        KeptFloor kept = *read;
        adopt_floor(kept, floor, design);
        read = std::make_shared<const KeptFloor>(std::move(kept));
    }
}

Segment kept_segment(const Grammar& grammar, const SegmentDesign& segment) {
    Segment rooms = segment.kept->segment;
    rooms.nodes.front().terminal =
        grammar.families[segment.spec.first ? start_family : checkpoint_family].terminal;
    return rooms;
}

}  // namespace crescendo
