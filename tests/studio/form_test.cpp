#include "studio/form.hpp"

#include <set>

#include "base/text.hpp"
#include "platform/process.hpp"
#include "studio/choices.hpp"
#include "studio/subprocess.hpp"
#include "studio/thumbnails.hpp"
#include "support/small_design.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::studio;

namespace {

std::string with_list_slot(const std::string& text, int item, const std::optional<std::string>& literal) {
    return with_slot({"a.toml", text}, {{"a"}, item}, literal);
}

/// The small design, open in the studio.
struct SmallDocument {
    TempFolder folder;
    Document document{test::write_small_design(folder.path())};
    GameData game_data = load_game_data(*document.design());
};

}  // namespace

TEST_CASE("a single value that gains an item becomes a list, and a key goes with its last item") {
    CHECK(with_list_slot("a = 'x' # why\n", 1, "\"y\"") == "a = [\"x\", \"y\"] # why\n");
    CHECK(with_list_slot("a = 'x' # why\n", 0, "\"y\"") == "a = \"y\" # why\n");
    CHECK(with_list_slot("b = 1\n", 0, "2") == "b = 1\na = [2]\n");
    CHECK(with_list_slot("a = [1, 2]\n", 0, std::nullopt) == "a = [2]\n");
    CHECK(with_list_slot("b = 1\na = [2]\n", 0, std::nullopt) == "b = 1\n");
    CHECK(with_list_slot("a = [2]\n", 1, std::nullopt) == "a = [2]\n");
}

TEST_CASE("a new table gets a heading where it can have one") {
    CHECK(with_value({"a.toml", "[n.a]\nx = 1\n"}, {"n", "b c", "x"}, "2") ==
          "[n.a]\nx = 1\n\n[n.\"b c\"]\nx = 2\n");
    CHECK(with_value({"a.toml", "n = { a = 1 }\n"}, {"n", "b", "x"}, "2") ==
          "n = { a = 1, b = { x = 2 } }\n");
    CHECK(with_value({"a.toml", "[[s]]\n[[s]]\n"}, {"s", 0, "t", "x"}, "2") ==
          "[[s]]\nt = { x = 2 }\n[[s]]\n");
    CHECK(with_table({"a.toml", "[b]\nk = { x = 1 }\n"}, {"b", "k", "p"}, 0, {"y = 2"}) ==
          "[b]\nk = { x = 1, p = [{ y = 2 }] }\n");
}

TEST_CASE("numbers are taken as people type them, and shown as they were typed") {
    CHECK(numbers_literal(" 3 ") == "3");
    CHECK(numbers_literal("0,8") == "0.8");
    CHECK(numbers_literal("2, 5") == "[2, 5]");
    CHECK(shown_text(Toml::parse({"", "a = " + numbers_literal("-1 to 0.8")})["a"]) == "-1 to 0.8");
    CHECK(test::mentions(test::error_of([] { numbers_literal("many"); }), "\"many\" is not a number"));
}

TEST_CASE("the export's form has every flag of generate that the screen does not set") {
    const TempFolder folder;
    REQUIRE(
        run_process({{CRESCENDO_PROGRAM, "generate", "--help"}, {}, folder.path(), folder / "help"}).status ==
        0);
    const std::string output = read_text(folder / "help");
    std::set<std::string> flags;
    for (const std::string_view line : split(output, '\n')) {
        if (line.starts_with("--")) flags.emplace(line.substr(2, line.find(' ') - 2));
    }
    for (const char* own : {"seed", "curve", "json"}) CHECK(flags.erase(own) == 1);
    std::set<std::string> fields;
    for (const Toml& field : forms()["generate"].entries()) fields.insert(field.key());
    CHECK(flags == fields);
}

TEST_CASE_FIXTURE(SmallDocument,
                  "every field of the forms is well formed, and each new table gives a design") {
    for (const Toml& form : forms().entries()) {
        for (const Toml& field : form.entries()) {
            CAPTURE(field.place().line);
            field.allow_only({"label", "help", "usual", "is", "from", "words", "many", "each", "form", "one",
                              "new", "inline"});
            if (field.find("form")) CHECK(forms().find(field["form"].text()));
            for (const Toml& list : field.items_of("from"))
                CHECK(
                    (design_choices(list.text(), document) || !game_choices(list.text(), game_data).empty()));
            if (!field.find("new") || field.find("many")) continue;
            document.edit(with_value(document.file(), {field.key(), "mine"}, literal_of(field["new"])));
            REQUIRE_FALSE(document.fault());
        }
    }
    CHECK(load_game_data(*document.design()).packs.new_boss("mine") != nullptr);
}

TEST_CASE_FIXTURE(SmallDocument, "a search finds the game's items and foes by any words of their names") {
    const std::vector<Choice> items = game_choices("items", game_data);
    CHECK(matching(items, "health potion").front().literal == "2");
    CHECK(matching(items, "BRANCH gob").front().literal == "91");
    CHECK(matching(items, "91").front().name == "Goblin Branch");
    CHECK(matching(items, "no such thing").empty());
    const std::vector<Choice> foes = game_choices("foes", game_data);
    CHECK(matching(foes, "Krolan").front().literal == "\"krolan\"");
    for (const Choice& foe : foes)
        CHECK(game_data.bestiary.has_category(Toml::parse({"", "a = " + foe.literal})["a"].text()));
}

TEST_CASE_FIXTURE(SmallDocument,
                  "items, foes and people have pictures of their own, and missing art has none") {
    ArtReader reader(game_data.mods);
    std::set<std::string> pictures;
    // From FLARE 1.15 on, a minotaur's frames lie in several images.
    const std::vector<std::pair<const char*, const char*>> wanted = {{"items", "health potion"},
                                                                     {"items", "mana potion"},
                                                                     {"foes", "minotaur"},
                                                                     {"foes", "goblin"},
                                                                     {"animations/npcs/*.txt", "trader1"},
                                                                     {"images/portraits/*.png", "dog"}};
    for (const auto& [list, search] : wanted) {
        const std::optional<Image> picture =
            reader.picture(matching(game_choices(list, game_data), search).front().art);
        REQUIRE(picture);
        int painted = 0;
        for_each_cell({0, 0, picture->size().x, picture->size().y},
                      [&](Point p) { painted += int{picture->pixel(p).a > 128}; });
        CHECK(painted > picture->size().x * picture->size().y / 6);
        CHECK(picture->size().y <= 2 * thumbnail_side);
        pictures.insert(picture->png());
    }
    CHECK(pictures.size() == wanted.size());
    CHECK_FALSE(reader.picture("animations/none.txt"));
    CHECK_FALSE(reader.picture("images/none.png"));
}

TEST_CASE("the draft of a design without a title is not named for its own file") {
    const TempFolder folder;
    const Document document(test::write_small_design(folder.path()));
    const Draft draft(document);
    CHECK(Document(draft.path().generic_string()).design()->title == "small");
}
