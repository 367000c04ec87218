// The JSON form of a style model.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/json.hpp"
#include "player/style.hpp"

namespace crescendo {
namespace {

[[noreturn]] void refuse_style_model(const SourceFile& file, std::string_view cause) {
    throw InputError(file.at(), fmt::format("is not a usable style model: {}", cause),
                     "fit it again with `crescendo profile LOG... --out FILE.json`");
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
    Json json = {{"format", style_format}, {"source", model.source}, {"features", style_feature_names}};
    for (std::size_t i = 0; i < style_names.size(); ++i) {
        const Gaussian& part = model.mixture[i];
        json["styles"][std::string(style_names[i])] = {
            {"weight", part.weight}, {"mean", part.mean}, {"covariance", part.covariance}};
    }
    return json_text(json, 2) + '\n';
}

}  // namespace crescendo
