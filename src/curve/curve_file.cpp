#include "curve/curve_file.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "curve/curve_table.hpp"
#include "curve/formula.hpp"

namespace crescendo {
namespace {

constexpr int curve_format = 1;

bool is_toml_file(const SourceFile& file) {
    return lower(file.path).ends_with(".toml");
}

Curve read_points(const Toml& list, Interpolation interpolation) {
    std::vector<CurvePoint> points;
    for (const Toml& item : list.items()) {
        const std::vector<Toml> pair = item.items();
        if (pair.size() != 2) item.fail("a point is not a pair", "write points = [[0, 0.2], [1, 0.8]]");
        points.push_back({pair[0].number(0, 1), pair[1].number(0, 1), item.place().line});
    }
    return curve_through(std::move(points), interpolation, list.place());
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
    if (points) return {read_points(*points, interpolation)};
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

}  // namespace

Target read_target(const SourceFile& file, Sources& sources) {
    if (is_toml_file(file)) return read_target_keys(Toml::parse(file), sources);
    return read_curve_table(file, Interpolation::linear);
}

Target read_target(const Toml& value, Sources& sources) {
    if (value.is_table()) return read_target_keys(value, sources);
    return read_target(sources.load("curve", value.text(), value.place()), sources);
}

}  // namespace crescendo
