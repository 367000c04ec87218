#include "playtest/playtest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "base/text.hpp"
#include "flare/files/new_hero.hpp"
#include "floor/requests/requests.hpp"
#include "live/design_copy.hpp"
#include "live/run_log.hpp"
#include "platform/workers.hpp"
#include "playtest/exported_game.hpp"
#include "playtest/launch/bot_kinds.hpp"
#include "playtest/round_trip.hpp"

namespace crescendo {
namespace {

/// One core's share of the runs. They reuse a home, whose mod takes longer to write than to check.
class Worker {
public:
    /// `shared` is the export that all runs play, if there is one.
    Worker(const PlaytestOrder& order, const Design& design, const GameData& game_data, ExportedGame* shared)
        : order_(order), design_(design), game_data_(game_data), shared_(shared) {}

    PlaytestRun play(std::uint64_t seed) {
        forget_runs(home_);
        const std::string class_name =
            hero_class(game_data_.mods, order_.hero_classes[seed % order_.hero_classes.size()]).get("name");
        BotOptions bot = bot_for(design_, game_data_, class_name, seed);
        bot.bot = *order_.launch.bot;
        // The first stairs leave a switch as it was asked for.
        bot.stairs = order_.stairs == 0 && !order_.launch.switches.empty() ? 1 : order_.stairs;
        bot.watch = order_.watch.has_value();
        bot.showing = order_.watch.value_or(Showing{});
        PlaytestRun run{seed, order_.exported ? play_exported(bot) : play_live(bot)};
        if (run.result.engine.interrupted || (bot.watch && !fs::exists(plugin_.log_file(1)))) return run;
        std::string name = fmt::format("{}-{}-{}-{}", design_.name, bot.bot, lower(class_name), seed);
        name.erase(0, name.find_first_not_of('.'));  // `report` passes over hidden files.
        run.log = order_.out / (name + ".jsonl");
        for (int copy = 2; fs::exists(run.log); ++copy)
            run.log = order_.out / fmt::format("{}.{}.jsonl", name, copy);
        write_atomically(run.log, read_bytes(plugin_.log_file(1), max_log_bytes));
        return run;
    }

private:
    BotResult play_live(BotOptions bot) {
        Launch launch = order_.launch;
        launch.seed = bot.seed;
        if (order_.start.is_given()) {
            const StartPlace place = find_start(design_, Seed(bot.seed), order_.start);
            bot.game = prepare_head_start(home_, order_.engine, {launch, place, bot.hero_class}, design_,
                                          game_data_);
        } else {
            bot.game = prepare_game(home_, order_.engine, launch, design_, game_data_);
        }
        BotResult result = run_bot(home_, bot);
        if (result.engine.interrupted) return result;
        if (const auto fault = round_trip_fault(home_, order_.engine))
            throw std::runtime_error(fault->text());
        close_bot_log(plugin_, result.outcome);
        return result;
    }

    BotResult play_exported(BotOptions bot) {
        bot.game.engine = order_.engine;
        if (shared_ != nullptr) return shared_->play(home_, bot, plugin_.log_file(1));
        return ExportedGame(design_, game_data_, bot.seed, false, order_.launch.files)
            .play(home_, bot, plugin_.log_file(1));
    }

    const PlaytestOrder& order_;
    const Design& design_;
    const GameData& game_data_;
    ExportedGame* shared_;
    TempFolder scratch_;
    GameHome home_{scratch_.path()};
    PluginHome plugin_ = plugin_home(home_.folder());
};

/// A room that one seed has may be missing from the next.
void check_start(const PlaytestOrder& order, const Design& design) {
    for (int run = 0; run < (order.start.room.empty() ? 1 : order.runs); ++run) {
        const int segment =
            find_start(design, Seed(order.launch.seed.value_or(1) + run), order.start).start.segment;
        const auto& switches = order.launch.switches;
        if (switches.empty() || switches.begin()->first > segment || segment == 0) continue;
        throw InputError(
            {"--switch"},
            fmt::format("checkpoint {} comes before floor {}", switches.begin()->first, segment + 1),
            "begin with that curve by giving it as --curve");
    }
}

/// Checks the order against its design, and gives it a frozen copy of the design, with mods in `folder`.
PlaytestOrder frozen_order(PlaytestOrder order, const fs::path& folder) {
    Sources sources;
    const Design design = load_design(order.launch.request, sources);
    const GameData game_data = load_game_data(design);
    freeze_design(order.launch, sources.snapshot(), game_data, folder);
    bot_kind(order.launch.bot.value_or(""));
    for (const std::string& name : order.hero_classes) hero_class(game_data.mods, name);
    if (order.start.is_given()) check_start(order, design);
    const Seed seed(order.launch.seed.value_or(1));
    const std::vector<Fault> warnings =
        order.exported ? run_warnings(design, game_data, build_dungeon(design, game_data, {}, seed))
                       : check_launch(order.launch, design, game_data);
    for (const Fault& warning : warnings) fmt::print(stderr, "warning: {}\n", warning.text());
    return order;
}

}  // namespace

void close_bot_log(const PluginHome& home, BotOutcome outcome) {
    const std::optional<int> id = home.latest_run();
    if (!id) return;
    RunLog log(home.log_file(*id));
    if (log.record().floors().empty() || !log.record().outcome().empty()) return;
    log.close_abandoned(std::string(outcome_name(outcome)));
}

std::vector<PlaytestRun> playtest(const PlaytestOrder& asked,
                                  const std::function<bool(const PlaytestRun&)>& report) {
    const TempFolder copies;
    const PlaytestOrder order = frozen_order(asked, copies.path());
    Sources sources;
    const Design design = launched_design(order.launch, sources);
    const GameData game_data = load_game_data(design);
    std::optional<ExportedGame> shared;
    if (order.exported && ExportedGame::varies(design, order.launch.adapt))
        shared.emplace(design, game_data, order.launch.seed.value_or(1), order.launch.adapt,
                       order.launch.files);
    std::error_code refused;
    fs::create_directories(order.out, refused);
    if (refused)
        throw InputError({order.out.generic_string()}, "it cannot be made a folder: " + refused.message(),
                         "name another");

    std::vector<PlaytestRun> runs;
    std::mutex lock;
    std::atomic<bool> interrupted = false;
    std::vector<std::optional<Worker>> workers(std::min(order.jobs, order.runs));
    share_tasks(order.runs, order.jobs, [&](int index, int number) {
        if (interrupted) return false;
        std::optional<Worker>& worker = workers[number];
        if (!worker) worker.emplace(order, design, game_data, shared ? &*shared : nullptr);
        PlaytestRun run = worker->play(order.launch.seed.value_or(1) + index);
        const std::scoped_lock held(lock);
        if (run.result.engine.interrupted) interrupted = true;
        runs.push_back(std::move(run));
        return report(runs.back());
    });
    std::ranges::sort(runs, {}, &PlaytestRun::seed);
    return runs;
}

}  // namespace crescendo
