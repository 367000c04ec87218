#include "player/older_logs.hpp"

#include <fmt/format.h>

#include "base/json.hpp"
#include "base/random.hpp"

namespace crescendo {
namespace {

/// A recipe holds the designer's own files, which tell one version of a design from another.
std::string digest_of_recipe(const std::string& recipe) try {
    const Json files = parse_json(recipe).at("data").at("own_files");
    std::uint64_t sum = 0;
    for (const Json& file : files) sum += Seed().stream(file.at("text").get<std::string>()).value();
    return sum == 0 ? "" : fmt::format("{:016x}", sum);
} catch (const Json::exception&) {
    return "";
}

}  // namespace

void upgrade_event(Event& event) {
    // Version 0.2.0 called itself 0.1.0. It was the first to log a title.
    auto* start = std::get_if<event::RunStart>(&event);
    if (start != nullptr && start->versions.crescendo == "0.1.0" && !start->title.empty())
        start->versions.crescendo = "0.2.0";
    auto* floor = std::get_if<event::Floor>(&event);
    if (floor != nullptr && floor->digest.empty() && !floor->recipe.empty())
        floor->digest = digest_of_recipe(floor->recipe);
}

std::string_view release_of_recipe(std::string_view recipe) {
    return recipe.find("\"steady\":") == std::string_view::npos ? "0.1.0" : "0.2.0";
}

}  // namespace crescendo
