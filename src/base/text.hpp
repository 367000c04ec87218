#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace crescendo {

std::string_view trim(std::string_view text);

/// Lowers ASCII letters only, whatever the locale.
std::string lower(std::string_view text);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The whole text as a finite number with a decimal point, whatever the locale.
std::optional<double> parse_number(std::string_view text);
std::optional<int> parse_integer(std::string_view text);

/// With `value` in place of each `name`.
std::string filled_in(std::string text, std::string_view name, std::string_view value);
std::string filled_in(std::string text, std::string_view name, std::int64_t number);

/// One cell of a CSV file. A spreadsheet takes a cell that starts with = + - or @ for a formula, quoted or
/// not. Some also split a row at semicolons, so what follows one is guarded too.
std::string csv_text(std::string_view text);

/// Replaces control characters by spaces, so that a designer's text cannot start a line of its own.
std::string one_line(std::string_view text);

}  // namespace crescendo
