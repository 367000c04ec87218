#include "playtest/rerun.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ranges>
#include <tuple>

#include "base/install.hpp"
#include "base/text.hpp"
#include "live/design_copy.hpp"

namespace crescendo {
namespace {

void require_same_game(const PlaytestOrder& order, const PlayLog& log) {
    const event::RunStart& start = log.record.start();
    if (start.versions.crescendo != version() || start.versions.flare != order.engine.version) {
        throw InputError(
            {log.path},
            fmt::format("it was played with Crescendo {} and FLARE {}, and these are {} and {}",
                        start.versions.crescendo, start.versions.flare, version(), order.engine.version),
            "replay it with those, or play its floors yourself with `generate --log`");
    }
    Sources sources;
    const Design design = load_design(order.launch.request, sources);
    event::Floor described;
    describe_design(sources.snapshot(), load_game_data(design), described);
    if (described.digest == start.digest) return;
    throw InputError({log.path},
                     design.name == start.design
                         ? fmt::format("{} is not as it was when this run was played", design.name)
                         : fmt::format("it is a run of {}, not of {}", start.design, design.name),
                     "name the design as it was then, with any --theme or curve file that the run had");
}

const RoomRecord& room_to_show(const PlayLog& log, const StartRequest& wanted) {
    std::vector<int> entered;
    for (const RoomRecord& room : log.record.rooms()) {
        if (!room.entered() || (wanted.floor > 0 && room.segment != wanted.floor - 1)) continue;
        const RoomFacts& facts = room.facts;
        if (wanted.room.empty() || parse_integer(wanted.room) == facts.room || wanted.room == facts.symbol ||
            (wanted.room == "boss" && std::ranges::any_of(facts.enemies, &FoeFacts::boss)))
            return room;
        entered.push_back(facts.room);
    }
    if (entered.empty())
        throw InputError({"--floor"}, "the bot never came to that floor", "give one that the log has");
    throw InputError({"--room"}, fmt::format("the bot entered no room \"{}\"", wanted.room),
                     fmt::format("give one of {}", fmt::join(entered, ", ")));
}

}  // namespace

PlaytestOrder rerun_order(PlaytestOrder order, const PlayLog& log) {
    const event::RunStart& start = log.record.start();
    if (!start.bot || log.record.floors().empty()) {
        throw InputError({log.path}, "this is not the log of a bot's play",
                         "see a person's route with `report`, or play their floors with `generate --log`");
    }
    DesignRequest request = order.launch.request;
    if (request.curve.empty()) request.curve = start.curve;
    request.level = log.record.floors().front().hero_level;
    order.launch = {.request = request, .seed = start.seed, .adapt = start.adapt, .bot = start.bot};
    for (const event::Checkpoint& checkpoint : log.record.checkpoints()) {
        if (checkpoint.by == "switch") order.launch.switches[checkpoint.segment] = checkpoint.curve_after;
    }
    order.hero_classes = {start.hero_class};
    order.exported = !start.max_fps;
    require_same_game(order, log);

    if (order.start.is_given()) {
        const RoomFacts& room = room_to_show(log, order.start).facts;
        // A playtest's run is always the first of its home.
        const std::string map = filled_in(room.map, fmt::format("maps/run{}_", start.run), "maps/run1_");
        order.watch = Showing{order.watch.value_or(Showing{}).speed, map, {room.x, room.y, room.w, room.h}};
    }
    order.start = {start.start_segment ? *start.start_segment + 1 : 0,
                   start.start_room ? std::to_string(*start.start_room) : ""};
    return order;
}

std::optional<double> parting_time(const PlayRecord& logged, const PlayRecord& again) {
    const auto is_step = [](const Footprint& print) { return print.kind == Footprint::Kind::step; };
    auto first = logged.footprints() | std::views::filter(is_step);
    auto second = again.footprints() | std::views::filter(is_step);
    const auto place = [](const Footprint& step) { return std::tuple(step.segment, step.x, step.y); };
    const auto [one, other] = std::ranges::mismatch(first, second, {}, place, place);
    return one == first.end() || other == second.end() ? std::nullopt : std::optional<double>(one->t);
}

}  // namespace crescendo
