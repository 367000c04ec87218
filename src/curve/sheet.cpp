#include "curve/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace crescendo {
namespace {

/// Seconds, from minutes:seconds or hours:minutes:seconds.
std::optional<double> clock_number(std::string_view text) {
    double seconds = 0;
    const std::vector<std::string_view> parts = split(text, ':');
    if (parts.size() > 3) return std::nullopt;
    for (const std::string_view part : parts) {
        const std::optional<double> value = parse_number(part);
        if (!value) return std::nullopt;
        seconds = seconds * 60 + *value;
    }
    return seconds;
}

std::optional<double> cell_number(std::string text) {
    // French and German spreadsheets put a no-break space before the percent sign.
    for (const std::string_view space : {"\u00A0", "\u202F"}) {
        if (const std::size_t at = text.find(space); at != std::string::npos) text.erase(at, space.size());
    }
    if (text.ends_with(',')) return std::nullopt;
    std::ranges::replace(text, ',', '.');
    if (text.find(':') != std::string::npos) return clock_number(text);
    if (!text.ends_with('%')) return parse_number(text);
    text.pop_back();
    // Moving the point gives the very number that the plain decimal would; dividing may not.
    if (const std::optional<double> moved = parse_number(std::string(trim(text)) + "e-2")) return moved;
    const std::optional<double> percent = parse_number(text);
    return percent ? std::optional(*percent / 100) : std::nullopt;
}

/// Takes one cell off the front of `text`. A quoted cell may hold separators and line ends.
std::string take_cell(std::string_view& text, char separator) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    std::string cell;
    while (text.starts_with('"')) {
        const std::size_t close = text.find('"', 1);
        if (close == std::string_view::npos) break;
        cell += text.substr(1, close - 1);
        text.remove_prefix(close + 1);
    }
    const auto end = std::ranges::find_if(text, [&](char c) { return c == separator || c == '\n'; });
    cell.append(text.begin(), end);
    text.remove_prefix(end - text.begin());
    return std::string(trim(cell));
}

Sheet split_sheet(std::string_view text, char separator) {
    Sheet sheet{separator, {}};
    for (int line = 1; !text.empty();) {
        const std::string_view start = text;
        SheetRow row{line, {}};
        for (bool more = true; more;) {
            const std::string cell = take_cell(text, separator);
            row.cells.push_back({cell, cell_number(cell)});
            more = text.starts_with(separator);
            if (!text.empty()) text.remove_prefix(1);
        }
        line += static_cast<int>(std::ranges::count(start.substr(0, start.size() - text.size()), '\n'));
        while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
        const bool comment = row[0].text.starts_with('#') && row[0].text != "#" && !row[1].number;
        if (!row.cells.empty() && !comment) sheet.rows.push_back(std::move(row));
    }
    return sheet;
}

}  // namespace

const SheetCell& SheetRow::operator[](std::size_t column) const {
    static const SheetCell empty;
    return column < cells.size() ? cells[column] : empty;
}

int SheetRow::numbers() const {
    return static_cast<int>(
        std::ranges::count_if(cells, [](const SheetCell& c) { return c.number.has_value(); }));
}

Sheet read_sheet(const SourceFile& file) {
    constexpr std::size_t most_mebibytes = 2;
    if (file.text.size() > most_mebibytes << 20) {
        throw InputError(file.at(), fmt::format("the table is larger than {} MiB", most_mebibytes),
                         "keep fewer rows; a thousand say all that a curve can hold");
    }
    Sheet best;
    std::array<std::int64_t, 2> most = {-1, -1};
    for (const char separator : {'\t', ';', ',', ' '}) {
        Sheet sheet = split_sheet(file.text, separator);
        const auto rows_with = [&](int numbers) {
            return std::ranges::count_if(sheet.rows,
                                         [&](const SheetRow& r) { return r.numbers() >= numbers; });
        };
        const std::array<std::int64_t, 2> rows = {rows_with(2), rows_with(1)};
        // Decimal commas look like separators, so commas must win clearly and not by one damaged row.
        if (rows[0] <= 2 * most[0] && (most[0] > 0 || rows[1] <= 2 * most[1])) continue;
        most = rows;
        best = std::move(sheet);
    }
    return best;
}

}  // namespace crescendo
