#pragma once

#include <memory>
#include <span>
#include <string>

#include "picture/image.hpp"

struct SDL_Renderer;

namespace crescendo {

/// A place in pixels, from the top left, or on a chart's axes.
struct Xy {
    double x = 0;
    double y = 0;

    bool operator==(const Xy&) const = default;
    Xy operator+(Xy other) const { return {x + other.x, y + other.y}; }
    Xy operator-(Xy other) const { return {x - other.x, y - other.y}; }
    Xy operator*(double times) const { return {x * times, y * times}; }
};

enum class Align : std::uint8_t { left, centre, right };

struct TextStyle {
    int size = 14;  ///< In pixels.
    Colour colour = colours::ink;
    Align align = Align::left;
    bool bold = false;
    int wrap = 0;  ///< The width at which lines break; 0 for none.
};

/// Smooth shapes and text on an SDL renderer, whose draw colour and blend mode are left as they were.
/// Keep one between frames, since it caches the text's textures, and destroy it before the renderer.
class Canvas {
public:
    /// Throws InputError if the font cannot be read.
    Canvas(SDL_Renderer* renderer, const fs::path& font);
    /// Draws into `image`, which must outlive this.
    Canvas(Image& image, const fs::path& font);
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;
    ~Canvas();

    void box(const Rect& area, Colour colour);
    /// A border just inside `area`.
    void frame(const Rect& area, Colour colour, int width = 1);
    void line(std::span<const Xy> points, Colour colour, double width = 1);
    void line(Xy from, Xy to, Colour colour, double width = 1);
    void dashed_line(std::span<const Xy> points, Colour colour, double width = 1);
    void dot(Xy centre, double radius, Colour colour);

    /// `at` is on the top edge of the text. Gives the size that it took.
    Point text(Point at, const std::string& words, const TextStyle& style = {});
    Point text_size(const std::string& words, const TextStyle& style = {});

private:
    class Lettering;

    std::unique_ptr<SDL_Renderer, void (*)(SDL_Renderer*)> own_renderer_;
    SDL_Renderer* renderer_;
    std::unique_ptr<Lettering> lettering_;
};

}  // namespace crescendo
