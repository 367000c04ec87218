#include <fmt/format.h>

#include <cmath>

#include "analysis/advice/verdict.hpp"
#include "analysis/figures.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "platform/workers.hpp"
#include "playtest/playtest.hpp"
#include "playtest/rerun.hpp"

namespace crescendo {
namespace {

/// The most runs of --until-error, unless --runs gives another number.
constexpr int usual_run_cap = 200;
/// With fewer, the bootstrap's interval is too narrow to stop by.
constexpr std::size_t least_runs_to_stop = 10;

struct PlaytestFlags {
    DesignFlags design;
    PlaytestOrder order = {.jobs = core_count()};
    std::string bot = "average";
    std::string out;
    std::optional<std::string> flare;
    std::vector<std::string> switches;
    bool no_adapt = false;
    std::optional<double> until_error;
    bool watch = false;
    std::optional<double> speed;
    std::string replay;
    bool names_design = false;
};

std::map<int, std::string> read_switches(const std::vector<std::string>& texts) {
    std::map<int, std::string> switches;
    for (const std::string& text : texts) {
        const std::size_t sign = text.find('=');
        const std::optional<int> checkpoint = parse_integer(text.substr(0, sign));
        if (!checkpoint || sign == std::string::npos || sign + 1 == text.size()) {
            throw InputError({"--switch"}, fmt::format("\"{}\" is not CHECKPOINT=CURVE", text),
                             "write it like 2=gentle");
        }
        switches[*checkpoint] = text.substr(sign + 1);
    }
    return switches;
}

void print_playtest_run(const PlaytestRun& run) {
    const BotResult& result = run.result;
    fmt::print(stderr, "seed {}: {}{}, {}, {:.0f} s of play at {:.0f} times real time\n", run.seed,
               outcome_name(result.outcome),
               result.outcome == BotOutcome::completed ? "" : " (" + result.reason + ")",
               counted(result.deaths, "death"), result.game_seconds,
               result.game_seconds / std::max(result.engine.cpu_seconds, 1e-3));
    for (const std::string& error : result.engine.errors)
        warn(fmt::format("seed {}: FLARE logged {}", run.seed, error));
    if (!run.log.empty()) fmt::print("{}\n", run.log.generic_string());
}

/// The runs so far, and how well they measure the error of felt against target.
struct Batch {
    std::vector<PlaytestRun> runs;
    Study study{.groups = {""}};

    void add(const PlaytestRun& run) {
        print_playtest_run(run);
        runs.push_back(run);
        if (run.log.empty() || study.runs.size() == max_study_logs) return;
        // In the order in which `report` would take them by seed, however many jobs there are.
        const auto seed = [](const Study::Run& one) { return one.log.record.start().seed; };
        PlayLog log = read_log(run.log);
        log.built_floors.clear();
        study.runs.insert(std::ranges::upper_bound(study.runs, run.seed, {}, seed), {std::move(log)});
    }

