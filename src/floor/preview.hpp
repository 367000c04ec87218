#pragma once

#include <optional>

#include "floor/dungeon.hpp"
#include "picture/image.hpp"

namespace crescendo {

struct PreviewOptions {
    std::string title;
    std::optional<int> floor;  ///< Only this one, from 0.
    int shrink = 2;            ///< As in MapView. It is raised if the picture would be too large.
};

/// A row for each floor: its mission and its part of the curve, beside its maps in the game's art.
Image draw_preview(const Design& design, const ModStack& mods, const Dungeon& dungeon,
                   const PreviewOptions& options, const fs::path& font);

}  // namespace crescendo
