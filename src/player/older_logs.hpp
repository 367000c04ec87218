#pragma once

#include <string_view>

#include "player/events.hpp"

namespace crescendo {

/// Fills in what a line of Crescendo 0.1 or 0.2 lacks or has wrong.
void upgrade_event(Event& event);

/// The release that wrote a floor's `recipe`: "0.1.0" or "0.2.0".
std::string_view release_of_recipe(std::string_view recipe);

}  // namespace crescendo
