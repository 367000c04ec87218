#pragma once

#include <string>
#include <vector>

#include "mission/grammar/derive.hpp"
#include "support/support.hpp"

namespace crescendo::test {

struct ShippedSegment {
    std::string grammar;
    std::string phrase;
    std::string recipe;
    CountRange rooms;
    bool last = false;
};

inline const std::vector<ShippedSegment>& shipped_segments() {
    static const std::vector<ShippedSegment> segments = {{"descent", "FirstFloor", "first", {6, 8}},
                                                         {"descent", "Floor", "middle", {6, 8}},
                                                         {"descent", "LastFloor", "last", {6, 8}, true},
                                                         {"temple", "Approach", "approach", {8, 14}},
                                                         {"temple", "Hub", "hub", {8, 14}},
                                                         {"temple", "Sanctum", "sanctum", {8, 14}, true}};
    return segments;
}

inline std::string symbols_of(const Segment& segment) {
    std::string symbols;
    for (const Node& node : segment.nodes) symbols += (symbols.empty() ? "" : " ") + node.terminal->symbol;
    return symbols;
}

/// Such as "0-1 1D2 2>0": open links, doors and one-way passages.
inline std::string links_of(const Segment& segment) {
    std::string links;
    for (const Link& link : segment.links) {
        if (!links.empty()) links += ' ';
        links += std::to_string(link.from) + "-D>"[static_cast<int>(link.kind)] + std::to_string(link.to);
    }
    return links;
}

inline Grammar shipped_grammar(const std::string& name) {
    Sources sources;
    return read_grammar(sources.load("grammar", name, {"test"}));
}

inline SegmentSpec spec_of(const Grammar& grammar, const std::string& phrase, const std::string& recipe = "",
                           std::optional<CountRange> rooms = {}, bool last = false) {
    const Place place{"design.toml", 3};
    SegmentSpec spec{parse_phrase(phrase, grammar, place), rooms, {}, true, last, place};
    if (!recipe.empty()) spec.recipe = find_recipe(grammar, recipe, place);
    return spec;
}

inline SegmentSpec spec_of(const Grammar& grammar, const ShippedSegment& segment) {
    return spec_of(grammar, segment.phrase, segment.recipe, segment.rooms, segment.last);
}

}  // namespace crescendo::test
