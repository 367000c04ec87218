#pragma once

#include <string>
#include <vector>

#include "search/search.hpp"
#include "support/support.hpp"

namespace crescendo::test {

/// A grammar with its segments, for posing problems.
struct SearchCase {
    Grammar grammar;
    std::vector<SegmentSpec> specs;

    /// `rules` is a grammar's text. Each phrase is a segment.
    SearchCase(const std::string& rules, const std::vector<std::string>& phrases,
               std::optional<CountRange> rooms = {});

    static SearchCase paper();
    /// The shipped grammar: five floors of 6 to 8 rooms, with recipes.
    static SearchCase descent();

    SearchProblem problem(const Curve& curve) const { return {grammar, specs, {curve}}; }
};

Curve shipped_curve(const std::string& name);

/// Smooth ones, and steps, flats, zero, one and spikes.
std::vector<Curve> awkward_curves();

SearchSettings of_length(int least, int most, Fitness kind = Fitness::rms);

/// Of rooms with these difficulties, by the curve library alone.
double fitness_of(const std::vector<double>& difficulties, const Curve& curve, Fitness kind = Fitness::rms,
                  double from = 0);

std::vector<std::string> symbols_of(const SearchResult& result);

/// Checks that the written trace rebuilds the result's rooms.
void check_trace(const SearchProblem& problem, const SearchResult& result);

}  // namespace crescendo::test
