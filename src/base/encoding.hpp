#pragma once

#include <string>

#include "base/error.hpp"

namespace crescendo {

/// Text as people save it (UTF-8, UTF-16, UTF-32 or Windows-1252; any line ends) as UTF-8 with "\n".
std::string decode_text(std::string bytes, const Place& place);

}  // namespace crescendo
