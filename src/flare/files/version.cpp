#include "flare/files/version.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/sources.hpp"
#include "base/text.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {
namespace {

constexpr std::string_view versioned_name = "flare-";

}  // namespace

Version Version::parse(std::string_view text) {
    std::vector<std::string_view> parts = split(text, '.');
    parts.resize(3);
    const auto number = [&](std::size_t i) {
        return static_cast<unsigned short>(Fields(parts[i]).integer()) *
               (i > 0 && parts[i].size() == 1 ? 10 : 1);
    };
    return {number(0), number(1), number(2)};
}

std::string Version::text() const {
    return fmt::format("{}.{:02}", major, minor) + (patch != 0 ? fmt::format(".{:02}", patch) : "");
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

Version shipped_version_for(const std::string& kind, Version version) {
    const std::vector<Version> versions = shipped_versions(kind);
    const auto newer = std::ranges::upper_bound(versions, version);
    return newer == versions.begin() ? *newer : *std::prev(newer);
}

std::string shipped_for(const std::string& kind, Version version) {
    return std::string(versioned_name) + shipped_version_for(kind, version).text();
}

Toml engine_facts(Version version) {
    return Toml::parse(Sources().load("engine", shipped_for("engine", version), {}));
}

}  // namespace crescendo
