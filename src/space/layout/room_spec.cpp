#include "space/layout/room_spec.hpp"

#include <fmt/format.h>

#include <cmath>

namespace crescendo::space {
namespace {

constexpr int least_task_spawns = 10;
constexpr int shapes_tried = 4;
constexpr Span bare_side{9, 13};
constexpr int side_for_stairs = 11;
constexpr int cells_per_fixture = 8;
constexpr double mazy = 0.6;           ///< The `navigation` from which a room is a maze.
constexpr double usual_hazards = 0.3;  ///< Of a room that names a trap and gives no `hazards`.

FixtureNeed need_to_give(TokenKind kind) {
    return kind == TokenKind::key     ? FixtureNeed::key
           : kind == TokenKind::relic ? FixtureNeed::relic
                                      : FixtureNeed::lever;
}

/// Adds the fixtures that the terminal names, and that none of the room's needs has brought.
void add_named_fixtures(const Terminal& terminal, const std::vector<FixtureRule>& rules, RoomOrder& order) {
    for (const std::string& name : terminal.fixtures) {
        const auto rule = std::ranges::find(rules, name, &FixtureRule::name);
        if (rule == rules.end() || std::ranges::count(order.fixtures, name, &Fixture::name) > 0) continue;
        if (order.trap && order.trap->name == name) {
            if (order.hazards == 0) order.hazards = usual_hazards;
        } else if (!terminal.gauntlet || !order.pickup || order.pickup->name != name) {
            order.fixtures.push_back({.kind = rule->kind, .name = name});
        }
    }
}

/// What the room must hold, without its doors.
RoomOrder order_for(const Segment& segment, int index, const FloorStyle& style, Seed seed) {
    const Node& node = segment.nodes[index];
    const Terminal& terminal = *node.terminal;
    Random random(seed.stream("fixtures"));
    const auto first_for = [&](FixtureNeed need) -> std::optional<Fixture> {
        const std::vector<Fixture> found = fixtures_meeting(need, style.fixtures, terminal, random);
        return found.empty() ? std::nullopt : std::optional(found.front());
    };
    RoomOrder order{.node = index,
                    .prize = first_for(FixtureNeed::prize),
                    .pickup = first_for(FixtureNeed::pickup),
                    .trap = first_for(FixtureNeed::hazard),
                    .hazards = terminal.hazards,
                    .least_spawns = terminal.role == Role::task ? least_task_spawns : 0};
    const auto add = [&](const std::optional<Fixture>& fixture) {
        if (fixture) order.fixtures.push_back(*fixture);
    };
    if (index == 0) add(Fixture{FixtureKind::stairs_up});
    if (index == segment.exit && style.stairs_down) add(Fixture{FixtureKind::stairs_down});
    for (const int token : node.gives) {
        const TokenKind kind = segment.tokens.at(token).kind;
        if (kind == TokenKind::cleared) continue;
        std::optional<Fixture> holder = first_for(need_to_give(kind));
        if (!holder) {
            const char* art = kind == TokenKind::lever ? "lever" : "chest";
            throw InputError({"the mission"},
                             fmt::format("no fixture can give \"{}\" in the room \"{}\": the theme has no {}",
                                         segment.tokens[token].name, terminal.symbol, art),
                             fmt::format("add `{}` to the theme's [fixtures]", art));
        }
        holder->token = token;
        add(holder);
    }
    if (terminal.treasure) add(first_for(FixtureNeed::treasure));
    if (terminal.role == Role::start || terminal.role == Role::checkpoint) add(first_for(FixtureNeed::rest));
    for (const Fixture& extra : fixtures_meeting(FixtureNeed::extra, style.fixtures, terminal, random))
        add(extra);
    add(first_for(FixtureNeed::book));
    add_named_fixtures(terminal, style.fixtures, order);
    return order;
}

std::string_view usual_shape(const Terminal& terminal) {
    if (terminal.role != Role::task) return "Rest";
    if (terminal.boss) return "Arena";
    if (terminal.treasure) return "Treasury";
    return terminal.navigation >= mazy ? "Maze" : "Room";
}

int symbol_for(const Terminal& terminal, const ShapeGrammar& shapes, std::vector<std::string>& warnings) {
    if (!shapes.rules) return -1;
    const int symbol =
        shapes.rules->room_named(terminal.shape.empty() ? usual_shape(terminal) : terminal.shape);
    if (symbol >= 0) return symbol;
    if (!terminal.shape.empty()) {
        warnings.push_back(fmt::format("{} has the shape \"{}\", which is not in the shape grammar; {}",
                                       terminal.symbol, terminal.shape,
                                       suggest(terminal.shape, shapes.symbols())));
    }
    return shapes.rules->room_named("Room");
}

/// Odd where the span allows, so that doors and furniture can stand in the very middle.
int side_from(const Span& span, Random& random) {
    const int side = random.between(span.least, span.most);
    return (side | 1) <= span.most ? side | 1 : side;
}

Box generated_box(const RoomSpec& room_spec, const FloorStyle& style, Seed seed) {
    Random random(seed);
    const ShapeSymbol* symbol =
        room_spec.symbol < 0 ? nullptr : &style.shapes.rules->symbols[room_spec.symbol];
    Box box;
    box.w = side_from(symbol ? symbol->width : bare_side, random);
    box.h = side_from(symbol ? symbol->depth : bare_side, random);
    if (random.chance(0.5)) std::swap(box.w, box.h);
    const auto& fixtures = room_spec.order.fixtures;
    int least = static_cast<int>(std::sqrt(cells_per_fixture * count_of(fixtures))) | 1;
    if (!fixtures.empty() && fixtures.front().kind <= FixtureKind::stairs_down)
        least = std::max(least, side_for_stairs);
    // A cave's walls eat into its box.
    const int extra = room_spec.natural > 0.5 ? 2 : 0;
    box.w = std::max(box.w, least) + extra;
    box.h = std::max(box.h, least) + extra;
    return box;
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

std::optional<Room> furnished(std::optional<Room> room, const Shape& shape, const RoomOrder& order,
                              Seed seed) {
    if (room && !furnish(*room, shape, order, seed.stream("furniture"))) room.reset();
    return room;
}

}  // namespace

RoomSpec room_spec_for(const Segment& segment, int node, const FloorStyle& style, Seed seed,
                       std::vector<std::string>& warnings) {
    const Terminal& terminal = *segment.nodes[node].terminal;
    const double progress = node / std::max(1.0, count_of(segment.nodes) - 1.0);
    RoomSpec room_spec;
    room_spec.symbol = symbol_for(terminal, style.shapes, warnings);
    room_spec.natural =
        std::clamp(style.natural_from + (style.natural_to - style.natural_from) * progress, 0.0, 1.0);
    room_spec.order = order_for(segment, node, style, seed);
    room_spec.box = generated_box(room_spec, style, seed);
    if (terminal.gauntlet && terminal.room.empty()) {
        room_spec.box = {.w = gauntlet_length, .h = slice_width, .through = true};
        room_spec.gauntlet =
            search_gauntlet(slice_targets(style.gauntlet.curve, segment.nodes[node].difficulty),
                            style.gauntlet.genome, seed.stream("gauntlet"));
        room_spec.order.hazards = 0;  // Its slices have all its traps.
    }
    if (terminal.room.empty()) return room_spec;
    const auto drawn = style.drawn.find(terminal.room);
    if (drawn == style.drawn.end() || drawn->second->doors.empty()) {
        warnings.push_back(
            fmt::format("the room \"{}\" is not loaded or has no door; a generated room stands in for it",
                        terminal.room));
        return room_spec;
    }
    room_spec.box = {
        .w = drawn->second->cells.width(), .h = drawn->second->cells.height(), .drawn = drawn->second};
    return room_spec;
}

void relax(RoomSpec& room_spec, const Terminal& terminal, std::vector<std::string>& warnings) {
    Box& box = room_spec.box;
    if (box.drawn) {
        // The shipped grammars draw shipped rooms as variants, which no designer asked for or can change.
        if (terminal.stands_in_for.empty() || !names_shipped_room(terminal)) {
            warnings.push_back(
                fmt::format("the room \"{}\" has no way between its doors, or no space for its "
                            "stairs, chests and enemies; a generated room stands in for it",
                            box.drawn->name));
        }
        box = {bare_side.most, bare_side.most};
        room_spec.lobby = Lobby::none;
        return;
    }
    box.w += 2 + box.w / 16 * 2;
    box.h += 2 + box.h / 16 * 2;
}

std::optional<Room> build_room(const RoomSpec& room_spec, const PlacedBox& box, std::vector<Threshold> doors,
                               const FloorStyle& style, Seed seed) {
    RoomOrder order = room_spec.order;
    order.doors = std::move(doors);
    order.drawn = room_spec.box.drawn.get();
    if (order.drawn) {
        order.least_spawns = std::min(order.least_spawns, 1);
        return furnished(open_drawn_room(order), drawn_shape(*order.drawn), order, seed);
    }
    const Point size{box.area.w, box.area.h};
    if (room_spec.gauntlet) {
        const Shape shape = gauntlet_shape(*room_spec.gauntlet, size, onward_for(box, order.doors));
        return furnished(open_room(shape, order), shape, order, seed);
    }
    Random random(seed);
    for (int attempt = 0; attempt < shapes_tried && room_spec.symbol >= 0; ++attempt) {
        const ShapeOrder wanted{room_spec.symbol, size, facing_for(order.doors, random), room_spec.natural};
        const std::optional<Shape> shape = grow_shape(*style.shapes.rules, wanted, seed.stream(attempt));
        if (!shape) continue;
        if (auto room = furnished(open_room(*shape, order), *shape, order, seed)) return room;
    }
    const Shape bare{Grid<Cell>(size.x, size.y, Cell::floor)};
    return furnished(open_room(bare, order), bare, order, seed);
}

}  // namespace crescendo::space
