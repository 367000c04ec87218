#include "picture/notice.hpp"

#include <SDL.h>

#include <memory>

#include "picture/canvas.hpp"

namespace crescendo {
namespace {

constexpr Point notice_size = {800, 400}, button_size = {180, 40};
constexpr int notice_margin = 24;

Rect button_area(int index) {
    return {notice_margin + index * (button_size.x + notice_margin),
            notice_size.y - notice_margin - button_size.y, button_size.x, button_size.y};
}

void draw_notice(Canvas& canvas, const Notice& notice) {
    canvas.box({0, 0, notice_size.x, notice_size.y}, colours::paper);
    canvas.text({notice_margin, notice_margin}, notice.title,
                {.size = 22, .colour = colours::yellow, .bold = true});
    canvas.text({notice_margin, 3 * notice_margin}, notice.text,
                {.size = 16, .wrap = notice_size.x - 2 * notice_margin});
    for (int index = 0; const std::string& label : notice.buttons) {
        const Rect area = button_area(index++);
        canvas.box(area, colours::ink);
        canvas.text({area.centre().x, area.y + 8}, label,
                    {.size = 17, .colour = colours::paper, .align = Align::centre});
    }
}

std::optional<int> show_until_answered(const Notice& notice, const fs::path& font) {
    const std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window(
        SDL_CreateWindow(notice.title.c_str(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, notice_size.x,
                         notice_size.y, 0),
        SDL_DestroyWindow);
    const std::unique_ptr<SDL_Renderer, void (*)(SDL_Renderer*)> renderer(
        SDL_CreateRenderer(window.get(), -1, SDL_RENDERER_SOFTWARE), SDL_DestroyRenderer);
    if (!renderer) return std::nullopt;
    Canvas canvas(renderer.get(), font);
    for (SDL_Event event{}; event.type != SDL_QUIT; SDL_WaitEvent(&event)) {
        const SDL_Keycode key = event.type == SDL_KEYDOWN ? event.key.keysym.sym : SDLK_UNKNOWN;
        if (key == SDLK_ESCAPE) break;
        if (key == SDLK_RETURN) return 0;
        for (int index = 0; event.type == SDL_MOUSEBUTTONUP && index < std::ssize(notice.buttons); ++index) {
            if (button_area(index).contains(Point{event.button.x, event.button.y})) return index;
        }
        draw_notice(canvas, notice);
        SDL_RenderPresent(renderer.get());
    }
    return std::nullopt;
}

}  // namespace

std::optional<int> show_notice(const Notice& notice, const fs::path& font) {
    if (font.empty()) {
        SDL_ShowSimpleMessageBox(SDL_MESSAGEBOX_WARNING, notice.title.c_str(), notice.text.c_str(), nullptr);
        return std::nullopt;
    }
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) return std::nullopt;
    const std::optional<int> pressed = show_until_answered(notice, font);
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
    return pressed;
}

}  // namespace crescendo
