#include "base/random.hpp"

#include <fmt/format.h>

#include <charconv>

#include <numeric>

namespace crescendo {

Seed Seed::stream(std::uint64_t number) const {
    // The finaliser of SplitMix64: neighbouring seeds give unrelated streams.
    std::uint64_t mixed = (value_ ^ (value_ >> 32)) * 0xD1342543DE82EF95 + (number + 1) * 0x9E3779B97F4A7C15;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
    return Seed(mixed ^ (mixed >> 31));
}

Seed Seed::stream(std::string_view name) const {
    Seed seed = *this;
    for (const char letter : name) seed = seed.stream(static_cast<unsigned char>(letter));
    return seed;
}

int Random::weighted(std::span<const double> weights) {
    double left = unit() * std::accumulate(weights.begin(), weights.end(), 0.0);
    int chosen = 0;
    for (int i = 0; i < std::ssize(weights); ++i) {
        if (weights[i] <= 0) continue;
        chosen = i;
        left -= weights[i];
        if (left < 0) break;
    }
    return chosen;
}

std::uint64_t parse_seed(const std::string& text, const Place& place) {
    std::uint64_t seed = 0;
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, seed);
    if (error != std::errc() || end != last) {
        throw InputError(place, fmt::format("\"{}\" is not a seed", text),
                         "give a whole number from 0 to 18446744073709551615");
    }
    return seed;
}

}  // namespace crescendo
