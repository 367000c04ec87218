#pragma once

#include <map>
#include <string>

#include "mission/grammar/grammar.hpp"
#include "mission/grammar/statement.hpp"

namespace crescendo {

inline constexpr double heaviest_weight = 1e6;

/// The symbols that a phrase or a rule may name.
class Symbols {
public:
    explicit Symbols(const Grammar& grammar);
    Word read(Statement& statement) const;

private:
    std::map<std::string, Word, std::less<>> words_;
};

/// What may follow an alternative or a rule's name: ", 3, tags combat, skill 40..100". Gives the weight.
double read_rule_options(Statement& statement, RuleLabel& label);

/// These read what follows the keyword and the name.
Family read_family(Statement& statement, std::string symbol);
Rewrite read_rewrite(Statement& statement, const Grammar& grammar, const Symbols& symbols);

}  // namespace crescendo
