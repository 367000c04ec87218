#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/sources.hpp"

namespace crescendo {

/// Text as people save it (UTF-8, UTF-16, UTF-32 or a legacy code page; any line ends) as UTF-8 with "\n".
std::string decode_text(std::string bytes, const Place& place);

/// Says so if the code page of the file, as it is on the disk, had to be guessed.
std::optional<Fault> encoding_warning(const SourceFile& file);
std::vector<Fault> encoding_warnings(const Sources& sources);

}  // namespace crescendo
