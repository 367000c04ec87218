#include "search/drafter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "search/route.hpp"

namespace crescendo::searching {
namespace {

std::string range_text(CountRange range) {
    if (range.least < range.most && range.most == max_segment_rooms)
        return fmt::format("{} or more", range.least);
    return range.least == range.most ? fmt::format("{}", range.least)
                                     : fmt::format("{} to {}", range.least, range.most);
}

CountRange overlap(CountRange a, CountRange b) {
    return {std::max(a.least, b.least), std::min(a.most, b.most)};
}

/// Where a leftmost derivation stands after some of its choices.
struct Cursor {
    std::vector<Word> stack;
    int choice = 0;
    int rooms = 0;

    /// Goes on until the choice `until` is the next to be made, or the stack is empty.
    void advance(const Grammar& grammar, std::span<const int> choices, int until) {
        while (!stack.empty()) {
            const Word word = stack.back();
            if (word.kind == Word::Kind::nonterminal && choice == until) return;
            stack.pop_back();
            rooms += int{word.kind == Word::Kind::terminal};
            if (word.kind != Word::Kind::nonterminal) continue;
            const Phrase& right =
                grammar.productions[grammar.nonterminals[word.index].first + choices[choice++]];
            stack.insert(stack.end(), right.rbegin(), right.rend());
        }
    }
};

template <typename Item>
void replace_span(std::vector<Item>& items, long begin, long end, const std::vector<Item>& with) {
    if (end - begin == std::ssize(with)) {
        std::ranges::copy(with, items.begin() + begin);
    } else {
        items.insert(items.erase(items.begin() + begin, items.begin() + end), with.begin(), with.end());
    }
}

/// Gives the tasks of words other than `changed` the levels that they had, where they are still there.
void carry_levels(const Part& old, int changed, Part& part) {
    std::vector<std::size_t> next(old.word_starts.size());
    for (Task& task : part.tasks) {
        if (task.word == changed) continue;
        std::size_t& i = next[task.word];
        while (i < old.tasks.size() && old.tasks[i].word != task.word) ++i;
        if (i < old.tasks.size() && old.tasks[i].family == task.family) task.level = old.tasks[i].level;
        ++i;
    }
}

}  // namespace

Drafter::Drafter(const SearchProblem& problem, const SearchSettings& settings, const Judge& judge,
                 Weights weights)
    : problem_(problem),
      settings_(settings),
      judge_(judge),
      weights_(std::move(weights)),
      phrases_(problem.grammar, weights_) {
    const auto branches = [](const Phrase& phrase) { return !std::ranges::all_of(phrase, &Word::is_symbol); };
    has_branches_ = std::ranges::any_of(problem.grammar.productions, branches) ||
                    std::ranges::any_of(problem.specs, branches, &SegmentSpec::phrase);
    const auto takes_any_links = [&](const Family& family) {
        return family.terminal->role != Role::task ||
               (family.links.least <= 1 && family.links.most >= (has_branches_ ? max_segment_rooms : 2));
    };
    plain_grammar_ = std::ranges::all_of(problem.grammar.families, takes_any_links) &&
                     !(has_branches_ && settings.profile == Profile::speeder);

    CountRange whole;
    for (const SegmentSpec& spec : problem.specs) {
        CountRange rooms = phrases_.extent(spec.phrase);
        if (spec.recipe) rooms.most = max_segment_rooms;
        rooms_.push_back(overlap(rooms, spec.rooms.value_or(CountRange{1, max_segment_rooms})));
        if (rooms_.back().least > rooms_.back().most) {
            throw InputError(spec.place, "the rules that have a weight cannot give this segment its rooms",
                             "widen its range of rooms, or give more rules a weight");
        }
        whole = {whole.least + rooms_.back().least, whole.most + rooms_.back().most};
    }
    if (settings.length && (settings.length->most < whole.least || settings.length->least > whole.most)) {
        throw InputError(settings.place,
                         fmt::format("a length of {} is impossible: the mission can have {} rooms",
                                     range_text(*settings.length), range_text(whole)),
                         "ask for a length in that range, or change the segments' phrases or rooms");
    }
}

CountRange Drafter::rooms_within(const Draft& draft, int segment) const {
    if (!settings_.length) return rooms_[segment];
    const int own = draft[segment].size();
    const int others = length_of(draft) - own;
    return overlap(rooms_[segment], {std::min(own, settings_.length->least - others),
                                     std::max(own, settings_.length->most - others)});
}

Part Drafter::part_of(Derivation derivation, Random& random) const {
    const Segment& segment = derivation.segment;
    const std::vector<Family>& families = problem_.grammar.families;
    const std::vector<bool> needed =
        settings_.profile == Profile::speeder ? needed_rooms(segment) : std::vector<bool>();
    Part part = {derivation.choices, derivation.word_starts};
    part.tasks.reserve(segment.nodes.size());
    for (std::size_t i = 0; i < segment.nodes.size(); ++i) {
        const auto& terminal = segment.nodes[i].terminal;
        if (terminal->role != Role::task) continue;
        const auto family = std::ranges::find(families, terminal, &Family::terminal) - families.begin();
        part.tasks.push_back({static_cast<int>(family), std::max(derivation.origins[i], 0),
                              random.below(static_cast<int>(terminal->levels.size())),
                              !needed.empty() && !needed[i]});
    }
    // A curve needs a room to be measured at.
    if (std::ranges::all_of(part.tasks, &Task::skipped)) part.tasks.front().skipped = false;
    part.derivation = std::make_shared<const Derivation>(std::move(derivation));
    return part;
}

std::optional<Part> Drafter::follow(int segment, std::span<const int> script, Random& random) const {
    Chooser chooser(script, random);
    std::optional<Derivation> derivation =
        derive(problem_.grammar, problem_.specs[segment], weights_, chooser);
    if (!derivation) return std::nullopt;
    return part_of(std::move(*derivation), random);
}

bool Drafter::draw_part(int segment, CountRange rooms, int tries, Random& random, Part& part) {
    const SegmentSpec& spec = problem_.specs[segment];
    rooms = overlap(rooms, rooms_[segment]);
    if (rooms.least > rooms.most) return false;
    if (is_plain(segment)) return phrases_.draw(spec.phrase, rooms, random, part);
    const CountRange bare = phrases_.extent(spec.phrase);
    for (int i = 0; i < tries; ++i) {
        // How many rooms a recipe will add is not known, so later tries start it from phrases of any length.
        CountRange before = spec.recipe ? CountRange{1, rooms.most} : rooms;
        if (spec.recipe && i % 2 == 1 && bare.least < rooms.least)
            before.least = std::min(bare.most, rooms.least - random.below(std::min(i * i, rooms.least)));
        if (!phrases_.draw(spec.phrase, before, random, part)) continue;
        std::optional<Part> whole = follow(segment, part.choices, random);
        if (!whole || !rooms.contains(whole->size())) continue;
        part = std::move(*whole);
        return true;
    }
    return false;
}

void Drafter::draw_any_part(int segment, Random& random, Part& part) {
    constexpr int tries = 100;
    if (draw_part(segment, rooms_[segment], tries, random, part)) return;
    part = part_of(draw_derivation(problem_.grammar, problem_.specs[segment], weights_, random), random);
}

bool Drafter::fit_length(Draft& draft, int tries, Random& random) {
    const int segments = static_cast<int>(draft.size());
    const CountRange length = *settings_.length;
    int whole = length_of(draft);
    for (int failures = 0; failures < tries && !length.contains(whole);) {
        const int segment = random.below(segments);
        const int own = draft[segment].size();
        const int sharers = random.between(1, segments);
        // Each takes a share of what is lacking or too much, so that no segment gets it all.
        const CountRange rooms =
            whole < length.least
                ? CountRange{own + std::max(1, (length.least - whole) / sharers), own + length.most - whole}
                : CountRange{own + length.least - whole, own - std::max(1, (whole - length.most) / sharers)};
        constexpr int part_tries = 8;
        bool drawn = draw_part(segment, rooms, part_tries, random, scratch_);
        // A grammar may have gaps in its lengths, which only a step the wrong way gets around.
        constexpr int rooms_a_try = 20;
        if (!drawn) failures += 1 + std::clamp(rooms.least, 0, rooms_[segment].most) / rooms_a_try;
        if (!drawn && random.below(16 * segments) == 0)
            drawn = draw_part(segment, rooms_[segment], part_tries, random, scratch_);
        if (!drawn) continue;
        whole += scratch_.size() - own;
        std::swap(draft[segment], scratch_);
    }
    return length.contains(whole);
}

bool Drafter::fit_required(Draft& draft, Random& random) {
    constexpr int most_rooms_drawn = 200'000;
    for (int drawn = 0; drawn < most_rooms_drawn && judge_.missing(draft) != 0;) {
        const int segment = random.below(static_cast<int>(draft.size()));
        const int before = std::popcount(judge_.missing(draft));
        drawn += std::max(draft[segment].size(), 8);
        // The room may come only in a segment of another length, which the others must then make up for.
        const CountRange rooms = random.chance(0.25) ? rooms_[segment] : rooms_within(draft, segment);
        std::optional<Part> part = random.chance(0.5) ? vary(segment, draft[segment], random) : std::nullopt;
        if (!part && !draw_part(segment, rooms, 1, random, part.emplace())) continue;
        std::swap(draft[segment], *part);
        if (judge_.unmet(draft) <= before && judge_.unmet(draft) == std::popcount(judge_.missing(draft)))
            continue;
        if (std::popcount(judge_.missing(draft)) < before) {
            Draft refitted = draft;
            drawn += length_of(draft);
            if (fit_length(refitted, 16, random) && judge_.unmet(refitted) < before) {
                draft = std::move(refitted);
                continue;
            }
        }
        std::swap(draft[segment], *part);
    }
    return judge_.missing(draft) == 0;
}

void Drafter::redraw(Draft& draft, Random& random) {
    const int segments = static_cast<int>(problem_.specs.size());
    draft.resize(segments);
    if (segments == 1 && settings_.length && draw_part(0, *settings_.length, 1, random, draft[0])) return;
    for (int segment = 0; segment < segments; ++segment) draw_any_part(segment, random, draft[segment]);
    if (settings_.length) fit_length(draft, segments, random);
}

Draft Drafter::first_draft(Random& random) {
    constexpr int fresh_starts = 4;
    Draft draft;
    for (int start = 0; start < fresh_starts; ++start) {
        redraw(draft, random);
        if (settings_.length && !fit_length(draft, 2000 + 64 * static_cast<int>(draft.size()), random)) {
            throw InputError(
                settings_.place,
                fmt::format("the grammar gives no mission of {} rooms", range_text(*settings_.length)),
                fmt::format("ask for another length, such as {}, or for a range", length_of(draft)));
        }
        if (fit_required(draft, random)) return draft;
    }
    const int family = judge_.required()[std::countr_zero(judge_.missing(draft))];
    throw InputError(settings_.place,
                     fmt::format("the grammar gives no mission with the required room \"{}\"{}",
                                 problem_.grammar.families[family].terminal->symbol,
                                 judge_.required().size() > 1 ? " and all the others" : ""),
                     "write it into a segment's phrase, raise the weight of its rule, or allow more rooms");
}

void Drafter::splice_word(Part& part, int word) const {
    const int begin = part.word_starts[word];
    const int end = part.word_starts[word + 1];
    replace_span(part.choices, begin, end, scratch_.choices);
    const int growth = static_cast<int>(scratch_.choices.size()) - (end - begin);
    for (std::size_t later = word + 1; later < part.word_starts.size(); ++later)
        part.word_starts[later] += growth;
}

void Drafter::redraw_word(Draft& draft, int segment, int word, Random& random) {
    Part& part = draft[segment];
    const SegmentSpec& spec = problem_.specs[segment];
    const CountRange rooms = rooms_within(draft, segment);
    const int others = part.size() - static_cast<int>(std::ranges::count(part.tasks, word, &Task::word));
    const CountRange own =
        spec.recipe ? CountRange{1, rooms.most} : CountRange{rooms.least - others, rooms.most - others};
    if (!phrases_.draw({&spec.phrase[word], 1}, own, random, scratch_)) return;
    if (is_plain(segment)) {
        for (Task& task : scratch_.tasks) task.word = word;
        const auto first = std::ranges::find(part.tasks, word, &Task::word) - part.tasks.begin();
        replace_span(part.tasks, first, first + part.size() - others, scratch_.tasks);
        splice_word(part, word);
        part.derivation.reset();
        return;
    }
    Part script = {part.choices, part.word_starts, {}};
    splice_word(script, word);
    if (script.choices == part.choices) {
        for (Task& task : part.tasks) {
            if (task.word == word)
                task.level = random.below(static_cast<int>(judge_.levels(task.family).size()));
        }
    } else if (auto fresh = follow(segment, script.choices, random); fresh && rooms.contains(fresh->size())) {
        carry_levels(part, word, *fresh);
        part = std::move(*fresh);
    }
}

std::optional<Part> Drafter::vary(int segment, const Part& part, Random& random) {
    if (part.choices.empty()) return std::nullopt;
    std::vector<int> script = part.choices;
    const int at = random.below(static_cast<int>(script.size()));
    if (at >= part.word_starts.back() || random.chance(0.5)) {
        script[at] = -1;
    } else {
        const Phrase& phrase = problem_.specs[segment].phrase;
        Cursor before = {{phrase.rbegin(), phrase.rend()}};
        before.advance(problem_.grammar, script, at);
        const Word root = before.stack.back();
        Cursor subtree = {{root}, at};
        subtree.advance(problem_.grammar, script, -1);
        const CountRange rooms = random.chance(0.75) ? CountRange{subtree.rooms, subtree.rooms}
                                                     : CountRange{1, rooms_[segment].most};
        if (!phrases_.draw({&root, 1}, rooms, random, scratch_)) return std::nullopt;
        replace_span(script, at, subtree.choice, scratch_.choices);
        if (script == part.choices) return std::nullopt;
    }
    std::optional<Part> varied = follow(segment, script, random);
    if (varied && varied->choices == part.choices) return std::nullopt;
    return varied;
}

}  // namespace crescendo::searching
