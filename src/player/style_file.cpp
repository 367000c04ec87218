// The JSON form of a style model.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/json.hpp"
#include "base/text.hpp"
#include "player/style.hpp"

namespace crescendo {
namespace {

[[noreturn]] void refuse_style_model(const SourceFile& file, std::string_view cause) {
    throw InputError(file.at(), fmt::format("is not a usable style model: {}", cause),
                     "fit it again with `crescendo profile LOG... --out FILE.json`");
}

std::string sample_text(const Sample& sample) {
    std::vector<std::string> numbers;
    for (const double number : sample) numbers.push_back(fmt::format("{:.8g}", number));
    return fmt::format("[{}]", fmt::join(numbers, ", "));
}

}  // namespace

StyleModel parse_style_model(const SourceFile& file) try {
    const Json json = parse_json(file.text);
    require_format(file.at(), "style model", json.at("format").get<int>(), style_format);
    if (json.at("features") != Json(style_feature_names)) {
        refuse_style_model(file,
                           fmt::format("its features are not {}", fmt::join(style_feature_names, ", ")));
    }

    StyleModel model{.source = json.value("source", "")};
    double weights = 0;
    for (const std::string_view name : style_names) {
        const Json& style = json.at("styles").at(std::string(name));
        Gaussian& part = model.mixture.emplace_back();
        style.at("weight").get_to(part.weight);
        style.at("mean").get_to(part.mean);
        style.at("covariance").get_to(part.covariance);
        if (part.weight <= 0 || part.mean.size() != style_feature_names.size() || !is_proper(part)) {
            refuse_style_model(file,
                               fmt::format("\"{}\" needs a positive weight, a mean for each feature and "
                                           "a positive definite covariance",
                                           name));
        }
        weights += part.weight;
    }
    for (Gaussian& part : model.mixture) part.weight /= weights;
    return model;
} catch (const Json::exception& error) {
    refuse_style_model(file, json_problem(error));
}

std::string format_style_model(const StyleModel& model) {
    std::vector<std::string> styles;
    for (std::size_t i = 0; i < style_names.size(); ++i) {
        const Gaussian& part = model.mixture[i];
        std::vector<std::string> rows;
        rows.reserve(part.covariance.size());
        for (const Sample& row : part.covariance) rows.push_back(sample_text(row));
        styles.push_back(
            fmt::format("    \"{}\": {{\n      \"weight\": {:.8g},\n      \"mean\": {},\n"
                        "      \"covariance\": [\n        {}\n      ]\n    }}",
                        style_names[i], part.weight, sample_text(part.mean), fmt::join(rows, ",\n        ")));
    }
    return fmt::format(
        "{{\n  \"format\": {},\n  \"source\": {},\n  \"features\": {},\n  \"styles\": {{\n{}\n  }}\n}}\n",
        style_format, json_text(model.source), json_text(style_feature_names), fmt::join(styles, ",\n"));
}

}  // namespace crescendo
