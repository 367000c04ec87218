#include <iconv.h>

#include <cstdint>

#include "platform/unicode.hpp"

namespace crescendo {

std::optional<std::string> to_utf8(std::string bytes, const std::string& encoding) {
    if (encoding.empty()) return std::nullopt;  // iconv would take the locale's.
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text(bytes.size() * 3, '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    const bool failed = iconv(converter, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
    iconv_close(converter);
    if (failed) return std::nullopt;
    text.resize(text.size() - out_left);
    return text;
}

}  // namespace crescendo
