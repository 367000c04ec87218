// Turns calls that stock FLARE makes to its libraries into the C API. It knows no symbol of the engine.

#include <SDL.h>
#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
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
/// FLARE's last error was a signal. It writes each error to flare_log.txt next, which would grow without end.
thread_local bool skip_log_file = false;
/// FLARE has just asked the way. Until its next frame it opens the map only to see that it exists, which need
/// not wait for the plugin to write it.
thread_local bool probes_map = false;

/// A fork that links the plugin makes these calls itself.
bool game_has_own_plugin() {
    return dlopen("libcrescendo.so.1", RTLD_LAZY | RTLD_NOLOAD) != nullptr;
}

/// Calls the API, but only from the game's thread and never from within the API.
template <typename Call>
void with_plugin(const Call& call) {
    thread_local const bool game_thread = gettid() == getpid();
    if (inside || !game_thread) return;
    inside = true;
    if (!tried) {
        tried = true;
        const char* home = std::getenv("CRESCENDO_HOME");
        if (home != nullptr && !game_has_own_plugin())
            opened = crescendo_open_game(home, std::getenv("CRESCENDO_MOD"), nullptr);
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

FILE* open_file(const char* path, const char* mode, FILE* (*next)(const char*, const char*)) {
    const std::string_view name = path != nullptr && mode != nullptr ? path : "";
    if (skip_log_file && name.ends_with("/flare_log.txt")) {
        skip_log_file = false;
        return nullptr;
    }
    if (probes_map && name.find("/maps/run") != std::string_view::npos) return next(path, mode);
    if (name.ends_with("/destinations/checkpoint_0.txt")) probes_map = true;
    const char* text = nullptr;
    if (name.ends_with(".txt") && mode[0] == 'r') {
        with_plugin([&](crescendo_plugin* plugin) { text = crescendo_answer(plugin, path); });
    } else if (name.ends_with("/avatar.txt")) {
        with_plugin([&](crescendo_plugin* plugin) { crescendo_before_save(plugin, path); });
    }
    FILE* stream = text != nullptr ? stream_of(text) : nullptr;
    return stream != nullptr ? stream : next(path, mode);
}

}  // namespace

// Which of these two libstdc++ opens files with depends on its version.

CRESCENDO_WRAP FILE* fopen(const char* path, const char* mode) {
    CRESCENDO_NEXT(fopen);
    return open_file(path, mode, next);
}

CRESCENDO_WRAP FILE* fopen64(const char* path, const char* mode) {
    CRESCENDO_NEXT(fopen64);
    return open_file(path, mode, next);
}

CRESCENDO_WRAP void SDL_LogMessageV(int category, SDL_LogPriority priority, const char* format,
                                    va_list arguments) {
    CRESCENDO_NEXT(SDL_LogMessageV);
    skip_log_file = false;
    if (priority == SDL_LOG_PRIORITY_ERROR && format != nullptr) {
        std::array<char, 256> message{};
        va_list copy;
        va_copy(copy, arguments);
        std::vsnprintf(message.data(), message.size(), format, copy);
        va_end(copy);
        with_plugin(
            [&](crescendo_plugin* plugin) { skip_log_file = crescendo_hear(plugin, message.data()) != 0; });
    }
    if (!skip_log_file) next(category, priority, format, arguments);
}

CRESCENDO_WRAP int SDL_PollEvent(SDL_Event* event) {
    CRESCENDO_NEXT(SDL_PollEvent);
    probes_map = false;
    while (next(event) != 0) {
        bool taken = false;
        with_plugin([&](crescendo_plugin* plugin) { taken = crescendo_event(plugin, event) != 0; });
        if (!taken) return 1;
    }
    with_plugin([](crescendo_plugin* plugin) { crescendo_event(plugin, nullptr); });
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
