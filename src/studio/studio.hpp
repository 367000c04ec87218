#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace crescendo::studio {

struct StudioOptions {
    std::string design;
    std::string curve;  ///< To look at first; empty for the starting one.
    std::optional<std::uint64_t> seed;
    std::string describe;  ///< A file to keep a JSON account of the screen in; empty for none.
};

/// Opens the window, and returns when the designer closes it. Throws InputError if it cannot start.
void run_studio(const StudioOptions& options);

}  // namespace crescendo::studio
