#include "flare/files/installation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr const char* install_flare = "install it with `sudo apt-get install flare-engine flare-game`";
constexpr const char* flatpak_id = "org.flarerpg.Flare";

bool is_folder(const fs::path& path) {
    std::error_code missing;
    return fs::is_directory(path, missing);
}

/// The engine alone comes with only mods/default.
bool holds_game(const fs::path& data) {
    return is_folder(data / "mods/default") && Installation{data}.mod_names().size() > 1;
}

/// `root` is the data's own folder, a prefix such as /usr, or the top of a Flatpak, a Snap or an AppImage.
std::optional<fs::path> data_under(const fs::path& root) {
    for (const char* prefix :
         {"", "usr", "usr/local", "files", "current/active/files", "current", "current/usr"}) {
        for (const char* folder : {"", "share/flare", "share/games/flare", "bin"}) {
            fs::path data = (root / prefix / folder / "").lexically_normal().parent_path();
            if (holds_game(data)) return data;
        }
    }
    return std::nullopt;
}

fs::path xdg_folder(const char* name, const char* under_home) {
    const std::string chosen = environment_variable(name);
    return chosen.empty() ? fs::path(environment_variable("HOME")) / under_home : fs::path(chosen);
}

/// A Snap's name is its packager's choice.
void add_snaps(const fs::path& snaps, const char* within, std::vector<fs::path>& folders) {
    std::error_code none;
    for (const auto& snap : fs::directory_iterator(snaps, none)) {
        if (snap.path().filename().string().starts_with("flare")) folders.push_back(snap.path() / within);
    }
}

std::vector<fs::path> usual_roots() {
    std::vector<fs::path> roots;
    const std::string shared = environment_variable("XDG_DATA_DIRS");
    for (const std::string_view folder : split(shared, ':')) {
        if (!folder.empty()) roots.push_back(fs::path(folder) / "flare");
    }
    const fs::path home = environment_variable("HOME");
    roots.insert(roots.end(), {"/usr/local", "/usr",
                               xdg_folder("XDG_DATA_HOME", ".local/share") / "flatpak/app" / flatpak_id,
                               fs::path("/var/lib/flatpak/app") / flatpak_id});
    for (const char* snaps : {"/snap", "/var/lib/snapd/snap"}) add_snaps(snaps, "current", roots);
    for (const fs::path& parent : {fs::path("."), home, home / "Applications", home / "Downloads"})
        roots.push_back(fs::absolute(parent / "squashfs-root"));
    return roots;
}

fs::path required_data(const fs::path& folder, const Place& asker) {
    const fs::path root = (fs::absolute(folder) / "").lexically_normal().parent_path();
    if (const auto data = data_under(root.filename() == "mods" ? root.parent_path() : root)) return *data;
    throw InputError(
        asker,
        fmt::format("\"{}\" does not hold FLARE's game (mods/default and the game's mods)", folder.string()),
        fmt::format("name the folder that does, or leave this out and {}", install_flare));
}

/// The newest readable copy of a file in these folders of settings, or in the game's subfolders of them.
std::optional<fs::path> newest_settings_file(const std::vector<fs::path>& folders, const std::string& name) {
    const std::string game = find_installation().game_name();
    std::optional<fs::path> newest;
    for (const fs::path& folder : folders) {
        for (const fs::path& file : {folder / game / name, folder / name}) {
            // FLARE rewrites its settings in place, so a kill can leave them empty.
            std::error_code missing;
            if (!fs::is_regular_file(file, missing) || fs::is_empty(file, missing) ||
                !may(Access::read, file))
                continue;
            if (!newest || fs::last_write_time(file) > fs::last_write_time(*newest)) newest = file;
        }
    }
    return newest;
}

std::string game_setting(std::string_view key, const std::string& otherwise) {
    const auto file =
        newest_settings_file({xdg_folder("XDG_CONFIG_HOME", ".config") / "flare"}, "settings.txt");
    return file ? last_value(ModStack({file->parent_path()}).read("settings.txt"), key, otherwise)
                : otherwise;
}

}  // namespace

