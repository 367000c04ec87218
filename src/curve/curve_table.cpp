#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "curve/curve_file.hpp"
#include "curve/sheet.hpp"

namespace crescendo {
namespace {

using Words = std::vector<std::string_view>;
using Column = std::optional<std::size_t>;

constexpr const char* name_the_columns =
    "put the header x,difficulty above the two columns that hold the curve";

/// What a heading may say, clearest first.
const Words x_words = {"x",   "progress", "position", "distance", "time",  "minutes", "minute",
                       "min", "seconds",  "t",        "room",     "rooms", "step",    "index"};
/// Those that say that x is counted in some unit, and need not run from 0 to 1.
const Words unit_words = {x_words.begin() + 3, x_words.end()};
const Words difficulty_words = {"difficulty", "combat", "y", "target", "intensity", "challenge", "value"};

bool has_word(std::string_view heading, std::string_view word) {
    std::string letters = lower(heading);
    std::ranges::replace_if(letters, [](char c) { return c >= 0 && (c < 'a' || c > 'z'); }, ' ');
    return (" " + letters + " ").find(fmt::format(" {} ", word)) != std::string::npos;
}

bool has_any_word(std::string_view heading, const Words& words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return has_word(heading, word); });
}

bool has_any_word(const SheetRow& row, const Words& words) {
    return std::ranges::any_of(row.cells,
                               [&](const SheetCell& cell) { return has_any_word(cell.text, words); });
}

bool evenly_spaced(const std::vector<double>& values) {
    const double step = (values.back() - values.front()) / static_cast<double>(values.size() - 1);
    return std::ranges::adjacent_find(values, [&](double a, double b) {
               return std::abs(b - a - step) > 0.05 * std::abs(step);
           }) == values.end();
}

/// A sheet split into its header and its rows of numbers.
class CurveTable {
public:
    CurveTable(const SourceFile& file, Interpolation interpolation)
        : file_(file), interpolation_(interpolation) {
        Sheet sheet = read_sheet(file);
        split_header(std::move(sheet.rows));
        if (sheet.separator == ',') refuse_bare_decimal_commas();
    }

    Target target(std::string_view dimension) {
        const Column hazards = claim({"hazards", "hazard"});
        const Column navigation = claim({"navigation"});
        Column difficulty = claim(difficulty_words);
        x_ = claim(x_words);
        const Column& own = dimension == "hazards" ? hazards : navigation;
        if (!dimension.empty() && own) {
            if (!x_) x_ = guess_x();
            return {.difficulty = curve(*own, fmt::format("{} value", dimension)),
                    .warnings = stray_xs(*own)};
        }
        if (!difficulty) difficulty = guess_difficulty();
        if (!x_) x_ = guess_x();
        Target target{.difficulty = curve(*difficulty, "difficulty"), .warnings = stray_xs(*difficulty)};
        if (hazards) target.hazards = curve(*hazards, "hazards value");
        if (navigation) target.navigation = curve(*navigation, "navigation value");
        warn_of_unread_curves(target.warnings);
        if (!dimension.empty() && has_any_word(header_[*difficulty].text, {"difficulty", "combat"})) {
            target.warnings.push_back(
                {file_.at(header_.line),
                 fmt::format("the table has no {} column, so \"{}\" is read in its place", dimension,
                             one_line(header_[*difficulty].text)),
                 fmt::format("head a column \"{}\"", dimension)});
        }
        return target;
    }

private:
    void split_header(std::vector<SheetRow> rows) {
        const bool pairs = std::ranges::any_of(rows, [](const SheetRow& r) { return r.numbers() >= 2; });
        const int wanted = pairs ? 2 : 1;
        auto first = std::ranges::find_if(rows, [&](const SheetRow& r) { return r.numbers() >= wanted; });
        if (first == rows.end()) {
            throw InputError(file_.at(), "the table has no row of numbers",
                             "write a row of x and difficulty for each point, like 0.5,0.8");
        }
        // A damaged first row must be reported, not taken for a title.
        while (first != rows.begin() && first[-1].numbers() > 0 && !is_heading(first[-1], wanted)) --first;
        for (auto row = rows.begin(); row != first; ++row) {
            if (is_heading(*row, wanted)) header_ = *row;
        }
        rows_.assign(first, rows.end());
        constexpr std::size_t most_columns = 256;
        std::size_t width = header_.cells.size();
        for (const SheetRow& row : rows_) width = std::max(width, row.cells.size());
        if (width > most_columns) {
            throw InputError(file_.at(), fmt::format("the table has more than {} columns", most_columns),
                             "put each point on a row of its own");
        }
        for (std::size_t column = 0; column < width; ++column) {
            const auto has_number = [&](const SheetRow& row) { return row[column].number.has_value(); };
            if (std::ranges::any_of(rows_, has_number)) number_columns_.push_back(column);
        }
    }

