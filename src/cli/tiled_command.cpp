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
    std::map<std::string, std::string> sheets = collision_sheet_files();
    const auto add_sheet = [&](const Theme& theme) {
        const ModStack mods = find_installation().mods(game.mods_with(theme.mods));
        if (theme.fallback.empty() || has_art(theme, game)) sheets.merge(tile_sheet_files(theme, mods));
    };
    if (!flags.theme.empty()) add_sheet(read_theme(sources.load("theme", flags.theme, {"--theme"})));
    std::ranges::for_each(shipped_themes(), add_sheet);

    const std::size_t sheet_count = sheets.size();
    // A sheet that is the same needs no writing.
    std::erase_if(sheets, [&](const auto& sheet) {
        const fs::path path = folder / sheet.first;
        return fs::is_regular_file(path) && fs::file_size(path) == sheet.second.size() &&
               read_bytes(path, sheet.second.size()) == sheet.second;
    });
    Outputs outputs;
    for (const auto& [name, bytes] : sheets) outputs.claim(folder / name, OutputKind::picture);
    for (const auto& [name, bytes] : sheets) outputs.write(folder / name, OutputKind::picture, bytes);
    int rooms = 0;
    for (const std::string& name : shipped_names("room")) {
        const fs::path path = folder / (name + ".tmx");
        if (fs::exists(path)) continue;  // It may have been edited.
        write_atomically(path, sources.load("room", name, {}).text);
        ++rooms;
    }
    fmt::print(
        "Wrote {} tile sheets and {} rooms to {}. A room that was there is left as it is. Next:\n"
        "  tiled {}\n",
        sheet_count, rooms, folder.string(), (folder / "blank_dungeon.tmx").string());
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
