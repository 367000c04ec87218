#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace crescendo {

/// The `count` numbers in the text of a .tmx file's <data>: CSV, or base64 that may be zlib, gzip or
/// Zstandard. Throws InputError.
std::vector<std::uint32_t> decode_tmx_data(std::string_view text, std::string_view encoding,
                                           std::string_view compression, std::size_t count,
                                           const Place& place);

}  // namespace crescendo
