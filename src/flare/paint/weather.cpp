#include "flare/paint/weather.hpp"

#include <fmt/format.h>

#include "picture/image.hpp"

namespace crescendo {

std::string weather_path(const Theme& theme) {
    if (theme.weather.empty() && theme.haze.a == 0) return "";
    return fmt::format("maps/parallax/crescendo_{}.txt", theme.name);
}

std::map<std::string, std::string> weather_files(const Theme& theme, bool fog) {
    constexpr Point haze_size = {256, 256};
    std::map<std::string, std::string> files;
    const auto add_layer = [&](const std::string& image) -> std::string& {
        return files[weather_path(theme)] +=
               fmt::format("[layer]\nimage={}\nmap_layer={}\n", image, fog ? "fow_dark" : "object");
    };
    if (theme.haze.a > 0) {
        const std::string image = fmt::format("images/parallax/crescendo_{}.png", theme.name);
        files[image] = Image(haze_size, theme.haze).png();
        add_layer(image);
    }
    if (!theme.weather.empty()) {
        add_layer(theme.weather) +=
            fmt::format("speed=0.3\nfixed_speed={:f},{:f}\n", theme.wind[0], theme.wind[1]);
    }
    return files;
}

}  // namespace crescendo
