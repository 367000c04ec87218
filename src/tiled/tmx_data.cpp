#include <fmt/format.h>
#include <zlib.h>
#include <zstd.h>

#include <boost/beast/core/detail/base64.hpp>
#include <boost/endian/conversion.hpp>
#include <charconv>

#include "base/text.hpp"
#include "tiled/tiled_document.hpp"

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

LayerBytes bytes_from_base64(std::string text, const Place& place) {
    std::erase_if(
        text, [](char sign) { return std::string_view("= \t\r\n").find(sign) != std::string_view::npos; });
    LayerBytes bytes(text.size());
    const auto [written, read] = boost::beast::detail::base64::decode(bytes.data(), text.data(), text.size());
    if (read != text.size()) refuse_layer(place, "is not base64");
    bytes.resize(written);
    return bytes;
}

/// Never unpacks more than `most` bytes, however many the stream holds.
LayerBytes decompressed(LayerBytes packed, std::string_view compression, std::size_t most,
                        const Place& place) {
    if (compression.empty()) return packed;
    LayerBytes bytes(most);
    std::size_t length = 0;
    bool is_whole = false;
    if (compression == "zstd") {
        length = ZSTD_decompress(bytes.data(), most, packed.data(), packed.size());
        is_whole = ZSTD_isError(length) == 0;
    } else {
        constexpr int zlib_or_gzip = MAX_WBITS + 32;
        z_stream stream{.next_in = packed.data(),
                        .avail_in = static_cast<uInt>(packed.size()),
                        .next_out = bytes.data(),
                        .avail_out = static_cast<uInt>(most)};
        is_whole = inflateInit2(&stream, zlib_or_gzip) == Z_OK && inflate(&stream, Z_FINISH) == Z_STREAM_END;
        length = stream.total_out;
        inflateEnd(&stream);
    }
    if (!is_whole) refuse_layer(place, "is damaged, or larger than the map");
    bytes.resize(length);
    return bytes;
}

}  // namespace

std::vector<std::uint32_t> tmx_gids(pugi::xml_node data, pugi::xml_node part, std::size_t count,
                                    const Place& place) {
    const std::string_view encoding = tmx_text(data, "encoding");
    const std::string_view compression = tmx_text(data, "compression");
    std::vector<std::uint32_t> gids;
    if (data.attribute("encoding").empty()) {
        for (const pugi::xml_node tile : part.children("tile"))
            gids.push_back(tile.attribute("gid").as_uint());
    } else if (encoding == "csv") {
        gids = numbers_from_csv(part.child_value(), place);
    } else if (encoding == "base64" && (compression.empty() || is_one_of(compression, "zlib gzip zstd"))) {
        const LayerBytes bytes =
            decompressed(bytes_from_base64(part.child_value(), place), compression, count * 4, place);
        for (std::size_t at = 0; at + 4 <= bytes.size(); at += 4)
            gids.push_back(boost::endian::load_little_u32(&bytes[at]));
    } else {
        refuse_layer(place, fmt::format("is stored as \"{}\", which cannot be read",
                                        compression.empty() ? encoding : compression));
    }
    if (gids.size() != count) refuse_layer(place, fmt::format("has {} cells, not {}", gids.size(), count));
    return gids;
}

}  // namespace crescendo
