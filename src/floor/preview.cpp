#include "floor/preview.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "flare/paint/map_picture.hpp"
#include "floor/pictures.hpp"

namespace crescendo {
namespace {

constexpr int preview_margin = 24;
constexpr int preview_heading = 56;
constexpr int preview_chart_height = 260;
constexpr std::int64_t max_preview_pixels = 48'000'000;

/// One floor's part of the picture.
struct PreviewRow {
    int floor = 0;
    MapArt* art = nullptr;
    Diagram diagram;
    Point diagram_size;
    std::vector<Rect> extents;  ///< Of its maps, at full size.
    std::vector<MapView> views;
    Rect area;
};

PreviewRow preview_row(const WiredFloor& floor, int index, MapArt& art) {
    PreviewRow row = {index, &art, mission_diagram(floor.segment, floor.rooms.front().room)};
    const std::vector<Point> slots = diagram_slots(row.diagram);
    row.diagram_size = {std::clamp((std::ranges::max(slots, {}, &Point::x).x + 1) * 80, 640, 1600),
                        std::clamp((std::ranges::max(slots, {}, &Point::y).y + 1) * 84, 168, 1200)};
    for (const MapFile& map : floor.stitched.maps) row.extents.push_back(art.extent(map));
    return row;
}

/// Sets the row's maps in lines, from `corner`. Gives the corner opposite.
Point arrange_maps(PreviewRow& row, Point corner, int shrink) {
    const auto per_line = static_cast<std::size_t>(std::ceil(std::sqrt(row.extents.size())));
    row.views.clear();
    Point at = corner;
    Point end = corner;
    for (const Rect& extent : row.extents) {
        if (row.views.size() % per_line == 0) at = {corner.x, end.y};
        row.views.push_back({at - Point{extent.x / shrink, extent.y / shrink}, shrink});
        at.x += extent.w / shrink + preview_margin;
        end = {std::max(end.x, at.x), std::max(end.y, at.y + extent.h / shrink + preview_margin)};
    }
    return end;
}

/// Gives the size of the whole picture.
Point arrange_rows(std::vector<PreviewRow>& rows, int side, int shrink) {
    Point size = {0, preview_heading};
    for (PreviewRow& row : rows) {
        const Point end = arrange_maps(row, {side + preview_margin, size.y + preview_margin}, shrink);
        const int beside = preview_heading + row.diagram_size.y + preview_chart_height + 3 * preview_margin;
        row.area = {0, size.y, end.x, std::max(end.y - size.y, beside)};
        size = {std::max(size.x, end.x), size.y + row.area.h};
    }
    return size;
}

void draw_beside(Canvas& canvas, const Design& design, const Dungeon& dungeon, const PreviewRow& row,
                 Rect area) {
    const SegmentDesign& segment = design.segments[row.floor];
    const WiredFloor& floor = dungeon.floors[row.floor];
    int foes = 0;
    for (const RoomFacts& room : floor.rooms) foes += room.foes;
    const std::string number = fmt::format("Floor {}", row.floor + 1);
    canvas.text(area.corner(), segment.title == number ? number : number + ": " + segment.title,
                {.size = 20, .bold = true});
    canvas.text(area.corner() + Point{0, 28},
                fmt::format("{} rooms, {} enemies (red dots), theme {}. Lighter rooms are harder.",
                            floor.rooms.size(), foes, segment.theme.name),
                {14, colours::dim});
    area.y += preview_heading;
    draw_diagram(canvas, {area.x, area.y, area.w, row.diagram_size.y}, row.diagram);
    area.y += row.diagram_size.y + preview_margin;
    draw_chart(canvas, {area.x, area.y, area.w, preview_chart_height},
               plan_chart(design, dungeon.plan, row.floor));
}

}  // namespace

Image draw_preview(const Design& design, const ModStack& mods, const Dungeon& dungeon,
                   const PreviewOptions& options, const fs::path& font) {
    std::map<std::string, MapArt> arts;
    std::vector<PreviewRow> rows;
    int side = 0;
    for (int i = 0; i < std::ssize(dungeon.floors); ++i) {
        if (options.floor && *options.floor != i) continue;
        const SegmentDesign& segment = design.segments[i];
        const std::string& tileset = dungeon.floors[i].stitched.maps.front().tileset;
        // An imported graph takes the place of a kept floor too.
        const Theme& theme = tileset == tileset_path(segment.theme) ? segment.theme : segment.tiles();
        MapArt& art = arts.try_emplace(tileset, mods, theme_tileset(theme, mods)).first->second;
        rows.push_back(preview_row(dungeon.floors[i], i, art));
        side = std::max(side, rows.back().diagram_size.x + 2 * preview_margin);
    }
    int shrink = options.shrink;
    Point size = arrange_rows(rows, side, shrink);
    while (std::int64_t{size.x} * size.y > max_preview_pixels && shrink < max_map_shrink) {
        size = arrange_rows(rows, side, shrink *= 2);
    }
    if (std::int64_t{size.x} * size.y > 4 * max_preview_pixels) {
        throw InputError(design.place, "the dungeon is too large for one picture",
                         "draw one floor with --floor");
    }

    Image image(size, {0, 0, 0});
    Canvas canvas(image, font);
    canvas.box({0, 0, side, size.y}, colours::paper);
    canvas.box({0, 0, size.x, preview_heading}, colours::panel);
    canvas.text({preview_margin, 14}, options.title, {.size = 24, .bold = true});
    canvas.text({size.x - preview_margin, 22}, "Art: FLARE, CC-BY-SA", {13, colours::dim, Align::right});
    for (const PreviewRow& row : rows) {
        const WiredFloor& floor = dungeon.floors[row.floor];
        for (std::size_t i = 0; i < row.views.size(); ++i) {
            row.art->draw(image, floor.stitched.maps[i], row.views[i]);
            label_rooms(canvas, floor, floor.stitched.maps[i],
                        [&](Xy cell) { return row.views[i].pixel(cell); });
        }
        canvas.box({0, row.area.y, size.x, 1}, colours::grid);
        draw_beside(canvas, design, dungeon, row,
                    Rect{0, row.area.y, side, row.area.h}.grown(-preview_margin));
    }
    return image;
}

}  // namespace crescendo
