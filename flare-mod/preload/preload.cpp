// Turns calls that stock FLARE makes to its libraries into the C API. It knows no symbol of the engine.

#include <SDL.h>
#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>

#include <bitset>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "crescendo.h"

#define CRESCENDO_WRAP extern "C" __attribute__((visibility("default")))
#define CRESCENDO_NEXT(function) \
    static const auto next = reinterpret_cast<decltype(&(function))>(dlsym(RTLD_NEXT, #function))

namespace {

crescendo_plugin* opened = nullptr;
bool tried = false;
/// The plugin's own file and SDL calls pass straight through.
thread_local bool inside = false;

/// Calls the API, but only from the game's thread and never from within the API.
template <typename Call>
void with_plugin(const Call& call) {
    thread_local const bool game_thread = gettid() == getpid();
    if (inside || !game_thread) return;
    inside = true;
    if (!tried) {
        tried = true;
        const char* home = std::getenv("CRESCENDO_HOME");
        if (home != nullptr) opened = crescendo_open(home, std::getenv("CRESCENDO_MOD"));
        // `crescendo play` looks for this line.
        if (opened != nullptr) std::fputs("INFO: Crescendo: the plugin is loaded\n", stderr);
    }
    if (opened != nullptr) call(opened);
    inside = false;
}

/// libstdc++ reads through the descriptor, which a stream from fmemopen lacks.
FILE* stream_of(const char* text) {
    const int file = memfd_create("crescendo", MFD_CLOEXEC);
    if (file < 0) return nullptr;
    const auto size = static_cast<ssize_t>(std::strlen(text));
    FILE* stream = pwrite(file, text, size, 0) == size ? fdopen(file, "r") : nullptr;
    if (stream == nullptr) close(file);
    return stream;
}

/// A key that the plugin takes is kept from the game until it is let go, its repeats included.
bool is_ours(const SDL_Event& event) {
    static std::bitset<SDL_NUM_SCANCODES> taken;
    if (event.type != SDL_KEYDOWN && event.type != SDL_KEYUP) return false;
    const auto code = static_cast<std::size_t>(event.key.keysym.scancode) % taken.size();
    if (event.type == SDL_KEYDOWN && event.key.repeat == 0) {
        with_plugin([&](crescendo_plugin* plugin) {
            taken[code] = crescendo_key(plugin, event.key.keysym.sym) != 0;
        });
    }
    const bool ours = taken[code];
    if (event.type == SDL_KEYUP) taken[code] = false;
    return ours;
}

}  // namespace

CRESCENDO_WRAP FILE* fopen64(const char* path, const char* mode) {
    CRESCENDO_NEXT(fopen64);
    const char* text = nullptr;
    if (path != nullptr && mode != nullptr && std::string_view(path).ends_with(".txt")) {
        if (mode[0] == 'r') {
            with_plugin([&](crescendo_plugin* plugin) { text = crescendo_answer(plugin, path); });
        } else if (std::string_view(path).ends_with("/avatar.txt")) {
            with_plugin([&](crescendo_plugin* plugin) { crescendo_before_save(plugin, path); });
        }
    }
    FILE* stream = text != nullptr ? stream_of(text) : nullptr;
    return stream != nullptr ? stream : next(path, mode);
}

CRESCENDO_WRAP int SDL_PollEvent(SDL_Event* event) {
    CRESCENDO_NEXT(SDL_PollEvent);
    while (next(event) != 0) {
        if (event == nullptr || !is_ours(*event)) return 1;
    }
    return 0;
}

CRESCENDO_WRAP void SDL_RenderPresent(SDL_Renderer* renderer) {
    CRESCENDO_NEXT(SDL_RenderPresent);
    with_plugin([&](crescendo_plugin* plugin) { crescendo_draw(plugin, renderer); });
    next(renderer);
}

CRESCENDO_WRAP void SDL_DestroyRenderer(SDL_Renderer* renderer) {
    CRESCENDO_NEXT(SDL_DestroyRenderer);
    with_plugin(crescendo_release_renderer);
    next(renderer);
}

/// FLARE also comes here to restart after a change of settings, and the plugin then opens again.
CRESCENDO_WRAP void SDL_Quit() {
    CRESCENDO_NEXT(SDL_Quit);
    with_plugin([](crescendo_plugin* plugin) {
        crescendo_close(plugin, std::getenv("CRESCENDO_BOT_OUTCOME"));
        opened = nullptr;
        tried = false;
    });
    next();
}
