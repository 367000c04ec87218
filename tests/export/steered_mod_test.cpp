#include "export/steered_mod.hpp"

#include <set>

#include "base/text.hpp"
#include "check/mod_check.hpp"
#include "export/export_rules.hpp"
#include "flare/events/vocabulary.hpp"
#include "playtest/export_log.hpp"
#include "support/side_design.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

Design design_at(const std::string& path) {
    Sources sources;
    return load_design({path}, sources);
}

/// The ids that a mod's files define, and the statuses that they set.
std::set<std::string> names_in(const ModFiles& files) {
    std::set<std::string> names;
    for (const auto& [path, text] : files) {
        if (!path.ends_with(".txt")) continue;
        for (const std::string_view line : split(text, '\n')) {
            if (!line.starts_with("id=") && !line.starts_with("set_status=") &&
                !line.starts_with("defeat_status="))
                continue;
            for (const std::string_view name : split(line.substr(line.find('=') + 1), ','))
                names.emplace(name);
        }
    }
    return names;
}

}  // namespace

TEST_CASE("a side mod replaces nothing, shares no name with another, and passes check") {
    const TempFolder folder;
    Design design = design_at(write_side_design(folder.path()));
    design.segments.resize(1);
    design.segments[0].spec.last = true;
    const GameData game_data = load_game_data(design);
    const ModFiles one = steered_mod(design, game_data, "one", Seed(1), false).files;
    const ModFiles two = steered_mod(design, game_data, "two", Seed(1), false).files;

    std::set<std::string> spawned_from;
    for (const Species& species : game_data.bestiary.species)
        spawned_from.insert(species.categories.begin(), species.categories.end());
    spawned_from.erase("can_heal");
    for (const auto& [path, text] : one) {
        CAPTURE(path);
        const bool adds =
            path == "settings.txt" || path.starts_with("languages/") || text.starts_with("APPEND");
        CHECK((adds || (game_data.mods.locate(path).empty() && !two.contains(path))));
        CHECK_FALSE(mentions(text, "save_prefix"));
        if (!path.starts_with("enemies/")) continue;
        const std::string categories = last_value(parse_key_file(text, path), "categories");
        for (const std::string_view category : split(categories, ','))
            CHECK_FALSE(spawned_from.contains(std::string(category)));
    }
    const std::set<std::string> others = names_in(two);
    for (const std::string& name : names_in(one)) CHECK_MESSAGE(!others.contains(name), name);

    write_mod(folder / "one", one);
    CHECK(check_mod(folder / "one").empty());
    const std::string floor = one.lower_bound("maps/one/")->first;
    fs::remove(folder / "one" / floor);
    write_atomically(folder / "one/maps/perdition_harbor.txt",
                     filled_in(one.at("maps/perdition_harbor.txt"), "=20,23,", "=0,0,"));
    const std::vector<Fault> faults = check_mod(folder / "one");
    REQUIRE(faults.size() == 2);
    CHECK(mentions(faults[0].text(), "is not on open ground"));
    CHECK(mentions(faults[1].text(), floor + ", which the mod lacks"));
}

