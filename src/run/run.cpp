#include "run/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <random>

#include "base/install.hpp"
#include "flare/files/saves.hpp"

namespace crescendo {
namespace {

RunState new_state(const PluginHome& home, const Launch& launch, int earlier) {
    constexpr unsigned drawn_seeds = 1'000'000;  // Short enough to tell a friend.
    const std::vector<int> ids = home.run_ids();
    RunState state{ids.empty() ? 1 : ids.back() + 1, std::random_device()() % drawn_seeds, launch};
    try {
        // A run that a crash ended before its hero was saved in it is begun again rather than left behind.
        const RunState last =
            ids.empty() ? RunState{.entered = true} : read_stored<RunState>(home.state_file(ids.back()));
        if (!last.entered) {
            std::tie(state.id, state.seed) = std::pair(last.id, last.seed);
            fs::remove(home.log_file(state.id));
        }
    } catch (const InputError&) {
        // A run that cannot be read is not ours to replace.
    }
    if (launch.seed) state.seed = *launch.seed + earlier;
    return state;
}

}  // namespace

Run::Run(const PluginHome& home, const Launch& launch, const fs::path& avatar, int earlier)
    : home_(home),
      avatar_(avatar),
      state_(new_state(home, launch, earlier)),
      design_(load_design(launch.request, sources_)),
      game_data_(load_game_data(design_)),
      log_(home.log_file(state_.id)) {
    state_.plan = first_plan(design_, Seed(state_.seed));
    state_.steering.course = state_.plan.segments.front().course;
    const Hero first = hero(0);
    for (int segment = static_cast<int>(design_.segments.size()) - 1; segment >= 0; --segment) {
        floor_ = write_floor(home_, design_, game_data_, sources_.snapshot(), state_, {state_.id, segment},
                             segment == 0 ? first : game_data_.heroes.expected(first.level + segment));
    }
    write_stored(home_.design_file(state_.id), sources_.snapshot());
    write_stored(home_.state_file(state_.id), state_);
}

Run::Run(const PluginHome& home, int id)
    : home_(home),
      state_(read_stored<RunState>(home.state_file(id))),
      sources_(read_stored<Sources::Snapshot>(home.design_file(id))),
      design_(load_design(state_.launch.request, sources_)),
      game_data_(load_game_data(design_)),
      floor_(read_floor(home, floor_key())),
      log_(home.log_file(state_.id)) {}

Hero Run::hero(int segment) const {
    std::error_code missing;
    const std::string avatar = fs::is_regular_file(avatar_, missing) ? read_bytes(avatar_) : "";
    if (is_whole_avatar(avatar)) return game_data_.heroes.saved(avatar, game_data_.bestiary);
    return game_data_.heroes.expected(segment == 0 ? 1 : floor_.facts.hero_level + 1);
}

bool Run::arrive(FloorKey key) {
    // The game can be ahead of the stored run, if the disk was full at a checkpoint.
    if (key.segment > state_.reached) adopt(key, read_floor(home_, key));
    if (!log_.is_open()) {
        const Launch& launch = state_.launch;
        log_.open({.run = std::to_string(state_.id),
                   .design = design_.name,
                   .seed = state_.seed,
                   .curve = design_.start,
                   .player = launch.bot.value_or(launch.tester.value_or("player")),
                   .bot = launch.bot,
                   .hero_class = floor_.facts.hero_class,
                   .adapt = launch.adapt,
                   .full_damage = design_.full_damage,
                   .tester = launch.tester,
                   .versions = {std::string(version()), launch.flare_version}});
        // This marks the run as the one played last.
        save();
    }
    if (key != floor_key()) return false;
    log_.enter_floor(floor_);
    return true;
}

void Run::enter_room(int node) {
    log_.enter_room(node);
    if (!std::exchange(state_.entered, true)) save();
}

std::optional<SwitchRequest> Run::pending_request() const {
    try {
        if (fs::exists(home_.switch_file())) return read_stored<SwitchRequest>(home_.switch_file());
    } catch (const InputError&) {
        // A damaged request is no request.
    }
    return std::nullopt;
}

void Run::request(const SwitchRequest& request) const {
    write_stored(home_.switch_file(), request);
}

std::optional<SwitchRequest> Run::request_at(int segment) const {
    if (auto pending = pending_request()) return pending;
    const auto planned = state_.launch.switches.find(segment);
    if (planned == state_.launch.switches.end()) return std::nullopt;
    return SwitchRequest{planned->second};
}

void Run::take_up_edits(int segment) {
    Sources sources;
    Design design = load_design(state_.launch.request, sources);
    if (sources.snapshot() == sources_.snapshot()) return;
    if (std::ssize(design.segments) <= segment) {
        throw InputError(design.place, "the design now ends before this floor", "start a new run to play it");
    }
    GameData game_data = load_game_data(design);
    Course course = state_.steering.course;
    if (std::ranges::count(design.curve_names(), course.curve) == 0) course.curve = design.start;
    course.shift = std::clamp(course.shift, design.adaptation.least_shift, design.adaptation.most_shift);
    Plan plan = replan(design, state_.plan, segment, course, Seed(state_.seed));
    write_plugin_mod(home_, state_.launch, design, game_data.mods);
    write_stored(home_.design_file(state_.id), sources.snapshot());
    sources_ = std::move(sources);
    design_ = std::move(design);
    game_data_ = std::move(game_data);
    state_.plan = std::move(plan);
    state_.steering.course = std::move(course);
    log_.add(event::Note{"The edited design is now in force"});
}

void Run::adopt(FloorKey key, StoredFloor floor) {
    state_.reached = key.segment;
    state_.rebuilt = key.rebuilt;
    state_.plan.segments.at(key.segment) = floor.planned;
    state_.steering.course = floor.planned.course;
    floor_ = std::move(floor);
}

void Run::rebuild(int segment, event::Checkpoint& line) {
    const Decision decision =
        decide({design_, state_.plan, log_.record(), segment, request_at(segment), state_.launch.adapt},
               state_.steering);
    line = decision.line;
    RunState next = state_;
    next.steering = decision.steering;
    next.plan = replan(design_, state_.plan, segment, next.steering.course, Seed(state_.seed));
    const FloorKey key{state_.id, segment, true};
    StoredFloor floor =
        write_floor(home_, design_, game_data_, sources_.snapshot(), next, key, hero(segment));
    state_ = std::move(next);
    adopt(key, std::move(floor));
}

void Run::fall_back(int segment) {
    FloorKey key{state_.id, segment, true};
    try {
        adopt(key, write_floor(home_, design_, game_data_, sources_.snapshot(), state_, key, hero(segment)));
    } catch (const std::exception&) {
        key.rebuilt = false;
        adopt(key, read_floor(home_, key));
    }
}

void Run::pass_checkpoint(bool reload) {
    const auto began = std::chrono::steady_clock::now();
    const int segment = state_.reached + 1;
    log_.end_floor();
    event::Checkpoint line{.segment = segment, .curve_before = state_.steering.course.curve};
    const std::vector<double> plan_before = state_.plan.difficulties(segment);
    std::vector<event::Decision> troubles;
    try {
        if (reload) take_up_edits(segment);
    } catch (const std::exception& error) {
        troubles.push_back({"design", fmt::format("The last good design is kept: {}", error.what())});
    }
    bool answered = false;
    try {
        rebuild(segment, line);
        answered = design_.segments[segment].may_switch;
    } catch (const std::exception& error) {
        fall_back(segment);
        line.by = "none";
        line.decisions.clear();
        line.reason =
            fmt::format("Regeneration failed, so the floor already planned is used: {}", error.what());
    }
    line.curve_after = state_.steering.course.curve;
    line.shift = state_.steering.course.shift;
    line.plan_before = plan_before;
    line.plan_after = state_.plan.difficulties(segment);
    line.decisions.insert(line.decisions.end(), troubles.begin(), troubles.end());
    line.regenerate_ms =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count();
    // The log first: a checkpoint that a crash repeats replaces its line, but a lost line would stay lost.
    log_.add(line);
    save();
    std::error_code ignored;
    if (answered) fs::remove(home_.switch_file(), ignored);
}

void Run::finish() {
    if (state_.finished) return;
    log_.close("completed");
    state_.finished = true;
    save();
    std::error_code ignored;
    fs::remove(home_.switch_file(), ignored);
}

void Run::leave(const std::string& outcome) {
    log_.close(outcome);
}

void Run::save() {
    try {
        write_stored(home_.state_file(state_.id), state_);
    } catch (const std::exception& error) {
        log_.add(event::Note{error.what()});
    }
}

}  // namespace crescendo