    static bool is_heading(const SheetRow& row, int least_cells) {
        const auto filled =
            std::ranges::count_if(row.cells, [](const SheetCell& c) { return !c.text.empty(); });
        return filled >= least_cells && (has_any_word(row, x_words) || has_any_word(row, difficulty_words));
    }

    void refuse_bare_decimal_commas() const {
        const auto whole = [](const SheetRow& row) {
            return std::ranges::all_of(row.cells,
                                       [](const SheetCell& c) { return parse_integer(c.text).has_value(); });
        };
        const bool has_header = !header_.cells.empty();
        if (!has_header && (rows_.size() <= 2 || !std::ranges::all_of(rows_, whole))) return;
        for (const SheetRow& row : rows_) {
            if (row.cells.size() <= header_.cells.size() || !whole(row)) continue;
            throw InputError(file_.at(row.line), "the commas here may be decimal commas or may part columns",
                             "save with semicolons between columns, or with decimal points");
        }
    }

    /// Those that have numbers, and have not been claimed.
    std::vector<std::size_t> free_columns() const {
        std::vector<std::size_t> columns;
        for (const std::size_t column : number_columns_) {
            if (std::ranges::count(claimed_, column) == 0) columns.push_back(column);
        }
        return columns;
    }

    /// The column whose heading is the first of `words`, or else holds the earliest that any does.
    Column claim(const Words& words) {
        std::vector<std::size_t> found;
        for (std::size_t column = 0; column < header_.cells.size(); ++column) {
            if (lower(header_[column].text) == words.front()) found.push_back(column);
        }
        for (auto word = words.begin(); word != words.end() && found.empty(); ++word) {
            found = free_columns();
            std::erase_if(found, [&](std::size_t column) { return !has_word(header_[column].text, *word); });
        }
        if (found.size() > 1) {
            throw InputError(file_.at(header_.line),
                             fmt::format("\"{}\" and \"{}\" could both be the {} column",
                                         header_[found[0]].text, header_[found[1]].text, words.front()),
                             "rename or remove one");
        }
        return found.empty() ? Column() : claimed_.emplace_back(found.front());
    }

    /// How much a column looks like x; 0 if it cannot be.
    int x_likeness(std::size_t column) const {
        std::vector<double> values;
        for (const SheetRow& row : rows_) {
            if (row[column].number) values.push_back(*row[column].number);
        }
        if (values.front() > values.back()) std::ranges::reverse(values);
        if (values.size() < 2 || std::ranges::adjacent_find(values, std::greater_equal{}) != values.end())
            return 0;
        if (values.back() > 1) return 4;
        if (values.front() != 0 || values.back() != 1) return 1;
        return evenly_spaced(values) ? 3 : 2;
    }

    std::size_t guess_difficulty() {
        const std::vector<std::size_t> columns = free_columns();
        if (columns.size() == 1) return claimed_.emplace_back(columns.front());
        if (columns.size() == 2 && !x_) {
            const int first = x_likeness(columns[0]);
            const int second = x_likeness(columns[1]);
            const bool same = std::ranges::all_of(
                rows_, [&](const SheetRow& row) { return row[columns[0]].number == row[columns[1]].number; });
            // A first column that could be x gives way only to one that runs over the whole range.
            const bool swapped = second > first && second > 1;
            if (swapped || first > second || same) {
                x_ = columns[swapped ? 1 : 0];
                return columns[swapped ? 0 : 1];
            }
        }
        throw InputError(file_.at(rows_.front().line),
                         columns.empty() ? "the table has no column of difficulties"
                                         : "it is not clear which column is x and which is difficulty",
                         name_the_columns);
    }

