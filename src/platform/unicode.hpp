#pragma once

#include <optional>
#include <string>

namespace crescendo {

struct UnicodeText {
    std::string text;              ///< In UTF-8.
    std::string guessed_encoding;  ///< Empty if the bytes left no doubt.
};

/// None if the bytes are not in that encoding, or the system does not know its name.
std::optional<std::string> to_utf8(std::string bytes, const std::string& encoding);

/// Takes Unicode in any form, or a legacy code page.
UnicodeText to_unicode(std::string bytes);

}  // namespace crescendo
