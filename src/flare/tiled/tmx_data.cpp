#include "flare/tiled/tmx_data.hpp"

#include <fmt/format.h>
#include <zlib.h>
#include <zstd.h>

#include <charconv>

#include "base/text.hpp"

namespace crescendo {
namespace {

using LayerBytes = std::vector<unsigned char>;

[[noreturn]] void refuse_layer(const Place& place, std::string_view why) {
    throw InputError(place, fmt::format("the layer's data {}", why),
                     "in Tiled, set the map's Tile Layer Format to CSV and save it again");
}

std::vector<std::uint32_t> numbers_from_csv(std::string_view text, const Place& place) {
    std::vector<std::uint32_t> numbers;
    for (const std::string_view field : split(text, ',')) {
        if (field.empty()) continue;
        const auto [end, error] = std::from_chars(field.begin(), field.end(), numbers.emplace_back());
        if (error != std::errc() || end != field.end())
            refuse_layer(place, "holds something that is not a tile");
    }
    return numbers;
}

LayerBytes bytes_from_base64(std::string_view text, const Place& place) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    constexpr std::string_view padding = "= \t\r\n";
    LayerBytes bytes;
    std::size_t bits = 0;
    unsigned held = 0;
    for (const char sign : text) {
        if (padding.find(sign) != std::string_view::npos) continue;
        const std::size_t digit = digits.find(sign);
        if (digit == std::string_view::npos) refuse_layer(place, "is not base64");
        bits = (bits << 6U | digit) & 0xffffU;
        held += 6;
        if (held < 8) continue;
        held -= 8;
        bytes.push_back(static_cast<unsigned char>(bits >> held));
    }
    return bytes;
}

/// Never unpacks more than `size` bytes, however many the stream holds.
LayerBytes inflated(LayerBytes packed, std::size_t size, const Place& place) {
    constexpr int zlib_or_gzip = MAX_WBITS + 32;
    LayerBytes bytes(size);
    z_stream stream{};
    stream.next_in = packed.data();
    stream.avail_in = static_cast<uInt>(packed.size());
    stream.next_out = bytes.data();
    stream.avail_out = static_cast<uInt>(size);
    const bool whole =
        inflateInit2(&stream, zlib_or_gzip) == Z_OK && inflate(&stream, Z_FINISH) == Z_STREAM_END;
    bytes.resize(stream.total_out);
    inflateEnd(&stream);
    if (!whole) refuse_layer(place, "is damaged, or larger than the map");
    return bytes;
}

LayerBytes zstd_unpacked(const LayerBytes& packed, std::size_t size, const Place& place) {
    LayerBytes bytes(size);
    const std::size_t length = ZSTD_decompress(bytes.data(), size, packed.data(), packed.size());
    if (ZSTD_isError(length) != 0) refuse_layer(place, "is damaged, or larger than the map");
    bytes.resize(length);
    return bytes;
}

std::vector<std::uint32_t> little_endian_numbers(const LayerBytes& bytes) {
    std::vector<std::uint32_t> numbers(bytes.size() / 4);
    for (std::size_t i = 0; i < numbers.size() * 4; ++i)
        numbers[i / 4] |= std::uint32_t{bytes[i]} << (i % 4 * 8);
    return numbers;
}

}  // namespace

std::vector<std::uint32_t> decode_tmx_data(std::string_view text, std::string_view encoding,
                                           std::string_view compression, std::size_t count,
                                           const Place& place) {
    std::vector<std::uint32_t> numbers;
    if (encoding == "csv") {
        numbers = numbers_from_csv(text, place);
    } else if (encoding == "base64" && compression.empty()) {
        numbers = little_endian_numbers(bytes_from_base64(text, place));
    } else if (encoding == "base64" && (compression == "zlib" || compression == "gzip")) {
        numbers = little_endian_numbers(inflated(bytes_from_base64(text, place), count * 4, place));
    } else if (encoding == "base64" && compression == "zstd") {
        numbers = little_endian_numbers(zstd_unpacked(bytes_from_base64(text, place), count * 4, place));
    } else {
        refuse_layer(place, fmt::format("is stored as \"{}\", which cannot be read",
                                        compression.empty() ? encoding : compression));
    }
    if (numbers.size() != count)
        refuse_layer(place, fmt::format("has {} cells, not {}", numbers.size(), count));
    return numbers;
}

}  // namespace crescendo
