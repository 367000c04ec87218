#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"

namespace crescendo {

struct Notice {
    std::string title;
    std::string text;
    std::vector<std::string> buttons = {"Close"};
};

/// Shows it in a window of its own, and gives the button that was pressed; Enter presses the first. None if
/// it was closed, or no window can be opened. With no font, it is the system's box, with one button.
std::optional<int> show_notice(const Notice& notice, const fs::path& font);

}  // namespace crescendo
