#include "flare/files/flare_text.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// The first line, if a byte-order mark is before it and it says something.
std::string_view line_behind_mark(std::string_view bytes) {
    if (!bytes.starts_with(utf8_mark)) return {};
    const std::string_view line = trim(bytes.substr(0, bytes.find_first_of("\r\n")).substr(utf8_mark.size()));
    return line.starts_with('#') ? std::string_view() : line;
}

std::optional<Fault> whole_misreading(std::string_view bytes, const std::string& file) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
        bytes.substr(0, 2).find('\0') != std::string_view::npos) {
        return Fault{{file}, "FLARE cannot read UTF-16", "save it as UTF-8 without a byte-order mark"};
    }
    if (bytes.find('\n') == std::string_view::npos && trim(bytes).find('\r') != std::string_view::npos) {
        return Fault{
            {file}, "its lines end in CR alone, so FLARE takes them for one", "save it with LF or CRLF"};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Fault> misreading(std::string_view bytes, const std::string& file) {
    if (auto fault = whole_misreading(bytes, file)) return fault;
    const std::string_view lost = line_behind_mark(bytes);
    if (lost.empty()) return std::nullopt;
    constexpr std::size_t longest_quote = 60;
    return Fault{{file, 1},
                 fmt::format("it starts with a byte-order mark (BOM), so FLARE misses \"{}\"",
                             one_line(lost.substr(0, longest_quote))),
                 "save it as UTF-8 without one"};
}

std::string read_as_flare(const fs::path& file, std::size_t limit) {
    std::string bytes = read_bytes(file, limit);
    if (const std::optional<Fault> fault = misreading(bytes, file.string())) {
        const bool one_key = !whole_misreading(bytes, file.string()) &&
                             line_behind_mark(bytes).find('=') != std::string_view::npos;
        if (!one_key) throw InputError(fault->place, fault->cause, fault->mend);
        bytes.erase(0, bytes.find('\n'));
    }
    return decode_text(std::move(bytes), {file.string()});
}

}  // namespace crescendo
