#include "studio/window.hpp"

#include <SDL.h>
#include <fmt/format.h>
#include <imgui.h>
#if IMGUI_VERSION_NUM >= 19000
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

#include <algorithm>
#include <bit>
#include <utility>

#include "base/error.hpp"

namespace crescendo::studio {
namespace {

constexpr Point wanted_window = {1440, 900};
constexpr Point least_window = {960, 600};

template <typename T>
T* made(T* thing) {
    if (thing == nullptr) throw std::runtime_error(fmt::format("cannot open the studio: {}", SDL_GetError()));
    return thing;
}

SDL_Window* open_window() {
    // With no display SDL falls back on a driver that shows nothing, which only a benchmark would ask for.
    const bool opened = SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    const std::string driver = opened ? SDL_GetCurrentVideoDriver() : "";
    const bool shows_nothing = driver == "offscreen" || driver == "dummy";
    if (!opened || (shows_nothing && SDL_GetHint(SDL_HINT_VIDEODRIVER) == nullptr)) {
        throw InputError({"studio"}, "there is no display to open a window on",
                         "run it from a desktop, or draw a picture with `crescendo preview`");
    }
    SDL_Rect screen = {0, 0, wanted_window.x, wanted_window.y};
    SDL_GetDisplayUsableBounds(0, &screen);
    SDL_Window* window = made(SDL_CreateWindow("Crescendo studio", SDL_WINDOWPOS_CENTERED,
                                               SDL_WINDOWPOS_CENTERED, std::min(wanted_window.x, screen.w),
                                               std::min(wanted_window.y, screen.h), SDL_WINDOW_RESIZABLE));
    SDL_SetWindowMinimumSize(window, least_window.x, least_window.y);
    return window;
}

void close_window(SDL_Window* window) {
    SDL_DestroyWindow(window);
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
}

void set_style() {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowBorderSize = 0;
    style.WindowPadding = {10, 8};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {8, 6};
    style.IndentSpacing = 10;
    style.FrameRounding = 3;
    style.GrabRounding = 3;
    const auto set = [&](ImGuiCol part, Colour c) { style.Colors[part] = ImColor(c.r, c.g, c.b, c.a); };
    set(ImGuiCol_WindowBg, colours::panel);
    set(ImGuiCol_PopupBg, {40, 44, 56});
    set(ImGuiCol_Text, colours::ink);
    set(ImGuiCol_TextDisabled, colours::dim);
    set(ImGuiCol_Tab, {48, 52, 64});
    set(ImGuiCol_PlotHistogram, colours::blue);
    set(ImGuiCol_ModalWindowDimBg, {0, 0, 0, 140});
}

/// Debian 12's ImGui has no back end for SDL_Renderer, and this one needs no OpenGL.
void render_widgets(SDL_Renderer* renderer, const ImDrawData& data) {
    for (int index = 0; index < data.CmdListsCount; ++index) {
        const ImDrawList* list = data.CmdLists[index];
        for (const ImDrawCmd& command : list->CmdBuffer) {
            const auto& [left, top, right, bottom] = command.ClipRect;
            const SDL_Rect clip = {static_cast<int>(left), static_cast<int>(top),
                                   static_cast<int>(right - left), static_cast<int>(bottom - top)};
            if (clip.w <= 0 || clip.h <= 0 || command.ElemCount == 0) continue;
            SDL_RenderSetClipRect(renderer, &clip);
            const ImDrawVert& first = list->VtxBuffer[0];
            constexpr int stride = sizeof(ImDrawVert);
            SDL_RenderGeometryRaw(renderer, std::bit_cast<SDL_Texture*>(command.GetTexID()), &first.pos.x,
                                  stride, reinterpret_cast<const SDL_Color*>(&first.col), stride, &first.uv.x,
                                  stride, list->VtxBuffer.Size, list->IdxBuffer.Data + command.IdxOffset,
                                  static_cast<int>(command.ElemCount), sizeof(ImDrawIdx));
        }
    }
}

}  // namespace

Window::Window(const fs::path& font)
    : window_(open_window(), close_window),
      renderer_(made(SDL_CreateRenderer(window_.get(), -1, SDL_RENDERER_PRESENTVSYNC)), SDL_DestroyRenderer),
      canvas_(renderer_.get(), font) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    // Latin, Greek, Cyrillic and punctuation.
    static constexpr std::array<ImWchar, 5> letters = {0x20, 0x52f, 0x2010, 0x2030, 0};
    ImFontConfig config;
    config.OversampleH = 1;
    config.PixelSnapH = true;
    io.Fonts->AddFontFromFileTTF(font.generic_string().c_str(), 16, &config, letters.data());
    unsigned char* pixels = nullptr;
    Point size;
    io.Fonts->GetTexDataAsRGBA32(&pixels, &size.x, &size.y);
    SDL_Texture* glyphs = made(SDL_CreateTexture(renderer_.get(), SDL_PIXELFORMAT_ABGR8888,
                                                 SDL_TEXTUREACCESS_STATIC, size.x, size.y));
    SDL_UpdateTexture(glyphs, nullptr, pixels, size.x * 4);
    SDL_SetTextureBlendMode(glyphs, SDL_BLENDMODE_BLEND);
    io.Fonts->SetTexID(std::bit_cast<ImTextureID>(glyphs));
    set_style();
#if IMGUI_VERSION_NUM >= 19000
    ImGui_ImplSDL2_InitForSDLRenderer(window_.get(), renderer_.get());
#else
    ImGui_ImplSDL2_InitForSDLRenderer(window_.get());
#endif
}

