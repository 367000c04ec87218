#include "flare/events/signal_scripts.hpp"

#include <fmt/format.h>

#include "flare/events/health_ladder.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {

std::string after_saving(const std::string& event) {
    // FLARE saves at the end of the frame.
    return "[event]\nsave_game=true\n" + event + "delay=50ms\n";
}

std::string bookkeeping_script(Signal signal) {
    switch (signal.kind) {
        case SignalKind::under:
            return fmt::format("[event]\nset_status={}\n", rung_status(signal));
        case SignalKind::room:
            // Unless it were hushed, the room's event would fire on every frame.
            return fmt::format("[event]\nset_status={0}\n[event]\ndelay=1s\nunset_status={0}\n",
                               room_status(signal.number));
        case SignalKind::stairs:
            return after_saving(fmt::format("[event]\nscript={}\n", signal_path({SignalKind::checkpoint})));
        default:
            return "";
    }
}

std::string arrival_script(int rooms) {
    std::string script = fmt::format("[event]\nset_status={}\nunset_status={}\n", plugin_status, away_status);
    for (int node = 0; node < rooms; ++node) script += "unset_status=" + room_status(node) + '\n';
    return script;
}

std::string leaving_script(const Game& game, const KeyLine& teleport, bool side_dungeon) {
    constexpr int largest_stack = 99;
    std::string script =
        side_dungeon ? "[event]\n" : fmt::format("[event]\nunset_status={}\n", finished_status);
    for (const auto& [id, name] : game.item_names)
        script += fmt::format("remove_item={}:{}\n", id, largest_stack);
    return fmt::format("{}{}={}\n", script, teleport.key, teleport.value);
}

}  // namespace crescendo
