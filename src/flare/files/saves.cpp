#include "flare/files/saves.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace crescendo {
namespace {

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
        if (fog.is_regular_file() && !filled_in(read_bytes(fog), "\r", "").ends_with("\n\n"))
            fs::remove(fog, none);
    }
}

/// FLARE deletes a hero by removing the .txt files, and a crash never takes them all.
bool was_deleted(const fs::path& slot) {
    for (const auto& entry : fs::recursive_directory_iterator(slot)) {
        if (entry.path().extension() == ".txt") return false;
    }
    return true;
}

/// FLARE passes over a folder whose name is not a number.
fs::path set_aside(const fs::path& slot, const std::string& prefix) {
    fs::path aside = slot;
    while (fs::exists(aside)) aside = aside.parent_path() / (prefix + aside.filename().generic_string());
    fs::rename(slot, aside);
    return aside;
}

/// Version 0.1 gave the backup a name that outlived its hero.
void rename_old_backup(const fs::path& avatar) {
    const fs::path old = avatar.parent_path() / "avatar.backup";
    if (fs::exists(old)) fs::rename(old, backup_of(avatar));
}

void back_up_if_possible(const fs::path& avatar) try {
    keep_last_save(avatar);
} catch (const std::runtime_error&) {
    // The game must start on a full disk too.
}

}  // namespace

bool is_whole_avatar(std::string_view text) {
    // FLARE writes the time played after all else that matters.
    return text.find("\ntime_played=") != std::string_view::npos && text.ends_with('\n');
}

fs::path backup_of(const fs::path& avatar) {
    return avatar.parent_path() / "avatar.backup.txt";
}

void keep_last_save(const fs::path& avatar) {
    if (!is_whole_save(avatar)) return;
    const std::string text = read_bytes(avatar);
    if (fs::exists(backup_of(avatar)) && read_bytes(backup_of(avatar)) == text) return;
    // Not in the hero's folder, which FLARE could not delete if a kill left the draft there.
    const fs::path draft = avatar.parent_path().parent_path() / "backup.new";
    write_atomically(draft, text);
    sync_to_disk(draft);
    fs::rename(draft, backup_of(avatar));
    sync_to_disk(avatar.parent_path());
    sync_to_disk(avatar.parent_path().parent_path());
}

std::vector<std::string> mend_saves(const fs::path& saves) {
    std::vector<fs::path> slots;
    std::error_code none;
    for (const auto& slot : fs::directory_iterator(saves, none)) {
        if (slot.is_directory() && parse_integer(slot.path().filename().generic_string()))
            slots.push_back(slot);
    }
    std::vector<std::string> mended;
    for (const fs::path& slot : slots) {
        if (was_deleted(slot)) {
            // Left in the list, it would be an empty slot, on which FLARE's New Game crashes.
            if (!fs::remove(slot, none)) set_aside(slot, "deleted_");
            continue;
        }
        const fs::path avatar = slot / "avatar.txt";
        rename_old_backup(avatar);
        remove_cut_fog(slot / "fow");
        if (is_whole_save(avatar)) {
            back_up_if_possible(avatar);
        } else if (is_whole_save(backup_of(avatar))) {
            // A rename needs no free space.
            fs::rename(backup_of(avatar), avatar);
            back_up_if_possible(avatar);
            mended.push_back(fmt::format("{} was left unfinished, so the save before it is used",
                                         avatar.generic_string()));
        } else {
            mended.push_back(fmt::format("{} was cut short and has no backup; it is now in {}",
                                         avatar.generic_string(), set_aside(slot, "cut_").generic_string()));
        }
    }
    return mended;
}

}  // namespace crescendo
