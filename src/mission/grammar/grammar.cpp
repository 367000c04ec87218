#include "mission/grammar/grammar.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mission/grammar/growth.hpp"
#include "mission/grammar/statement.hpp"

namespace crescendo {
namespace {

constexpr int grammar_format = 1;
constexpr std::size_t max_grammar_bytes = std::size_t{256} << 10;
constexpr std::size_t max_grammar_statements = 2000;
constexpr int max_branch_depth = 32;
constexpr int max_step_times = 1000;

Phrase read_phrase(Statement& statement, const Grammar& grammar) {
    Phrase phrase = {statement.symbol(grammar)};
    int depth = 0;
    while (true) {
        if (statement.accept("[")) {
            if (++depth > max_branch_depth) {
                statement.fail(fmt::format("branches are nested over {} deep", max_branch_depth),
                               "move the inner ones into a non-terminal");
            }
            phrase.push_back({Word::Kind::open});
            phrase.push_back(statement.symbol(grammar));
        } else if (statement.accept("]")) {
            if (--depth < 0) statement.fail("\"]\" closes no branch", "remove it, or add its \"[\"");
            phrase.push_back({Word::Kind::close});
        } else if (statement.sees(Lexeme::Kind::name)) {
            phrase.push_back(statement.symbol(grammar));
        } else {
            if (depth > 0) statement.fail("a branch is not closed", "add its \"]\"");
            return phrase;
        }
    }
}

std::string phrase_text(const Phrase& phrase, const Grammar& grammar) {
    std::string text;
    for (const Word word : phrase) {
        text += ' ';
        if (word.kind == Word::Kind::terminal) text += grammar.families[word.index].terminal->symbol;
        if (word.kind == Word::Kind::nonterminal) text += grammar.nonterminals[word.index].symbol;
        if (!word.is_symbol()) text += word.kind == Word::Kind::open ? '[' : ']';
    }
    return text;
}

/// What may follow an alternative or a rule's name: ", 3, tags combat, skill 40..100". Gives the weight.
double read_rule_options(Statement& statement, RuleLabel& label) {
    std::optional<double> weight;
    while (statement.accept(",")) {
        if (statement.sees(Lexeme::Kind::number)) {
            if (weight) statement.fail("a rule has two weights", "write a fraction with a point, as in 0.5");
            weight = statement.number("a weight", 0, heaviest_weight);
        } else if (statement.choice("a weight or a label", {"tags", "skill"}) == 1) {
            label.skill = statement.range("a skill", 100);
        } else {
            do {
                label.tags.emplace_back(statement.name("a tag"));
            } while (statement.sees(Lexeme::Kind::name) && statement.peek().line == statement.place().line);
        }
    }
    return weight.value_or(1);
}

/// The line on which each name of one kind is defined.
using Definitions = std::map<std::string, int>;

std::string read_new_name(Statement& statement, Definitions& definitions) {
    std::string name(statement.name("a name"));
    const auto [entry, is_new] = definitions.emplace(name, statement.place().line);
    if (is_new) return name;
    statement.fail(fmt::format("\"{}\" is already defined on line {}", name, entry->second),
                   "rename one, or join alternatives with \"|\"");
}

class GrammarReader {
public:
    explicit GrammarReader(const SourceFile& file) : grammar_{.place = file.at()} {
        for (const Role role : {Role::start, Role::checkpoint, Role::end}) {
            Terminal safe_room{.role = role, .levels = {0.0}};
            safe_room.symbol = safe_room.role_name();
            grammar_.families.push_back(
                {.terminal = std::make_shared<const Terminal>(safe_room), .place = file.at()});
        }
    }

    /// Declares every symbol first, so that a file can be in any order.
    Grammar read(std::vector<Statement>& statements) {
        for (Statement& statement : statements) declare(statement);
        if (grammar_.families.size() == safe_family_count) {
            throw InputError(grammar_.place, "the grammar has no terminal",
                             "add one, such as: terminal fight: levels 0.1..0.9 step 0.05;");
        }
        for (std::size_t i = 0; i < productions_.size(); ++i)
            read_alternatives(*productions_[i], grammar_.nonterminals[i]);
        check_that_symbols_end(grammar_);
        for (Family& family : grammar_.families) find_bases(family);
        for (Statement* statement : rewrites_) {
            rewrite_names_.push_back(read_new_name(*statement, rule_lines_));
            add_rule(*statement, {rewrite_names_.back(), own_line(statement->place())});
            grammar_.rewrites.push_back(read_rewrite(*statement, grammar_));
        }
        for (Statement* statement : recipes_) read_recipe(*statement);
        return std::move(grammar_);
    }

private:
    int own_line(const Place& place) const { return place.file == grammar_.place.file ? place.line : 0; }

    void find_bases(Family& variant) const {
        for (const std::string& symbol : variant.variant_of) {
            std::ranges::copy(families_of(grammar_, parse_phrase(symbol, grammar_, variant.place)),
                              std::back_inserter(variant.bases));
        }
    }

    void add_rule(Statement& statement, RuleLabel label) {
        grammar_.weights.push_back(read_rule_options(statement, label));
        grammar_.rules.push_back(std::move(label));
    }

