#include "export/kit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "export/mod_zip.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/game_data.hpp"

namespace crescendo {
namespace {

constexpr const char* design_folder = "design";

bool is_within(const fs::path& path, const fs::path& folder) {
    return std::ranges::mismatch(folder, path).in1 == folder.end();
}

/// The designer's own files and folders that the design reaches by paths.
std::vector<fs::path> named_by_path(const Design& design, const Sources& sources) {
    std::vector<fs::path> paths = sources.own_files();
    std::vector<std::string> mods = design.mods;
    if (design.game) {
        std::ranges::copy(design.game->mods, std::back_inserter(mods));
        std::ranges::remove_copy_if(design.game->fixed_mods, std::back_inserter(paths), is_shipped);
    }
    for (const fs::path mod : mods) {
        if (mod.is_absolute()) paths.push_back(mod);
    }
    return paths;
}

/// Adds the design's files as they lie to each other, and gives the request for that copy.
DesignRequest add_design(DesignRequest request, FileTree& files) {
    Sources sources;
    const Design design = load_design(request, sources);
    const std::vector<fs::path> paths = named_by_path(design, sources);
    fs::path top = paths.empty() ? "" : paths.front().parent_path();
    for (const fs::path& path : paths) {
        while (!is_within(path.parent_path(), top) && top.has_relative_path()) top = top.parent_path();
    }
    const auto in_kit = [&](const fs::path& path) {
        return (design_folder / path.lexically_relative(top)).generic_string();
    };
    for (const fs::path& path : paths) {
        if (fs::is_directory(path)) {
            add_folder(path, in_kit(path), files);
        } else {
            files[in_kit(path)] = read_bytes(path);
        }
    }
    for (const fs::path& mod : own_folders(load_game_data(design))) {
        if (std::ranges::count(paths, mod) == 0)
            add_folder(mod, (kit_mods / mod.filename()).generic_string(), files);
    }
    for (std::string* reference : {&request.design, &request.curve}) {
        const fs::path path = *reference;
        if (path.is_absolute()) *reference = is_shipped(path) ? path.stem().generic_string() : in_kit(path);
    }
    return request;
}

/// A path that is written out in full leads back to the designer's machine.
void require_self_contained(const FileTree& files) {
    const TempFolder unpacked;
    for (const auto& [path, bytes] : files) write_atomically(unpacked / path, bytes);
    Sources sources;
    const Design design = load_design(read_kit(unpacked.path()).request, sources);
    for (const fs::path& path : named_by_path(design, sources)) {
        if (!is_within(path, unpacked.path())) {
            throw InputError({path.generic_string()},
                             "the design names this by its full path, which a player will not have",
                             "write the path relative to the file that names it");
        }
    }
}

}  // namespace

FileTree kit_files(Kit kit, FileTree program) {
    FileTree files;
    kit.request = add_design(kit.request, files);
    // JSON's strings are TOML's too.
    const auto quoted = [](const std::string& text) { return json_text(Json(text)); };
    files[kit_file] =
        fmt::format("format = 1\nname = {}\ntitle = {}\ndesign = {}\ncurve = {}\nseed = {}\nstudy = {}\n",
                    quoted(kit.name), quoted(kit.title), quoted(kit.request.design),
                    quoted(kit.request.curve), quoted(kit.seed ? std::to_string(*kit.seed) : ""), kit.study);
    if (program.contains("Play.exe")) require_portable(files, "--for windows");
    require_self_contained(files);
    files.merge(program);
    files["README.txt"] = filled_in(kit_note(kit, "kit.txt"), "\n", "\r\n");
    FileTree zip;
    for (auto& [path, bytes] : files) zip[kit.name + '/' + path] = std::move(bytes);
    return zip;
}

Kit read_kit(const fs::path& root) {
    const Toml keys = Toml::parse({(root / kit_file).generic_string(), read_text(root / kit_file)});
    keys.check_format("kit", 1);
    keys.allow_only({"format", "name", "title", "design", "curve", "seed", "study"});
    const auto reference = [&](const char* key) {
        const std::string text = keys.text_or(key, "");
        return text.find('/') == std::string::npos ? text : (root / text).generic_string();
    };
    Kit kit{.name = plain_name(lower(keys["name"].text())),
            .title = keys["title"].text(),
            .request = {reference("design"), reference("curve")},
            .study = keys.flag_or("study", false)};
    if (const std::string seed = keys.text_or("seed", ""); !seed.empty())
        kit.seed = parse_seed(seed, keys["seed"].place());
    return kit;
}

std::string kit_note(const Kit& kit, const char* name) {
    return filled_in(read_text(share_folder() / "data/notes" / name), "{title}", kit.title);
}

}  // namespace crescendo
