#include "flare/launch/bot_orders.hpp"

#include <nlohmann/json.hpp>

namespace crescendo {
namespace {

using nlohmann::json;

template <typename T>
json or_null(const std::optional<T>& value) {
    return value ? json(*value) : json();
}

template <typename T>
std::optional<T> unless_null(const json& value) {
    return value.is_null() ? std::nullopt : std::optional(value.get<T>());
}

/// Paths and FLARE's names are bytes in any encoding, while JSON's strings must be UTF-8.
json as_bytes(const std::string& text) {
    return std::vector<char>(text.begin(), text.end());
}

std::string from_bytes(const json& value) {
    const auto bytes = value.get<std::vector<char>>();
    return {bytes.begin(), bytes.end()};
}

}  // namespace

std::string write_orders(const BotOrders& orders) {
    const BotOptions& options = orders.options;
    json out = {{"bot", options.bot},
                {"class", options.hero_class},
                {"seed", options.seed},
                {"watch", options.watch},
                {"goes_on", options.goes_on},
                {"engine", orders.engine_version},
                {"real_loading", options.real_loading},
                {"quit_after", or_null(options.quit_after_seconds)},
                {"quit_on_map", or_null(options.quit_on_map)},
                {"die_after", or_null(options.die_after_seconds)},
                {"hero", as_bytes(orders.hero_name)},
                {"report", as_bytes(orders.report)}};
    for (const fs::path& mod : orders.mods) out["mods"].push_back(as_bytes(mod));
    return out.dump();
}

BotOrders read_orders(const fs::path& path) {
    const json in = json::parse(read_bytes(path));
    BotOrders orders = {.hero_name = from_bytes(in.at("hero")), .report = from_bytes(in.at("report"))};
    BotOptions& options = orders.options;
    in.at("bot").get_to(options.bot);
    in.at("class").get_to(options.hero_class);
    in.at("seed").get_to(options.seed);
    in.at("engine").get_to(orders.engine_version);
    in.at("goes_on").get_to(options.goes_on);
    in.at("watch").get_to(options.watch);
    in.at("real_loading").get_to(options.real_loading);
    options.quit_after_seconds = unless_null<double>(in.at("quit_after"));
    options.quit_on_map = unless_null<int>(in.at("quit_on_map"));
    options.die_after_seconds = unless_null<double>(in.at("die_after"));
    for (const json& mod : in.at("mods")) orders.mods.emplace_back(from_bytes(mod));
    return orders;
}

std::string write_report(const BotReport& report) {
    const BotResult& result = report.result;
    json out = {{"outcome", result.outcome}, {"reason", result.reason},    {"seconds", result.game_seconds},
                {"deaths", result.deaths},   {"lost", result.health_lost}, {"level", result.level},
                {"loads", json::array()},    {"refused", report.refused},  {"stats", result.stats}};
    for (const MapLoad& load : result.loads) {
        json rooms = json::array();
        for (const auto& [corner, lost] : load.rooms) rooms.push_back({corner.x, corner.y, lost});
        out["loads"].push_back({{"map", load.map}, {"ms", load.milliseconds}, {"rooms", rooms}});
    }
    return out.dump(-1, ' ', false, json::error_handler_t::replace);
}

BotReport read_report(const fs::path& path) {
    const json in = json::parse(read_bytes(path));
    BotReport report = {.refused = in.at("refused").get<bool>()};
    BotResult& result = report.result;
    in.at("outcome").get_to(result.outcome);
    in.at("reason").get_to(result.reason);
    in.at("seconds").get_to(result.game_seconds);
    in.at("deaths").get_to(result.deaths);
    in.at("lost").get_to(result.health_lost);
    in.at("stats").get_to(result.stats);
    in.at("level").get_to(result.level);
    for (const json& load : in.at("loads")) {
        result.loads.push_back({load.at("map").get<std::string>(), load.at("ms").get<double>()});
        for (const json& room : load.at("rooms")) {
            room.at(2).get_to(result.loads.back().rooms[{room.at(0).get<int>(), room.at(1).get<int>()}]);
        }
    }
    return report;
}

}  // namespace crescendo