    std::string declare_symbol(Statement& statement, Word::Kind kind, std::size_t index) {
        std::string symbol = read_new_name(statement, symbol_lines_);
        grammar_.symbols[symbol] = {kind, static_cast<int>(index)};
        for (int family = 0; family < safe_family_count; ++family) {
            if (grammar_.families[family].terminal->symbol != symbol) continue;
            statement.fail(fmt::format("\"{}\" is the name of a safe room", symbol), "choose another name");
        }
        return symbol;
    }

    void declare(Statement& statement) {
        if (statement.sees("=", 1)) {
            grammar_.nonterminals.push_back(
                {declare_symbol(statement, Word::Kind::nonterminal, grammar_.nonterminals.size())});
            statement.accept("=");
            productions_.push_back(&statement);
        } else if (statement.accept("terminal")) {
            std::string symbol = declare_symbol(statement, Word::Kind::terminal, grammar_.families.size());
            grammar_.families.push_back(read_family(statement, std::move(symbol)));
        } else if (statement.accept("rule")) {
            rewrites_.push_back(&statement);
        } else if (statement.accept("recipe")) {
            recipes_.push_back(&statement);
        } else if (statement.accept("format")) {
            const int format = statement.integer("the format", 0, 1'000'000);
            require_format(statement.place(), "grammar", format, grammar_format);
            statement.expect_end("format 1;");
        } else if (statement.accept("include")) {
            statement.fail("\"include\" is not the first statement after \"format\"",
                           "move it up, and include one grammar only");
        } else {
            const std::string_view word = statement.name("a statement");
            statement.fail(fmt::format("\"{}\" is not a keyword, and no \"=\" follows it", word),
                           suggest(word, {"terminal", "rule", "recipe", "format", "include"}));
        }
    }

    void read_alternatives(Statement& statement, Nonterminal& nonterminal) {
        nonterminal.first = static_cast<int>(grammar_.productions.size());
        do {
            const int line = own_line({statement.place().file, statement.peek().line});
            const Phrase& phrase = grammar_.productions.emplace_back(read_phrase(statement, grammar_));
            add_rule(statement, {nonterminal.symbol + " =" + phrase_text(phrase, grammar_), line});
            ++nonterminal.count;
        } while (statement.accept("|"));
        statement.expect_end("Room = fight, 3 | fight [ vault ] fight, 1;");
    }

    void read_recipe(Statement& statement) {
        constexpr std::string_view example = "recipe first: lock 1, loop | shortcut 0..2;";
        Recipe recipe{.name = read_new_name(statement, recipe_lines_), .line = own_line(statement.place())};
        statement.expect(":", example);
        do {
            RecipeStep& step = recipe.steps.emplace_back();
            do {
                const int rewrite = statement.choice("a rule of this grammar", rewrite_names_);
                if (grammar_.weights[grammar_.rule_of_rewrite(rewrite)] > 0) step.rewrites.push_back(rewrite);
            } while (statement.accept("|"));
            step.times = statement.sees(Lexeme::Kind::number) ? statement.range("a count", max_step_times)
                                                              : CountRange{1, 1};
        } while (statement.accept(","));
        statement.expect_end(example);
        grammar_.recipes.push_back(std::move(recipe));
    }

    Grammar grammar_;
    Definitions symbol_lines_, rule_lines_, recipe_lines_;
    std::vector<std::string> rewrite_names_;
    std::vector<Statement*> productions_, rewrites_, recipes_;
};

/// Puts the statements of the shipped grammar that an `include` names in its place. They borrow from
/// `shipped`.
void expand_include(std::vector<Statement>& statements, Sources& shipped) {
    auto line = std::ranges::find_if_not(statements, [](const Statement& one) { return one.sees("format"); });
    if (line == statements.end() || line->sees("=", 1) || !line->accept("include")) return;
    const std::vector<std::string> names = shipped_names("grammar");
    const std::string& name = names[line->choice("a shipped grammar", names)];
    line->expect_end("include descent;");
    std::vector<Statement> included = split_statements(shipped.load("grammar", name, {}));
    expand_include(included, shipped);
    statements.insert(statements.erase(line), included.begin(), included.end());
}

}  // namespace

Grammar read_grammar(const SourceFile& file) {
    if (file.text.size() > max_grammar_bytes) {
        throw InputError(file.at(), fmt::format("the grammar is over {} KiB long", max_grammar_bytes >> 10),
                         "shorten it");
    }
    std::vector<Statement> statements = split_statements(file);
    if (statements.size() > max_grammar_statements) {
        throw InputError(file.at(), fmt::format("the grammar has over {} statements", max_grammar_statements),
                         "give a terminal a range of levels instead of one statement a level");
    }
    Sources shipped;
    expand_include(statements, shipped);
    return GrammarReader(file).read(statements);
}

Phrase parse_phrase(std::string_view text, const Grammar& grammar, const Place& place) {
    Statement statement = whole_statement(text, place);
    Phrase phrase = read_phrase(statement, grammar);
    statement.expect_end("Room Room [ vault ] Room");
    return phrase;
}

int find_recipe(const Grammar& grammar, std::string_view name, const Place& place) {
    std::vector<std::string> names;
    for (const Recipe& recipe : grammar.recipes) {
        if (recipe.name == name) return static_cast<int>(names.size());
        names.push_back(recipe.name);
    }
    throw InputError(place, fmt::format("{} has no recipe \"{}\"", grammar.place.file, name),
                     suggest(name, names));
}

}  // namespace crescendo
