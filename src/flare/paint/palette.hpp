#pragma once

#include "base/random.hpp"
#include "flare/paint/theme_art.hpp"
#include "mission/mission.hpp"

namespace crescendo {

/// Draws a theme's tiles for one floor, in the style of the room that each cell belongs to.
class Palette {
public:
    Palette(const Floor& floor, const Segment& segment, const ThemeArt& art, Seed seed);

    const ThemeArt& art() const { return *art_; }
    Random& random() { return random_; }
    Tile pick(ChoiceId choice, Point at) {
        return random_.pick(art_->tiles(choice, art_->styles[style_at_.at_or(at, 0)]));
    }

private:
    const ThemeArt* art_;
    Random random_;
    Grid<std::uint8_t> style_at_;
};

}  // namespace crescendo
