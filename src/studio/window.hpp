#pragma once

#include <memory>
#include <string>

#include "picture/canvas.hpp"

struct SDL_Window;
struct SDL_Texture;

namespace crescendo::studio {

struct TextureCloser {
    void operator()(SDL_Texture* texture) const;
};
using Texture = std::unique_ptr<SDL_Texture, TextureCloser>;

/// An SDL window with Dear ImGui in it. There is one at a time.
class Window {
public:
    /// Throws InputError if there is no display.
    explicit Window(const fs::path& font);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    /// Waits up to `milliseconds` for input and hands it to ImGui. False if there was none.
    bool take_input(int milliseconds);
    /// True once for each time that the designer has asked to close it.
    bool close_asked();

    void begin_frame();
    void end_frame();
    void set_title(const std::string& title);

    /// Draws within `area`, beneath this frame's widgets.
    Canvas& canvas(const Rect& area);
    /// Copies `image` into `texture`, which is made anew if its size differs.
    void upload(const Image& image, Texture& texture);
    /// Stretches `texture` over `area`, beneath this frame's widgets.
    void show(const Texture& texture, const Rect& area);

private:
    struct Video {
        Video();
        Video(const Video&) = delete;
        ~Video();
    };

    Video video_;
    std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_;
    std::unique_ptr<SDL_Renderer, void (*)(SDL_Renderer*)> renderer_;
    Canvas canvas_;
    Texture glyphs_;
    Point mouse_ = {-1, -1};
    bool left_down_ = false;
    bool right_down_ = false;
    bool close_asked_ = false;
};

}  // namespace crescendo::studio
