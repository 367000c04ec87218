#include "live/design_copy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/install.hpp"
#include "base/player_part.hpp"

namespace crescendo {

ModFiles rule_files(const fs::path& mod) {
    ModFiles files;
    for (const fs::path& file : visible_files(mod)) {
        if (file.extension() == ".txt")
            files[file.generic_string()] = read_bytes(mod / file, fs::file_size(mod / file));
    }
    return files;
}

void describe_design(const Sources::Snapshot& files, const GameData& game_data, event::Floor& floor) {
    std::set<std::uint64_t> parts;
    const auto add = [&](const fs::path& name, const std::string& text) {
        parts.insert(Seed().stream(name.generic_string()).stream(text).value());
    };
    for (const auto& [key, file] : files) add(fs::path(file.path).filename(), file.text);
    for (const fs::path& folder : own_folders(game_data)) {
        for (const auto& [path, text] : rule_files(folder)) add(folder.filename() / path, text);
    }
    Seed digest;
    for (const std::uint64_t part : parts) digest = digest.stream(part);
    floor.digest = fmt::format("{:016x}", digest.value());
    floor.shipped = std::ranges::all_of(files, [](const auto& file) { return is_shipped(file.second.path); });
}

void freeze_design(Launch& launch, const Sources::Snapshot& files, const GameData& game_data,
                   const fs::path& folder) {
    launch.files = files;
    for (const fs::path& own : own_folders(game_data)) {
        const fs::path copy = folder / std::to_string(launch.copies.size()) / own.filename();
        fs::create_directories(copy);
        for (const auto& [path, text] : rule_files(own)) write_atomically(copy / path, text);
        // Art and sound can be large, and do not change the play.
        for (const fs::path& file : visible_files(own)) {
            fs::create_directories((copy / file).parent_path());
            if (!fs::exists(copy / file)) make_link(own / file, copy / file);
        }
        launch.copies[own.generic_string()] = copy.generic_string();
    }
}

Design launched_design(const Launch& launch, Sources& sources) {
    sources = Sources(launch.files);
    Design design = load_design(launch.request, sources);
    for (const auto& [original, copy] : launch.copies) {
        if (design.game && std::ranges::count(design.game->fixed_mods, fs::path(original)) > 0) {
            std::ranges::replace(design.game->fixed_mods, fs::path(original), fs::path(copy));
            continue;
        }
        // FLARE knows a mod by its folder's name.
        const auto is_original = [name = fs::path(original).filename()](const std::string& mod) {
            return fs::path(mod).filename() == name;
        };
        if (design.game) std::ranges::replace_if(design.game->mods, is_original, copy);
        std::ranges::replace_if(design.mods, is_original, copy);
        // The design need not name a mod that another requires.
        if (std::ranges::count(design.mods, copy) == 0) design.mods.push_back(copy);
    }
    return design;
}

}  // namespace crescendo
