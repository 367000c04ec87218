#include "flare/files/version.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/sources.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::string_view versioned_name = "flare-";

}  // namespace

Version Version::parse(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, '.');
    if (parts.size() < 2) return {};
    return {parse_integer(parts[0]).value_or(0), parse_integer(parts[1]).value_or(0)};
}

std::string Version::text() const {
    return fmt::format("{}.{:02}", major, minor);
}

std::vector<Version> shipped_versions(const std::string& kind) {
    std::vector<Version> versions;
    for (const std::string& name : shipped_names(kind)) {
        if (name.starts_with(versioned_name))
            versions.push_back(Version::parse(name.substr(versioned_name.size())));
    }
    if (versions.empty())
        throw InputError({"data/" + kind + "s"}, "this folder is missing",
                         "build or install Crescendo again");
    std::ranges::sort(versions);
    return versions;
}

std::string shipped_for(const std::string& kind, Version version) {
    const std::vector<Version> versions = shipped_versions(kind);
    const auto newer = std::ranges::upper_bound(versions, version);
    return std::string(versioned_name) + (newer == versions.begin() ? *newer : *std::prev(newer)).text();
}

Toml engine_facts(Version version) {
    return Toml::parse(Sources().load("engine", shipped_for("engine", version), {}));
}

}  // namespace crescendo
