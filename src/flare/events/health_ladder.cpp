#include "flare/events/health_ladder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flare/events/vocabulary.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {
namespace {

/// Rungs are at the odd percentages, in the middle of the health that each stands for. FLARE looks at every
/// rung on every frame, so finer ones would slow it.
constexpr int rung_count = static_cast<int>(1 / rung_height);
// Saves hold these powers' ids. Those of version 0.1 also hold ids between the rungs', which mean nothing.
constexpr int death_power = 9010;
constexpr int first_rung_power = 9100;

int rung_power(Signal rung) {
    return first_rung_power + 4 * rung.number;
}

Signal rung_from_bottom(int index) {
    return {SignalKind::under, 2 * index + 1};
}

}  // namespace

std::string ladder_powers(const IdMoves& moves) {
    constexpr const char* passive = "\n[power]\nid={}\ntype=fixed\npassive=true\nscript=on_cast,{}\n";
    std::string text = fmt::format(passive, moves.power(death_power), signal_path({SignalKind::death})) +
                       "passive_trigger=on_death\n";
    for (const Signal rung : ladder_rungs()) {
        text += fmt::format(passive, moves.power(rung_power(rung)), signal_path(rung));
        text += fmt::format("requires_hpmp_state=all,not_percent,{},ignore,0\n", rung.number);
    }
    return text;
}

std::string ladder_tree(const std::string& own, const IdMoves& moves) {
    constexpr const char* cell = "\n[power]\nid={}\nposition=-1000,-1000\nvisible=false\n";
    std::string text = recall_cell(moves) + fmt::format(cell, moves.power(death_power));
    for (const Signal rung : ladder_rungs()) text += fmt::format(cell, moves.power(rung_power(rung)));
    // FLARE searches the tree from its start several times a frame for each rung that is on, so ours go first
    // if that can be done.
    const bool is_whole = own.find("APPEND") == std::string::npos && !parse_key_file(own, "").empty() &&
                          !parse_key_file(own, "").front().name.empty();
    return is_whole ? text + '\n' + own : "APPEND\n" + text;
}

std::vector<Signal> ladder_rungs() {
    std::vector<Signal> rungs;
    for (int index = rung_count - 1; index >= 0; --index) rungs.push_back(rung_from_bottom(index));
    return rungs;
}

Signal rung_at(double health) {
    return rung_from_bottom(std::clamp(static_cast<int>(health / rung_height), 0, rung_count - 1));
}

std::string rung_status(Signal rung) {
    return fmt::format("crescendo_under{}", rung.number);
}

}  // namespace crescendo
