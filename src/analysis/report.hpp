#pragma once

#include <string>

#include "analysis/advice/verdict.hpp"
#include "analysis/figures.hpp"
#include "analysis/profile.hpp"
#include "analysis/study.hpp"
#include "base/json.hpp"

namespace crescendo {

/// A study with its figures.
struct Report {
    explicit Report(Study logs);

    Study study;
    std::vector<Verdict> verdicts;
    Figures all;
    std::vector<Figures> groups;  ///< In the order of study.groups.
};

/// One page that needs nothing beside it. Its template, style and scripts are in data/report/. `pictures` is
/// the JSON of the pictures that the study's runs name; see FloorPictures.
std::string report_html(const Report& report, const Json& pictures = Json::object());

/// The verdicts and the figures.
std::string report_json(const Report& report);

/// A model, how it was fitted if it is new, how well it knows the bots among some runs, and their skill.
std::string profile_json(const StyleModel& model, const std::optional<StyleFit>& fit,
                         const std::vector<Recognition>& recognitions, const SkillFit& skill);

/// A row for each room entered.
std::string rooms_csv(const Study& study);

/// Felt against target, by tenths: of all the runs, and of each hero class.
std::string following_svg(const Figures& figures);

}  // namespace crescendo
