#include "base/encoding.hpp"
#include "base/text.hpp"
#include "base/toml.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace std::string_literals;

TEST_CASE("text reads the same in every encoding and with every line end") {
    for (const std::string& saved : {"caf\xC3\xA9\nx\n"s,
                                     "\xEF\xBB\xBF"
                                     "caf\xC3\xA9\r\nx\r\n"s,
                                     "caf\xE9\rx\r"s,
                                     "\xFF\xFE"
                                     "c\0a\0f\0\xE9\0\n\0x\0\n\0"s,
                                     "\xFE\xFF\0c\0a\0f\0\xE9\0\n\0x\0\n"s,
                                     "\xFF\xFE\0\0c\0\0\0a\0\0\0f\0\0\0\xE9\0\0\0\n\0\0\0x\0\0\0\n\0\0\0"s,
                                     "\0\0\xFE\xFF\0\0\0c\0\0\0a\0\0\0f\0\0\0\xE9\0\0\0\n\0\0\0x\0\0\0\n"s,
                                     "\0c\0a\0f\0\xE9\0\n\0x\0\n"s}) {
        CHECK(decode_text(saved, {"f"}) == "caf\xC3\xA9\nx\n");
    }
    CHECK(decode_text("\xFF\xFE", {"f"}).empty());
    CHECK(test::mentions(test::error_of([] { decode_text("PK\3\4\0\0"s, {"f.xlsx"}); }), "not a text file"));
}

TEST_CASE("a number is the whole text or nothing") {
    CHECK(parse_number(" +0.25 ") == 0.25);
    for (const char* bad : {"", "0,25", "1x", "nan", "inf"}) CHECK_FALSE(parse_number(bad));
}

TEST_CASE("a misspelt key is refused with its line and a suggestion") {
    const Toml file = Toml::parse({"d.toml", "title = 'x'\nsede = 3\n"});
    CHECK(test::error_of([&] { file.allow_only({"title", "seed"}); }) ==
          "d.toml:2: \"sede\" is not a key of the file; did you mean \"seed\"?");
}

TEST_CASE("a newer format is refused by name") {
    const Toml file = Toml::parse({"d.toml", "format = 7\n"});
    CHECK(
        test::mentions(test::error_of([&] { file.check_format("design", 1); }), "this design has format 7"));
}

TEST_CASE("a snapshot outlives the file that it was taken from") {
    const TempFolder folder;
    const Place asker{(folder / "design.toml").generic_string(), 3};
    write_atomically(folder / "mine.csv", "0,1\n");
    Sources sources;
    sources.load("curve", "mine.csv", asker);
    fs::remove(folder / "mine.csv");
    CHECK(Sources(sources.snapshot()).load("curve", "mine.csv", asker).text == "0,1\n");
    CHECK(
        test::mentions(test::error_of([&] { Sources().load("curve", "mine.csv", asker); }), "design.toml:3"));
}
