#pragma once

#include <optional>
#include <string>

#include "base/error.hpp"

namespace crescendo {

enum class DotPart { graph, node, edge };

/// Whether it is one of ours for this part of a graph.
bool is_own_attribute(std::string_view name, DotPart part);

/// Ours, and those of Graphviz's that say whether and how a thing is drawn.
bool is_read_attribute(std::string_view name, DotPart part);

/// For one that is neither ours nor Graphviz's, or is ours for another part.
std::optional<Fault> attribute_warning(std::string_view name, DotPart part, const Place& place);

/// As Graphviz reads one: true, yes, false, no, in any case, or a whole number.
std::optional<bool> dot_boolean(std::string_view text);

/// Whether a node's `shape` is more likely one of the shape grammar's, which start with a capital.
bool is_room_shape(std::string_view shape);

}  // namespace crescendo
