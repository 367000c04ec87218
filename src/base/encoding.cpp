#include "base/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "platform/unicode.hpp"

namespace crescendo {
namespace {

/// The word that has the byte `at`, cut to a few dozen bytes on each side of it.
std::string word_at(const std::string& text, std::size_t at) {
    constexpr std::size_t reach = 40;
    constexpr const char* word_ends = " \t\n\"',;=<>";
    const std::size_t from = std::max(text.find_last_of(word_ends, at) + 1, at - std::min(at, reach));
    std::size_t to = std::min({text.find_first_of(word_ends, at), at + reach, text.size()});
    while ((text[to] & 0xC0) == 0x80) ++to;  // The rest of a letter.
    return text.substr(from, to - from);
}

}  // namespace

std::string decode_text(std::string bytes, const Place& place) {
    std::string text = to_unicode(std::move(bytes)).text;
    if (text.find('\0') != std::string::npos)
        throw InputError(place, "this is not a text file", "save it as plain text in UTF-8");
    std::string_view body = text;
    while (body.starts_with("\xEF\xBB\xBF")) body.remove_prefix(3);
    if (body.ends_with('\x1A')) body.remove_suffix(1);  // The end-of-file mark of DOS.
    if (body.find('\r') == std::string_view::npos) return std::string(body);
    text = boost::replace_all_copy(std::string(body), "\r\n", "\n");
    std::ranges::replace(text, '\r', '\n');
    return text;
}

std::optional<Fault> encoding_warning(const SourceFile& file) {
    const auto first = std::ranges::find_if(file.text, [](char byte) { return (byte & 0x80) != 0; });
    std::error_code gone;
    if (first == file.text.end() || !fs::is_regular_file(file.path, gone)) return std::nullopt;
    std::string page;
    try {
        page = to_unicode(read_bytes(file.path)).guessed_encoding;
    } catch (const InputError&) {
        // A stored run outlives its files.
    }
    if (page.empty()) return std::nullopt;
    return Fault{file.at(1 + static_cast<int>(std::count(file.text.begin(), first, '\n'))),
                 fmt::format("the file's encoding is not UTF-8, and is taken for {}, which gives \"{}\"",
                             page, one_line(word_at(file.text, first - file.text.begin()))),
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
