#include "flare/files/mod_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/files/flare_text.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {
namespace {

/// Such as "fantasycore:1.14:1.15,imps". FLARE keeps any spaces, and stops at an empty entry.
void add_needs(const KeyLine& line, std::vector<ModNeed>& needs) {
    Fields entries(line.value);
    for (std::string_view entry = entries.text(); !entry.empty(); entry = entries.text()) {
        std::vector<std::string_view> parts = split(entry, ':');
        parts.resize(3);
        ModNeed need{.name = std::string(entry.substr(0, entry.find(':'))),
                     .oldest = ModVersion::parse(parts[1]),
                     .line = line.line};
        if (const ModVersion newest = ModVersion::parse(parts[2]); newest != ModVersion{})
            need.newest = std::max(newest, need.oldest);
        needs.push_back(std::move(need));
    }
}

void take_setting(const KeyLine& line, ModSettings& settings) {
    static const std::vector<std::string> keys = {
        "description", "description_locale", "version",           "requires",
        "game",        "engine_version_min", "engine_version_max"};
    if (line.key == "game") settings.game = {line.value, line.line};
    if (line.key == "version") settings.version = ModVersion::parse(line.value);
    if (line.key == "engine_version_min") settings.oldest_engine = {ModVersion::parse(line.value), line.line};
    if (line.key == "engine_version_max") settings.newest_engine = {ModVersion::parse(line.value), line.line};
    if (line.key == "requires") add_needs(line, settings.needs);
    if (std::ranges::count(keys, line.key) > 0) return;
    settings.unknown_keys.push_back({{settings.file.string(), line.line},
                                     fmt::format("FLARE passes over the key \"{}\"", line.key),
                                     suggest(line.key, keys)});
}

}  // namespace

ModVersion ModVersion::parse(std::string_view text) {
    std::vector<std::string_view> parts = split(text, '.');
    parts.resize(3);
    ModVersion version;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const int number = static_cast<unsigned short>(Fields(parts[i]).integer());
        version.numbers[i] = i > 0 && parts[i].size() == 1 ? number * 10 : number;
    }
    return version;
}

std::string ModVersion::text() const {
    const auto [major, minor, patch] = numbers;
    return fmt::format("{}.{:02}", major, minor) + (patch != 0 ? fmt::format(".{:02}", patch) : "");
}

ModSettings read_mod_settings(const fs::path& mod) {
    ModSettings settings{.file = mod / "settings.txt"};
    if (std::error_code missing; !fs::is_regular_file(settings.file, missing)) return settings;
    for (const KeySection& section : parse_key_file(read_as_flare(settings.file), settings.file.string())) {
        for (const KeyLine& line : section.lines) take_setting(line, settings);
    }
    if (settings.newest_engine.line != 0)
        settings.newest_engine.value = std::max(settings.newest_engine.value, settings.oldest_engine.value);
    return settings;
}

}  // namespace crescendo
