#include <fmt/format.h>

#include <cmath>

#include "space/rooms/room.hpp"

namespace crescendo::space {
namespace {

constexpr int shapes_tried = 4;
constexpr Span bare_side{9, 13};
constexpr int side_for_stairs = 11, side_for_two_stairs = 13;
constexpr int cells_per_fixture = 8;
constexpr double least_maze_navigation = 0.6;
constexpr double usual_hazards = 0.3;  ///< Of a room that names a trap and gives no `hazards`.

FixtureNeed need_to_give(TokenKind kind) {
    return kind == TokenKind::key     ? FixtureNeed::key
           : kind == TokenKind::relic ? FixtureNeed::relic
                                      : FixtureNeed::lever;
}

/// Adds the fixtures that the terminal names, and that none of the room's needs has brought.
void add_named_fixtures(RoomSpec& spec, const std::vector<FixtureRule>& rules) {
    for (const std::string& name : spec.terminal->fixtures) {
        const auto rule = std::ranges::find(rules, name, &FixtureRule::name);
        if (rule == rules.end() || std::ranges::count(spec.fixtures, name, &Fixture::name) > 0) continue;
        if (spec.trap && spec.trap->name == name) {
            if (spec.hazards == 0) spec.hazards = usual_hazards;
        } else if (!spec.terminal->gauntlet || !spec.pickup || spec.pickup->name != name) {
            spec.fixtures.push_back({.kind = rule->kind, .name = name});
        }
    }
}

void choose_fixtures(RoomSpec& spec, const Segment& segment, const FloorStyle& style, Seed seed) {
    const Terminal& terminal = *spec.terminal;
    const int node = spec.box.node;
    Random random(seed);
    const auto one_for = [&](FixtureNeed need) {
        const std::vector<Fixture> found = fixtures_meeting(need, style.fixtures, terminal, random);
        return found.empty() ? std::nullopt : std::optional(found.front());
    };
    spec.prize = one_for(FixtureNeed::prize);
    spec.pickup = one_for(FixtureNeed::pickup);
    spec.trap = one_for(FixtureNeed::hazard);
    if (node == 0) spec.fixtures.push_back({FixtureKind::stairs_up});
    if (node == segment.exit)
        spec.fixtures.insert(spec.fixtures.end(), style.stairs_down, {FixtureKind::stairs_down});
    for (const int token : segment.nodes[node].gives) {
        const TokenKind kind = segment.tokens.at(token).kind;
        if (kind == TokenKind::cleared) continue;
        std::optional<Fixture> giver = one_for(need_to_give(kind));
        if (!giver) {
            const char* art = kind == TokenKind::lever ? "lever" : "chest";
            throw InputError({"the mission"},
                             fmt::format("no fixture can give \"{}\" in the room \"{}\": the theme has no {}",
                                         segment.tokens[token].name, terminal.symbol, art),
                             fmt::format("add `{}` to the theme's [fixtures]", art));
        }
        giver->token = token;
        spec.fixtures.push_back(*giver);
    }
    for (const NeedRow& row : fixture_needs) {
        if (row.arises_in == nullptr || !row.arises_in(terminal)) continue;
        std::ranges::move(fixtures_meeting(row.need, style.fixtures, terminal, random),
                          std::back_inserter(spec.fixtures));
    }
    add_named_fixtures(spec, style.fixtures);
}

std::string_view usual_shape(const Terminal& terminal) {
    if (terminal.role != Role::task) return "Rest";
    if (terminal.boss) return "Arena";
    if (terminal.treasure) return "Treasury";
    return terminal.navigation >= least_maze_navigation ? "Maze" : "Room";
}

int symbol_for(const Terminal& terminal, const ShapeGrammar& shapes, std::vector<std::string>& warnings) {
    if (shapes.rules->empty()) return -1;
    const int symbol = shapes.room_named(terminal.shape.empty() ? usual_shape(terminal) : terminal.shape);
    if (symbol >= 0) return symbol;
    if (!terminal.shape.empty()) {
        warnings.push_back(fmt::format("{} has the shape \"{}\", which is not in the shape grammar; {}",
                                       terminal.symbol, terminal.shape,
                                       suggest(terminal.shape, shapes.symbols())));
    }
    return shapes.room_named("Room");
}

/// Odd where the span allows, so that doors and furniture can stand in the very middle.
int side_from(const Span& span, Random& random) {
    const int side = random.between(span.least, span.most);
    return (side | 1) <= span.most ? side | 1 : side;
}

void choose_size(RoomSpec& spec, const ShapeGrammar& shapes, Seed seed) {
    Random random(seed);
    Box& box = spec.box;
    box.w = side_from(spec.symbol < 0 ? bare_side : shapes.rules->at(spec.symbol).width, random);
    box.h = side_from(spec.symbol < 0 ? bare_side : shapes.rules->at(spec.symbol).depth, random);
    if (random.chance(0.5)) std::swap(box.w, box.h);
    int least = static_cast<int>(std::sqrt(cells_per_fixture * count_of(spec.fixtures))) | 1;
    if (!spec.fixtures.empty() && spec.fixtures.front().kind <= FixtureKind::stairs_down)
        least = std::max(least, side_for_stairs);
    if (std::ranges::count(spec.fixtures, FixtureKind::stairs_down, &Fixture::kind) > 1)
        least = std::max(least, side_for_two_stairs);
    // A cave's walls eat into its box.
    const int extra = spec.natural > 0.5 ? 2 : 0;
    box.w = std::max(box.w, least) + extra;
    box.h = std::max(box.h, least) + extra;
}

/// Away from a back wall without a door, and a far wall if it can be, since those are tall.
Side facing_for(const std::vector<Threshold>& doors, Random& random) {
    std::array backs = {Side::north, Side::west, Side::south, Side::east};
    if (random.chance(0.5)) std::swap(backs[0], backs[1]);
    const auto* blank = std::ranges::find_if(
        backs, [&](Side side) { return std::ranges::find(doors, side, &Threshold::side) == doors.end(); });
    return opposite(blank == backs.end() ? backs.front() : *blank);
}

/// Along a gauntlet, away from its first door.
Side onward_for(const PlacedBox& box, const std::vector<Threshold>& doors) {
    const Side usual = box.upright ? Side::north : Side::west;
    return !doors.empty() && doors.front().side == usual ? opposite(usual) : usual;
}

Shape drawn_shape(const DrawnRoom& drawn) {
    Shape shape{.traps = drawn.traps};
    for (const Point chest : drawn.chests) {
        const bool by_west_wall = drawn.cells.at_or(chest + step(Side::west), Cell::rock) == Cell::rock;
        shape.prizes.push_back({chest, by_west_wall ? Side::east : Side::south});
    }
    return shape;
}

}  // namespace

RoomSpec room_spec_for(const Segment& segment, int node, const FloorStyle& style, Seed seed,
                       std::vector<std::string>& warnings) {
    const Terminal& terminal = *segment.nodes[node].terminal;
    const double progress = node / std::max(1.0, count_of(segment.nodes) - 1.0);
    RoomSpec spec{.terminal = &terminal,
                  .box = {.node = node},
                  .symbol = symbol_for(terminal, style.shapes, warnings),
                  .natural = std::clamp(
                      style.natural_from + (style.natural_to - style.natural_from) * progress, 0.0, 1.0),
                  .hazards = terminal.hazards};
    choose_fixtures(spec, segment, style, seed.stream("fixtures"));
    choose_size(spec, style.shapes, seed);
    const auto drawn = style.drawn.find(terminal.room);
    if (drawn != style.drawn.end() && !drawn->second->doors.empty()) {
        const Grid<Cell>& cells = drawn->second->cells;
        spec.box = {.w = cells.width(), .h = cells.height(), .node = node, .drawn = drawn->second};
    } else if (!terminal.room.empty()) {
        warnings.push_back(
            fmt::format("the room \"{}\" is not loaded or has no door; a generated room stands in for it",
                        terminal.room));
    } else if (terminal.gauntlet) {
        spec.box = {.w = gauntlet_length, .h = slice_width, .node = node, .through = true};
        spec.gauntlet = search_gauntlet(slice_targets(style.gauntlet.curve, segment.nodes[node].difficulty),
                                        style.gauntlet.genome, seed.stream("gauntlet"));
        spec.hazards = 0;  // Its slices have all its traps.
    }
    return spec;
}

void relax(RoomSpec& spec, std::vector<std::string>& warnings) {
    Box& box = spec.box;
    if (!box.drawn) {
        box.w += 2 + box.w / 16 * 2;
        box.h += 2 + box.h / 16 * 2;
        return;
    }
    // The shipped grammars draw shipped rooms as variants, which no designer asked for or can change.
    if (spec.terminal->stands_in_for.empty() || !is_shipped_room(spec.terminal->room)) {
        warnings.push_back(
            fmt::format("the room \"{}\" has no way between its doors, or no space for its "
                        "stairs, chests and enemies; a generated room stands in for it",
                        box.drawn->name));
    }
    box = {bare_side.most, bare_side.most, box.node};
    spec.lobby = Lobby::none;
}

std::optional<Room> build_room(const RoomSpec& spec, const PlacedBox& box, const FloorStyle& style,
                               Seed seed) {
    const auto build = [&](const Shape& shape) {
        std::optional<Room> room = box.drawn ? open_drawn_room(spec) : open_room(shape, spec);
        if (room && !furnish(*room, shape, spec, seed.stream("furniture"))) room.reset();
        return room;
    };
    const Point size{box.area.w, box.area.h};
    if (box.drawn) return build(drawn_shape(*box.drawn));
    if (spec.gauntlet) return build(gauntlet_shape(*spec.gauntlet, size, onward_for(box, spec.doors)));
    Random random(seed);
    for (int attempt = 0; attempt < shapes_tried && spec.symbol >= 0; ++attempt) {
        const ShapeOrder wanted{spec.symbol, size, facing_for(spec.doors, random), spec.natural};
        const std::optional<Shape> shape = grow_shape(*style.shapes.rules, wanted, seed.stream(attempt));
        if (auto room = shape ? build(*shape) : std::nullopt) return room;
    }
    return build({Grid<Cell>(size.x, size.y, Cell::floor)});
}

}  // namespace crescendo::space
