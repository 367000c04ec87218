#include "flare/files/installation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr const char* install_flare = on_windows
                                          ? "download it from flarerpg.org"
                                          : "install it with `sudo apt-get install flare-engine flare-game`";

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
    const std::string chosen = environment_variable(on_windows ? "APPDATA" : name);
    return chosen.empty() ? user_folder() / under_home : fs::path(chosen);
}

fs::path own_settings_folder() {
    return xdg_folder("XDG_CONFIG_HOME", ".config") / settings_subfolder;
}

/// Holds the folder that the person has named in a window.
fs::path remembered_folder_file() {
    return own_data_folder() / "crescendo/flare.txt";
}

/// A Snap's name is its packager's choice.
void add_snaps(const fs::path& snaps, const char* within, std::vector<fs::path>& folders) {
    std::error_code none;
    for (const auto& snap : fs::directory_iterator(snaps, none)) {
        if (snap.path().filename().generic_string().starts_with("flare"))
            folders.push_back(snap.path() / within);
    }
}

/// FLARE for Windows is a zip, which people unpack anywhere, and often into a folder of its own name.
std::vector<fs::path> windows_roots() {
    std::vector<fs::path> roots;
    if (fs::exists(remembered_folder_file())) roots.emplace_back(read_bytes(remembered_folder_file()));
    std::vector<fs::path> parents = {install_root(), install_root().parent_path(),
                                     install_root().parent_path().parent_path()};
    for (const char* folder : {"Downloads", "Desktop", "Games"}) parents.push_back(user_folder() / folder);
    for (const char* programs : {"ProgramFiles", "ProgramFiles(x86)"})
        parents.emplace_back(environment_variable(programs));
    parents.push_back(own_data_folder() / "itch/apps");
    for (std::size_t next = 0; next < parents.size(); ++next) {
        roots.push_back(parents[next]);
        std::error_code none;
        for (const auto& entry : fs::directory_iterator(roots.back(), none)) {
            if (lower(entry.path().filename().generic_string()).starts_with("flare") && is_folder(entry))
                parents.push_back(entry);
        }
    }
    return roots;
}

std::vector<fs::path> usual_roots() {
    if (on_windows) return windows_roots();
    std::vector<fs::path> roots;
    const std::string shared = environment_variable("XDG_DATA_DIRS");
    for (const std::string_view folder : split(shared, ':')) {
        if (!folder.empty()) roots.push_back(fs::path(folder) / "flare");
    }
    const fs::path home = user_folder();
    roots.insert(roots.end(), {"/usr/local", "/usr"});
    std::ranges::copy(flatpak_roots(), std::back_inserter(roots));
    for (const char* snaps : {"/snap", "/var/lib/snapd/snap"}) add_snaps(snaps, "current", roots);
    for (const fs::path& parent : {fs::path("."), home, home / "Applications", home / "Downloads"})
        roots.push_back(fs::absolute(parent / "squashfs-root"));
    return roots;
}

fs::path required_data(const fs::path& folder, const Place& asker) {
    const fs::path root = (fs::absolute(folder) / "").lexically_normal().parent_path();
    if (const auto data = data_under(root.filename() == "mods" ? root.parent_path() : root)) return *data;
    throw InputError(asker,
                     fmt::format("\"{}\" does not hold FLARE's game (mods/default and the game's mods)",
                                 folder.generic_string()),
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
    const auto file = newest_settings_file({own_settings_folder()}, "settings.txt");
    return file ? last_value(ModStack({file->parent_path()}).read("settings.txt"), key, otherwise)
                : otherwise;
}

}  // namespace

std::string Installation::game_name() const {
    const fs::path file = data / "mods/game.txt";
    if (std::error_code missing; !fs::is_regular_file(file, missing)) return "";
    const std::string text = read_bytes(file);
    for (int number = 1; const std::string_view line : split(text, '\n')) {
        const Place place{file.generic_string(), number++};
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
        if (is_folder(entry.path())) names.push_back(entry.path().filename().generic_string());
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
            throw InputError({(data / "mods").generic_string()},
                             fmt::format("there is no mod \"{}\"{}", mod,
                                         mod.find('/') == std::string::npos
                                             ? ", here or in " + own_mods_folders().front().generic_string()
                                             : ""),
                             suggest(mod, known));
        }
        if (std::ranges::find(folders, *folder) == folders.end()) folders.push_back(*folder);
    }
    return ModStack(std::move(folders));
}

std::string mod_reference(const std::string& name, const Place& asker) {
    if (!fs::path(name).has_parent_path()) return name;
    return fs::absolute(fs::path(asker.file).parent_path() / name / "")
        .lexically_normal()
        .parent_path()
        .generic_string();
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

void ask_for_missing_game() try { find_installation(); } catch (const InputError&) {
    const auto program = ask_for_file("Where is FLARE? Choose its flare.exe", "flare.exe");
    if (!program) return;
    use_data_folder(program->parent_path(), {program->generic_string()});
    write_atomically(remembered_folder_file(), program->parent_path().generic_string());
}

fs::path own_data_folder() {
    return xdg_folder("XDG_DATA_HOME", ".local/share");
}

std::vector<fs::path> flatpak_roots() {
    return {own_data_folder() / "flatpak/app" / flatpak_id, fs::path("/var/lib/flatpak/app") / flatpak_id};
}

void use_data_folder(const fs::path& folder, const Place& asker) {
    set_environment_variable(data_variable, required_data(folder, asker).generic_string());
}

void use_data_beside(const fs::path& program) {
    if (!environment_variable(data_variable).empty()) return;
    const fs::path folder = fs::weakly_canonical(program).parent_path();
    for (const fs::path& root : {folder, folder.parent_path()}) {
        if (const auto data = data_under(root)) return use_data_folder(*data, {});
    }
}

std::vector<fs::path> own_mods_folders() {
    const fs::path home = user_folder();
    std::vector<fs::path> folders = {own_data_folder() / data_subfolder / "mods",
                                     home / ".var/app" / flatpak_id / "data/flare/mods"};
    add_snaps(home / "snap", "current/.local/share/flare/mods", folders);
    if (is_folder(install_root() / kit_mods)) folders.insert(folders.begin(), install_root() / kit_mods);
    return folders;
}

std::optional<fs::path> own_settings_file(const std::string& name) {
    const fs::path home = user_folder();
    std::vector<fs::path> folders = {own_settings_folder(), home / ".var/app" / flatpak_id / "config/flare"};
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
