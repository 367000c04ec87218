// Preloaded into the engine, it makes the calls that a fork made with version 1 of the C API, and no others.

#include <SDL.h>
#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "crescendo.h"

namespace {

crescendo_plugin* plugin = nullptr;
thread_local bool inside = false;

template <typename Function>
Function next(Function /*wrapper*/, const char* name) {
    return reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
}

FILE* open_text(const char* path, const char* mode, FILE* (*open)(const char*, const char*)) {
    if (inside || !std::string_view(path).ends_with(".txt")) return open(path, mode);
    inside = true;
    if (plugin == nullptr)
        plugin = crescendo_open(std::getenv("CRESCENDO_HOME"), std::getenv("CRESCENDO_MOD"));
    const char* text = mode[0] == 'r' ? crescendo_answer(plugin, path) : nullptr;
    if (mode[0] != 'r' && std::strstr(path, "/avatar.txt") != nullptr) crescendo_before_save(plugin, path);
    inside = false;
    if (text == nullptr) return open(path, mode);
    const int file = memfd_create("answer", 0);
    return pwrite(file, text, std::strlen(text), 0) < 0 ? nullptr : fdopen(file, "r");
}

}  // namespace

#pragma GCC visibility push(default)

extern "C" FILE* fopen(const char* path, const char* mode) {
    return open_text(path, mode, next(fopen, "fopen"));
}

extern "C" FILE* fopen64(const char* path, const char* mode) {
    return open_text(path, mode, next(fopen64, "fopen64"));
}

extern "C" void SDL_RenderPresent(SDL_Renderer* renderer) {
    crescendo_draw(plugin, renderer);
    next(SDL_RenderPresent, "SDL_RenderPresent")(renderer);
}

extern "C" void SDL_Quit() {
    inside = true;
    crescendo_close(plugin, std::getenv("CRESCENDO_BOT_OUTCOME"));
    next(SDL_Quit, "SDL_Quit")();
}

#pragma GCC visibility pop
