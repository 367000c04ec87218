#include "picture/colour.hpp"

#include <algorithm>
#include <cmath>

namespace crescendo {

Colour heat_colour(double share) {
    constexpr std::array<Colour, 4> stops = {{{38, 52, 110}, {132, 66, 140}, {226, 112, 72}, {250, 228, 96}}};
    const double along = (share > 0 ? std::min(share, 1.0) : 0) * (stops.size() - 1);
    const std::size_t first = std::min(static_cast<std::size_t>(along), stops.size() - 2);
    const auto mix = [&](std::uint8_t Colour::* channel) {
        const double value = std::lerp(stops[first].*channel, stops[first + 1].*channel, along - first);
        return static_cast<std::uint8_t>(std::lround(value));
    };
    return {mix(&Colour::r), mix(&Colour::g), mix(&Colour::b)};
}

Colour ink_on(Colour ground) {
    return 0.30 * ground.r + 0.59 * ground.g + 0.11 * ground.b > 128 ? colours::paper : colours::ink;
}

}  // namespace crescendo
