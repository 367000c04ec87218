#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mission/grammar/grammar.hpp"

namespace crescendo {

inline constexpr double heaviest_weight = 1e6;

/// A piece of a grammar's text, which it borrows.
struct Lexeme {
    enum class Kind : std::uint8_t { name, number, quoted, mark, end };

    Kind kind = Kind::end;
    std::string_view text;
    int line = 0;
};

/// Reads one statement of a grammar from left to right. Whatever does not fit is an InputError.
class Statement {
public:
    /// The last lexeme is of the kind `end`.
    Statement(std::vector<Lexeme> lexemes, const std::string& file)
        : lexemes_(std::move(lexemes)), file_(&file) {}

    const Lexeme& peek(std::size_t ahead = 0) const {
        return lexemes_[std::min(next_ + ahead, lexemes_.size() - 1)];
    }
    bool sees(Lexeme::Kind kind) const { return peek().kind == kind; }
    /// Whether that mark or keyword comes next.
    bool sees(std::string_view text, std::size_t ahead = 0) const { return peek(ahead).text == text; }
    bool accept(std::string_view text);
    void expect(std::string_view text, std::string_view example);
    void expect_end(std::string_view example) const;

    std::string_view name(std::string_view what);
    std::string_view name_or_quoted(std::string_view what);
    /// The index of the next name among `choices`.
    int choice(std::string_view what, const std::vector<std::string>& choices);
    double number(std::string_view what, double least, double most);
    int integer(std::string_view what, int least, int most);
    /// "2" or "1..3".
    CountRange range(std::string_view what, int most);
    Word symbol(const Grammar& grammar);

    /// Of the lexeme read last.
    Place place() const { return {*file_, lexemes_[next_ == 0 ? 0 : next_ - 1].line}; }
    [[noreturn]] void fail(std::string cause, std::string mend) const;
    [[noreturn]] void fail_expecting(std::string_view wanted, std::string mend) const;

private:
    std::vector<Lexeme> lexemes_;
    const std::string* file_;
    std::size_t next_ = 0;
};

/// The statements of a file, each of which ends in ";". They borrow from the file.
std::vector<Statement> split_statements(const SourceFile& file);

/// The whole text as one statement, without a ";". It borrows from both arguments.
Statement whole_statement(std::string_view text, const Place& place);

/// These read what follows the keyword and the name.
Family read_family(Statement& statement, std::string symbol);
Rewrite read_rewrite(Statement& statement, const Grammar& grammar);

}  // namespace crescendo
