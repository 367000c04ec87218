#include "search/drafter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "mission/solvability/walk.hpp"

namespace crescendo::searching {
namespace {

CountRange overlap(CountRange a, CountRange b) {
    return {std::max(a.least, b.least), std::min(a.most, b.most)};
}

template <typename Item>
void replace_span(std::vector<Item>& items, std::int64_t begin, std::int64_t end,
                  const std::vector<Item>& with) {
    items.insert(items.erase(items.begin() + begin, items.begin() + end), with.begin(), with.end());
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

Drafter::Drafter(const Judge& judge, Weights weights, Random& random)
    : judge_(judge), weights_(std::move(weights)), random_(random), phrases_(problem_.grammar, weights_) {
    const auto branches = [](const Phrase& phrase) { return !std::ranges::all_of(phrase, &Word::is_symbol); };
    has_branches_ = std::ranges::any_of(problem_.grammar.productions, branches) ||
                    std::ranges::any_of(problem_.specs, branches, &SegmentSpec::phrase);
    const auto takes_any_links = [&](const Family& family) {
        return family.terminal->role != Role::task ||
               (family.links.least <= 1 && family.links.most >= (has_branches_ ? max_segment_rooms : 2));
    };
    plain_grammar_ = std::ranges::all_of(problem_.grammar.families, takes_any_links) &&
                     !(has_branches_ && settings_.profile == Profile::speeder);

    CountRange whole;
    for (const SegmentSpec& spec : problem_.specs) {
        CountRange rooms = phrases_.extent(spec.phrase);
        if (spec.recipe) rooms.most = max_segment_rooms;
        rooms_.push_back(overlap(rooms, spec.rooms.value_or(CountRange{1, max_segment_rooms})));
        if (rooms_.back().least > rooms_.back().most) {
            throw InputError(spec.place, "the rules that have a weight cannot give this segment its rooms",
                             "widen its range of rooms, or give more rules a weight");
        }
        whole = {whole.least + rooms_.back().least, whole.most + rooms_.back().most};
    }
    if (settings_.length && (settings_.length->most < whole.least || settings_.length->least > whole.most)) {
        throw InputError(settings_.place,
                         fmt::format("a length of {} is impossible: the mission can have {} rooms",
                                     rooms_text(*settings_.length), rooms_text(whole)),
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

Part Drafter::part_of(Derivation derivation) {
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
                              random_.below(static_cast<int>(terminal->levels.size())),
                              !needed.empty() && !needed[i]});
    }
    // A curve needs a room to be measured at.
    if (std::ranges::all_of(part.tasks, &Task::skipped)) part.tasks.front().skipped = false;
    part.derivation = std::make_shared<const Derivation>(std::move(derivation));
    return part;
}

std::optional<Part> Drafter::follow(int segment, std::span<const int> script) {
    Chooser chooser(script, random_);
    std::optional<Derivation> derivation =
        derive(problem_.grammar, problem_.specs[segment], weights_, chooser);
    if (!derivation) return std::nullopt;
    return part_of(std::move(*derivation));
}

std::optional<Part> Drafter::draw_part(int segment, CountRange rooms, int tries) {
    const SegmentSpec& spec = problem_.specs[segment];
    rooms = overlap(rooms, rooms_[segment]);
    if (rooms.least > rooms.most) return std::nullopt;
    if (is_plain(segment)) return phrases_.draw(spec.phrase, rooms, random_);
    const CountRange bare = phrases_.extent(spec.phrase);
    for (int i = 0; i < tries; ++i) {
        // How many rooms a recipe will add is not known, so later tries start it from phrases of any length.
        CountRange before = spec.recipe ? CountRange{1, rooms.most} : rooms;
        if (spec.recipe && i % 2 == 1 && bare.least < rooms.least)
            before.least = std::min(bare.most, rooms.least - random_.below(std::min(i * i, rooms.least)));
        std::optional<Part> part = phrases_.draw(spec.phrase, before, random_);
        if (part) part = follow(segment, part->choices);
        if (part && rooms.contains(part->size())) return part;
    }
    return std::nullopt;
}

bool Drafter::fit_length(Draft& draft, int tries) {
    const int segments = static_cast<int>(draft.size());
    const CountRange length = *settings_.length;
    int whole = length_of(draft);
    for (int failures = 0; failures < tries && !length.contains(whole);) {
        const int segment = random_.below(segments);
        const int own = draft[segment].size();
        const int sharers = random_.between(1, segments);
        // Each takes a share of what is lacking or too much, so that no segment gets it all.
        const CountRange rooms =
            whole < length.least
                ? CountRange{own + std::max(1, (length.least - whole) / sharers), own + length.most - whole}
                : CountRange{own + length.least - whole, own - std::max(1, (whole - length.most) / sharers)};
        constexpr int part_tries = 8;
        std::optional<Part> drawn = draw_part(segment, rooms, part_tries);
        // A grammar may have gaps in its lengths, which only a step the wrong way gets around.
        constexpr int rooms_a_try = 20;
        if (!drawn) failures += 1 + std::clamp(rooms.least, 0, rooms_[segment].most) / rooms_a_try;
        if (!drawn && random_.below(16 * segments) == 0)
            drawn = draw_part(segment, rooms_[segment], part_tries);
        if (!drawn) continue;
        whole += drawn->size() - own;
        draft[segment] = std::move(*drawn);
    }
    return length.contains(whole);
}

bool Drafter::fit_required(Draft& draft) {
    constexpr int most_rooms_drawn = 200'000;
    for (int drawn = 0; drawn < most_rooms_drawn && judge_.missing(draft) != 0;) {
        const int segment = random_.below(static_cast<int>(draft.size()));
        const int before = std::popcount(judge_.missing(draft));
        drawn += std::max(draft[segment].size(), 8);
        // The room may come only in a segment of another length, which the others must then make up for.
        const CountRange rooms = random_.chance(0.25) ? rooms_[segment] : rooms_within(draft, segment);
        std::optional<Part> part = random_.chance(0.5) ? vary(segment, draft[segment]) : std::nullopt;
        if (!part) part = draw_part(segment, rooms, 1);
        if (!part) continue;
        std::swap(draft[segment], *part);
        const int after = std::popcount(judge_.missing(draft));
        const bool keeps_length = judge_.unmet(draft) == after;
        if (after <= before && keeps_length) continue;
        if (after < before) {
            Draft refitted = draft;
            drawn += length_of(draft);
            if (fit_length(refitted, 16) && judge_.unmet(refitted) < before) {
                draft = std::move(refitted);
                continue;
            }
        }
        std::swap(draft[segment], *part);
    }
    return judge_.missing(draft) == 0;
}

Draft Drafter::draw() {
    const int segments = static_cast<int>(problem_.specs.size());
    if (segments == 1 && settings_.length) {
        if (std::optional<Part> part = draw_part(0, *settings_.length, 1)) return {*part};
    }
    constexpr int tries = 100;
    Draft draft;
    for (int segment = 0; segment < segments; ++segment) {
        std::optional<Part> part = draw_part(segment, rooms_[segment], tries);
        if (!part)
            part = part_of(draw_derivation(problem_.grammar, problem_.specs[segment], weights_, random_));
        draft.push_back(std::move(*part));
    }
    if (settings_.length) fit_length(draft, segments);
    return draft;
}

Draft Drafter::first_draft() {
    constexpr int fresh_starts = 4;
    Draft draft;
    for (int start = 0; start < fresh_starts; ++start) {
        draft = draw();
        if (settings_.length && !fit_length(draft, 2000 + 64 * static_cast<int>(draft.size()))) {
            throw InputError(
                settings_.place,
                fmt::format("the grammar gives no mission of {} rooms", rooms_text(*settings_.length)),
                fmt::format("ask for another length, such as {}, or for a range", length_of(draft)));
        }
        if (fit_required(draft)) return draft;
    }
    const int family = judge_.required()[std::countr_zero(judge_.missing(draft))];
    throw InputError(settings_.place,
                     fmt::format("the grammar gives no mission with the required room \"{}\"{}",
                                 problem_.grammar.families[family].terminal->symbol,
                                 judge_.required().size() > 1 ? " and all the others" : ""),
                     "write it into a segment's phrase, raise the weight of its rule, or allow more rooms");
}

void Drafter::redraw_word(Draft& draft, int segment, int word) {
    Part& part = draft[segment];
    const SegmentSpec& spec = problem_.specs[segment];
    const CountRange rooms = rooms_within(draft, segment);
    const int others = part.size() - static_cast<int>(std::ranges::count(part.tasks, word, &Task::word));
    const CountRange own =
        spec.recipe ? CountRange{1, rooms.most} : CountRange{rooms.least - others, rooms.most - others};
    std::optional<Part> grown = phrases_.draw({&spec.phrase[word], 1}, own, random_);
    if (!grown) return;
    std::vector<int> script = part.choices;
    replace_span(script, part.word_starts[word], part.word_starts[word + 1], grown->choices);
    if (is_plain(segment)) {
        for (Task& task : grown->tasks) task.word = word;
        const auto first = std::ranges::find(part.tasks, word, &Task::word) - part.tasks.begin();
        replace_span(part.tasks, first, first + part.size() - others, grown->tasks);
        const int growth = static_cast<int>(std::ssize(script) - std::ssize(part.choices));
        for (int& start : std::span(part.word_starts).subspan(word + 1)) start += growth;
        part.choices = std::move(script);
        part.derivation.reset();
    } else if (script == part.choices) {
        for (Task& task : part.tasks) {
            if (task.word == word)
                task.level = random_.below(static_cast<int>(judge_.levels(task.family).size()));
        }
    } else if (auto fresh = follow(segment, script); fresh && rooms.contains(fresh->size())) {
        carry_levels(part, word, *fresh);
        part = std::move(*fresh);
    }
}

std::optional<Part> Drafter::vary(int segment, const Part& part) {
    if (part.choices.empty()) return std::nullopt;
    std::vector<int> script = part.choices;
    const int at = random_.below(static_cast<int>(script.size()));
    if (at >= part.word_starts.back() || random_.chance(0.5)) {
        script[at] = -1;
    } else {
        const Subtree tree = subtrees_of(problem_.grammar, problem_.specs[segment].phrase, script)[at];
        const int own = tree.end_room - tree.begin_room;
        const CountRange rooms =
            random_.chance(0.75) ? CountRange{own, own} : CountRange{1, rooms_[segment].most};
        const std::optional<Part> grown = phrases_.draw({&tree.symbol, 1}, rooms, random_);
        if (!grown) return std::nullopt;
        replace_span(script, tree.begin, tree.end, grown->choices);
        if (script == part.choices) return std::nullopt;
    }
    std::optional<Part> varied = follow(segment, script);
    if (varied && varied->choices == part.choices) return std::nullopt;
    return varied;
}

}  // namespace crescendo::searching