    /// None if the rows are to be evenly spaced.
    Column guess_x() const {
        const std::vector<std::size_t> columns = free_columns();
        if (columns.empty()) return std::nullopt;
        if (columns.size() == 1 && x_likeness(columns.front()) > 0) return columns.front();
        throw InputError(file_.at(header_.line), "it is not clear which column is x", name_the_columns);
    }

    double number(const SheetRow& row, std::size_t column, std::string_view what) const {
        const SheetCell& cell = row[column];
        if (!cell.number) {
            const std::string shown = one_line(cell.text.substr(0, 40));
            throw InputError(file_.at(row.line),
                             shown.empty() ? fmt::format("this row has no {}", what)
                                           : fmt::format("the {} \"{}\" is not a number", what, shown),
                             "write a number there, or remove the row");
        }
        const std::string& heading = header_[column].text;
        const bool percent = heading.find('%') != std::string::npos || has_word(heading, "percent");
        return percent && !cell.text.ends_with('%') ? *cell.number / 100 : *cell.number;
    }

    /// A further column of fractions was most likely meant as a curve. Notes and row numbers were not.
    void warn_of_unread_curves(std::vector<Fault>& warnings) const {
        for (const std::size_t column : free_columns()) {
            const std::string& heading = header_[column].text;
            const double most = heading.find('%') == std::string::npos ? 1 : 100;
            const auto is_share = [&](const SheetRow& row) {
                const double value = row[column].number.value_or(0);
                return value >= 0 && value <= most;
            };
            if (heading.empty() || has_any_word(heading, x_words) || !std::ranges::all_of(rows_, is_share))
                continue;
            warnings.push_back(
                {file_.at(header_.line), fmt::format("the column \"{}\" is not read", one_line(heading)),
                 "head it \"hazards\" or \"navigation\", which are the other dimensions, or remove it"});
        }
    }

    std::vector<Fault> stray_xs(std::size_t column) const {
        if (!x_) return {};
        std::vector<Fault> warnings;
        const bool has_unit = has_any_word(header_[*x_].text, unit_words);
        for (const CurvePoint& point : stray_points(points_of(column, "value"), has_unit)) {
            const SheetRow& row = *std::ranges::find(rows_, point.line, &SheetRow::line);
            warnings.push_back(
                {file_.at(point.line),
                 fmt::format("the x {} is far from the others, and squeezes the rest of the curve",
                             row[*x_].text),
                 "correct it if it is mistyped, or else add points between it and the others"});
        }
        return warnings;
    }

    Curve curve(std::size_t column, std::string_view what) const {
        return curve_through(over_unit_range(points_of(column, what)), interpolation_, file_.at());
    }

    std::vector<CurvePoint> points_of(std::size_t column, std::string_view what) const {
        std::vector<CurvePoint> points;
        for (const SheetRow& row : rows_) {
            if (row[column].text.empty() && (!x_ || row[*x_].text.empty())) continue;
            const double x = x_ ? number(row, *x_, "x") : static_cast<double>(points.size());
            const double y = number(row, column, what);
            if (y < 0 || y > 1) {
                throw InputError(file_.at(row.line),
                                 fmt::format("the {} {} is outside 0 to 1", what, row[column].text),
                                 "scale the column, or put % in its heading if it holds percentages");
            }
            points.push_back({x, y, row.line});
        }
        return points;
    }

    /// Minutes or room numbers become progress.
    std::vector<CurvePoint> over_unit_range(std::vector<CurvePoint> points) const {
        if (points.empty()) return points;
        const auto [least, most] = std::ranges::minmax(points, {}, &CurvePoint::x);
        if ((least.x >= 0 && most.x <= 1) || least.x == most.x) return points;
        if (!std::isfinite(most.x - least.x))
            throw InputError(file_.at(most.line), "x is too large", "scale it");
        for (CurvePoint& point : points) point.x = (point.x - least.x) / (most.x - least.x);
        return points;
    }

    const SourceFile& file_;
    Interpolation interpolation_;
    SheetRow header_;
    std::vector<SheetRow> rows_;
    std::vector<std::size_t> number_columns_;
    std::vector<std::size_t> claimed_;
    Column x_;
};

}  // namespace

Target read_curve_table(const SourceFile& file, Interpolation interpolation, std::string_view dimension) {
    return CurveTable(file, interpolation).target(dimension);
}

}  // namespace crescendo
