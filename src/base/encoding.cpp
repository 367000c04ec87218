#include "base/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <optional>

namespace crescendo {
namespace {

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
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

/// The encoding that a byte-order mark, or the zero bytes of unmarked UTF-16, give away.
const char* wide_encoding(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string with_plain_line_ends(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r') {
            plain += text[i];
        } else if (i + 1 == text.size() || text[i + 1] != '\n') {
            plain += '\n';
        }
    }
    return plain;
}

}  // namespace

std::string decode_text(std::string bytes, const Place& place) {
    std::optional<std::string> text;
    if (const char* wide = wide_encoding(bytes)) {
        text = to_utf8(std::move(bytes), wide);
    } else if (std::ranges::none_of(bytes, [](char byte) { return (byte & 0x80) != 0; })) {
        text = std::move(bytes);
    } else {
        text = to_utf8(bytes, "UTF-8");
        if (!text) text = to_utf8(std::move(bytes), "WINDOWS-1252");
    }
    if (!text || text->find('\0') != std::string::npos) {
        throw InputError(place, "this is not a text file", "save it as plain text in UTF-8");
    }
    std::string_view body = *text;
    while (body.starts_with("\xEF\xBB\xBF")) body.remove_prefix(3);
    if (body.ends_with('\x1A')) body.remove_suffix(1);  // The end-of-file mark of DOS.
    return with_plain_line_ends(body);
}

}  // namespace crescendo
