#pragma once

#include <functional>
#include <string>
#include <vector>

#include "picture/canvas.hpp"

namespace crescendo {

enum class Stroke : std::uint8_t { line, dashes, dots, joined_dots };

struct Series {
    std::string name;  ///< Empty to leave it out of the legend.
    std::vector<Xy> points;
    Colour colour = colours::sky;
    Stroke stroke = Stroke::line;
    double width = 2;
};

/// A vertical line, such as a checkpoint.
struct ChartMark {
    double x = 0;
    std::string label;
    Colour colour = colours::dim;
};

struct ChartAxis {
    std::string label;
    double least = 0;
    double most = 1;
    int steps = 4;  ///< Between numbered ticks; 0 for no numbers.
};

struct Chart {
    std::string title;
    ChartAxis x = {"progress"};
    ChartAxis y = {"difficulty"};
    std::vector<Series> series;  ///< Later ones lie on top. Points beyond an axis are drawn at its end.
    std::vector<ChartMark> marks;
    int text_size = 13;
};

/// Where a chart's values lie on the canvas.
struct Plot {
    Rect area;
    ChartAxis x;
    ChartAxis y;

    Xy pixel(Xy value) const;
    Xy value(Xy pixel) const;
};

/// Fills `area` with the title, legend, axes and series, over whatever is there.
Plot draw_chart(Canvas& canvas, const Rect& area, const Chart& chart);

/// The points of `function` at even steps from `from` to `to`.
std::vector<Xy> sampled(const std::function<double(double)>& function, double from = 0, double to = 1,
                        int steps = 100);

}  // namespace crescendo
