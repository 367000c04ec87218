#include "engine/bot_game.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"
#include "yard.hpp"

namespace crescendo::test {
namespace {

constexpr int any_item = 750;
constexpr int quest_item = 1004;

void add_brawl(Yard& yard, const std::string& enemy) {
    yard.add_map("brawl", {"####################",  //
                           "#@.....r.........g.#",  //
                           "#......#...g.......#",  //
                           "#......#......#..g.#",  //
                           "#......#..........r#",  //
                           "##################F#",  //
                           "####################"});
    yard.add_event(EventType::room, yard.at('r'));
    yard.add_enemies(enemy, 'g');
    yard.add_finish('F');
}

TEST_CASE("a bot gets past a locked door, a lever's gate, a one-way passage, a portal, doorways and stairs") {
    Yard yard;
    yard.add_map("first", {"######################",  //
                           "#K....#....#....#...q#",  //
                           "#....dD....G...oOs.Q.#",  //
                           "#@....#..L.#....#....#",  //
                           "######################",  //
                           "#.P...............S..#",  //
                           "######################"});
    yard.add_event(EventType::chest, yard.at('K')).reward_item = {any_item};
    MapEvent& door = yard.add_event(EventType::door, yard.at('d'));
    door.requires_item = door.remove_item = {any_item};
    yard.add_gate(door, 'D');
    yard.add_gate(yard.add_event(EventType::lever, yard.at('L')), 'G');
    yard.add_gate(yard.add_event(EventType::one_way, yard.at('o')), 'O');
    yard.add_gate(yard.add_event(EventType::shut, yard.at('s')), 'O', wall);
    yard.add_event(EventType::portal, yard.at('q')).teleport = Teleport{"", yard.at('P').corner()};
    yard.add_event(EventType::stairs, yard.at('S')).teleport = Teleport{"maps/hub.txt"};

    yard.add_map("hub", {"#########", "#a..@..F#", "#########"});
    yard.add_event(EventType::doorway, yard.at('a')).teleport = Teleport{"maps/side.txt"};
    MapEvent& finish = yard.add_event(EventType::finish, yard.at('F'));
    finish.requires_status = {"lever_1_1"};
    finish.set_status = {"crescendo_finished"};
    yard.add_map("side", {"##########", "#L....@.b#", "##########"});
    yard.add_event(EventType::lever, yard.at('L'));
    yard.add_event(EventType::doorway, yard.at('b')).teleport = Teleport{"maps/hub.txt"};

    const BotResult result = yard.play();
    check_completed(result);
    std::string way;
    for (const MapLoad& load : result.loads) way += load.map + " ";
    CHECK(way == "maps/first.txt maps/hub.txt maps/side.txt maps/hub.txt ");
}

TEST_CASE("each class wins a fight") {
    for (const char* name : {"Brute", "Scout", "Adept"}) {
        Yard yard;
        add_brawl(yard, "lvl2_skeleton");
        const BotResult result = yard.play({.hero_class = name});
        check_completed(result);
        CHECK(result.deaths == 0);
        for (const char* enemy : {"yard_1_17_1", "yard_1_11_2", "yard_1_17_3"}) {
            CHECK(mentions(yard.saved("campaign"), enemy));
        }
    }
}

TEST_CASE("the same seed gives the same play, and another seed another") {
    const auto play = [](std::uint64_t seed) {
        Yard yard;
        add_brawl(yard, "lvl2_skeleton");
        const BotResult result = yard.play({.seed = seed});
        return std::pair(result.game_seconds, result.health_lost);
    };
    const auto first = play(1);
    CHECK(play(1) == first);
    CHECK(play(2) != first);
}

TEST_CASE("a bot that dies respawns and goes on") {
    Yard yard;
    add_brawl(yard, "lvl2_skeleton");
    const BotResult result = yard.play({.die_after_seconds = 0});
    check_completed(result);
    CHECK(result.deaths == 1);
    CHECK(result.health_lost >= 1);
    CHECK(result.loads.size() == 2);
}

TEST_CASE("a bot with no way on says that it is stuck, and where") {
    Yard yard;
    yard.add_map("cell", {"#####", "#@#F#", "#####"});
    yard.add_finish('F');
    const BotResult result = yard.play();
    CHECK(outcome_name(result.outcome) == "stuck");
    CHECK(mentions(result.reason, "at 1,1 in maps/cell.txt"));
}

TEST_CASE("a bot spends a new level's points and wears better loot") {
    Yard yard;
    yard.add_map("hoard", {"######################", "#K@.................F#", "######################"});
    MapEvent& chest = yard.add_event(EventType::chest, yard.at('K'));
    chest.reward_item = {27};  // The Fighting Dagger, in place of item 8.
    chest.other = {{"reward_xp", "256"}};
    yard.add_finish('F');
    check_completed(yard.play());
    CHECK(yard.saved("build") == "7,1,1,5");  // From 5,1,1,2: twelve points as near 3 to 2 as can be.
    CHECK(mentions(yard.saved("equipped"), ",27,"));
    CHECK(mentions(yard.saved("powers"), "37"));
}

TEST_CASE("over the three classes, an expert loses under half the health that a novice does") {
    const auto lost_by = [](const char* bot, const char* hero_class) {
        double lost = 0;
        for (std::uint64_t seed = 1; seed <= 4; ++seed) {
            Yard yard;
            add_brawl(yard, "lvl2_skeleton");
            lost += yard.play({.bot = bot, .hero_class = hero_class, .seed = seed}).health_lost;
        }
        return lost;
    };
    double experts = 0, novices = 0;
    for (const char* hero_class : {"Brute", "Scout", "Adept"}) {
        const double expert = lost_by("expert", hero_class);
        const double novice = lost_by("novice", hero_class);
        // In FLARE 1.15 an expert Scout loses two thirds of what a novice does. The others lose under a
        // third.
        const bool gains_less = !stock_is_1_14() && std::string_view(hero_class) == "Scout";
        CHECK_MESSAGE(expert < novice * (gains_less ? 0.8 : 0.5), hero_class);
        experts += expert;
        novices += novice;
    }
    CHECK(experts < novices / 2);
}

TEST_CASE("a speeder leaves the side room that an explorer searches") {
    const auto opens_chest = [](const char* bot) {
        Yard yard;
        yard.add_map("fork",
                     {"#################", "#K.....r..@....F#", "#r......#########", "#################"});
        yard.add_event(EventType::room, yard.at('r'));
        yard.add_event(EventType::chest, yard.at('K'));
        yard.add_finish('F');
        check_completed(yard.play({.bot = bot}));
        return mentions(yard.saved("campaign"), "chest_1_1");
    };
    CHECK_FALSE(opens_chest("average-speeder"));
    CHECK(opens_chest("average-explorer"));
}

TEST_CASE("a speeder fetches a key past a nearer treasure, which an intermediate player takes") {
    const auto opens_treasure = [](const char* bot) {
        Yard yard;
        yard.add_map("keyed", {"##########################",  //
                               "#T.....@.......d|.......F#",  //
                               "#######.##################",  //
                               "#######..............K####",  //
                               "##########################"});
        yard.add_event(EventType::chest, yard.at('T'));
        yard.add_event(EventType::chest, yard.at('K')).reward_item = {quest_item};
        MapEvent& door = yard.add_event(EventType::door, yard.at('d'));
        door.requires_item = {quest_item};
        yard.add_gate(door, '|');
        yard.add_finish('F');
        check_completed(yard.play({.bot = bot}));
        return mentions(yard.saved("campaign"), "chest_1_1");
    };
    CHECK_FALSE(opens_treasure("average-speeder"));
    CHECK(opens_treasure("average"));
}

TEST_CASE("an archer steps away from a foe that is too close to be shot") {
    Yard yard;
    yard.add_map("huddle",
                 {"###########", "#r.......r#", "#....@....#", "#r.......r#", "#########F#", "###########"});
    yard.add_event(EventType::room, yard.at('r'));
    yard.add_enemies("lvl1_zombie_rotting", '@');
    yard.add_finish('F');
    const BotResult result = yard.play({.bot = "novice", .hero_class = "Scout"});
    check_completed(result);
    CHECK(mentions(yard.saved("campaign"), "yard_1_5_2"));
    CHECK(result.deaths == 0);
}

TEST_CASE("an expert walks around a trap that lies on the shortest way") {
    Yard yard;
    yard.add_map("hall", {"###########", "#@...T...F#", "#....T....#", "#.........#", "###########"});
    yard.add_event(EventType::trap, yard.at('T')).set_status = {"sprung"};
    yard.add_finish('F');
    check_completed(yard.play({.bot = "expert"}));
    CHECK_FALSE(mentions(yard.saved("campaign"), "sprung"));
}

TEST_CASE("a bot that was told to quit saves, and the next goes on from that map") {
    Yard yard;
    yard.add_map("upper", {"######", "#@..S#", "######"});
    yard.add_event(EventType::stairs, yard.at('S')).teleport = Teleport{"maps/lower.txt"};
    yard.add_map("lower", {"######", "#@..F#", "######"});
    yard.add_finish('F');
    CHECK(outcome_name(yard.play({.quit_on_map = 2}).outcome) == "quit");
    const BotResult resumed = yard.play();
    check_completed(resumed);
    CHECK(resumed.loads.at(0).map == "maps/lower.txt");
}

TEST_CASE("a build of FLARE whose classes are not those of its version is refused") {
    Yard yard;
    add_brawl(yard, "lvl2_skeleton");
    Engine engine = find_engine();
    engine.version = stock_is_1_14() ? "1.15" : "1.14";
    const std::string error = error_of([&] { yard.play({.game = {.engine = engine}}); });
    CHECK(mentions(error, "bots cannot read this build"));
    CHECK(mentions(error, "is not laid out as in flare-" + engine.version));
}

}  // namespace
}  // namespace crescendo::test
