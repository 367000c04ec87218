#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "flare/files/key_file.hpp"
#include "platform/environment.hpp"

namespace crescendo {

/// Names the folder of FLARE's data, if it is set.
inline constexpr const char* data_variable = "CRESCENDO_FLARE_DATA";

inline constexpr const char* flatpak_id = "org.flarerpg.Flare";

/// Where FLARE keeps its settings within XDG_CONFIG_HOME, and its mods and saves within XDG_DATA_HOME. On
/// Windows both are within APPDATA.
inline constexpr const char* settings_subfolder = on_windows ? "flare/config" : "flare";
inline constexpr const char* data_subfolder = on_windows ? "flare/userdata" : "flare";

/// The data of the packaged, unmodified FLARE on this machine.
struct Installation {
    fs::path data;  ///< Holds mods/.

    std::vector<std::string> mod_names() const;
    /// What mods/game.txt calls the game; empty if there is no such file. FLARE from 1.15.35 on keeps its
    /// settings in a subfolder of that name. Throws InputError if it is not the name of a folder.
    std::string game_name() const;
    /// A mod's folder, from its name or its path; none if there is no such mod. A name is looked for among
    /// the installed mods, then the person's own, and then in `beside`.
    std::optional<fs::path> folder_of(const std::string& mod, const fs::path& beside = {}) const;
    /// "default", then `names`, as folder_of takes them. Throws InputError if one is missing.
    ModStack mods(const std::vector<std::string>& names) const;
};

/// A mod as a file names it: an installed one's name, or, if it has a slash, a folder beside that file.
std::string mod_reference(const std::string& name, const Place& asker);

/// Looks in CRESCENDO_FLARE_DATA if that is set, otherwise where packages, Flatpak, Snap and an unpacked
/// AppImage put it. Throws an InputError that names the package to install.
Installation find_installation();

/// If it finds none, lets the person point to FLARE in a window, where the system has one, and remembers
/// that.
void ask_for_missing_game();

/// The person's XDG_DATA_HOME or APPDATA.
fs::path own_data_folder();

/// Where Flatpak would have installed FLARE: for the person, and for everyone.
std::vector<fs::path> flatpak_roots();

/// Makes this process and its children use the data in `folder`, which may also be the root of one of those
/// layouts. Throws InputError at `asker` if there is none.
void use_data_folder(const fs::path& folder, const Place& asker);

/// The same for the data that came with FLARE's program, if there is any and none has been chosen.
void use_data_beside(const fs::path& program);

/// The folders in which FLARE looks for the person's own mods, the packaged game's first.
std::vector<fs::path> own_mods_folders();

/// Where the person's own FLARE last wrote this file of its settings, such as "keybindings.txt", if anywhere.
std::optional<fs::path> own_settings_file(const std::string& name);

/// The language that a FLARE started with this process's environment speaks.
std::string game_language();
/// Its `max_fps`.
int game_frame_rate();

}  // namespace crescendo
