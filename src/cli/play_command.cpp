#include "cli/play_command.hpp"

#include <fmt/format.h>

#include <functional>
#include <memory>
#include <random>

#include "base/install.hpp"
#include "flare/files/new_hero.hpp"
#include "flare/files/saves.hpp"
#include "picture/notice.hpp"
#include "player/log.hpp"
#include "playtest/head_start.hpp"
#include "playtest/launch/own_heroes.hpp"
#include "playtest/playtest.hpp"
#include "playtest/round_trip.hpp"

namespace crescendo {
namespace {

/// The hero who was saved last, and their run if it is unfinished.
struct Resumable {
    std::optional<Save> save;
    std::unique_ptr<RunState> run;
};

Resumable last_played(const GameHome& home, const Launch& launch) {
    const std::vector<Save> saves = home.saves(plugin_save_prefix(launch));
    if (saves.empty()) return {};
    const Save last =
        std::ranges::max(saves, {}, [](const Save& save) { return fs::last_write_time(save.avatar); });
    const std::optional<int> id = run_of_map(last.spawn_map);
    if (!id) return {last};
    auto run = std::make_unique<RunState>(read_stored<RunState>(plugin_home(home.folder()).state_file(*id)));
    return {last, run->finished ? nullptr : std::move(run)};
}

/// Whether the command line asks for something that the run is not.
bool asks_for_another(const PlayFlags& flags, const Launch& launch, const RunState& run) {
    const DesignRequest& asked = launch.request;
    const DesignRequest& has = run.launch.request;
    // With no label, a group is drawn anew each time, and either is as good.
    const bool asks_for_group = flags.names_group && (flags.group != "random" || launch.tester);
    return (asks_for_group && launch.adapt != run.launch.adapt) ||
           (flags.names_design && asked.design != has.design) ||
           (!asked.curve.empty() && asked.curve != has.curve) ||
           (!asked.theme.empty() && asked.theme != has.theme) || (launch.seed && *launch.seed != run.seed) ||
           launch.tester != run.launch.tester;
}

/// `keep_log` may put the log elsewhere, and gives its path.
void have_bot_play(const GameHome& home, const EngineOptions& game, BotOptions bot,
                   const std::function<fs::path(const fs::path&)>& keep_log = std::identity()) {
    bot.game = game;
    const BotResult result = run_bot(home, bot);
    if (result.engine.interrupted) throw CLI::RuntimeError(1);
    if (const auto fault = round_trip_fault(home, game.engine)) throw std::runtime_error(fault->text());
    const PluginHome plugin = plugin_home(home.folder());
    close_bot_log(plugin, result.outcome);
    fmt::print("The bot's run ended as {} after {:.0f} s of play and {} death{}.\n",
               outcome_name(result.outcome), result.game_seconds, result.deaths,
               result.deaths == 1 ? "" : "s");
    if (const auto id = plugin.latest_run())
        fmt::print("Its log is {}\n", keep_log(plugin.log_file(*id)).generic_string());
    if (result.outcome != BotOutcome::completed) throw std::runtime_error(result.reason);
}

/// Unheard, the game would be empty rooms. It may have been started from a menu, with no terminal in sight.
void require_round_trip(const Engine& engine, const Launch& launch, const Design& design) {
    // A resumed run's own design may be gone from the disk. Any design of the same game proves as much.
    const DesignRequest request = design.game ? launch.request : DesignRequest{};
    if (design.game && !fs::exists(design.place.file)) return;
    const std::optional<Fault> fault = try_round_trip(engine, request);
    if (!fault) return;
    fmt::print(stderr, "{}\n", fault->text());
    show_notice({"Crescendo cannot play with this FLARE", fault->text()}, installed_font());
    throw CLI::RuntimeError(1);
}

void have_person_play(const GameHome& home, const EngineOptions& game) {
    const EngineResult result = run_engine(home, game);
    if (result.status != 0 && !result.interrupted) {
        throw std::runtime_error(
            fmt::format("FLARE ended with status {}; see {}. `crescendo play` resumes the run.",
                        result.status, home.engine_log().generic_string()));
    }
    for (const std::string& error : result.errors) {
        if (error.find("Crescendo") != std::string::npos) warn(error);
    }
}

Launch launch_of(const PlayFlags& flags) {
    Launch launch = flags.launch;
    launch.request = flags.design.absolute_request();
    launch.seed = flags.design.seed;
    // By the label, so that a tester is in the same group whenever and wherever they play.
    const Seed lot = launch.tester ? Seed().stream(*launch.tester) : Seed(std::random_device()());
    launch.adapt = flags.group == "random" ? Random(lot).chance(0.5) : flags.group == "adaptive";
    if (has_display()) return launch;
    fmt::print(stderr, "There is no display, so a bot plays instead.\n");
    launch.bot = "average";
    launch.may_choose = false;
    launch.request.floors = usual_endless_floors;
    return launch;
}

/// A player may choose their next run at an ending, and quit before they take the stairs.
void keep_choice(const PluginHome& home, Launch& launch) {
    try {
        const Launch before = home.launch();
        if (!before.chosen) return;
        Sources sources;
        load_design(before.request, sources);
        launch.request = before.request;
        launch.stakes = before.stakes;
        launch.chosen = true;
    } catch (const InputError&) {
        // The default serves as well.
    }
}

Design checked_design(const Launch& launch) {
    Sources sources;
    Design design = load_design(launch.request, sources);
    for (const Fault& warning : check_launch(launch, design, load_game_data(design))) warn(warning.text());
    return design;
}

bool has_entrance(const DesignRequest& request) {
    try {
        Sources sources;
        return load_design(request, sources).entrance.has_value();
    } catch (const InputError&) {
        return false;  // A run has a copy of its design. If there is none to resume, the fault is told later.
    }
}

Save hero_to_bring(const std::string& wanted, const Launch& launch) {
    const Design design = checked_design(launch);
    if (!design.entrance) {
        throw InputError({"--hero"},
                         fmt::format("{} has no [entrance], so it takes only new heroes", design.name),
                         "play a side dungeon, such as rift");
    }
    return find_own_hero(wanted, save_prefix(load_game_data(design).mods));
}

/// Copies a trial's log to the home's own logs, since the next trial empties its folder.
fs::path keep_trial_log(const fs::path& log, const fs::path& home) {
    fs::path kept;
    for (int number = 1; kept.empty() || fs::exists(kept); ++number)
        kept = home / "logs" / fmt::format("trial_{}.jsonl", number);
    write_atomically(kept, read_bytes(log, max_log_bytes));
    return kept;
}

/// A trial looks and is played as the person has set up their other games.
void share_settings(const fs::path& home, const GameHome& trial) {
    const fs::path settings = trial.settings_folder(Controls::own);
    for (const char* name : {"settings.txt", "keybindings.txt"}) {
        const fs::path own = home / settings.lexically_relative(trial.folder()) / name;
        if (fs::is_regular_file(own)) write_atomically(settings / name, read_bytes(own));
    }
}

/// For the designer, who waits: nothing is built or proved but the floor that they asked for.
void play_trial(const PlayFlags& flags) {
    const Engine engine = choose_engine(flags.flare);
    HeadStartOrder order{.launch = launch_of(flags), .hero_class = flags.hero_class};
    Launch& launch = order.launch;
    launch.request.floors =
        launch.bot ? std::max(usual_endless_floors, flags.start.floor) : max_endless_floors;
    Sources sources;
    const Design design = load_design(launch.request, sources);
    const GameData game_data = load_game_data(design);
    hero_class(game_data.mods, flags.hero_class);
    launch.seed = launch.seed.value_or(design.seed);
    launch.files = sources.snapshot();
    order.place = find_start(design, Seed(*launch.seed), flags.start);
    for (const Fault& warning : design.warnings) warn(warning.text());

    const fs::path folder = fs::absolute(flags.home ? fs::path(*flags.home) : default_home());
    const GameHome home(trial_home(folder));
    forget_runs(home);
    share_settings(folder, home);
    const EngineOptions game = prepare_head_start(home, engine, order, design, game_data);
    const auto [segment, room] = order.place.start;
    fmt::print(stderr,
               "A trial of {}, seed {}, begins on floor {}{}. Your heroes and runs are left as they are.\n",
               design.name, *launch.seed, segment + 1, room ? fmt::format(", at room {}", *room) : "");
    const auto keep_log = [&](const fs::path& log) { return keep_trial_log(log, folder); };
    if (launch.bot)
        return have_bot_play(home, game, bot_for(design, game_data, flags.hero_class, *launch.seed),
                             keep_log);
    have_person_play(home, game);
    const PluginHome plugin = plugin_home(home.folder());
    for (const int id : plugin.run_ids()) {
        if (fs::exists(plugin.log_file(id)))
            fmt::print(stderr, "Its log is {}\n", keep_log(plugin.log_file(id)).generic_string());
    }
    // A game that was closed before its first map has proved nothing either way.
    if (read_bytes(home.engine_log(), max_log_bytes).find(FloorKey{1, segment}.map()) == std::string::npos)
        return;
    if (const auto fault = round_trip_fault(home, engine)) throw std::runtime_error(fault->text());
}

}  // namespace

void play(const PlayFlags& flags) {
    const Engine engine = choose_engine(flags.flare);
    Launch launch = launch_of(flags);
    const fs::path folder = flags.home ? fs::path(*flags.home) : default_home();
    const PluginHome plugin = plugin_home(folder);
    if (launch.may_choose) keep_choice(plugin, launch);
    // Bad input should not leave a new home behind.
    std::optional<Design> design;
    if (plugin.run_ids().empty()) design = checked_design(launch);
    launch.campaign = has_entrance(launch.request);
    const std::optional<Save> brought =
        flags.hero ? std::optional(hero_to_bring(*flags.hero, launch)) : std::nullopt;
    const GameHome home(folder);
    const fs::path saves = home.saves_folder(plugin_save_prefix(launch));
    for (const std::string& mended : mend_saves(saves)) warn(mended);

    Resumable last = flags.fresh ? Resumable{} : last_played(home, launch);
    if (brought) {
        if (launch.bot) fs::remove_all(saves);
        last = Resumable{copy_hero(*brought, home, plugin_save_prefix(launch))};
        fmt::print(stderr, "{} is copied from {}, which is left as it is.\n", brought->name,
                   brought->avatar.parent_path().generic_string());
    }
    if (last.run && asks_for_another(flags, launch, *last.run)) {
        fmt::print(stderr, "{}'s run is not the one asked for, so a new one begins.\n", last.save->name);
        last = {};
    }
    if (last.run) {
        const RunState& run = *last.run;
        design = plugin.run_design(run);
        launch.request = run.launch.request;
        launch.adapt = run.launch.adapt;
        launch.seed.reset();
        launch.chosen = false;
        fmt::print(stderr, "Resuming {}'s run of {}, seed {}, on floor {}. --new starts another.\n",
                   last.save->name, design->name, run.seed, run.reached + 1);
    } else {
        if (!design) design = checked_design(launch);
        if (const auto asked = plugin.switch_request(); !asked || asked->run == 0)
            fs::remove(plugin.switch_file());
        if (launch.bot && !brought) fs::remove_all(saves);
        if (!launch.bot && !last.save) {
            fmt::print(stderr, "In FLARE, choose Play Game and make a new hero.{}\n",
                       launch.campaign ? " Or quit, and bring one of your own with --hero NAME." : "");
        }
    }

    const GameData game_data = load_game_data(*design);
    EngineOptions game = prepare_game(home, engine, launch, *design, game_data);
    if (launch.bot)
        return have_bot_play(home, game, bot_for(*design, game_data, "", launch.seed.value_or(1)));
    require_round_trip(engine, launch, *design);
    game.controls = Controls::own;
    if (last.save) game.slot = last.save->position;
    have_person_play(home, game);
    fmt::print(stderr, "Logs of play are in {}\n", (home.folder() / "logs").generic_string());
}

void add_play_command(CLI::App& app) {
    const auto flags = std::make_shared<PlayFlags>();
    CLI::App* command = app.add_subcommand("play", "Start or resume an adaptive run in FLARE");
    add_design_flags(*command, flags->design);
    command->add_option("--theme", flags->design.request.theme, "A theme for every floor")
        ->type_name("THEME");
    command->add_flag("--new", flags->fresh, "Start with a new hero; other heroes keep their runs");
    command
        ->add_option("--hero", flags->hero,
                     "Bring a copy of a hero from your own FLARE into a side dungeon's campaign")
        ->type_name("NAME|DIR")
        ->excludes("--new");
    add_start_flags(*command, flags->start);
    command->add_option("--class", flags->hero_class, "The class of a hero who is made for a trial")
        ->type_name("NAME");
    add_level_flag(*command, flags->design);
    command->add_flag("--designer", flags->launch.designer,
                      "F3 picks a curve, and checkpoints take up edits");
    command->add_option("--tester", flags->launch.tester, "Log under this label, and hide the overlay")
        ->type_name("LABEL");
    command->add_flag("--rate", flags->launch.rate, "Ask for a rating of each floor");
    command->add_option("--group", flags->group, "Whether the design's rules act (adaptive)")
        ->check(CLI::IsMember({"adaptive", "fixed", "random"}));
    command->add_option("--home", flags->home, "Where saves, runs and logs are kept")->type_name("DIR");
    command->add_option("--flare", flags->flare, "FLARE's program")->type_name("PATH");
    static constexpr std::array trial_flags = {"--floor", "--room", "--class", "--level"};
    for (const char* flag : trial_flags) command->get_option(flag)->excludes("--hero");
    command->callback([flags, command] {
        if (!flags->flare) ask_for_missing_game();
        const auto is_given = [&](const char* flag) { return command->count(flag) > 0; };
        if (std::ranges::any_of(trial_flags, is_given)) return play_trial(*flags);
        flags->names_design = command->count("DESIGN") > 0;
        flags->names_group = command->count("--group") > 0;
        flags->launch.may_choose =
            std::ranges::none_of(std::array{"DESIGN", "--seed", "--curve", "--theme", "--designer",
                                            "--tester", "--rate", "--group", "--hero"},
                                 is_given);
        play(*flags);
    });
}

}  // namespace crescendo
