#include "conductor.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/installation.hpp"
#include "flare/files/saves.hpp"

namespace crescendo {
namespace {

constexpr std::string_view signal_folder = "crescendo/signals/";
constexpr std::string_view slot_start = "enemies/crescendo_slot_";
/// The cooldown of each map's clock event.
constexpr double tick_seconds = 0.2;

/// A run has a copy of its design, and must open whatever has become of the launch's files.
Design design_for_mod(const PluginHome& home, const Launch& launch) {
    try {
        Sources sources;
        return load_design(launch.request, sources);
    } catch (const InputError&) {
        const std::optional<int> run = home.latest_run();
        if (!run) throw;
        return home.run_design(read_stored<RunState>(home.state_file(*run)));
    }
}

}  // namespace

Conductor::Conductor(PluginHome home) : home_(std::move(home)), launch_(home_.launch()) {
    const Design design = design_for_mod(home_, launch_);
    write_plugin_mod(home_, launch_, design, find_installation().mods(design.mods));
}

bool Conductor::concerns(std::string_view path) {
    return path.ends_with(".txt") && (path.find(signal_folder) != std::string_view::npos ||
                                      path.find(slot_start) != std::string_view::npos);
}

std::optional<std::string> Conductor::answer(std::string_view path) {
    if (!concerns(path)) return std::nullopt;
    const std::string_view name = path.substr(path.rfind('/') + 1);
    const std::size_t mark = name.rfind('_');
    if (mark == std::string_view::npos) return std::nullopt;
    const std::optional<int> number = parse_integer(name.substr(mark + 1, name.rfind('.') - mark - 1));
    if (!number || *number < 0) return std::nullopt;
    const std::string_view folder = path.substr(0, path.size() - name.size());
    if (folder.ends_with(signal_folder)) return hear(name.substr(0, mark), *number);
    const bool slot = folder.ends_with("enemies/") && name == slot_category(*number) + ".txt";
    if (!slot || !on_floor_ || *number >= std::ssize(run_->floor().foes)) return std::nullopt;
    return run_->floor().foes[*number];
}

std::string Conductor::hear(std::string_view kind, int number) {
    if (kind == "begin") return begin();
    if (kind == "arrive") return arrive(FloorKey::of_number(number));
    if (kind == "under" || kind == "over") {
        HealthGauge::Step step = gauge_.hear(kind, number);
        if (on_floor_) run_->log().hit(step.lost);
        return std::move(step.script);
    }
    return on_floor_ ? hear_in_run(kind, number) : "";
}

std::string Conductor::hear_in_run(std::string_view kind, int number) {
    RunLog& log = run_->log();
    if (kind == "tick") {
        ++ticks_;
        log.pass_time(tick_seconds);
    }
    if (kind == "room") {
        run_->enter_room(number);
        const int left = std::exchange(room_, number);
        return fmt::format("[event]\nunset_status={}\nset_status={}\n", room_status(left),
                           room_status(number));
    }
    if (kind == "kill") log.add_at<event::Kill>(number);
    if (kind == "loot") log.add_at<event::Loot>(number);
    if (kind == "unlock") log.add_at<event::Unlock>(number);
    if (kind == "finish") run_->finish();
    if (const double lost = kind == "death" ? gauge_.die() : 0; lost > 0) {
        log.hit(lost);
        log.die();
    }
    // The game saves first, so that the next floor is sized to the hero as they now are.
    if (kind == "stairs") {
        return fmt::format("[event]\nsave_game=true\n[event]\ndelay=50ms\nscript={}\n",
                           signal_path("checkpoint"));
    }
    if (kind != "checkpoint") return "";
    if (run_->state().reached + 1 == std::ssize(run_->state().plan.segments)) {
        run_->finish();
        return begin();
    }
    run_->pass_checkpoint(launch_.designer);
    on_floor_ = false;
    return go_to_floor();
}

std::string Conductor::begin() {
    leave("quit");
    run_ = std::make_unique<Run>(home_, launch_, avatar_, begun_);
    ++begun_;
    on_floor_ = false;
    return fmt::format("[event]\nunset_status={}\n{}", finished_status, go_to_floor());
}

std::string Conductor::arrive(FloorKey key) {
    on_floor_ = false;
    if (!run_ || run_->state().id != key.run) {
        leave("quit");
        run_.reset();
        run_ = std::make_unique<Run>(home_, key.run);
    }
    if (run_->state().finished) return begin();
    if (!avatar_.empty()) run_->follow_hero(avatar_);
    if (!run_->arrive(key)) return go_to_floor();
    on_floor_ = true;
    ++arrivals_;
    std::string script = fmt::format("{}set_status={}\n", gauge_.reset(), plugin_status);
    for (int node = 0; node < std::ssize(run_->floor().facts.rooms); ++node)
        script += "unset_status=" + room_status(node) + '\n';
    return script;
}

/// Keys open doors on their own floor only.
std::string Conductor::go_to_floor() const {
    std::string keys;
    for (const auto& [id, name] : item_names()) keys += fmt::format("remove_item={}:99\n", id);
    return fmt::format("[event]\n{}intermap={}\n", keys, run_->floor().map);
}

void Conductor::before_save(const fs::path& path) {
    avatar_ = fs::absolute(path);
    keep_last_save(avatar_);
}

void Conductor::leave(const std::string& outcome) {
    if (run_) run_->leave(outcome);
}

}  // namespace crescendo
