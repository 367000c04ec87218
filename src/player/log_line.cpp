// The JSON form of a log line. A record's keys are listed once, for both writing and reading, and a key has
// the same limits in every record.

#include "player/log_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "player/log.hpp"

namespace crescendo {
namespace {

/// In the order of Event's alternatives.
constexpr std::array<std::string_view, std::variant_size_v<Event>> event_names = {
    "run_start", "floor", "room_enter", "hit",    "kill", "loot",         "unlock",
    "death",     "level", "rating",     "resume", "note", "room_summary", "checkpoint",
    "run_end",   "wave",  "supplies",   "route",  "boon", "prize"};

/// A line is damaged without these, wherever its records have them.
constexpr std::array<std::string_view, 6> needed_keys = {"v", "t", "event", "segment", "room", "outcome"};

/// These are left out if they are empty, false or null.
constexpr std::array omissible_keys = {"digest",  "recipe",        "shipped",    "built",  "at",
                                       "max_fps", "start_segment", "start_room", "stairs", "way"};

/// Far above any real value, and low enough that sums over a whole log cannot overflow.
constexpr double max_logged_number = 1e9;

struct Limits {
    double least = -max_logged_number;
    double most = max_logged_number;
};

Limits limits_of(std::string_view key) {
    constexpr Limits amount = {0};
    constexpr Limits count = {0, 10'000};
    constexpr Limits rating = {0, 10};
    static const std::map<std::string_view, Limits> limits = {{"t", amount},
                                                              {"progress", amount},
                                                              {"target", amount},
                                                              {"planned", amount},
                                                              {"felt", amount},
                                                              {"damage", amount},
                                                              {"seconds", amount},
                                                              {"segment", count},
                                                              {"count", count},
                                                              {"w", count},
                                                              {"h", count},
                                                              {"foes", count},
                                                              {"chests", count},
                                                              {"kills", count},
                                                              {"deaths", count},
                                                              {"fun", rating},
                                                              {"design", rating},
                                                              {"difficulty", rating},
                                                              {"seed", {0, 0x1p64}},
                                                              {"full_damage", {1e-6}},
                                                              {"start_segment", count},
                                                              {"edge", {1e-3, 1e3}}};
    const auto found = limits.find(key);
    return found == limits.end() ? Limits{} : found->second;
}

/// Lets one function list a record's keys both for writing, where the record is const, and for reading.
template <typename T, typename Record>
concept MaybeConst = std::is_same_v<std::remove_const_t<T>, Record>;

// Defines for_each_key(record, action), which calls action("member", record.member) for each member listed.
// nlohmann's own NLOHMANN_DEFINE_TYPE would sort the keys, and could not name the one that is damaged.
#define ACT_ON_KEY(member) action(#member, record.member);
#define LOGGED_KEYS(Record, ...)                                           \
    void for_each_key(MaybeConst<Record> auto& record, auto action) {      \
        NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(ACT_ON_KEY, __VA_ARGS__)) \
    }

LOGGED_KEYS(FoeFacts, name, file, level, count, comes, elite, boss)
LOGGED_KEYS(RoomFacts, room, map, x, y, w, h, symbol, task, main, progress, target, planned, foes, chests,
            start_target, pack, enemies, edge)
LOGGED_KEYS(event::Versions, crescendo, flare)
LOGGED_KEYS(event::RunStart, run, design, seed, curve, player, bot, hero_class, adapt, full_damage, tester,
            versions, title, drawn, digest, max_fps, start_segment, start_room)
LOGGED_KEYS(event::Floor, segment, title, theme, curve, shift, hero_level, hero_class, trace, recipe, rooms,
            links, digest, shipped, built)
LOGGED_KEYS(event::RoomEnter, segment, room)
LOGGED_KEYS(event::Route, segment, cells)
LOGGED_KEYS(event::Hit, segment, room, damage, at)
LOGGED_KEYS(event::Kill, segment, room)
LOGGED_KEYS(event::Loot, segment, room)
LOGGED_KEYS(event::Unlock, segment, room)
LOGGED_KEYS(event::Death, segment, room, at)
LOGGED_KEYS(event::Wave, segment, room, difficulty, enemies)
LOGGED_KEYS(event::Supplies, segment, room)
LOGGED_KEYS(event::Boon, segment, name, title, edge)
LOGGED_KEYS(event::Prize, segment, room, name)
LOGGED_KEYS(event::Level, level)
LOGGED_KEYS(event::Rating, segment, difficulty, fun, design)
LOGGED_KEYS(event::Note, text)
LOGGED_KEYS(event::RoomSummary, segment, room, target, planned, felt, seconds, kills, deaths, task)
LOGGED_KEYS(event::SkillLevel, mean, spread)
LOGGED_KEYS(event::Decision, kind, text)
LOGGED_KEYS(event::Checkpoint, segment, curve_before, curve_after, shift, reason, plan_before, plan_after,
            regenerate_ms, by, skill, style, decisions, change, stairs, way)
LOGGED_KEYS(event::RunEnd, outcome)

void for_each_key(MaybeConst<event::Resume> auto& /*record*/, auto /*action*/) {}

void for_each_key(MaybeConst<Membership> auto& shares, auto action) {
    for (std::size_t i = 0; i < shares.size(); ++i) action(style_names[i].data(), shares[i]);
}

template <typename T>
concept HasKeys = requires(T& record) { for_each_key(record, nullptr); };

template <typename T>
concept IsList = std::is_same_v<T, std::vector<typename T::value_type>>;

template <typename Value>
Json logged_json(const Value& value) {
    if constexpr (HasKeys<Value>) {
        Json object = Json::object();
        for_each_key(value, [&](const char* key, const auto& member) { object[key] = logged_json(member); });
        return object;
    } else if constexpr (IsList<Value>) {
        Json list = Json::array();
        for (const auto& item : value) list.push_back(logged_json(item));
        return list;
    } else {
        return value;
    }
}

void require_key(const Json& object, const char* key) {
    if (!object.contains(key) || object.at(key).is_null())
        throw std::invalid_argument(fmt::format("it has no \"{}\"", key));
}

template <typename Value>
void read_key(const Json& object, const char* key, Value& member);

/// False if the JSON is not of the value's type, or is beyond its limits.
template <typename Value>
bool read_value(const Json& json, Limits limits, Value& value) try {
    if constexpr (HasKeys<Value>) {
        if (!json.is_object()) return false;
        for_each_key(value, [&](const char* key, auto& member) { read_key(json, key, member); });
        return true;
    } else if constexpr (IsList<Value>) {
        const auto read_item = [&](const Json& item) {
            return read_value(item, limits, value.emplace_back());
        };
        return json.is_array() && std::all_of(json.begin(), json.end(), read_item);
    } else if constexpr (std::is_same_v<Value, std::array<int, 2>>) {
        return json.size() == 2 && read_value(json.at(0), limits, value[0]) &&
               read_value(json.at(1), limits, value[1]);
    } else {
        json.get_to(value);
        return !json.is_number() || (json.get<double>() >= limits.least && json.get<double>() <= limits.most);
    }
} catch (const Json::exception&) {
    return false;
}

/// An absent or null key leaves the member's default.
template <typename Value>
void read_key(const Json& object, const char* key, Value& member) {
    if (std::ranges::count(needed_keys, std::string_view(key)) > 0) require_key(object, key);
    const auto found = object.find(key);
    if (found != object.end() && !found->is_null() && !read_value(*found, limits_of(key), member))
        throw std::invalid_argument(fmt::format("its \"{}\" makes no sense", key));
}

Json parse_object(std::string_view text) {
    try {
        if (Json json = parse_json(text); json.is_object()) return json;
    } catch (const Json::exception&) {
        // It is refused as any other value is.
    }
    throw std::invalid_argument("it is not a JSON object");
}

template <std::size_t index = 0>
std::optional<Event> blank_event(std::string_view name) {
    if constexpr (index == event_names.size()) {
        return std::nullopt;
    } else {
        return name == event_names[index] ? Event(std::in_place_index<index>) : blank_event<index + 1>(name);
    }
}

}  // namespace

Json event_json(const Event& event) {
    Json object = std::visit([](const auto& record) { return logged_json(record); }, event);
    for (const char* key : omissible_keys) {
        const auto found = object.find(key);
        if (found != object.end() && (*found == Json("") || *found == false || found->is_null()))
            object.erase(found);
    }
    return object;
}

std::string format_log_line(const LogLine& line) {
    Json object = {{"v", log_format}, {"t", line.t}, {"event", event_names[line.event.index()]}};
    object.update(event_json(line.event));
    return json_text(object);
}

std::optional<LogLine> parse_log_line(std::string_view text, const Place& place) {
    if (text.size() > max_log_line_bytes) {
        throw std::invalid_argument(fmt::format("it is over the limit of {} MiB", max_log_line_bytes >> 20));
    }
    const Json object = parse_object(text);
    int format = 0;
    read_key(object, "v", format);
    require_format(place, "playtest log", format, log_format);
    double t = 0;
    read_key(object, "t", t);
    std::string name;
    read_key(object, "event", name);

    std::optional<Event> event = blank_event(name);
    if (!event) return std::nullopt;
    std::visit([&](auto& record) { read_value(object, {}, record); }, *event);
    if (std::holds_alternative<event::RoomSummary>(*event)) {
        for (const char* key : {"target", "planned", "felt"}) require_key(object, key);
    }
    return LogLine{t, std::move(*event)};
}

}  // namespace crescendo
