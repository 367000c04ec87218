#include <algorithm>
#include <cmath>

#include "playtest/calibrate.hpp"
#include "playtest/fit.hpp"
#include "playtest/gradient.hpp"
#include "playtest/model_error.hpp"
#include "support/one_floor_design.hpp"
#include "support/stock_data.hpp"

namespace crescendo::test {
namespace {

TEST_CASE("the tape gives the derivatives that calculus does") {
    gradient::Tape::of_thread().restart(3);
    const gradient::Taped x(2, 1), y(9, 3);
    const auto slopes = gradient::Tape::of_thread().gradient(x * x * sqrt(y) + log(y / x) - exp(x - 2));
    REQUIRE(slopes.size() == 2);
    CHECK(slopes[0].first == 0);
    CHECK(slopes[0].second == doctest::Approx(2 * 2 * 3 - 0.5 - 1));
    CHECK(slopes[1].first == 2);
    CHECK(slopes[1].second == doctest::Approx(4.0 / 6 + 1.0 / 9));
}

TEST_CASE("a fit finds which enemy hurts more than its file says, and which is the less steady") {
    const Hero hero = stock_data().heroes.expected(2);
    const Encounter steady = {.foes = {stock_foe("lvl2_goblin"), stock_foe("lvl2_goblin")}};
    const Encounter wild = {.foes = {stock_foe("lvl2_skeleton"), stock_foe("lvl2_skeleton")}};
    Random random(Seed(1));
    std::vector<Trial> trials;
    for (int i = 0; i < 600; ++i) {
        trials.push_back({steady, hero, {0.55 + 0.1 * random.unit(), 0.55 + 0.1 * random.unit()}});
        trials.push_back({wild, hero, {0, 0.4}});
    }
    const DamageModel unfitted;
    const DamageModel model({"model", fit_damage_model(unfitted, unfitted, trials).text({"a comment"})});
    CHECK(model.predict(steady, hero).damage == within(0.018, 0.6));
    CHECK(model.predict(wild, hero).damage == within(0.006, 0.2));
    CHECK(model.predict(wild, hero).spread > 3 * model.predict(steady, hero).spread);
    CHECK(model.predict(wild, hero).doubt > model.predict(steady, hero).doubt + 0.3);
}

/// Each fight costs `factor` times the shipped model's forecast, times 1 - `own` or 1 + `own`. Each play of
/// it then costs from 0.2 to 1.8 times that.
std::vector<Trial> made_up_trials(int count, double factor, double own = 0) {
    const Hero hero = stock_data().heroes.expected(2);
    const Encounter room = {.foes = std::vector(4, stock_foe("lvl2_skeleton"))};
    const double forecast = stock_data().model.predict(room, hero).damage;
    Random random(Seed(1));
    std::vector<Trial> trials(count, {room, hero});
    for (Trial& trial : trials) {
        const double mean = forecast * factor * (random.chance(0.5) ? 1 - own : 1 + own);
        for (double& lost : trial.losses) lost = mean * (0.2 + 1.6 * random.unit());
    }
    return trials;
}

TEST_CASE("a model's own error is told from the dice") {
    const ModelError sound = model_error(stock_data().model, made_up_trials(20000, 1));
    CHECK(sound.ratio == within(sound.margin * 1.5, 1));
    CHECK(sound.error == within(0.01, 1.6 / std::sqrt(12)));
    CHECK(sound.own_error < 0.06);
    CHECK(model_error(stock_data().model, made_up_trials(20000, 1, 0.3)).own_error == within(0.02, 0.3));
    CHECK(model_error(stock_data().model, made_up_trials(20000, 2)).ratio == within(0.03, 2));
}

TEST_CASE("a new model is called better only if chance cannot explain it") {
    const DamageModel& old = stock_data().model;
    const auto compare = [&](double scale, const std::vector<Trial>& trials) {
        DamageModel scaled = old;
        scaled.set_scale(scale);
        return compare_models(scaled, old, trials);
    };
    CHECK(compare(1.2, made_up_trials(500, 1.2)) == Comparison::better);
    CHECK(compare(1.2, made_up_trials(500, 1)) == Comparison::worse);
    CHECK(compare(1.01, made_up_trials(500, 1.005)) == Comparison::no_better);
    CHECK(compare(2, made_up_trials(4, 2)) == Comparison::too_few_fights);
}

TEST_CASE("an enemy that hardly hurts over several rooms is named, and not one that was seldom met") {
    const Hero hero = stock_data().heroes.expected(2);
    std::vector<Trial> trials(4, {{.foes = {stock_foe("lvl2_goblin")}}, hero, {0, 0}});
    trials.resize(8, {{.foes = {stock_foe("lvl2_skeleton")}}, hero, {0.2, 0.2}});
    trials.push_back({{.foes = {stock_foe("lvl12_metzger")}}, hero, {0, 0}});
    const std::vector<IdleSpecies> idle = idle_species(stock_data().model, trials);
    REQUIRE(idle.size() == 1);
    CHECK(idle[0].species->file == "enemies/lvl2_goblin.txt");
}

TEST_CASE("a mod's names stay in their cells of the CSV, and are no formulas") {
    Hero hero = stock_data().heroes.expected(2);
    hero.hero_class = "=1+1";
    Species odd = *stock_foe("lvl2_goblin").species;
    odd.file = "enemies/imp, \"big\"\n.txt";
    const std::string csv = trials_csv({{{.foes = {{&odd}}}, hero, {0.5, 0.5}}}, stock_data().model);
    CHECK(mentions(csv, "\n'=1+1,"));
    CHECK(mentions(csv, ",\"imp, \"\"big\"\""));
    CHECK(std::ranges::count(csv, '\n') == 2);
}

TEST_CASE("in the engine, a calibration learns what an enemy's file hides, and resumes where it stopped") {
    const TempFolder folder;
    const fs::path mod = folder / "frenzy";
    write_atomically(mod / "settings.txt", "game=flare-game\n");
    // The model does not read `crit`, and a critical blow does twice the damage.
    write_atomically(mod / "enemies/frenzied.txt",
                     "INCLUDE enemies/lvl2_skeleton.txt\ncategories=frenzied\nstat=crit,100\n");
    Design design = shipped_design({"paper"});
    design.mods = {mod.generic_string()};
    GameData game_data = load_game_data(design);
    design.segments[0].theme.foes = categories_of_mod(game_data, mod);
    CHECK(design.segments[0].theme.foes == std::vector<std::string>{"frenzied"});

    const DamageModel before = game_data.model;
    const CalibrationOptions options = {.runs = 20,
                                        .fights_a_run = 50,
                                        .jobs = 2,
                                        .seed = Seed(1),
                                        .journal = folder / "runs",
                                        .tell = [](const std::string&) {}};
    const Calibration result = calibrate(find_engine(), design, game_data, options);
    CHECK(model_error(before, result.held_out).ratio > 1.5);
    CHECK(model_error(result.model, result.held_out).ratio == within(0.25, 1));
    CHECK(compare_models(result.model, before, result.held_out) == Comparison::better);

    game_data.model = before;
    fs::remove(options.journal / "run_20.json");
    write_atomically(options.journal / "run_19.json", "[]");
    const Calibration resumed = calibrate(find_engine(), design, game_data, options);
    CHECK(resumed.model.text({}) == result.model.text({}));
    // The last run but one was taken from the journal, and the last was played again, with the same dice.
    REQUIRE(resumed.held_out.size() < result.held_out.size());
    CHECK(resumed.held_out.back().losses == result.held_out.back().losses);
}

TEST_CASE("in the engine, a model is measured on a design's own boss, phase by phase, and none is fitted") {
    const TempFolder folder;
    const std::string boss =
        "[boss.king]\nenemy = 'krolan'\nseconds = 20\nphase = [{}, { powers = 'fireball' }]";
    const Design design = shipped_design({write_one_floor_design(folder.path(), "boss", 0.7, boss)});
    GameData game_data = load_game_data(design);
    const std::string before = game_data.model.text({});
    const Calibration result = calibrate(find_engine(), design, game_data,
                                         {.runs = 1,
                                          .fits = false,
                                          .fights_a_run = 4,
                                          .seed = Seed(1),
                                          .journal = folder / "runs",
                                          .tell = [](const std::string&) {}});
    CHECK(result.fitted.empty());
    CHECK(result.model.text({}) == before);
    const Boss& king = *game_data.packs.new_boss("king");
    const Trial& trial = result.held_out.at(0);
    CHECK(trial.encounter.pack == &king.pack);
    CHECK(trial.encounter.foes.at(1).species == &king.forms.begin()->second.back());
    CHECK(trial.lost() > 0);
}

}  // namespace
}  // namespace crescendo::test
