// Gives the bot its turn before each frame of logic, and gives the engine its time and its seed.

#include "hooks.hpp"

#include <SDL.h>

#include <chrono>
#include <cstdlib>
#include <iostream>

#include "platform/environment.hpp"
#include "player.hpp"

namespace crescendo::bot {
namespace {

/// The time at which the engine first drew after the bot's last turn. A map's load follows such a draw.
std::optional<double> first_draw_ms;

Point logical_size;

/// The time that the engine sees in a window, in the units of SDL's performance counter.
class ShownClock {
public:
    explicit ShownClock(const Showing& showing)
        : speed_(showing.speed), hurries_(!showing.from_map.empty()) {}

    Uint64 read(Uint64 real) {
        if (last_real_ != 0) ticks_ += static_cast<double>(real - last_real_) * speed_;
        last_real_ = real;
        return static_cast<Uint64>(ticks_);
    }
    /// In a hurry, each draw is a second after the last, as it is with no window. Any more would be a debt
    /// that the engine went on paying after the hurry.
    void note_draw() {
        if (hurries_) ticks_ = last_draw_ + static_cast<double>(SDL_GetPerformanceFrequency());
        last_draw_ = ticks_;
        ++draws_;
    }
    /// Without a graphics card, a draw can take longer than the second that it stands for.
    bool skips_draw() const {
        constexpr int draws_to_one_shown = 30;
        return hurries_ && draws_ % draws_to_one_shown != 0;
    }
    void end_hurry() { hurries_ = false; }

private:
    double speed_;
    bool hurries_;
    double ticks_ = 0;
    double last_draw_ = 0;
    Uint64 last_real_ = 0;
    long draws_ = 0;
};

ShownClock& shown_clock() {
    static ShownClock clock(orders().options.showing);
    return clock;
}

/// Keeps the watcher's keys and mouse from the game. The bot's own events name no window.
int is_not_watchers(void* /*unused*/, SDL_Event* event) {
    const bool is_input = event->type >= SDL_KEYDOWN && event->type <= SDL_MOUSEWHEEL;
    return int{!is_input || event->key.windowID == 0};
}

double now_ms() {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

/// A report, once the run is over.
std::optional<BotReport> play_a_frame() {
    static std::optional<Player> player;
    try {
        if (!player) player.emplace(orders());
        const double busy_ms = first_draw_ms ? now_ms() - *first_draw_ms : 0;
        first_draw_ms.reset();
        if (player->think(busy_ms)) return BotReport{player->result()};
        constexpr int approach = 3;  // Cells.
        const Showing& showing = orders().options.showing;
        if (player->is_in(showing.from_map, showing.from_area.grown(approach))) shown_clock().end_hurry();
    } catch (const UnknownBuild& error) {
        return BotReport{.result = {.reason = error.what()}, .refused = true};
    } catch (const std::exception& error) {
        BotReport report = {player ? player->result() : BotResult{}};
        report.result.outcome = BotOutcome::stuck;
        report.result.reason = error.what();
        return report;
    }
    return std::nullopt;
}

/// For the watchdog.
void show_life() {
    static const fs::path file = environment_variable(bot_orders_variable);
    std::error_code gone;
    fs::last_write_time(file, fs::file_time_type::clock::now(), gone);
}

void take_turn() {
    static bool over = false;
    static int frames = 0;
    if (over) return;
    if (frames == 0) std::cerr << bot_plays_line << '\n';
    if (frames == 0 && !headless()) SDL_SetEventFilter(is_not_watchers, nullptr);
    if (++frames % frames_per_second == 0) show_life();
    const std::optional<BotReport> report = play_a_frame();
    if (!report) return;
    over = true;
    try {
        write_atomically(orders().report, write_report(*report));
    } catch (const std::exception& error) {
        std::cerr << "ERROR: the bot cannot report: " << error.what() << '\n';
    }
    set_environment_variable("CRESCENDO_BOT_OUTCOME", std::string(outcome_name(report->result.outcome)));
    SDL_Event quit = {.type = SDL_QUIT};
    SDL_PushEvent(&quit);
}

}  // namespace

const BotOrders& orders() {
    static const BotOrders given = [] {
        try {
            return read_orders(environment_variable(bot_orders_variable));
        } catch (const std::exception& error) {
            std::cerr << "ERROR: the bot has no orders (" << error.what() << "); use `crescendo playtest`\n";
            std::_Exit(1);
        }
    }();
    return given;
}

bool frame_is_skipped() {
    return shown_clock().skips_draw();
}

Point view_size() {
    return logical_size;
}

CRESCENDO_WRAPPER int SDL_RenderSetLogicalSize(SDL_Renderer* renderer, int w, int h) {
    if (w > 0) logical_size = {w, h};
    return CRESCENDO_WRAPPED(SDL_RenderSetLogicalSize)(renderer, w, h);
}

CRESCENDO_WRAPPER void SDL_PumpEvents() {
    if (!headless()) CRESCENDO_WRAPPED(SDL_PumpEvents)();
    take_turn();
}

CRESCENDO_WRAPPER void SDL_RenderPresent(SDL_Renderer* renderer) {
    if (!first_draw_ms) first_draw_ms = now_ms();
    if (headless()) return;
    if (!frame_is_skipped()) CRESCENDO_WRAPPED(SDL_RenderPresent)(renderer);
    shown_clock().note_draw();
}

CRESCENDO_WRAPPER void SDL_Delay(Uint32 milliseconds) {
    CRESCENDO_WRAPPED(SDL_Delay)(static_cast<Uint32>(milliseconds / orders().options.showing.speed));
}

/// Always more than a second late, FLARE runs the most frames of logic that it allows between two draws.
CRESCENDO_WRAPPER Uint64 SDL_GetPerformanceCounter() {
    static Uint64 ticks = 0;
    if (!headless()) return shown_clock().read(CRESCENDO_WRAPPED(SDL_GetPerformanceCounter)());
    return ticks += SDL_GetPerformanceFrequency();
}

/// FLARE seeds its dice with the time of day.
CRESCENDO_WRAPPER void srand(unsigned /*time*/) noexcept(!on_windows) {
    CRESCENDO_WRAPPED(srand)(static_cast<unsigned>(Seed(orders().options.seed).stream("engine").value()));
}

}  // namespace crescendo::bot
