#include "base/json.hpp"

#include "support/support.hpp"

namespace crescendo::test {
namespace {

TEST_CASE("JSON is written with its keys in the order in which they were set") {
    Json json = Json::object({{"z", 1}, {"a", std::vector{0.5, 2.0}}, {"none", std::optional<double>()}});
    json.append_to("words", "caf\xE9");
    json.set("z", true);
    CHECK(json.dump() == "{\"z\":true,\"a\":[0.5,2.0],\"none\":null,\"words\":[\"caf\xEF\xBF\xBD\"]}");
}

TEST_CASE("changing a copy of a JSON value, or a part of it, leaves the original") {
    const Json original = Json::parse(R"({"list":[1]})");
    Json copy = original;
    copy.set("self", copy);
    Json part = original["list"];
    part.append(2);
    CHECK(original.dump() == R"({"list":[1]})");
    CHECK(copy.dump() == R"({"list":[1],"self":{"list":[1]}})");
    CHECK(part.dump() == "[1,2]");
}

TEST_CASE("a JSON value of another type, or out of range, is refused") {
    const Json json = Json::parse(R"({"seed":18446744073709551615,"less":-1,"text":"7"})");
    CHECK(json["seed"].unsigned_integer() == UINT64_MAX);
    CHECK(json["less"].integer() == -1);
    CHECK_THROWS_AS(json["seed"].integer(), JsonError);
    CHECK_THROWS_AS(json["less"].unsigned_integer(), JsonError);
    CHECK_THROWS_WITH(json["text"].number(), "a number is needed, not string");
    CHECK_THROWS_WITH(json["other"], "\"other\" is missing");
}

TEST_CASE("JSON that is nested without end is refused, but brackets within a text do not count") {
    const std::string opening(200'000, '[');
    CHECK_THROWS_WITH(Json::parse("{\"a\":" + opening + std::string(opening.size(), ']') + ",\"b\":1}"),
                      "it is nested more than 100 deep");
    CHECK(Json::parse("\"\\\"" + opening + '"').text() == '"' + opening);
}

}  // namespace
}  // namespace crescendo::test
