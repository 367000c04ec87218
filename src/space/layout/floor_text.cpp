#include "space/layout/layout.hpp"

namespace crescendo {

std::string floor_text(const Floor& floor) {
    // In the order of Cell and of FixtureKind.
    constexpr std::string_view cell_marks = "#.:~";
    constexpr std::string_view fixture_marks = "<>+OD$^";
    Grid<char> marks(floor.cells.width(), floor.cells.height());
    for_each_cell(marks.bounds(),
                  [&](Point p) { marks[p] = cell_marks[static_cast<std::size_t>(floor.cells[p])]; });
    for (const FloorRoom& room : floor.rooms) {
        for (const Point spawn : room.spawns) marks[spawn] = ',';
        if (!room.drawn) continue;
        for_each_cell(room.drawn->occupied.bounds(), [&](Point p) {
            if (room.drawn->occupied[p] != 0) marks[p + room.drawn_at] = 'o';
        });
    }
    for (const Prop& prop : floor.props) marks.fill(prop.area, 'o');
    for (const Fixture& fixture : floor.fixtures) {
        marks.fill(fixture.area, fixture_marks[static_cast<std::size_t>(fixture.kind)]);
    }
    std::string text;
    for_each_cell(marks.bounds(), [&](Point p) {
        text += marks[p];
        if (p.x + 1 == marks.width()) text += '\n';
    });
    return text;
}

}  // namespace crescendo
