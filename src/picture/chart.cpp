#include "picture/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

double share_of_axis(const ChartAxis& axis, double value) {
    return axis.most > axis.least ? std::clamp((value - axis.least) / (axis.most - axis.least), 0.0, 1.0) : 0;
}

double tick_value(const ChartAxis& axis, int tick) {
    return std::lerp(axis.least, axis.most, static_cast<double>(tick) / axis.steps);
}

std::string tick_text(const ChartAxis& axis, int tick) {
    const double value = tick_value(axis, tick);
    return std::abs(value) < 1000 ? fmt::format("{:.3g}", value) : fmt::format("{:.0f}", value);
}

void draw_series(Canvas& canvas, const Series& series, std::span<const Xy> pixels) {
    if (series.stroke == Stroke::line) return canvas.line(pixels, series.colour, series.width);
    if (series.stroke == Stroke::dashes) return canvas.dashed_line(pixels, series.colour, series.width);
    if (series.stroke == Stroke::joined_dots)
        canvas.line(pixels, series.colour.faded(0.6), series.width * 0.6);
    for (const Xy pixel : pixels) canvas.dot(pixel, series.width * 1.4, series.colour);
}

/// The y axis's label and then the series, in as many rows as they need. Gives the height.
int draw_legend(Canvas& canvas, const Rect& area, const Chart& chart) {
    const int size = chart.text_size;
    const int row = size * 3 / 2;
    const int sample = size * 2;
    Point at = area.corner();
    if (!chart.y.label.empty()) at.x += canvas.text(at, chart.y.label, {size, colours::dim}).x + size;
    for (const Series& series : chart.series) {
        if (series.name.empty()) continue;
        const int width = sample + canvas.text_size(series.name, {size}).x;
        if (at.x > area.x && at.x + width > area.x + area.w) at = {area.x, at.y + row};
        const double y = at.y + size * 0.6;
        const bool dotted = series.stroke == Stroke::dots || series.stroke == Stroke::joined_dots;
        draw_series(canvas, series,
                    dotted ? std::vector<Xy>{{at.x + size * 1.2, y}}
                           : std::vector<Xy>{{at.x + 1.0, y}, {at.x + size * 1.6, y}});
        canvas.text(at + Point{sample, 0}, series.name, {size});
        at.x += width + size;
    }
    return at == area.corner() ? 0 : at.y - area.y + row;
}

void draw_axes(Canvas& canvas, const Plot& plot, int size) {
    const Rect& area = plot.area;
    for (int tick = 0; plot.y.steps > 0 && tick <= plot.y.steps; ++tick) {
        const int y = static_cast<int>(plot.pixel({0, tick_value(plot.y, tick)}).y);
        canvas.box({area.x, y, area.w, 1}, colours::grid);
        canvas.text({area.x - size / 2, y - size * 3 / 5}, tick_text(plot.y, tick),
                    {size, colours::dim, Align::right});
    }
    int below = area.y + area.h + size / 3;
    for (int tick = 0; plot.x.steps > 0 && tick <= plot.x.steps; ++tick) {
        const int x = static_cast<int>(plot.pixel({tick_value(plot.x, tick), 0}).x);
        canvas.box({x, area.y + area.h, 1, size / 4}, colours::dim);
        canvas.text({x, below}, tick_text(plot.x, tick), {size, colours::dim, Align::centre});
    }
    if (plot.x.steps > 0) below += size * 5 / 4;
    canvas.text({area.centre().x, below}, plot.x.label, {size, colours::dim, Align::centre});
    canvas.box({area.x, area.y, 1, area.h}, colours::dim);
    canvas.box({area.x, area.y + area.h - 1, area.w, 1}, colours::dim);
}

}  // namespace

Xy Plot::pixel(Xy value) const {
    return {area.x + 0.5 + share_of_axis(x, value.x) * (area.w - 1),
            area.y + 0.5 + (1 - share_of_axis(y, value.y)) * (area.h - 1)};
}

Xy Plot::value(Xy pixel) const {
    return {std::lerp(x.least, x.most, (pixel.x - area.x - 0.5) / (area.w - 1)),
            std::lerp(y.most, y.least, (pixel.y - area.y - 0.5) / (area.h - 1))};
}

Plot draw_chart(Canvas& canvas, const Rect& area, const Chart& chart) {
    const int size = chart.text_size;
    int top = area.y;
    if (!chart.title.empty()) {
        top += canvas.text(area.corner(), chart.title, {.size = size * 6 / 5, .bold = true}).y + size / 3;
    }
    top += draw_legend(canvas, {area.x, top, area.w, area.h}, chart) + size / 2;
    int left = 0;
    for (int tick = 0; chart.y.steps > 0 && tick <= chart.y.steps; ++tick) {
        left = std::max(left, canvas.text_size(tick_text(chart.y, tick), {size}).x + size / 2);
    }
    const int rows_below = (chart.x.steps > 0 ? 1 : 0) + (chart.x.label.empty() ? 0 : 1);
    const int bottom = area.y + area.h - size / 2 - rows_below * size * 5 / 4;
    Plot plot = {
        {area.x + left, top, std::max(area.w - left - size, 2), std::max(bottom - top, 2)}, chart.x, chart.y};

    draw_axes(canvas, plot, size);
    for (const ChartMark& mark : chart.marks) {
        const int x = static_cast<int>(plot.pixel({mark.x, 0}).x);
        canvas.box({x, plot.area.y, 1, plot.area.h}, mark.colour.faded(0.7));
        canvas.text({x + size / 3, plot.area.y + 2}, mark.label, {size, mark.colour});
    }
    for (const Series& series : chart.series) {
        std::vector<Xy> pixels(series.points.size());
        std::ranges::transform(series.points, pixels.begin(), [&](Xy value) { return plot.pixel(value); });
        draw_series(canvas, series, pixels);
    }
    return plot;
}

std::vector<Xy> sampled(const std::function<double(double)>& function, double from, double to, int steps) {
    std::vector<Xy> points;
    for (int i = 0; i <= steps; ++i) {
        const double x = std::lerp(from, to, static_cast<double>(i) / steps);
        points.push_back({x, function(x)});
    }
    return points;
}

}  // namespace crescendo
