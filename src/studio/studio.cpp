#include "studio/studio.hpp"

#include <fmt/format.h>

#include "base/json.hpp"
#include "flare/files/game.hpp"
#include "studio/desk.hpp"

namespace crescendo::studio {
namespace {

constexpr std::chrono::milliseconds poll_interval(300);

/// ImGui needs a few frames to settle after input, such as to size a popup.
constexpr int settling_frames = 3;

Json screen_json(const Session& session, const Desk& desk) {
    Json json = {{"file", session.document.file().path},
                 {"text", session.document.file().text},
                 {"unsaved", session.document.unsaved()},
                 {"current", session.current()},
                 {"fault", session.fault() ? session.fault()->text() : ""},
                 {"notice", session.notice},
                 {"felt_rooms", desk.subprocess_bar().felt().rooms.size()},
                 {"grammar", session.document.grammar().text},
                 {"checked", session.checked()},
                 {"warnings", Json::array()},
                 {"room", ""}};
    for (const Verdict& verdict : desk.subprocess_bar().verdicts()) json["verdict"] = verdict.headline;
    if (session.game && session.game->current_room())
        json["hero_room"] = session.game->current_room()->facts.room;
    for (const Fault& warning : session.warnings()) json["warnings"].push_back(warning.text());
    for (const auto& [name, at] : session.landmarks) json["landmarks"][name] = {at.x, at.y};
    if (const auto& scene = session.scene()) {
        if (session.picked) json["room"] = room_summary(*scene, *session.picked);
        json["trace"] = write_trace(scene->plan.trace());
        json["difficulties"] = scene->plan.difficulties();
        json["floor"] = scene->sight.floor;
        json["map"] = write_map(scene->floor.stitched.maps.front());
        for (const RoomFacts& room : scene->floor.rooms) json["symbols"].push_back(room.symbol);
    }
    return json;
}

void take_seed(Session& session, std::uint64_t seed) {
    if (seed > max_design_seed) {
        throw InputError({"--seed"}, fmt::format("a design cannot hold the seed {}", seed),
                         fmt::format("give one up to {}", max_design_seed));
    }
    if (seed != session.document.design()->seed) session.set({"seed"}, std::to_string(seed));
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
        due = desk.waiting() ? settling_frames : due - 1;
        if (options.describe && due == 0) options.describe(json_text(screen_json(session, desk)));
    }
}

}  // namespace crescendo::studio
