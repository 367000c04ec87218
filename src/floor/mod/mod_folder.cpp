#include "floor/mod/mod_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <set>

#include "base/random.hpp"
#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// Lists the files that we wrote, so that a person's own are never replaced with them.
constexpr const char* manifest_name = "crescendo_files.txt";

void put_in_place(const fs::path& draft, const fs::path& folder, const fs::path& bin) {
    if (!fs::exists(folder)) return fs::rename(draft, folder);
    if (swap_paths(draft, folder)) return;
    fs::rename(folder, bin);
    fs::rename(draft, folder);
}

/// Gives the draft, and each file and folder in it, the mode of the one that it replaces.
void keep_modes(const fs::path& old, const fs::path& draft) {
    if (!fs::exists(old)) return;
    std::error_code ignored;  // The draft may lack the file, and some file systems have no modes.
    for (const auto& entry : fs::recursive_directory_iterator(old))
        fs::permissions(draft / entry.path().lexically_relative(old), entry.status().permissions(), ignored);
    fs::permissions(draft, fs::status(old).permissions(), ignored);
}

constexpr std::string_view digests_line = "# A digest follows each, so that an edit is noticed.";

std::string digest_line(const std::string& name, const std::string& text) {
    return fmt::format("# {:016x}", Seed().stream(name).stream(text).value());
}

bool was_edited(const fs::path& folder, const std::string& name, const std::set<std::string_view>& manifest) {
    const fs::path file = folder / name;
    if (manifest.contains(digests_line))
        return !manifest.contains(digest_line(name, read_bytes(file, fs::file_size(file))));
    // An older manifest has no digests, but was written last. The margin is for a folder that was copied.
    constexpr std::chrono::seconds margin(2);
    return fs::last_write_time(file) > fs::last_write_time(folder / manifest_name) + margin;
}

}  // namespace

std::vector<std::string> files_under(const fs::path& folder) {
    std::vector<std::string> names;
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
        if (!entry.is_directory() || entry.is_symlink())
            names.push_back(entry.path().lexically_relative(folder).generic_string());
    }
    std::ranges::sort(names);
    return names;
}

fs::path plain_path(const fs::path& folder) {
    const fs::path path = fs::weakly_canonical(fs::absolute(folder));
    return path.has_filename() ? path : path.parent_path();
}

std::string mod_name(const fs::path& folder) {
    return plain_name(plain_path(folder).filename().generic_string());
}

void keep_save_prefix(const fs::path& folder, ModFiles& files) {
    const std::string misc = "engine/misc.txt";
    if (!files.contains(misc) || !fs::is_regular_file(folder / misc)) return;
    const std::string old = last_value(parse_key_file(read_bytes(folder / misc), misc), "save_prefix");
    const std::string own = last_value(parse_key_file(files.at(misc), misc), "save_prefix");
    // A copy of another mod's folder must not take that mod's heroes.
    if (old.empty() || !own.starts_with(old.substr(0, old.rfind('_') + 1))) return;
    files[misc] = filled_in(files.at(misc), "save_prefix=" + own, "save_prefix=" + old);
}

void require_replaceable(const fs::path& folder) {
    const Place place{folder.generic_string()};
    if (folder.empty()) throw InputError({"--out"}, "no folder is named", "give one, like --out my_dungeon");
    std::error_code missing;
    if (!fs::exists(folder, missing)) return;
    if (!fs::is_directory(folder)) throw InputError(place, "this is a file", "name a new folder");
    if (fs::is_empty(folder)) return;
    if (!fs::is_regular_file(folder / manifest_name)) {
        throw InputError(place, "this folder was not written by Crescendo, so it will not be replaced",
                         "name a new or empty folder");
    }
    const std::string manifest = read_text(folder / manifest_name);
    const std::vector<std::string_view> lines = split(manifest, '\n');
    const std::set<std::string_view> ours(lines.begin(), lines.end());
    for (const std::string& name : files_under(folder)) {
        if (name == manifest_name) continue;
        if (ours.contains(name) && was_edited(folder, name, ours)) {
            throw InputError(
                {(folder / name).generic_string()},
                "this file was edited after Crescendo wrote it, so nothing is replaced and the edit is kept",
                "name a new folder, or move the file out; deleting it gives the edit up");
        }
        if (ours.contains(name)) continue;
        throw InputError(place,
                         fmt::format("it holds {}, which Crescendo did not write and would lose", name),
                         "move that out, or name a new folder");
    }
}

void write_mod(const fs::path& folder, const ModFiles& files) {
    require_replaceable(folder);
    const fs::path place = plain_path(folder);
    std::error_code refused;
    fs::create_directories(place.parent_path(), refused);
    if (refused)
        throw InputError({folder.generic_string()}, "it cannot be made: " + refused.message(),
                         "name another folder");
    const TempFolder scratch(place.parent_path());
    std::string manifest = "# Crescendo wrote these files, and replaces them when it writes here again.\n";
    manifest.append(digests_line).append("\n");
    for (const auto& [name, text] : files) {
        write_atomically(scratch / "new" / name, text);
        manifest += name + '\n' + digest_line(name, text) + '\n';
    }
    write_atomically(scratch / "new" / manifest_name, manifest);
    keep_modes(place, scratch / "new");
    put_in_place(scratch / "new", place, scratch / "old");
}

}  // namespace crescendo
