#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "space/geometry.hpp"
#include "space/rooms/shape_rules.hpp"

namespace crescendo {
namespace space {
namespace {

constexpr int shapes_format = 1;
constexpr std::size_t most_shape_words = 100'000;
constexpr int most_room_symbols = 100;
constexpr int deepest_braces = 20;
constexpr int smallest_room = 7;
constexpr int largest_room = 40;

struct VerbSyntax {
    std::string_view word;
    int least_sizes;
    int most_sizes;
};

constexpr std::array<VerbSyntax, 14> verbs_with_braces = {{
    {"inset", 1, 2},
    {"back", 1, 1},
    {"front", 1, 1},
    {"sides", 1, 1},
    {"walls", 1, 1},
    {"corners", 1, 2},
    {"middle", 1, 2},
    {"somewhere", 1, 2},
    {"row", 2, 2},
    {"across", 2, 16},
    {"along", 2, 16},
    {"turn", 0, 0},
    {"about", 0, 0},
    {"vary", 0, 0},
}};

/// In the order of Cell.
constexpr std::array<std::string_view, 4> cell_words = {"rock", "floor", "paving", "pit"};

struct ShapeWord {
    std::string_view text;
    int line = 0;
    bool starts_statement = false;  ///< It stands at the very start of its line.
};

std::vector<ShapeWord> shape_words(const SourceFile& file) {
    const std::string_view text = file.text;
    std::vector<ShapeWord> words;
    int line = 1;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        end = at + 1;
        if (text[at] == '#') {
            end = text.find('\n', at);
        } else if (text[at] == '\n') {
            ++line;
        } else if (text[at] != ' ' && text[at] != '\t') {
            end = std::max(end, text.find_first_of(" \t\n#{}|=", at));
            words.push_back({text.substr(at, end - at), line, at == 0 || text[at - 1] == '\n'});
        }
        if (words.size() > most_shape_words) {
            throw InputError(file.at(line), fmt::format("the file has more than {} words", most_shape_words),
                             "shorten it");
        }
    }
    return words;
}

class ShapeReader {
public:
    explicit ShapeReader(const SourceFile& file) : file_(file), words_(shape_words(file)) {}

    ShapeRules read() && {
        while (next_ < words_.size()) {
            const std::string_view first = words_[next_++].text;
            if (first == "format") {
                require_format(place(), "shape grammar", whole(take("a number"), 1, 1 << 30), shapes_format);
            } else if (first == "room") {
                read_room();
            } else {
                read_rule(symbol_named(first));
            }
            if (!peek().empty())
                fail(fmt::format("\"{}\" is not expected here", shown(take(""))), "remove it");
        }
        return std::move(rules_);
    }

private:
    static std::string shown(std::string_view word) { return one_line(word.substr(0, 40)); }
    static bool is_symbol(std::string_view word) { return word.front() >= 'A' && word.front() <= 'Z'; }

    Place place() const { return file_.at(words_[next_ - 1].line); }
    [[noreturn]] void fail(std::string cause, std::string mend) const {
        throw InputError(place(), std::move(cause), std::move(mend));
    }

    /// Empty at the end of a statement.
    std::string_view peek() const {
        return next_ == words_.size() || words_[next_].starts_statement ? "" : words_[next_].text;
    }

    std::string_view take(std::string_view wanted) {
        if (peek().empty()) {
            fail(fmt::format("the line ends where {} should follow", wanted),
                 "add it; indent a line that goes on");
        }
        return words_[next_++].text;
    }

    bool accept(std::string_view word) {
        if (peek() != word) return false;
        ++next_;
        return true;
    }

    int whole(std::string_view word, int least, int most) const {
        const std::optional<int> value = parse_integer(word);
        if (!value || *value < least || *value > most) {
            fail(fmt::format("\"{}\" is not a whole number from {} to {}", shown(word), least, most),
                 "write one");
        }
        return *value;
    }

