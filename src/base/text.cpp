#include "base/text.hpp"

#include <charconv>
#include <cmath>

namespace crescendo {
namespace {

template <typename Number>
std::optional<Number> parse_whole(std::string_view text) {
    text = trim(text);
    if (text.starts_with('+')) text.remove_prefix(1);
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
}

}  // namespace

std::string_view trim(std::string_view text) {
    const auto is_blank = [](char sign) { return sign == ' ' || (sign >= '\t' && sign <= '\r'); };
    const char* first = text.data();
    const char* end = first + text.size();
    while (first != end && is_blank(*first)) ++first;
    while (first != end && is_blank(end[-1])) --end;
    return {first, static_cast<std::size_t>(end - first)};
}

std::string lower(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (;;) {
        const std::size_t end = text.find(separator);
        pieces.push_back(trim(text.substr(0, end)));
        if (end == std::string_view::npos) return pieces;
        text.remove_prefix(end + 1);
    }
}

std::optional<double> parse_number(std::string_view text) {
    const std::optional<double> value = parse_whole<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<int> parse_integer(std::string_view text) {
    return parse_whole<int>(text);
}

std::string filled_in(std::string text, std::string_view name, std::string_view value) {
    for (std::size_t at = text.find(name); at != std::string::npos; at = text.find(name, at + value.size()))
        text.replace(at, name.size(), value);
    return text;
}

std::string filled_in(std::string text, std::string_view name, std::int64_t number) {
    return filled_in(std::move(text), name, std::to_string(number));
}

std::string csv_text(std::string_view text) {
    std::string cell;
    bool at_start = true;
    for (const char letter : one_line(text)) {
        if (at_start && std::string_view("=+-@").find(letter) != std::string_view::npos) cell += '\'';
        at_start = letter == ';' || (at_start && (letter == ' ' || letter == '"'));
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

std::string one_line(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (static_cast<unsigned char>(letter) < ' ') letter = ' ';
    }
    return result;
}

}  // namespace crescendo
