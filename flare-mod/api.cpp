// The C API. Nothing that is thrown gets past this file.

#include <cstdio>
#include <string>

#include "crescendo.h"
#include "flare/events/questions.hpp"
#include "input.hpp"
#include "listener.hpp"
#include "live/log_lines.hpp"
#include "overlay.hpp"

struct crescendo_plugin {
    explicit crescendo_plugin(crescendo::PluginHome home)
        : driver(std::move(home)), listener(driver), overlay(driver), input(overlay) {}

    crescendo::RunDriver driver;
    crescendo::Listener listener;
    crescendo::Overlay overlay;
    crescendo::Input input;
    std::string answer;
    std::string error;
    int error_arrivals = 0;  ///< An error stays on the screen until the next arrival.
};

namespace {

std::string open_error;

/// False if the action threw. Each new error is also printed, in the form of FLARE's own.
template <typename Action>
bool guarded(std::string& error, const Action& action) noexcept {
    const auto keep = [&](const char* what) {
        if (error == what) return;
        std::fprintf(stderr, "%s%s\n", crescendo::plugin_error_start, what);
        try {
            error = what;
        } catch (const std::bad_alloc&) {
            error.clear();
        }
    };
    try {
        action();
        return true;
    } catch (const std::exception& failure) {
        keep(failure.what());
    } catch (...) {
        keep("an unknown failure");
    }
    return false;
}

template <typename Action>
bool guarded(crescendo_plugin* plugin, const Action& action) noexcept {
    if (plugin == nullptr) return false;
    const bool done = guarded(plugin->error, action);
    if (!done) plugin->error_arrivals = plugin->driver.arrivals();
    return done;
}

}  // namespace

int crescendo_api_version() {
    return CRESCENDO_API_VERSION;
}

crescendo_plugin* crescendo_open_game(const char* home, const char* mod, const char* data) {
    crescendo_plugin* plugin = nullptr;
    open_error.clear();
    guarded(open_error, [&] {
        if (home == nullptr || mod == nullptr)
            throw std::invalid_argument("crescendo_open_game needs two folders");
        if (data != nullptr) crescendo::use_data_folder(data, {"crescendo_open_game"});
        plugin = new crescendo_plugin({crescendo::fs::absolute(home), crescendo::fs::absolute(mod)});
        std::fprintf(stderr, "%s\n", crescendo::plugin_loaded_line);
    });
    return plugin;
}

void crescendo_close(crescendo_plugin* plugin, const char* outcome) {
    guarded(plugin, [&] { plugin->driver.leave(outcome != nullptr ? outcome : "quit"); });
    delete plugin;
}

const char* crescendo_error(const crescendo_plugin* plugin) {
    return (plugin != nullptr ? plugin->error : open_error).c_str();
}

const char* crescendo_answer(crescendo_plugin* plugin, const char* path) {
    if (plugin == nullptr || path == nullptr) return nullptr;
    const char* text = nullptr;
    const bool done = guarded(plugin, [&] {
        std::optional<std::string> answer =
            plugin->listener.answer(crescendo::fs::path(path).generic_string());
        if (answer) text = (plugin->answer = std::move(*answer)).c_str();
    });
    // The signal's own text would say that the plugin is missing.
    return done ? text : "";
}

int crescendo_hear(crescendo_plugin* plugin, const char* message) {
    if (plugin == nullptr || message == nullptr) return 0;
    if (const auto path = crescendo::question_in(message)) {
        guarded(plugin, [&] { plugin->listener.answer_question(*path); });
        return 1;
    }
    const std::optional<crescendo::Signal> signal = crescendo::signal_of_log_message(message);
    if (signal) guarded(plugin, [&] { plugin->listener.hear(*signal); });
    return int{signal.has_value()};
}

void crescendo_before_save(crescendo_plugin* plugin, const char* path) {
    if (path != nullptr) guarded(plugin, [&] { plugin->driver.before_save(path); });
}

int crescendo_event(crescendo_plugin* plugin, const SDL_Event* event) {
    bool taken = false;
    guarded(plugin, [&] {
        plugin->driver.begin_frame();
        if (event != nullptr) taken = plugin->input.take(*event);
    });
    return int{taken};
}

int crescendo_key(crescendo_plugin* plugin, int key) {
    bool taken = false;
    guarded(plugin, [&] { taken = plugin->input.take_key(key); });
    return int{taken};
}

void crescendo_draw(crescendo_plugin* plugin, SDL_Renderer* renderer) {
    if (renderer == nullptr) return;
    guarded(plugin, [&] { plugin->listener.require_echoes(); });
    guarded(plugin, [&] {
        if (plugin->error_arrivals != plugin->driver.arrivals()) plugin->error.clear();
        plugin->overlay.draw(renderer, plugin->error);
    });
}

void crescendo_release_renderer(crescendo_plugin* plugin) {
    guarded(plugin, [&] { plugin->overlay.release_renderer(); });
}
