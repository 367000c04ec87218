#include "base/code_pages.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "base/text.hpp"

namespace crescendo {
namespace {

enum class Script { latin, cyrillic, hangul, han };

struct CodePage {
    const char* iconv_name;
    std::string_view name;
    Script script;
};

/// Of two that suit a text equally, the earlier is taken.
constexpr auto code_pages = std::to_array<CodePage>({{"CP1252", "Windows-1252", Script::latin},
                                                     {"CP1250", "Windows-1250", Script::latin},
                                                     {"CP1251", "Windows-1251", Script::cyrillic},
                                                     {"CP932", "Shift-JIS", Script::han},
                                                     {"EUC-KR", "EUC-KR", Script::hangul},
                                                     {"GB2312", "GB 2312", Script::han},
                                                     {"BIG5", "Big5", Script::han},
                                                     {"GBK", "GBK", Script::han},
                                                     {"CP850", "DOS 850", Script::latin},
                                                     {"MACINTOSH", "Mac Roman", Script::latin}});

std::u32string letters_of(std::string_view utf8) {
    std::u32string letters;
    for (const char sign : utf8) {
        const auto byte = static_cast<unsigned char>(sign);
        if ((byte & 0xC0U) == 0x80U) {
            letters.back() = letters.back() << 6U | (byte & 0x3FU);
        } else {
            const unsigned bits = byte < 0x80 ? 0x7FU : byte < 0xE0 ? 0x1FU : byte < 0xF0 ? 0x0FU : 0x07U;
            letters += static_cast<char32_t>(byte & bits);
        }
    }
    return letters;
}

bool lies_in(char32_t sign, char32_t first, char32_t last) {
    return sign >= first && sign <= last;
}

bool is_among(char32_t sign, std::u32string_view signs) {
    return signs.find(sign) != std::u32string_view::npos;
}

bool is_ascii_letter(char32_t sign) {
    return lies_in(sign, 'a', 'z') || lies_in(sign, 'A', 'Z');
}

bool is_small_letter(char32_t sign) {
    return lies_in(sign, 'a', 'z') || lies_in(sign, U'ß', U'ÿ') || lies_in(sign, U'а', U'џ');
}

bool is_capital_letter(char32_t sign) {
    return lies_in(sign, U'À', U'Þ') || lies_in(sign, U'Ѐ', U'Я') || is_among(sign, U"ŠŽŒŸŚŤŹŻŁĄŞĽ");
}

bool is_letter_of(Script script, char32_t sign) {
    if (script == Script::latin) return lies_in(sign, U'À', U'ž');
    if (script == Script::cyrillic) return lies_in(sign, U'А', U'я') || is_among(sign, U"ЁёІіЇїЄєҐґЎў");
    if (script == Script::hangul) return lies_in(sign, 0xAC00, 0xD7A3);
    // Punctuation and kana, ideographs, and the wide forms of ASCII.
    return lies_in(sign, 0x3000, 0x30FF) || lies_in(sign, 0x4E00, 0x9FFF) || lies_in(sign, 0xFF01, 0xFF5E);
}

/// How unlike words of the script a text is. 0 if nothing in it is odd.
int oddness(std::string_view utf8, Script script) {
    constexpr int odd = 2, rare = 1;
    const std::u32string text = U"  " + letters_of(utf8) + U" ";
    int total = 0;
    for (std::size_t at = 2; at + 1 < text.size(); ++at) {
        const char32_t sign = text[at];
        const char32_t before = text[at - 1];
        const int ascii_sides = int{is_ascii_letter(before)} + int{is_ascii_letter(text[at + 1])};
        if (sign < 0x80 || is_among(sign, U"\u00A0’–—…´·")) continue;
        if (is_among(sign, U"‘“”„«»•€£§©®™°±²µ½×№¿¡ºª")) {
            if (ascii_sides == 2 || before >= 0x80) total += rare;
        } else if (!is_letter_of(script, sign) || (is_capital_letter(sign) && is_small_letter(before))) {
            total += odd;
        } else if (script != Script::latin) {
            total += ascii_sides * odd;
        } else if (is_letter_of(script, before)) {
            total += is_letter_of(script, text[at - 2]) ? odd : rare;
        }
    }
    return total;
}

/// The first lines that are not ASCII. No code page has a line end within a character.
std::string telling_lines(std::string_view bytes) {
    constexpr std::size_t enough_bytes = 16'384;
    std::string lines;
    for (const std::string_view line : split(bytes, '\n')) {
        if (lines.size() > enough_bytes) break;
        if (std::ranges::any_of(line, [](char byte) { return (byte & 0x80) != 0; }))
            lines.append(line).append("\n");
    }
    return lines;
}

}  // namespace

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

std::optional<GuessedText> guess_code_page(const std::string& bytes) {
    const std::string sample = telling_lines(bytes);
    std::vector<std::pair<int, const CodePage*>> ranked;
    for (const CodePage& page : code_pages) {
        if (const auto text = to_utf8(sample, page.iconv_name))
            ranked.emplace_back(oddness(*text, page.script), &page);
    }
    std::ranges::sort(ranked);
    for (const auto& [score, page] : ranked) {
        if (auto text = to_utf8(bytes, page->iconv_name)) return GuessedText{std::move(*text), page->name};
    }
    return std::nullopt;
}

}  // namespace crescendo
