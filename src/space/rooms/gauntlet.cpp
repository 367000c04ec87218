#include "space/rooms/gauntlet.hpp"

#include <bit>

#include "space/geometry.hpp"

namespace crescendo::space {
namespace {

constexpr int most_pickups = 2;

/// The left halves of the rows, from empty to full: ^ is a trap, o a column and ! a pickup.
constexpr std::array<std::string_view, 64> half_patterns = {
    "........", ".......!", "!.......", "o.......", "..o.....", "....o...", ".....o..", "......o.",
    "....^...", "......^.", ".......^", "!o......", "..^!....", "o.....o.", "..o..o..", "o...o...",
    ".o...o..", "^^......", "...^^...", ".....^^.", "......^^", "o......^", "..o..^..", "!^..o...",
    "o..o..o.", "o.o.o...", "o^o.....", "...o^o..", "^^^.....", "....^^^.", ".....^^^", "o....^^.",
    "!^^.o...", "..o...^^", "o.o.o.o.", "^.^.^.^.", "o^^o....", "...o^^o.", ".....o^^", "^^^^....",
    "....^^^^", "^^..^^..", "..^^..^^", "o^..^o..", "!.o^^^..", "o^^^o...", "..o^^^o.", "^^^^^...",
    "...^^^^^", "^^^..^^.", "o^..o^^.", "^^...o^^", "!^^^^^..", "o^^^^o..", "..o^^^^^", "^^^^^^..",
    "..^^^^^^", "^^^..^^^", "o^o..o^^", "^^^^..^^", "o^^o^^o.", "^^^^^^^.", "o^o^o^o.", "!^^^^^^.",
};

Slice mirrored_row(std::string_view half) {
    Slice slice{.floor = UINT16_MAX};
    for (int i = 0; i < count_of(half); ++i) {
        const auto both = static_cast<std::uint16_t>(1U << i | 1U << (slice_width - 1 - i));
        if (half[i] == '^') slice.traps |= both;
        if (half[i] == 'o') slice.columns |= both;
        if (half[i] == '!') slice.pickups |= both;
    }
    return slice;
}

/// The middle two cells of a floor, where a bridge sets out from it.
unsigned bridge_from(std::uint16_t floor) {
    const int middle = (std::countr_zero(floor) + slice_width - std::countl_zero(floor)) / 2;
    return 3U << std::clamp(middle - 1, 0, slice_width - 2);
}

}  // namespace

double slice_difficulty(const Slice& slice) {
    const double floor = std::popcount(slice.floor);
    if (floor == 0) return 1;
    return (1 - floor / slice_width) / 2 + std::popcount<unsigned>(slice.traps | slice.columns) / floor / 2;
}

SliceTargets slice_targets(std::span<const double> curve, double difficulty) {
    SliceTargets targets;
    targets.fill(difficulty);
    const int last = count_of(curve) - 1;
    for (int slice = 0; slice < gauntlet_slices && last >= 0; ++slice) {
        const double at = slice * last / (gauntlet_slices - 1.0);
        const int before = static_cast<int>(at);
        targets[slice] *= curve[before] + (curve[std::min(before + 1, last)] - curve[before]) * (at - before);
    }
    return targets;
}

const std::array<Slice, 64>& slice_patterns() {
    static const std::array<Slice, 64> patterns = [] {
        std::array<Slice, 64> rows;
        std::ranges::transform(half_patterns, rows.begin(), mirrored_row);
        return rows;
    }();
    return patterns;
}

Shape gauntlet_shape(const Slices& slices, Point size, Side onward) {
    Shape shape{Grid<Cell>(size.x, size.y, Cell::floor)};
    const Rect whole = shape.cells.bounds();
    const int length = is_horizontal(onward) ? size.x : size.y;
    const int width = is_horizontal(onward) ? size.y : size.x;
    const Point aside = is_horizontal(onward) ? Point{0, 1} : Point{1, 0};
    const auto row_at = [&](int along) { return rim(whole, opposite(onward)).moved(step(onward) * along); };
    const auto cell = [&](int along, int across) {
        return row_at(along).corner() + aside * ((width - slice_width) / 2 + across);
    };

    unsigned bridge = bridge_from(UINT16_MAX);
    int start = (length - gauntlet_slices * slice_depth) / 2;
    for (const Slice& slice : slices) {
        if (slice.floor != 0) bridge = bridge_from(slice.floor);
        shape.cells.fill(joined(row_at(start), row_at(start + slice_depth - 1)), Cell::pit);
        for (int across = 0; across < slice_width; ++across) {
            const auto has = [&](unsigned mask) { return (mask >> across & 1U) != 0; };
            if (!has(slice.floor != 0 ? slice.floor : bridge)) continue;
            shape.cells.fill(
                joined(cell_at(cell(start, across)), cell_at(cell(start + slice_depth - 1, across))),
                slice.floor != 0 ? Cell::floor : Cell::paving);
            const Point middle = cell(start + slice_depth / 2, across);
            if (has(slice.traps)) shape.traps.push_back(middle);
            if (has(slice.columns)) shape.props.push_back({"column", cell_at(middle)});
            if (has(slice.pickups) && count_of(shape.pickups) < most_pickups) shape.pickups.push_back(middle);
        }
        start += slice_depth;
    }
    for (const int across : {0, slice_width - 1}) {
        shape.props.push_back({"brazier", cell_at(cell(0, across))});
        shape.props.push_back({"brazier", cell_at(cell(length - 1, across))});
    }
    for (const int across : {slice_width / 2, 3, slice_width - 4}) {
        shape.prizes.push_back({cell(length - 1, across), opposite(onward)});
    }
    return shape;
}

}  // namespace crescendo::space
