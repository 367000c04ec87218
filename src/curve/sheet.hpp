#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/sources.hpp"

namespace crescendo {

struct SheetCell {
    std::string text;
    std::optional<double> number;  ///< "50%" is 0.5, "0,5" is 0.5 and "1:30" is 90.
};

struct SheetRow {
    int line = 0;
    std::vector<SheetCell> cells;

    /// An empty cell past the row's end.
    const SheetCell& operator[](std::size_t column) const;
    int numbers() const;
};

/// A table as a spreadsheet saves it, without its empty rows and its rows that start with #.
struct Sheet {
    char separator = ',';
    std::vector<SheetRow> rows;
};

/// Splits at tabs, semicolons, commas or spaces: whichever gives the most rows of numbers.
Sheet read_sheet(const SourceFile& file);

}  // namespace crescendo
