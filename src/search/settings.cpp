#include <numeric>

#include "search/search.hpp"

namespace crescendo {
namespace {

Metrics read_metric_weights(const Toml& value) {
    if (!value.is_table()) {
        constexpr std::array<Metrics, 3> named = {
            {{0.4, 0.2, 0.2, 0.1, 0.1}, {0.1, 0.2, 0.3, 0.2, 0.2}, {0.2, 0.2, 0.2, 0.2, 0.2}}};
        return named[value.choice({"proposed", "standard", "uniform"})];
    }
    value.allow_only(metric_names());
    Metrics weights;
    for (int i = 0; i < metric_count; ++i) weights[i] = value.number_or(metric_names()[i], 0, 0, 1000);
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    if (sum == 0) value.fail("no metric has a weight", "give one, like { linearity = 1 }");
    for (double& weight : weights) weight /= sum;
    return weights;
}

}  // namespace

const std::vector<std::string>& search_methods() {
    static const std::vector<std::string> names = {"auto", "evolve", "umda", "genetic"};
    return names;
}

const std::vector<std::string>& fitness_names() {
    static const std::vector<std::string> names = {"rms", "smooth"};
    return names;
}

const std::vector<std::string>& profile_names() {
    static const std::vector<std::string> names = {"explorer", "speeder"};
    return names;
}

SearchSettings read_search_settings(const Toml& table) {
    table.allow_only({"method", "fitness", "tolerance", "length", "required", "join", "profile", "metrics",
                      "metrics_share", "effort", "generations", "threshold", "stagnation"});
    constexpr int most_work = 100'000;
    SearchSettings settings;
    settings.place = table.place();
    if (const auto key = table.find("method"))
        settings.method = search_methods()[key->choice(search_methods())];
    if (const auto key = table.find("fitness"))
        settings.fitness = static_cast<Fitness>(key->choice(fitness_names()));
    if (const auto key = table.find("profile"))
        settings.profile = static_cast<Profile>(key->choice(profile_names()));
    if (const auto key = table.find("length")) {
        const auto [least, most] = key->integer_range(1, max_segment_rooms);
        settings.length = {least, most};
    }
    if (const auto key = table.find("metrics")) settings.metric_weights = read_metric_weights(*key);
    if (const auto key = table.find("effort")) settings.effort = key->integer(1, most_work);
    if (const auto key = table.find("generations")) settings.generations = key->integer(1, most_work);
    if (const auto key = table.find("stagnation")) settings.stagnation = key->integer(1, most_work);
    for (const Toml& symbol : table.items_of("required")) settings.required.push_back(symbol.text());
    settings.tolerance = table.number_or("tolerance", settings.tolerance, 0, 1);
    settings.metrics_share = table.number_or("metrics_share", settings.metrics_share, 0, 1);
    settings.join = table.number_or("join", settings.join, 0, 1);
    settings.threshold = table.number_or("threshold", settings.threshold, 0, 1);
    return settings;
}

}  // namespace crescendo
