#include "playtest/launch/engine_process.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/install.hpp"
#include "base/player_part.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

using Environment = std::map<std::string, std::string>;

void put_before_own(const char* variable, const std::string& value, Environment& environment) {
    const std::string own = environment_variable(variable);
    environment[variable] = own.empty() ? value : value + list_separator + own;
}

/// The variables that name libraries split their values at spaces or commas, and SDL's takes no Unicode on
/// Windows. So they get bare names, and the system's search path gets the folder.
void add_libraries(const fs::path& folder, bool with_adapter, const std::vector<std::string>& preload,
                   Environment& environment) {
    std::vector<std::string> all = preload;
    if (with_adapter) environment["SDL_DYNAMIC_API"] = all.emplace_back(library_file("adapter"));
    if (all.empty()) return;
    for (const std::string& name : all) {
        if (!fs::exists(folder / name))
            throw InputError({(folder / name).generic_string()}, "this library is missing",
                             "build or install Crescendo again");
    }
    const std::string path = folder.generic_string();
    if (path.find_first_of(on_windows ? ";" : ":;") != std::string::npos) {
        throw InputError({path}, "a library cannot be loaded from a path with : or ; in it",
                         "move Crescendo to a folder without them");
    }
    if (!preload.empty()) {
        put_before_own(on_windows ? preload_variable : "LD_PRELOAD",
                       fmt::to_string(fmt::join(preload, std::string(1, list_separator))), environment);
    }
    // An AppImage's start script may replace the search path, and a kit's libraries must not stand in for
    // the system's.
    if (with_adapter && !on_windows && path.find(',') == std::string::npos) {
        environment["SDL_DYNAMIC_API"] = (folder / all.back()).generic_string();
        if (preload.empty()) return;
    }
    put_before_own(on_windows ? "PATH" : "LD_LIBRARY_PATH", path, environment);
}

/// A sandbox cannot be shown the system's /usr, nor its libraries. So unless this is a kit, it gets a copy.
fs::path root_for_sandbox(const GameHome& home, const std::vector<std::string>& preload) {
    if (fs::exists(install_root() / kit_file)) return install_root();
    fs::path root = home.folder() / "sandbox";
    FileTree files = player_part(System::gnu_linux);
    files.erase("Play");
    for (const std::string& name : preload)
        files["lib/crescendo/" + name] = read_bytes(library_folder() / name);
    fs::remove_all(root);
    for (const auto& [name, bytes] : files) write_atomically(root / name, bytes);
    return root;
}

std::string in_sandbox(const fs::path& path) {
    const std::optional<fs::path> files = flatpak_files_of(path);
    return (files ? "/app" / fs::weakly_canonical(path).lexically_relative(*files) : path).generic_string();
}

/// Every permission is for this one run. `env` sets the variables, since Flatpak would replace some.
Process through_flatpak(Process process, const std::vector<fs::path>& readable) {
    const auto permission = [](const fs::path& folder, const char* access) {
        return fmt::format("--filesystem={}:{}",
                           filled_in(filled_in(folder.generic_string(), "\\", "\\\\"), ":", "\\:"), access);
    };
    std::vector<std::string> words = {"/usr/bin/env", "flatpak", "run", "--die-with-parent", "--command=env"};
    for (const fs::path& folder : readable) words.push_back(permission(folder, "ro"));
    words.insert(words.end(), {permission(process.folder, "rw"), flatpak_id});
    for (const auto& [name, value] : std::exchange(process.environment, {}))
        words.push_back(fmt::format("{}={}", name, value));
    process.arguments.front() = in_sandbox(process.arguments.front());
    process.arguments.insert(process.arguments.begin(), words.begin(), words.end());
    return process;
}

/// FLARE for Windows opens some files by a code page and others by UTF-8, so every path that it sees must be
/// plain ASCII. It starts in its data's folder, and knows that and the home by short names.
void set_windows_folders(const GameHome& home, const fs::path& data, Process& process) {
    std::optional<fs::path> plain = narrow_path(home.xdg_data());
    if (!plain) {
        throw InputError({home.folder().generic_string()},
                         "FLARE cannot open a folder with these letters in its path",
                         "choose a home with a path in English letters, with --home");
    }
    process.environment["APPDATA"] = plain->generic_string();
    process.folder = narrow_path(data).value_or(data);
}

}  // namespace

std::optional<fs::path> flatpak_files_of(const fs::path& path) {
    if (path.generic_string().find(fmt::format("/app/{}/", flatpak_id)) == std::string::npos)
        return std::nullopt;
    fs::path files = fs::weakly_canonical(path);
    while (files.has_relative_path() && files.filename() != "files") files = files.parent_path();
    return files.has_relative_path() ? std::optional(files) : std::nullopt;
}

Process version_process(const Engine& engine, const fs::path& folder) {
    Process process = {.arguments = {engine.program.generic_string(), "--version"}, .folder = folder};
    // There it is the adapter that prints FLARE's messages.
    add_libraries(library_folder(), on_windows, {}, process.environment);
    return engine.in_flatpak ? through_flatpak(process, {}) : process;
}

Process game_process(const GameHome& home, const EngineOptions& options) {
    const Engine& engine = options.engine;
    const fs::path data = fs::absolute(find_installation().data);
    const std::string seen_data = engine.in_flatpak ? in_sandbox(data) : data.generic_string();
    Process process = {
        .arguments = {engine.program.generic_string(), "--data-path=" + (on_windows ? "." : seen_data)},
        .environment = options.environment,
        .folder = home.folder(),
        .output = home.engine_log()};
    if (options.slot) process.arguments.push_back(fmt::format("--load-slot={}", *options.slot));
    Environment& environment = process.environment;
    environment[data_variable] = seen_data;
    environment["XDG_CONFIG_HOME"] = home.xdg_config(options.controls).generic_string();
    environment["XDG_DATA_HOME"] = home.xdg_data().generic_string();
    if (on_windows) set_windows_folders(home, data, process);
    if (options.headless) {
        process.arguments.emplace_back("--no-audio");
        environment["SDL_VIDEODRIVER"] = environment["SDL_AUDIODRIVER"] = "dummy";
        environment["SDL_RENDER_DRIVER"] = "software";
    }
    if (!engine.in_flatpak) {
        add_libraries(library_folder(), options.with_plugin || on_windows, options.preload, environment);
        return process;
    }
    std::vector<fs::path> readable = options.own_folders;
    readable.push_back(root_for_sandbox(home, options.preload));
    add_libraries(readable.back() / "lib/crescendo", options.with_plugin, options.preload, environment);
    // A bot reads the mods by the paths that they have out here.
    if (!flatpak_files_of(data) || !options.preload.empty()) readable.push_back(data);
    return through_flatpak(process, readable);
}

}  // namespace crescendo
