#include "base/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>

#include "base/files.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

bool is_beyond_ascii(char byte) {
    return (byte & 0x80) != 0;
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

/// Tests eight bytes at a time, since the game's own files come to megabytes.
bool is_ascii(std::string_view bytes) {
    std::uint64_t all = 0;
    for (std::size_t at = 0, size = bytes.size(); at < size; at += sizeof all) {
        std::uint64_t word = 0;
        std::memcpy(&word, &bytes[at], size - at < sizeof word ? size - at : sizeof word);
        all |= word;
    }
    return (all & 0x8080808080808080) == 0;
}

std::string with_plain_line_ends(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    for (std::size_t end = text.find('\r'); end != std::string_view::npos; end = text.find('\r')) {
        plain.append(text.substr(0, end));
        text.remove_prefix(end + 1);
        if (!text.starts_with('\n')) plain += '\n';
    }
    plain.append(text);
    return plain;
}

/// As in <?xml version="1.0" encoding="windows-1251"?>. Empty if there is none.
std::string declared_encoding(std::string_view bytes) {
    constexpr std::string_view key = "encoding=";
    const std::string_view head = bytes.substr(0, std::min<std::size_t>(bytes.find("?>"), 200));
    const std::size_t at = head.find(key);
    if (!head.starts_with("<?xml") || at == std::string_view::npos || at + key.size() == head.size())
        return {};
    const std::string_view rest = head.substr(at + key.size() + 1);
    return std::string(rest.substr(0, rest.find_first_of("\"'/")));
}

/// None if the bytes are not in that encoding, or iconv does not know its name.
std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
    if (*encoding == '\0') return std::nullopt;  // iconv would take the locale's.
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

/// Empty if uchardet cannot tell.
std::string detected_encoding(std::string_view bytes) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    const std::string name = uchardet_get_charset(detector.get());
    // iconv's SHIFT_JIS would turn each backslash into a yen sign.
    return name == "SHIFT_JIS" ? "CP932" : name;
}

struct Decoded {
    std::optional<std::string> text;
    std::string guessed_page;  ///< Empty if the bytes left no doubt.
};

Decoded decoded(std::string bytes) {
    if (const char* wide = wide_encoding(bytes)) return {to_utf8(std::move(bytes), wide)};
    if (is_ascii(bytes)) return {std::move(bytes)};
    for (const std::string& encoding : {std::string("UTF-8"), declared_encoding(bytes)}) {
        if (auto text = to_utf8(bytes, encoding.c_str())) return {std::move(text)};
    }
    const std::string detected = detected_encoding(bytes);
    if (auto text = to_utf8(bytes, detected.c_str())) return {std::move(text), detected};
    // Any bytes are valid in this one, so a comment in an unknown encoding does not keep a file shut.
    return {to_utf8(std::move(bytes), "ISO-8859-1"), "ISO-8859-1"};
}

}  // namespace

std::string decode_text(std::string bytes, const Place& place) {
    std::optional<std::string> text = decoded(std::move(bytes)).text;
    if (!text || text->find('\0') != std::string::npos) {
        throw InputError(place, "this is not a text file", "save it as plain text in UTF-8");
    }
    std::string_view body = *text;
    while (body.starts_with("\xEF\xBB\xBF")) body.remove_prefix(3);
    if (body.ends_with('\x1A')) body.remove_suffix(1);  // The end-of-file mark of DOS.
    return with_plain_line_ends(body);
}

std::optional<Fault> encoding_warning(const SourceFile& file) {
    constexpr long most_shown = 40;  // Bytes.
    const auto first = std::ranges::find_if(file.text, is_beyond_ascii);
    std::error_code gone;
    if (first == file.text.end() || !fs::is_regular_file(file.path, gone)) return std::nullopt;
    std::string page;
    try {
        page = decoded(read_bytes(file.path)).guessed_page;
    } catch (const InputError&) {
        // A stored run outlives its files.
    }
    if (page.empty()) return std::nullopt;
    const auto ends_word = [](char sign) {
        return std::string_view(" \t\n\"',;=<>").find(sign) != std::string::npos;
    };
    auto from = first;
    while (from != file.text.begin() && first - from < most_shown && !ends_word(from[-1])) --from;
    auto to = first;
    while (to != file.text.end() && !ends_word(*to) && (to - first < most_shown || (*to & 0xC0) == 0x80))
        ++to;
    return Fault{file.at(1 + static_cast<int>(std::count(file.text.begin(), first, '\n'))),
                 fmt::format("the file's encoding is not UTF-8, and is taken for {}, which gives \"{}\"",
                             page, one_line(std::string(from, to))),
                 "save it as UTF-8"};
}

std::vector<Fault> encoding_warnings(const Sources& sources) {
    std::vector<Fault> warnings;
    for (const auto& [key, file] : sources.snapshot()) {
        if (const auto warning = encoding_warning(file)) warnings.push_back(*warning);
    }
    return warnings;
}

}  // namespace crescendo
