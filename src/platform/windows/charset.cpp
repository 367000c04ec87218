#include <map>

#include "platform/unicode.hpp"
#include "platform/windows/wide.hpp"

namespace crescendo {
namespace {

/// Windows has code pages for neither UTF-16 nor UTF-32. A mark at the start gives the order of the bytes.
std::optional<std::wstring> from_units(const std::string& bytes, std::size_t width, bool big_endian) {
    constexpr char32_t mark = 0xFEFF, first_pair = 0x10000, last = 0x10FFFF;
    if (bytes.size() % width != 0) return std::nullopt;
    big_endian = big_endian || bytes.substr(0, width).ends_with("\xFE\xFF");
    std::wstring text;
    for (std::size_t at = 0; at < bytes.size(); at += width) {
        char32_t letter = 0;
        for (std::size_t i = 0; i < width; ++i)
            letter = letter << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
        if (letter > last) return std::nullopt;
        if (letter >= first_pair) text += static_cast<wchar_t>(0xD800 + ((letter - first_pair) >> 10));
        if (at > 0 || letter != mark)
            text += static_cast<wchar_t>(letter >= first_pair ? 0xDC00 + (letter & 0x3FF) : letter);
    }
    return text;
}

/// By the names that uchardet and XML use. 0 for an unknown one.
UINT code_page(const std::string& encoding) {
    static const std::map<std::string, UINT> named = {{"UTF-8", CP_UTF8},
                                                      {"KOI8-R", 20866},
                                                      {"MAC-CYRILLIC", 10007},
                                                      {"MAC-CENTRALEUROPE", 10029},
                                                      {"BIG5", 950},
                                                      {"GB18030", 936},
                                                      {"GBK", 936},
                                                      {"UHC", 949},
                                                      {"EUC-KR", 949},
                                                      {"EUC-JP", 20932},
                                                      {"SHIFT_JIS", 932},
                                                      {"TIS-620", 874}};
    if (named.contains(encoding)) return named.at(encoding);
    for (const auto& [start, first] :
         std::map<std::string, UINT>{{"WINDOWS-", 0}, {"CP", 0}, {"IBM", 0}, {"ISO-8859-", 28590}}) {
        if (encoding.starts_with(start)) return first + std::strtoul(&encoding[start.size()], nullptr, 10);
    }
    return 0;
}

}  // namespace

std::optional<std::string> to_utf8(std::string bytes, const std::string& encoding) {
    std::string name = encoding;
    CharUpperA(name.data());
    if (name.starts_with("UTF-16") || name.starts_with("UTF-32")) {
        const auto text = from_units(bytes, name.starts_with("UTF-16") ? 2 : 4, name.ends_with("BE"));
        return text ? std::optional(narrow(*text)) : std::nullopt;
    }
    const UINT page = code_page(name);
    const int size = static_cast<int>(bytes.size());
    std::wstring text(size, 0);
    text.resize(page == 0
                    ? 0
                    : MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), size, text.data(), size));
    return text.empty() ? std::nullopt : std::optional(narrow(text));
}

}  // namespace crescendo
