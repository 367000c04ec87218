// Draws into the frame of data/report/plot.svg.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>

#include "analysis/report.hpp"
#include "base/install.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

/// Okabe and Ito's colours, and a dash pattern each for readers who cannot tell them apart.
constexpr std::array<std::string_view, 4> class_strokes = {
    R"(stroke="#d55e00" stroke-width="1.6" stroke-dasharray="8 3")",
    R"(stroke="#3a95d1" stroke-width="1.6" stroke-dasharray="2 3")",
    R"(stroke="#009e73" stroke-width="1.6" stroke-dasharray="8 3 2 3")",
    R"(stroke="#cc79a7" stroke-width="1.6" stroke-dasharray="4 4")"};

std::string xml_text(std::string_view text) {
    std::string escaped = boost::replace_all_copy(one_line(text), "&", "&amp;");
    boost::replace_all(escaped, "<", "&lt;");
    return boost::replace_all_copy(escaped, ">", "&gt;");
}

double highest_felt(const Figures& figures) {
    double highest = 1;
    for (const auto& [target, felt] : figures.following.tenths)
        highest = std::max({highest, *felt.value, felt.interval.value_or(Interval{}).high});
    for (const auto& [name, following] : figures.by_class) {
        for (const Tenth& tenth : following.tenths) highest = std::max(highest, *tenth.felt.value);
    }
    return highest;
}

}  // namespace

std::string following_svg(const Figures& figures) {
    const double highest = highest_felt(figures);
    const double step = 0.2 * std::ceil(highest / 1.6);
    const double top = step * std::ceil(highest / step);
    const auto x = [](double target) { return std::lround(60 + 380 * std::min(target, 1.0)); };
    const auto y = [&](double felt) { return std::lround(350 - 310 * felt / top); };

    std::vector<std::string> parts;
    int legend_y = 50;
    const auto add_line = [&](std::string_view stroke, const std::string& points, std::string_view label) {
        parts.push_back(fmt::format(R"(<path {} d="M{}"/>)", stroke, points));
        parts.push_back(fmt::format(R"(<path {0} d="M456 {1}h26"/><text x="488" y="{1}" dy="4">{2}</text>)",
                                    stroke, legend_y, label));
        legend_y += 24;
    };
    const auto add_means = [&](std::string_view stroke, const Following& following, std::string_view name) {
        if (!following.error.value) return;
        std::string points;
        for (const auto& [target, felt] : following.tenths)
            points += fmt::format(" {} {}", x(target), y(*felt.value));
        add_line(stroke, points, fmt::format("{}: error {:.2f}", xml_text(name), *following.error.value));
    };

    for (int i = 0; i * step < top + 1e-9; ++i) {
        parts.push_back(fmt::format(
            R"(<path class="grid" d="M60 {0}H440"/><text x="52" y="{0}" dy="4" text-anchor="end">{1:.1f}</text>)",
            y(i * step), i * step));
    }
    add_line(R"(class="ideal")", fmt::format("{} {}L{} {}", x(0), y(0), x(1), y(1)), "felt = target");
    if (figures.by_class.size() > 1 && figures.by_class.size() <= class_strokes.size()) {
        const auto* stroke = class_strokes.begin();
        for (const auto& [name, following] : figures.by_class) add_means(*stroke++, following, name);
    }
    add_means(R"(class="all")", figures.following, "all");
    for (const auto& [target, felt] : figures.following.tenths) {
        const auto [low, high] = felt.interval.value_or(Interval{*felt.value, *felt.value});
        parts.push_back(
            fmt::format(R"(<path class="all" d="M{} {}h-3h6h-3V{}h-3h6"/>)", x(target), y(low), y(high)));
    }
    const char* players = figures.bot_runs == figures.runs ? "bots"
                          : figures.bot_runs == 0          ? "people"
                                                           : "bots and people";
    parts.push_back(fmt::format(
        R"(<text x="60" y="24" font-weight="bold">Felt against target: {} rooms in {} runs by {}</text>)",
        figures.following.error.rooms, figures.runs, players));
    parts.push_back(fmt::format(R"(<text x="456" y="{}">bars: 95% intervals</text>)", legend_y + 4));
    return filled_in(read_text(share_folder() / "data/report/plot.svg"), "{drawing}",
                     fmt::to_string(fmt::join(parts, "\n")));
}

}  // namespace crescendo
