#include "listener.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "flare/events/signal_scripts.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/version.hpp"
#include "live/log_lines.hpp"

namespace crescendo {
namespace {

/// One echo would be heard even by a plugin that sees only the first read of each script.
constexpr int echoes_sent = 2;

}  // namespace

std::optional<std::string> Listener::answer(std::string_view path) {
    if (const auto signal = signal_of_path(path)) return script_for(*signal);
    if (const auto signal = signal_of_destination(path); signal && asks_the_way(*signal))
        return fmt::format("map={}\n", driver_.next_map(*signal));
    if (const auto slot = slot_of_path(path)) return driver_.foe(*slot);
    driver_.before_reading(path);
    return std::nullopt;
}

void Listener::answer_question(std::string_view path) {
    if (std::ranges::count(screen_files, path) > 0) return follow_screens(path);
    try {
        write_answer(driver_.home(), path, answer(path).value_or(""));
        // FLARE 1.14 has opened a map by the time that it says so.
        if (signal_of_destination(path) && Version::parse(driver_.launch().flare_version) < Version{1, 15})
            driver_.await_floor();
    } catch (...) {
        // Or the game would follow the last answer again.
        write_answer(driver_.home(), path, "");
        throw;
    }
}

/// Each of FLARE's screens reads its layout as it opens.
void Listener::follow_screens(std::string_view path) {
    if (path.ends_with("menus/gametitle.txt")) {
        driver_.set_on_title(true);
        driver_.forget_hero();
    } else if (path.ends_with("menus/gameload.txt") || path.ends_with("menus/gamenew.txt") ||
               path.ends_with("menus/config.txt")) {
        driver_.set_on_title(false);
    } else if (path.ends_with("cutscenes/credits.txt") && driver_.on_title()) {
        // The title that follows the credits is made before them. Each change of screen reads fps.txt.
        driver_.set_on_title(false);
        screens_to_title_ = 2;
    } else if (path.ends_with("menus/fps.txt") && screens_to_title_ > 0) {
        --screens_to_title_;
        driver_.set_on_title(screens_to_title_ == 0);
    }
}

std::string Listener::script_for(Signal signal) {
    if (signal.kind == SignalKind::arrive) return arrival_answer(signal);
    if (signal.kind == SignalKind::reserve) {
        const std::optional<std::string> status = driver_.reserve_status(signal);
        return status ? fmt::format("[event]\nset_status={}\n", *status) : "";
    }
    if (!asks_the_way(signal)) return logging_event(signal) + bookkeeping_script(signal);
    const KeyLine teleport = {"intermap_random", destination_path(signal)};
    // One who comes back to a floor needs the keys that they found on it.
    const std::string going =
        signal == entrance_signal || signal == recall_signal
            ? fmt::format("[event]\n{}={}\n", teleport.key, teleport.value)
            : leaving_script(driver_.game_data().game, teleport, driver_.launch().campaign);
    // Unlike 1.14, 1.15 has not saved a hero who stands in maps/spawn.txt. Neither has just saved one in a
    // town.
    const bool needs_save = signal.kind == SignalKind::begin && signal != recall_signal;
    return needs_save ? after_saving(going) : going;
}

std::string Listener::arrival_answer(Signal arrival) {
    // A run never goes back, so this holds for as long as FLARE may keep the script.
    if (const auto elsewhere = driver_.check_floor(FloorKey::of_number(arrival.number)))
        return leaving_script(driver_.game_data().game, {"intermap", *elsewhere}, driver_.launch().campaign);
    std::string script = logging_event(arrival) + arrival_script(driver_.room_count());
    if (proved_) return script;
    echoes_awaited_ = echoes_sent;
    for (int i = 0; i < echoes_sent; ++i)
        script += fmt::format("[event]\nscript={}\n", signal_path({SignalKind::echo}));
    return script;
}

void Listener::hear(Signal signal) {
    if (signal.kind != SignalKind::echo) return driver_.hear(signal);
    if (echoes_awaited_ == 0) return;
    --echoes_awaited_;
    proved_ = echoes_awaited_ == 0;
    if (proved_) std::fprintf(stderr, "%s\n", plugin_hears_line);
}

void Listener::require_echoes() {
    if (echoes_awaited_ == 0) return;
    echoes_awaited_ = 0;
    throw std::runtime_error(
        "this FLARE runs the plugin's scripts, but their signals do not come back through its log");
}

}  // namespace crescendo
