#include "cli/range_picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "picture/chart.hpp"

namespace crescendo {
namespace {

constexpr int range_bins = 40;

int bin_of(double metric) {
    return std::clamp(static_cast<int>(metric * range_bins + 1e-9), 0, range_bins - 1);
}

std::string metric_label(int metric) {
    std::string name = metric_names()[metric];
    std::ranges::replace(name, '_', ' ');
    return name;
}

/// Between two corners on the plot's axes, less a pixel that parts it from its neighbours.
void fill_between(Canvas& canvas, const Plot& plot, Xy least, Xy most, Colour colour) {
    const Xy top_left = plot.pixel({least.x, most.y});
    const Xy bottom_right = plot.pixel({most.x, least.y});
    const auto whole = [](double pixels) { return static_cast<int>(std::lround(pixels)); };
    canvas.box(
        {whole(top_left.x), whole(top_left.y), std::max(whole(bottom_right.x) - whole(top_left.x) - 1, 1),
         std::max(whole(bottom_right.y) - whole(top_left.y) - 1, 1)},
        colour);
}

void draw_heat_map(Canvas& canvas, const Rect& area, const std::vector<RangeEntry>& entries, Metric x,
                   Metric y) {
    std::vector<int> counts(range_bins * range_bins);
    for (const RangeEntry& entry : entries)
        ++counts[bin_of(entry.metrics[y]) * range_bins + bin_of(entry.metrics[x])];
    const int most = std::ranges::max(counts);
    const Plot plot =
        draw_chart(canvas, area,
                   {.title = fmt::format("Missions in each cell, from 1 (dark) to {} (light)", most),
                    .x = {metric_label(x)},
                    .y = {metric_label(y)}});
    constexpr double side = 1.0 / range_bins;
    for (int row = 0; row < range_bins; ++row) {
        for (int column = 0; column < range_bins; ++column) {
            const int count = counts[row * range_bins + column];
            const Xy corner = {column * side, row * side};
            if (count > 0)
                fill_between(canvas, plot, corner, corner + Xy{side, side},
                             heat_colour(0.15 + 0.85 * count / most));
        }
    }
}

void draw_mission_curves(Canvas& canvas, const Rect& area, const Design& design,
                         const std::vector<RangeEntry>& entries) {
    const std::size_t shown = std::min<std::size_t>(entries.size(), 40);
    Chart chart = {.title = fmt::format("The first {} missions", shown)};
    for (std::size_t i = 0; i < shown; ++i) {
        Series series = {
            i == 0 ? "planned" : "", {}, colours::planned.faded(i == 0 ? 1 : 0.3), Stroke::line, 1};
        for (std::size_t room = 0; room < entries[i].rooms.size(); ++room) {
            const RoomAim& aim = entries[i].rooms[room];
            if (!aim.skipped) series.points.push_back({aim.progress, entries[i].difficulties[room]});
        }
        chart.series.push_back(std::move(series));
    }
    const Curve& curve = design.curve(design.start).difficulty;
    chart.series.push_back(
        {"target", sampled([&](double progress) { return curve.at(progress); }), colours::target});
    draw_chart(canvas, area, chart);
}

void draw_histogram(Canvas& canvas, const Rect& area, const std::string& name,
                    const std::vector<RangeEntry>& entries,
                    const std::function<double(const RangeEntry&)>& value) {
    std::vector<int> counts(range_bins);
    for (const RangeEntry& entry : entries) ++counts[bin_of(value(entry))];
    const Plot plot =
        draw_chart(canvas, area,
                   {.title = name,
                    .x = {fmt::format("median {:.2f}", spread_of(entries, value).median), 0, 1, 2},
                    .y = {"", 0, static_cast<double>(std::ranges::max(counts)), 0}});
    for (int bin = 0; bin < range_bins; ++bin) {
        if (counts[bin] == 0) continue;
        fill_between(canvas, plot, {bin / double{range_bins}, 0},
                     {(bin + 1) / double{range_bins}, static_cast<double>(counts[bin])}, colours::sky);
    }
}

}  // namespace

Image draw_range(const Design& design, const std::vector<RangeEntry>& entries, Metric x, Metric y,
                 const fs::path& font) {
    Image image({1240, 800}, colours::paper);
    {
        Canvas canvas(image, font);
        canvas.text({24, 16},
                    fmt::format("{}, curve {}: {} missions, {} different, median error {:.3f}", design.title,
                                design.start, entries.size(), count_different(entries),
                                spread_of(entries, &RangeEntry::fitness).median),
                    {.size = 20, .bold = true});
        draw_heat_map(canvas, {20, 60, 520, 520}, entries, x, y);
        draw_mission_curves(canvas, {570, 60, 650, 520}, design, entries);
        const auto panel = [](int i) { return Rect{20 + 202 * i, 600, 190, 185}; };
        for (int i = 0; i < metric_count; ++i)
            draw_histogram(canvas, panel(i), metric_label(i), entries,
                           [i](const RangeEntry& e) { return e.metrics[i]; });
        draw_histogram(canvas, panel(metric_count), "compression distance", entries, &RangeEntry::distance);
    }
    return image;
}

}  // namespace crescendo
