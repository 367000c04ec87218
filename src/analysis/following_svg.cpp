#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/report.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::string_view plot_opening =
    R"(<svg xmlns="http://www.w3.org/2000/svg" width="640" height="400" viewBox="0 0 640 400" role="img">
<title>Felt against target difficulty</title>
<style>
svg { --paper: #fff; --ink: #1c2128; --faint: #59636e; --grid: #e3e6ea; font: 13px sans-serif }
@media (prefers-color-scheme: dark) { svg { --paper: #14181d; --ink: #e6e9ed; --faint: #a0a9b4; --grid: #2c333b } }
text { fill: var(--ink, #1c2128) }
rect { fill: var(--paper, #fff) }
path { fill: none }
.all { stroke: var(--ink, #1c2128); stroke-width: 2 }
.ideal { stroke: var(--faint, #59636e) }
.grid { stroke: var(--grid, #e3e6ea) }
</style>
<rect width="640" height="400" fill="#fff"/>
)";

/// Okabe and Ito's colours, and a dash pattern each for readers who cannot tell them apart.
constexpr std::array<std::string_view, 4> class_strokes = {
    R"(stroke="#d55e00" stroke-width="1.6" stroke-dasharray="8 3")",
    R"(stroke="#3a95d1" stroke-width="1.6" stroke-dasharray="2 3")",
    R"(stroke="#009e73" stroke-width="1.6" stroke-dasharray="8 3 2 3")",
    R"(stroke="#cc79a7" stroke-width="1.6" stroke-dasharray="4 4")"};

std::string xml_text(std::string_view text) {
    std::string escaped;
    for (const char letter : one_line(text)) {
        escaped += letter == '<'   ? "&lt;"
                   : letter == '>' ? "&gt;"
                   : letter == '&' ? "&amp;"
                                   : std::string(1, letter);
    }
    return escaped;
}

class FollowingPlot {
public:
    explicit FollowingPlot(double highest)
        : step_(0.2 * std::ceil(highest / 1.6)), top_(step_ * std::ceil(highest / step_)) {
        for (int i = 0; i <= 5; ++i) {
            add(R"(<path class="grid" d="M{0} 40V350"/><text x="{0}" y="368" text-anchor="middle">{1:.1f}</text>)",
                x(i * 0.2), i * 0.2);
        }
        for (int i = 0; i * step_ < top_ + 1e-9; ++i) {
            add(R"(<path class="grid" d="M60 {0}H440"/><text x="52" y="{0}" dy="4" text-anchor="end">{1:.1f}</text>)",
                y(i * step_), i * step_);
        }
        add(R"(<text x="250" y="390" text-anchor="middle">target (rooms grouped into tenths)</text>)");
        add(R"svg(<text transform="translate(18 195) rotate(-90)" text-anchor="middle">mean felt</text>)svg");
        add(R"(<path class="ideal" d="M{} {}L{} {}"/>)", x(0), y(0), x(1), y(1));
        key(R"(class="ideal")", "felt = target");
    }

    void line(const Following& following, std::string_view stroke, std::string_view name) {
        if (!following.error.value) return;
        std::string points;
        for (const Tenth& tenth : following.tenths)
            points += fmt::format(" {} {}", x(tenth.target), y(*tenth.felt.value));
        add(R"(<path {} d="M{}"/>)", stroke, points);
        key(stroke, fmt::format("{}: error {:.2f}", xml_text(name), *following.error.value));
    }

    void intervals(const Following& following) {
        for (const auto& [target, felt] : following.tenths) {
            const Interval interval = felt.interval.value_or(Interval{*felt.value, *felt.value});
            add(R"(<path class="all" d="M{} {}h-3h6h-3V{}h-3h6"/>)", x(target), y(interval.low),
                y(interval.high));
        }
    }

    std::string finish(std::string_view heading) {
        add(R"(<text x="60" y="24" font-weight="bold">{}</text>)", heading);
        add(R"(<text x="456" y="{}">bars: 95% intervals</text>)", 54 + 24 * keys_);
        return svg_ + "</svg>\n";
    }

private:
    static long x(double target) { return std::lround(60 + 380 * std::min(target, 1.0)); }
    long y(double felt) const { return std::lround(350 - 310 * felt / top_); }

    template <typename... Values>
    void add(fmt::format_string<Values...> element, Values&&... values) {
        svg_ += fmt::format(element, std::forward<Values>(values)...) + '\n';
    }

    void key(std::string_view stroke, std::string_view label) {
        add(R"(<path {0} d="M456 {1}h26"/><text x="488" y="{1}" dy="4">{2}</text>)", stroke,
            50 + 24 * keys_++, label);
    }

    double step_;
    double top_;
    int keys_ = 0;
    std::string svg_{plot_opening};
};

}  // namespace

std::string following_svg(const Figures& figures) {
    double highest = 1;
    const auto make_room = [&](const Following& following) {
        for (const Tenth& tenth : following.tenths) highest = std::max(highest, *tenth.felt.value);
    };
    make_room(figures.following);
    for (const auto& [name, following] : figures.by_class) make_room(following);
    for (const Tenth& tenth : figures.following.tenths) {
        if (tenth.felt.interval) highest = std::max(highest, tenth.felt.interval->high);
    }

    FollowingPlot plot(highest);
    if (figures.by_class.size() > 1 && figures.by_class.size() <= class_strokes.size()) {
        const auto* stroke = class_strokes.begin();
        for (const auto& [name, following] : figures.by_class) plot.line(following, *stroke++, name);
    }
    plot.line(figures.following, R"(class="all")", "all");
    plot.intervals(figures.following);
    const char* players = figures.bot_runs == figures.runs ? "bots"
                          : figures.bot_runs == 0          ? "people"
                                                           : "bots and people";
    return plot.finish(fmt::format("Felt against target: {} rooms in {} runs by {}",
                                   figures.following.error.rooms, figures.runs, players));
}

}  // namespace crescendo
