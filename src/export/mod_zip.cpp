#include "export/mod_zip.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "analysis/zip.hpp"
#include "base/install.hpp"
#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/version.hpp"

namespace crescendo {
namespace {

/// The folder's name in a zip, which any system takes. It has the digest only if letters were lost.
std::string zipped_folder_name(const fs::path& folder) {
    const std::string own = plain_path(folder).filename().generic_string();
    const std::string name = plain_name(own);
    const bool is_ascii = std::ranges::all_of(own, [](unsigned char c) { return c < 0x80; });
    return is_ascii ? name.substr(0, own.size()) : name.substr(name.find_first_not_of('_'));
}

bool windows_refuses(std::string_view part) {
    const std::string stem = lower(part.substr(0, part.find('.')));
    const bool is_port = stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) &&
                         stem.back() >= '1' && stem.back() <= '9';
    return is_port || stem == "con" || stem == "prn" || stem == "aux" || stem == "nul" ||
           part.find_first_of("<>:\"\\|?*") != std::string_view::npos || part.ends_with('.') ||
           part.ends_with(' ');
}

/// Such as "FLARE 1.14, and does not load in FLARE 1.15".
std::string engines_for(const Game& game) {
    const Version oldest = Version::parse(game.oldest_engine);
    const bool has_newest = !game.newest_engine.empty();
    std::vector<std::string> others;
    for (const Version version : shipped_versions("game")) {
        if (version < oldest || (has_newest && version > Version::parse(game.newest_engine)))
            others.push_back(version.text());
    }
    return fmt::format(
        "FLARE {}{}{}", oldest.text(), has_newest ? "" : " or later",
        others.empty() ? "" : ", and does not load in FLARE " + fmt::to_string(fmt::join(others, " or ")));
}

std::string install_note(const std::string& name, const std::optional<WayBack>& town,
                         const GameData& game_data, const KeyFile& settings) {
    std::vector<std::string> needs;
    for (const std::string& mod : game_data.mod_names)
        needs.push_back(fs::path(mod).filename().generic_string());
    std::string note = read_text(share_folder() / "data/notes/install.txt");
    const std::string playing =
        read_text(share_folder() / "data/notes" / (town ? "side_dungeon.txt" : "in_place_of_campaign.txt"));
    note = filled_in(note, "{playing}", filled_in(playing, "{town}", town ? town->title : ""));
    note = filled_in(note, "{engines}", engines_for(game_data.game));
    note = filled_in(filled_in(note, "{name}", name), "{game}", game_data.game.title);
    note = filled_in(note, "{mods}", fmt::to_string(fmt::join(needs, ", ")));
    note = filled_in(note, "{version}", last_value(settings, "version"));
    // Last, since it is the designer's own text.
    return filled_in(filled_in(note, "{description}", last_value(settings, "description")), "\n", "\r\n");
}

}  // namespace

void require_portable(const ModFiles& files, const char* flag) {
    constexpr const char* mend = "rename that file, or the folder or theme that it is named for";
    std::set<std::string> folded;
    for (const auto& [path, bytes] : files) {
        if (std::ranges::any_of(split(path, '/'), windows_refuses))
            throw InputError({flag}, fmt::format("Windows refuses the name {}", path), mend);
        if (!folded.insert(lower(path)).second)
            throw InputError({flag}, fmt::format("{} differs from another file only in case", path), mend);
    }
}

std::string zip_path(const fs::path& folder, const Game& game) {
    return fmt::format("{}-flare-{}.zip", plain_path(folder).generic_string(),
                       Version::parse(game.oldest_engine).text());
}

std::string zipped_mod(const ModFiles& files, const fs::path& folder, const std::optional<WayBack>& town,
                       const GameData& game_data) {
    const std::string name = zipped_folder_name(folder);
    ModFiles entries = {
        {"README.txt", install_note(name, town, game_data, parse_key_file(files.at("settings.txt"), ""))}};
    for (const auto& [path, bytes] : files) entries[fmt::format("{}/{}", name, path)] = bytes;
    require_portable(entries, "--zip");
    return zipped(entries);
}

}  // namespace crescendo
