#include <SDL.h>

#include "flare/files/game.hpp"
#include "picture/chart.hpp"
#include "support/support.hpp"

using namespace crescendo;

namespace {

constexpr Colour black = {0, 0, 0};
constexpr Colour white = {255, 255, 255};

/// In whole white pixels.
double ink_in(const Image& image, const Rect& area) {
    double sum = 0;
    for_each_cell(area, [&](Point p) { sum += image.pixel(p).g / 255.0; });
    return sum;
}

}  // namespace

TEST_CASE("dots and slanting lines cover the area that geometry gives") {
    Image image({200, 100}, black);
    Canvas canvas(image, installed_font());
    canvas.dot({50, 50}, 20, white);
    canvas.line({110, 10}, {170, 90}, white, 4);
    CHECK(ink_in(image, {0, 0, 100, 100}) == test::within(25, 3.1416 * 400));
    CHECK(ink_in(image, {100, 0, 100, 100}) == test::within(8, 100 * 4 + 3.1416 * 4));
}

TEST_CASE("a see-through line is no brighter at its joints") {
    Image image({40, 40}, black);
    Canvas canvas(image, installed_font());
    canvas.line(std::vector<Xy>{{5, 20}, {20, 20}, {20, 35}}, white.faded(0.5), 6);
    CHECK(image.pixel({20, 20}) == image.pixel({10, 20}));
    CHECK(image.pixel({20, 20}).g == test::within(2.5, 127));
}

TEST_CASE("a borrowed renderer keeps its colour and blend mode") {
    const Image image({60, 30}, black);
    SDL_Renderer* renderer = SDL_CreateSoftwareRenderer(image.surface());
    SDL_SetRenderDrawColor(renderer, 1, 2, 3, 4);
    SDL_SetRenderDrawBlendMode(renderer, SDL_BLENDMODE_ADD);
    {
        Canvas canvas(renderer, installed_font());
        canvas.dot({5, 5}, 3, white);
        canvas.text({10, 0}, "text");
    }
    Colour colour;
    SDL_BlendMode blend = SDL_BLENDMODE_NONE;
    SDL_GetRenderDrawColor(renderer, &colour.r, &colour.g, &colour.b, &colour.a);
    SDL_GetRenderDrawBlendMode(renderer, &blend);
    SDL_DestroyRenderer(renderer);
    CHECK(colour == Colour{1, 2, 3, 4});
    CHECK(blend == SDL_BLENDMODE_ADD);
}

TEST_CASE("text set to the right ends at its anchor, and wraps at its width") {
    Image image({200, 40}, black);
    Canvas canvas(image, installed_font());
    canvas.text({100, 5}, "rising", {.align = Align::right});
    CHECK(ink_in(image, {0, 0, 100, 40}) > 20);
    CHECK(ink_in(image, {100, 0, 100, 40}) == 0);
    const Point wrapped = canvas.text_size("a long reason for a switch of curve", {.wrap = 80});
    CHECK(wrapped.x <= 80);
    CHECK(wrapped.y > 2 * canvas.text_size("a").y);
}

TEST_CASE("a chart puts a value where its plot says, and survives a PNG") {
    Image image({480, 260}, colours::paper);
    Canvas canvas(image, installed_font());
    const Chart chart = {
        .title = "rising",
        .series = {{"target", sampled([](double x) { return x * x; })},
                   {"before", {{0, 0.2}, {1, 0.6}}, colours::pink, Stroke::dashes},
                   {"planned", {{0.25, 0.75}, {0.5, 7}}, colours::orange, Stroke::joined_dots}},
        .marks = {{0.4, "1"}}};
    const Plot plot = draw_chart(canvas, {10, 10, 460, 240}, chart);
    const TempFolder folder;
    write_atomically(folder / "chart.png", image.png());
    const Image saved = Image::load(folder / "chart.png");
    const Rect& area = plot.area;
    CHECK(saved.pixel({area.x + area.w / 4, area.y + area.h / 4}) == colours::orange);
    CHECK(saved.pixel({area.x + area.w / 2, area.y}) == colours::orange);
    CHECK(plot.value(plot.pixel({0.3, 0.9})).y == doctest::Approx(0.9));
}

TEST_CASE("shrinking does not let clear pixels darken an edge") {
    Image image({2, 2}, {0, 0, 0, 0});
    SDL_Rect left = {0, 0, 1, 2};
    SDL_FillRect(image.surface(), &left, 0xffffffffU);
    CHECK(image.shrunk(2).pixel({0, 0}) == Colour{255, 255, 255, 127});
}

TEST_CASE("a missing font is bad input") {
    Image image({4, 4}, black);
    CHECK(test::mentions(test::error_of([&] { Canvas(image, "none.ttf"); }), "none.ttf"));
}
