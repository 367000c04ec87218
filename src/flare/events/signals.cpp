#include "flare/events/signals.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::string_view signal_folder = "crescendo/signals/";
constexpr std::string_view destination_folder = "crescendo/destinations/";
/// The x of the first kind's cell. No map is this wide.
constexpr int first_logged_column = 9000;

std::string path_in(std::string_view folder, Signal signal) {
    return fmt::format("{}{}_{}.txt", folder, signal_names[static_cast<std::size_t>(signal.kind)],
                       signal.number);
}

std::optional<Signal> signal_in(std::string_view folder, std::string_view path) {
    const std::size_t start = path.rfind('/') + 1;
    if (!path.substr(0, start).ends_with(folder) || !path.ends_with(".txt")) return std::nullopt;
    const std::string_view name = path.substr(start, path.rfind('.') - start);
    const std::size_t mark = name.rfind('_');
    const auto* const kind = std::ranges::find(signal_names, name.substr(0, mark));
    const int number = parse_integer(name.substr(mark + 1)).value_or(-1);
    if (kind == signal_names.end() || number < 0) return std::nullopt;
    return Signal{static_cast<SignalKind>(kind - signal_names.begin()), number};
}

}  // namespace

std::string signal_path(Signal signal) {
    return path_in(signal_folder, signal);
}

std::optional<Signal> signal_of_path(std::string_view path) {
    return signal_in(signal_folder, path);
}

std::string destination_path(Signal signal) {
    return path_in(destination_folder, signal);
}

std::optional<Signal> signal_of_destination(std::string_view path) {
    return signal_in(destination_folder, path);
}

Point logged_cell(Signal signal) {
    return {first_logged_column + static_cast<int>(signal.kind), signal.number};
}

std::string logging_event(Signal signal) {
    const Point cell = logged_cell(signal);
    return fmt::format("[event]\nmapmod=collision,{},{},0\n", cell.x, cell.y);
}

std::optional<Signal> signal_of_log_message(std::string_view message) {
    // "EventManager: Mapmod at position (9003, 0) is out of bounds 0-255."
    const std::size_t open = message.find('(');
    const std::size_t comma = message.find(',', open);
    const std::size_t close = message.find(')', comma);
    if (close == std::string_view::npos || message.find("Mapmod") > open) return std::nullopt;
    const int column = parse_integer(message.substr(open + 1, comma - open - 1)).value_or(0);
    const int number = parse_integer(trim(message.substr(comma + 1, close - comma - 1))).value_or(-1);
    if (column < first_logged_column || column >= first_logged_column + std::ssize(signal_names) ||
        number < 0)
        return std::nullopt;
    return Signal{static_cast<SignalKind>(column - first_logged_column), number};
}

}  // namespace crescendo
