#include "base/json.hpp"

#include "support/support.hpp"

namespace crescendo::test {
namespace {

std::string problem_of(const auto& action) try {
    action();
    return "";
} catch (const Json::exception& error) {
    return json_problem(error);
}

TEST_CASE("JSON is written with its keys in the order in which they were set") {
    Json json = {{"z", 1}, {"a", std::vector{0.5, 2.0}}, {"none", std::optional<double>()}};
    json["words"].push_back("caf\xE9");
    json["z"] = true;
    CHECK(json_text(json) == "{\"z\":true,\"a\":[0.5,2.0],\"none\":null,\"words\":[\"caf\xEF\xBF\xBD\"]}");
}

TEST_CASE("a JSON value of another type, or out of range, is refused") {
    const Json json = parse_json(R"({"seed":18446744073709551615,"less":-1,"text":"7","huge":1e300})");
    CHECK(json.at("seed").get<std::uint64_t>() == UINT64_MAX);
    CHECK(json.at("less").get<int>() == -1);
    CHECK(problem_of([&] { json.at("seed").get<int>(); }) == "18446744073709551615 is out of range");
    CHECK(problem_of([&] { json.at("less").get<std::uint64_t>(); }) == "-1 is out of range");
    CHECK(problem_of([&] { json.at("huge").get<std::uint64_t>(); }) == "1e+300 is out of range");
    CHECK(problem_of([&] { json.at("text").get<int>(); }) == "type must be number, but is string");
    CHECK(problem_of([&] { json.at("other"); }) == "key 'other' not found");
}

TEST_CASE("JSON that is nested without end is refused, but brackets within a text do not count") {
    const std::string opening(200'000, '[');
    const std::string nested = "{\"a\":" + opening + std::string(opening.size(), ']') + ",\"b\":1}";
    CHECK(problem_of([&] { parse_json(nested); }) == "it is nested more than 100 deep");
    CHECK(parse_json("\"\\\"" + opening + '"').get<std::string>() == '"' + opening);
}

}  // namespace
}  // namespace crescendo::test
