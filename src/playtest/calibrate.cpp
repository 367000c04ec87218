#include "playtest/calibrate.hpp"

#include <fmt/format.h>

#include <set>

#include "flare/files/installation.hpp"
#include "flare/files/new_hero.hpp"
#include "platform/workers.hpp"

namespace crescendo {
namespace {

/// The trial runs from `first` up to `end`, in that order whatever the number of jobs.
std::vector<TrialRunResult> play_trial_runs(const Engine& engine, const Design& design,
                                            const GameData& game_data, const CalibrationOptions& options,
                                            int first, int end) {
    const std::vector<std::string> classes = hero_classes(game_data.mods);
    std::vector<TrialRunResult> results(end - first);
    share_tasks(end - first, options.jobs, [&](int task, int /*worker*/) {
        const int run = first + task;
        // Most play is a hero's first run, so only every third hero of a class goes on past the design's
        // end.
        const bool goes_on = run / classes.size() % 3 == 0;
        const int floors =
            goes_on ? options.floors : std::min<int>(options.floors, std::ssize(design.segments));
        const TrialRun trial_run = {classes.at(run % classes.size()), floors,
                                    options.seed.stream("calibration").stream(run)};
        results[task] = play_trial_run(engine, design, game_data, options.themes, trial_run);
        return true;
    });
    return results;
}

}  // namespace

Calibration calibrate(const Engine& engine, const Design& design, GameData& game_data,
                      const CalibrationOptions& options) {
    const DamageModel before = game_data.model;
    const int to_fit = options.runs - std::max(options.runs / 5, 1);
    Calibration result;
    int played = 0;
    const auto play_until = [&](int end, std::vector<Trial>& trials) {
        for (const TrialRunResult& trial_run :
             play_trial_runs(engine, design, game_data, options, played, end)) {
            ++played;
            if (!trial_run.trouble.empty())
                options.tell(fmt::format("warning: run {} ended {}", played, trial_run.trouble));
            trials.insert(trials.end(), trial_run.trials.begin(), trial_run.trials.end());
            result.game_seconds += trial_run.game_seconds;
            result.cpu_seconds += trial_run.cpu_seconds;
        }
        options.tell(fmt::format("{} of {} runs played, {} rooms", played, options.runs,
                                 result.fitted.size() + result.held_out.size()));
    };
    for (const int end : {to_fit / 10, to_fit / 4, to_fit / 2, to_fit}) {
        if (end == played) continue;
        play_until(end, result.fitted);
        // Through its text, so that the model that is judged is the one that is saved.
        game_data.model = DamageModel({"the fitted model", fit_damage_model(before, result.fitted).text({})});
    }
    if (result.fitted.empty())
        throw std::runtime_error("the bot finished no floor, so nothing can be fitted");
    play_until(options.runs, result.held_out);
    result.model = game_data.model;
    return result;
}

std::vector<std::string> categories_of_mod(const GameData& game_data, const std::string& mod) {
    const fs::path folder = find_installation().folder_of(mod).value_or(mod);
    const std::vector<Species>& all = game_data.bestiary.species;
    const auto members = [&](const std::string& category) {
        return std::ranges::count_if(
            all, [&](const Species& one) { return std::ranges::count(one.categories, category); });
    };
    std::set<std::string> categories;
    for (const Species& one : all) {
        if (one.categories.empty() || !fs::exists(folder / one.file)) continue;
        categories.insert(std::ranges::min(one.categories, {}, members));
    }
    if (categories.empty()) {
        throw InputError(
            {"--mod"}, fmt::format("\"{}\" has no enemy that a room can hold", mod),
            "mend those that were left out, or add one that has a category, health and an attack");
    }
    return {categories.begin(), categories.end()};
}

}  // namespace crescendo
