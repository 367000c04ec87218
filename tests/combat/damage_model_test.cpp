#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/install.hpp"
#include "base/toml.hpp"
#include "floor/seasoned_hero.hpp"
#include "live/run.hpp"
#include "live/stored.hpp"
#include "support/set_variable.hpp"
#include "support/stock_data.hpp"

namespace crescendo::test {
namespace {

TEST_CASE("a saved hero's figures are those of the game's character sheet") {
    // A new Scout with the Slingshot (25 to 30) and an empty slot: offence 5 and defence 2.
    const Hero hero =
        stock_data().heroes.saved("class=Scout,\nxp=0\nbuild=1,1,5,2\nequipped=0,9\n", stock_data().bestiary);
    CHECK(hero.damage == 27.5 + 4);
    CHECK(hero.accuracy == 85 + 4);
    CHECK(hero.health == 200);
    CHECK_FALSE(hero.melee);
}

TEST_CASE("a hero is counted with the better gear that they can afford on arrival") {
    // The Recon Slingshot, 28, costs 200. Item 27 is a dagger, 2 a potion, and 1 gold.
    const auto scout = [](int weapon, int gold, const std::vector<int>& for_sale) {
        const ItemBook& items = stock_data().heroes.items();
        std::vector<int> worn;
        for (const EquipmentSlot& slot : items.slots())
            worn.push_back(slot.type == items.find(weapon)->type ? weapon : 0);
        const std::string save = fmt::format(
            "class=Scout,\nxp=500\nbuild=5,1,5,2\nequipped={}\ncarried=2,1\ncarried_quantity=900,{}\n",
            fmt::join(worn, ","), gold);
        return stock_data().heroes.setting_out(save, stock_data().bestiary, {}, for_sale);
    };
    REQUIRE(scout(28, 0, {}) != scout(9, 0, {}));
    CHECK(scout(9, 200, {2, 27, 28}) == scout(28, 0, {}));
    CHECK(scout(9, 199, {28}) == scout(9, 0, {}));
    CHECK(scout(28, 1000, {9}) == scout(28, 0, {}));
}

TEST_CASE("a hero sets out with their spare points in passive powers, and a known way to their next level") {
    const HeroRules& heroes = stock_data().heroes;
    const Bestiary& bestiary = stock_data().bestiary;
    const long experience = bestiary.experience[7] + 3 * bestiary.level_span(8) / 4;
    const std::string save = fmt::format("class=Brute,\nxp={}\nbuild=25,1,1,15\npowers=7\n", experience);
    const Hero hoarding = heroes.saved(save, bestiary), ready = heroes.setting_out(save, bestiary);
    CHECK(ready.health + ready.absorb + ready.damage > hoarding.health + hoarding.absorb + hoarding.damage);
    CHECK(ready.level == 8);
    CHECK(ready.experience_left == within(0.001, 0.25));
}

TEST_CASE("a boon that multiplies armour is worth more to a hero who has more of it") {
    const GameData& data = stock_data();
    Encounter swarm;
    swarm.foes.assign(6, stock_foe("lvl3_zombie_brute"));
    const auto share_left = [&](double absorb) {
        Hero hero = SeasonedHeroes(data).hero("Brute", 4);
        hero.absorb = absorb;
        const double without = data.model.predict(swarm, hero).damage;
        hero.boons["bulwark"] = 1;
        return data.model.predict(swarm, hero).damage / without;
    };
    CHECK(share_left(20) < 0.85 * share_left(2));
}

TEST_CASE("a hero's next level counts the gear in their bag that it lets them wear") {
    const GameData& data = stock_data();
    SeasonedHeroes heroes(data);
    const std::string save = heroes.save("Scout", 7, 7, {"maps/spawn.txt"});
    const auto carrying = [&](const std::vector<int>& items) {
        return data.heroes.setting_out(fmt::format("{}carried={}\n", save, fmt::join(items, ",")),
                                       data.bestiary);
    };
    // The loot of level 10 asks for level 8.
    const Hero now = carrying(heroes.best_gear("Scout", 7, "loot/level_{level}.txt", 10));
    std::vector<int> later = heroes.best_gear("Scout", 8, "loot/level_{level}.txt", 10);
    std::ranges::copy(heroes.best_gear("Scout", 7, "loot/level_{level}.txt", 10), std::back_inserter(later));
    const Hero waiting = carrying(later);
    CHECK(waiting.damage == now.damage);
    CHECK(waiting.absorb == now.absorb);
    CHECK(now.at_next_level.health >= 50);
    CHECK(waiting.at_next_level.absorb > now.at_next_level.absorb);
}

TEST_CASE("a hero cannot ease a floor by keeping attribute points unspent, or gear in the bag") {
    const GameData& data = stock_data();
    const std::string save = SeasonedHeroes(data).save("Scout", 8, 8, {"maps/spawn.txt"});
    const Hero ready = data.heroes.setting_out(save, data.bestiary);
    const std::string worn = last_value(parse_key_file(save, ""), "equipped");
    std::vector<int> weapon_alone = integers_of(worn);
    for (int& id : weapon_alone) id = id != 0 && !data.heroes.items().find(id)->weapon.empty() ? id : 0;
    const std::string first_build =
        last_value(parse_key_file(SeasonedHeroes(data).save("Scout", 1, 1, {}), ""), "build");
    for (const std::string& lines :
         {"build=" + first_build,
          fmt::format("equipped={}\ncarried={}", fmt::join(weapon_alone, ","), worn)}) {
        CAPTURE(lines);
        CHECK(data.heroes.saved(save + lines, data.bestiary) != data.heroes.saved(save, data.bestiary));
        CHECK(data.heroes.setting_out(save + lines, data.bestiary) == ready);
    }
}

TEST_CASE("a model of a newer format, or with a misspelt weight, is refused") {
    const auto error_in = [](const char* text) { return error_of([&] { DamageModel({"m.toml", text}); }); };
    CHECK(mentions(error_in("format = 4\n[general]\n"), "format"));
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
        const Encounter room = {.foes = {stock_foe(foe)}};
        return DamageModel({"m.toml", "format = 1\n[general]\n" + weights}).predict(room, hero).damage /
               DamageModel({"m.toml", "format = 1\n[general]\n"}).predict(room, hero).damage;
    };
    const std::string fierce_goblin = "[enemy]\n\"enemies/lvl2_goblin.txt\" = { threat = 1.098612 }\n";
    CHECK(factor("rate = 0.693147\n", "lvl2_goblin") == doctest::Approx(2));
    CHECK(factor(fierce_goblin, "lvl2_goblin") == doctest::Approx(3));
    CHECK(factor(fierce_goblin, "lvl2_skeleton") == doctest::Approx(1));
}

TEST_CASE("the model that version 0.2 shipped predicts what it did then") {
    const DamageModel model({"m.toml", read_text(share_folder() / "data/models/0.2.0/damage-1.14.toml")});
    const Hero hero = {.level = 3,
                       .hero_class = "Scout",
                       .health = 300,
                       .damage = 40,
                       .absorb = 6,
                       .accuracy = 105,
                       .avoidance = 25,
                       .melee = false};
    Encounter room = {
        .foes = {stock_foe("lvl2_goblin"), stock_foe("lvl3_cursed_grave"), stock_foe("lvl2_skeleton_archer")},
        .strength = 1.2,
        .toughness = 0.9,
        .traps = 4,
        .trap_damage = 20,
        .field = {.cells = 120, .narrowness = 0.3, .depth = 0.25}};
    room.foes[2].arrival = Arrival::wave;
    // Worked out by that version's own code.
    CHECK(model.predict(room, hero).damage == within(1e-6, 0.048391));
}

/// The game's data with one more mod, which has these files.
GameData modded_data(const TempFolder& mod, const std::map<std::string, std::string>& files) {
    write_atomically(mod / "settings.txt", "game=flare-game\n");
    for (const auto& [name, text] : files) write_atomically(mod / name, text);
    Design design = shipped_design();
    design.mods = {mod.path().generic_string()};
    return load_game_data(design);
}

const Species& species_in(const GameData& game_data, const std::string& name) {
    return *std::ranges::find(game_data.bestiary.species, "enemies/" + name + ".txt", &Species::file);
}

TEST_CASE("a blow follows the game's own combat.txt") {
    const TempFolder mod;
    const GameData game_data = modded_data(mod, {{"engine/combat.txt", "absorb_percent=0,50\n"}});
    // Armour stops at most half of 100, and at an accuracy of 60 four blows in ten miss and do nothing.
    CHECK(game_data.model.rules().mean_blow(100.0, 500.0, 60) == within(0.1, 30));
    // In the campaign it stops nine tenths, and a miss does three eighths.
    CHECK(stock_data().model.rules().mean_blow(100.0, 500.0, 60) == within(0.1, 7.5));
}

TEST_CASE("foes that a boss calls cost more if it lives longer, and more than if they came after it") {
    const GameData& game_data = stock_data();
    const Species* archer = &species_in(game_data, "lvl2_skeleton_archer");
    const auto added_cost = [&](double health, Arrival arrival) {
        Encounter fight = {.foes = {{&species_in(game_data, "lvl2_krolan"), {.health = health}}}};
        const double alone = game_data.model.predict(fight, game_data.heroes.expected(2)).damage;
        fight.foes.insert(fight.foes.end(), 2, {.species = archer, .arrival = arrival});
        return game_data.model.predict(fight, game_data.heroes.expected(2)).damage - alone;
    };
    CHECK(added_cost(4, Arrival::phase) > 1.5 * added_cost(1, Arrival::phase));
    CHECK(added_cost(4, Arrival::phase) > 1.25 * added_cost(4, Arrival::wave));
}

TEST_CASE("foes that stand together cost more than foes that can be fought one by one") {
    const auto cost = [](int spacing) {
        Combatant archer = stock_foe("lvl2_skeleton_archer");
        archer.station.spacing = spacing;
        return stock_data()
            .model.predict({.foes = {archer, archer, archer}}, stock_data().usual_hero(2))
            .damage;
    };
    CHECK(cost(1) > 1.2 * cost(10));
}

TEST_CASE("an enemy that the model has not met is judged by its powers") {
    const TempFolder mod;
    const auto power = [](int id, const char* keys) {
        return fmt::format(
            "[power]\nid={}\ntype=fixed\nnew_state=swing\nuse_hazard=true\nbase_damage=melee\n{}\n", id,
            keys);
    };
    const auto enemy = [](int id) {
        return fmt::format(
            "INCLUDE "
            "enemies/base/skeleton.txt\nlevel=2\nspeed=3\nchance_pursue=10\ncooldown=1s\nstat=hp,100\n"
            "stat=accuracy,90\nstat=dmg_melee_min,30\nstat=dmg_melee_max,30\npower=melee,{},10\n",
            id);
    };
    const GameData game_data = modded_data(
        mod, {{"powers/powers.txt",
               "APPEND\n" + power(8001, "") + power(8002, "modifier_damage=multiply,300,0") +
                   power(8003, "post_effect=bleeding,3,5s") + power(8004, "trait_armor_penetration=true")},
              {"enemies/plain.txt", enemy(8001)},
              {"enemies/smasher.txt", enemy(8002)},
              {"enemies/cutter.txt", enemy(8003)},
              {"enemies/piercer.txt", enemy(8004)}});
    CHECK(species_in(game_data, "smasher").attack.damage == doctest::Approx(3));
    CHECK(species_in(game_data, "cutter").attack.lingers == doctest::Approx(0.15));
    Hero hero = game_data.heroes.expected(2);
    hero.absorb = 8;
    const auto forecast = [&](const char* name) {
        const Combatant foe = {&species_in(game_data, name)};
        return game_data.model.predict({.foes = {foe, foe}}, hero).damage;
    };
    CHECK(forecast("smasher") > 2 * forecast("plain"));
    CHECK(forecast("cutter") > 1.1 * forecast("plain"));
    CHECK(forecast("piercer") > 1.1 * forecast("plain"));
}

TEST_CASE("an element adds to an enemy's blow where the game has it as a kind of damage") {
    const TempFolder mod;
    const GameData game_data = modded_data(
        mod, {{"engine/damage_types.txt",
               "APPEND\n[damage_type]\nid=acid\nmin=dmg_acid_min\nmax=dmg_acid_max\nelemental=true\n"},
              {"enemies/spitter.txt",
               "INCLUDE enemies/lvl2_goblin.txt\nstat=dmg_acid_min,6\nstat=dmg_acid_max,10\n"}});
    CHECK(species_in(game_data, "spitter").damage == species_in(game_data, "lvl2_goblin").damage + 8);
}

TEST_CASE("fights allow for the player's frame rate") {
    const TempFolder config;
    const SetVariable home(settings_variable, config.path().generic_string());
    for (const auto& [rate, harm] : {std::pair{30, 0.91}, {60, 1}, {120, 1.07}, {0, 1}}) {
        write_atomically(config / settings_subfolder / "settings.txt", fmt::format("max_fps={}\n", rate));
        CHECK(data_for_player(shipped_design()).model.scale() == within(0.002, harm));
    }
}

}  // namespace
}  // namespace crescendo::test
