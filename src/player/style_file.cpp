// The JSON form of a style model.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "base/install.hpp"
#include "player/style.hpp"

namespace crescendo {
namespace {

using ModelJson = nlohmann::ordered_json;

[[noreturn]] void refuse_style_model(const SourceFile& file, std::string_view cause) {
    throw InputError(file.at(), fmt::format("is not a usable style model: {}", cause),
                     "fit it again with `crescendo profile LOG... --out FILE.json`");
}

}  // namespace

StyleModel parse_style_model(const SourceFile& file) try {
    const ModelJson json = ModelJson::parse(file.text);
    require_format(file.at(), "style model", json.at("format").get<long>(), style_format);
    if (!std::ranges::equal(json.at("features").get<std::vector<std::string>>(), style_feature_names)) {
        refuse_style_model(file,
                           fmt::format("its features are not {}", fmt::join(style_feature_names, ", ")));
    }

    StyleModel model{.source = json.value("source", "")};
    double weights = 0;
    for (const std::string_view name : style_names) {
        const ModelJson& style = json.at("styles").at(std::string(name));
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
} catch (const ModelJson::exception& error) {
    const std::string_view message = error.what();  // "[json.exception.kind.number] what is wrong"
    refuse_style_model(file, message.substr(message.find(' ') + 1, 200));
}

std::string format_style_model(const StyleModel& model) {
    const auto text = [](const auto& value) {
        return ModelJson(value).dump(-1, ' ', false, ModelJson::error_handler_t::replace);
    };
    std::vector<std::string> styles;
    for (std::size_t i = 0; i < style_names.size(); ++i) {
        const Gaussian& part = model.mixture[i];
        std::vector<std::string> rows;
        rows.reserve(part.covariance.size());
        for (const Sample& row : part.covariance)
            rows.push_back(fmt::format("[{:.8g}]", fmt::join(row, ", ")));
        styles.push_back(fmt::format(
            "    \"{}\": {{\n      \"weight\": {:.8g},\n      \"mean\": [{:.8g}],\n"
            "      \"covariance\": [\n        {}\n      ]\n    }}",
            style_names[i], part.weight, fmt::join(part.mean, ", "), fmt::join(rows, ",\n        ")));
    }
    return fmt::format(
        "{{\n  \"format\": {},\n  \"source\": {},\n  \"features\": {},\n  \"styles\": {{\n{}\n  }}\n}}\n",
        style_format, text(model.source), text(style_feature_names), fmt::join(styles, ",\n"));
}

const StyleModel& shipped_style_model() {
    static const StyleModel model = [] {
        const fs::path path = share_folder() / "data/models/styles.json";
        return parse_style_model({path.string(), read_text(path)});
    }();
    return model;
}

}  // namespace crescendo
