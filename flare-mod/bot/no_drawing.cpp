// With nobody watching, nothing is drawn and a texture has a size but no pixels.

#include <SDL.h>

#include <array>
#include <bit>
#include <fstream>

#include "hooks.hpp"

namespace crescendo::bot {
namespace {

bool hollow_textures() {
    return headless() && !orders().options.real_loading;
}

/// The size is kept in the bits of the texture's user pointer.
constexpr int size_bits = 24;

/// The size in a PNG file's header.
std::optional<Point> png_size(const char* path) {
    std::array<char, 24> header{};
    std::ifstream file(path, std::ios::binary);
    if (!file.read(header.data(), header.size()) || std::string_view(&header[1], 3) != "PNG") return {};
    const auto number_at = [&](std::size_t at) {
        return static_cast<unsigned char>(header[at + 2]) << 8 | static_cast<unsigned char>(header[at + 3]);
    };
    return Point{number_at(16), number_at(20)};
}

}  // namespace

CRESCENDO_WRAPPER SDL_Texture* SDL_CreateTexture(SDL_Renderer* renderer, Uint32 format, int access, int w,
                                                 int h) {
    const auto create = CRESCENDO_WRAPPED(SDL_CreateTexture);
    if (!hollow_textures() || w <= 0 || h <= 0) return create(renderer, format, access, w, h);
    SDL_Texture* texture = create(renderer, format, access, 1, 1);
    const std::uintptr_t size = static_cast<std::uintptr_t>(w) << size_bits | static_cast<std::uintptr_t>(h);
    SDL_SetTextureUserData(texture, std::bit_cast<void*>(size));
    return texture;
}

CRESCENDO_WRAPPER int SDL_QueryTexture(SDL_Texture* texture, Uint32* format, int* access, int* w, int* h) {
    const int status = CRESCENDO_WRAPPED(SDL_QueryTexture)(texture, format, access, w, h);
    const auto size = status == 0 ? std::bit_cast<std::uintptr_t>(SDL_GetTextureUserData(texture)) : 0;
    if (size != 0 && w != nullptr) *w = static_cast<int>(size >> size_bits);
    if (size != 0 && h != nullptr) *h = static_cast<int>(size & ((1U << size_bits) - 1));
    return status;
}

CRESCENDO_WRAPPER SDL_Texture* SDL_CreateTextureFromSurface(SDL_Renderer* renderer, SDL_Surface* surface) {
    if (!hollow_textures() || surface == nullptr) {
        return CRESCENDO_WRAPPED(SDL_CreateTextureFromSurface)(renderer, surface);
    }
    return SDL_CreateTexture(renderer, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_STATIC, surface->w,
                             surface->h);
}

CRESCENDO_WRAPPER SDL_Texture* IMG_LoadTexture(SDL_Renderer* renderer, const char* path) {
    const std::optional<Point> size = hollow_textures() ? png_size(path) : std::nullopt;
    if (!size) return CRESCENDO_WRAPPED(IMG_LoadTexture)(renderer, path);
    return SDL_CreateTexture(renderer, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_STATIC, size->x, size->y);
}

CRESCENDO_WRAPPER int SDL_SetRenderTarget(SDL_Renderer* renderer, SDL_Texture* texture) {
    return headless() ? 0 : CRESCENDO_WRAPPED(SDL_SetRenderTarget)(renderer, texture);
}

CRESCENDO_WRAPPER int SDL_RenderClear(SDL_Renderer* renderer) {
    return headless() ? 0 : CRESCENDO_WRAPPED(SDL_RenderClear)(renderer);
}

CRESCENDO_WRAPPER int SDL_RenderCopy(SDL_Renderer* renderer, SDL_Texture* texture, const SDL_Rect* from,
                                     const SDL_Rect* to) {
    return headless() ? 0 : CRESCENDO_WRAPPED(SDL_RenderCopy)(renderer, texture, from, to);
}

CRESCENDO_WRAPPER int SDL_RenderCopyEx(SDL_Renderer* renderer, SDL_Texture* texture, const SDL_Rect* from,
                                       const SDL_Rect* to, double angle, const SDL_Point* centre,
                                       SDL_RendererFlip flip) {
    return headless() ? 0
                      : CRESCENDO_WRAPPED(SDL_RenderCopyEx)(renderer, texture, from, to, angle, centre, flip);
}

// SDL queues these until the next present, which never comes.

CRESCENDO_WRAPPER int SDL_RenderDrawPoint(SDL_Renderer* renderer, int x, int y) {
    return headless() ? 0 : CRESCENDO_WRAPPED(SDL_RenderDrawPoint)(renderer, x, y);
}

CRESCENDO_WRAPPER int SDL_RenderDrawLine(SDL_Renderer* renderer, int x1, int y1, int x2, int y2) {
    return headless() ? 0 : CRESCENDO_WRAPPED(SDL_RenderDrawLine)(renderer, x1, y1, x2, y2);
}

}  // namespace crescendo::bot