    Span read_span(int least, int most) {
        const std::string_view word = take("a size");
        const std::size_t dash = word.find('-', 1);
        const int low = whole(word.substr(0, dash), least, most);
        return {low, dash == std::string_view::npos ? low : whole(word.substr(dash + 1), low, most)};
    }

    int symbol_named(std::string_view name) {
        if (!is_symbol(name)) {
            fail(fmt::format("\"{}\" is not a symbol", shown(name)),
                 "start a symbol with a capital letter, as in: Room = corners 2 { rock }");
        }
        const auto [entry, is_new] = indices_.try_emplace(name, count_of(rules_));
        if (is_new) rules_.push_back({std::string(name), place().line});
        return entry->second;
    }

    void read_room() {
        ShapeSymbol& symbol = rules_[symbol_named(take("a symbol"))];
        if (symbol.starts_room)
            fail(fmt::format("room {} has a size already", shown(symbol.name)), "remove one line");
        if (++rooms_ > most_room_symbols)
            fail(fmt::format("more than {} rooms", most_room_symbols), "remove some");
        symbol.starts_room = true;
        symbol.width = read_span(smallest_room, largest_room);
        symbol.depth = read_span(smallest_room, largest_room);
    }

    void read_weight(ShapeRule& rule) {
        const std::string_view word = take("a weight");
        const std::size_t dots = word.find("..");
        const auto built = parse_number(word.substr(0, dots));
        const auto natural = dots == std::string_view::npos ? built : parse_number(word.substr(dots + 2));
        if (!built || !natural || std::max(*built, *natural) <= 0 ||
            std::max(std::abs(*built), std::abs(*natural)) > 1e6) {
            fail(fmt::format("\"{}\" is not a weight", shown(word)),
                 "write a positive number up to a million, or BUILT..NATURAL as in 3..0");
        }
        rule.built_weight = *built;
        rule.natural_weight = *natural;
    }

    void read_rule(int symbol) {
        ShapeRule rule;
        for (std::string_view word; (word = take("\"=\"")) != "=";) {
            if (word == "weight") {
                read_weight(rule);
            } else if (word == "least" || word == "most") {
                Point& size = word == "least" ? rule.least : rule.most;
                size.x = whole(take("a width"), 1, 999);
                size.y = whole(take("a depth"), 1, 999);
            } else {
                fail(fmt::format("\"{}\" cannot stand before a rule's \"=\"", shown(word)),
                     suggest(shown(word), {"weight", "least", "most", "="}));
            }
        }
        rule.steps = read_steps(0);
        rules_[symbol].rules.push_back(std::move(rule));
    }

    std::vector<ShapeStep> read_steps(int depth) {
        if (depth > deepest_braces) {
            fail(fmt::format("braces nest more than {} deep", deepest_braces),
                 "give the inner part a symbol");
        }
        std::vector<ShapeStep> steps;
        while (!peek().empty() && peek() != "}" && peek() != "|") steps.push_back(read_step(depth));
        return steps;
    }

    ShapeStep read_step(int depth) {
        const std::string_view word = take("a step");
        if (is_symbol(word)) return {.verb = "symbol", .symbol = symbol_named(word)};
        if (word == "prize") return {.verb = "prize"};
        if (word == "prop") {
            const std::string_view name = take("a prop's name");
            if (name.front() < 'a' || name.front() > 'z')
                fail("the prop has no name", "write, say: prop statue");
            return {.verb = "prop", .name = std::string(name)};
        }
        if (const auto* cell = std::ranges::find(cell_words, word); cell != cell_words.end()) {
            return {.verb = "fill", .cell = static_cast<Cell>(cell - cell_words.begin())};
        }
        const auto* syntax = std::ranges::find(verbs_with_braces, word, &VerbSyntax::word);
        if (syntax != verbs_with_braces.end()) return read_braces(*syntax, depth);
        std::vector<std::string> known{"prop", "prize"};
        known.insert(known.end(), cell_words.begin(), cell_words.end());
        for (const VerbSyntax& verb : verbs_with_braces) known.emplace_back(verb.word);
        fail(fmt::format("\"{}\" is not a step", shown(word)), suggest(shown(word), known));
    }

