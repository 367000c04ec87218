#include "export/plain_export.hpp"

#include "base/text.hpp"
#include "check/mod_check.hpp"
#include "floor/seasoned_hero.hpp"
#include "support/small_design.hpp"
#include "support/stock_data.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

struct SmallExport {
    Dungeon dungeon(const std::string& name) const {
        return for_every_class(stock_data(), {name}, [&](const DungeonOptions& options) {
            return build_dungeon(design, stock_data(), options, Seed(1));
        });
    }
    ModFiles files(const std::string& folder_name) const {
        const std::string name = mod_name(folder_name);
        ModFiles mod = exported_mod(design, stock_data(), dungeon(name), name);
        make_replacing(stock_data().game, name, mod);
        return mod;
    }

    TempFolder folder;
    Sources sources;
    Design design = load_design({write_small_design(folder.path())}, sources);
};

std::string prefix_of(const ModFiles& files) {
    return last_value(parse_key_file(files.at("engine/misc.txt"), ""), "save_prefix");
}

}  // namespace

TEST_CASE_FIXTURE(SmallExport,
                  "each class gets the same rooms, with fights that cost it what the curve asks") {
    const Dungeon all = dungeon("small");
    REQUIRE(all.class_floors.size() == 2);
    for (const auto& [name, floors] : all.class_floors) {
        for (int index = 0; index < 3; ++index) {
            CHECK(floors[index].stitched.maps.front().collision ==
                  all.floors[index].stitched.maps.front().collision);
            const Hero hero = SeasonedHeroes(stock_data()).hero(name, index + 1, 1);
            double cost = 0;
            for (const Encounter& encounter : floors[index].encounters)
                cost += stock_data().model.predict(encounter, hero).damage / design.full_damage;
            CHECK(cost == within(0.1, 3 * 0.4));
        }
    }
    write_mod(folder / "small", files("small"));
    CHECK(check_mod(folder / "small").empty());
}

TEST_CASE_FIXTURE(SmallExport, "mods with different names share no map, foe or save prefix") {
    for (const auto& [one, two] : {std::pair("Склеп", "Башня"), {"My Mod", "my_mod"}, {"Rift", "rift"}}) {
        const ModFiles first = files(one), second = files(two);
        CHECK(prefix_of(first) != prefix_of(second));
        for (const auto& [path, text] : first) {
            if (path.starts_with("enemies/") || mentions(path, "/floor_"))
                CHECK_MESSAGE(!second.contains(path), path);
        }
    }
}

TEST_CASE_FIXTURE(SmallExport, "no enemy's file has the word at which FLARE cuts its path") {
    for (const auto& [path, text] : files("old_enemies")) {
        if (path.starts_with("enemies/")) CHECK(path.rfind("enemies") == 0);
    }
}

TEST_CASE_FIXTURE(SmallExport,
                  "an export takes over the saves of the one that it replaces, and of no other") {
    ModFiles mod = files("crypt");
    const std::string own = prefix_of(mod);
    write_atomically(folder / "crypt/engine/misc.txt", "APPEND\nsave_prefix=crescendo_tower_0badf00d\n");
    keep_save_prefix(folder / "crypt", mod);
    CHECK(prefix_of(mod) == own);
    write_atomically(folder / "crypt/engine/misc.txt", "APPEND\nsave_prefix=crescendo_crypt_0badf00d\n");
    keep_save_prefix(folder / "crypt", mod);
    CHECK(prefix_of(mod) == "crescendo_crypt_0badf00d");
}
