#pragma once

#include <limits>
#include <string>

#include "base/mixture.hpp"
#include "base/sources.hpp"
#include "player/record.hpp"

namespace crescendo {

inline constexpr int style_format = 1;
inline constexpr int all_segments = std::numeric_limits<int>::max();

inline constexpr std::array<std::string_view, 3> style_feature_names = {"left_behind", "lingering", "idling"};

/// What tells styles apart, in the order of style_feature_names, over the floors before segment `until`.
Sample style_features(const PlayRecord& record, int until = all_segments);

/// Names three clusters: the one that leaves most is the speeders', and of the others the slower the
/// explorers'.
Mixture in_style_order(Mixture clusters);

struct StyleModel {
    std::string source;  ///< Whose play it was fitted to.
    Mixture mixture;     ///< A part for each of style_names, in that order.
};

/// Throws InputError for a damaged model or a newer format.
StyleModel parse_style_model(const SourceFile& file);
std::string format_style_model(const StyleModel& model);

/// Judges by the floors before segment `until`. With no room entered there, each style has its weight.
Membership style_membership(const StyleModel& model, const PlayRecord& record, int until = all_segments);

/// The index in style_names of the largest share.
std::size_t likeliest_style(const Membership& membership);

}  // namespace crescendo
