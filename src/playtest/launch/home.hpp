#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"
#include "flare/files/installation.hpp"
#include "flare/files/key_file.hpp"
#include "flare/files/version.hpp"

namespace crescendo {

/// A hero that FLARE has saved.
struct Save {
    int position = 0;  ///< In FLARE's list, from 1: what `--load-slot` takes.
    int number = 0;    ///< The name of its folder.
    fs::path avatar;   ///< avatar.txt, which a crash may have left cut short or missing.
    std::string name;
    std::string hero_class;
    std::string spawn_map;  ///< Such as "maps/spawn.txt"; empty if the file does not say.
};

/// Without its position and number.
Save read_save(const fs::path& avatar);

/// Those in a folder of saves, in the order of FLARE's list.
std::vector<Save> saves_in(const fs::path& folder);

enum class Controls {
    standard,  ///< FLARE's defaults.
    own,       ///< Those that the person has set.
};

/// A folder that FLARE takes for its settings and data, so that the person's own are left alone.
/// Only one process at a time can hold it.
class GameHome {
public:
    /// Makes what is missing and takes the lock. Throws InputError if it is taken or cannot be written.
    explicit GameHome(const fs::path& folder);

    /// Whether a GameHome in any process holds `folder` now.
    static bool in_use(const fs::path& folder);

    /// Absolute.
    const fs::path& folder() const { return folder_; }
    /// Bots need FLARE's own bindings, so their settings are kept apart from the person's. On Windows,
    /// where no bot plays in a person's home, FLARE has one folder for settings and data.
    fs::path xdg_config(Controls controls) const {
        if (on_windows) return xdg_data();
        return folder_ / (controls == Controls::own ? "config" : "bot_config");
    }
    fs::path xdg_data() const { return folder_ / "data"; }
    /// Holds settings.txt, keybindings.txt and mods.txt.
    fs::path settings_folder(Controls controls) const { return xdg_config(controls) / settings_subfolder; }
    /// Unless there are settings already, writes them: FLARE's defaults, or a copy of the person's.
    void prepare_settings(Controls controls, Version engine) const;
    fs::path mods_folder() const { return xdg_data() / data_subfolder / "mods"; }
    fs::path saves_folder(const std::string& prefix) const {
        return xdg_data() / data_subfolder / "saves" / prefix;
    }
    /// What the engine printed when it last ran.
    fs::path engine_log() const { return folder_ / "engine.log"; }

    std::vector<Save> saves(const std::string& prefix) const { return saves_in(saves_folder(prefix)); }

private:
    fs::path folder_;
    FileLock lock_;
};

/// FLARE takes mods by name, so a mod given as an absolute folder is linked into the home. Returns its name.
std::string linked_mod(const GameHome& home, const std::string& mod);

/// The mods as FLARE will stack them in this home. Throws InputError if one is neither there nor installed.
ModStack mod_stack(const GameHome& home, const std::vector<std::string>& names);
std::vector<fs::path> mod_folders(const GameHome& home, const std::vector<std::string>& names);

/// Writes `avatar` as a save after the home's last.
Save add_save(const GameHome& home, const std::string& prefix, const std::string& avatar);

}  // namespace crescendo
