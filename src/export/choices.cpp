#include "export/choices.hpp"

#include <fmt/format.h>

namespace crescendo {
namespace {

class ChoiceBuilder {
public:
    ChoiceBuilder(const Design& design, const GameData& game_data, const DungeonOptions& options, Seed seed)
        : design_(design), game_data_(game_data), options_(options), seed_(seed) {}

    WiredFloor floor(const Plan& plan, int index, int curve) const {
        Wiring wiring =
            plain_wiring(design_, game_data_, options_, index, index + 1 == std::ssize(plan.segments));
        wiring.id += suffix(curve);
        wiring.path += suffix(curve);
        if (!wiring.last) {
            wiring.stairs_to =
                Teleport{design_.segments[index + 1].may_switch ? crossroads_path(index + 1) + ".txt"
                                                                : floor_path(index + 1, curve)};
        }
        return plain_floor(
            design_, game_data_,
            export_order(design_, game_data_, options_, plan, index, segment_of(design_, plan, index)),
            wiring, seed_);
    }

    /// The middle room of a star, with a doorway to each curve's floor.
    StitchedFloor crossroads(int index) const {
        const SegmentDesign& next = design_.segments[index];
        const Game& game = game_data_.game;
        Wiring wiring{.id = fmt::format("{}_x{}", options_.name, index),
                      .path = crossroads_path(index),
                      .title = game.messages.at("crossroads"),
                      .ways_title = next.title};
        const Node room{design_.grammar.families[checkpoint_family].terminal};
        Segment star{.nodes = {room}, .exit = 1};
        for (int curve = 0; curve < std::ssize(design_.curves); ++curve) {
            star.nodes.push_back(room);
            star.links.push_back({0, curve + 1});
            const CurveLabel label = design_.label(design_.curves[curve].name);
            wiring.ways.push_back({label.title, floor_path(index, curve), label.text});
        }
        const Seed own = seed_.stream("crossroads").stream(index);
        const Layout layout = lay_out(star,
                                      {.shapes = design_.shapes,
                                       .natural_from = next.natural_from,
                                       .natural_to = next.natural_from,
                                       .map_per_room = true,
                                       .fixtures = fixture_rules(next.theme, game)},
                                      own);
        const Population nobody{.rooms = std::vector<RoomThreats>(star.nodes.size())};
        return stitch(
            {layout, star, nobody, next.theme, {}, game, game_data_.language, wiring, game_data_.art_scale},
            own);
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
        Plan plan = replan(design, dungeon.plan, first_choice, {.curve = name}, seed);
        extend_plan(design, plan, floors - 1, {.curve = name}, seed);
        for (int i = first_choice; i < floors; ++i)
            dungeon.others.push_back(builder.floor(plan, i, curve).stitched);
    }
    for (int i = first_choice; i < floors; ++i) {
        if (design.segments[i].may_switch) dungeon.others.push_back(builder.crossroads(i));
    }
    gather_warnings(design, game_data, dungeon);
    return dungeon;
}

}  // namespace crescendo
