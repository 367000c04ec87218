// The README's two claims, in small. docs/figures.md has them from many more runs.

#include <cmath>
#include <numeric>

#include "bot_game.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Every room that was fought in, over a few runs of three floors of six rooms.
std::vector<RoomRecord> rooms_played(const std::string& curve, int runs, bool adapt,
                                     const std::string& first_keys = "") {
    const TempFolder folder;
    write_small_design(folder.path());
    // It expects twice the damage that the game's own model does.
    std::string model = stock_game().model.text;
    const std::size_t rate = model.find("\nrate = ") + 8;
    model.replace(rate, model.find('\n', rate) - rate,
                  std::to_string(std::stod(model.substr(rate)) + std::log(2)));
    write_atomically(folder / "fearful.toml", model);
    std::string design =
        first_keys + "grammar = \"small.grammar\"\n[curves]\nonly = { formula = \"" + curve + R"(" }
[adapt]
shift = [-0.4, 0.4]
[[rule]]
shift = "start_next / ratio - curve_next"
)";
    for (int floor = 0; floor < 3; ++floor)
        design += "[[segment]]\nmission = \"Room Room Room Room Room Room\"\n";
    write_atomically(folder / "six.toml", design);
    const PlaytestOrder order{.launch = {.request = {(folder / "six.toml").generic_string()},
                                         .seed = 101,
                                         .adapt = adapt,
                                         .bot = "average"},
                              .hero_classes = {"Scout", "Adept", "Brute"},
                              .runs = runs,
                              .jobs = 2,
                              .out = folder / "logs",
                              .engine = find_engine()};
    std::vector<RoomRecord> rooms;
    for (const PlaytestRun& run : playtest(order, [](const PlaytestRun&) { return true; })) {
        check_completed(run.result);
        const PlayRecord record = read_log(run.log).record;
        std::ranges::copy_if(record.rooms(), std::back_inserter(rooms), &RoomRecord::measured);
    }
    return rooms;
}

template <typename Among>
double mean_felt(const std::vector<RoomRecord>& rooms, const Among& among) {
    std::vector<double> felt;
    for (const RoomRecord& room : rooms) {
        if (among(room)) felt.push_back(room.felt);
    }
    REQUIRE(felt.size() >= 12);
    return std::reduce(felt.begin(), felt.end()) / static_cast<double>(felt.size());
}

}  // namespace

TEST_CASE("the reference bot feels low rooms and high rooms as the curve has them") {
    const auto rooms = rooms_played("0.45 + 0.25 * sign(sin(19 * x + 0.1))", 12, false);
    const double low = mean_felt(rooms, [](const RoomRecord& room) { return room.facts.target < 0.21; });
    const double high = mean_felt(rooms, [](const RoomRecord& room) { return room.facts.target > 0.69; });
    CHECK(low == within(0.1, 0.2));
    CHECK(high == within(0.1, 0.7));
    const auto median_peak = [&](bool hard) {
        std::vector<double> peaks;
        for (const RoomRecord& room : rooms) {
            if ((room.facts.target > 0.5) == hard) peaks.push_back(room.worst_five_seconds);
        }
        std::ranges::sort(peaks);
        return peaks.at(peaks.size() / 2);
    };
    CHECK(median_peak(true) >= 3 * median_peak(false));
}

TEST_CASE(
    "after the first floor, adaptation halves the distance from the curve of a player who is misjudged") {
    // Packs have a least size, so on a lower curve the misjudged rooms could not come out half as hard.
    const auto gap = [](bool adapt) {
        const auto later = [](const RoomRecord& room) { return room.segment > 0; };
        return std::abs(mean_felt(rooms_played("0.5", 6, adapt, "model = \"fearful.toml\"\n"), later) - 0.5);
    };
    const double fixed = gap(false);
    CHECK(fixed > 0.1);
    CHECK(gap(true) < fixed / 2);
}
