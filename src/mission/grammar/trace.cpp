#include "mission/grammar/trace.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "mission/grammar/hand_edit.hpp"
#include "mission/grammar/variants.hpp"

namespace crescendo {
namespace {

constexpr int trace_format = 2;

[[noreturn]] void refuse_trace_text(const Place& place, std::string_view piece) {
    throw InputError(place, fmt::format("\"{}\" does not belong in a trace", one_line(piece.substr(0, 32))),
                     "copy the whole trace, which looks like t1/1.0:4.17/0:9");
}

std::vector<int> read_trace_numbers(std::string_view text, const Place& place) {
    std::vector<int> numbers;
    if (text.empty()) return numbers;
    for (const std::string_view piece : split(text, '.')) {
        const std::optional<int> number = parse_integer(piece);
        if (!number || *number < 0) refuse_trace_text(place, piece.empty() ? text : piece);
        numbers.push_back(*number);
    }
    return numbers;
}

[[noreturn]] void refuse_trace(const Place& place, std::string_view why) {
    throw InputError(place, fmt::format("the trace is not of this mission: {}", why),
                     "use the design and the grammar that it was made with");
}

/// A room that was edited out of what its variant suits is itself again.
void apply_variants(const Grammar& grammar, const SegmentSpec& spec, std::span<const int> variants,
                    Segment& segment) {
    for (int node = 0; node < std::ssize(segment.nodes) && !variants.empty(); ++node) {
        if (!segment.nodes[node].is_task()) continue;
        const int family = variants.front();
        variants = variants.subspan(1);
        if (family == 0) continue;
        if (family >= std::ssize(grammar.families) || grammar.families[family].variant_of.empty())
            refuse_trace(spec.place, "it has a variant that the grammar lacks");
        const Family& variant = grammar.families[family];
        if (can_stand_in(grammar, variant, segment, node)) stand_in(variant, segment, node);
    }
}

}  // namespace

std::string write_trace(const Trace& trace) {
    const bool is_plain =
        std::ranges::all_of(trace, [](const SegmentTrace& one) { return one.variants.empty(); });
    std::string text = fmt::format("t{}", is_plain ? 1 : trace_format);
    for (const SegmentTrace& segment : trace) {
        text += fmt::format("/{}:{}", fmt::join(segment.choices, "."), fmt::join(segment.levels, "."));
        if (segment.edits.empty() && segment.variants.empty()) continue;
        text += fmt::format(":{}", fmt::join(segment.edits, "."));
        if (!segment.variants.empty()) text += fmt::format(":{}", fmt::join(segment.variants, "."));
    }
    return text;
}

Trace read_trace(std::string_view text, const Place& place) {
    const std::vector<std::string_view> pieces = split(text, '/');
    const std::string_view head = pieces.front();
    const std::optional<int> format = head.starts_with('t') ? parse_integer(head.substr(1)) : std::nullopt;
    if (!format) refuse_trace_text(place, head);
    require_format(place, "trace", *format, trace_format);
    Trace trace;
    for (const std::string_view piece : std::span(pieces).subspan(1)) {
        const std::vector<std::string_view> lists = split(piece, ':');
        if (lists.size() < 2 || lists.size() > (*format < 2 ? 3U : 4U)) refuse_trace_text(place, piece);
        trace.push_back({read_trace_numbers(lists[0], place), read_trace_numbers(lists[1], place)});
        if (lists.size() > 2) trace.back().edits = read_trace_numbers(lists[2], place);
        if (lists.size() > 3) trace.back().variants = read_trace_numbers(lists[3], place);
    }
    return trace;
}

Segment rebuild(const Grammar& grammar, const SegmentSpec& spec, const SegmentTrace& trace) {
    Chooser chooser(trace.choices);
    std::optional<Derivation> derivation = derive(grammar, spec, grammar.weights, chooser);
    if (!derivation || derivation->choices.size() != trace.choices.size()) {
        refuse_trace(spec.place, "its choices do not fit the rules");
    }
    if (!trace.edits.empty()) derivation = derive_with_edits(grammar, spec, trace);
    if (!derivation) refuse_trace(spec.place, "the rules that were applied by hand do not fit");
    if (!assign_levels(derivation->segment, trace.levels))
        refuse_trace(spec.place, "its levels do not fit the rooms");
    apply_variants(grammar, spec, trace.variants, derivation->segment);
    return std::move(derivation->segment);
}

Mission rebuild(const Grammar& grammar, std::span<const SegmentSpec> specs, const Trace& trace) {
    if (trace.size() != specs.size()) {
        refuse_trace(specs.empty() ? grammar.place : specs.front().place,
                     fmt::format("it has {} segments, and not {}", trace.size(), specs.size()));
    }
    Mission mission;
    for (std::size_t i = 0; i < specs.size(); ++i)
        mission.segments.push_back(rebuild(grammar, specs[i], trace[i]));
    return mission;
}

}  // namespace crescendo
