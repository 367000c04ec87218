#include "playtest/launch/home.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>

#include "base/error.hpp"
#include "base/text.hpp"
#include "flare/files/installation.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {
namespace {

constexpr const char* lock_name = "home.lock";

constexpr std::string_view window_settings = "fullscreen=0\nresolution_w=1280\nresolution_h=720\n";

bool has_text(const fs::path& file) {
    std::error_code missing;
    return fs::is_regular_file(file, missing) && fs::file_size(file, missing) > 0 && may(Access::read, file);
}

/// Makes the game's subfolder of `settings` a link back to it. Every FLARE then reads the same settings and
/// list of mods, whether or not it knows of mods/game.txt.
void link_game_settings(const fs::path& settings) {
    const std::string game = find_installation().game_name();
    const fs::path link = settings / game;
    if (game.empty() || on_windows || fs::is_symlink(link)) return;
    fs::create_directories(settings);
    // FLARE made it, when it was started here without the link.
    if (fs::exists(link)) fs::rename(link, settings / (game + ".old"));
    fs::create_directory_symlink(".", link);
}

InputError unwritable(const fs::path& folder, const std::error_code& why) {
    return {{folder.generic_string()},
            "the game's home cannot be written: " + why.message(),
            "make it writable, or choose another with --home"};
}

}  // namespace

Save read_save(const fs::path& avatar) {
    Save save{.avatar = avatar};
    if (!fs::is_regular_file(save.avatar)) return save;
    const KeyFile file = parse_key_file(read_bytes(save.avatar), save.avatar.generic_string());
    if (file.empty()) return save;
    const auto first_of = [&](std::string_view key) {
        const std::string value = file.front().get(key);
        return value.substr(0, value.find(','));
    };
    save.name = file.front().get("name");
    save.hero_class = first_of("class");
    save.spawn_map = first_of("spawn");
    return save;
}

GameHome::GameHome(const fs::path& folder) : folder_(fs::absolute(folder).lexically_normal()) {
    for (const fs::path& needed : {folder_, mods_folder()}) {
        std::error_code error;
        fs::create_directories(needed, error);
        if (error) throw unwritable(folder_, error);
        if (!may(Access::write, needed))
            throw unwritable(needed, std::make_error_code(std::errc::permission_denied));
    }
    const std::error_code error = lock_.take(folder_ / lock_name);
    if (!error) return;
    if (error != std::errc::device_or_resource_busy) throw unwritable(folder_, error);
    throw InputError({folder_.generic_string()}, "another Crescendo game is running in this home",
                     "quit that game, or choose another home with --home");
}

void GameHome::prepare_settings(Controls controls, Version engine) const {
    const fs::path folder = settings_folder(controls);
    link_game_settings(folder);
    // FLARE would add each signal to this file. It cannot make the file where a folder has the name, and the
    // engine's log has the rest.
    if (const fs::path log = folder / "flare_log.txt"; !fs::is_directory(log)) {
        fs::remove(log);
        fs::create_directories(log);
    }
    // FLARE rewrites its settings in place, so a kill can leave them empty.
    if (has_text(folder / "settings.txt")) return;
    std::string settings(window_settings);
    for (const Toml& line : engine_facts(engine)["skip_dialogs"].items()) settings += line.text() + '\n';
    // With no window, FLARE would go on from OpenGL to Direct3D, and crash.
    if (on_windows && controls == Controls::standard) settings += "hwsurface=0\nvsync=0\n";
    if (controls == Controls::own) {
        const std::optional<fs::path> bindings = own_settings_file("keybindings.txt");
        if (bindings && !has_text(folder / "keybindings.txt"))
            write_atomically(folder / "keybindings.txt", read_bytes(*bindings));
        // A later line wins. Their last hero's slot means nothing among ours.
        if (const auto own = own_settings_file("settings.txt"))
            settings += read_bytes(*own) + "\nprev_save_slot=-1\n";
    }
    write_atomically(folder / "settings.txt", settings);
}

bool GameHome::in_use(const fs::path& folder) {
    return FileLock::is_held(folder / lock_name);
}

std::vector<Save> saves_in(const fs::path& folder) {
    std::vector<Save> found;
    std::error_code no_folder;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, no_folder)) {
        const int number = parse_integer(entry.path().filename().generic_string()).value_or(0);
        if (number < 1 || !entry.is_directory()) continue;
        found.emplace_back(read_save(entry.path() / "avatar.txt")).number = number;
    }
    std::ranges::stable_sort(found, {}, &Save::number);
    for (int position = 1; Save& save : found) save.position = position++;
    return found;
}

std::string linked_mod(const GameHome& home, const std::string& mod) {
    const fs::path folder = mod;
    if (!folder.has_parent_path()) return mod;
    const fs::path link = home.mods_folder() / folder.filename();
    if (std::error_code missing; fs::equivalent(link, folder, missing))
        return folder.filename().generic_string();
    make_link(folder, link);
    return folder.filename().generic_string();
}

ModStack mod_stack(const GameHome& home, const std::vector<std::string>& names) {
    return ModStack(mod_folders(home, names));
}

std::vector<fs::path> mod_folders(const GameHome& home, const std::vector<std::string>& names) {
    const fs::path installed = find_installation().data / "mods";
    std::vector<fs::path> folders = {installed / "default"};
    for (const std::string& name : names) {
        const std::size_t before = folders.size();
        for (const fs::path& parent : {installed, home.mods_folder()}) {
            // Not the link, so that an error names a file which outlives the home.
            if (fs::is_directory(parent / name)) folders.push_back(fs::canonical(parent / name));
        }
        if (folders.size() == before) {
            throw InputError({home.mods_folder().generic_string()},
                             fmt::format("there is no mod \"{}\"", name), "put its folder here");
        }
    }
    return folders;
}

Save add_save(const GameHome& home, const std::string& prefix, const std::string& avatar) {
    const std::vector<Save> before = home.saves(prefix);
    const int number = before.empty() ? 1 : before.back().number + 1;
    const fs::path slot = home.saves_folder(prefix) / std::to_string(number);
    // FLARE makes a private stash with each hero, and 1.15 logs an error if it is missing.
    write_atomically(slot / "stash_HC.txt", "\n");
    write_atomically(slot / "avatar.txt", avatar);
    return home.saves(prefix).back();
}

}  // namespace crescendo
