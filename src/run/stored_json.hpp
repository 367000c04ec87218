#pragma once

// The JSON form of what the plugin stores. Each record's keys are listed once, in the order of the alphabet,
// for both writing and reading.

#include "base/json.hpp"
#include "player/log.hpp"
#include "run/stored.hpp"

namespace crescendo {

void stored_keys(OneOf<SourceFile> auto& v, auto&& key) {
    key("path", v.path);
    key("text", v.text);
}

void stored_keys(OneOf<DesignRequest> auto& v, auto&& key) {
    key("curve", v.curve);
    key("design", v.design);
    key("floors", v.floors);
    key("level", v.level);
    key("theme", v.theme);
}

void stored_keys(OneOf<Hero> auto& v, auto&& key) {
    key("absorb", v.absorb);
    key("accuracy", v.accuracy);
    key("avoidance", v.avoidance);
    key("damage", v.damage);
    key("exact", v.exact);
    key("health", v.health);
    key("hero_class", v.hero_class);
    key("level", v.level);
    key("melee", v.melee);
}

void stored_keys(OneOf<Course> auto& v, auto&& key) {
    key("curve", v.curve);
    key("favour", v.favour);
    key("natural", v.natural);
    key("profile", v.profile);
    key("shift", v.shift);
    key("skill", v.skill);
}

void stored_keys(OneOf<PlannedRoom> auto& v, auto&& key) {
    key("planned", v.planned);
    key("progress", v.progress);
    key("target", v.target);
}

void stored_keys(OneOf<PlannedSegment> auto& v, auto&& key) {
    key("course", v.course);
    key("rooms", v.rooms);
    key("tasks", v.tasks);
    key("trace", v.trace);
}

void stored_keys(OneOf<Plan> auto& v, auto&& key) {
    key("fitness", v.fitness);
    key("segments", v.segments);
}

void stored_keys(OneOf<Steering> auto& v, auto&& key) {
    key("course", v.course);
    key("held", v.held);
    key("just_left", v.just_left);
    key("reason", v.reason);
}

void stored_keys(OneOf<SwitchRequest> auto& v, auto&& key) {
    key("by", v.by);
    key("curve", v.curve);
    key("run", v.run);
    key("shift", v.shift);
}

void stored_keys(OneOf<Launch> auto& v, auto&& key) {
    key("adapt", v.adapt);
    key("bot", v.bot);
    key("campaign", v.campaign);
    key("chosen", v.chosen);
    key("copies", v.copies);
    key("designer", v.designer);
    key("files", v.files);
    key("flare_version", v.flare_version);
    key("may_choose", v.may_choose);
    key("rate", v.rate);
    key("request", v.request);
    key("seed", v.seed);
    key("switches", v.switches);
    key("tester", v.tester);
}

void stored_keys(OneOf<RunState> auto& v, auto&& key) {
    key("entered", v.entered);
    key("finished", v.finished);
    key("full_damage", v.full_damage);
    key("id", v.id);
    key("launch", v.launch);
    key("plan", v.plan);
    key("reached", v.reached);
    key("rebuilt", v.rebuilt);
    key("seed", v.seed);
    key("steering", v.steering);
}

void stored_keys(OneOf<FoeFacts> auto& v, auto&& key) {
    key("boss", v.boss);
    key("comes", v.comes);
    key("count", v.count);
    key("elite", v.elite);
    key("file", v.file);
    key("level", v.level);
    key("name", v.name);
}

void stored_keys(OneOf<ReserveCall> auto& v, auto&& key) {
    key("node", v.node);
    key("signal", v.signal);
    key("status", v.status);
}

void stored_keys(OneOf<Reserve> auto& v, auto&& key) {
    key("call", v.call);
    key("difficulty", v.difficulty);
    key("enemies", v.enemies);
}

void stored_keys(OneOf<StoredFloor> auto& v, auto&& key) {
    key("facts", v.facts);
    key("foes", v.foes);
    key("map", v.map);
    key("planned", v.planned);
    key("reserves", v.reserves);
    key("trapped", v.trapped);
}

void stored_keys(OneOf<FloorRecipe> auto& v, auto&& key) {
    key("full_damage", v.full_damage);
    key("hero", v.hero);
    key("own_files", v.own_files);
    key("planned", v.planned);
    key("request", v.request);
    key("steady", v.steady);
}

void stored_keys(OneOf<SavesFolder> auto& v, auto&& key) {
    key("path", v.path);
}

/// Sets the keys of one JSON object.
struct StoredWriter {
    Json& object;

    void operator()(const char* name, const auto& member) const { object.set(name, json(member)); }

    static Json json(const SegmentTrace& trace) { return write_trace({trace}); }
    /// As its line in the log.
    static Json json(const event::Floor& floor) { return format_log_line({0, floor}); }

    static Json json(const std::map<int, std::string>& numbered) {
        Json pairs = Json::list();
        for (const auto& [number, text] : numbered) pairs.append(Json::list({number, text}));
        return pairs;
    }

    template <typename Value>
    static Json json(const std::map<std::string, Value>& named) {
        Json members = Json::object({});
        for (const auto& [name, value] : named) members.set(name, json(value));
        return members;
    }

    template <typename Item>
    static Json json(const std::vector<Item>& items) {
        Json list = Json::list();
        for (const Item& item : items) list.append(json(item));
        return list;
    }

    template <typename Value>
    static Json json(const Value& value) {
        if constexpr (std::is_convertible_v<Value, Json>) {
            return value;
        } else {
            Json inner = Json::object({});
            stored_keys(value, StoredWriter{inner});
            return inner;
        }
    }
};

/// Takes the keys of one JSON object. A key that a later version adds keeps its default in an older file.
struct StoredReader {
    const Json& object;

    void operator()(const char* name, auto& member) const {
        if (const std::optional<Json> found = object.find(name)) take(*found, member);
    }

    static void take(const Json& json, bool& flag) { flag = json.flag(); }
    static void take(const Json& json, int& number) { number = json.integer(); }
    static void take(const Json& json, std::uint64_t& number) { number = json.unsigned_integer(); }
    static void take(const Json& json, double& number) { number = json.number(); }
    static void take(const Json& json, std::string& text) { text = json.text(); }

    static void take(const Json& json, SegmentTrace& trace) {
        trace = read_trace(json.text(), {"a stored trace"}).at(0);
    }

    static void take(const Json& json, event::Floor& floor) {
        floor = std::get<event::Floor>(parse_log_line(json.text(), {"a stored floor"}).value().event);
    }

    static void take(const Json& json, std::map<int, std::string>& numbered) {
        for (const Json& pair : json.items())
            numbered.emplace(pair.items().at(0).integer(), pair.items().at(1).text());
    }

    template <typename Value>
    static void take(const Json& json, std::map<std::string, Value>& named) {
        for (const std::string& name : json.keys()) take(json[name], named[name]);
    }

    template <typename Value>
    static void take(const Json& json, std::optional<Value>& value) {
        if (!json.is_null()) take(json, value.emplace());
    }

    template <typename Item>
    static void take(const Json& json, std::vector<Item>& items) {
        for (const Json& item : json.items()) take(item, items.emplace_back());
    }

    template <typename Record>
    static void take(const Json& json, Record& record) {
        if (!json.is_object()) throw JsonError("an object is needed");
        stored_keys(record, StoredReader{json});
    }
};

}  // namespace crescendo
