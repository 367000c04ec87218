#include "search/range.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

namespace crescendo {
namespace {

double compressed_size(std::string_view text) {
    uLongf size = compressBound(text.size());
    std::vector<Bytef> bytes(size);
    if (compress2(bytes.data(), &size, reinterpret_cast<const Bytef*>(text.data()), text.size(),
                  Z_BEST_COMPRESSION) != Z_OK)
        throw std::runtime_error("zlib could not compress a mission");
    constexpr uLongf header_and_checksum = 6;
    return static_cast<double>(size - header_and_checksum);
}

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

double compression_distance(std::string_view a, std::string_view b) {
    const auto [least, most] = std::minmax({compressed_size(a), compressed_size(b)});
    return std::clamp((compressed_size(std::string(a).append(b)) - least) / most, 0.0, 1.0);
}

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
    const std::size_t others = std::min<std::size_t>(entries.size() - 1, 8);
    for (std::size_t i = 0; i < entries.size(); ++i) {
        for (std::size_t step = 1; step <= others; ++step)
            entries[i].distance += compression_distance(texts[i], texts[(i + step) % texts.size()]);
        entries[i].distance /= static_cast<double>(others);
    }
    return entries;
}

}  // namespace crescendo
