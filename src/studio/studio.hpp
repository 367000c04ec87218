#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace crescendo::studio {

struct StudioOptions {
    std::string design;
    std::string curve;  ///< To look at first; empty for the starting one.
    std::optional<std::uint64_t> seed;
    /// If set, it is given what the screen shows, in JSON, whenever the screen settles.
    std::function<void(const std::string&)> describe;
};

/// Opens the window, and returns when the designer closes it. Throws InputError if it cannot start.
void run_studio(const StudioOptions& options);

}  // namespace crescendo::studio
