// The JSON form of a log line. Each event's keys are listed once, for both writing and reading.

#include <fmt/format.h>

#include <cmath>

#include "base/json.hpp"
#include "player/log.hpp"

namespace crescendo {
namespace {

/// In the order of Event's alternatives.
constexpr std::array<std::string_view, std::variant_size_v<Event>> event_names = {
    "run_start",    "floor",      "room_enter", "hit",    "kill",    "loot",
    "unlock",       "death",      "level",      "rating", "resume",  "note",
    "room_summary", "checkpoint", "run_end",    "wave",   "supplies"};

/// Far above any real value, and low enough that sums over a whole log cannot overflow.
constexpr double max_logged_number = 1e9;
constexpr int max_logged_count = 10'000;

/// Lets one function list a record's keys both for writing, where the record is const, and for reading.
template <typename T, typename... Kinds>
concept OneOf = (std::is_same_v<std::remove_const_t<T>, Kinds> || ...);

/// A number that is refused outside its range.
template <typename Number>
struct Within {
    Number& value;
    double least;
    double most;
};

template <typename Number>
Within<Number> within(Number& value, double least, double most = max_logged_number) {
    return {value, least, most};
}

template <typename Number>
Within<Number> count(Number& value) {
    return {value, 0, max_logged_count};
}

/// A key that a line is damaged without.
struct Needed {
    const char* name;
};

/// A key that is left out if its value is empty or false.
struct IfSet {
    const char* name;
};

void keys(OneOf<event::Versions> auto& e, auto&& key) {
    key("crescendo", e.crescendo);
    key("flare", e.flare);
}

void keys(OneOf<event::RunStart> auto& e, auto&& key) {
    key("run", e.run);
    key("design", e.design);
    key("seed", e.seed);
    key("curve", e.curve);
    key("player", e.player);
    key("bot", e.bot);
    key("hero_class", e.hero_class);
    key("adapt", e.adapt);
    key("full_damage", within(e.full_damage, 1e-6));
    key("tester", e.tester);
    key("versions", e.versions);
    key("title", e.title);
    key("drawn", e.drawn);
    key(IfSet{"digest"}, e.digest);
}

void keys(OneOf<FoeFacts> auto& e, auto&& key) {
    key("name", e.name);
    key("file", e.file);
    key("level", e.level);
    key("count", count(e.count));
    key("comes", e.comes);
    key("elite", e.elite);
    key("boss", e.boss);
}

void keys(OneOf<RoomFacts> auto& e, auto&& key) {
    key(Needed{"room"}, e.room);
    key("map", e.map);
    key("x", e.x);
    key("y", e.y);
    key("w", count(e.w));
    key("h", count(e.h));
    key("symbol", e.symbol);
    key("task", e.task);
    key("main", e.main);
    key("progress", within(e.progress, 0));
    key("target", within(e.target, 0));
    key("planned", within(e.planned, 0));
    key("foes", count(e.foes));
    key("chests", count(e.chests));
    key("start_target", e.start_target);
    key("pack", e.pack);
    key("enemies", e.enemies);
}

void keys(OneOf<event::Floor> auto& e, auto&& key) {
    key(Needed{"segment"}, count(e.segment));
    key("title", e.title);
    key("theme", e.theme);
    key("curve", e.curve);
    key("shift", e.shift);
    key("hero_level", e.hero_level);
    key("hero_class", e.hero_class);
    key("trace", e.trace);
    key(IfSet{"recipe"}, e.recipe);
    key("rooms", e.rooms);
    key("links", e.links);
    key(IfSet{"digest"}, e.digest);
    key(IfSet{"shipped"}, e.shipped);
    key(IfSet{"built"}, e.built);
}

void room_keys(auto& e, auto&& key) {
    key(Needed{"segment"}, count(e.segment));
    key(Needed{"room"}, e.room);
}

void keys(
    OneOf<event::RoomEnter, event::Kill, event::Loot, event::Unlock, event::Death, event::Supplies> auto& e,
    auto&& key) {
    room_keys(e, key);
}

void keys(OneOf<event::Hit> auto& e, auto&& key) {
    room_keys(e, key);
    key("damage", within(e.damage, 0));
}

void keys(OneOf<event::Wave> auto& e, auto&& key) {
    room_keys(e, key);
    key("difficulty", within(e.difficulty, 0));
    key("enemies", e.enemies);
}

void keys(OneOf<event::Level> auto& e, auto&& key) {
    key("level", e.level);
}

void keys(OneOf<event::Rating> auto& e, auto&& key) {
    key(Needed{"segment"}, count(e.segment));
    key("difficulty", within(e.difficulty, 0, 10));
    key("fun", within(e.fun, 0, 10));
    key("design", within(e.design, 0, 10));
}

void keys(OneOf<event::Resume> auto& /*e*/, auto&& /*key*/) {}

void keys(OneOf<event::Note> auto& e, auto&& key) {
    key("text", e.text);
}

void keys(OneOf<event::RoomSummary> auto& e, auto&& key) {
    room_keys(e, key);
    key(Needed{"target"}, within(e.target, 0));
    key(Needed{"planned"}, within(e.planned, 0));
    key(Needed{"felt"}, within(e.felt, 0));
    key("seconds", within(e.seconds, 0));
    key("kills", count(e.kills));
    key("deaths", count(e.deaths));
    key("task", e.task);
}

void keys(OneOf<event::SkillLevel> auto& e, auto&& key) {
    key("mean", e.mean);
    key("spread", e.spread);
}

void keys(OneOf<Membership> auto& e, auto&& key) {
    for (std::size_t i = 0; i < e.size(); ++i) key(style_names[i].data(), e[i]);
}

void keys(OneOf<event::Decision> auto& e, auto&& key) {
    key("kind", e.kind);
    key("text", e.text);
}

void keys(OneOf<event::Checkpoint> auto& e, auto&& key) {
    key(Needed{"segment"}, count(e.segment));
    key("curve_before", e.curve_before);
    key("curve_after", e.curve_after);
    key("shift", e.shift);
    key("reason", e.reason);
    key("plan_before", e.plan_before);
    key("plan_after", e.plan_after);
    key("regenerate_ms", e.regenerate_ms);
    key("by", e.by);
    key("skill", e.skill);
    key("style", e.style);
    key("decisions", e.decisions);
}

void keys(OneOf<event::RunEnd> auto& e, auto&& key) {
    key(Needed{"outcome"}, e.outcome);
}

template <typename T>
concept Plain = OneOf<T, bool, int, std::uint64_t, double, std::string, std::array<int, 2>,
                      std::optional<double>, std::optional<std::string>>;

/// Sets the keys of one JSON object.
struct KeyWriter {
    Json& object;

