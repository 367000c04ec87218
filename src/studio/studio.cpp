#include "studio/studio.hpp"

#include <fmt/format.h>

#include "flare/files/game.hpp"
#include "studio/desk.hpp"

namespace crescendo::studio {
namespace {

constexpr std::chrono::milliseconds poll_interval(300);

/// ImGui needs a few frames to settle after input, such as to size a popup.
constexpr int settling_frames = 3;

ScreenAccount account_of(const Session& session, const Desk& desk) {
    ScreenAccount account{.file = session.document.file().path,
                          .text = session.document.file().text,
                          .unsaved = session.document.unsaved(),
                          .current = session.current(),
                          .fault = session.fault() ? session.fault()->text() : "",
                          .notice = session.notice,
                          .felt_rooms = desk.subprocess_bar().felt().rooms.size(),
                          .grammar = session.document.grammar().text,
                          .checked = session.checker.has_checked(session.document.design())};
    for (const Fault& warning : session.warnings()) account.warnings.push_back(warning.text());
    for (const auto& [name, at] : session.landmarks) account.landmarks[name] = {at.x, at.y};
    if (const auto& scene = session.scene()) {
        account.dungeon = {write_trace(scene->plan.trace()), scene->plan.difficulties(), scene->sight.floor,
                           write_map(scene->floor.stitched.maps.front())};
        if (session.picked) account.room = room_summary(*scene, *session.picked);
        for (const RoomFacts& room : scene->floor.rooms) account.dungeon->symbols.push_back(room.symbol);
    }
    return account;
}

void take_seed(Session& session, std::uint64_t seed) {
    if (seed > max_design_seed) {
        throw InputError({"--seed"}, fmt::format("a design cannot hold the seed {}", seed),
                         fmt::format("give one up to {}", max_design_seed));
    }
    if (seed == session.document.design()->seed) return;
    session.document.edit(with_value(session.document.file(), {"seed"}, std::to_string(seed)));
}

}  // namespace

void run_studio(const StudioOptions& options) {
    using Clock = std::chrono::steady_clock;
    Session session(options.design, options.curve);
    if (options.seed) take_seed(session, *options.seed);
    Window window(installed_font());
    Desk desk(session, window);
    Clock::time_point next_poll = Clock::now();
    for (int due = settling_frames; !desk.closed();) {
        if (window.take_input(due > 0 ? 0 : static_cast<int>(poll_interval.count()))) due = settling_frames;
        if (Clock::now() >= next_poll) {
            if (desk.poll()) due = std::max(due, 2);
            next_poll = Clock::now() + poll_interval;
        }
        if (due == 0) continue;
        desk.frame();
        due = session.building() ? settling_frames : due - 1;
        if (options.describe && due == 0) options.describe(account_of(session, desk));
    }
}

}  // namespace crescendo::studio