TEST_CASE("an export follows the rules that it can, and names those that it cannot") {
    const TempFolder folder;
    const Design design = design_at(write_small_design(folder.path(), R"(
[[rule]]
reason = "Greedy"
when = "looted > 0.9"
curve = "high"
[[rule]]
reason = "Dying"
when = "deaths >= 2"
curve = "low"
favour = { treasure = 2 }
[[rule]]
reason = "Fitted"
when = "deaths == 0"
shift = "start_next / ratio - curve_next"
)"));
    const ExportRules rules(design);
    REQUIRE(rules.warnings().size() == 2);
    CHECK(mentions(rules.warnings()[0], "\"Greedy\" asks about `looted`"));
    CHECK(mentions(rules.warnings()[1], "\"Dying\" needs the plugin for its `favour`"));

    const Plan plan = first_plan(design, Seed(1));
    const auto decide = [&](Tally tally) { return rules.decide(plan, 1, {{"flat"}}, tally); };
    CHECK(decide({.deaths = 1}).reason.empty());
    CHECK(decide({.deaths = 2}).curve_choice.curve == "low");
    CHECK(decide({.deaths = 2}).reason == "Dying");
    // 0.4 / 1.4 - 0.4 is -0.114, and 0.4 / 0.5 - 0.4 is past the design's 0.1.
    CHECK(decide({.ratio = 1.4}).curve_choice.shift == -0.1);
    CHECK(decide({.ratio = 0.5}).curve_choice.shift == 0.1);
}

TEST_CASE("a save of the first ledger format is read, and a newer one is refused") {
    const std::string save = read_bytes(TESTS_FOLDER "/samples/ledger_1/avatar.txt");
    const std::vector<std::string> logs = logs_of_save(TESTS_FOLDER "/samples/ledger_1/avatar.txt");
    REQUIRE(logs.size() == 1);
    const PlayRecord record = parse_log(logs.front(), "").record;
    CHECK(record.start().design == "small");
    CHECK(record.outcome() == "completed");
    REQUIRE(record.rooms().size() == 3);
    CHECK(record.deaths() == 1);
    CHECK(record.checkpoints().at(0).curve_after == "low");

    const TempFolder folder;
    write_atomically(folder / "avatar.txt",
                     filled_in(save, "\ncampaign=", "\ncampaign=" + hash_proof("other.run.2.x") + ','));
    CHECK(mentions(error_of([&] { logs_of_save(folder / "avatar.txt"); }), "newer"));
    write_atomically(
        folder / "avatar.txt",
        filled_in(save, "\ncampaign=", "\ncampaign=" + hash_proof("playtest.run.1.small.77.500.1") + ','));
    CHECK(
        mentions(error_of([&] { logs_of_save(folder / "avatar.txt"); }), "two exports of the mod playtest"));
    write_atomically(folder / "avatar.txt", filled_in(save, "\ncampaign=", "\n#"));
    CHECK(mentions(error_of([&] { logs_of_save(folder / "avatar.txt"); }), "no record of a run"));
    write_atomically(folder / "avatar.txt", save.substr(0, save.size() / 2));
    CHECK(mentions(error_of([&] { logs_of_save(folder / "avatar.txt"); }), "not a whole save"));
}

TEST_CASE("an adaptive export has few enemy files, yet each foe of a floor has its own, and they vary") {
    const Design design = design_at("descent");
    const GameData game_data = load_game_data(design);
    const SteeredMod mod = steered_mod(design, game_data, "few", Seed(3), true);
    std::set<std::string> files, elites;
    std::map<std::string, int> foes_by_species;
    int foes = 0, boss_phases = 0;
    for (const StockFloor& floor : mod.stock->floors()) {
        std::set<std::string> own;
        for (const FoeFile& foe : floor.built.stitched.foes) own.insert(foe.category);
        REQUIRE(own.size() == floor.built.stitched.foes.size());
        files.merge(own);
        for (const Encounter& encounter : floor.built.encounters) {
            for (const Combatant& foe : encounter.foes) {
                ++(foe.species->boss.empty() ? foes : boss_phases);
                ++foes_by_species[foe.species->file];
                if (foe.modifier != nullptr) elites.insert(foe.modifier->name + foe.species->file);
            }
        }
    }
    // A timed boss is fitted to its room, so each of its phases has a file of its own.
    const auto shared = static_cast<int>(files.size()) - boss_phases;
    // Floors that pay no heed to each other's files have about 1,000. About 400 lengthen 1.14's start by a
    // fifth. 1.15's floors hold a fifth more foes, and it starts four times as slowly.
    CHECK(shared < (stock_is_1_14() ? 400 : 500));
    // Rooms hold more foes in 1.15, but must share their files as well as in 1.14.
    CHECK(foes > 20 * shared);
    CHECK(boss_phases < 500);
    CHECK(elites.size() >= 25);
    for (const auto& [species, count] : foes_by_species) CHECK_MESSAGE(count < 0.12 * foes, species);
}
