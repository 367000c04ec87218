#include "design/rules.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "search/search.hpp"

namespace crescendo {
namespace {

/// Setting a parser up takes far longer than reading an expression, so each thread keeps one.
struct FactParser {
    std::vector<double> values = std::vector<double>(fact_names().size());
    mu::Parser parser;

    FactParser() {
        for (std::size_t i = 0; i < values.size(); ++i) parser.DefineVar(fact_names()[i], &values[i]);
    }
};

FactParser& fact_parser() {
    thread_local FactParser parser;
    return parser;
}

bool assigns(std::string_view text) {
    for (std::size_t at = text.find('='); at != std::string_view::npos; at = text.find('=', at + 2)) {
        const bool after_sign =
            at > 0 && std::string_view("<>!").find(text[at - 1]) != std::string_view::npos;
        if (!after_sign && text.substr(at, 2) != "==") return true;
    }
    return false;
}

Expression read_expression(const Toml& value) {
    return {value.is_text() ? value.text() : fmt::format("{}", value.number(-1000, 1000)), value.place()};
}

std::string read_curve_name(const Toml& value, const std::vector<std::string>& curves, std::string_view use) {
    std::string name = value.text();
    if (std::ranges::count(curves, name) == 0) {
        value.fail(fmt::format("a rule {} \"{}\", which is not in [curves]", use, name),
                   suggest(name, curves));
    }
    return name;
}

Rule read_rule(const Toml& table, std::vector<std::string> curves, const std::vector<std::string>& tags) {
    table.allow_only(
        {"reason", "when", "from", "curve", "shift", "natural", "favour", "suit_skill", "profile"});
    Rule rule;
    if (const auto key = table.find("when")) rule.when = read_expression(*key);
    for (const Toml& name : table.items_of("from"))
        rule.from.push_back(read_curve_name(name, curves, "starts from"));
    curves.emplace_back(starting_curve);
    if (const auto key = table.find("curve")) rule.curve = read_curve_name(*key, curves, "switches to");
    if (const auto key = table.find("shift")) rule.shift = read_expression(*key);
    if (const auto key = table.find("natural")) rule.natural = read_expression(*key);
    if (const auto key = table.find("favour")) {
        for (const Toml& factor : key->entries()) {
            if (std::ranges::count(tags, factor.key()) == 0) {
                factor.fail(fmt::format("no rule of the grammar has the tag \"{}\"", factor.key()),
                            tags.empty() ? "tag some of its rules" : suggest(factor.key(), tags));
            }
            rule.favour.emplace_back(factor.key(), read_expression(factor));
        }
    }
    rule.suit_skill = table.flag_or("suit_skill", false);
    if (const auto key = table.find("profile")) rule.profile = profile_names()[key->choice(profile_names())];
    if (rule.curve.empty() && !rule.shift && !rule.natural && rule.favour.empty() && !rule.suit_skill &&
        rule.profile.empty()) {
        table.fail("this rule does nothing",
                   "give it a curve, shift, natural, favour, suit_skill or profile");
    }
    rule.reason = one_line(table.text_or("reason", rule.when ? rule.when->text() : "A rule of the design"));
    return rule;
}

}  // namespace

const std::vector<std::string>& fact_names() {
    static const std::vector<std::string> names = {
        "checkpoint", "progress",   "shift",        "start_next", "curve_next",   "felt",    "planned",
        "deaths",     "all_deaths", "seconds",      "explored",   "looted",       "ratio",   "ratio_low",
        "ratio_high", "skill",      "skill_spread", "speeder",    "intermediate", "explorer"};
    return names;
}

Expression::Expression(std::string text, const Place& place) : text_(std::move(text)) {
    constexpr std::size_t longest = 2000;
    if (text_.size() > longest) {
        throw InputError(place, fmt::format("the expression is longer than {} characters", longest),
                         "split the rule in two");
    }
    text_ = one_line(text_);
    if (assigns(text_)) throw InputError(place, "the expression has a single =", "compare with ==");
    mu::Parser& parser = fact_parser().parser;
    try {
        parser.SetExpr(text_);
        for (const auto& [name, address] : parser.GetUsedVar()) {
            if (address != nullptr) continue;
            throw InputError(place, fmt::format("a rule cannot ask about \"{}\"", name),
                             suggest(name, fact_names()));
        }
        parser.Eval();
    } catch (const mu::Parser::exception_type& error) {
        throw InputError(place, fmt::format("the expression cannot be read: {}", trim(error.GetMsg())),
                         "write it like deaths >= 2 || (ratio > 1.3 && checkpoint > 1)");
    }
    if (parser.GetNumResults() != 1) {
        throw InputError(place, "the expression has a comma outside a function's brackets",
                         "write decimals with a point, and join conditions with &&");
    }
}

bool Expression::asks_about(const std::string& fact) const {
    mu::Parser& parser = fact_parser().parser;
    parser.SetExpr(text_);
    return parser.GetUsedVar().contains(fact);
}

std::optional<double> Expression::value(const Facts& facts) const {
    auto& [values, parser] = fact_parser();
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = facts.at(fact_names()[i]);
    parser.SetExpr(text_);
    const double result = parser.Eval();
    return std::isfinite(result) ? std::optional(result) : std::nullopt;
}

Adaptation read_adaptation(const Toml& design, const std::vector<std::string>& curves,
                           const std::vector<std::string>& tags) {
    Adaptation adaptation{.least_step = 0.04, .natural_step = 0.15};
    if (const auto table = design.find("adapt")) {
        table->allow_only({"shift", "least_step", "natural_step"});
        if (const auto range = table->find("shift")) {
            const std::vector<Toml> ends = range->items();
            if (ends.size() != 2) range->fail("the shift's range is not a pair", "write shift = [-0.2, 0.2]");
            adaptation.least_shift = ends[0].number(-1, 0);
            adaptation.most_shift = ends[1].number(0, 1);
        }
        adaptation.least_step = table->number_or("least_step", adaptation.least_step, 0, 1);
        adaptation.natural_step = table->number_or("natural_step", adaptation.natural_step, 0, 1);
    }
    for (const Toml& table : design.items_of("rule")) {
        adaptation.rules.push_back(read_rule(table, curves, tags));
        if (adaptation.rules.back().shift && adaptation.least_shift == adaptation.most_shift) {
            table.fail("this rule shifts the curve, but the design allows no shift",
                       "add [adapt] with shift = [-0.2, 0.2]");
        }
    }
    return adaptation;
}

}  // namespace crescendo
