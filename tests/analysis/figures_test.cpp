#include "analysis/figures.hpp"

#include <cmath>

#include "analysis/made_runs.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

Figures figures_of(const std::vector<PlayRecord>& records) {
    return compute_figures(runs_of(records));
}

TEST_CASE("the error is taken over the means of tenths, by class too, without safe rooms") {
    std::vector<PlayRecord> records = {
        record_of(made_run({.hero_class = "Brute"}, {{0.3, 0, 0.1}, {0.38, 0, 0.7}, {1, 0, 0.8}})),
        record_of(made_run({.hero_class = "Scout"}, {{0.9, 0, 0.9}}))};
    records[0].add({60, event::RoomSummary{.room = 9, .felt = 5, .task = false}});
    const Figures figures = figures_of(records);
    REQUIRE(figures.following.tenths.size() == 2);
    CHECK(figures.following.error.rooms == 4);
    // The tenths are (0.34, 0.4) and (0.95, 0.85).
    CHECK(*figures.following.error.value == doctest::Approx(std::hypot(0.06, 0.1) / std::hypot(0.34, 0.95)));
    CHECK(*figures.by_class.at("Brute").error.value ==
          doctest::Approx(std::hypot(0.06, 0.2) / std::hypot(0.34, 1)));
    CHECK(*figures.by_class.at("Scout").error.value == 0);
}

TEST_CASE("rank correlation gives equal values their mean rank") {
    // Ranks 1 2 3 4 5 against 1.5 1.5 4 3 5.
    const Figures figures = figures_of(
        {record_of(made_run({}, {{0, 0.1, 0}, {0, 0.2, 0}, {0, 0.3, 9}, {0, 0.4, 1}, {0, 0.9, 10}}))});
    CHECK(*figures.rank_correlation.value == doctest::Approx(8.5 / std::sqrt(10 * 9.5)));
    CHECK_FALSE(figures.rank_correlation.interval);
}

TEST_CASE("a run of weight two counts as that run played twice") {
    const RankCorrelation weighted({{1, 2, 0}, {2, 1, 0}, {3, 5, 1}, {4, 0, 2}, {5, 6, 1}});
    const RankCorrelation repeated({{1, 2}, {2, 1}, {1, 2}, {2, 1}, {3, 5}, {5, 6}});
    CHECK(*weighted(std::array{2.0, 1.0, 0.0}) == doctest::Approx(*repeated(std::array{1.0})));
}

TEST_CASE("shuffling the plans makes a perfect correlation vanish") {
    std::vector<MadeRoom> rooms;
    for (int i = 0; i <= 400; ++i) rooms.push_back({0, i / 400.0, i / 300.0});
    const Figures figures = figures_of({record_of(made_run({}, rooms))});
    CHECK(*figures.rank_correlation.value == doctest::Approx(1));
    CHECK(std::abs(*figures.shuffled_correlation.value) < 0.02);
    // By chance alone the correlation's deviation is 1 / sqrt(n - 1).
    CHECK(std::abs(figures.shuffled_correlation.interval->high - 1.96 / 20) < 0.025);
}

TEST_CASE("a mean's interval is as wide as its standard error says") {
    std::vector<double> totals(400);
    for (std::size_t i = 0; i < totals.size(); i += 2) totals[i] = 2;
    const Interval interval = *bootstrap_mean(totals, std::vector<double>(400, 1)).interval;
    CHECK(std::abs(interval.high - interval.low - 2 * 1.96 / 20) < 0.04);
    CHECK(share_of_runs(10, 10).interval->low == test::within(1e-4, 0.7225));
}

TEST_CASE("the gap is to the starting curve, after the first floor") {
    PlayRecord record = record_of(made_run({}, {{0.1, 0.1, 3, 0}, {0.4, 0.4, 0.5, 1}}));
    CHECK(*figures_of({record}).gap.value == doctest::Approx(0.1));

    record.add({60, event::Checkpoint{.segment = 1, .curve_before = "rising", .curve_after = "gentle"}});
    CHECK_FALSE(figures_of({record}).gap.value);

    record.add({60, event::Floor{.segment = 1, .rooms = {{.room = 1, .target = 0.4, .start_target = 0.8}}}});
    CHECK(*figures_of({record}).gap.value == doctest::Approx(-0.3));
}

TEST_CASE("only the second checkpoint of a bot's run counts for recognition") {
    const auto judged = [](std::optional<std::string> bot, int segment, Membership style) {
        return record_of({{0, event::RunStart{.bot = std::move(bot)}},
                          {1, event::Checkpoint{.segment = segment, .style = style}}});
    };
    const Estimate share =
        figures_of({judged("novice-speeder", 2, {0.6, 0.4, 0}), judged("average", 2, {0, 1, 0}),
                    judged("expert-explorer", 2, {0, 0.7, 0.3}), judged("average", 1, {1, 0, 0}),
                    judged(std::nullopt, 2, {1, 0, 0})})
            .style_recognised;
    CHECK(share.runs == 3);
    CHECK(*share.value == doctest::Approx(2.0 / 3));
}

TEST_CASE("a rating that was left out is not a zero") {
    const Figures figures =
        figures_of({record_of({{0, event::Rating{0, 4, 0, 0}}, {0, event::Rating{1, 6, 9, 0}}})});
    CHECK(figures.ratings.at("difficulty").value == 5);
    CHECK(figures.ratings.at("fun").value == 9);
    CHECK_FALSE(figures.ratings.at("design").value);
}

TEST_CASE("a run with no room gives no figure about rooms") {
    const Figures figures = figures_of({PlayRecord()});
    CHECK_FALSE(figures.following.error.value);
    CHECK_FALSE(figures.rank_correlation.value);
    CHECK(figures.outcomes.at("unfinished") == 1);
}

}  // namespace
}  // namespace crescendo::test
