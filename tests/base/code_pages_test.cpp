#include "base/encoding.hpp"
#include "support/support.hpp"

using namespace crescendo;

// The bytes come from Python's codecs.
TEST_CASE("words in a legacy code page are read as they were written") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"\321\352\353\345\357", "Склеп"},
        {"\322\270\354\355\373\351 \347\340\353 \2712", "Тёмный зал №2"},
        {"\317\263\344\347\345\354\345\353\353\377", "Підземелля"},
        {"Gr\366\337e, \334bung", "Größe, Übung"},
        {"Cora\347\343o", "Coração"},
        {"\277D\363nde\077 \253\351t\351\273 \2615\260", "¿Dónde? «été» ±5°"},
        {"\243\363d\237: \234wi\271tynia", "Łódź: świątynia"},
        {"\222n\211\272\202\314\225\134", "地下の表"},
        {"\203_\203\223\203W\203\207\203\223", "ダンジョン"},
        {"\301\366\307\317 \260\250\277\301", "지하 감옥"},
        {"\272\332\260\265\326\256\303\305", "黑暗之门"},
        {"caf\202", "café"},
        {"l\325\216t\216 \210 Paris", "l’été à Paris"},
    };
    for (const auto& [bytes, words] : cases)
        CHECK(decode_text("title = \"" + bytes + "\"\r\n", {"f"}) == "title = \"" + words + "\"\n");
}

TEST_CASE("a guessed code page is reported with its line, and a declared one or Unicode is not") {
    const TempFolder folder;
    const auto warning_for = [&](const std::string& bytes) {
        write_atomically(folder / "f", bytes);
        return encoding_warning({folder / "f", read_text(folder / "f")});
    };
    const auto warning = warning_for("a = 1\ntitle = \"\321\352\353\345\357\"\n");
    REQUIRE(warning);
    CHECK(warning->place.line == 2);
    CHECK(test::mentions(warning->cause, "Windows-1251, which gives \"Склеп\""));
    CHECK_FALSE(warning_for("title = \"Склеп\"\n"));
    CHECK_FALSE(warning_for("<?xml version='1.0' encoding='windows-1253'?><a b='\341\342\343'/>"));
    CHECK(test::mentions(read_text(folder / "f"), "αβγ"));
}
