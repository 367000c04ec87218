#pragma once

namespace crescendo {

// What the plugin prints into the engine's log as it gets further.
inline constexpr const char* plugin_loaded_line = "INFO: Crescendo: the plugin is loaded";
inline constexpr const char* plugin_hears_line = "INFO: Crescendo: the plugin hears the game";
inline constexpr const char* plugin_error_start = "ERROR: Crescendo: ";

}  // namespace crescendo
