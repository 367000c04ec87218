#include "playtest/launch/bot_orders.hpp"

#include <iomanip>
#include <limits>
#include <sstream>

// The files hold values in a fixed order, with spaces between. Both ends are of one build, so they need no
// keys; and paths and FLARE's names may be in any encoding, which JSON would refuse.

namespace crescendo {
namespace {

/// Writes values to a stream, or reads them from it, so that one list of members serves both ways.
class Archive {
public:
    Archive() { stream_.precision(std::numeric_limits<double>::max_digits10); }
    explicit Archive(const fs::path& file) : stream_(read_bytes(file)), reading_(true) {
        stream_.exceptions(std::ios::failbit);
    }

    std::string text() const { return stream_.str(); }

    template <typename... Values>
    void pass(Values&... values) {
        (pass_one(values), ...);
    }

private:
    template <typename Plain>
    void pass_plain(Plain&& value) {
        if (reading_) {
            stream_ >> value;
        } else {
            stream_ << value << ' ';
        }
    }

    template <typename Number>
    void pass_one(Number& number) {
        pass_plain(number);
    }
    void pass_one(std::string& text) { pass_plain(std::quoted(text)); }
    void pass_one(fs::path& path) {
        std::string text = path.generic_string();
        pass(text);
        path = text;
    }
    void pass_one(Point& point) { pass(point.x, point.y); }
    void pass_one(Rect& area) { pass(area.x, area.y, area.w, area.h); }
    void pass_one(Showing& showing) { pass(showing.speed, showing.from_map, showing.from_area); }
    void pass_one(MapLoad& load) { pass(load.map, load.milliseconds, load.seconds, load.lost); }

    void pass_one(Sighting& seen) { pass(seen.kind, seen.seconds, seen.at, seen.amount, seen.map); }

    template <typename Enum>
        requires std::is_enum_v<Enum>
    void pass_one(Enum& value) {
        int number = static_cast<int>(value);
        pass(number);
        value = static_cast<Enum>(number);
    }

    template <typename Value>
    void pass_one(std::optional<Value>& value) {
        bool given = value.has_value();
        pass(given);
        if (given) pass(value.emplace(value.value_or(Value{})));
    }

    template <typename Value>
    void pass_one(std::vector<Value>& values) {
        std::size_t count = values.size();
        pass(count);
        values.resize(count);
        for (Value& value : values) pass(value);
    }

    template <typename Key, typename Value>
    void pass_one(std::pair<Key, Value>& entry) {
        pass(entry.first, entry.second);
    }

    template <typename Key, typename Value>
    void pass_one(std::map<Key, Value>& map) {
        std::vector<std::pair<Key, Value>> entries(map.begin(), map.end());
        pass(entries);
        map = {entries.begin(), entries.end()};
    }

    std::stringstream stream_;
    bool reading_ = false;
};

void pass_orders(Archive& archive, BotOrders& orders) {
    BotOptions& options = orders.options;
    archive.pass(options.bot, options.hero_class, options.seed, options.watch, options.showing,
                 options.goes_on, options.real_loading, options.quit_after_seconds, options.quit_on_map,
                 options.die_after_seconds, options.finished_status, options.ends_on_map, options.keeps_diary,
                 options.stairs, options.in_arena, orders.hero_name, orders.permadeath, orders.mods,
                 orders.engine_version, orders.report, orders.random_items);
}

void pass_report(Archive& archive, BotReport& report) {
    BotResult& result = report.result;
    archive.pass(result.outcome, result.reason, result.game_seconds, result.deaths, result.health_lost,
                 result.learnt_casts, result.purchases, result.level, result.stats, result.loads,
                 result.diary, report.refused);
}

}  // namespace

std::string write_orders(BotOrders orders) {
    Archive archive;
    pass_orders(archive, orders);
    return archive.text();
}

BotOrders read_orders(const fs::path& path) {
    Archive archive(path);
    BotOrders orders;
    pass_orders(archive, orders);
    return orders;
}

std::string write_report(BotReport report) {
    Archive archive;
    pass_report(archive, report);
    return archive.text();
}

BotReport read_report(const fs::path& path) {
    Archive archive(path);
    BotReport report;
    pass_report(archive, report);
    return report;
}

}  // namespace crescendo
