// All that a fork of FLARE needs to run Crescendo, in C++98. docs/embedding.md says where each line goes.
// Without a plugin, as when it fails to open, everything here does what FLARE did before.
#ifndef CRESCENDO_FLARE_HPP
#define CRESCENDO_FLARE_HPP

#include <crescendo.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <fstream>
#include <sstream>
#include <string>

namespace crescendo_flare {

/// The game's one plugin, or null.
inline crescendo_plugin*& plugin() {
    static crescendo_plugin* opened;
    return opened;
}

/// Takes FLARE's `path_user` and `path_data`. The mod that this writes is named "crescendo". `crescendo play`
/// and `playtest` choose other folders through the environment.
inline void open(const std::string& user_folder, const std::string& data_folder) {
    const char* home = getenv("CRESCENDO_HOME");
    const char* mod = getenv("CRESCENDO_MOD");
    const std::string own_home = user_folder + "/crescendo";
    const std::string own_mod = user_folder + "/mods/crescendo";
    plugin() =
        crescendo_open_game(home ? home : own_home.c_str(), mod ? mod : own_mod.c_str(), data_folder.c_str());
}

inline void close() {
    crescendo_plugin* closing = plugin();
    plugin() = 0;  // NOLINT(modernize-use-nullptr): C++98 has none.
    crescendo_close(closing, getenv("CRESCENDO_BOT_OUTCOME"));
}

/// True if the error was a signal, and should not be logged. It uses up `arguments`.
inline bool hear(const char* format, va_list arguments) {
    char message[256];
    vsnprintf(message, sizeof message, format, arguments);
    return crescendo_hear(plugin(), message) != 0;
}

inline void before_save(const std::string& avatar) {
    crescendo_before_save(plugin(), avatar.c_str());
}

/// True if the overlay took the event.
inline bool take(const SDL_Event& event) {
    return crescendo_event(plugin(), &event) != 0;
}

inline void draw(SDL_Renderer* renderer) {
    crescendo_draw(plugin(), renderer);
}

inline void release(SDL_Renderer* renderer) {
    if (renderer) crescendo_release_renderer(plugin());
}

/// Stands in for a std::ifstream, and reads the plugin's answer where there is one.
class TextFile : public std::ifstream {
public:
    void open(const char* path, std::ios::openmode mode = std::ios::in) {
        const char* answer = crescendo_answer(plugin(), path);
        if (!answer) return std::ifstream::open(path, mode);
        answer_.str(answer);
        std::ios::rdbuf(&answer_);
    }

    bool is_open() { return is_answered() || std::ifstream::is_open(); }

    void close() {
        if (!is_answered()) return std::ifstream::close();
        std::ios::rdbuf(std::ifstream::rdbuf());
    }

private:
    bool is_answered() { return std::ios::rdbuf() == &answer_; }

    std::stringbuf answer_;
};

}  // namespace crescendo_flare

#endif
