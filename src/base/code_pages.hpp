#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace crescendo {

/// None if the bytes are not in that encoding, or iconv does not know its name.
std::optional<std::string> to_utf8(std::string bytes, const char* encoding);

struct GuessedText {
    std::string text;  ///< In UTF-8.
    std::string_view code_page;
};

/// Reads bytes that are not Unicode in the legacy code page in which they look most like words. A few letters
/// can suit several pages, so whoever wrote them should be told.
std::optional<GuessedText> guess_code_page(const std::string& bytes);

}  // namespace crescendo
