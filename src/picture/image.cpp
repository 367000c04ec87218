#include "picture/image.hpp"

#include <SDL_image.h>
#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "base/error.hpp"

namespace crescendo {
namespace {

std::uint32_t* pixel_row(SDL_Surface* surface, int y) {
    return static_cast<std::uint32_t*>(surface->pixels) + std::ptrdiff_t{y} * (surface->pitch / 4);
}

std::uint32_t packed(Colour c) {
    return std::uint32_t{c.a} << 24U | std::uint32_t{c.r} << 16U | std::uint32_t{c.g} << 8U | c.b;
}

Colour unpacked(std::uint32_t argb) {
    const auto byte = [&](unsigned shift) { return static_cast<std::uint8_t>(argb >> shift); };
    return {byte(16), byte(8), byte(0), byte(24)};
}

std::size_t append_to_string(SDL_RWops* stream, const void* bytes, std::size_t size, std::size_t count) {
    static_cast<std::string*>(stream->hidden.unknown.data1)
        ->append(static_cast<const char*>(bytes), size * count);
    return count;
}

}  // namespace

Image::Image(SDL_Surface* surface) : surface_(surface, SDL_FreeSurface) {
    if (surface == nullptr) throw std::runtime_error(fmt::format("cannot make an image: {}", SDL_GetError()));
    SDL_SetSurfaceBlendMode(surface, SDL_BLENDMODE_BLEND);
}

Image::Image(Point size, Colour fill)
    : Image(SDL_CreateRGBSurfaceWithFormat(0, size.x, size.y, 32, SDL_PIXELFORMAT_ARGB8888)) {
    SDL_FillRect(surface(), nullptr, packed(fill));
}

Image Image::load(const fs::path& file) {
    SDL_Surface* loaded = IMG_Load(file.generic_string().c_str());
    if (loaded == nullptr) {
        throw InputError({file.generic_string()},
                         fmt::format("the image cannot be read ({})", SDL_GetError()),
                         "replace it with a PNG file");
    }
    const Image original(loaded);
    return Image(SDL_ConvertSurfaceFormat(original.surface(), SDL_PIXELFORMAT_ARGB8888, 0));
}

Point Image::size() const {
    return {surface_->w, surface_->h};
}

Colour Image::pixel(Point at) const {
    return unpacked(pixel_row(surface(), at.y)[at.x]);
}

void Image::set_pixel(Point at, Colour colour) {
    pixel_row(surface(), at.y)[at.x] = packed(colour);
}

Image Image::part(const Rect& area, Point margin) const {
    const Rect kept = {0, 0, std::clamp(area.w, 1, size().x), std::clamp(area.h, 1, size().y)};
    Image copy(margin + Point{kept.w, kept.h}, {0, 0, 0, 0});
    const Rect whole = Rect{0, 0, size().x, size().y}.moved(area.corner() * -1);
    for_each_cell(kept, [&](Point p) {
        if (whole.contains(p)) copy.set_pixel(margin + p, pixel(area.corner() + p));
    });
    return copy;
}

Image Image::shrunk(int factor, int opacity) const {
    Image small({(size().x + factor - 1) / factor, (size().y + factor - 1) / factor}, {0, 0, 0, 0});
    for_each_cell({0, 0, small.size().x, small.size().y}, [&](Point p) {
        // Weighted by opacity, or the colour of clear pixels would darken the edges.
        int r = 0, g = 0, b = 0, a = 0;
        const Point corner = p * factor;
        const Point left = size() - corner;
        for_each_cell({corner.x, corner.y, std::min(factor, left.x), std::min(factor, left.y)}, [&](Point q) {
            const Colour c = pixel(q);
            r += c.r * c.a, g += c.g * c.a, b += c.b * c.a, a += c.a;
        });
        if (a == 0) return;
        const auto mean = [](int sum, int count) {
            return static_cast<std::uint8_t>(std::min(sum / count, 255));
        };
        small.set_pixel(p, {mean(r, a), mean(g, a), mean(b, a), mean(a * opacity, factor * factor)});
    });
    return small;
}

void Image::draw(const Image& source, Point at) {
    SDL_Rect to = {at.x, at.y, 0, 0};
    SDL_BlitSurface(source.surface(), nullptr, surface(), &to);
}

std::string Image::png() const {
    std::string bytes;
    SDL_RWops stream{};
    stream.write = append_to_string;
    stream.hidden.unknown.data1 = &bytes;
    if (IMG_SavePNG_RW(surface(), &stream, 0) != 0) {
        throw std::runtime_error(fmt::format("cannot encode an image: {}", SDL_GetError()));
    }
    return bytes;
}

}  // namespace crescendo
