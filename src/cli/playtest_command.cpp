#include <fmt/format.h>

#include <thread>

#include "base/text.hpp"
#include "cli/command.hpp"
#include "run/playtests/playtest.hpp"

namespace crescendo {
namespace {

struct PlaytestFlags {
    DesignFlags design;
    PlaytestOrder order = {.jobs = static_cast<int>(std::max(std::thread::hardware_concurrency(), 1U))};
    std::string bot = "average";
    std::string out;
    std::optional<std::string> flare;
    std::vector<std::string> switches;
    bool no_adapt = false;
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

bool print_playtest_run(const PlaytestRun& run) {
    const BotResult& result = run.result;
    fmt::print(stderr, "seed {}: {}{}, {} death{}, {:.0f} s of play at {:.0f} times real time\n", run.seed,
               outcome_name(result.outcome),
               result.outcome == BotOutcome::completed ? "" : " (" + result.reason + ")", result.deaths,
               result.deaths == 1 ? "" : "s", result.game_seconds,
               result.game_seconds / std::max(result.engine.cpu_seconds, 1e-3));
    for (const std::string& error : result.engine.errors)
        warn(fmt::format("seed {}: FLARE logged {}", run.seed, error));
    if (!run.log.empty()) fmt::print("{}\n", run.log.string());
    return true;
}

void run_playtest(PlaytestFlags flags) {
    if (flags.design.names_floors) flags.design.load();
    PlaytestOrder& order = flags.order;
    order.launch = {.request = flags.design.absolute_request(),
                    .seed = flags.design.seed.value_or(1),
                    .adapt = !flags.no_adapt,
                    .switches = read_switches(flags.switches),
                    .bot = flags.bot};
    order.out = flags.out;
    order.engine = choose_engine(flags.flare);
    const std::vector<PlaytestRun> runs = playtest(order, print_playtest_run);
    const auto count = [&](BotOutcome outcome) {
        return std::ranges::count(runs, outcome, [](const PlaytestRun& run) { return run.result.outcome; });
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
    command->add_flag("--exported", flags->order.exported, "Play the exported mod, with no plugin");
    command->add_option("--theme", flags->design.request.theme, "A theme for every floor")
        ->type_name("THEME");
    command->add_option("--out", flags->out, "The folder for the logs")->required()->type_name("DIR");
    command->add_option("--bot", flags->bot, "novice, average or expert, alone or with -speeder or -explorer")
        ->type_name("NAME");
    command
        ->add_option("--class", flags->order.hero_classes, "Hero classes, taken in turn (the game's first)")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("NAME,...");
    command->add_option("--runs", flags->order.runs, "How many, from the seed up (1)")
        ->check(CLI::Range(1, 1'000'000));
    command->add_option("--jobs", flags->order.jobs, "Runs at a time (one for each core)")
        ->check(CLI::Range(1, 1024));
    command->add_option("--switch", flags->switches, "Take this curve at that checkpoint")
        ->allow_extra_args(false)
        ->type_name("CHECKPOINT=CURVE")
        ->excludes("--exported");
    command->add_flag("--no-adapt", flags->no_adapt, "Turn the design's rules off");
    command->add_option("--flare", flags->flare, "FLARE's program")->type_name("PATH");
    command->callback([flags] { run_playtest(*flags); });
}

}  // namespace crescendo
