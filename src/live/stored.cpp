#include "live/stored.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/json.hpp"
#include "base/text.hpp"
#include "player/log.hpp"

namespace crescendo {

// The JSON form of what is stored. A key that an older file lacks keeps its member's default.

void to_json(nlohmann::json& json, const SegmentTrace& trace) {
    json = write_trace({trace});
}

void from_json(const nlohmann::json& json, SegmentTrace& trace) {
    trace = read_trace(json.get<std::string>(), {"a stored trace"}).at(0);
}

namespace event {

/// A floor is stored as its line in the log.
void to_json(nlohmann::json& json, const Floor& floor) {
    json = format_log_line({0, floor});
}

void from_json(const nlohmann::json& json, Floor& floor) {
    floor = std::get<Floor>(parse_log_line(json.get<std::string>(), {"a stored floor"}).value().event);
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Boon, edge, name, segment, title)

}  // namespace event

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SourceFile, path, text)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(DesignRequest, curve, design, floors, level, rank, theme)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Hero, absorb, accuracy, avoidance, damage, health, hero_class,
                                                level, melee)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(CurveChoice, curve, favour, natural, profile, shift, skill)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(PlannedRoom, planned, progress, target)

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Way, look, prize, stairs, title)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Heading, curve, shift)

// Stored runs have a CurveChoice under the key "course".
void to_json(nlohmann::json& json, const PlannedSegment& one) {
    json = {{"course", one.curve_choice},
            {"rooms", one.rooms},
            {"tasks", one.tasks},
            {"trace", one.trace},
            {"way", one.way}};
}

void from_json(const nlohmann::json& json, PlannedSegment& one) {
    one.curve_choice = json.value("course", one.curve_choice);
    one.rooms = json.value("rooms", one.rooms);
    one.tasks = json.value("tasks", one.tasks);
    one.trace = json.value("trace", one.trace);
    one.way = json.value("way", one.way);
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Plan, fitness, segments)

void to_json(nlohmann::json& json, const Steering& one) {
    json = {{"course", one.curve_choice},
            {"held", one.held},
            {"just_left", one.just_left},
            {"reason", one.reason},
            {"beneath", one.beneath}};
}

void from_json(const nlohmann::json& json, Steering& one) {
    one.curve_choice = json.value("course", one.curve_choice);
    one.held = json.value("held", one.held);
    one.just_left = json.value("just_left", one.just_left);
    one.reason = json.value("reason", one.reason);
    one.beneath = json.value("beneath", one.beneath);
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SwitchRequest, by, curve, run, shift)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(HeadStart, room, segment)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Stakes, daily, holds_curve, lives, seed)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Launch, adapt, bot, campaign, chosen, copies, designer, files,
                                                flare_version, head_start, may_choose, rate, request, seed,
                                                stakes, switches, tester)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(RunState, entered, finished, full_damage, id, launch, plan,
                                                reached, rebuilt, seed, steering)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(FoeFacts, boss, comes, count, elite, file, level, name)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(ReserveCall, node, signal, status)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Reserve, call, difficulty, enemies)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(GiftName, name, node)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(RunSummary, chests, curve, daily, deaths, design, finds,
                                                floor, kills, outcome, player, rank, rooms, score, seconds,
                                                seed, title, won)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(StoredFloor, boons, facts, foes, gifts, map, planned,
                                                reserves, trapped)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(FloorRecipe, full_damage, hero, own_files, planned, request)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SavesFolder, path)

