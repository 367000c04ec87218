#include "base/packed.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <boost/beast/core/detail/base64.hpp>
#include <stdexcept>

#include "base/text.hpp"

namespace crescendo {
namespace {

namespace base64 = boost::beast::detail::base64;

constexpr std::size_t max_unpacked_bytes = std::size_t{256} << 20;
/// About three times as fast on maps as the default. The player waits while a checkpoint packs its floor.
constexpr int compression_level = 4;

void require_whole(bool whole) {
    if (!whole) throw std::invalid_argument("its packed files are damaged");
}

/// Removes the text up to and including `end`, and gives it without `end`.
std::string_view take_until(std::string_view& text, char end) {
    const std::size_t length = text.find(end);
    require_whole(length != std::string_view::npos);
    const std::string_view taken = text.substr(0, length);
    text.remove_prefix(length + 1);
    return taken;
}

std::size_t take_size(std::string_view& text, std::size_t most) {
    const int size = parse_integer(take_until(text, ':')).value_or(-1);
    require_whole(size >= 0 && static_cast<std::size_t>(size) <= most);
    return size;
}

bool stays_in_folder(std::string_view path) {
    const auto is_name = [](std::string_view part) { return !part.empty() && part != "." && part != ".."; };
    return path == one_line(path) && std::ranges::all_of(split(path, '/'), is_name);
}

}  // namespace

std::string in_base64(std::string_view bytes) {
    std::string encoded(base64::encoded_size(bytes.size()), '\0');
    base64::encode(encoded.data(), bytes.data(), bytes.size());
    return encoded;
}

std::string pack_files(const PackedFiles& files) {
    std::string plain;
    for (const auto& [path, bytes] : files) plain += fmt::format("{}\n{}:{}", path, bytes.size(), bytes);
    uLongf size = compressBound(plain.size());
    std::vector<Bytef> compressed(size);
    const auto* source = reinterpret_cast<const Bytef*>(plain.data());
    if (compress2(compressed.data(), &size, source, plain.size(), compression_level) != Z_OK)
        throw std::bad_alloc();
    return fmt::format("{}:{}", plain.size(),
                       in_base64({reinterpret_cast<const char*>(compressed.data()), size}));
}

PackedFiles unpack_files(std::string_view text) {
    std::string plain(take_size(text, max_unpacked_bytes), '\0');
    std::vector<Bytef> compressed(text.size());
    compressed.resize(base64::decode(compressed.data(), text.data(), text.size()).first);
    uLongf size = plain.size();
    const int result =
        uncompress(reinterpret_cast<Bytef*>(plain.data()), &size, compressed.data(), compressed.size());
    require_whole(result == Z_OK && size == plain.size());

    PackedFiles files;
    for (std::string_view rest = plain; !rest.empty();) {
        const std::string_view path = take_until(rest, '\n');
        const std::size_t length = take_size(rest, max_unpacked_bytes);
        require_whole(stays_in_folder(path) && length <= rest.size());
        files.emplace(path, rest.substr(0, length));
        rest.remove_prefix(length);
    }
    return files;
}

}  // namespace crescendo