Window::~Window() {
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
}

// ImGui 1.86 looks at the mouse and the keys once a frame. So that none of a quick click or drag is lost in a
// slow frame, each press and release gets a frame of its own, after one for the movement before it.
bool Window::take_input(int milliseconds) {
    if (SDL_WaitEventTimeout(nullptr, milliseconds) == 0) return false;
    bool moved = false;
    for (SDL_Event event; SDL_PeepEvents(&event, 1, SDL_PEEKEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) > 0;) {
        const bool click = event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP;
        const bool key = event.type == SDL_KEYDOWN || event.type == SDL_KEYUP;
        if (click && moved) break;
        SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT);
        ImGui_ImplSDL2_ProcessEvent(&event);
        if (event.type == SDL_QUIT) close_asked_ = true;
        if (event.type == SDL_MOUSEMOTION) {
            mouse_ = {event.motion.x, event.motion.y};
            moved = true;
        }
        if (click && event.button.button == SDL_BUTTON_LEFT) left_down_ = event.button.state == SDL_PRESSED;
        if (click && event.button.button == SDL_BUTTON_RIGHT) right_down_ = event.button.state == SDL_PRESSED;
        if (key) {
            ImGui::GetIO().KeyCtrl = (event.key.keysym.mod & KMOD_CTRL) != 0;
            ImGui::GetIO().KeyShift = (event.key.keysym.mod & KMOD_SHIFT) != 0;
        }
        // A letter that shared a frame with the press of Ctrl would be dropped.
        if (click || event.type == SDL_KEYDOWN || event.type == SDL_TEXTINPUT) break;
    }
    return true;
}

bool Window::close_asked() {
    return std::exchange(close_asked_, false);
}

void Window::begin_frame() {
    ImGui_ImplSDL2_NewFrame();
    ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM >= 19000
    // take_input has already given each press a frame, so none need wait for a later one.
    io.ConfigInputTrickleEventQueue = false;
    io.AddMousePosEvent(mouse_.x, mouse_.y);
#else
    io.MousePos = ImVec2(mouse_.x, mouse_.y);
    io.MouseDown[ImGuiMouseButton_Left] = left_down_;
    io.MouseDown[ImGuiMouseButton_Right] = right_down_;
#endif
    ImGui::NewFrame();
    SDL_SetRenderDrawColor(renderer_.get(), colours::paper.r, colours::paper.g, colours::paper.b, 255);
    SDL_RenderClear(renderer_.get());
}

void Window::end_frame() {
    ImGui::Render();
    render_widgets(renderer_.get(), *ImGui::GetDrawData());
    SDL_RenderSetClipRect(renderer_.get(), nullptr);
    SDL_RenderPresent(renderer_.get());
}

void Window::set_title(const std::string& title) {
    if (title != SDL_GetWindowTitle(window_.get())) SDL_SetWindowTitle(window_.get(), title.c_str());
}

Canvas& Window::canvas(const Rect& area) {
    const SDL_Rect clip = {area.x, area.y, area.w, area.h};
    SDL_RenderSetClipRect(renderer_.get(), &clip);
    return canvas_;
}

Texture Window::texture_of(const Image& image) {
    SDL_Texture* pixels = made(SDL_CreateTextureFromSurface(renderer_.get(), image.surface()));
    SDL_SetTextureScaleMode(pixels, SDL_ScaleModeLinear);
    return {{pixels, SDL_DestroyTexture}, image.size()};
}

void Window::show_picture(const Texture& picture, const Rect& area) {
    const SDL_Rect to = {area.x, area.y, area.w, area.h};
    SDL_SetTextureBlendMode(picture.pixels.get(), SDL_BLENDMODE_NONE);
    SDL_RenderSetClipRect(renderer_.get(), nullptr);
    SDL_RenderCopy(renderer_.get(), picture.pixels.get(), nullptr, &to);
}

}  // namespace crescendo::studio
