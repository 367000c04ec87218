#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/files.hpp"

namespace crescendo {

/// A version as FLARE compares it: a second or third number of one digit counts tenfold, so 1.2 is
/// after 1.14.
struct ModVersion {
    std::array<int, 3> numbers = {};

    /// Whatever is not a number is 0.
    static ModVersion parse(std::string_view text);
    std::string text() const;
    auto operator<=>(const ModVersion&) const = default;
};

/// One entry of `requires=`.
struct ModNeed {
    std::string name;
    ModVersion oldest;
    std::optional<ModVersion> newest;
    int line = 0;
};

/// A mod's settings.txt, as FLARE takes it.
struct ModSettings {
    template <typename Value>
    struct Entry {
        Value value = {};
        int line = 0;  ///< 0 if the file does not give it.
    };

    fs::path file;
    Entry<std::string> game;
    ModVersion version;
    Entry<ModVersion> oldest_engine;
    Entry<ModVersion> newest_engine;
    std::vector<ModNeed> needs;
    std::vector<Fault> unknown_keys;
};

/// A mod with no such file has the defaults. Throws InputError if FLARE could not read it.
ModSettings read_mod_settings(const fs::path& mod);

}  // namespace crescendo
