#include <algorithm>
#include <cmath>

#include "run/playtests/calibrate.hpp"
#include "support/stock_data.hpp"

namespace crescendo::test {
namespace {

Combatant species(const std::string& name) {
    return {&*std::ranges::find(stock_data().bestiary.species, "enemies/" + name + ".txt", &Species::file)};
}

TEST_CASE("a fit finds which enemy hurts more than its file says, and which is the less steady") {
    const Hero hero = stock_data().heroes.expected(2);
    const Encounter steady = {.foes = {species("lvl2_goblin"), species("lvl2_goblin")}};
    const Encounter wild = {.foes = {species("lvl2_skeleton"), species("lvl2_skeleton")}};
    Random random(Seed(1));
    std::vector<Trial> trials;
    for (int i = 0; i < 150; ++i) {
        trials.push_back({steady, hero, 0.55 + 0.1 * random.unit()});
        trials.push_back({wild, hero, i % 2 == 0 ? 0.0 : 0.4});
    }
    const DamageModel model({"model", fit_damage_model({}, trials).text({"a comment"})});
    CHECK(model.predict(steady, hero).damage == within(0.018, 0.6));
    CHECK(model.predict(wild, hero).damage == within(0.006, 0.2));
    CHECK(model.predict(wild, hero).spread > 3 * model.predict(steady, hero).spread);
}

TEST_CASE("a model is judged badly when its predictions are half, or in the wrong order") {
    const Hero hero = stock_data().heroes.expected(2);
    std::vector<Trial> doubled;
    std::vector<Trial> reversed;
    for (int i = 1; i <= 20; ++i) {
        const Encounter room = {.foes = {species("lvl2_goblin")}, .strength = 0.3 * i};
        doubled.push_back({room, hero, 2 * stock_data().model.predict(room, hero).damage});
        reversed.push_back({room, hero, 1.0 / i});
    }
    CHECK(model_error(stock_data().model, doubled).group_error == doctest::Approx(1));
    CHECK(model_error(stock_data().model, reversed).correlation == doctest::Approx(-1));
}

TEST_CASE("an enemy that hardly hurts over several rooms is named, and not one that was seldom met") {
    const Hero hero = stock_data().heroes.expected(2);
    std::vector<Trial> trials(4, {{.foes = {species("lvl2_goblin")}}, hero, 0});
    trials.resize(8, {{.foes = {species("lvl2_skeleton")}}, hero, 0.2});
    trials.push_back({{.foes = {species("lvl12_metzger")}}, hero, 0});
    const std::vector<IdleSpecies> idle = idle_species(stock_data().model, trials);
    REQUIRE(idle.size() == 1);
    CHECK(idle[0].species->file == "enemies/lvl2_goblin.txt");
}

TEST_CASE("a mod's names stay in their cells of the CSV, and are no formulas") {
    Hero hero = stock_data().heroes.expected(2);
    hero.hero_class = "=1+1";
    Species odd = *species("lvl2_goblin").species;
    odd.file = "enemies/imp, \"big\"\n.txt";
    const std::string csv = trials_csv({{{.foes = {{&odd}}}, hero, 0.5}}, stock_data().model);
    CHECK(mentions(csv, "\n'=1+1,"));
    CHECK(mentions(csv, ",\"imp, \"\"big\"\""));
    CHECK(std::ranges::count(csv, '\n') == 2);
}

TEST_CASE("a saved hero's figures are those of the game's character sheet") {
    // A new Scout with the Slingshot (25 to 30) and an empty slot: offence 5 and defence 2.
    const Hero hero =
        stock_data().heroes.saved("class=Scout,\nxp=0\nbuild=1,1,5,2\nequipped=0,9\n", stock_data().bestiary);
    CHECK(hero.damage == 27.5 + 4);
    CHECK(hero.accuracy == 85 + 4);
    CHECK(hero.health == 200);
    CHECK_FALSE(hero.melee);
}

TEST_CASE("a model of a newer format, or with a misspelt weight, is refused") {
    const auto error_in = [](const char* text) { return error_of([&] { DamageModel({"m.toml", text}); }); };
    CHECK(mentions(error_in("format = 3\n[general]\n"), "format"));
    CHECK(mentions(error_in("[general]\narmor = 1\n"), "m.toml:2"));
    CHECK(mentions(error_in("[general]\narmor = 1\n"), "did you mean \"armour\""));
}

TEST_CASE("a model of format 1 loads, with the weights that it had") {
    const DamageModel model(Sources().load("model", "damage", {}));
    CHECK(mentions(Sources().load("model", "damage", {}).text, "format = 1\n"));
    const Encounter room = {.foes = {species("lvl2_goblin")}};
    const Hero hero = stock_data().heroes.expected(2);
    CHECK(DamageModel({"again", model.text({})}).predict(room, hero).damage ==
          model.predict(room, hero).damage);
    CHECK(model.predict(room, hero).damage != DamageModel().predict(room, hero).damage);
}

TEST_CASE("in the engine, a calibration learns that a mod's enemy hurts more than its damage says") {
    const TempFolder folder;
    const fs::path mod = folder / "frenzy";
    write_atomically(mod / "settings.txt", "game=flare-game\n");
    write_atomically(
        mod / "powers/powers.txt",
        "APPEND\n[power]\nid=8001\ntype=fixed\nnew_state=swing\nuse_hazard=true\nbase_damage=melee\n"
        "lifespan=33ms\nradius=1\nstarting_pos=melee\nmodifier_damage=multiply,400,0\n");
    write_atomically(mod / "enemies/frenzied.txt",
                     "INCLUDE enemies/lvl2_skeleton.txt\ncategories=frenzied\npower=melee,8001,100\n");
    Design design = shipped_design({released_descent()});
    design.mods = {mod.string()};
    // Composed fights are too noisy to learn from in so few rooms.
    design.fights.steady = true;
    GameData game_data = load_game_data(design);
    Theme theme = design.segments[0].theme;
    theme.foes = categories_of_mod(game_data, mod);
    CHECK(theme.foes == std::vector<std::string>{"frenzied"});

    theme.steady_foes = theme.foes;

    const DamageModel before = game_data.model;
    const Calibration result = calibrate(
        find_engine(), design, game_data,
        {.runs = 3, .floors = 1, .seed = Seed(1), .themes = {theme}, .tell = [](const std::string&) {}});
    REQUIRE(result.held_out.size() >= 5);
    CHECK(model_error(result.model, result.held_out).room_error <
          model_error(before, result.held_out).room_error / 2);
    const Trial& unseen = result.held_out.front();
    CHECK(result.model.predict(unseen.encounter, unseen.hero).damage >
          1.5 * before.predict(unseen.encounter, unseen.hero).damage);
}

}  // namespace
}  // namespace crescendo::test
