#pragma once

namespace crescendo {

// What the plugin prints into the engine's log as it gets further.
inline constexpr const char* plugin_loaded_line = "INFO: Crescendo: the plugin is loaded";
inline constexpr const char* plugin_hears_line = "INFO: Crescendo: the plugin hears the game";
inline constexpr const char* plugin_error_start = "ERROR: Crescendo: ";

/// What FLARE logs before each map's name.
inline constexpr const char* map_load_start = "Map: Loading map";

/// On Windows, names the libraries that the adapter is to load.
inline constexpr const char* preload_variable = "CRESCENDO_PRELOAD";

}  // namespace crescendo
