#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/text.hpp"
#include "mission/grammar/statement.hpp"

namespace crescendo {
namespace {

constexpr double finest_level_step = 0.001;

/// Rounded, so that 0.01 + 6 * 0.01 is the same number as 0.07.
double tidy_level(double level) {
    return std::round(level * 1e6) / 1e6;
}

std::vector<double> read_levels(Statement& statement) {
    constexpr std::size_t most_levels = 1001;
    std::vector<double> levels;
    do {
        const double least = statement.number("a level", 0, 1);
        levels.push_back(tidy_level(least));
        if (statement.accept("..")) {
            const double most = statement.number("the last level", least, 1);
            statement.expect("step", "levels 0.1..0.9 step 0.05");
            const double step = statement.number("the step", finest_level_step, 1);
            for (int i = 1; tidy_level(least + i * step) <= most; ++i) {
                levels.push_back(tidy_level(least + i * step));
            }
        }
        if (levels.size() > most_levels) {
            statement.fail(fmt::format("a terminal has over {} levels", most_levels), "take a larger step");
        }
    } while (statement.sees(Lexeme::Kind::number));
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    return levels;
}

std::vector<std::string> read_names(Statement& statement, std::string_view what) {
    std::vector<std::string> names;
    do {
        names.emplace_back(statement.name(what));
    } while (statement.sees(Lexeme::Kind::name));
    return names;
}

/// A variant takes its place in the graph from the room that it stands in for.
void check_variant(const Statement& statement, const Family& family, const Terminal& terminal) {
    if (family.variant_of.empty() && (family.secret || family.weight != 1)) {
        statement.fail("only a variant can be secret or have a weight", "add, say, \"variant_of fight\"");
    }
    if (!family.variant_of.empty() && (family.seals || family.gives != TokenKind::cleared || terminal.boss)) {
        statement.fail("a variant gives, seals and has a boss as the room that it stands in for does",
                       "remove \"gives\", \"seals\" and \"boss\"");
    }
}

void read_property(Statement& statement, const std::string& key, Terminal& terminal, Family& family) {
    for (const TerminalProperty& property : terminal_properties) {
        if (property.name != key) continue;
        if (property.flag) terminal.*property.flag = true;
        if (property.number) terminal.*property.number = statement.number(key, property.least, property.most);
        if (property.text) terminal.*property.text = one_line(statement.name_or_quoted(property.what));
        if (property.names) terminal.*property.names = read_names(statement, property.what);
    }
    if (key == "levels") terminal.levels = read_levels(statement);
    if (key == "variant_of") family.variant_of = read_names(statement, "a symbol");
    if (key == "weight") family.weight = statement.number("a weight", 0, heaviest_weight);
    if (key == "secret") family.secret = true;
    if (key == "seals") family.seals = true;
    if (key == "links") family.links = statement.range("the number of links", max_segment_rooms);
    if (key == "gives") {
        family.gives =
            static_cast<TokenKind>(statement.choice("something that a room gives", token_kind_names()));
    }
}

}  // namespace

Family read_family(Statement& statement, std::string symbol) {
    std::vector<std::string> keys = {"levels"};
    for (const TerminalProperty& property : terminal_properties) keys.emplace_back(property.name);
    keys.insert(keys.end(), {"gives", "seals", "links", "variant_of", "weight", "secret"});
    constexpr std::string_view example = "terminal fight: levels 0.1..0.9 step 0.05, shape Hall;";
    Terminal terminal{.symbol = std::move(symbol)};
    Family family{.place = statement.place()};
    statement.expect(":", example);
    std::set<std::string> given;
    do {
        const std::string& key = keys[statement.choice("a property of a terminal", keys)];
        if (!given.insert(key).second)
            statement.fail(fmt::format("\"{}\" is given twice", key), "remove one");
        read_property(statement, key, terminal, family);
    } while (statement.accept(","));
    statement.expect_end(example);
    check_variant(statement, family, terminal);
    if (terminal.levels.empty() && !family.variant_of.empty()) terminal.levels = {0, 1};
    if (terminal.levels.empty()) {
        statement.fail(fmt::format("\"{}\" has no levels", terminal.symbol),
                       fmt::format("write it like: {}", example));
    }
    if (family.links.most == 0) {
        statement.fail(fmt::format("\"{}\" has no way in", terminal.symbol), "allow it at least one link");
    }
    family.terminal = std::make_shared<const Terminal>(std::move(terminal));
    return family;
}

}  // namespace crescendo
