#include "export/title_screen.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "picture/canvas.hpp"

namespace crescendo {
namespace {

constexpr const char* title_menu = "menus/gametitle.txt";
constexpr const char* title_image = "images/menus/crescendo_title.png";

/// The usual font ends after Cyrillic, but for punctuation. The one for Japanese has every script.
fs::path title_font(const std::string& words, const ModStack& mods) {
    const auto is_beyond = [](unsigned char byte) { return byte > 0xD4 && byte != 0xE2; };
    return font_for(mods, std::ranges::any_of(words, is_beyond) ? "ja" : "default");
}

/// At the foot of the area, with a dark edge so that it can be read on any background.
void draw_words(Canvas& canvas, const Rect& area, const std::string& words, TextStyle style) {
    constexpr int smallest = 10, edge = 2;
    style.align = Align::centre;
    style.wrap = area.w - 2 * edge;
    while (style.size > smallest && canvas.text_size(words, style).y > area.h) style.size -= 2;
    const Point at = {area.x + area.w / 2, area.y + area.h - canvas.text_size(words, style).y};
    TextStyle dark = style;
    dark.colour = {20, 12, 6};
    for_each_cell({-edge, -edge, 2 * edge + 1, 2 * edge + 1},
                  [&](Point shift) { canvas.text(at + shift, words, dark); });
    canvas.text(at, words, style);
}

Image title_picture(const Design& design, const GameData& game_data) {
    constexpr Colour gold = {240, 205, 120};
    // It fits beside the buttons in the smallest window of either version's art.
    const Point size = game_data.art_scale == 1 ? Point{560, 180} : Point{600, 300};
    Image image(size, {0, 0, 0, 0});
    {
        Canvas canvas(image, title_font(design.title + design.author, game_data.mods));
        const int below = size.y * 3 / 4;
        draw_words(canvas, {0, 0, size.x, below}, design.title,
                   {.size = size.y / 4, .colour = gold, .bold = true});
        if (!design.author.empty()) {
            draw_words(canvas, {0, below, size.x, size.y / 6},
                       Translations().render(game_data.game.say("title_author", {design.author})),
                       {.size = size.y / 10});
        }
    }
    return image;
}

}  // namespace

void add_title_screen(const Design& design, const GameData& game_data, ModFiles& files) {
    const std::string logo = last_value(game_data.mods.read_optional(title_menu), "logo", ",0,0,center");
    Fields place(logo);
    const std::string picture(place.text());
    const ModStack game = find_installation().mods(game_data.game.mods);
    if (files.contains(title_menu) || files.contains(picture) ||
        logo != last_value(game.read_optional(title_menu), "logo", logo) ||
        game_data.mods.locate(picture) != game.locate(picture))
        return;
    files[title_image] = title_picture(design, game_data).png();
    files[title_menu] = fmt::format("APPEND\n# {}\nlogo={},{}\n", design.title, title_image, place.rest());
}

}  // namespace crescendo