    bool is_as_narrow_as(double width) const {
        if (study.runs.size() < least_runs_to_stop) return false;
        const std::optional<Interval> interval = following_of(study.all()).error.interval;
        return interval && interval->high - interval->low <= width;
    }
};

void print_error_reached(const Batch& batch, double width, int cap) {
    const Estimate error = following_of(batch.study.all()).error;
    if (error.interval) {
        fmt::print(stderr, "The error is {:.3f}, and its interval from {:.3f} to {:.3f} is {:.3f} wide.\n",
                   *error.value, error.interval->low, error.interval->high,
                   error.interval->high - error.interval->low);
    }
    if (batch.is_as_narrow_as(width)) {
        fmt::print(stderr, "That is narrow enough, after {}.\n", counted(std::ssize(batch.runs), "run"));
    } else {
        warn(fmt::format("the cap of {} came first{}; raise it with --runs", counted(cap, "run"),
                         std::cmp_less(cap, least_runs_to_stop)
                             ? fmt::format(", and an interval takes {} to trust", least_runs_to_stop)
                             : ""));
    }
}

void require_window(double speed) {
    constexpr double slowest = 0.1, fastest = 50;
    if (!(speed >= slowest && speed <= fastest)) {
        throw InputError({"--speed"}, fmt::format("a bot cannot be shown at {:g} times real time", speed),
                         fmt::format("give a number from {:g} to {:g}", slowest, fastest));
    }
    if (!has_display())
        throw InputError({"--watch"}, "there is no display to show a bot on", "run this on a desktop");
}

/// One run at a time, until the window is closed. The logs are kept only if there is an --out.
void watch_playtest(const PlaytestFlags& flags, PlaytestOrder order) {
    order.watch = Showing{flags.speed.value_or(1)};
    order.jobs = 1;
    const TempFolder scratch;
    if (order.out.empty()) order.out = scratch.path();
    const std::optional<PlayLog> logged =
        flags.replay.empty() ? std::nullopt : std::optional(read_log(flags.replay));
    if (logged) {
        const std::string& name = logged->record.start().design;
        if (!flags.names_design && std::ranges::count(shipped_names("design"), name) > 0)
            order.launch.request.design = name;
        order = rerun_order(std::move(order), *logged);
    }
    require_window(order.watch->speed);
    bool failed = false;
    playtest(order, [&](const PlaytestRun& run) {
        const auto parted = logged && !run.log.empty()
                                ? parting_time(logged->record, read_log(run.log).record)
                                : std::nullopt;
        if (parted) warn(fmt::format("the bot left its logged route after {:.0f} s of play", *parted));
        fmt::print(stderr, "seed {}: {}{}\n", run.seed, outcome_name(run.result.outcome),
                   run.result.reason.empty() ? "" : " (" + run.result.reason + ")");
        if (!flags.out.empty() && !run.log.empty()) fmt::print("{}\n", run.log.generic_string());
        failed = failed || run.result.outcome == BotOutcome::stuck;
        return run.result.outcome != BotOutcome::quit;
    });
    if (failed) throw CLI::RuntimeError(1);
}

void run_playtest(PlaytestFlags flags) {
    if (flags.until_error && !(*flags.until_error > 0 && std::isfinite(*flags.until_error))) {
        throw InputError({"--until-error"},
                         fmt::format("{:g} is not the width of an interval", *flags.until_error),
                         "give a number above 0, such as 0.1");
    }
    PlaytestOrder& order = flags.order;
    if (flags.design.names_floors) {
        flags.design.load();
    } else {
        flags.design.request.floors = std::max(usual_endless_floors, order.start.floor);
    }
    order.launch = {.request = flags.design.absolute_request(),
                    .seed = flags.design.seed.value_or(1),
                    .adapt = !flags.no_adapt,
                    .switches = read_switches(flags.switches),
                    .bot = flags.bot};
    order.out = flags.out;
    order.engine = choose_engine(flags.flare);
    if (flags.watch || flags.speed || !flags.replay.empty()) return watch_playtest(flags, order);
    if (flags.out.empty()) throw CLI::RequiredError("--out");
    if (flags.until_error) {
        fmt::print(stderr, "Playing until the error's 95% interval is at most {:g} wide: at most {}.\n",
                   *flags.until_error, counted(order.runs, "run"));
    }
    Batch batch;
    // A run that was under way when it came to be narrow enough can widen it again. Its job then goes on.
    playtest(order, [&](const PlaytestRun& run) {
        batch.add(run);
        return !flags.until_error || !batch.is_as_narrow_as(*flags.until_error);
    });
    const auto was_interrupted = [](const PlaytestRun& run) { return run.result.engine.interrupted; };
    if (flags.until_error && std::ranges::none_of(batch.runs, was_interrupted)) {
        print_error_reached(batch, *flags.until_error, order.runs);
        order.runs = static_cast<int>(batch.runs.size());
    }
    if (!batch.study.runs.empty()) fmt::print(stderr, "\n{}\n", verdicts_text(verdicts_of(batch.study)));
    const auto count = [&](BotOutcome outcome) {
        return std::ranges::count(batch.runs, outcome,
                                  [](const PlaytestRun& run) { return run.result.outcome; });
    };
    fmt::print(
        stderr,
        "{} of {} runs completed. `crescendo report {} --out report.html` sets them against the plan.\n",
        count(BotOutcome::completed), order.runs, flags.out);
    // A bot that gives up has measured something; one that is stuck or stopped has not.
    if (count(BotOutcome::completed) + count(BotOutcome::gave_up) < order.runs) throw CLI::RuntimeError(1);
}

}  // namespace

void add_playtest_command(CLI::App& app) {
    const auto flags = std::make_shared<PlaytestFlags>();
    CLI::App* command = app.add_subcommand("playtest", "Have bots play in the real engine, and log each run");
    add_design_flags(*command, flags->design);
    add_level_flag(*command, flags->design);
    add_floors_flag(*command, flags->design);
    command->add_option("--stairs", flags->order.stairs, "Which of two stairs the bot takes (it draws lots)")
        ->check(CLI::Range(1, 2));
    command->add_flag("--exported", flags->order.exported, "Play the exported mod, with no plugin");
    command->add_option("--theme", flags->design.request.theme, "A theme for every floor")
        ->type_name("THEME");
    command->add_option("--out", flags->out, "The folder for the logs; needed unless you watch")
        ->type_name("DIR");
    command->add_option("--bot", flags->bot, "novice, average or expert, alone or with -speeder or -explorer")
        ->type_name("NAME");
    command
        ->add_option("--class", flags->order.hero_classes, "Hero classes, taken in turn (the game's first)")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("NAME,...");
    command
        ->add_option(
            "--runs", flags->order.runs,
            fmt::format("How many, from the seed up (1); with --until-error, the most ({})", usual_run_cap))
        ->check(CLI::Range(1, 1'000'000));
    command
        ->add_option("--until-error", flags->until_error,
                     "Play until the 95% interval of the error is this narrow")
        ->type_name("X");
    command->add_option("--jobs", flags->order.jobs, "Runs at a time (one for each core)")
        ->check(CLI::Range(1, 1024));
    command->add_option("--switch", flags->switches, "Take this curve at that checkpoint")
        ->allow_extra_args(false)
        ->type_name("CHECKPOINT=CURVE")
        ->excludes("--exported");
    command->add_flag("--no-adapt", flags->no_adapt, "Turn the design's rules off");
    command->add_option("--flare", flags->flare, "FLARE's program")->type_name("PATH");
    add_start_flags(*command, flags->order.start);
    command->get_option("--exported")->excludes("--floor", "--room");
    command->add_flag("--watch", flags->watch, "Show the bot in a window")->excludes("--until-error");
    command->add_option("--speed", flags->speed, "Watch at this many times real time (1)")
        ->type_name("X")
        ->excludes("--until-error");
    command->add_option("--replay", flags->replay, "Watch this log's bot again, from --floor or --room")
        ->type_name("LOG")
        ->excludes("--seed", "--bot", "--class", "--level", "--runs", "--until-error", "--switch",
                   "--no-adapt", "--exported");
    command->callback([flags, command] {
        flags->names_design = command->count("DESIGN") > 0;
        if (flags->until_error && command->count("--runs") == 0) flags->order.runs = usual_run_cap;
        run_playtest(*flags);
    });
}

}  // namespace crescendo
