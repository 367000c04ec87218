#pragma once

// The JSON form of what the plugin stores. A key that an older file lacks keeps its member's default.

#include "base/json.hpp"
#include "live/stored.hpp"
#include "player/log.hpp"

namespace crescendo {

inline void to_json(nlohmann::json& json, const SegmentTrace& trace) {
    json = write_trace({trace});
}

inline void from_json(const nlohmann::json& json, SegmentTrace& trace) {
    trace = read_trace(json.get<std::string>(), {"a stored trace"}).at(0);
}

namespace event {

/// A floor is stored as its line in the log.
inline void to_json(nlohmann::json& json, const Floor& floor) {
    json = format_log_line({0, floor});
}

inline void from_json(const nlohmann::json& json, Floor& floor) {
    floor = std::get<Floor>(parse_log_line(json.get<std::string>(), {"a stored floor"}).value().event);
}

}  // namespace event

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SourceFile, path, text)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(DesignRequest, curve, design, floors, level, theme)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Hero, absorb, accuracy, avoidance, damage, health, hero_class,
                                                level, melee)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(CurveChoice, curve, favour, natural, profile, shift, skill)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(PlannedRoom, planned, progress, target)
// Stored runs have a CurveChoice under the key "course".
inline void to_json(nlohmann::json& json, const PlannedSegment& one) {
    json = {{"course", one.curve_choice}, {"rooms", one.rooms}, {"tasks", one.tasks}, {"trace", one.trace}};
}
inline void from_json(const nlohmann::json& json, PlannedSegment& one) {
    one.curve_choice = json.value("course", one.curve_choice);
    one.rooms = json.value("rooms", one.rooms);
    one.tasks = json.value("tasks", one.tasks);
    one.trace = json.value("trace", one.trace);
}
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Plan, fitness, segments)
inline void to_json(nlohmann::json& json, const Steering& one) {
    json = {{"course", one.curve_choice},
            {"held", one.held},
            {"just_left", one.just_left},
            {"reason", one.reason}};
}
inline void from_json(const nlohmann::json& json, Steering& one) {
    one.curve_choice = json.value("course", one.curve_choice);
    one.held = json.value("held", one.held);
    one.just_left = json.value("just_left", one.just_left);
    one.reason = json.value("reason", one.reason);
}
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SwitchRequest, by, curve, run, shift)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Launch, adapt, bot, campaign, chosen, copies, designer, files,
                                                flare_version, may_choose, rate, request, seed, switches,
                                                tester)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(RunState, entered, finished, full_damage, id, launch, plan,
                                                reached, rebuilt, seed, steering)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(FoeFacts, boss, comes, count, elite, file, level, name)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(ReserveCall, node, signal, status)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Reserve, call, difficulty, enemies)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(StoredFloor, facts, foes, map, planned, reserves, trapped)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(FloorRecipe, full_damage, hero, own_files, planned, request)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SavesFolder, path)

}  // namespace crescendo
