// What a player has, as our mods are turned on, turned off and replaced.

#include <set>

#include "dungeon/side_mod.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/random_items.hpp"
#include "flare/launch/own_heroes.hpp"
#include "run/exports/steered_mod.hpp"
#include "side_game.hpp"
#include "support/side_design.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Gives the first hero of a folder of saves a random item to wear, one to carry, and one in each stash.
/// Their levels tell them apart. FLARE 1.15 gives them these ids in its own campaign.
void write_hero_with_random_items(const fs::path& saves, std::string avatar) {
    const std::string worn = parse_key_file(avatar, "").front().get("equipped");
    const std::string weapon = worn.substr(0, worn.find(','));
    avatar = filled_in(avatar, "\nequipped=" + weapon, "\nequipped=2003");
    avatar = filled_in(filled_in(avatar, "\ncarried=", "\ncarried=2004,"),
                       "carried_quantity=", "carried_quantity=1,");
    write_atomically(saves / "1/avatar.txt", avatar);
    write_atomically(saves / "1/stash_HC.txt", "quantity=1\nitem=2005\n");
    write_atomically(saves / "stash.txt", "quantity=1\nitem=2006\n");
    std::string items;
    for (int level = 1; level <= 4; ++level)
        items += fmt::format("[item]\nid={},{}\nlevel={}\n\n", 2002 + level, weapon, 100 + level);
    write_atomically(saves / random_items_file, items);
}

/// The levels of those of them that the hero or a stash has, and that FLARE still knows.
std::set<int> random_items_kept(const fs::path& saves) {
    std::set<int> held, levels;
    for (const auto& [file, key] : {std::pair("1/avatar.txt", "equipped"),
                                    {"1/avatar.txt", "carried"},
                                    {"1/stash_HC.txt", "item"},
                                    {"stash.txt", "item"}}) {
        for (const int id : integers_of(save_at(saves / file).get(key))) held.insert(id);
    }
    for (const KeySection& item : parse_key_file(read_bytes(saves / random_items_file), "")) {
        const int level = Fields(item.get("level")).integer();
        if (held.contains(Fields(item.get("id")).integer()) && level > 100) levels.insert(level);
    }
    return levels;
}

/// Loads the hero with the campaign alone, and has FLARE save them.
void play_without_mod(const SideGame& game) {
    BotOptions brief = game.bot("Brute", {});
    brief.quit_on_map = 1;
    run_bot(game.home, brief);
}

}  // namespace

TEST_CASE("a campaign hero keeps their random items through a side dungeon, and after it is off") {
    if (stock_is_1_14()) return;
    const TempFolder folder;
    const std::string path = write_side_design(folder.path());
    SideGame game(path, 16);
    const fs::path campaign = game.home.saves_folder("empyrean");
    const std::set<int> all = {101, 102, 103, 104};
    write_hero_with_random_items(campaign, game.bot("Brute").new_save);
    play_without_mod(game);
    REQUIRE(random_items_kept(campaign) == all);

    SUBCASE("exported") {
        game.keep_floors(1);
        write_mod(game.home.mods_folder() / "side",
                  steered_mod(game.design, game.game_data, "side", Seed(1), false).files);
        BotOptions bot = game.bot("Brute", {"side"});
        bot.finished_status = own_name("side", finished_status);
        check_completed(run_bot(game.home, bot));
        CHECK(random_items_kept(campaign) == all);
    }
    SUBCASE("with the plugin") {
        const Launch launch{.request = {path}, .seed = 1, .bot = "average", .campaign = true};
        copy_hero(find_own_hero((campaign / "1").string(), ""), game.home, plugin_save_prefix(launch));
        BotOptions bot = game.bot("Brute");
        bot.game = prepare_game(game.home, find_engine(), launch, game.design, game.game_data);
        check_completed(run_bot(game.home, bot));
        const fs::path copy = game.home.saves_folder(plugin_save_prefix(launch));
        CHECK(random_items_kept(copy) == all);
        fs::remove_all(campaign);
        fs::rename(copy, campaign);
    }
    play_without_mod(game);
    CHECK(random_items_kept(campaign) == all);
}

TEST_CASE("a side dungeon's key stays behind as the hero leaves, and is theirs again when they come back") {
    const TempFolder folder;
    SideGame game(write_side_design(folder.path()), 9);
    game.keep_floors(1);
    const SteeredMod mod = steered_mod(game.design, game.game_data, "side", Seed(1), false);
    // The hero opens the key's chest from where they arrive, and is then taken out, as by a scroll.
    ModFiles files = mod.files;
    int key = 0;
    for (auto& [path, text] : files) {
        if (!path.starts_with("maps/side/")) continue;
        for (const MapEvent& chest : read_map(parse_key_file(text, path), path).events) {
            if (chest.type != EventType::chest || chest.reward_item.empty()) continue;
            key = chest.reward_item.front();
            text += fmt::format(
                "\n[event]\nlocation=0,0,1,1\nactivate=static\nrequires_not_status={0}\nset_status={0}\n"
                "reward_item={1}:1\nintermap=maps/arrival.txt\n",
                chest.set_status.front(), key);
        }
    }
    REQUIRE(key != 0);
    write_mod(game.home.mods_folder() / "side", files);
    BotOptions bot = game.bot("Scout", {"side"});
    bot.finished_status = own_name("side", finished_status);
    BotOptions brief = bot;
    brief.quit_on_map = 3;
    run_bot(game.home, brief);
    const fs::path avatar = game.home.saves_folder("empyrean") / "1/avatar.txt";
    REQUIRE(save_at(avatar).get("spawn").starts_with("maps/arrival.txt"));
    CHECK(std::ranges::count(integers_of(save_at(avatar).get("carried")), key) == 0);
    game.put_by_entrance(avatar);
    check_completed(run_bot(game.home, bot));
}
