// What players see of a mod besides its floors: its credits, title, quests, keys, shops and curves.

#include <algorithm>

#include "export/choices.hpp"
#include "export/plain_export.hpp"
#include "export/steered_mod.hpp"
#include "picture/image.hpp"
#include "support/small_design.hpp"
#include "support/stock_data.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// The small design, with `keys` at its top and `more` in its last segment.
struct PresentedMod {
    explicit PresentedMod(const std::string& keys, const std::string& more = "")
        : design(load_design({write_small_design_with(folder.path(), keys, more)}, sources)) {}

    ModFiles files() const { return exported_mod(design, game_data, dungeon, "dungeon"); }
    std::string map(int floor) const { return write_map(dungeon.floors.at(floor).stitched.maps.front()); }

    TempFolder folder;
    Sources sources;
    Design design;
    GameData game_data = load_game_data(design);
    Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(1));
};

}  // namespace

TEST_CASE("a design's author, version and description reach the list of mods, in each language") {
    const TempFolder mods;
    write_atomically(mods / "german/settings.txt", "game=flare-game\n");
    write_atomically(mods / "german/languages/data.de.po", "msgid \"Cold.\"\nmsgstr \"Kalt, sehr kalt.\"\n");
    const PresentedMod mod(
        "title = 'Crypt'\nauthor = \"Me\\nrequires=x\"\nversion = '2.10.3'\n"
        "description = 'Cold.'\nmods = ['" +
        (mods / "german").generic_string() + "']");
    const std::string settings = mod.files().at("settings.txt");
    CHECK(mentions(settings, "\ndescription=Crypt: Cold. (by Me requires=x)\n"));
    CHECK(mentions(settings, "\nversion=2.10.3\n"));
    CHECK(mentions(settings, "\ndescription_locale=de,Crypt: Kalt\u201a sehr kalt. (by Me"));
    for (const std::string version : {"'v1'", "1.10", "'1.2.3.4'", "'70000'", "''"})
        CHECK(mentions(error_of([&] { PresentedMod("version = " + version); }), "up to three numbers"));
}

TEST_CASE("an export's title screen shows its title, but a side dungeon leaves the campaign's alone") {
    const auto ink_of = [](const std::string& title) {
        const PresentedMod mod("title = '" + title + "'");
        const ModFiles files = mod.files();
        const std::string logo = last_value(parse_key_file(files.at("menus/gametitle.txt"), ""), "logo");
        write_atomically(mod.folder / "logo.png", files.at(logo.substr(0, logo.find(','))));
        const Image image = Image::load(mod.folder / "logo.png");
        int ink = 0;
        for_each_cell({0, 0, image.size().x, image.size().y}, [&](Point p) { ink += image.pixel(p).a > 0; });
        return ink;
    };
    CHECK(ink_of("The Glass Crypt") > 4 * ink_of("Ox"));
    const PresentedMod side("entrance = { map = 'perdition_harbor', at = [20, 23] }");
    CHECK_FALSE(side.files().contains("menus/gametitle.txt"));
}

TEST_CASE("a floor's key has its name in the bag and at its door, and its quest shows only there") {
    const PresentedMod mod("quest = 'Find the king.'", "keys = 'Mine Key'\nquest = 'Open the mine.'");
    const ModFiles files = mod.files();
    CHECK(mentions(mod.map(0), "It needs the Iron Key."));
    CHECK(mentions(mod.map(2), "It needs the Mine Key."));
    CHECK(mentions(mod.map(2), "reward_item=9006"));
    CHECK(std::ranges::count(mod.dungeon.floors[2].segment.tokens, "Mine Key", &Token::name) == 1);
    CHECK(files.at("items/items.txt").ends_with("[item]\nid=9006\nname=Mine Key\n"));

    const auto quests_on = [&](int floor) {
        const std::vector<MapEvent>& events = mod.dungeon.floors[floor].stitched.maps.front().events;
        const MapEvent& arrival = *std::ranges::find(events, EventType::rest, &MapEvent::type);
        std::string texts;
        for (const KeySection& step : parse_key_file(files.at("quests/0000_crescendo.txt"), "")) {
            if (std::ranges::count(arrival.set_status, step.get("requires_status")) > 0)
                texts += step.get("quest_text");
        }
        return texts;
    };
    CHECK(quests_on(0).starts_with("Find the king.Find the way down"));
    CHECK(quests_on(2).starts_with("Find the king.Open the mine."));
    CHECK(mentions(error_of([] { PresentedMod("", "keys = ['a', 'b', 'c', 'd', 'e', 'f', 'g']"); }),
                   "\"g\" is one name too many"));
}

TEST_CASE("each checkpoint's shop can have its own stock") {
    const PresentedMod mod("", R"(stock = [91]
[room.checkpoint]
npc = "pedlar"
[npc.pedlar]
look = "animations/npcs/wandering_trader1.txt"
stock = [2])");
    const ModFiles files = mod.files();
    const auto shop_on = [&](int floor) {
        return files.at(last_value(parse_key_file(mod.map(floor), "map"), "filename"));
    };
    CHECK(mentions(shop_on(1), "\nconstant_stock=2"));
    CHECK(mentions(shop_on(2), "\nconstant_stock=91"));
    CHECK(mentions(error_of([] { PresentedMod("", "stock = [2]"); }),
                   "nobody stands at this floor's entrance"));
}

TEST_CASE("the player chooses among curves by their labels") {
    const PresentedMod mod("", "[label.low]\ntitle = 'A stroll'\ntext = 'Few will fall.'");
    const Dungeon choices = build_dungeon_with_choices(mod.design, mod.game_data, {}, Seed(1));
    const std::string crossroads = write_map(choices.others.back().maps.front());
    CHECK(mentions(crossroads, ": flat, A stroll, high."));
    CHECK(mentions(crossroads, "\nmsg=Few will fall.\n"));
    const ModFiles files = steered_mod(mod.design, mod.game_data, "small", Seed(1), true).files;
    CHECK(mentions(files.at(guide_path(Ledger("small"))), "\ntopic=A stroll: Few will fall.\n"));
    CHECK(mentions(error_of([] { PresentedMod("", "[label.lwo]"); }), "\"low\""));
}
