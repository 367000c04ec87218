#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "tiled/tile_sheets.hpp"

namespace crescendo {
namespace {

struct TiledFlags {
    std::string folder;
    std::string theme;
};

void write_tiled_folder(const TiledFlags& flags) {
    const fs::path folder = flags.folder;
    if (folder.empty() || (fs::exists(folder) && !fs::is_directory(folder)))
        throw InputError({flags.folder}, "this is not a folder",
                         "name a new one, or the folder of your rooms");
    const Game game = installed_game();
    Sources sources;
    std::map<std::string, std::string> files = collision_sheet_files();
    const auto add_sheet = [&](const Theme& theme) {
        const ModStack mods = find_installation().mods(game.mods_with(theme.mods));
        if (theme.fallback.empty() || has_art(theme, game)) files.merge(tile_sheet_files(theme, mods));
    };
    if (!flags.theme.empty()) add_sheet(read_theme(sources.load("theme", flags.theme, {"--theme"})));
    std::ranges::for_each(shipped_themes(), add_sheet);
    for (const std::string& name : shipped_names("room"))
        files[name + ".tmx"] = sources.load("room", name, {}).text;

    const auto is_sheet = [](const auto& file) { return !file.first.ends_with(".tmx"); };
    const auto sheets = std::ranges::count_if(files, is_sheet);
    // A room that is there may have been edited. A sheet that is the same needs no writing.
    std::erase_if(files, [&](const auto& file) {
        const fs::path path = folder / file.first;
        return is_sheet(file) ? fs::is_regular_file(path) && fs::file_size(path) == file.second.size() &&
                                    read_bytes(path, file.second.size()) == file.second
                              : fs::exists(path);
    });
    Outputs outputs;
    for (const auto& file : files) {
        if (is_sheet(file)) outputs.claim(folder / file.first, OutputKind::picture);
    }
    int rooms = 0;
    for (const auto& file : files) {
        if (is_sheet(file)) {
            outputs.write(folder / file.first, OutputKind::picture, file.second);
        } else {
            write_atomically(folder / file.first, file.second);
            ++rooms;
        }
    }
    fmt::print(
        "Wrote {} tile sheets and {} rooms to {}. A room that was there is left as it is. Next:\n  tiled "
        "{}\n",
        sheets, rooms, folder.generic_string(), (folder / "blank_dungeon.tmx").generic_string());
}

}  // namespace

void add_tiled_command(CLI::App& app) {
    const auto flags = std::make_shared<TiledFlags>();
    CLI::App* command =
        app.add_subcommand("tiled", "Write tile sheets of the game's art for Tiled, and the shipped rooms");
    command->add_option("DIR", flags->folder, "A folder for them")->required();
    command->add_option("--theme", flags->theme, "Also the tileset of this theme")->type_name("THEME");
    command->callback([flags] { write_tiled_folder(*flags); });
}

}  // namespace crescendo
