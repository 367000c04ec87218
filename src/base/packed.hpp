#pragma once

#include <map>
#include <string>
#include <string_view>

namespace crescendo {

/// Files' bytes, by their relative paths.
using PackedFiles = std::map<std::string, std::string>;

std::string in_base64(std::string_view bytes);

/// Compresses files into one line of ASCII. docs/formats.md describes the format.
std::string pack_files(const PackedFiles& files);

/// Throws std::invalid_argument if the text is damaged, or if a path would lead out of its folder.
PackedFiles unpack_files(std::string_view text);

}  // namespace crescendo
