#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/toml.hpp"

namespace crescendo {

/// Of FLARE or of a mod.
struct Version {
    int major = 0;
    int minor = 0;
    int patch = 0;  ///< FLARE's main branch counts its changes since the last release here.

    /// As FLARE reads it: a second or third number of one digit counts tenfold, so 1.2 is after 1.14.
    /// Whatever is not a number is 0.
    static Version parse(std::string_view text);
    std::string text() const;
    auto operator<=>(const Version&) const = default;
};

/// The versions of the files named flare-VERSION in data/`kind`s/, ascending.
std::vector<Version> shipped_versions(const std::string& kind);

/// The newest of those that is not newer than `version`, or else the oldest.
Version shipped_version_for(const std::string& kind, Version version);

/// The name of that version's file.
std::string shipped_for(const std::string& kind, Version version);

/// What data/engines/ knows of that version of FLARE's program.
Toml engine_facts(Version version);

}  // namespace crescendo
