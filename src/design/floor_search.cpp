#include "design/floor_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "design/plan.hpp"
#include "flare/paint/kept_floor.hpp"
#include "mission/grammar/hand_edit.hpp"

namespace crescendo {
namespace {

SegmentSpec with_rooms_for_pins(SegmentSpec spec, const std::vector<Pin>& pins) {
    for (const Pin& pin : pins) {
        CountRange rooms = spec.rooms.value_or(CountRange{1, max_segment_rooms});
        rooms.least = std::max(rooms.least, pin.room + 1);
        if (rooms.least > rooms.most) {
            throw InputError(
                pin.place,
                fmt::format("room {} is pinned, but the floor has at most {}", pin.room + 1, rooms.most),
                "pin an earlier room");
        }
        spec.rooms = rooms;
    }
    return spec;
}

/// Narrows the number of rooms to what the designer's trace or pins need.
SegmentSpec spec_to_search(const Grammar& grammar, const SegmentDesign& segment) {
    if (!segment.trace) return with_rooms_for_pins(segment.spec, segment.pins);
    // Without the rules applied by hand, which can give a length that no search could.
    SegmentSpec spec = segment.spec;
    const int length = count_tasks(derive_with_edits(grammar, spec, {segment.trace->choices})->segment);
    spec.rooms = {length, length};
    return spec;
}

/// Whether the fixed or kept floor can take the place of the one that was found.
bool stands_for(const SegmentDesign& segment, const SearchResult& found, int index, bool by_length) {
    if (segment.trace) return segment.trace->choices == found.trace[index].choices;
    const Segment& rooms = segment.kept->segment;
    const Node* replaced = segment.last_room >= 0 ? &rooms.nodes[rooms.exit] : nullptr;
    return std::ranges::equal(tasks_of(rooms), tasks_of(found.segments[index]),
                              [&](const Node* kept, const Node* searched) {
                                  const std::string& symbol = searched->terminal->symbol;
                                  return by_length || kept == replaced || kept->terminal->symbol == symbol ||
                                         kept->terminal->stands_in_for == symbol;
                              });
}

/// Searches as if no floor were fixed or kept, and again with each that came out otherwise. None if that does
/// not settle soon.
std::optional<SearchResult> search_unfixed(std::span<const SegmentDesign> floors, const SearchProblem& fixed,
                                           const SearchSettings& settings, Seed seed, bool has_lengths) try {
    SearchProblem loose = fixed;
    std::vector<int> loosened;
    for (int i = 0; i < std::ssize(fixed.specs); ++i) {
        if (!floors[i].trace && !floors[i].unkept_spec) continue;
        loose.specs[i] = with_rooms_for_pins(floors[i].unkept_spec.value_or(floors[i].spec), floors[i].pins);
        loose.specs[i].first = fixed.specs[i].first;
        if (has_lengths) loose.specs[i].rooms = fixed.specs[i].rooms;
        loosened.push_back(i);
    }
    const bool by_length = fixed.target.over == Axis::rooms && settings.profile == Profile::explorer &&
                           settings.required.empty();
    constexpr int most_tries = 3;
    for (int tries = 0; tries < most_tries && !loosened.empty(); ++tries) {
        SearchResult found = search(loose, settings, seed);
        const auto differs = [&](int i) { return !stands_for(floors[i], found, i, by_length); };
        for (const int i : loosened) {
            if (differs(i)) loose.specs[i] = fixed.specs[i];
        }
        if (std::erase_if(loosened, differs) == 0) return found;
    }
    return std::nullopt;
} catch (const InputError&) {
    // What a kept floor was made from may no longer suit the rest of the design.
    return std::nullopt;
}

}  // namespace

SearchResult search_floors(const Design& design, SearchProblem problem, const SearchSettings& settings,
                           int reached, Seed seed, const std::vector<int>& lengths) {
    const auto floors = std::span(design.segments).subspan(reached, design.round_of(reached).end - reached);
    for (std::size_t i = 0; i < floors.size(); ++i) {
        SegmentSpec& spec = problem.specs.emplace_back(spec_to_search(design.grammar, floors[i]));
        if (!lengths.empty()) spec.rooms = {lengths[i], lengths[i]};
    }
    std::optional<SearchResult> found = search_unfixed(floors, problem, settings, seed, !lengths.empty());
    return found ? std::move(*found) : search(problem, settings, seed);
}

}  // namespace crescendo