std::string Installation::game_name() const {
    const fs::path file = data / "mods/game.txt";
    if (std::error_code missing; !fs::is_regular_file(file, missing)) return "";
    const std::string text = read_bytes(file);
    for (int number = 1; const std::string_view line : split(text, '\n')) {
        const Place place{file.string(), number++};
        if (line.empty() || line.starts_with('#')) continue;
        if (line != "." && line != ".." && line.find_first_of("/\\") == std::string_view::npos)
            return std::string(line);
        throw InputError(place, fmt::format("\"{}\" is not the name of a folder", one_line(line)),
                         "write the game's name alone, such as flare-game");
    }
    return "";
}

std::vector<std::string> Installation::mod_names() const {
    std::vector<std::string> names;
    std::error_code missing;
    for (const auto& entry : fs::directory_iterator(data / "mods", missing)) {
        if (is_folder(entry.path())) names.push_back(entry.path().filename().string());
    }
    std::ranges::sort(names);
    return names;
}

std::optional<fs::path> Installation::folder_of(const std::string& mod, const fs::path& beside) const {
    if (mod.empty()) return std::nullopt;
    std::vector<fs::path> parents = own_mods_folders();
    parents.insert(parents.begin(), data / "mods");
    parents.push_back(beside);
    for (const fs::path& parent : parents) {
        if (is_folder(parent / mod)) return fs::absolute(parent / mod);
    }
    return std::nullopt;
}

ModStack Installation::mods(const std::vector<std::string>& names) const {
    std::vector<fs::path> folders = {data / "mods/default"};
    for (const std::string& mod : names) {
        const std::optional<fs::path> folder = folder_of(mod);
        if (!folder) {
            std::vector<std::string> known = mod_names();
            for (const fs::path& own : own_mods_folders())
                std::ranges::copy(Installation{own.parent_path()}.mod_names(), std::back_inserter(known));
            throw InputError({(data / "mods").string()},
                             fmt::format("there is no mod \"{}\"{}", mod,
                                         mod.find('/') == std::string::npos
                                             ? ", here or in " + own_mods_folders().front().string()
                                             : ""),
                             suggest(mod, known));
        }
        if (std::ranges::find(folders, *folder) == folders.end()) folders.push_back(*folder);
    }
    return ModStack(std::move(folders));
}

std::string mod_reference(const std::string& name, const Place& asker) {
    if (name.find('/') == std::string::npos) return name;
    return fs::absolute(fs::path(asker.file).parent_path() / name / "")
        .lexically_normal()
        .parent_path()
        .string();
}

Installation find_installation() {
    if (const std::string chosen = environment_variable(data_variable); !chosen.empty())
        return {required_data(chosen, {data_variable})};
    for (const fs::path& root : usual_roots()) {
        if (const auto data = data_under(root)) return {*data};
    }
    throw InputError({"FLARE"}, "the game is not installed",
                     fmt::format("{}, or name its folder with --data", install_flare));
}

void use_data_folder(const fs::path& folder, const Place& asker) {
    set_environment_variable(data_variable, required_data(folder, asker).string());
}

void use_data_beside(const fs::path& program) {
    if (!environment_variable(data_variable).empty()) return;
    const fs::path folder = fs::weakly_canonical(program).parent_path();
    for (const fs::path& root : {folder, folder.parent_path()}) {
        if (const auto data = data_under(root)) return use_data_folder(*data, {});
    }
}

std::vector<fs::path> own_mods_folders() {
    const fs::path home = environment_variable("HOME");
    std::vector<fs::path> folders = {xdg_folder("XDG_DATA_HOME", ".local/share") / "flare/mods",
                                     home / ".var/app" / flatpak_id / "data/flare/mods"};
    add_snaps(home / "snap", "current/.local/share/flare/mods", folders);
    return folders;
}

std::optional<fs::path> own_settings_file(const std::string& name) {
    const fs::path home = environment_variable("HOME");
    std::vector<fs::path> folders = {xdg_folder("XDG_CONFIG_HOME", ".config") / "flare",
                                     home / ".var/app" / flatpak_id / "config/flare"};
    add_snaps(home / "snap", "current/.config/flare", folders);
    return newest_settings_file(folders, name);
}

std::string game_language() {
    return game_setting("language", "en");
}

int game_frame_rate() {
    constexpr int usual = 60;
    const int given = parse_integer(game_setting("max_fps", "")).value_or(usual);
    return given > 0 ? given : usual;
}

}  // namespace crescendo
