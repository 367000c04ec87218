#include "player/style.hpp"

#include "support/support.hpp"

namespace crescendo::test {
namespace {

/// A model of format 1. Later versions must go on reading it.
const std::string format_1_model = R"({
  "format": 1, "source": "a sample", "features": ["left_behind", "lingering", "idling"],
  "styles": {
    "speeder": {"weight": 2, "mean": [0.8, -2, -2], "covariance": [[0.1, 0, 0], [0, 0.1, 0], [0, 0, 0.1]]},
    "intermediate": {"weight": 1, "mean": [0, -2, -1], "covariance": [[0.1, 0, 0], [0, 0.1, 0], [0, 0, 0.1]]},
    "explorer": {"weight": 1, "mean": [0, -0.5, -0.5], "covariance": [[0.1, 0, 0], [0, 0.1, 0], [0, 0, 0.1]]}
  }
})";

/// A floor whose main room is won after `fight` seconds and left `calm` later. Its side room is skipped.
PlayRecord one_fight(double fight, double calm) {
    PlayRecord record;
    record.add({0, event::Floor{.rooms = {{.room = 0, .w = 12, .h = 8, .foes = 1, .chests = 1},
                                          {.room = 1, .main = false, .chests = 1}}}});
    record.add({0, event::RoomEnter{0, 0}});
    record.add({fight, event::Kill{0, 0}});
    record.add({fight + calm, event::Loot{0, 0}});
    return record;
}

TEST_CASE("features count what was left behind, and time only after the fight") {
    const Sample features = style_features(one_fight(5, 19));
    CHECK(features[0] == doctest::Approx(2.0 / 3));
    CHECK(features[1] == doctest::Approx(0));  // log(19 s / 20 cells + 0.05)
    CHECK(style_features(one_fight(500, 19)) == features);
}

TEST_CASE("a hero who rests in four rooms of five does not linger") {
    const auto lingering = [](int rests) {
        PlayRecord record;
        event::Floor floor;
        for (int room = 0; room < 20; ++room) floor.rooms.push_back({.room = room, .w = 12, .h = 8});
        record.add({0, floor});
        double t = 0;
        for (int room = 0; room < 20; ++room) {
            record.add({t, event::RoomEnter{0, room}});
            t += room < rests ? 30 : 3;
        }
        record.add({t, event::RunEnd{"completed"}});
        return style_features(record)[1];
    };
    CHECK(lingering(16) == lingering(0));
    CHECK(lingering(20) > lingering(0));
}

TEST_CASE("floors at or after the checkpoint do not count") {
    PlayRecord record = one_fight(5, 2);
    const Sample before = style_features(record);
    record.add({7, event::Floor{.segment = 1, .rooms = {{.room = 2, .chests = 3}}}});
    CHECK(style_features(record, 1) == before);
    CHECK(style_features(record) != before);
}

TEST_CASE("membership starts at the styles' weights and moves with play") {
    const StyleModel model = parse_style_model({"model", format_1_model});
    CHECK(style_membership(model, {}) == Membership{0.5, 0.25, 0.25});
    CHECK(style_membership(model, one_fight(5, 2))[0] > 0.95);
}

TEST_CASE("a model that is written reads back the same") {
    const StyleModel model = parse_style_model({"model", format_1_model});
    const StyleModel again = parse_style_model({"model", format_style_model(model)});
    CHECK(again.source == "a sample");
    CHECK(again.mixture[2].mean == Sample{0, -0.5, -0.5});
    CHECK(again.mixture[0].covariance == model.mixture[0].covariance);
}

TEST_CASE("a damaged or newer model is refused with the cause") {
    const auto refusal = [](std::string_view part, std::string_view replacement) {
        std::string text = format_1_model;
        text.replace(text.find(part), part.size(), replacement);
        return error_of([&] { parse_style_model({"model", text}); });
    };
    CHECK(mentions(refusal("\"format\": 1", "\"format\": 2"), "style model has format 2"));
    CHECK(mentions(refusal("[[0.1,", "[[-0.1,"), "positive definite"));
    CHECK(mentions(refusal("[0.8, -2, -2]", "[0.8]"), "a mean for each feature"));
    CHECK(mentions(refusal("idling", "height"), "its features are not"));
    CHECK(mentions(refusal("explorer", "wanderer"), "explorer"));
}

TEST_CASE("the shipped models say that they come from bots") {
    for (const char* name : {"styles", "styles-composed"})
        CHECK(mentions(parse_style_model(Sources().load("model", name, {})).source, "by bots; no people"));
}

}  // namespace
}  // namespace crescendo::test