    void operator()(const char* name, const auto& member) const { object[name] = json(member); }
    void operator()(Needed key, const auto& member) const { (*this)(key.name, member); }

    template <typename Value>
    void operator()(IfSet key, const Value& member) const {
        if (member != Value{}) (*this)(key.name, member);
    }

    template <typename Number>
    static Json json(const Within<Number>& number) {
        return number.value;
    }

    template <typename Item>
    static Json json(const std::vector<Item>& items) {
        Json list = Json::array();
        for (const Item& item : items) list.push_back(json(item));
        return list;
    }

    template <typename T>
    static Json json(const T& value) {
        if constexpr (Plain<T>) {
            return value;
        } else {
            Json inner = Json::object();
            keys(value, KeyWriter{inner});
            return inner;
        }
    }
};

/// Takes the keys of one JSON object. An absent or null key leaves its member's default.
struct KeyReader {
    const Json& object;

    bool operator()(const char* name, auto&& member) const {
        const auto found = object.find(name);
        if (found == object.end() || found->is_null()) return false;
        if (!take(*found, member))
            throw std::invalid_argument(fmt::format("its \"{}\" makes no sense", name));
        return true;
    }

    void operator()(IfSet key, auto&& member) const { (*this)(key.name, member); }

    void operator()(Needed key, auto&& member) const {
        if (!(*this)(key.name, member))
            throw std::invalid_argument(fmt::format("it has no \"{}\"", key.name));
    }

    template <typename Number>
    static bool take(const Json& json, Within<Number>& number) {
        return take(json, number.value) && number.value >= number.least && number.value <= number.most;
    }

    template <typename T>
    static bool take(const Json& json, std::optional<T>& value) {
        return take(json, value.emplace());
    }

    static bool take(const Json& json, std::array<int, 2>& pair) {
        return json.is_array() && json.size() == 2 && take(json[0], pair[0]) && take(json[1], pair[1]);
    }

    template <typename Item>
    static bool take(const Json& json, std::vector<Item>& items) {
        if (!json.is_array()) return false;
        for (const Json& item : json) {
            if (!take(item, items.emplace_back())) return false;
        }
        return true;
    }

    static bool take(const Json& json, bool& flag) {
        if (json.is_boolean()) json.get_to(flag);
        return json.is_boolean();
    }

    static bool take(const Json& json, std::string& text) {
        if (json.is_string()) json.get_to(text);
        return json.is_string();
    }

    static bool take(const Json& json, double& number) {
        if (json.is_number()) json.get_to(number);
        return json.is_number() && std::abs(number) <= max_logged_number;
    }

    static bool take(const Json& json, int& number) {
        double given = 0;
        if (!take(json, given)) return false;
        number = static_cast<int>(given);
        return true;
    }

    static bool take(const Json& json, std::uint64_t& number) {
        // Tools that hold every number as a double write 7 as 7.0.
        const bool fits = json.is_number_unsigned() ||
                          (json.is_number() && json.get<double>() >= 0 && json.get<double>() <= 0x1p53);
        if (fits) json.get_to(number);
        return fits;
    }

    template <typename Record>
    static bool take(const Json& json, Record& record) {
        if (json.is_object()) keys(record, KeyReader{json});
        return json.is_object();
    }
};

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

std::string format_log_line(const LogLine& line) {
    Json object = {{"v", log_format}, {"t", line.t}, {"event", event_names[line.event.index()]}};
    std::visit([&](const auto& event) { keys(event, KeyWriter{object}); }, line.event);
    return json_text(object);
}

std::optional<LogLine> parse_log_line(std::string_view text, const Place& place) {
    if (text.size() > max_log_line_bytes) {
        throw std::invalid_argument(fmt::format("it is over the limit of {} MiB", max_log_line_bytes >> 20));
    }
    const Json object = parse_object(text);
    const KeyReader key{object};
    int format = 0;
    key(Needed{"v"}, format);
    require_format(place, "playtest log", format, log_format);
    double t = 0;
    key(Needed{"t"}, within(t, 0));
    std::string name;
    key(Needed{"event"}, name);

    std::optional<Event> event = blank_event(name);
    if (!event) return std::nullopt;
    std::visit([&](auto& blank) { keys(blank, key); }, *event);
    return LogLine{t, std::move(*event)};
}

}  // namespace crescendo
