#include "flare/events/health_ladder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace crescendo {
namespace {

constexpr int full_percent = 100;
/// FLARE looks at every rung on every frame, so finer ones would slow it.
constexpr int rung_step = 2;
/// The ladder moves once a frame, so a second pair of rungs this much further off lets it follow a heavy
/// blow.
constexpr int rung_stride = 3 * rung_step;
// Saves hold these powers' ids, and the rungs' statuses, so neither may change.
constexpr int death_power = 9010;
constexpr int first_rung_power = 9100;

bool is_under(Signal rung) {
    return rung.kind == SignalKind::under;
}

std::string rung_status(Signal rung) {
    return fmt::format("crescendo_{}{}", signal_names[static_cast<std::size_t>(rung.kind)], rung.number);
}

/// The power that it sets off has the next id.
int rung_power(Signal rung) {
    return first_rung_power + 4 * rung.number + (is_under(rung) ? 2 : 0);
}

/// The health that a rung has found, rounded down to a rung.
int percent_found(Signal rung) {
    return is_under(rung) ? rung.number - rung_step : rung.number;
}

std::vector<Signal> rungs_around(int percent) {
    std::vector<Signal> rungs = {{SignalKind::under, percent},
                                 {SignalKind::under, percent - rung_stride},
                                 {SignalKind::over, percent + rung_step},
                                 {SignalKind::over, percent + rung_step + rung_stride}};
    std::erase_if(rungs, [](Signal rung) { return rung.number < 1 || rung.number > full_percent; });
    return rungs;
}

std::string moving_keys(const std::vector<Signal>& off, int percent) {
    const auto statuses = [](const std::vector<Signal>& rungs) {
        std::string list;
        for (const Signal rung : rungs) list += (list.empty() ? "" : ",") + rung_status(rung);
        return list;
    };
    return fmt::format("unset_status={}\nset_status={}\n", statuses(off), statuses(rungs_around(percent)));
}

/// The middle of a step, but for the top one, which is a point.
double health_at(int percent) {
    return percent == full_percent ? 1 : (percent + rung_step / 2.0) / full_percent;
}

}  // namespace

std::string ladder_powers() {
    std::string text = fmt::format(
        "\n[power]\nid={}\ntype=fixed\npassive=true\npassive_trigger=on_death\nscript=on_cast,{}\n",
        death_power, signal_path({SignalKind::death}));
    for (const Signal rung : ladder_rungs()) {
        // The trigger only keeps the passive itself from being cast; its post_power is tried on every frame.
        text += fmt::format(
            "\n[power]\nid={0}\ntype=fixed\npassive=true\npassive_trigger=on_death\npost_power={1},100\n"
            "\n[power]\nid={1}\ntype=fixed\nnew_state=instant\nrequires_hpmp_state=all,{2},{3},ignore,0\n"
            "script=on_cast,{4}\n",
            rung_power(rung), rung_power(rung) + 1, is_under(rung) ? "not_percent" : "percent", rung.number,
            signal_path(rung));
    }
    return text;
}

std::string ladder_tree() {
    constexpr const char* cell = "\n[power]\nid={}\nposition=-1000,-1000\nvisible=false\n";
    std::string text = "APPEND\n" + fmt::format(cell, death_power);
    for (const Signal rung : ladder_rungs())
        text += fmt::format(cell, rung_power(rung)) + "requires_status=" + rung_status(rung) + '\n';
    return text;
}

std::vector<Signal> ladder_rungs() {
    std::vector<Signal> rungs;
    for (int percent = rung_step; percent <= full_percent; percent += rung_step)
        rungs.insert(rungs.end(), {{SignalKind::under, percent}, {SignalKind::over, percent}});
    return rungs;
}

std::string rung_script(Signal rung) {
    // While its own status is set, the ladder stands at one of two places. Another rung may already have
    // moved it in this frame, and then this one must not.
    const int near = is_under(rung) ? rung.number : rung.number - rung_step;
    std::vector<Signal> off = rungs_around(near);
    std::ranges::copy(rungs_around(near + (is_under(rung) ? rung_stride : -rung_stride)),
                      std::back_inserter(off));
    return fmt::format("[event]\nrequires_status={}\n{}", rung_status(rung),
                       moving_keys(off, percent_found(rung)));
}

std::string ladder_reset_script() {
    return "[event]\n" + moving_keys(ladder_rungs(), full_percent);
}

double HealthGauge::hear(Signal rung) {
    const int found = percent_found(rung);
    const int now = is_under(rung) ? std::min(percent_, found) : std::max(percent_, found);
    if (now == percent_ || now < 0 || now > full_percent) return 0;
    dead_ = false;
    const int before = std::exchange(percent_, now);
    return std::max(0.0, health_at(before) - health_at(now));
}

double HealthGauge::die() {
    const double left = dead_ ? 0 : health_at(percent_);
    dead_ = true;
    return left;
}

}  // namespace crescendo
