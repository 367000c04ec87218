#pragma once

#include <string>
#include <vector>

#include "analysis/advice/advice.hpp"

namespace crescendo {

/// What one cohort's runs say of their design, in plain words.
struct Verdict {
    std::string title;  ///< The design's.
    std::string state;  ///< "sound", "change", "suspect", "too_few", "not_judged" or "superseded".
    std::string headline;
    std::string detail;
    std::vector<Advice> advice;  ///< The most helpful first.
    std::string digest;          ///< Of the version of the design that it is about.
};

/// One for each cohort. If nothing is wrong, fewer than 1 verdict in 10 has any advice.
std::vector<Verdict> verdicts_of(const Study& study);

/// For a terminal.
std::string verdicts_text(const std::vector<Verdict>& verdicts);

}  // namespace crescendo
