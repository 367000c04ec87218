#include "picture/notice.hpp"

#include <SDL.h>

#include <memory>

#include "picture/canvas.hpp"

namespace crescendo {
namespace {

constexpr Point notice_size = {760, 260};
constexpr int notice_margin = 24;
constexpr Uint32 longest_notice_ms = 60'000;
constexpr int redraw_ms = 200;

void draw_notice(Canvas& canvas, const std::string& title, const std::string& text) {
    const int width = notice_size.x - 2 * notice_margin;
    canvas.box({0, 0, notice_size.x, notice_size.y}, colours::paper);
    canvas.text({notice_margin, notice_margin}, title, {.size = 22, .colour = colours::yellow, .bold = true});
    canvas.text({notice_margin, 3 * notice_margin}, text, {.size = 16, .wrap = width});
    canvas.text({notice_margin, notice_size.y - 2 * notice_margin}, "Any key or click closes this.",
                {14, colours::dim});
}

void show_until_dismissed(const std::string& title, const std::string& text, const fs::path& font) {
    const std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window(
        SDL_CreateWindow(title.c_str(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, notice_size.x,
                         notice_size.y, 0),
        SDL_DestroyWindow);
    const std::unique_ptr<SDL_Renderer, void (*)(SDL_Renderer*)> renderer(
        SDL_CreateRenderer(window.get(), -1, SDL_RENDERER_SOFTWARE), SDL_DestroyRenderer);
    if (!renderer) return;
    Canvas canvas(renderer.get(), font);
    for (const Uint32 start = SDL_GetTicks(); SDL_GetTicks() - start < longest_notice_ms;) {
        draw_notice(canvas, title, text);
        SDL_RenderPresent(renderer.get());
        SDL_Event event{};
        SDL_WaitEventTimeout(&event, redraw_ms);
        if (event.type == SDL_QUIT || event.type == SDL_KEYDOWN || event.type == SDL_MOUSEBUTTONDOWN) return;
    }
}

}  // namespace

void show_notice(const std::string& title, const std::string& text, const fs::path& font) {
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) return;
    show_until_dismissed(title, text, font);
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
}

}  // namespace crescendo
