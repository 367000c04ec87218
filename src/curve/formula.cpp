#include "curve/formula.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <cmath>
#include <numbers>

#include "base/text.hpp"

namespace crescendo {
namespace {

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

}  // namespace crescendo