namespace {

// A missing key takes its default, so a file can parse and still be unfit to index or to compute with.

void require_stored(bool holds, const char* otherwise) {
    if (!holds) throw std::runtime_error(otherwise);
}

void check_stored(const PlannedSegment& planned) {
    require_stored(!planned.tasks.empty() && planned.tasks.size() == planned.trace.levels.size(),
                   "a floor's `tasks` do not match its trace");
    require_stored(planned.rooms >= std::ssize(planned.tasks) && planned.rooms <= 100 * max_segment_rooms,
                   "a floor's `rooms` do not match its tasks");
}

void check_full_damage(std::optional<double> full_damage) {
    require_stored(!full_damage || (*full_damage > 0 && *full_damage <= 10), "`full_damage` is out of range");
}

void check_stored(const RunState& state) {
    require_stored(state.reached >= 0 && state.reached < std::ssize(state.plan.segments),
                   "the floor reached is not in the plan");
    for (const PlannedSegment& planned : state.plan.segments) check_stored(planned);
    check_full_damage(state.full_damage);
}

void check_stored(const StoredFloor& floor) {
    check_stored(floor.planned);
    require_stored(!floor.facts.rooms.empty(), "the floor has no rooms");
}

void check_stored(const FloorRecipe& recipe) {
    check_stored(recipe.planned);
    check_full_damage(recipe.full_damage);
    const DesignRequest& request = recipe.request;
    require_stored(request.floors >= 0 && request.floors <= max_endless_floors && request.level >= 0 &&
                       request.level <= max_start_level,
                   "`floors` or `level` is out of range");
    constexpr int highest_level = 100'000;
    const Hero& hero = recipe.hero;
    require_stored(hero.level >= 1 && hero.level <= highest_level && hero.health > 0 && hero.damage >= 0,
                   "the hero's level, health or damage is missing or out of range");
}

/// Any value of the other kinds can be used.
void check_stored(const auto& /*value*/) {}

}  // namespace

template <typename Stored>
Stored parse_stored(std::string_view text, const Place& place) {
    try {
        const auto json = parse_json<nlohmann::json>(text);
        require_format(place, "run", json.at("format").get<int>(), run_format);
        auto value = json.at("data").get<Stored>();
        check_stored(value);
        return value;
    } catch (const InputError&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError(place, fmt::format("this file is damaged ({})", one_line(json_problem(error))),
                         "restore it from a backup, or start a new run with --new");
    }
}

template <typename Stored>
Stored read_stored(const fs::path& file) {
    constexpr std::size_t largest = std::size_t{256} << 20;
    return parse_stored<Stored>(read_bytes(file, largest), {file.generic_string()});
}

template <typename Stored>
std::string stored_text(const Stored& value) {
    const nlohmann::json json = {{"data", value}, {"format", run_format}};
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

#define CRESCENDO_STORED_FILE(Stored)                             \
    template Stored read_stored(const fs::path&);                 \
    template Stored parse_stored(std::string_view, const Place&); \
    template std::string stored_text(const Stored&);
CRESCENDO_STORED_FILE(Launch)
CRESCENDO_STORED_FILE(SwitchRequest)
CRESCENDO_STORED_FILE(RunState)
CRESCENDO_STORED_FILE(StoredFloor)
CRESCENDO_STORED_FILE(Sources::Snapshot)
CRESCENDO_STORED_FILE(SavesFolder)
CRESCENDO_STORED_FILE(RunSummary)
#undef CRESCENDO_STORED_FILE
template FloorRecipe parse_stored(std::string_view, const Place&);

std::vector<int> PluginHome::run_ids() const {
    std::vector<int> ids;
    std::error_code none;
    for (const auto& entry : fs::directory_iterator(folder / "runs", none)) {
        const std::optional<int> id = parse_integer(entry.path().filename().generic_string());
        if (id && fs::exists(state_file(*id), none)) ids.push_back(*id);
    }
    std::ranges::sort(ids);
    return ids;
}

std::optional<int> PluginHome::latest_run() const {
    const std::vector<int> ids = run_ids();
    if (ids.empty()) return std::nullopt;
    return std::ranges::max(ids, {},
                            [&](int id) { return std::pair(fs::last_write_time(state_file(id)), id); });
}

std::optional<SwitchRequest> PluginHome::switch_request() const {
    try {
        if (fs::exists(switch_file())) return read_stored<SwitchRequest>(switch_file());
    } catch (const InputError&) {
        // A damaged request is no request.
    }
    return std::nullopt;
}

Launch PluginHome::launch() const {
    return fs::exists(launch_file()) ? read_stored<Launch>(launch_file()) : Launch{};
}

Design PluginHome::run_design(const RunState& state) const {
    Sources sources(read_stored<Sources::Snapshot>(design_file(state.id)));
    Design design = load_design(state.launch.request, sources);
    design.full_damage = state.full_damage.value_or(design.full_damage);
    return design;
}

}  // namespace crescendo
