#include "flare/events/health_ladder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

constexpr int full = 100;
/// FLARE looks at every rung on every frame, so finer ones would slow it.
constexpr int rung_step = 2;
constexpr int death_power = 9010;

struct Rung {
    bool under = false;  ///< It signals while health is under `percent`; otherwise while it is at least that.
    int percent = 0;

    const char* kind() const { return under ? "under" : "over"; }
    std::string status() const { return fmt::format("crescendo_{}{}", kind(), percent); }
    /// The power that it sets off has the next id.
    int power() const { return 9100 + 4 * percent + (under ? 2 : 0); }
};

std::vector<Rung> all_rungs() {
    std::vector<Rung> rungs;
    for (int percent = rung_step; percent <= full; percent += rung_step)
        rungs.insert(rungs.end(), {{true, percent}, {false, percent}});
    return rungs;
}

/// The gauge moves once a frame, so the further pair lets it follow a heavy blow in a few.
std::vector<Rung> rungs_around(int percent) {
    constexpr int stride = 3 * rung_step;
    std::vector<Rung> rungs = {{true, percent},
                               {true, percent - stride},
                               {false, percent + rung_step},
                               {false, percent + rung_step + stride}};
    std::erase_if(rungs, [](const Rung& rung) { return rung.percent < 1 || rung.percent > full; });
    return rungs;
}

std::string status_list(const std::vector<Rung>& rungs) {
    std::string list;
    for (const Rung& rung : rungs) list += (list.empty() ? "" : ",") + rung.status();
    return list;
}

std::string moving_script(const std::vector<Rung>& off, int percent) {
    return fmt::format("[event]\nunset_status={}\nset_status={}\n", status_list(off),
                       status_list(rungs_around(percent)));
}

/// The middle of a step, but for the top one, which is a point.
double health_at(int percent) {
    return percent == full ? 1 : (percent + rung_step / 2.0) / full;
}

}  // namespace

std::string ladder_powers() {
    std::string text = fmt::format(
        "\n[power]\nid={}\ntype=fixed\npassive=true\npassive_trigger=on_death\nscript=on_cast,{}\n",
        death_power, signal_path("death"));
    for (const Rung& rung : all_rungs()) {
        // The trigger only keeps the passive itself from being cast; its post_power is tried on every frame.
        text += fmt::format(
            "\n[power]\nid={0}\ntype=fixed\npassive=true\npassive_trigger=on_death\npost_power={1},100\n"
            "\n[power]\nid={1}\ntype=fixed\nnew_state=instant\nrequires_hpmp_state=all,{2},{3},ignore,0\n"
            "script=on_cast,{4}\n",
            rung.power(), rung.power() + 1, rung.under ? "not_percent" : "percent", rung.percent,
            signal_path(rung.kind(), rung.percent));
    }
    return text;
}

std::string ladder_tree() {
    constexpr const char* cell = "\n[power]\nid={}\nposition=-1000,-1000\nvisible=false\n";
    std::string text = "APPEND\n" + fmt::format(cell, death_power);
    for (const Rung& rung : all_rungs())
        text += fmt::format(cell, rung.power()) + "requires_status=" + rung.status() + '\n';
    return text;
}

std::vector<std::string> ladder_signals() {
    std::vector<std::string> paths = {signal_path("death")};
    for (const Rung& rung : all_rungs()) paths.push_back(signal_path(rung.kind(), rung.percent));
    return paths;
}

std::string HealthGauge::reset() {
    *this = {};
    return moving_script(all_rungs(), percent_);
}

HealthGauge::Step HealthGauge::hear(std::string_view kind, int percent) {
    const int now = kind == "under" ? std::min(percent_, percent - rung_step) : std::max(percent_, percent);
    if (now == percent_ || now < 0 || now > full) return {};
    dead_ = false;
    const int before = std::exchange(percent_, now);
    return {moving_script(rungs_around(before), now), std::max(0.0, health_at(before) - health_at(now))};
}

double HealthGauge::die() {
    return std::exchange(dead_, true) ? 0 : health_at(percent_);
}

}  // namespace crescendo
