#include <algorithm>
#include <cmath>

#include "base/toml.hpp"
#include "live/stored.hpp"
#include "playtest/calibrate.hpp"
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
    // A run of version 0.1 kept a copy of the model that was shipped then.
    const auto files =
        read_stored<Sources::Snapshot>(TESTS_FOLDER "/flare-mod/samples/format_1/runs/1/design.json");
    const SourceFile& file = files.at("model:/srv/my/damage");
    const Toml stored = Toml::parse(file);
    REQUIRE(stored["format"].integer(1, 9) == 1);
    const Toml loaded = Toml::parse({"again", DamageModel(file).text({})});
    int weights = 0;
    const auto compare = [&](const Toml& was, const Toml& is) {
        for (const Toml& weight : was.entries()) {
            CHECK_MESSAGE(is[weight.key()].number(-8, 8) == weight.number(-8, 8), was.key(), ".",
                          weight.key());
            ++weights;
        }
    };
    compare(stored["general"], loaded["general"]);
    for (const char* table : {"class", "enemy"}) {
        for (const Toml& row : stored[table].entries()) compare(row, loaded[table][row.key()]);
    }
    CHECK(weights > 200);
}

TEST_CASE("a weight of format 1 is the logarithm of a factor on the damage") {
    const Hero hero = stock_data().heroes.expected(2);
    const auto factor = [&](const std::string& weights, const char* foe) {
        const Encounter room = {.foes = {species(foe)}};
        return DamageModel({"m.toml", "format = 1\n[general]\n" + weights}).predict(room, hero).damage /
               DamageModel().predict(room, hero).damage;
    };
    const std::string fierce_goblin = "[enemy]\n\"enemies/lvl2_goblin.txt\" = { threat = 1.098612 }\n";
    CHECK(factor("rate = 0.693147\n", "lvl2_goblin") == doctest::Approx(2));
    CHECK(factor(fierce_goblin, "lvl2_goblin") == doctest::Approx(3));
    CHECK(factor(fierce_goblin, "lvl2_skeleton") == doctest::Approx(1));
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
    Design design = shipped_design();
    design.mods = {mod.string()};
    GameData game_data = load_game_data(design);
    Theme theme = design.segments[0].theme;
    theme.foes = categories_of_mod(game_data, mod);
    CHECK(theme.foes == std::vector<std::string>{"frenzied"});

    const DamageModel before = game_data.model;
    const Calibration result = calibrate(find_engine(), design, game_data,
                                         {.runs = 10,
                                          .floors = 1,
                                          .jobs = 2,
                                          .seed = Seed(1),
                                          .themes = {theme},
                                          .tell = [](const std::string&) {}});
    REQUIRE(result.held_out.size() >= 5);
    // A single room is mostly luck, so the held-out ones are judged by their sum.
    const double old_ratio = model_error(before, result.held_out).ratio;
    const double new_ratio = model_error(result.model, result.held_out).ratio;
    CHECK(old_ratio > 1.5);
    CHECK(std::abs(std::log(new_ratio)) < std::log(old_ratio) / 2);
    const Combatant frenzied = {
        &*std::ranges::find(game_data.bestiary.species, "enemies/frenzied.txt", &Species::file)};
    const Encounter three = {.foes = {frenzied, frenzied, frenzied}};
    const Hero& hero = result.held_out.front().hero;
    CHECK(result.model.predict(three, hero).damage > 1.5 * before.predict(three, hero).damage);
}

}  // namespace
}  // namespace crescendo::test
