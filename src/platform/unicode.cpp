#include "platform/unicode.hpp"

#include <uchardet.h>

#include <algorithm>
#include <memory>
#include <regex>

namespace crescendo {
namespace {

/// Empty if uchardet cannot tell.
std::string detected_encoding(const std::string& bytes) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    const std::string name = uchardet_get_charset(detector.get());
    // iconv's SHIFT_JIS would turn each backslash into a yen sign.
    return name == "SHIFT_JIS" ? "CP932" : name;
}

/// The bytes' own word for their encoding, which uchardet does not take: the zeros of UTF-16, or an XML
/// declaration. Empty if there is none.
std::string stated_encoding(const std::string& bytes) {
    if (bytes.size() > 1 && (bytes[0] == 0) != (bytes[1] == 0))
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    if (bytes == "\xFF\xFE" || bytes == "\xFE\xFF")
        return "UTF-16";  // An empty file, too short for uchardet.
    static const std::regex declaration(R"(^<\?xml[^>]*encoding=["']([\w.:-]+))");
    const std::string head = bytes.substr(0, 200);
    std::smatch found;
    return std::regex_search(head, found, declaration) ? found.str(1) : "";
}

}  // namespace

UnicodeText to_unicode(std::string bytes) {
    const auto is_ascii = [](char byte) { return byte != 0 && (byte & 0x80) == 0; };
    if (std::ranges::all_of(bytes, is_ascii)) return {std::move(bytes)};
    // uchardet would take UTF-8 with a single accent for a code page.
    if (auto text = to_utf8(bytes, "UTF-8"); text && text->find('\0') == std::string::npos)
        return {std::move(*text)};
    if (auto text = to_utf8(bytes, stated_encoding(bytes))) return {std::move(*text)};
    const std::string detected = detected_encoding(bytes);
    if (auto text = to_utf8(bytes, detected))
        return {std::move(*text), detected.starts_with("UTF") ? "" : detected};
    // Any bytes are valid in this one, so a comment in an unknown encoding does not keep a file shut.
    return {to_utf8(std::move(bytes), "ISO-8859-1").value(), "ISO-8859-1"};
}

}  // namespace crescendo
