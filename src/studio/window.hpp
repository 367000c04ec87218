#pragma once

#include <memory>
#include <string>

#include "picture/canvas.hpp"

struct SDL_Window;
struct SDL_Texture;

namespace crescendo::studio {

/// A picture that widgets can draw. It must go before its Window.
struct Texture {
    std::shared_ptr<SDL_Texture> pixels;
    Point size;
};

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
    Texture texture_of(const Image& image);
    /// Stretches an opaque picture over `area`, beneath this frame's widgets.
    void show_picture(const Texture& picture, const Rect& area);

private:
    std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_;
    std::unique_ptr<SDL_Renderer, void (*)(SDL_Renderer*)> renderer_;
    Canvas canvas_;
    Point mouse_ = {-1, -1};
    bool left_down_ = false;
    bool right_down_ = false;
    bool close_asked_ = false;
};

}  // namespace crescendo::studio
