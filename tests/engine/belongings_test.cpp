// What a player has, as our mods are turned on, turned off and replaced.

#include <set>

#include "cli/program.hpp"
#include "export/own_names.hpp"
#include "export/steered_mod.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/random_items.hpp"
#include "playtest/launch/own_heroes.hpp"
#include "side_game.hpp"
#include "support/imp_mod.hpp"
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

/// Runs `generate` into the home's mods.
void generate_into(const SideGame& game, const std::string& mod, const std::string& arguments) {
    const Printed printed = run_program(
        fmt::format("generate {} --out '{}'", arguments, (game.home.mods_folder() / mod).generic_string()));
    REQUIRE_MESSAGE(printed.status == 0, printed.text);
}

/// The lines of a save that say what the hero has.
std::vector<std::string> belongings(const fs::path& avatar) {
    std::vector<std::string> lines;
    for (const char* key : {"name", "xp", "build", "equipped", "carried", "carried_quantity"})
        lines.push_back(save_at(avatar).get(key));
    return lines;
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
        copy_hero(find_own_hero((campaign / "1").generic_string(), ""), game.home,
                  plugin_save_prefix(launch));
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

TEST_CASE("a hero outlasts the export that they played, and goes on from the floor that they had reached") {
    const TempFolder folder;
    const std::string path = write_small_design(folder.path());
    const SideGame game(path, 1);
    std::string flags;
    SUBCASE("plain") {}
    SUBCASE("adaptive") {
        flags = "--adaptive";
    }
    generate_into(game, "deep", fmt::format("'{}' --seed 1 {}", path, flags));
    const BotOptions bot = game.bot("Scout", {"deep"});
    BotOptions brief = bot;
    brief.quit_on_map = 2;
    const std::string old_floor = maps_of(run_bot(game.home, brief)).back();
    const fs::path avatar = fs::directory_iterator(game.home.saves_folder(""))->path() / "1/avatar.txt";
    const std::vector<std::string> before = belongings(avatar);
    REQUIRE(before[1] != "0");

    generate_into(game, "deep", fmt::format("'{}' --seed 2 {}", path, flags));
    REQUIRE_FALSE(fs::exists(game.home.mods_folder() / "deep" / old_floor));
    brief.quit_on_map = 1;
    CHECK(maps_of(run_bot(game.home, brief)).back().starts_with("maps/deep/floor_2_"));
    CHECK(belongings(avatar) == before);
    const BotResult rest = run_bot(game.home, bot);
    check_completed(rest);
    CHECK(maps_of(rest).size() == 2);
    CHECK(rest.health_lost > 0);
}

TEST_CASE("a hero who is saved inside a side dungeon loses nothing as it goes off, and on again") {
    const TempFolder folder;
    const std::string path = write_side_design(folder.path());
    const SideGame game(path, 5);
    // FLARE cuts a listed path at the last "quests" or "enemies" in it.
    const std::string mod = "quests_and_enemies";
    generate_into(game, mod, '\'' + path + '\'');
    BotOptions bot = game.bot("Adept", {mod});
    bot.finished_status = own_name(mod, finished_status);
    BotOptions brief = bot;
    brief.quit_on_map = 3;
    const BotResult first = run_bot(game.home, brief);
    CHECK(first.engine.errors.empty());
    CHECK(first.health_lost > 0);
    const fs::path avatar = game.home.saves_folder("empyrean") / "1/avatar.txt";
    const std::vector<std::string> before = belongings(avatar);

    write_atomically(
        avatar, filled_in(read_bytes(avatar), "\ncampaign=", "\ncampaign=emp_arrival,empyrean_backstory,"));
    play_without_mod(game);
    CHECK(save_at(avatar).get("spawn").starts_with("maps/arrival.txt"));
    CHECK(belongings(avatar) == before);
    game.put_by_entrance(avatar);
    const BotResult rest = run_bot(game.home, bot);
    check_completed(rest);
    CHECK(maps_of(rest).at(1) == maps_of(first).back());
}

TEST_CASE("two side mods with the same ids both work, and each counts only its own wounds") {
    const TempFolder folder;
    SideGame game(write_side_design(folder.path()), 5);
    game.keep_floors(1);
    game.design.entrance->first_id = 20'000;
    Design other = game.design;
    other.entrance->at = {8, 23};
    const ModFiles one = steered_mod(game.design, game.game_data, "one", Seed(1), false).files;
    const ModFiles two = steered_mod(other, game.game_data, "two", Seed(2), false).files;
    for (const auto& [path, text] : one) {
        if (path.starts_with("powers/")) CHECK_MESSAGE(two.at(path) == text, path);
    }
    write_mod(game.home.mods_folder() / "one", one);
    write_mod(game.home.mods_folder() / "two", two);
    BotOptions bot = game.bot("Brute", {"one", "two"});
    bot.finished_status = own_name("one", finished_status);
    BotResult result = run_bot(game.home, bot);
    // As it exits, FLARE 1.14 lists the animations of powers that were defined twice.
    std::erase_if(result.engine.errors,
                  [](const std::string& error) { return mentions(error, "animations"); });
    check_completed(result);
    const std::string statuses = save_at(game.home.saves_folder("empyrean") / "1/avatar.txt").get("campaign");
    const std::vector<SavedRun> runs = read_ledgers(statuses, {});
    REQUIRE(runs.size() == 1);
    REQUIRE(result.health_lost > 0.2);
    CHECK(runs[0].floors.at(0).lost == within(0.15 * result.health_lost + lost_step, result.health_lost));
    CHECK_FALSE(mentions(statuses, "two."));
}

TEST_CASE("a mod's powers and items work under the ids that Crescendo's would have had") {
    const TempFolder folder;
    const std::string path = write_imp_design(folder.path());
    write_atomically(folder / "imps/enemies/imp.txt",
                     filled_in(idle_imp, "melee,164,5", "melee,9001,50") + imp_pursuit);
    write_atomically(folder / "imps/powers/powers.txt",
                     "APPEND\n[power]\nid=9001\ntype=fixed\nnew_state=swing\nface=true\nuse_hazard=true\n"
                     "base_damage=melee\nstarting_pos=melee\nradius=1\nlifespan=33ms\n"
                     "[power]\nid=9020\ntype=fixed\n[power]\nid=9296\ntype=fixed\n");
    write_atomically(folder / "imps/items/items.txt", "APPEND\n[item]\nid=9001\nname=Imp's Tooth\n");
    write_atomically(folder / "g.grammar", R"(
terminal fight: levels 0.4, foes imp;
terminal key_room: levels 0.4, foes imp, gives key;
rule lock: 1(task) -> 2(task main !locked) => 1 -> 2, 1 -> 3:key_room ~> 2;
recipe locked: lock 1;
Floor = fight fight fight;
)");
    write_atomically(path, read_bytes(path) + "recipe = \"locked\"\n");
    BotGame game({.request = {path}, .seed = 1});
    const BotResult result = game.play();
    check_completed(result);
    CHECK(result.health_lost > 0.2);
    double logged = 0;
    const PlayRecord record = game.record();
    for (const RoomRecord& room : record.rooms()) logged += room.felt * record.start().full_damage;
    CHECK(logged == within(0.1 * result.health_lost + 0.04, result.health_lost));
    const ModStack ours({game.plugin().mod});
    for (const int power : {9001, 9020, 9296})
        CHECK_FALSE(defined_ids(ours.read("powers/powers.txt")).contains(power));
    CHECK_FALSE(read_item_names(ours).contains(9001));
    CHECK(game.count("unlock") == 1);
}

TEST_CASE("a hero who was saved in a side dungeon of version 0.2 goes on in a new export of it") {
    const TempFolder folder;
    const std::string path = write_side_design(folder.path());
    const SideGame game(path, 12);
    const fs::path saves = game.home.saves_folder("empyrean");
    // They are on the last floor, and carry its key. On 1.15 their random items have ids from 310000.
    fs::create_directories(saves);
    fs::copy(
        fs::path(TESTS_FOLDER "/engine/samples/side_0.2") / (stock_is_1_14() ? "flare-1.14" : "flare-1.15"),
        saves, fs::copy_options::recursive);
    const fs::path avatar = saves / "1/avatar.txt";
    generate_into(game, "side", '\'' + path + '\'');
    // Today's fights are not those of 0.2, so their own map is gone.
    const std::string old_floor(Fields(save_at(avatar).get("spawn")).text());
    REQUIRE_FALSE(fs::exists(game.home.mods_folder() / "side" / old_floor));
    BotOptions bot = game.bot("Brute", {"side"});
    bot.finished_status = own_name("side", finished_status);
    const BotResult result = run_bot(game.home, bot);
    CHECK(outcome_name(result.outcome) == "completed");
    CHECK(maps_of(result).front().starts_with("maps/side/floor_3_"));
    play_without_mod(game);
    if (!stock_is_1_14()) CHECK(random_items_kept(saves) == std::set{101, 102, 103, 104});
}
