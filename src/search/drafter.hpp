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
    Drafter(const SearchProblem& problem, const SearchSettings& settings, const Judge& judge,
            Weights weights);

    /// A draft with the length and the required rooms. Throws InputError if a long search finds none.
    Draft first_draft(Random& random);
    /// Replaces `draft` by a new one, making a short effort to meet the length.
    void redraw(Draft& draft, Random& random);
    /// Replaces `part`. False, with the part spoilt, if `tries` gave none with a length in `rooms`.
    bool draw_part(int segment, CountRange rooms, int tries, Random& random, Part& part);
    /// Derives one word of a phrase again, with new levels. It keeps the draft if the grammar refuses.
    void redraw_word(Draft& draft, int segment, int word, Random& random);
    /// The part with one choice, or one subtree of choices, drawn again. None if refused or unchanged.
    std::optional<Part> vary(int segment, const Part& part, Random& random);
    /// The part that `script` gives, with what does not fit drawn instead. None if the grammar refuses.
    std::optional<Part> follow(int segment, std::span<const int> script, Random& random) const;
    Part part_of(Derivation derivation, Random& random) const;

    /// The lengths that a segment may have, as far as is known without applying its recipe.
    CountRange rooms(int segment) const { return rooms_[segment]; }
    /// The lengths that it may take if the draft's other parts stay and the whole is to keep its range.
    CountRange rooms_within(const Draft& draft, int segment) const;
    Phrases& phrases() { return phrases_; }
    bool has_branches() const { return has_branches_; }

private:
    /// Its tasks follow from its phrase alone, so no graph needs building.
    bool is_plain(int segment) const { return plain_grammar_ && !problem_.specs[segment].recipe; }
    void draw_any_part(int segment, Random& random, Part& part);
    bool fit_length(Draft& draft, int tries, Random& random);
    bool fit_required(Draft& draft, Random& random);
    void splice_word(Part& part, int word) const;

    const SearchProblem& problem_;
    const SearchSettings& settings_;
    const Judge& judge_;
    Weights weights_;
    Phrases phrases_;
    std::vector<CountRange> rooms_;
    bool has_branches_ = false;
    bool plain_grammar_ = false;
    Part scratch_;
};

}  // namespace crescendo::searching
