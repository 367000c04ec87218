#include "playtest/launch/own_heroes.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "flare/files/installation.hpp"
#include "flare/files/random_items.hpp"
#include "flare/files/saves.hpp"

namespace crescendo {
namespace {

std::string text_if_any(const fs::path& file) {
    return fs::is_regular_file(file) ? read_bytes(file) : "";
}

}  // namespace

Save find_own_hero(const std::string& wanted, const std::string& prefix) {
    std::error_code missing;
    const fs::path named =
        fs::is_directory(wanted, missing) ? fs::path(wanted) / "avatar.txt" : fs::path(wanted);
    std::vector<Save> found;
    std::vector<std::string> names;
    if (fs::is_regular_file(named, missing)) found.push_back(read_save(fs::absolute(named)));
    for (const fs::path& mods : found.empty() ? own_mods_folders() : std::vector<fs::path>{}) {
        for (const Save& save : saves_in(mods.parent_path() / "saves" / prefix)) {
            names.push_back(save.name);
            if (lower(save.name) == lower(wanted)) found.push_back(save);
        }
    }
    if (found.empty()) {
        throw InputError(
            {"--hero"}, fmt::format("your own FLARE has no hero named \"{}\"", wanted),
            names.empty() ? "give the path of their folder, which holds avatar.txt" : suggest(wanted, names));
    }
    if (found.size() > 1) {
        throw InputError(
            {"--hero"}, fmt::format("{} heroes are named \"{}\"", found.size(), wanted),
            "give the folder of one, such as " + found.front().avatar.parent_path().generic_string());
    }
    if (!is_whole_avatar(read_bytes(found.front().avatar)))
        throw InputError({found.front().avatar.generic_string()}, "this is not a whole save of FLARE's",
                         "name another hero");
    return found.front();
}

Save copy_hero(const Save& original, const GameHome& home, const std::string& prefix) {
    const fs::path from = original.avatar.parent_path();
    const fs::path saves = home.saves_folder(prefix);
    const std::vector<Save> before = home.saves(prefix);
    std::string random_items = text_if_any(saves / random_items_file);
    const MovedIds moved =
        merge_random_items(text_if_any(from.parent_path() / random_items_file), random_items);
    if (!random_items.empty()) write_atomically(saves / random_items_file, random_items);

    fs::create_directories(saves);
    const TempFolder scratch(saves);
    write_atomically(scratch / "hero/stash_HC.txt", "\n");
    for (const char* name : {"stash_HC.txt", "avatar.txt"}) {
        const std::string text =
            text_if_any(name == std::string_view("avatar.txt") ? original.avatar : from / name);
        if (!text.empty()) write_atomically(scratch / "hero" / name, with_moved_items(text, moved));
    }
    for (const char* folder : {"fow", "maps"}) {
        if (fs::is_directory(from / folder))
            fs::copy(from / folder, scratch / "hero" / folder, fs::copy_options::recursive);
    }
    // All heroes share this one, so it comes only with the first.
    if (const std::string stash = text_if_any(from.parent_path() / "stash.txt");
        !stash.empty() && !fs::exists(saves / "stash.txt"))
        write_atomically(saves / "stash.txt", with_moved_items(stash, moved));
    fs::rename(scratch / "hero", saves / std::to_string(before.empty() ? 1 : before.back().number + 1));
    return home.saves(prefix).back();
}

}  // namespace crescendo
