#include "studio/toml_edit.hpp"

#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::studio;

namespace {

SourceFile toml_file(std::string text) {
    return {"a.toml", std::move(text)};
}

}  // namespace

TEST_CASE("setting a value changes that value alone, however it is written") {
    CHECK(with_value(toml_file("a = 1 # one\n"), {"a"}, "2") == "a = 2 # one\n");
    CHECK(with_value(toml_file("t = { s = \"é]\\\"\", p = [[0, 1], [1, 0]] }"), {"t", "p", 1}, "[1, 1]") ==
          "t = { s = \"é]\\\"\", p = [[0, 1], [1, 1]] }\n");
    CHECK(with_value(toml_file("a = '''x\n'y'''' # end\n"), {"a"}, "''") == "a = '' # end\n");
    CHECK(with_value(toml_file("a = [ # ]\n 1 ]\nb = 2\n"), {"a"}, "0") == "a = 0\nb = 2\n");
}

TEST_CASE("a new key goes into its table, whatever form that has") {
    CHECK(with_value(toml_file("a = 1\n\n# t\n[t]\nb = 2\n"), {"c"}, "3") ==
          "a = 1\nc = 3\n\n# t\n[t]\nb = 2\n");
    CHECK(with_value(toml_file("[t]\n[u]\n"), {"t", "c"}, "3") == "[t]\nc = 3\n[u]\n");
    CHECK(with_value(toml_file("t = { b = 2 }\n"), {"t", "c d"}, "3") == "t = { b = 2, \"c d\" = 3 }\n");
    CHECK(with_value(toml_file("t.b = 2 # b\n"), {"t", "c"}, "3") == "t.b = 2 # b\nt.c = 3\n");
    CHECK(with_value(toml_file("[t.u]\nb = 2\n"), {"t", "c"}, "3") == "[t.u]\nb = 2\n\n[t]\nc = 3\n");
    CHECK(with_value(toml_file("a = 1\n"), {"t", "c"}, "3") == "a = 1\n\n[t]\nc = 3\n");
    CHECK(with_value(toml_file("[[s]]\na = 1\n[[s]]\na = 2\n"), {"s", 0, "c"}, "3") ==
          "[[s]]\na = 1\nc = 3\n[[s]]\na = 2\n");
}

TEST_CASE("items come and go without taking their neighbours' comments") {
    const SourceFile tall = toml_file("p = [\n  1, # one\n  2, # two\n]\n");
    CHECK(with_item(tall, {"p"}, 1, "9") == "p = [\n  1, # one\n  9,\n  2, # two\n]\n");
    CHECK(with_item(tall, {"p"}, 2, "9") == "p = [\n  1, # one\n  2, # two\n  9,\n]\n");
    CHECK(without(tall, {"p", 0}) == "p = [\n  # one\n  2, # two\n]\n");
    CHECK(with_item(toml_file("p = [1]\n"), {"p"}, 1, "9") == "p = [1, 9]\n");
    CHECK(without(toml_file("p = [1, 2]\n"), {"p", 1}) == "p = [1]\n");
    CHECK(without(toml_file("t = { a = 1, b = 2 }\n"), {"t", "a"}) == "t = { b = 2 }\n");
}

TEST_CASE("sections come and go, with their inner tables") {
    const std::string text = "[[s]]\na = 1\n\n[[s]]\n# why\na = 2\n[s.in]\nb = 3\n\n[z]\n";
    CHECK(without(toml_file(text), {"s", 1}) == "[[s]]\na = 1\n# why\n\n[z]\n");
    CHECK(with_table(toml_file(text), {"s"}, 2, {"a = 4"}) ==
          "[[s]]\na = 1\n\n[[s]]\n# why\na = 2\n[s.in]\nb = 3\n\n[[s]]\na = 4\n\n[z]\n");
    CHECK(with_table(toml_file("s = [{ a = 1 }]\n"), {"s"}, 1, {"a = 4"}) == "s = [{ a = 1 }, { a = 4 }]\n");
}

TEST_CASE("any text survives being written as a string") {
    const std::string text = "a \"b\" \\ \n[[rule]]\té";
    CHECK(Toml::parse(toml_file("s = " + toml_string(text)))["s"].text() == text);
}
