// The JSON form of a style model.

#include <fmt/format.h>

#include "base/install.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "player/style.hpp"

namespace crescendo {
namespace {

[[noreturn]] void refuse_style_model(const SourceFile& file, std::string_view cause) {
    throw InputError(file.at(), fmt::format("is not a usable style model: {}", cause),
                     "fit it again with `crescendo profile LOG... --out FILE.json`");
}

Sample sample_of(const Json& list) {
    Sample numbers;
    for (const Json& item : list.items()) numbers.push_back(item.number());
    return numbers;
}

std::string sample_text(const Sample& sample) {
    std::vector<std::string> numbers;
    for (const double number : sample) numbers.push_back(fmt::format("{:.8g}", number));
    return fmt::format("[{}]", joined(numbers, ", "));
}

}  // namespace

StyleModel parse_style_model(const SourceFile& file) try {
    const Json json = Json::parse(file.text);
    require_format(file.at(), "style model", json["format"].integer(), style_format);
    if (!std::ranges::equal(json["features"].items(), style_feature_names, {}, &Json::text)) {
        refuse_style_model(file, fmt::format("its features are not {}", joined(style_feature_names, ", ")));
    }

    StyleModel model{.source = json.find("source").value_or("").text()};
    double weights = 0;
    for (const std::string_view name : style_names) {
        const Json style = json["styles"][name];
        Gaussian& part = model.mixture.emplace_back();
        part.weight = style["weight"].number();
        part.mean = sample_of(style["mean"]);
        for (const Json& row : style["covariance"].items()) part.covariance.push_back(sample_of(row));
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
} catch (const JsonError& error) {
    refuse_style_model(file, error.what());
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
                        style_names[i], part.weight, sample_text(part.mean), joined(rows, ",\n        ")));
    }
    return fmt::format(
        "{{\n  \"format\": {},\n  \"source\": {},\n  \"features\": {},\n  \"styles\": {{\n{}\n  }}\n}}\n",
        style_format, Json(model.source).dump(), Json(style_feature_names).dump(), joined(styles, ",\n"));
}

const StyleModel& shipped_style_model() {
    static const StyleModel model = [] {
        const fs::path path = share_folder() / "data/models/styles.json";
        return parse_style_model({path.string(), read_text(path)});
    }();
    return model;
}

}  // namespace crescendo
