#include "picture/canvas.hpp"

#include <SDL_ttf.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "base/error.hpp"

namespace crescendo {
namespace {

constexpr int coverage_levels = 8;
constexpr std::size_t max_cached_texts = 1024;
constexpr double max_canvas_reach = 32768;  // Pixels from the origin.

void fill_rects(SDL_Renderer* renderer, std::span<const SDL_Rect> rects, Colour colour) {
    if (rects.empty()) return;
    Colour before;
    SDL_BlendMode blend = SDL_BLENDMODE_NONE;
    SDL_GetRenderDrawColor(renderer, &before.r, &before.g, &before.b, &before.a);
    SDL_GetRenderDrawBlendMode(renderer, &blend);
    SDL_SetRenderDrawColor(renderer, colour.r, colour.g, colour.b, colour.a);
    SDL_SetRenderDrawBlendMode(renderer, SDL_BLENDMODE_BLEND);
    SDL_RenderFillRects(renderer, rects.data(), static_cast<int>(rects.size()));
    SDL_SetRenderDrawBlendMode(renderer, blend);
    SDL_SetRenderDrawColor(renderer, before.r, before.g, before.b, before.a);
}

bool within_reach(Xy p) {
    return std::abs(p.x) < max_canvas_reach && std::abs(p.y) < max_canvas_reach;
}

/// How much of each pixel some round-ended strokes cover. SDL's own lines are neither thick nor smooth.
class Coverage {
public:
    void add(Xy from, Xy to, double radius) {
        if (!within_reach(from) || !within_reach(to)) return;
        const Xy along = to - from;
        const double squared = std::max(along.x * along.x + along.y * along.y, 1e-9);
        const double reach = radius + 0.5;
        const auto whole = [](double value) { return static_cast<int>(std::floor(value)); };
        const auto x_at = [&](double y, double if_level) {
            return from.x +
                   along.x * (along.y == 0 ? if_level : std::clamp((y - from.y) / along.y, 0.0, 1.0));
        };
        for (int y = whole(std::min(from.y, to.y) - reach); y <= whole(std::max(from.y, to.y) + reach); ++y) {
            const double above = x_at(y + 0.5 - reach, 0);
            const double below = x_at(y + 0.5 + reach, 1);
            const int last = whole(std::max(above, below) + reach);
            for (int x = whole(std::min(above, below) - reach); x <= last; ++x) {
                const Xy p = Xy{x + 0.5, y + 0.5} - from;
                const Xy off = p - along * std::clamp((p.x * along.x + p.y * along.y) / squared, 0.0, 1.0);
                const double covered = std::min(reach - std::sqrt(off.x * off.x + off.y * off.y), 1.0);
                if (const int level = whole(covered * coverage_levels + 0.5); level > 0) {
                    pixels_.emplace_back(y, x, -level);
                }
            }
        }
    }

    /// Where strokes overlap, the pixel is drawn once.
    void draw(SDL_Renderer* renderer, Colour colour) {
        std::ranges::sort(pixels_);
        std::array<std::vector<SDL_Rect>, coverage_levels + 1> runs;
        std::optional<Point> last;
        for (const auto& [y, x, negated] : pixels_) {
            if (std::exchange(last, Point{x, y}) == Point{x, y}) continue;
            auto& level = runs[static_cast<std::size_t>(-negated)];
            if (!level.empty() && level.back().y == y && level.back().x + level.back().w == x) {
                ++level.back().w;
            } else {
                level.push_back({x, y, 1, 1});
            }
        }
        for (std::size_t level = 1; level < runs.size(); ++level) {
            fill_rects(renderer, runs[level], colour.faded(static_cast<double>(level) / coverage_levels));
        }
    }

private:
    std::vector<std::tuple<int, int, int>> pixels_;  ///< Row, column and minus the level.
};

}  // namespace

/// Texts as white textures, which take their colour when drawn.
class Canvas::Lettering {
public:
    struct Text {
        std::unique_ptr<SDL_Texture, void (*)(SDL_Texture*)> texture{nullptr, SDL_DestroyTexture};
        Point size;
    };

    Lettering(SDL_Renderer* renderer, fs::path file) : renderer_(renderer), file_(std::move(file)) {
        font({});
    }

