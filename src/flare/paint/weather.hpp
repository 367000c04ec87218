#pragma once

#include <map>
#include <string>

#include "flare/paint/theme.hpp"

namespace crescendo {

/// The parallax file that the theme's maps name. Empty if it has neither weather nor haze.
std::string weather_path(const Theme& theme);

/// That file and its own images, by their paths within a mod. With `fog`, they lie over the fog too.
std::map<std::string, std::string> weather_files(const Theme& theme, bool fog);

}  // namespace crescendo
