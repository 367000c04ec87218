#include "dungeon/choices.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace crescendo {
namespace {

class ChoiceBuilder {
public:
    ChoiceBuilder(const Design& design, const GameData& game_data, const DungeonOptions& options, Seed seed)
        : design_(design), game_data_(game_data), options_(options), seed_(seed) {}

    BuiltFloor floor(const Plan& plan, int index, int curve) const {
        FloorOrder order =
            export_order(design_, game_data_, options_, plan, index, segment_of(design_, plan, index));
        order.wiring.id += suffix(curve);
        order.wiring.path += suffix(curve);
        if (!order.wiring.last) {
            order.wiring.next_map = design_.segments[index + 1].may_switch
                                        ? crossroads_path(index + 1) + ".txt"
                                        : floor_path(index + 1, curve);
        }
        return build_floor(design_, game_data_, order, seed_);
    }

    /// The hub of a star that has a map for each room, with its doorways led to the floors instead.
    StitchedFloor crossroads(int index) const {
        const int ways = static_cast<int>(design_.curves.size());
        Segment star{
            .nodes = std::vector(ways + 1, Node{design_.grammar.families[checkpoint_family].terminal}),
            .exit = 1};
        for (int way = 1; way <= ways; ++way) star.links.push_back({0, way});
        const SegmentDesign& next = design_.segments[index];
        const Seed own = seed_.stream("crossroads").stream(index);
        const Layout layout =
            lay_out(star, {design_.shapes, next.natural_from, next.natural_from, {}, {}, true}, own);
        const Wiring wiring{fmt::format("{}_x{}", options_.name, index), crossroads_path(index),
                            "Crossroads"};
        const Population nobody{.rooms = std::vector<RoomThreats>(star.nodes.size())};
        MapFile map = stitch(layout, star, nobody, next.theme, {}, wiring, own).maps.front();

        std::vector<MapEvent> signs;
        for (MapEvent& event : map.events) {
            if (event.type == "rest") {
                event.other = {{"msg", fmt::format("Choose your way to {}: {}.", next.title,
                                                   fmt::join(design_.curve_names(), ", "))}};
            }
            for (int way = 0; way < ways && event.type == "doorway"; ++way) {
                if (event.teleport->map != map_path(wiring, way + 1)) continue;
                event.type = "stairs";
                event.teleport = Teleport{floor_path(index, way)};
                const std::string name = "This way: " + design_.curves[way].name;
                signs.push_back({.type = "sign",
                                 .location = event.location.grown(3),
                                 .hotspot = event.location.grown(1),
                                 .tooltip = name,
                                 .other = {{"msg", name}, {"cooldown", "3s"}}});
            }
        }
        map.events.insert(map.events.end(), signs.begin(), signs.end());
        return {{std::move(map)}};
    }

private:
    std::string suffix(int curve) const {
        return design_.curves[curve].name == design_.start ? "" : fmt::format("_curve{}", curve + 1);
    }

    std::string floor_path(int index, int curve) const {
        return export_path(options_, index) + suffix(curve) + ".txt";
    }
    std::string crossroads_path(int index) const { return export_path(options_, index) + "_crossroads"; }

    const Design& design_;
    const GameData& game_data_;
    const DungeonOptions& options_;
    Seed seed_;
};

}  // namespace

Dungeon build_dungeon_with_choices(const Design& design, const GameData& game_data,
                                   const DungeonOptions& options, Seed seed) {
    const int floors = static_cast<int>(design.segments.size());
    int first_choice = 1;
    while (first_choice < floors && !design.segments[first_choice].may_switch) ++first_choice;
    if (first_choice == floors || design.curves.size() < 2) {
        throw InputError(design.place, "the design offers no choice",
                         "allow a second curve, and a switch at some checkpoint");
    }
    const ChoiceBuilder builder(design, game_data, options, seed);
    Dungeon dungeon{first_plan(design, seed)};
    for (int curve = 0; curve < std::ssize(design.curves); ++curve) {
        const std::string& name = design.curves[curve].name;
        if (name == design.start) {
            for (int i = 0; i < floors; ++i) dungeon.floors.push_back(builder.floor(dungeon.plan, i, curve));
            continue;
        }
        const Plan plan = replan(design, dungeon.plan, first_choice, {.curve = name}, seed);
        for (int i = first_choice; i < floors; ++i)
            dungeon.others.push_back(builder.floor(plan, i, curve).stitched);
    }
    for (int i = first_choice; i < floors; ++i) {
        if (design.segments[i].may_switch) dungeon.others.push_back(builder.crossroads(i));
    }
    gather_warnings(design, dungeon);
    return dungeon;
}

}  // namespace crescendo