    const Text& get(const std::string& words, const TextStyle& style) {
        if (texts_.size() > max_cached_texts) texts_.clear();
        const auto [entry, is_new] =
            texts_.try_emplace({style.size, style.bold, style.wrap, style.align, words});
        Text& text = entry->second;
        if (!is_new) return text;
        constexpr SDL_Color white = {255, 255, 255, 255};
        const auto wrap = static_cast<Uint32>(std::max(style.wrap, 0));
        TTF_SetFontWrappedAlign(
            font(style), style.align == Align::centre ? TTF_WRAPPED_ALIGN_CENTER : TTF_WRAPPED_ALIGN_LEFT);
        if (SDL_Surface* surface = TTF_RenderUTF8_Blended_Wrapped(font(style), words.c_str(), white, wrap)) {
            text.texture.reset(SDL_CreateTextureFromSurface(renderer_, surface));
            text.size = {surface->w, surface->h};
            SDL_FreeSurface(surface);
        }
        return text;
    }

private:
    /// SDL2_ttf counts its users, so this does not disturb a game that uses it too.
    struct Library {
        Library() { TTF_Init(); }
        Library(const Library&) = delete;
        ~Library() { TTF_Quit(); }
    };

    TTF_Font* font(const TextStyle& style) {
        auto& font = fonts_.try_emplace({style.size, style.bold}, nullptr, TTF_CloseFont).first->second;
        if (font) return font.get();
        font.reset(TTF_OpenFont(file_.generic_string().c_str(), style.size));
        if (!font) {
            throw InputError({file_.generic_string()},
                             fmt::format("the font cannot be read ({})", SDL_GetError()),
                             "replace it with a TrueType file");
        }
        TTF_SetFontHinting(font.get(), TTF_HINTING_LIGHT);
        if (style.bold) TTF_SetFontStyle(font.get(), TTF_STYLE_BOLD);
        return font.get();
    }

    Library library_;
    SDL_Renderer* renderer_;
    fs::path file_;
    std::map<std::pair<int, bool>, std::unique_ptr<TTF_Font, void (*)(TTF_Font*)>> fonts_;
    std::map<std::tuple<int, bool, int, Align, std::string>, Text> texts_;
};

Canvas::Canvas(SDL_Renderer* renderer, const fs::path& font)
    : own_renderer_(nullptr, SDL_DestroyRenderer),
      renderer_(renderer),
      lettering_(std::make_unique<Lettering>(renderer, font)) {}

// A software renderer does not batch, so the image is up to date after each call.
Canvas::Canvas(Image& image, const fs::path& font)
    : own_renderer_(SDL_CreateSoftwareRenderer(image.surface()), SDL_DestroyRenderer),
      renderer_(own_renderer_.get()),
      lettering_(std::make_unique<Lettering>(renderer_, font)) {}

Canvas::~Canvas() = default;

void Canvas::box(const Rect& area, Colour colour) {
    if (!area.empty()) fill_rects(renderer_, {{{area.x, area.y, area.w, area.h}}}, colour);
}

void Canvas::frame(const Rect& area, Colour colour, int width) {
    const Rect inner = area.grown(-width);
    box({area.x, area.y, area.w, width}, colour);
    box({area.x, inner.y + inner.h, area.w, width}, colour);
    box({area.x, inner.y, width, inner.h}, colour);
    box({inner.x + inner.w, inner.y, width, inner.h}, colour);
}

void Canvas::line(std::span<const Xy> points, Colour colour, double width) {
    Coverage coverage;
    for (std::size_t i = 1; i < points.size(); ++i) coverage.add(points[i - 1], points[i], width / 2);
    coverage.draw(renderer_, colour);
}

void Canvas::line(Xy from, Xy to, Colour colour, double width) {
    line(std::array{from, to}, colour, width);
}

void Canvas::dashed_line(std::span<const Xy> points, Colour colour, double width) {
    const double dash = 3 + width;
    const double period = 2 * dash + width;
    Coverage coverage;
    double phase = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (!within_reach(points[i - 1]) || !within_reach(points[i])) continue;
        const Xy along = points[i] - points[i - 1];
        const double length = std::hypot(along.x, along.y);
        const auto at = [&](double distance) {
            return points[i - 1] + along * std::clamp(distance / length, 0.0, 1.0);
        };
        for (int count = 0; length > 0 && count * period - phase < length; ++count) {
            const double start = count * period - phase;
            if (start + dash > 0) coverage.add(at(start), at(start + dash), width / 2);
        }
        phase = std::fmod(phase + length, period);
    }
    coverage.draw(renderer_, colour);
}

void Canvas::dot(Xy centre, double radius, Colour colour) {
    line(centre, centre, colour, 2 * radius);
}

Point Canvas::text(Point at, const std::string& words, const TextStyle& style) {
    const auto& [texture, size] = lettering_->get(words, style);
    if (!texture) return size;
    const SDL_Rect to = {at.x - size.x * static_cast<int>(style.align) / 2, at.y, size.x, size.y};
    SDL_SetTextureColorMod(texture.get(), style.colour.r, style.colour.g, style.colour.b);
    SDL_SetTextureAlphaMod(texture.get(), style.colour.a);
    SDL_RenderCopy(renderer_, texture.get(), nullptr, &to);
    return size;
}

Point Canvas::text_size(const std::string& words, const TextStyle& style) {
    return lettering_->get(words, style).size;
}

}  // namespace crescendo
