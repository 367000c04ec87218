#include "mission/mission.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace crescendo {

std::string_view Terminal::role_name() const {
    constexpr std::array<std::string_view, 4> names = {"start", "checkpoint", "task", "end"};
    return names[static_cast<std::size_t>(role)];
}

std::vector<std::string_view> Terminal::words() const {
    std::vector<std::string_view> all = {symbol, role_name()};
    for (const TerminalProperty& property : terminal_properties) {
        if (property.flag && this->*property.flag) all.push_back(property.name);
    }
    return all;
}

std::string TerminalProperty::value_in(const Terminal& terminal) const {
    if (flag) return terminal.*flag ? "true" : "";
    if (number) return terminal.*number == Terminal().*number ? "" : fmt::format("{}", terminal.*number);
    return text ? terminal.*text : fmt::to_string(fmt::join(terminal.*names, ", "));
}

void TerminalProperty::copy(const Terminal& from, Terminal& to) const {
    if (flag) to.*flag = from.*flag;
    if (number) to.*number = from.*number;
    if (text) to.*text = from.*text;
    if (names) to.*names = from.*names;
}

const std::vector<std::string>& token_kind_names() {
    static const std::vector<std::string> names = {"key", "relic", "lever", "cleared"};
    return names;
}

}  // namespace crescendo
