#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/toml.hpp"

namespace crescendo {

/// Of FLARE or of a mod. The third number of "1.14.280" is dropped.
struct Version {
    int major = 0;
    int minor = 0;

    /// 0.0 if the text is not a version.
    static Version parse(std::string_view text);
    std::string text() const;
    auto operator<=>(const Version&) const = default;
};

/// The versions of the files named flare-VERSION in data/`kind`s/, ascending.
std::vector<Version> shipped_versions(const std::string& kind);

/// The name of the newest of those that is not newer than `version`, or else of the oldest.
std::string shipped_for(const std::string& kind, Version version);

/// What data/engines/ knows of that version of FLARE's program.
Toml engine_facts(Version version);

}  // namespace crescendo
