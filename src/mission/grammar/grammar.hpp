#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/sources.hpp"
#include "mission/mission.hpp"

namespace crescendo {

/// No derivation grows past this many task rooms.
inline constexpr int max_segment_rooms = 10000;
inline constexpr int max_segment_keys = 6;
inline constexpr int max_segment_relics = 4;
inline constexpr int max_rewrite_nodes = 32;

/// Both ends are included.
struct CountRange {
    int least = 0;
    int most = 0;

    bool operator==(const CountRange&) const = default;
    bool contains(int count) const { return count >= least && count <= most; }
};

/// A terminal symbol: one kind of room, in all its difficulties, which are equally likely.
struct Family {
    std::shared_ptr<const Terminal> terminal;
    TokenKind gives = TokenKind::cleared;  ///< What the rooms that it unlocks need.
    bool seals = false;                    ///< The ways on open only when it is cleared.
    CountRange links = {0, max_segment_rooms};
    Place place;  ///< `terminal->room` is relative to this file.

    // Only a variant has these. See variants.hpp.
    std::vector<std::string> variant_of;  ///< Symbols, as the file has them.
    std::vector<int> bases;               ///< The families that those can give.
    double weight = 1;
    bool secret = false;
};

/// Every grammar's first families. They are added to a segment and never written in a phrase.
enum SafeFamily : int { start_family, checkpoint_family, end_family, safe_family_count };

/// A word of a phrase. `open` and `close` are the brackets around a side branch.
struct Word {
    enum class Kind : std::uint8_t { terminal, nonterminal, open, close };

    Kind kind = Kind::terminal;
    int index = 0;  ///< Into `families` or `nonterminals`.

    bool operator==(const Word&) const = default;
    bool is_symbol() const { return kind == Kind::terminal || kind == Kind::nonterminal; }
};

/// Never empty, and it starts with a symbol, as does each branch.
using Phrase = std::vector<Word>;

/// Its alternatives are `productions[first]` and the `count - 1` after it.
struct Nonterminal {
    std::string symbol;
    int first = 0;
    int count = 0;

    auto rules() const { return std::views::iota(first, first + count); }
};

enum class EdgeKind : std::uint8_t {
    before,    ///< `->`: a passage; `from` comes before `to`.
    unlocks,   ///< `~>`: no passage; the ways into `to` need what `from` gives.
    one_way,   ///< `>>`
    shortcut,  ///< `|>`: a door that opens only from the side of `from`.
    leads_to,  ///< `->>`, on a left side only: a chain of one or more `before` edges.
};

struct Edge {
    int from = 0;
    int to = 0;
    EdgeKind kind = EdgeKind::before;

    bool operator==(const Edge&) const = default;
};

inline bool is_passage(const Edge& edge) {
    return edge.kind != EdgeKind::unlocks && edge.kind != EdgeKind::leads_to;
}

/// Whether they are the same edge, or two passages between the same rooms.
inline bool clash(const Edge& one, const Edge& other) {
    if (!is_passage(one) || !is_passage(other)) return one == other;
    return (one.from == other.from && one.to == other.to) || (one.from == other.to && one.to == other.from);
}

/// What a left side can ask about a room, as bits.
enum Condition : unsigned {
    is_task = 1,
    is_exit = 2,
    is_main = 4,     ///< The exit, or it leads to the exit.
    is_leaf = 8,     ///< It comes before nothing.
    is_locked = 16,  ///< Some room unlocks it.
    is_giver = 32,   ///< It unlocks some room.
    is_sealing = 64,
    is_full = 128,  ///< Its family allows no more links.
};

struct PatternNode {
    std::vector<int> families;  ///< Empty for a wildcard.
    unsigned required = 0;      ///< Conditions.
    unsigned forbidden = 0;
};

/// Replaces the matched `left_edges` by `right_edges`. Edges count nodes from 0: first those of `left`,
/// then the new ones.
struct Rewrite {
    std::vector<PatternNode> left;
    std::vector<Edge> left_edges;
    std::vector<std::optional<Word>> right;  ///< What each node becomes; none if it stays as it is.
    std::vector<Edge> right_edges;
};

/// Applies one of `rewrites`, drawn by weight among those that match, a number of `times`.
struct RecipeStep {
    std::vector<int> rewrites;
    CountRange times;
};

struct Recipe {
    std::string name;
    std::vector<RecipeStep> steps;
    int line = 0;
};

/// What messages and adaptation know of a production or a rewrite.
struct RuleLabel {
    std::string name;                 ///< A rewrite's name, or a production's text such as "N = T N".
    int line = 0;                     ///< 0 if it comes from an included grammar.
    std::optional<CountRange> skill;  ///< The players that it suits, 0 to 100.
    std::vector<std::string> tags;
};

/// One for each rule. Adaptation scales a copy of the grammar's own.
using Weights = std::vector<double>;

/// Rules are numbered productions first, then rewrites.
struct Grammar {
    Place place;
    std::vector<Family> families;
    std::vector<Nonterminal> nonterminals;
    std::map<std::string, Word, std::less<>> symbols;  ///< Those that a phrase or a rule may name.
    std::vector<Phrase> productions;
    std::vector<Rewrite> rewrites;
    std::vector<Recipe> recipes;
    std::vector<RuleLabel> rules;
    Weights weights;

    int rule_of_rewrite(int rewrite) const { return static_cast<int>(productions.size()) + rewrite; }
};

/// The format is described in docs/grammars.md.
Grammar read_grammar(const SourceFile& file);

/// Reads a mission phrase such as "N N [ vault ] N".
Phrase parse_phrase(std::string_view text, const Grammar& grammar, const Place& place);

/// The index of the recipe. Throws InputError if there is none of that name.
int find_recipe(const Grammar& grammar, std::string_view name, const Place& place);

/// What one segment is derived from.
struct SegmentSpec {
    Phrase phrase;
    std::optional<CountRange> rooms;  ///< Task rooms, counted after the recipe.
    std::optional<int> recipe;        ///< From find_recipe.
    bool first = true;                ///< Its entrance is the start, not a checkpoint.
    bool last = true;                 ///< The end room follows it.
    Place place;                      ///< Where the designer wrote it.
};

/// Throws InputError if the phrase cannot give the number of rooms, or grows without bound and has no limit.
/// Returns the fewest rooms that the segment can have.
int check_spec(const Grammar& grammar, const SegmentSpec& spec);

}  // namespace crescendo
