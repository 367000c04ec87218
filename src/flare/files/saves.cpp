#include "flare/files/saves.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace crescendo {
namespace {

fs::path backup_of(const fs::path& avatar) {
    return avatar.parent_path() / "avatar.backup";
}

/// On loading a hero, FLARE first saves them with no map. Resumed from that, they would begin a new run.
bool is_whole_save(const fs::path& avatar) {
    std::error_code missing;
    const std::string text = fs::is_regular_file(avatar, missing) ? read_bytes(avatar) : "";
    return is_whole_avatar(text) && text.find("\nspawn=,") == std::string::npos;
}

void remove_cut_fog(const fs::path& folder) {
    std::error_code none;
    for (const auto& fog : fs::directory_iterator(folder, none)) {
        // A whole one ends in an empty line.
        if (fog.is_regular_file() && !read_bytes(fog).ends_with("\n\n")) fs::remove(fog, none);
    }
}

}  // namespace

bool is_whole_avatar(std::string_view text) {
    // FLARE writes the time played after all else that matters.
    return text.find("\ntime_played=") != std::string_view::npos && text.ends_with('\n');
}

void keep_last_save(const fs::path& avatar) {
    // A rename needs no free space.
    if (is_whole_save(avatar)) fs::rename(avatar, backup_of(avatar));
}

std::vector<std::string> mend_saves(const fs::path& saves) {
    std::vector<std::string> mended;
    std::error_code none;
    for (const auto& slot : fs::directory_iterator(saves, none)) {
        if (!slot.is_directory() || !parse_integer(slot.path().filename().string())) continue;
        remove_cut_fog(slot.path() / "fow");
        const fs::path avatar = slot.path() / "avatar.txt";
        if (is_whole_save(avatar)) continue;
        if (is_whole_save(backup_of(avatar))) {
            write_atomically(avatar, read_bytes(backup_of(avatar)));
            mended.push_back(
                fmt::format("{} was left unfinished, so the save before it is used", avatar.string()));
        } else {
            // FLARE passes over a folder whose name is not a number.
            fs::path aside = slot.path();
            while (fs::exists(aside)) aside = aside.parent_path() / ("cut_" + aside.filename().string());
            fs::rename(slot.path(), aside);
            mended.push_back(fmt::format("{} was cut short and has no backup; it is now in {}",
                                         avatar.string(), aside.string()));
        }
    }
    return mended;
}

}  // namespace crescendo
