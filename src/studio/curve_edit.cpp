#include "studio/curve_edit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "curve/points.hpp"
#include "picture/chart.hpp"
#include "studio/toml_edit.hpp"

namespace crescendo::studio {
namespace {

/// The keys that draw a curve, in the design or in a TOML file that it names.
std::optional<Toml> curve_keys(const Document& document, const std::string& curve) {
    Toml entry = (*document.toml())["curves"][curve];
    if (entry.is_table()) return entry;
    Sources sources(document.files());
    const SourceFile& file = sources.load("curve", entry.text(), entry.place());
    return lower(file.path).ends_with(".toml") ? std::optional(Toml::parse(file)) : std::nullopt;
}

/// Evenly spaced points, as few as follow the curve closely.
std::vector<Xy> points_along(const Curve& curve) {
    constexpr int most_steps = 20;
    constexpr double close = 0.01;
    for (int steps = 5;; steps += 5) {
        std::vector<Xy> points = sampled([&](double x) { return curve.at(x); }, 0, 1, steps);
        std::vector<CurvePoint> knots(points.size());
        std::ranges::transform(points, knots.begin(), [](Xy p) { return CurvePoint{p.x, p.y}; });
        const Curve spline = curve_through(knots, Interpolation::spline, {});
        const auto errors = sampled([&](double x) { return std::abs(spline.at(x) - curve.at(x)); });
        if (steps == most_steps || std::ranges::max(errors, {}, &Xy::y).y < close) return points;
    }
}

std::string point_literal(Xy point, const std::string& tie = "") {
    return fmt::format("[{}, {}{}]", toml_number(point.x), toml_number(point.y),
                       tie.empty() ? "" : ", " + toml_string(tie));
}

std::string points_literal(const CurveHandles& handles) {
    std::vector<std::string> items;
    for (int i = 0; i < std::ssize(handles.points); ++i)
        items.push_back(point_literal(handles.points[i], handles.tie(i)));
    return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string drawing_keys(const CurveHandles& handles) {
    return fmt::format("interpolation = \"{}\", points = {}", handles.spline ? "spline" : "linear",
                       points_literal(handles));
}

/// All of a curve as one inline table.
std::string curve_literal(const Document& document, const std::string& curve) {
    const Target& target = document.design()->curve(curve);
    std::string keys = drawing_keys(curve_handles(document, curve));
    if (target.over == Axis::time) keys += ", over = \"time\"";
    for (const auto& [name, other] :
         {std::pair{"hazards", &target.hazards}, {"navigation", &target.navigation}}) {
        if (*other) keys += fmt::format(", {} = {{ {} }}", name, drawing_keys({points_along(**other)}));
    }
    return "{ " + keys + " }";
}

/// The design, with the curve's handles written in it.
SourceFile with_own_points(const Document& document, const std::string& curve) {
    SourceFile file = document.file();
    const TomlPath path = {"curves", curve};
    const CurveHandles handles = curve_handles(document, curve);
    if (handles.own) return file;
    if (!value_at(*document.toml(), path)->is_table()) {
        return {file.path, with_value(file, path, curve_literal(document, curve))};
    }
    file.text = with_value(file, path / "interpolation", "\"spline\"");
    file.text = with_value(file, path / "points", points_literal(handles));
    for (const char* key : {"formula", "table"}) file.text = without(file, path / key);
    return file;
}

Xy on_chart(Xy point) {
    return {std::clamp(point.x, 0.0, 1.0), std::clamp(point.y, 0.0, 1.0)};
}

}  // namespace

CurveHandles curve_handles(const Document& document, const std::string& curve) {
    const std::optional<Toml> keys = curve_keys(document, curve);
    if (!keys || !keys->find("points")) return {points_along(document.design()->curve(curve).difficulty)};
    CurveHandles handles = {
        {}, keys->text_or("interpolation", "") == "spline", keys->place().file == document.file().path};
    for (const Toml& item : keys->items_of("points")) {
        const std::vector<Toml> pair = item.items();
        if (pair.size() > 2) handles.ties[std::ssize(handles.points)] = pair[2].text();
        handles.points.push_back({pair[0].number(0, 1), pair[1].number(0, 1)});
    }
    return handles;
}

std::string with_point_moved(const Document& document, const std::string& curve, int point, Xy to,
                             const std::optional<std::string>& tie) {
    const CurveHandles handles = curve_handles(document, curve);
    const std::vector<Xy>& points = handles.points;
    const double from = points.at(point).x;
    to = on_chart(to);
    for (const Xy& other : points) {
        if (other.x < from) to.x = std::max(to.x, std::min(from, other.x + least_point_gap));
        if (other.x > from) to.x = std::min(to.x, std::max(from, other.x - least_point_gap));
    }
    return with_value(with_own_points(document, curve), {"curves", curve, "points", point},
                      point_literal(to, tie.value_or(handles.tie(point))));
}

std::string with_point_added(const Document& document, const std::string& curve, Xy at) {
    const std::vector<Xy> points = curve_handles(document, curve).points;
    at = on_chart(at);
    if (std::ranges::any_of(points, [&](Xy other) { return std::abs(other.x - at.x) < least_point_gap; })) {
        return document.file().text;
    }
    const auto before = std::ranges::count_if(points, [&](Xy other) { return other.x < at.x; });
    return with_item(with_own_points(document, curve), {"curves", curve, "points"}, static_cast<int>(before),
                     point_literal(at));
}

std::string with_point_removed(const Document& document, const std::string& curve, int point) {
    if (curve_handles(document, curve).points.size() <= 2) return document.file().text;
    return without(with_own_points(document, curve), {"curves", curve, "points", point});
}

std::string with_spline(const Document& document, const std::string& curve, bool spline) {
    return with_value(with_own_points(document, curve), {"curves", curve, "interpolation"},
                      toml_string(spline ? "spline" : "linear"));
}

std::string with_curve_added(const Document& document, const std::string& name, const std::string& model) {
    const bool has_shipped_name = std::ranges::count(shipped_names("curve"), name) > 0;
    return with_value(document.file(), {"curves", name},
                      has_shipped_name ? toml_string(name) : curve_literal(document, model));
}

}  // namespace crescendo::studio
