// Turns the calls that stock FLARE makes to SDL into the C API. SDL loads this library itself, when
// SDL_DYNAMIC_API names it, and lets it replace entries in its table of functions.

#include <SDL.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <span>
#include <thread>
#include <utility>

#include "base/text.hpp"
#include "crescendo.h"
#include "flare/events/questions.hpp"
#include "live/log_lines.hpp"
#include "platform/environment.hpp"
#include "save_watch.hpp"

namespace crescendo {
namespace {

using Entry = void (*)();

constexpr const char* sdl_library = on_windows ? "SDL2.dll" : "libSDL2-2.0.so.0";

/// SDL's own functions.
struct {
    decltype(&SDL_Init) init;
    decltype(&SDL_Quit) quit;
    decltype(&SDL_LogMessageV) log;
    decltype(&SDL_PollEvent) poll;
    decltype(&SDL_RenderPresent) present;
    decltype(&SDL_DestroyRenderer) destroy_renderer;
} sdl;

std::thread::id game_thread;
crescendo_plugin* plugin = nullptr;
std::optional<SaveWatch> saves;
/// The plugin's own calls to SDL pass straight through.
bool inside = false;

/// Only on the game's thread, and never from within the plugin.
template <typename Call>
void as_game(const Call& call) noexcept {
    if (std::this_thread::get_id() != game_thread || inside) return;
    inside = true;
    try {
        call();
    } catch (const std::exception& failure) {
        std::fprintf(stderr, "%s%s\n", plugin_error_start, failure.what());
    }
    inside = false;
}

/// Just after one save is as good as before the next.
void tell_of(const fs::path& saved) {
    if (!saved.empty()) crescendo_before_save(plugin, saved.generic_string().c_str());
}

int init(Uint32 flags) {
    as_game([] {
        const std::string home = environment_variable("CRESCENDO_HOME");
        const std::string mod = environment_variable("CRESCENDO_MOD");
        // A fork that links the plugin makes these calls itself.
        const bool is_fork = loaded_function("libcrescendo.so.1", "crescendo_hear") != nullptr;
        if (plugin != nullptr || home.empty() || is_fork) return;
        plugin = crescendo_open_game(home.c_str(), mod.c_str(), nullptr);
        if (plugin != nullptr) saves.emplace((fs::path(mod) / "../../saves").lexically_normal());
    });
    return sdl.init(flags);
}

/// FLARE also comes here to restart after a change of settings, and the plugin then opens again.
void quit() {
    as_game([] {
        if (saves) tell_of(saves->look());
        saves.reset();
        const std::string outcome = environment_variable("CRESCENDO_BOT_OUTCOME");
        crescendo_close(std::exchange(plugin, nullptr), outcome.empty() ? nullptr : outcome.c_str());
    });
    sdl.quit();
}

/// True if the message was for the plugin alone.
bool hear(const std::string& message) {
    const bool loads_map = message.starts_with(map_load_start);
    const std::optional<std::string_view> question = question_in(message);
    if (saves && (loads_map || (question && !question->starts_with("enemies/")))) tell_of(saves->look());
    if (!loads_map) return crescendo_hear(plugin, message.c_str()) != 0;
    const std::size_t name = message.find('\'') + 1;
    crescendo_answer(plugin, message.substr(name, message.rfind('\'') - name).c_str());
    return false;
}

/// It prints FLARE's messages itself, since SDL for Windows prints nothing where there is no console.
void log_message(int /*category*/, SDL_LogPriority priority, const char* format, va_list arguments) {
    std::array<char, 4096> message;
    std::vsnprintf(message.data(), message.size(), format, arguments);
    bool taken = false;
    as_game([&] { taken = hear(message.data()); });
    if (taken) return;
    std::fprintf(stderr, "%s: %s\n", priority >= SDL_LOG_PRIORITY_ERROR ? "ERROR" : "INFO", message.data());
    std::fflush(stderr);
}

int poll_event(SDL_Event* event) {
    while (sdl.poll(event) != 0) {
        bool taken = false;
        as_game([&] { taken = crescendo_event(plugin, event) != 0; });
        if (!taken) return 1;
    }
    as_game([] {
        if (saves) tell_of(saves->glance());
        crescendo_event(plugin, nullptr);
    });
    return 0;
}

void present(SDL_Renderer* renderer) {
    as_game([&] { crescendo_draw(plugin, renderer); });
    sdl.present(renderer);
}

void destroy_renderer(SDL_Renderer* renderer) {
    as_game([] { crescendo_release_renderer(plugin); });
    sdl.destroy_renderer(renderer);
}

/// The table's order differs between systems. So each entry in turn is made to say that it was called, until
/// the function of that name calls it.
Entry* entry_of(std::span<Entry> table, const char* name) {
    static bool called = false;
    const auto function = reinterpret_cast<Entry>(loaded_function(sdl_library, name));
    const std::vector<Entry> real(table.begin(), table.end());
    std::ranges::fill(table, [] {});
    called = false;
    const auto found = std::ranges::find_if(table, [&](Entry& entry) {
        entry = [] { called = true; };
        function();
        return called;
    });
    std::ranges::copy(real, table.begin());
    return found != table.end() ? &*found : nullptr;
}

template <typename Function>
void replace(std::span<Entry> table, const char* name, Function own, Function& real) {
    if (Entry* entry = entry_of(table, name))
        real = reinterpret_cast<Function>(std::exchange(*entry, reinterpret_cast<Entry>(own)));
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): SDL looks for this name.
extern "C" CRESCENDO_API Sint32 SDL_DYNAPI_entry(Uint32 version, void* functions, Uint32 bytes) {
    const auto fill =
        reinterpret_cast<decltype(&SDL_DYNAPI_entry)>(loaded_function(sdl_library, "SDL_DYNAPI_entry"));
    if (fill == nullptr || fill(version, functions, bytes) < 0) return -1;
    game_thread = std::this_thread::get_id();
    const std::span table(static_cast<Entry*>(functions), bytes / sizeof(Entry));
    replace(table, "SDL_Init", &init, sdl.init);
    replace(table, "SDL_Quit", &quit, sdl.quit);
    replace(table, "SDL_LogMessageV", &log_message, sdl.log);
    replace(table, "SDL_PollEvent", &poll_event, sdl.poll);
    replace(table, "SDL_RenderPresent", &present, sdl.present);
    replace(table, "SDL_DestroyRenderer", &destroy_renderer, sdl.destroy_renderer);
    as_game([] {
        // Windows has no LD_PRELOAD.
        const std::string libraries = environment_variable(preload_variable);
        for (const std::string_view library : split(libraries, list_separator)) {
            if (!library.empty()) load_library(library);
        }
    });
    return 0;
}

}  // namespace crescendo
