// What becomes of packs and foes under a designer's mods.

#include <algorithm>

#include "floor/requests/requests.hpp"
#include "support/imp_mod.hpp"
#include "support/one_floor_design.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

Design design_at(const std::string& path) {
    Sources sources;
    return load_design({path}, sources);
}

std::string warnings_for(const std::string& packs, const std::string& keys = "") {
    const TempFolder folder;
    const Design design = design_at(write_one_floor_design(folder.path(), "fight", 0.4, packs, keys));
    const GameData game_data = load_game_data(design);
    std::string text;
    for (const Fault& warning : pack_warnings(game_data.packs, design, game_data))
        text += warning.text() + '\n';
    return text;
}

TEST_CASE("a pack's member that no foe can fill is named, with its pack and its line") {
    const std::string warnings = warnings_for(R"([pack.zombie_towers]
members = [
    { role = "melee" },
    { foes = "zombie", role = "turret" },
]
[pack.sound]
members = [{ foes = "zombie", role = "melee" }]
)");
    CHECK(std::ranges::count(warnings, '\n') == 1);
    CHECK(mentions(warnings, "packs.toml:4: the pack \"zombie_towers\" is in no room"));
    CHECK(mentions(warnings, "member 2: no foe of \"zombie\" has the role \"turret\""));
}

// The campaign's only zombie with a ranged attack is of level 13.
TEST_CASE("a pack's member whose only foes are far from the hero's level is named") {
    const std::string archers = R"(pack.archers.members = [{ foes = "zombie", role = "ranged" }])";
    CHECK(mentions(warnings_for(archers), "the pack \"archers\""));
    CHECK(mentions(warnings_for(archers), "Vomit Zombie, of level 13"));
    CHECK(warnings_for(archers, "level = 12").empty());
}

TEST_CASE("a designer is told of a pack of summoners in a side dungeon") {
    const std::string graves = "pack.graves.members = [{ foes = \"cursed_grave\" }]";
    CHECK(warnings_for(graves).empty());
    CHECK(mentions(warnings_for(graves, "entrance = { map = \"perdition_harbor\", at = [20, 23] }"),
                   "a side dungeon has no summoners"));
}

TEST_CASE("a shipped pack or boss whose foe a mod retires is left out, and a designer's is an error") {
    const TempFolder folder;
    write_atomically(folder / "calm/settings.txt", imp_settings);
    write_atomically(folder / "calm/enemies/lvl3_cursed_grave.txt", "APPEND\ncategories=retired\n");
    write_atomically(folder / "calm/enemies/lvl2_goblin_chief.txt", "APPEND\nhero_ally=true\n");
    const auto book_with = [&](const std::string& packs) {
        return load_game_data(design_at(write_one_floor_design(folder.path(), "fight", 0.4, packs,
                                                               "mods = [\"./calm\"]")))
            .packs;
    };
    const PackBook book = book_with("");
    CHECK(std::ranges::count(book.packs, "graveyard", &Pack::name) == 0);
    CHECK(std::ranges::count(book.packs, "sentries", &Pack::name) == 1);
    CHECK(std::ranges::count(book.bosses, "goblin_chief", &Boss::name) == 0);
    CHECK(mentions(error_of([&] { book_with("pack.own.members = [{ foes = \"cursed_grave\" }]"); }),
                   "packs.toml:1"));
}

TEST_CASE("a foe that can revive is left out, by whatever name or chain of powers") {
    for (const char* powers :
         {"id=700\npassive=true\npassive_trigger=on_death\npost_effect=revive,0,1s\n",
          "id=700\npassive=true\npost_power=701\n[power]\nid=701\npost_effect=again\n"}) {
        const TempFolder folder;
        const std::string path = write_imp_design(folder.path());
        write_atomically(folder / "imps/enemies/imp.txt", idle_imp + imp_pursuit + "passive_powers=700\n");
        write_atomically(folder / "imps/powers/powers.txt", std::string("APPEND\n[power]\n") + powers);
        write_atomically(folder / "imps/powers/effects.txt", "APPEND\n[effect]\nid=again\ntype=revive\n");
        const Bestiary bestiary = load_game_data(design_at(path)).bestiary;
        CHECK(bestiary.only_unfit("imp"));
        const std::string why = error_of([&] { bestiary.require_category("imp", {}); });
        CHECK(mentions(why, "imps/powers/powers.txt:"));
        CHECK(mentions(why, "Bog Imp has this power, whose `revive`"));
    }
}

}  // namespace
}  // namespace crescendo::test
