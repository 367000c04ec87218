#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/toml.hpp"

namespace crescendo {

/// What a rule may ask about, by the names of fact_names().
using Facts = std::map<std::string, double>;

const std::vector<std::string>& fact_names();

/// Arithmetic, comparisons, && and || over the facts.
class Expression {
public:
    /// Throws InputError if it cannot be read.
    Expression(std::string text, const Place& place);

    const std::string& text() const { return text_; }
    bool asks_about(const std::string& fact) const;
    /// None if the result is not a finite number.
    std::optional<double> value(const Facts& facts) const;

private:
    std::string text_;
};

/// In a rule, whichever curve the run began with.
inline constexpr const char* starting_curve = "start";

/// One [[rule]] of a design.
struct Rule {
    std::string reason;  ///< Logged, and shown to the player.
    std::optional<Expression> when;
    std::vector<std::string> from;  ///< The curves under which it applies. Empty for all.

    std::string curve;  ///< To switch to: empty for none, or `starting_curve`.
    std::optional<Expression> shift;
    std::optional<Expression> natural;                       ///< Added to the segments' own.
    std::vector<std::pair<std::string, Expression>> favour;  ///< Factors for the grammar's rules, by tag.
    bool suit_skill = false;  ///< Prefers the grammar's rules whose skill label holds the player's.
    std::string profile;      ///< Whose way the curve is fitted along. Empty for the design's.
};

struct Adaptation {
    double least_shift = 0;
    double most_shift = 0;
    double least_step = 0;    ///< A smaller change of the shift is not made.
    double natural_step = 0;  ///< The most that room shapes change at one checkpoint.
    std::vector<Rule> rules;
};

/// Reads a design's [adapt] and [[rule]] tables.
Adaptation read_adaptation(const Toml& design, const std::vector<std::string>& curves,
                           const std::vector<std::string>& tags);

}  // namespace crescendo
