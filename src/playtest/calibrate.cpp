#include "playtest/calibrate.hpp"

#include <fmt/format.h>

#include <cmath>
#include <mutex>
#include <set>

#include "base/json.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/installation.hpp"
#include "floor/boons.hpp"
#include "floor/seasoned_hero.hpp"
#include "platform/workers.hpp"
#include "playtest/fit.hpp"

namespace crescendo {
namespace {

int runs_to_fit(const CalibrationOptions& options) {
    constexpr int most_held_out = 60;
    return options.fits ? options.runs - std::clamp(options.runs / 5, 1, most_held_out) : 0;
}

/// Early floors are played most, so they are drawn most often.
int draw_floor(int floors, Random& random) {
    std::vector<double> weights(floors);
    for (int floor = 0; floor < floors; ++floor) weights[floor] = 1.0 / (floor + 5);
    return random.weighted(weights);
}

/// Draws the floor's fights a few times, and keeps in each room the one whose forecast is least sure.
void seek_doubt(const Design& design, const GameData& game_data, BuiltFloor& floor) {
    constexpr int other_draws = 2;
    const auto doubt_of = [&](const Encounter& one) {
        return game_data.model.predict(one, floor.order.hero).doubt;
    };
    BuiltFloor other = floor;
    for (int draw = 0; draw < other_draws; ++draw) {
        other.seed = floor.seed.stream(draw);
        const FloorFights fights = choose_fights(design, game_data, other);
        for (std::size_t node = 0; Encounter& kept : floor.fights.encounters)
            kept = std::ranges::max(kept, fights.encounters[node++], {}, doubt_of);
    }
}

/// Floors of the design for one hero. Switches, shifts and edits can ask for more than the starting curve
/// does, so half are of any segment, and half have rooms of any difficulty.
std::vector<BuiltFloor> draw_floors(Design design, const GameData& game_data, const Hero& hero, int fights,
                                    bool to_fit, Seed seed) {
    Random random(seed);
    const Plan plan = first_plan(design, seed.stream("plan"));
    const int segments = static_cast<int>(plan.segments.size());
    const double full_damage = design.full_damage;
    std::vector<BuiltFloor> floors;
    // A floor's entrance counts as a fight, so that this ends even if no room has one.
    for (int drawn = 0; drawn < fights; ++drawn) {
        const int own = hero.level - design.level;
        const int index = own >= 0 && own < segments && random.chance(0.5) ? own : random.below(segments);
        FloorOrder order{.index = index,
                         .segment = segment_of(design, plan, index),
                         .planned = plan.segments[index],
                         .first_room = plan.first_room(index),
                         .hero = hero,
                         .stairs_down = index + 1 < segments};
        const bool as_planned = random.chance(0.5);
        design.full_damage = full_damage * std::exp(0.8 * (random.unit() - 0.5));
        for (Node& node : order.segment.nodes) {
            if (node.difficulty == 0) continue;
            if (!as_planned) node.difficulty = 0.02 + 0.98 * std::pow(random.unit(), 1.3);
            drawn += plays_a_trial;
        }
        floors.push_back(build_floor(design, game_data, std::move(order), seed.stream(floors.size())));
        if (to_fit && random.chance(0.5)) seek_doubt(design, game_data, floors.back());
    }
    return floors;
}

/// As many as a hero has on some floor of a run, or on none.
void draw_boons(const Design& design, const GameData& game_data, Hero& hero, Random& random) {
    constexpr int most_held = 5;
    std::vector<const Boon*> boons = boons_of(design, game_data);
    if (boons.empty()) return;
    random.shuffle(boons);
    boons.resize(std::min<std::size_t>(random.below(most_held + 1), boons.size()));
    for (const Boon* boon : boons) hero.boons[boon->name] = 1;
}

/// A shrine's power outlasts a map of the arena, so a hero has one in all their fights or in none.
void draw_shrine(const Game& game, std::vector<BuiltFloor>& floors, Random& random) {
    std::vector<std::string> boons;
    for (const FixtureType& fixture : game.fixtures) {
        if (fixture.lasts > 0) boons.push_back(fixture.rule.name);
    }
    const bool has_one = !boons.empty() && random.chance(0.12);
    const std::string boon = has_one ? boons[random.below(static_cast<int>(boons.size()))] : "";
    for (BuiltFloor& floor : floors) {
        for (Encounter& encounter : floor.fights.encounters) encounter.field.boon = boon;
    }
}

ArenaResult play_run(const Engine& engine, const Design& design, const GameData& game_data,
                     const CalibrationOptions& options, int run) {
    const Seed seed = options.seed.stream("calibration").stream(run);
    Random random(seed.stream("hero"));
    const std::vector<std::string> classes = hero_classes(game_data.mods);
    const int level = design.level + draw_floor(options.floors, random);
    // A new hero who is brought to a design's first level has found no gear.
    const int loot_level = level == design.level && random.chance(0.2) ? 1 : level - random.below(3);
    const std::string save = SeasonedHeroes(game_data, &random)
                                 .save(classes.at(run % classes.size()), level, loot_level, {spawn_map});
    Hero hero = game_data.heroes.setting_out(save, game_data.bestiary);
    draw_boons(design, game_data, hero, random);
    std::vector<BuiltFloor> floors =
        draw_floors(design, game_data, hero, options.fights_a_run, run < runs_to_fit(options), seed);
    draw_shrine(game_data.game, floors, random);
    return play_in_arena(engine, design, game_data, floors, save, seed);
}

/// Adds those of the runs from `first` up to `end`, in that order whatever the number of jobs.
void gather_trials(const Engine& engine, const Design& design, const GameData& game_data,
                   const CalibrationOptions& options, int first, int end, std::vector<Trial>& trials) {
    const auto file_of = [&](int run) { return options.journal / fmt::format("run_{}.json", run + 1); };
    std::mutex lock;
    int done = first;
    share_tasks(end - first, options.jobs, [&](int task, int /*worker*/) {
        const int run = first + task;
        const bool is_new = !fs::exists(file_of(run));
        const ArenaResult result = is_new ? play_run(engine, design, game_data, options, run) : ArenaResult{};
        if (result.interrupted) throw std::runtime_error("interrupted; the same command goes on from here");
        if (is_new) write_atomically(file_of(run), write_trials(result.trials));
        const std::scoped_lock held(lock);
        if (!result.trouble.empty())
            options.tell(fmt::format("warning: run {} ended {}", run + 1, result.trouble));
        if (++done % 10 == 0 && is_new) options.tell(fmt::format("{} of {} runs played", done, options.runs));
        return true;
    });
    for (int run = first; run < end; ++run) {
        try {
            std::ranges::move(read_trials(read_bytes(file_of(run)), game_data), std::back_inserter(trials));
        } catch (const std::exception& error) {
            throw InputError({file_of(run).generic_string()},
                             "this run cannot be resumed: " + json_problem(error),
                             "delete the file, and the run is played again");
        }
    }
}

}  // namespace

Calibration calibrate(const Engine& engine, const Design& design, GameData& game_data,
                      const CalibrationOptions& options) {
    constexpr int first_round = 9, growth = 3;
    const DamageModel prior = game_data.model;
    const int to_fit = runs_to_fit(options);
    Calibration result{prior};
    for (int played = 0; played < to_fit;) {
        const int end = std::min(std::max(growth * played, first_round), to_fit);
        gather_trials(engine, design, game_data, options, played, end, result.fitted);
        played = end;
        if (result.fitted.empty()) {
            fs::remove_all(options.journal);
            throw std::runtime_error("the bot finished no fight, so nothing can be fitted");
        }
        options.tell(fmt::format("Fitting to {} fights", plays_a_trial * result.fitted.size()));
        result.model = fit_damage_model(prior, result.model, result.fitted);
        // Through its text, so that the model that is judged is the one that is saved.
        game_data.model = DamageModel({"the fitted model", result.model.text({})}, prior.rules());
    }
    gather_trials(engine, design, game_data, options, to_fit, options.runs, result.held_out);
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
