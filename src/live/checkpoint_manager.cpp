#include "live/checkpoint_manager.hpp"

#include <fmt/format.h>

namespace crescendo {

CheckpointManager::CheckpointManager(Run& run, bool reload)
    : run_(run), reload_(reload), segment_(run.state().reached + 1) {
    run.plan_as_far_as(segment_);
    plan_before_ = run.state().plan.difficulties(segment_);
}

void CheckpointManager::pass_checkpoint() {
    close_floor();
    try {
        const Design& design = run_.design();
        const PlayRecord& record = run_.log().record();
        RunState next = run_.state();

        const PlayerModel player = model_player(design, record, segment_);
        const Decision decision = choose_curve(
            {design, next.plan, record, segment_, request(), next.launch.adapt}, player, next.steering);
        next.steering = decision.steering;
        next.plan = replan(design, next.plan, segment_, next.steering.curve_choice, Seed(next.seed));
        StoredFloor floor = run_.build_floor(next, segment_);

        run_.move_to(std::move(next), std::move(floor), true);
        store(decision.line);
        if (design.segments[segment_].may_switch) run_.forget_request();
    } catch (const std::exception& error) {
        fall_back(error.what());
    }
}

void CheckpointManager::fall_back(const std::string& failure) {
    try {
        store(use_planned_floor(failure));
    } catch (const InputError&) {
        run_.log().add(event::Note{"The next floor could not be built, so the stairs led back: " + failure});
    }
}

void CheckpointManager::close_floor() {
    run_.log().end_floor();
    try {
        if (!reload_) return;
        if (const auto waiting = run_.take_up_edits(segment_)) troubles_.push_back({"design", *waiting});
    } catch (const std::exception& error) {
        troubles_.push_back({"design", fmt::format("The last good design is kept: {}", error.what())});
    }
}

std::optional<SwitchRequest> CheckpointManager::request() const {
    if (auto pending = run_.pending_request()) return pending;
    const std::map<int, std::string>& switches = run_.state().launch.switches;
    return switches.contains(segment_) ? std::optional(SwitchRequest{switches.at(segment_)}) : std::nullopt;
}

event::Checkpoint CheckpointManager::use_planned_floor(const std::string& failure) {
    const PlayerModel player = model_player(run_.design(), run_.log().record(), segment_);
    event::Checkpoint line{.segment = segment_,
                           .curve_before = run_.state().steering.curve_choice.curve,
                           .reason = "Regeneration failed, so the floor already planned is used: " + failure,
                           .skill = {player.skill.mean, player.skill.spread},
                           .style = player.style};
    try {
        run_.move_to(run_.state(), run_.build_floor(run_.state(), segment_), true);
    } catch (const std::exception&) {
        run_.move_to(run_.state(), run_.first_built_floor(segment_), false);
    }
    return line;
}

void CheckpointManager::store(event::Checkpoint line) {
    const RunState& state = run_.state();
    line.curve_after = state.steering.curve_choice.curve;
    line.shift = state.steering.curve_choice.shift;
    line.plan_before = plan_before_;
    line.plan_after = state.plan.difficulties(segment_);
    line.decisions.insert(line.decisions.end(), troubles_.begin(), troubles_.end());
    line.regenerate_ms =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began_).count();
    // The log first: a checkpoint that a crash repeats replaces its line, but a lost line would stay lost.
    run_.log().add(line);
    run_.save();
}

}  // namespace crescendo
