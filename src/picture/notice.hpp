#pragma once

#include <string>

#include "base/files.hpp"

namespace crescendo {

/// Shows a message in a window of its own until a key, a click or Ctrl-C, or for a minute at most. Does
/// nothing if no window can be opened.
void show_notice(const std::string& title, const std::string& text, const fs::path& font);

}  // namespace crescendo
