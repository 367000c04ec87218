#include <fmt/format.h>

#include "cli/command.hpp"
#include "playtest/head_start.hpp"

namespace crescendo {
namespace {

struct SwitchFlags {
    SwitchRequest request;
    bool to_rules = false;
    std::optional<std::string> home;
};

struct InPlay {
    Design design;
    int run = 0;  ///< 0 if it has yet to begin.
};

/// The run in play, or else the one that a running game is about to begin.
InPlay run_in_play(const PluginHome& home, bool running) {
    const std::optional<int> id = home.latest_run();
    const bool begun = id && (!running || fs::last_write_time(home.state_file(*id)) >=
                                              fs::last_write_time(home.launch_file()));
    if (begun) {
        const RunState run = read_stored<RunState>(home.state_file(*id));
        if (!run.finished) {
            Design design = home.run_design(run);
            if (run.reached + 1 < std::ssize(design.segments)) return {std::move(design), *id};
            throw InputError({home.folder.generic_string()}, "the run is on its last floor",
                             "switch in the next run");
        }
    }
    if (!running) {
        throw InputError({home.folder.generic_string()},
                         "no game is running in this home, and no run waits to be resumed",
                         "start one with `crescendo play`, and give both commands the same --home");
    }
    Sources sources;
    return {load_design(home.launch().request, sources)};
}

void ask_for_switch(SwitchFlags flags) {
    if (flags.to_rules == !flags.request.curve.empty()) {
        throw InputError({"CURVE"}, "name a curve or give --rules, but not both",
                         "try `crescendo switch gentle`");
    }
    const fs::path folder = flags.home ? fs::path(*flags.home) : default_home();
    const bool is_trial = !GameHome::in_use(folder) && GameHome::in_use(trial_home(folder));
    const PluginHome home = plugin_home(is_trial ? trial_home(folder) : folder);
    const bool running = GameHome::in_use(home.folder);
    const InPlay in_play = run_in_play(home, running);
    check_request(in_play.design, flags.request, {"switch"});
    flags.request.run = in_play.run;
    write_stored(home.switch_file(), flags.request);
    fmt::print(stderr, "{} at the next checkpoint that allows a switch{}.\n",
               flags.to_rules ? "The rules choose again" : "The curve becomes " + flags.request.curve,
               running ? "" : ", once the run is resumed");
}

}  // namespace

void add_switch_command(CLI::App& app) {
    const auto flags = std::make_shared<SwitchFlags>();
    CLI::App* command =
        app.add_subcommand("switch", "Ask the running game to take a curve at its next checkpoint");
    command->add_option("CURVE", flags->request.curve, "One that the design allows");
    command->add_option("--shift", flags->request.shift, "Raise or lower it, within the design's range");
    command->add_flag("--rules", flags->to_rules, "Let the design's rules choose again");
    command->add_option("--home", flags->home, "The game's home")->type_name("DIR");
    command->callback([flags] { ask_for_switch(*flags); });
}

}  // namespace crescendo
