#pragma once

#include <optional>
#include <string>
#include <string_view>

// How a file of the plugin's mod gets its text from the plugin. Its first line includes a file that is
// missing, which FLARE logs at once. The plugin hears that, and writes the file that the second line
// includes.

namespace crescendo {

/// The first line alone, for a file that only tells the plugin that it is read.
std::string question_line(std::string_view path);

/// Both lines.
std::string asking_text(std::string_view path);

/// The file that takes the answer. All files of one kind share it.
std::string answer_path(std::string_view path);

/// The path of the file that asks.
std::optional<std::string_view> question_in(std::string_view log_message);

}  // namespace crescendo
