#pragma once

#include <array>
#include <cstdint>

namespace crescendo {

struct Colour {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 255;

    bool operator==(const Colour&) const = default;
    constexpr Colour faded(double share) const { return {r, g, b, static_cast<std::uint8_t>(a * share)}; }
};

/// For dark backgrounds. The hues are Okabe and Ito's, which colour-blind readers can tell apart.
namespace colours {

inline constexpr Colour paper = {18, 20, 26};
inline constexpr Colour panel = {30, 33, 42};
inline constexpr Colour grid = {58, 62, 74};
inline constexpr Colour dim = {156, 162, 176};
inline constexpr Colour ink = {236, 238, 242};

inline constexpr Colour sky = {86, 180, 233};
inline constexpr Colour orange = {230, 159, 0};
inline constexpr Colour green = {0, 158, 115};
inline constexpr Colour pink = {204, 121, 167};
inline constexpr Colour yellow = {240, 228, 66};
inline constexpr Colour vermilion = {213, 94, 0};
inline constexpr Colour blue = {0, 114, 178};
inline constexpr std::array<Colour, 7> series = {sky, orange, green, pink, yellow, vermilion, blue};

inline constexpr Colour target = sky;
inline constexpr Colour planned = orange;
inline constexpr Colour felt = ink;

}  // namespace colours

/// From dark blue at 0 to yellow at 1, growing lighter all the way.
Colour heat_colour(double share);

/// Light or dark, whichever reads better on `ground`.
Colour ink_on(Colour ground);

}  // namespace crescendo
