#include "base/encoding.hpp"
#include "support/support.hpp"

using namespace crescendo;

// The bytes come from Python's codecs.
TEST_CASE("words in a legacy code page are read as they were written") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"\321\352\353\345\357 \347\340\341\373\362\356\343\356 \352\356\360\356\353\377",
         "Склеп забытого короля"},
        {"\317\263\344\347\345\354\345\353\353\377 \361\362\340\360\356\343\356 \347\340\354\352\363",
         "Підземелля старого замку"},
        {"Gr\366\337e, \334bung", "Größe, Übung"},
        {"Cora\347\343o", "Coração"},
        {"\277D\363nde? \253\351t\351\273 \2615\260", "¿Dónde? «été» ±5°"},
        {"\243\363d\237: \234wi\271tynia", "Łódź: świątynia"},
        {"\307 \352\361\375\360\364\347 \364\357\365 \342\341\363\351\353\351\334", "Η κρύπτη του βασιλιά"},
        {"\203_\203\223\203W\203\207\203\223", "ダンジョン"},
        {"\203_\203\223\203W\203\207\203\223\134n", "ダンジョン\\n"},
        {"\300\330\307\364\301\370 \277\325\300\307 \301\366\307\317 "
         "\260\250\277\301\300\324\264\317\264\331",
         "잊혀진 왕의 지하 감옥입니다"},
        {"\325\342\312\307\322\273\270\366\261\273\322\305\315\374\265\304\271\372\315\365\265\304\265\330"
         "\317\302\263\307",
         "这是一个被遗忘的国王的地下城"},
    };
    for (const auto& [bytes, words] : cases)
        CHECK(decode_text("title = \"" + bytes + "\"\r\n", {"f"}) == "title = \"" + words + "\"\n");
}

TEST_CASE("a file opens even if it has too few letters to tell its code page by") {
    for (const std::string bytes :
         {"\317\263\344\347\345\354\345\353\353\377", "\272\332\260\265\326\256\303\305", "\201"})
        CHECK(decode_text("# " + bytes + "\r\nfloors = 3\r\n", {"f"}).ends_with("\nfloors = 3\n"));
}

TEST_CASE("a guessed code page is reported with its line, and a declared one or Unicode is not") {
    const TempFolder folder;
    const auto warning_for = [&](const std::string& bytes) {
        write_atomically(folder / "f", bytes);
        return encoding_warning({folder / "f", read_text(folder / "f")});
    };
    const auto warning = warning_for(
        "a = 1\ntitle = \"\321\352\353\345\357 \347\340\341\373\362\356\343\356 "
        "\352\356\360\356\353\377\"\n");
    REQUIRE(warning);
    CHECK(warning->place.line == 2);
    CHECK(test::mentions(warning->cause, "WINDOWS-1251, which gives \"Склеп\""));
    CHECK_FALSE(warning_for("title = \"Склеп\"\n"));
    CHECK_FALSE(warning_for("\xFF\xFE\x21\x04\x3A\x04"));  // UTF-16.
    CHECK_FALSE(warning_for("<?xml version='1.0' encoding='windows-1253'?><a b='\341\342\343'/>"));
    CHECK(test::mentions(read_text(folder / "f"), "αβγ"));
}
