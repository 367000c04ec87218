#pragma once

#include <optional>
#include <vector>

#include "mission/grammar/derive.hpp"
#include "search/judge.hpp"
#include "search/phrases.hpp"

namespace crescendo::searching {

/// Draws and varies drafts by the rule weights. Every part that it gives is one that `derive` accepts, with
/// levels drawn evenly.
class Drafter {
public:
    /// Throws InputError if the length is outside what the segments can have.
    Drafter(const Judge& judge, Weights weights, Random& random);

    /// A draft with the length and the required rooms. Throws InputError if a long search finds none.
    Draft first_draft();
    /// A new draft, after only a short effort to meet the length.
    Draft draw();
    /// None if `tries` gave none with a length in `rooms`.
    std::optional<Part> draw_part(int segment, CountRange rooms, int tries);
    /// A new part for a segment of the draft, with which the whole keeps its range of lengths.
    std::optional<Part> draw_replacement(const Draft& draft, int segment) {
        return draw_part(segment, rooms_within(draft, segment), 2);
    }
    /// Derives one word of a phrase again, with new levels. It keeps the draft if the grammar refuses.
    void redraw_word(Draft& draft, int segment, int word);
    /// The part with one choice, or one subtree of choices, drawn again. None if refused or unchanged.
    std::optional<Part> vary(int segment, const Part& part);
    /// The part that `script` gives, with what does not fit drawn instead. None if the grammar refuses.
    std::optional<Part> follow(int segment, std::span<const int> script);
    Part part_of(Derivation derivation);

    /// The lengths that a segment may have, as far as is known without applying its recipe.
    CountRange rooms(int segment) const { return rooms_[segment]; }
    Phrases& phrases() { return phrases_; }
    bool has_branches() const { return has_branches_; }

private:
    /// Its tasks follow from its phrase alone, so no graph needs building.
    bool is_plain(int segment) const { return plain_grammar_ && !problem_.specs[segment].recipe; }
    /// The lengths that it may take if the draft's other parts stay and the whole is to keep its range.
    CountRange rooms_within(const Draft& draft, int segment) const;
    bool fit_length(Draft& draft, int tries);
    bool fit_required(Draft& draft);

    const Judge& judge_;
    const SearchProblem& problem_ = judge_.problem();
    const SearchSettings& settings_ = judge_.settings();
    Weights weights_;
    Random& random_;
    Phrases phrases_;
    std::vector<CountRange> rooms_;
    bool has_branches_ = false;
    bool plain_grammar_ = false;
};

}  // namespace crescendo::searching
