#include "curve/curve_file.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr int curve_format = 1;

bool is_toml_file(const SourceFile& file) {
    return lower(file.path).ends_with(".toml");
}

Target read_points(const Toml& list, Interpolation interpolation, bool may_tie) {
    Target target;
    std::vector<CurvePoint> points;
    for (const Toml& item : list.items()) {
        const std::vector<Toml> pair = item.items();
        const bool is_tied = pair.size() == 3 && pair[2].is_text();
        if (pair.size() != 2 && !is_tied)
            item.fail("a point is not a pair", "write points = [[0, 0.2], [1, 0.8]]");
        if (pair[0].is_text() && !parse_number(pair[0].text()))
            item.fail("a point starts with its progress",
                      R"(write a tied one like [0.4, 0.8, "end of floor 2"])");
        points.push_back({pair[0].number(0, 1), pair[1].number(0, 1), item.place().line});
        if (!is_tied) continue;
        if (!may_tie) item.fail("only the difficulty's points can be tied", "remove the point's third item");
        target.ties.push_back(read_tie(pair[2].text(), points.back().x, item.place()));
    }
    std::ranges::stable_sort(target.ties, {}, &Tie::progress);
    target.difficulty = curve_through(std::move(points), interpolation, list.place());
    return target;
}

/// Reads the keys that draw one curve. A table may bring further dimensions with it.
Target read_drawing(const Toml& keys, Sources& sources, std::string_view dimension = {}) {
    const std::optional<Toml> points = keys.find("points");
    const std::optional<Toml> formula = keys.find("formula");
    const std::optional<Toml> table = keys.find("table");
    const int given = int{points.has_value()} + int{formula.has_value()} + int{table.has_value()};
    if (given != 1) {
        keys.fail(fmt::format("{} draws {} curve", keys.key(), given == 0 ? "no" : "more than one"),
                  "give exactly one of points, formula and table");
    }
    const std::optional<Toml> named = keys.find("interpolation");
    const auto interpolation = static_cast<Interpolation>(named ? named->choice({"linear", "spline"}) : 0);
    if (points) return read_points(*points, interpolation, dimension.empty());
    if (formula) return {curve_of_formula(formula->text(), formula->place())};
    const SourceFile& file = sources.load("curve", table->text(), table->place());
    if (is_toml_file(file))
        table->fail("\"table\" names a TOML file", "name a file that a spreadsheet saved");
    return read_curve_table(file, interpolation, dimension);
}

Target read_target_keys(const Toml& keys, Sources& sources) {
    keys.check_format("curve", curve_format);
    keys.allow_only(
        {"format", "points", "formula", "table", "interpolation", "over", "hazards", "navigation"});
    Target target = read_drawing(keys, sources);
    if (const std::optional<Toml> over = keys.find("over")) {
        target.over = static_cast<Axis>(over->choice({"rooms", "time"}));
    }
    for (const auto& [name, curve] :
         {std::pair{"hazards", &target.hazards}, {"navigation", &target.navigation}}) {
        if (const std::optional<Toml> dimension = keys.find(name)) {
            dimension->allow_only({"points", "formula", "table", "interpolation"});
            const Target drawn = read_drawing(*dimension, sources, name);
            *curve = drawn.difficulty;
            target.warnings.insert(target.warnings.end(), drawn.warnings.begin(), drawn.warnings.end());
        }
    }
    return target;
}

void require_unit_value(double x, double value, const Place& place) {
    constexpr double rounding = 1e-9;
    if (!std::isfinite(value)) {
        throw InputError(place, fmt::format("the formula has no value at x = {}", x),
                         "avoid dividing by zero, and roots or logarithms of what is not positive");
    }
    if (value < -rounding || value > 1 + rounding) {
        throw InputError(place, fmt::format("the formula gives {:.6g} at x = {}, outside 0 to 1", value, x),
                         "scale it, or wrap it in min(1, max(0, ...))");
    }
}

}  // namespace

Curve curve_of_formula(const std::string& formula, const Place& place) {
    constexpr std::size_t longest = 2000;
    if (formula.size() > longest) {
        throw InputError(place, fmt::format("the formula is longer than {} characters", longest),
                         "give the curve as points");
    }
    try {
        double x = 0;
        mu::Parser parser;
        parser.DefineVar("x", &x);
        parser.DefineConst("pi", std::numbers::pi);
        parser.DefineConst("e", std::numbers::e);
        parser.SetExpr(one_line(formula));
        return Curve([&](double progress) {
            x = progress;
            const double value = parser.Eval();
            if (parser.GetNumResults() != 1) {
                throw InputError(place, "the formula has a comma outside a function's brackets",
                                 "write decimals with a point, like 0.5");
            }
            require_unit_value(progress, value, place);
            return value;
        });
    } catch (const mu::Parser::exception_type& error) {
        std::string_view reason = error.GetMsg();
        if (reason.ends_with('.')) reason.remove_suffix(1);
        throw InputError(place, fmt::format("the formula cannot be read: {}", reason),
                         "write it in x, with * for every product, like 0.5 + 0.3*sin(2*pi*x)");
    }
}

Target read_target(const SourceFile& file, Sources& sources) {
    if (is_toml_file(file)) return read_target_keys(Toml::parse(file), sources);
    return read_curve_table(file, Interpolation::linear);
}

Target read_target(const Toml& value, Sources& sources) {
    if (value.is_table()) return read_target_keys(value, sources);
    return read_target(sources.load("curve", value.text(), value.place()), sources);
}

}  // namespace crescendo
