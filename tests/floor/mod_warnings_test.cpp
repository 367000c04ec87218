#include "floor/mod_warnings.hpp"

#include "base/text.hpp"
#include "flare/files/new_hero.hpp"
#include "support/imp_mod.hpp"
#include "support/set_variable.hpp"
#include "support/shipped_design.hpp"
#include "support/stock_data.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

/// A line for each warning of a design that is built.
std::string mod_warnings_of(const std::string& path) {
    const Design design = shipped_design({path});
    const GameData game_data = load_game_data(design);
    const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(1));
    std::string text;
    for (const Fault& warning : mod_warnings(design, game_data, dungeon.floors))
        text += warning.text() + '\n';
    return text;
}

TEST_CASE("a sound mod gives no warning, unless none of its enemies appears") {
    const TempFolder folder;
    CHECK(mod_warnings_of(write_imp_design(folder.path())).empty());
    CHECK(mentions(mod_warnings_of(write_imp_design(folder.path(), "")), "`foes imp`"));
}

TEST_CASE("none of the game's own foes is taken for broken or harmless") {
    for (const LeftOut& one : stock_data().bestiary.left_out)
        CHECK_MESSAGE(one.why == LeftOut::Why::no_foe, one.fault.text());
}

TEST_CASE("a design with a mod of another game is refused") {
    const TempFolder folder;
    const std::string design = write_imp_design(folder.path());
    write_atomically(folder / "imps/settings.txt", "game=imp-world\n");
    CHECK(mentions(error_of([&] { mod_warnings_of(design); }), "imps/settings.txt:1"));
}

TEST_CASE("each enemy that is broken or harmless is left out with its reason, and the dungeon is built") {
    const TempFolder folder;
    const std::string design = write_imp_design(folder.path());
    const std::string sound = idle_imp + imp_pursuit;
    const std::string unbased = sound.substr(sound.find('\n'));
    const std::vector<std::array<std::string, 3>> enemies = {
        {"lost", "INCLUDE enemies/base/gone.txt\n", "no mod has the file"},
        {"loop", "INCLUDE enemies/loop.txt\n", "\"enemies/loop.txt\" includes itself"},
        {"marked", "\xEF\xBB\xBF" + sound, "it starts with a byte-order mark"},
        {"binary", {"PK\3\4\0\0", 6}, "this is not a text file"},
        {"unseen", unbased, "it has no `animations`"},
        {"misdrawn", sound + "animations=animations/gone.txt\n", "no mod has its animations"},
        {"dead", sound + "stat=hp,0\n", "it has no health"},
        {"idle", idle_imp, "it has no ranged attack and never pursues"},
        {"gentle", sound + "stat=dmg_melee_min,0\nstat=dmg_melee_max,0\n", "it does no damage"},
        {"powerless", filled_in(sound, "164", "987654"), "none of its attacks"}};
    for (const auto& [name, text, reason] : enemies)
        write_atomically(folder / "imps/enemies" / (name + ".txt"), text);
    write_atomically(folder / "imps/enemies/friend.txt", sound + "hero_ally=true\n");
    const std::string warnings = mod_warnings_of(design);
    INFO(warnings);
    for (const auto& [name, text, reason] : enemies)
        CHECK(mentions(warnings, fmt::format("enemies/{}.txt is left out: {}", name, reason)));
    CHECK(std::ranges::count(warnings, '\n') == std::ssize(enemies));
    const Bestiary bestiary = load_game_data(shipped_design({design})).bestiary;
    CHECK(std::ranges::count(bestiary.species, "Bog Imp", &Species::name) == 1);
}

TEST_CASE("an enemy whose powers lead to a script that names places is left out") {
    const TempFolder folder;
    const std::string design = write_imp_design(folder.path());
    write_atomically(folder / "imps/powers/powers.txt",
                     "APPEND\n[power]\nid=7001\ntype=fixed\npost_power=7002,50\n"
                     "[power]\nid=7002\ntype=fixed\nwall_power=7001\nscript=on_hit,scripts/hit.txt\n");
    write_atomically(folder / "imps/scripts/hit.txt", "[event]\nscript=scripts/then.txt\n");
    for (const char* use : {"power=ranged,7001,5\n", "passive_powers=7001\n"}) {
        write_atomically(folder / "imps/enemies/imp.txt", idle_imp + imp_pursuit + use);
        const auto error_with = [&](const char* line) {
            write_atomically(folder / "imps/scripts/then.txt", fmt::format("[event]\n{}\n", line));
            return error_of([&] { mod_warnings_of(design); });
        };
        for (const char* line : {"intramap=49,40", "intermap=maps/lair.txt", "mapmod=collision,3,4,1"})
            CHECK(mentions(error_with(line), "runs \"scripts/then.txt\", which names places"));
        CHECK(error_with("remove_currency=5\nscript=scripts/hit.txt\nscript=scripts/gone.txt").empty());
    }
}

TEST_CASE("a design that asks for a broken enemy is told what is wrong with it") {
    const TempFolder folder;
    const std::string design = write_imp_design(folder.path());
    write_atomically(folder / "imps/enemies/imp.txt", "\xEF\xBB\xBF" + idle_imp + imp_pursuit);
    CHECK(
        mentions(error_of([&] { mod_warnings_of(design); }), "imp.txt:1: it starts with a byte-order mark"));
}

TEST_CASE("what FLARE would pass over in a mod's other files is named in them") {
    const TempFolder folder;
    const SetVariable own(own_data_variable, folder.path());
    const std::string design = write_imp_design(folder.path());
    write_atomically(folder / "imps/settings.txt", imp_settings + "require=bog\n");
    write_atomically(folder / "imps/loot/imp.txt", "\xEF\xBB\xBF[loot]\n");
    write_atomically(folder / "imps/engine/gameplay.txt", "enable_playgame=0\n");
    write_atomically(folder / "imps/README.txt", "\xEF\xBB\xBFImps\n");
    write_atomically(folder / "imps/engine/hero_options.txt",
                     "option=male,head_short,images/portraits/male01.png\n");
    write_atomically(folder / data_subfolder / "mods/fantasycore/settings.txt", "");
    const std::string warnings = mod_warnings_of(design);
    INFO(warnings);
    for (const char* part :
         {"settings.txt:4: FLARE passes over the key \"require\"; did you mean \"requires\"",
          "loot/imp.txt:1: it starts with a byte-order mark", "imps/engine/hero_options.txt:1",
          "imps/engine/gameplay.txt", "/mods/fantasycore: this copy is not used"}) {
        CHECK(mentions(warnings, part));
    }
    CHECK_FALSE(mentions(warnings, "README"));
    const ModStack mods = load_game_data(shipped_design({design})).mods;
    CHECK(mentions(error_of([&] { new_hero(mods, "", "Bot"); }), "imps/engine/hero_options.txt:1"));
}

}  // namespace
}  // namespace crescendo::test
