#include "search/range.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

namespace crescendo {
namespace {

/// Keeps its stream, since setting one up costs many times what compressing a mission does.
class Compressor {
public:
    Compressor() {
        constexpr int raw_window_bits = -15;
        if (deflateInit2(&stream_, Z_BEST_COMPRESSION, Z_DEFLATED, raw_window_bits, 8, Z_DEFAULT_STRATEGY) !=
            Z_OK)
            throw std::bad_alloc();
    }
    Compressor(const Compressor&) = delete;
    Compressor& operator=(const Compressor&) = delete;
    ~Compressor() { deflateEnd(&stream_); }

    double distance(const std::string& a, const std::string& b) {
        const auto [least, most] = std::minmax({size_of(a), size_of(b)});
        return std::clamp((size_of(a + b) - least) / most, 0.0, 1.0);
    }

private:
    double size_of(std::string text) {
        deflateReset(&stream_);
        std::vector<Bytef> bytes(deflateBound(&stream_, text.size()));
        stream_.next_in = reinterpret_cast<Bytef*>(text.data());
        stream_.avail_in = static_cast<uInt>(text.size());
        stream_.next_out = bytes.data();
        stream_.avail_out = static_cast<uInt>(bytes.size());
        if (deflate(&stream_, Z_FINISH) != Z_STREAM_END)
            throw std::runtime_error("zlib could not compress a mission");
        return static_cast<double>(stream_.total_out);
    }

    z_stream stream_ = {};
};

/// What a player could tell apart: each room's kind, its difficulty in tenths, and how it is entered. Kinds
/// are numbers, so that long names do not count as likeness.
std::string mission_text(const Grammar& grammar, const std::vector<Segment>& segments) {
    std::string text;
    for (const Segment& segment : segments) {
        std::vector<std::string> ways_in(segment.nodes.size());
        for (const Link& link : segment.links) {
            ways_in[std::max(link.from, link.to)] +=
                fmt::format("{}{}", "-#>"[static_cast<int>(link.kind)], std::abs(link.to - link.from));
        }
        for (std::size_t i = 0; i < segment.nodes.size(); ++i) {
            const Node& node = segment.nodes[i];
            const auto family = std::ranges::find(grammar.families, node.terminal, &Family::terminal);
            text += fmt::format("{}{:c}{}", ways_in[i], 'a' + std::lround(node.difficulty * 10),
                                family - grammar.families.begin());
        }
    }
    return text;
}

}  // namespace

Spread spread_of(const std::vector<RangeEntry>& entries,
                 const std::function<double(const RangeEntry&)>& value) {
    std::vector<double> values(entries.size());
    std::ranges::transform(entries, values.begin(), value);
    std::ranges::sort(values);
    return {values.front(), (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2, values.back()};
}

int count_different(const std::vector<RangeEntry>& entries) {
    std::set<std::string_view> traces;
    for (const RangeEntry& entry : entries) traces.insert(entry.trace);
    return static_cast<int>(traces.size());
}

std::vector<RangeEntry> expressive_range(const Grammar& grammar, int count,
                                         const std::function<SearchResult(int)>& mission) {
    std::vector<RangeEntry> entries;
    std::vector<std::string> texts;
    for (int i = 0; i < count; ++i) {
        SearchResult result = mission(i);
        entries.push_back({write_trace(result.trace), result.fitness, task_difficulties(result.segments),
                           std::move(result.rooms), measure(result.segments)});
        texts.push_back(mission_text(grammar, result.segments));
    }
    Compressor compressor;
    const std::size_t others = std::min<std::size_t>(entries.size() - 1, 8);
    for (std::size_t i = 0; i < entries.size(); ++i) {
        for (std::size_t step = 1; step <= others; ++step)
            entries[i].distance += compressor.distance(texts[i], texts[(i + step) % texts.size()]);
        entries[i].distance /= static_cast<double>(others);
    }
    return entries;
}

}  // namespace crescendo
