#include "live/checkpoint_manager.hpp"

#include <fmt/format.h>

namespace crescendo {

CheckpointManager::CheckpointManager(Run& run, int stairs, bool reload)
    : run_(run), stairs_(stairs), reload_(reload), key_{run.state().id, run.state().reached + 1, true} {
    const Clock::time_point began = Clock::now();
    run.plan_as_far_as(key_.segment);
    plan_before_ = run.state().plan.difficulties(key_.segment);
    close_floor();
    // FLARE teleports only to a map that exists. If no floor can be written, the hero plays this one.
    has_map_ = std::async(std::launch::async, copy_first_built_map, run.home(), key_);
    rebuilding_ = std::async(std::launch::async, &CheckpointManager::rebuild, this, hero_->get_future());
    held_ = Clock::now() - began;
}

std::optional<std::string> CheckpointManager::pass_checkpoint() {
    read_hero();
    if (!has_map_.get()) await_map();
    return has_map_.get() || floor_.valid() ? std::optional(key_.map()) : std::nullopt;
}

void CheckpointManager::close_floor() {
    run_.log().end_floor();
    try {
        if (!reload_) return;
        if (const auto waiting = run_.take_up_edits(key_.segment)) troubles_.push_back({"design", *waiting});
    } catch (const std::exception& error) {
        troubles_.push_back({"design", fmt::format("The last good design is kept: {}", error.what())});
    }
}

void CheckpointManager::rebuild(std::future<Hero> hero) {
    const Design& design = run_.design();
    const PlayRecord& record = run_.log().record();
    const int segment = key_.segment;
    next_ = run_.state();
    std::optional<SwitchRequest> request = pending_ = run_.pending_request();
    if (!request && next_.launch.switches.contains(segment))
        request = SwitchRequest{next_.launch.switches.at(segment)};

    const PlayerModel player = model_player(design, record, segment);
    const std::vector<Way> ways = ways_of_run(design, next_, segment);
    const Way way = stairs_ > 0 && stairs_ <= std::ssize(ways) ? ways[stairs_ - 1] : Way{};
    const bool has_rules = next_.launch.adapt && !next_.launch.stakes.holds_curve;
    const Decision decision = choose_curve(
        {design, next_.plan, record, segment, request, has_rules, way.stairs}, player, next_.steering);
    line_ = decision.line;
    if (way.stairs > 0)
        line_.way = Translations().render(way_label(design, run_.game_data().game, segment, way));
    next_.steering = decision.steering;
    next_.plan = replan(design, next_.plan, segment, next_.steering.curve_choice, Seed(next_.seed));
    next_.plan.segments[segment].way = way;
    floor_ = run_.build_floor(next_, key_, [&] { return hero.get(); });
}

void CheckpointManager::read_hero() {
    if (!hero_) return;
    const Clock::time_point began = Clock::now();
    has_map_.wait();  // Or the copy could replace the rebuilt map.
    try {
        hero_->set_value(run_.hero(key_.segment));
    } catch (const std::exception&) {
        hero_->set_exception(std::current_exception());
    }
    hero_.reset();
    held_ += Clock::now() - began;
}

void CheckpointManager::await_map() {
    read_hero();
    const Clock::time_point began = Clock::now();
    try {
        if (rebuilding_.valid()) rebuilding_.get();
    } catch (const std::exception& error) {
        fall_back(error.what());
    }
    held_ += Clock::now() - began;
}

void CheckpointManager::fall_back(const std::string& failure) {
    failure_ = failure;
    next_ = run_.state();
    const PlayerModel player = model_player(run_.design(), run_.log().record(), key_.segment);
    line_ = {.segment = key_.segment,
             .curve_before = next_.steering.curve_choice.curve,
             .reason = "Regeneration failed, so the floor already planned is used: " + failure,
             .skill = {player.skill.mean, player.skill.spread},
             .style = player.style};
    try {
        floor_ = run_.build_floor(next_, key_, [&] { return run_.hero(key_.segment); });
    } catch (const std::exception&) {
        // finish() takes the floor that was built when the run began.
    }
}

void CheckpointManager::finish() {
    await_map();
    const Clock::time_point began = Clock::now();
    try {
        const bool rebuilt = floor_.valid();
        run_.move_to(std::move(next_),
                     rebuilt ? floor_.get() : read_floor(run_.home(), {key_.run, key_.segment}), rebuilt);
    } catch (const InputError&) {
        return run_.log().add(event::Note{"The next floor could not be built, so the stairs led back: " +
                                          failure_.value_or("")});
    }
    const RunState& state = run_.state();
    line_.curve_after = state.steering.curve_choice.curve;
    line_.shift = state.steering.curve_choice.shift;
    line_.plan_before = plan_before_;
    line_.plan_after = state.plan.difficulties(key_.segment);
    line_.decisions.insert(line_.decisions.end(), troubles_.begin(), troubles_.end());
    line_.regenerate_ms = std::chrono::duration<double, std::milli>(held_ + (Clock::now() - began)).count();
    // The log first: a checkpoint that a crash repeats replaces its line, but a lost line would stay lost.
    run_.log().add(line_);
    run_.save();
    if (pending_ && !failure_ && run_.design().segments[key_.segment].may_switch) run_.forget_request();
}

}  // namespace crescendo
