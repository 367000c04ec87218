#include "design/stairs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "design/design.hpp"
#include "flare/paint/kept_floor.hpp"

namespace crescendo {

Heading Staircase::heading(const Heading& in_force) const {
    const Heading base = curve.empty() ? in_force : Heading{curve};
    return {base.curve, std::round((base.shift + shift) * 100) / 100 + 0.0};
}

std::vector<Staircase> read_stairs(const Toml& design, const std::vector<std::string>& curves) {
    std::vector<Staircase> both;
    for (const Toml& table : design.items_of("stairs")) {
        table.allow_only({"curve", "shift", "danger", "prize"});
        Staircase& stairs = both.emplace_back(Staircase{.shift = table.number_or("shift", 0, -0.5, 0.5),
                                                        .danger = one_line(table.text_or("danger", ""))});
        if (const auto curve = table.find("curve")) stairs.curve = curves[curve->choice(curves)];
        for (const Toml& prize : table.items_of("prize"))
            stairs.prizes.push_back(
                static_cast<PrizeKind>(prize.choice({prize_names.begin(), prize_names.end()})));
    }
    if (!both.empty() && both.size() != 2) {
        design["stairs"].fail(fmt::format("the design has {} [[stairs]]", both.size()),
                              "give it two, one for each staircase, or none");
    }
    return both;
}

bool has_two_ways(const Design& design, int segment) {
    if (design.stairs.empty() || segment < 1 || segment >= std::ssize(design.segments) ||
        !design.segments[segment].may_switch)
        return false;
    const KeptFloor* above = design.segments[segment - 1].kept.get();
    return above == nullptr ||
           std::ranges::count(above->floor.fixtures, FixtureKind::stairs_down, &Fixture::kind) == 2;
}

std::vector<Way> ways_into(const Design& design, int segment, Seed seed) {
    if (!has_two_ways(design, segment)) return {};
    Random random(seed.stream("ways").stream(segment));
    std::vector<FloorLook> looks = design.segments[segment].looks;
    random.shuffle(looks);
    std::vector<Way> ways;
    for (const Staircase& stairs : design.stairs) {
        Way way{.stairs = static_cast<int>(ways.size()) + 1};
        if (!stairs.prizes.empty()) way.prize = static_cast<int>(random.pick(stairs.prizes));
        if (!looks.empty()) {
            FloorLook look = looks[ways.size() % looks.size()];
            // One order for the whole run, so that no name comes twice while there are others.
            Random(seed.stream("titles").stream(look.name)).shuffle(look.floors);
            way.look = look.name;
            if (!look.floors.empty()) way.title = look.floors[segment % look.floors.size()];
        }
        ways.push_back(std::move(way));
    }
    return ways;
}

Message way_label(const Design& design, const Game& game, int segment, const Way& way) {
    const SegmentDesign& floor = design.segments[segment];
    const Staircase& stairs = design.stairs.at(way.stairs - 1);
    const auto look = std::ranges::find(floor.looks, way.look, &FloorLook::name);
    const Message place(look != floor.looks.end() ? look->title : floor.title);
    const Message danger = !stairs.danger.empty()  ? Message(stairs.danger)
                           : !stairs.curve.empty() ? Message(design.label(stairs.curve).title)
                           : stairs.shift == 0     ? game.say("way_even")
                                                   : game.say(stairs.shift > 0 ? "way_harder" : "way_easier");
    if (way.prize < 0) return game.say("way", {place, danger});
    return game.say("way_with_prize",
                    {place, danger, game.say(fmt::format("prize_{}", prize_names.at(way.prize)))});
}

}  // namespace crescendo
