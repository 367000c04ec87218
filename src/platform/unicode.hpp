#pragma once

#include <string>

namespace crescendo {

struct UnicodeText {
    std::string text;              ///< In UTF-8.
    std::string guessed_encoding;  ///< Empty if the bytes left no doubt.
};

/// Takes Unicode in any form, or a legacy code page.
UnicodeText to_unicode(std::string bytes);

}  // namespace crescendo
