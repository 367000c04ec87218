#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "picture/canvas.hpp"
#include "studio/document.hpp"

// Edits to a design's allowed curves. Each gives the design's new text. A curve that is a formula or lies in
// another file is first written into the design as points, so that no shared file changes.

namespace crescendo::studio {

inline constexpr double least_point_gap = 0.01;

/// The points by which a curve is dragged, in the order in which they are written.
struct CurveHandles {
    std::vector<Xy> points;
    bool spline = true;
    bool own = false;                 ///< They are in the design's own text.
    std::map<int, std::string> ties;  ///< By point.

    /// Empty if the point is not tied.
    std::string tie(int point) const { return ties.contains(point) ? ties.at(point) : ""; }
};

CurveHandles curve_handles(const Document& document, const std::string& curve);

/// The point stays on the chart and between its neighbours. It keeps its tie, unless one is given; an empty
/// one unties it.
std::string with_point_moved(const Document& document, const std::string& curve, int point, Xy to,
                             const std::optional<std::string>& tie = {});
/// These change nothing where there is a point already, or if only two are left.
std::string with_point_added(const Document& document, const std::string& curve, Xy at);
std::string with_point_removed(const Document& document, const std::string& curve, int point);
std::string with_spline(const Document& document, const std::string& curve, bool spline);

/// Allows the shipped curve of that name or, if there is none, a copy of `model`.
std::string with_curve_added(const Document& document, const std::string& name, const std::string& model);

}  // namespace crescendo::studio
