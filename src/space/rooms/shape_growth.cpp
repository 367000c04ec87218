#include <utility>

#include "space/geometry.hpp"
#include "space/rooms/shape_rules.hpp"

namespace crescendo::space {
namespace {

constexpr int deepest_rule = 100;
constexpr int steps_per_cell = 64;
constexpr int cells_per_step = 32;  ///< A step on a large plot counts as several.

/// A rectangle seen from its back edge: `right` runs along that edge and `ahead` away from it.
/// Plots may be mirror images, which is how one rule furnishes both sides of a hall.
struct Plot {
    Point origin;
    Point right;
    Point ahead;
    int width = 0;
    int depth = 0;

    Point at(int x, int y) const { return origin + right * x + ahead * y; }
    Rect area() const { return joined(cell_at(origin), cell_at(at(width - 1, depth - 1))); }
    Side facing() const { return heading({}, ahead); }

    Plot part(const Rect& wanted) const {
        const Rect own = clipped(wanted, {0, 0, width, depth});
        return {at(own.x, own.y), right, ahead, own.w, own.h};
    }
    Plot strip(int deep) const { return part({0, 0, width, deep}); }
    Plot turned() const { return {origin, ahead, right, depth, width}; }
    Plot mirrored() const { return {at(width - 1, 0), right * -1, ahead, width, depth}; }
    Plot reversed() const { return {at(0, depth - 1), right, ahead * -1, width, depth}; }
};

class ShapeGrower {
public:
    ShapeGrower(const ShapeRules& rules, const ShapeOrder& order, Seed seed)
        : rules_(rules),
          natural_(order.natural),
          alike_(seed),
          varied_(seed.stream("vary")),
          steps_left_(steps_per_cell * (order.size.x * order.size.y + 64)) {
        shape_.cells = Grid<Cell>(order.size.x, order.size.y, Cell::floor);
    }

    std::optional<Shape> grow(int symbol, Side facing) && {
        Plot whole{{}, {1, 0}, {0, 1}, shape_.cells.width(), shape_.cells.height()};
        if (is_horizontal(facing)) whole = whole.turned();
        if (whole.facing() != facing) whole = whole.reversed();
        expand(symbol, whole);
        if (steps_left_ < 0) return std::nullopt;
        return std::move(shape_);
    }

private:
    int draw(const Span& span) {
        return span.least == span.most ? span.least : alike_.between(span.least, span.most);
    }

    double weight_of(const ShapeRule& rule, const Plot& plot) const {
        const bool fits = plot.width >= rule.least.x && plot.depth >= rule.least.y &&
                          plot.width <= rule.most.x && plot.depth <= rule.most.y;
        return fits ? rule.built_weight * (1 - natural_) + rule.natural_weight * natural_ : 0;
    }

    void expand(int symbol, const Plot& plot) {
        const std::vector<ShapeRule>& rules = rules_[symbol].rules;
        steps_left_ -= count_of(rules) / 16;
        weights_.clear();
        for (const ShapeRule& rule : rules) weights_.push_back(std::max(0.0, weight_of(rule, plot)));
        if (std::ranges::max(weights_) > 0) apply(rules[alike_.weighted(weights_)].steps, plot);
    }

    void apply(const std::vector<ShapeStep>& steps, const Plot& plot) {
        if (plot.width <= 0 || plot.depth <= 0) return;
        steps_left_ -= 1 + plot.width * plot.depth / cells_per_step * count_of(steps);
        if (++depth_ > deepest_rule) steps_left_ = -1;
        for (const ShapeStep& next : steps) {
            if (--steps_left_ < 0) break;
            take(next, plot);
        }
        --depth_;
    }

    /// Every plot gets the same draws, so that a hall is symmetric.
    void apply_alike(const std::vector<ShapeStep>& steps, std::span<const Plot> plots) {
        const Random before = alike_;
        for (const Plot& plot : plots) {
            alike_ = before;
            apply(steps, plot);
        }
    }

