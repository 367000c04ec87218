#pragma once

#include "mission/dot/dot_labels.hpp"

namespace crescendo {

/// Makes the graph what Graphviz draws: without what is invisible, and with each edge as its arrowheads
/// point.
void keep_as_drawn(DotGraph& graph, DotLabels& labels);

}  // namespace crescendo
