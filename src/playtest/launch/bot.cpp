#include "playtest/launch/bot.hpp"

#include <fmt/format.h>

#include <array>
#include <chrono>
#include <fstream>
#include <optional>
#include <sstream>
#include <utility>

#include "base/error.hpp"
#include "base/install.hpp"
#include "flare/files/new_hero.hpp"
#include "flare/files/random_items.hpp"
#include "playtest/launch/bot_kinds.hpp"
#include "playtest/launch/bot_orders.hpp"

namespace crescendo {
namespace {

Save save_to_play(const GameHome& home, const BotOptions& options) {
    const ModStack mods = mod_stack(home, options.game.mods);
    const std::string prefix = options.save_prefix.empty() ? save_prefix(mods) : options.save_prefix;
    const std::vector<Save> saves = home.saves(prefix);
    if (saves.empty()) {
        return add_save(home, prefix,
                        !options.new_save.empty()
                            ? options.new_save
                            : new_hero(mods, options.hero_class, "Bot", Attacks::also_on_keys));
    }
    if (saves.front().hero_class.empty()) {
        throw InputError({saves.front().avatar.generic_string()}, "this save is missing or cut short",
                         "remove its folder to start a new hero");
    }
    return saves.front();
}

/// Tells when a file's time stamp has stood still for too long.
class Watchdog {
public:
    Watchdog(fs::path file, double seconds) : file_(std::move(file)), patience_(seconds) {}

    bool expired() {
        std::error_code gone;
        const fs::file_time_type stamp = fs::last_write_time(file_, gone);
        const auto now = std::chrono::steady_clock::now();
        if (std::exchange(stamp_, stamp) != stamp) changed_ = now;
        return now - changed_ > patience_;
    }

private:
    fs::path file_;
    std::chrono::duration<double> patience_;
    fs::file_time_type stamp_;
    std::chrono::steady_clock::time_point changed_ = std::chrono::steady_clock::now();
};

/// Whether the bot's library got into the engine. None until the first frame or, failing that, the first map.
std::optional<bool> bot_has_loaded(const GameHome& home) {
    const std::string output = read_bytes(home.engine_log());
    if (output.find(bot_plays_line) != std::string::npos) return true;
    if (output.find(map_load_start) != std::string::npos) return false;
    return std::nullopt;
}

BotResult unreported(const EngineResult& engine, std::optional<bool> loaded, bool hung, bool watched) {
    if (loaded == false) return {.outcome = BotOutcome::stuck, .reason = "the bot did not load into FLARE"};
    if (hung) return {.outcome = BotOutcome::stuck, .reason = "the engine hung and was killed"};
    if (engine.killed || engine.interrupted) return {.outcome = BotOutcome::quit, .reason = "it was stopped"};
    if (watched && engine.status == 0)
        return {.outcome = BotOutcome::quit, .reason = "its window was closed"};
    // A playtest's home is soon removed, and the engine's log with it.
    return {.outcome = BotOutcome::stuck,
            .reason = fmt::format(
                "the engine ended with status {} before the bot did, {}", engine.status,
                engine.errors.empty() ? "and logged no error" : "and last logged " + engine.errors.back())};
}

}  // namespace

std::string_view outcome_name(BotOutcome outcome) {
    constexpr std::array<std::string_view, 4> names = {"completed", "stuck", "gave_up", "quit"};
    return names[static_cast<std::size_t>(outcome)];
}

BotResult run_bot(const GameHome& home, const BotOptions& options) {
    bot_kind(options.bot);
    const Save save = save_to_play(home, options);
    const fs::path orders_file = home.folder() / "bot_orders";
    BotOrders orders = {
        .options = options,
        .hero_name = save.name,
        .permadeath = last_value(parse_key_file(read_bytes(save.avatar), ""), "permadeath") == "1",
        .mods = mod_folders(home, options.game.mods),
        .engine_version = options.game.engine.version,
        .report = home.folder() / "bot_report",
        .random_items = random_items_of(save.avatar)};
    orders.options.hero_class = save.hero_class;
    fs::remove(orders.report);
    write_atomically(orders_file, write_orders(orders));

    EngineOptions game = options.game;
    game.slot = save.position;
    game.headless = !options.watch;
    game.preload.push_back(library_file("bot"));
    game.environment[bot_orders_variable] = orders_file.generic_string();
    Watchdog watchdog(orders_file, options.watchdog_seconds);
    std::optional<bool> loaded;
    bool hung = false;
    game.should_kill = [&](int process) {
        if (!loaded.has_value()) loaded = bot_has_loaded(home);
        // A window that is minimised has no frames.
        hung = !options.watch && watchdog.expired();
        return loaded == false || hung || (options.game.should_kill && options.game.should_kill(process));
    };
    // FLARE writes a save in place, so this still has the last one after permadeath deletes the file.
    std::ifstream avatar;
    if (orders.permadeath) avatar.open(save.avatar, std::ios::binary);
    const EngineResult engine = run_engine(home, game);

    BotReport report = fs::exists(orders.report) ? read_report(orders.report)
                                                 : BotReport{unreported(engine, loaded, hung, options.watch)};
    fs::remove(orders_file);
    fs::remove(orders.report);
    if (report.refused) {
        throw InputError(
            {game.engine.program.generic_string()},
            "bots cannot read this build of FLARE: " + report.result.reason,
            on_windows ? "use FLARE 1.15, as built by MinGW for 64 bits; playing needs no bot"
                       : "use FLARE 1.14 or 1.15 from Debian's flare-engine package, on a 64-bit machine");
    }
    report.result.last_save =
        fs::exists(save.avatar) ? read_bytes(save.avatar) : (std::ostringstream() << avatar.rdbuf()).str();
    report.result.engine = engine;
    return report.result;
}

}  // namespace crescendo
