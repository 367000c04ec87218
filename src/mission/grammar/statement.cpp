#include "mission/grammar/statement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_lexeme_bytes = 255;
constexpr std::string_view no_break_space = "\xC2\xA0";

/// Longer marks stand before those that they start with.
constexpr std::array<std::string_view, 18> grammar_marks = {
    "->>", "->", "~>", ">>", "|>", "=>", "..", "=", "|", ",", ";", "[", "]", "(", ")", ":", "?", "!"};

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
}

std::size_t number_length(std::string_view text) {
    const auto digit_at = [&](std::size_t i) { return i < text.size() && is_digit(text[i]); };
    const std::size_t sign = text.starts_with('-') ? 1 : 0;
    std::size_t end = sign;
    while (digit_at(end)) ++end;
    if (digit_at(end + 1) && text[end] == '.') {
        for (++end; digit_at(end);) ++end;
    }
    return end == sign ? 0 : end;
}

Lexeme first_lexeme(std::string_view text, const std::string& file, int line) {
    if (is_letter(text[0])) {
        std::size_t end = 1;
        while (end < text.size() && (is_letter(text[end]) || is_digit(text[end])) &&
               !text.substr(end).starts_with(no_break_space)) {
            ++end;
        }
        return {Lexeme::Kind::name, text.substr(0, end), line};
    }
    if (const std::size_t end = number_length(text)) return {Lexeme::Kind::number, text.substr(0, end), line};
    if (text[0] == '"') {
        const std::size_t end = text.find_first_of("\"\n", 1);
        if (end == std::string_view::npos || text[end] != '"') {
            throw InputError({file, line}, "a quotation is not closed", "end it with \" on the same line");
        }
        return {Lexeme::Kind::quoted, text.substr(0, end + 1), line};
    }
    for (const std::string_view mark : grammar_marks) {
        if (text.starts_with(mark)) return {Lexeme::Kind::mark, mark, line};
    }
    throw InputError({file, line},
                     fmt::format("\"{}\" has no meaning in a grammar", one_line(text.substr(0, 1))),
                     "names are made of letters, digits and _, paths are quoted, and comments start with #");
}

std::vector<Lexeme> lex_grammar(std::string_view text, const std::string& file, int line, int line_step) {
    std::vector<Lexeme> lexemes;
    while (!text.empty()) {
        std::size_t length = 1;
        if (text[0] == '\n') {
            line += line_step;
        } else if (text[0] == '#') {
            length = std::min(text.find('\n'), text.size());
        } else if (text.starts_with(no_break_space)) {
            length = no_break_space.size();
        } else if (text[0] != ' ' && text[0] != '\t' && text[0] != '\r') {
            length = lexemes.emplace_back(first_lexeme(text, file, line)).text.size();
            if (length > max_lexeme_bytes) {
                throw InputError({file, line}, fmt::format("a word is over {} bytes long", max_lexeme_bytes),
                                 "shorten it");
            }
        }
        text.remove_prefix(length);
    }
    return lexemes;
}

}  // namespace

bool Statement::accept(std::string_view text) {
    if (!sees(text)) return false;
    ++next_;
    return true;
}

void Statement::expect(std::string_view text, std::string_view example) {
    if (!accept(text)) fail_expecting(fmt::format("\"{}\"", text), fmt::format("write it like: {}", example));
}

void Statement::expect_end(std::string_view example) const {
    if (sees(Lexeme::Kind::end)) return;
    fail_expecting("the end", peek().line > place().line
                                  ? fmt::format("is a \";\" missing on line {}?", place().line)
                                  : fmt::format("write it like: {}", example));
}

std::string_view Statement::name(std::string_view what) {
    if (!sees(Lexeme::Kind::name)) fail_expecting(what, "write a name that starts with a letter");
    return lexemes_[next_++].text;
}

std::string_view Statement::name_or_quoted(std::string_view what) {
    if (!sees(Lexeme::Kind::quoted)) return name(what);
    const std::string_view quoted = lexemes_[next_++].text;
    return quoted.substr(1, quoted.size() - 2);
}

int Statement::choice(std::string_view what, const std::vector<std::string>& choices) {
    if (!sees(Lexeme::Kind::name)) fail_expecting(what, suggest("", choices));
    const std::string_view given = name(what);
    const auto found = std::ranges::find(choices, given);
    if (found == choices.end()) fail(fmt::format("\"{}\" is not {}", given, what), suggest(given, choices));
    return static_cast<int>(found - choices.begin());
}

double Statement::number(std::string_view what, double least, double most) {
    const auto mend = [&] { return fmt::format("write a number from {} to {}", least, most); };
    if (!sees(Lexeme::Kind::number)) fail_expecting(what, mend());
    const std::string_view text = lexemes_[next_++].text;
    const std::optional<double> value = parse_number(text);
    if (!value || *value < least || *value > most) fail(fmt::format("{} cannot be {}", what, text), mend());
    return *value;
}

int Statement::integer(std::string_view what, int least, int most) {
    const double value = number(what, least, most);
    const int whole = static_cast<int>(value);
    if (whole != value) fail(fmt::format("{} cannot be {}", what, value), "write a whole number");
    return whole;
}

CountRange Statement::range(std::string_view what, int most) {
    const int least = integer(what, 0, most);
    return {least, accept("..") ? integer(what, least, most) : least};
}

Word Statement::symbol(const Grammar& grammar) {
    if (sees("=", 1))
        fail(fmt::format("the statement runs on into that of \"{}\"", peek().text), "end it with \";\"");
    const std::string_view given = name("a symbol");
    if (const auto found = grammar.symbols.find(given); found != grammar.symbols.end()) return found->second;
    if (given == "start" || given == "checkpoint" || given == "end")
        fail(fmt::format("\"{}\" is a safe room, which is added for you", given), "leave it out");
    const auto known = std::views::keys(grammar.symbols);
    fail(fmt::format("\"{}\" is not a symbol of the grammar", given),
         suggest(given, {known.begin(), known.end()}));
}

void Statement::fail(std::string cause, std::string mend) const {
    throw InputError(place(), std::move(cause), std::move(mend));
}

void Statement::fail_expecting(std::string_view wanted, std::string mend) const {
    const std::string found = sees(Lexeme::Kind::end) ? "nothing" : fmt::format("\"{}\"", peek().text);
    throw InputError({*file_, peek().line}, fmt::format("expected {} but found {}", wanted, one_line(found)),
                     std::move(mend));
}

std::vector<Statement> split_statements(const SourceFile& file) {
    std::vector<Statement> statements;
    std::vector<Lexeme> pending;
    for (const Lexeme& lexeme : lex_grammar(file.text, file.path, 1, 1)) {
        if (lexeme.text != ";") {
            pending.push_back(lexeme);
        } else if (!pending.empty()) {
            pending.push_back({Lexeme::Kind::end, {}, lexeme.line});
            statements.emplace_back(std::exchange(pending, {}), file.path);
        }
    }
    if (!pending.empty()) {
        throw InputError(file.at(pending.back().line), "the last statement does not end",
                         "put \";\" after it");
    }
    return statements;
}

Statement whole_statement(std::string_view text, const Place& place) {
    std::vector<Lexeme> lexemes = lex_grammar(text, place.file, place.line, 0);
    lexemes.push_back({Lexeme::Kind::end, {}, place.line});
    return {std::move(lexemes), place.file};
}

}  // namespace crescendo
