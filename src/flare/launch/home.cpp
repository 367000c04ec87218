#include "flare/launch/home.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <system_error>
#include <thread>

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
    return fs::is_regular_file(file, missing) && fs::file_size(file, missing) > 0 &&
           access(file.c_str(), R_OK) == 0;
}

/// Makes the game's subfolder of `settings` a link back to it. Every FLARE then reads the same settings and
/// list of mods, whether or not it knows of mods/game.txt.
void link_game_settings(const fs::path& settings) {
    const std::string game = find_installation().game_name();
    const fs::path link = settings / game;
    if (game.empty() || fs::is_symlink(link)) return;
    fs::create_directories(settings);
    // FLARE made it, when it was started here without the link.
    if (fs::exists(link)) fs::rename(link, settings / (game + ".old"));
    fs::create_directory_symlink(".", link);
}

InputError unwritable(const fs::path& folder, const std::error_code& why) {
    return {{folder.string()},
            "the game's home cannot be written: " + why.message(),
            "make it writable, or choose another with --home"};
}

/// Tries for a moment, since in_use() holds the lock for an instant.
bool take_lock(int file) {
    for (int attempt = 0; attempt < 10; ++attempt) {
        if (flock(file, LOCK_EX | LOCK_NB) == 0) return true;
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return false;
}

}  // namespace

Save read_save(const fs::path& avatar) {
    Save save{.avatar = avatar};
    if (!fs::is_regular_file(save.avatar)) return save;
    const KeyFile file = parse_key_file(read_bytes(save.avatar), save.avatar.string());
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
        if (access(needed.c_str(), W_OK) != 0) throw unwritable(needed, {errno, std::generic_category()});
    }
    lock_ = open((folder_ / lock_name).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0644);
    if (lock_ < 0) throw unwritable(folder_, {errno, std::generic_category()});
    if (take_lock(lock_)) return;
    close(lock_);
    throw InputError({folder_.string()}, "another Crescendo game is running in this home",
                     "quit that game, or choose another home with --home");
}

void GameHome::prepare_settings(Controls controls, Version engine) const {
    const fs::path folder = settings_folder(controls);
    link_game_settings(folder);
    // FLARE rewrites its settings in place, so a kill can leave them empty.
    if (has_text(folder / "settings.txt")) return;
    std::string settings(window_settings);
    for (const Toml& line : engine_facts(engine)["skip_dialogs"].items()) settings += line.text() + '\n';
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

GameHome::~GameHome() {
    // Closing alone would leave it held by a child that another thread has forked and not yet replaced.
    flock(lock_, LOCK_UN);
    close(lock_);
}

bool GameHome::in_use(const fs::path& folder) {
    const int file = open((folder / lock_name).c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return false;
    const bool held = flock(file, LOCK_SH | LOCK_NB) != 0;
    flock(file, LOCK_UN);
    close(file);
    return held;
}

std::vector<Save> saves_in(const fs::path& folder) {
    std::vector<Save> found;
    std::error_code no_folder;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, no_folder)) {
        const int number = parse_integer(entry.path().filename().string()).value_or(0);
        if (number < 1 || !entry.is_directory()) continue;
        found.emplace_back(read_save(entry.path() / "avatar.txt")).number = number;
    }
    std::ranges::stable_sort(found, {}, &Save::number);
    for (int position = 1; Save& save : found) save.position = position++;
    return found;
}

}  // namespace crescendo