    void take(const ShapeStep& next, const Plot& plot) {
        if (next.verb == "symbol") return expand(next.symbol, plot);
        if (next.verb == "fill") return shape_.cells.fill(plot.area(), next.cell);
        if (next.verb == "prop") return shape_.props.push_back({next.name, plot.area(), plot.facing()});
        if (next.verb == "prize")
            return shape_.prizes.push_back({plot.at(plot.width / 2, plot.depth / 2), plot.facing()});
        if (next.verb == "across" || next.verb == "along") return split(next, plot);
        if (next.verb != "vary") return apply_alike(next.parts.front(), plots_of(next, plot));
        const Random before = std::exchange(alike_, Random(varied_.stream(++variations_)));
        apply(next.parts.front(), plot);
        alike_ = before;
    }

    /// The parts of the plot that the steps in braces work on.
    std::vector<Plot> plots_of(const ShapeStep& next, const Plot& plot) {
        const std::string_view verb = next.verb;
        if (verb == "turn") return {plot.turned()};
        if (verb == "about") return {plot.reversed()};
        const int a = draw(next.sizes[0]);
        const int b = next.sizes.size() < 2 ? a : draw(next.sizes[1]);
        if (verb == "inset") return {plot.part({a, b, plot.width - 2 * a, plot.depth - 2 * b})};
        if (verb == "middle") return {plot.part({(plot.width - a) / 2, (plot.depth - b) / 2, a, b})};
        if (verb == "row") return row_of(plot, std::max(a, 1), b);
        if (verb == "somewhere") {
            const int x = alike_.between(0, std::max(0, plot.width - a));
            return {plot.part({x, alike_.between(0, std::max(0, plot.depth - b)), a, b})};
        }
        if (verb == "corners") {
            const Rect corner{0, 0, a, b};
            return {plot.part(corner), plot.mirrored().part(corner), plot.reversed().part(corner),
                    plot.reversed().mirrored().part(corner)};
        }
        if (verb == "back") return {plot.strip(a)};
        if (verb == "front") return {plot.reversed().strip(a)};
        const Plot left = plot.turned().strip(a);
        const Plot right = plot.mirrored().turned().strip(a);
        if (verb == "sides") return {left, right};
        return {plot.strip(a), plot.reversed().strip(a), left, right};  // The walls.
    }

    /// Counted in from both ends, so that a row that cannot be even is still symmetric.
    static std::vector<Plot> row_of(const Plot& plot, int size, int gap) {
        const int count = (plot.width + gap) / (size + gap);
        const int margin = (plot.width + gap - count * (size + gap)) / 2;
        std::vector<Plot> plots;
        for (int i = 0; i < count; ++i) {
            const Plot from = i % 2 == 0 ? plot : plot.mirrored();
            plots.push_back(from.part({margin + i / 2 * (size + gap), 0, size, plot.depth}));
        }
        return plots;
    }

    void split(const ShapeStep& next, const Plot& plot) {
        const bool across = next.verb == "across";
        int spare = across ? plot.width : plot.depth;
        int shares = 0;
        std::vector<int> sizes;
        for (const Span& span : next.sizes) {
            sizes.push_back(span.share ? 0 : draw(span));
            spare -= sizes.back();
            shares += span.share ? 1 : 0;
        }
        for (int i = 0, at = 0; i < count_of(sizes); at += sizes[i++]) {
            if (next.sizes[i].share) {
                sizes[i] = std::max(0, spare) / shares--;
                spare -= sizes[i];
            }
            apply(next.parts[i],
                  plot.part(across ? Rect{at, 0, sizes[i], plot.depth} : Rect{0, at, plot.width, sizes[i]}));
        }
    }

    const ShapeRules& rules_;
    double natural_;
    Random alike_;
    Seed varied_;
    std::uint64_t variations_ = 0;
    std::int64_t steps_left_;
    int depth_ = 0;
    std::vector<double> weights_;
    Shape shape_;
};

}  // namespace

std::optional<Shape> grow_shape(const ShapeRules& rules, const ShapeOrder& order, Seed seed) {
    return ShapeGrower(rules, order, seed).grow(order.symbol, order.facing);
}

}  // namespace crescendo::space