    ShapeStep read_braces(const VerbSyntax& syntax, int depth) {
        const bool splits = syntax.word == "across" || syntax.word == "along";
        ShapeStep made{.verb = syntax.word};
        while (!accept("{"))
            made.sizes.push_back(splits && accept("*") ? Span{.share = true} : read_span(0, 999));
        if (count_of(made.sizes) < syntax.least_sizes || count_of(made.sizes) > syntax.most_sizes) {
            fail(fmt::format("\"{}\" has {} sizes", syntax.word, made.sizes.size()),
                 fmt::format("give it at least {} and at most {}", syntax.least_sizes, syntax.most_sizes));
        }
        do {
            made.parts.push_back(read_steps(depth + 1));
        } while (accept("|"));
        take("\"}\"");
        if (const std::size_t wanted = splits ? made.sizes.size() : 1; made.parts.size() != wanted) {
            fail(fmt::format("\"{}\" has {} parts in its braces", syntax.word, made.parts.size()),
                 fmt::format("give it {}; \"|\" stands between parts", wanted));
        }
        return made;
    }

    const SourceFile& file_;
    std::vector<ShapeWord> words_;
    std::size_t next_ = 0;
    std::map<std::string_view, int> indices_;
    int rooms_ = 0;
    ShapeRules rules_;
};

void require_rules(const ShapeRules& rules, const SourceFile& file) {
    const auto lacking = std::ranges::find_if(rules, [](const auto& symbol) { return symbol.rules.empty(); });
    if (lacking == rules.end()) return;
    std::vector<std::string> defined;
    for (const ShapeSymbol& symbol : rules) {
        if (!symbol.rules.empty()) defined.push_back(symbol.name);
    }
    throw InputError(file.at(lacking->line), fmt::format("{} has no rule", one_line(lacking->name)),
                     defined.empty() ? "write one" : suggest(lacking->name, defined));
}

/// Whether rules end depends on the plots' sizes, so each room is tried out.
void require_ends(const ShapeRules& rules, const SourceFile& file) {
    for (int index = 0; index < count_of(rules); ++index) {
        const ShapeSymbol& symbol = rules[index];
        for (int trial = 0; symbol.starts_room && trial < 3; ++trial) {
            const ShapeOrder order{index, {symbol.width.most, symbol.depth.most}, Side::south, trial / 2.0};
            if (grow_shape(rules, order, Seed(trial))) continue;
            throw InputError(file.at(symbol.line),
                             fmt::format("the rules of room {} never end", one_line(symbol.name)),
                             "make each rule that leads back to itself work on a smaller plot");
        }
    }
}

}  // namespace
}  // namespace space

int ShapeGrammar::room_named(std::string_view name) const {
    const auto found = std::ranges::find(*rules, name, &space::ShapeSymbol::name);
    return found != rules->end() && found->starts_room ? static_cast<int>(found - rules->begin()) : -1;
}

std::vector<std::string> ShapeGrammar::symbols() const {
    std::vector<std::string> names;
    for (const space::ShapeSymbol& symbol : *rules) {
        if (symbol.starts_room) names.push_back(symbol.name);
    }
    return names;
}

ShapeGrammar read_shapes(const SourceFile& file) {
    ShapeGrammar grammar{std::make_shared<space::ShapeRules>(space::ShapeReader(file).read())};
    space::require_rules(*grammar.rules, file);
    if (grammar.room_named("Room") < 0) {
        throw InputError(file.at(), "there is no room named Room, which is the default",
                         "add the line \"room Room 9-15 9-15\" and a rule for Room");
    }
    space::require_ends(*grammar.rules, file);
    return grammar;
}

}  // namespace crescendo
