#pragma once

#include <string>
#include <vector>

#include "analysis/study.hpp"

namespace crescendo {

/// The digest of the design that a run played. If the design was edited during the run, those of its floors
/// are joined by "+". Empty if the log has none.
std::string digest_played(const PlayRecord& record);

/// One version of one design, as one release of Crescendo built it.
struct DesignVersion {
    std::string name;   ///< Unique in the study. It is the design's file name, unless that is not enough.
    std::string label;  ///< What tells it from other versions with its title. Empty if there are none.
    bool superseded = false;  ///< Another version of the same design has newer logs.
};

/// The version that each of the study's runs played.
std::vector<DesignVersion> versions_played(const Study& study);

}  // namespace crescendo
