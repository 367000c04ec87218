#pragma once

#include <memory>

#include "base/files.hpp"
#include "base/grid.hpp"
#include "picture/colour.hpp"

struct SDL_Surface;

namespace crescendo {

/// Pixels in memory. Needs no display.
class Image {
public:
    Image(Point size, Colour fill);
    /// Throws InputError.
    static Image load(const fs::path& file);

    Point size() const;
    Colour pixel(Point at) const;
    void set_pixel(Point at, Colour colour);
    /// A copy of the part of `area` that lies in this, after a clear margin at the left and the top.
    Image part(const Rect& area, Point margin) const;
    /// Each pixel is the mean of a square of `factor` by `factor`, with its alpha multiplied by `opacity`.
    Image shrunk(int factor, int opacity = 1) const;
    /// Blends `source` over this, with its corner at `at`.
    void draw(const Image& source, Point at);
    /// The bytes of a PNG file.
    std::string png() const;

    SDL_Surface* surface() const { return surface_.get(); }

private:
    explicit Image(SDL_Surface* surface);

    std::unique_ptr<SDL_Surface, void (*)(SDL_Surface*)> surface_;  ///< ARGB8888.
};

}  // namespace crescendo
