#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "search/drafter.hpp"
#include "search/trellis.hpp"

namespace crescendo::searching {

/// The segments' phrases as a finite automaton that reads one room at a time. A state is what a leftmost
/// derivation has still to expand; a bound on the length keeps these finite, whatever the grammar.
class Automaton {
public:
    /// For missions of up to `most` rooms.
    Automaton(const Judge& judge, Drafter& drafter, int most);

    /// It has too many states to be of use, and gives nothing.
    bool too_large() const {
        return stored_ > most_stored || scanned_ > most_stored + most_moves_a_room * most_;
    }
    /// Whether some mission of this length holds the required rooms.
    bool accepts(int length) const;
    /// All such missions. States with the same future share their nodes.
    Trellis trellis(int length) const;
    /// Each segment's choices for one derivation of these families, drawn by weight.
    std::vector<std::vector<int>> parse(std::span<const int> families, Random& random) const;

private:
    static constexpr std::int64_t most_stored = 400'000;
    static constexpr std::int64_t most_moves_a_room = 5'000;

    /// The top of a stack of symbols. Stack 0 is empty.
    struct Stack {
        Word top;
        int below = 0;
        int least = 0;  ///< The fewest rooms that it gives.
    };
    struct State {
        int segment = 0;
        int stack = 0;
        int rooms = 0;  ///< So far in this segment, if it has a range.
        std::uint32_t met = 0;

        auto operator<=>(const State&) const = default;
    };
    /// A choice, and the one made before it in the same move.
    struct Choice {
        int alternative = 0;
        int before = -1;
        int stack = 0;  ///< The stack that it was made on.
    };
    struct Move {
        int family = 0;
        int to = 0;
        int last_choice = -1;
        double chance = 1;
    };

    int push(const Phrase& phrase, int below);
    int state_id(State state);
    int fewest_left(const State& state) const { return stacks_[state.stack].least + later_[state.segment]; }
    void find_moves(int id);
    bool is_final(int id) const;

    const Judge& judge_;
    const SearchProblem& problem_ = judge_.problem();
    const Phrases& phrases_;
    int most_;
    std::int64_t stored_ = 0;   ///< Stack entries and layers' states.
    std::int64_t scanned_ = 0;  ///< Moves, over all layers.

    std::vector<Stack> stacks_ = {{}};
    std::map<std::tuple<Word::Kind, int, int>, int> stack_ids_;
    std::vector<int> openings_;  ///< Each segment's first stack, and 0 for the end.
    std::vector<int> later_;     ///< The fewest rooms of the segments after each.
    std::vector<State> states_;
    std::map<State, int> state_ids_;
    std::vector<std::optional<std::vector<Move>>> moves_;
    std::vector<Choice> choices_;
    std::vector<std::vector<int>> layers_;  ///< The states after each number of rooms.
};

}  // namespace crescendo::searching
