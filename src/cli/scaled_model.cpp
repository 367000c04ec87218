#include "cli/scaled_model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/report.hpp"

namespace crescendo {

ScaledModel scale_to_players(const Design& design, const GameData& game_data, const Study& study,
                             const Place& asker) {
    // A bundle masks any part of a name that is the tester's too, and the oldest logs have no title.
    const auto differs = [](const std::string& played, const std::string& own) {
        return !played.empty() && played != own && played.find("***") == std::string::npos;
    };
    for (const Study::Run& run : study.runs) {
        const event::RunStart& start = run.log.record.start();
        const bool by_name = differs(start.design, design.name);
        if (!by_name && !differs(start.title, design.title)) continue;
        throw InputError({run.log.path},
                         fmt::format("is a run of {}, and not of {}", by_name ? start.design : start.title,
                                     by_name ? design.name : design.title),
                         "name the design that was played, and give only its logs");
    }
    const std::vector<DesignVersion> versions = versions_played(study);
    if (const auto older = std::ranges::find_if(versions, &DesignVersion::superseded);
        older != versions.end()) {
        throw InputError({study.runs[older - versions.begin()].log.path},
                         "is a run of another version of the design than the newest logs are",
                         "give only the logs of the version that you name");
    }
    const SkillFit skill = fit_skill(study.all());
    if (skill.players < least_units) {
        throw InputError(asker, fmt::format("the logs are of {}", counted(skill.players, "player")),
                         fmt::format("gather those of at least {}", least_units));
    }
    DamageModel model = game_data.model;
    model.set_scale(model.scale() * *skill.ratio.value);
    return {model, skill.ratio,
            fmt::format("The damage model of {}, scaled by {:.3f} to suit {}", design.name,
                        *skill.ratio.value, counted(skill.players, "player"))};
}

}  // namespace crescendo
