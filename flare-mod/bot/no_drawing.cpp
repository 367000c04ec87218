// With nobody watching, nothing is drawn and a texture has a size but no pixels.

#include <SDL.h>

#include <array>
#include <fstream>
#include <optional>
#include <thread>
#include <unordered_map>

#include "hooks.hpp"

namespace crescendo::bot {
namespace {

const std::thread::id game_thread = std::this_thread::get_id();

bool hollow_textures() {
    return headless() && !orders().options.real_loading;
}

/// The size that each hollow texture pretends to have. The minimap asks twice for every pixel that it draws,
/// and SDL takes locks to answer.
std::unordered_map<const SDL_Texture*, Point> pretended_sizes;

/// A skipped frame still draws into FLARE's other textures, such as the minimap's, which outlast it.
bool skips_copy(SDL_Renderer* renderer) {
    if (headless()) return true;
    if (!frame_is_skipped()) return false;
    Point size = view_size();
    if (SDL_Texture* target = SDL_GetRenderTarget(renderer))
        SDL_QueryTexture(target, nullptr, nullptr, &size.x, &size.y);
    return size == view_size();
}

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
    pretended_sizes[texture] = {w, h};
    return texture;
}

CRESCENDO_WRAPPER int SDL_QueryTexture(SDL_Texture* texture, Uint32* format, int* access, int* w, int* h) {
    const auto pretended = pretended_sizes.find(texture);
    const bool hollow = pretended != pretended_sizes.end();
    const bool only_size = hollow && format == nullptr && access == nullptr;
    const int status = only_size ? 0 : CRESCENDO_WRAPPED(SDL_QueryTexture)(texture, format, access, w, h);
    if (hollow && w != nullptr) *w = pretended->second.x;
    if (hollow && h != nullptr) *h = pretended->second.y;
    return status;
}

CRESCENDO_WRAPPER void SDL_DestroyTexture(SDL_Texture* texture) {
    pretended_sizes.erase(texture);
    CRESCENDO_WRAPPED(SDL_DestroyTexture)(texture);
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

/// 1.15 decodes images on other threads, only to make textures of them. The game's thread needs real pixels.
CRESCENDO_WRAPPER SDL_Surface* IMG_Load(const char* path) {
    const std::optional<Point> size =
        hollow_textures() && std::this_thread::get_id() != game_thread ? png_size(path) : std::nullopt;
    if (!size) return CRESCENDO_WRAPPED(IMG_Load)(path);
    return SDL_CreateRGBSurfaceWithFormatFrom(nullptr, size->x, size->y, 32, size->x * 4,
                                              SDL_PIXELFORMAT_ARGB8888);
}

CRESCENDO_WRAPPER int SDL_SetRenderTarget(SDL_Renderer* renderer, SDL_Texture* texture) {
    return headless() ? 0 : CRESCENDO_WRAPPED(SDL_SetRenderTarget)(renderer, texture);
}

CRESCENDO_WRAPPER int SDL_SetRenderDrawColor(SDL_Renderer* renderer, Uint8 r, Uint8 g, Uint8 b, Uint8 a) {
    return headless() ? 0 : CRESCENDO_WRAPPED(SDL_SetRenderDrawColor)(renderer, r, g, b, a);
}

CRESCENDO_WRAPPER int SDL_RenderClear(SDL_Renderer* renderer) {
    return headless() ? 0 : CRESCENDO_WRAPPED(SDL_RenderClear)(renderer);
}

CRESCENDO_WRAPPER int SDL_RenderCopy(SDL_Renderer* renderer, SDL_Texture* texture, const SDL_Rect* from,
                                     const SDL_Rect* to) {
    return skips_copy(renderer) ? 0 : CRESCENDO_WRAPPED(SDL_RenderCopy)(renderer, texture, from, to);
}

CRESCENDO_WRAPPER int SDL_RenderCopyEx(SDL_Renderer* renderer, SDL_Texture* texture, const SDL_Rect* from,
                                       const SDL_Rect* to, double angle, const SDL_Point* centre,
                                       SDL_RendererFlip flip) {
    return skips_copy(renderer)
               ? 0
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
