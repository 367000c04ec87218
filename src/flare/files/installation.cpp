#include "flare/files/installation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "base/error.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr const char* install_flare = "install it with `sudo apt-get install flare-engine flare-game`";

std::vector<std::string> stock_mods() {
    return {"default", "fantasycore", "empyrean_campaign"};
}

bool is_folder(const fs::path& path) {
    std::error_code missing;
    return fs::is_directory(path, missing);
}

bool holds_game(const fs::path& data) {
    return std::ranges::all_of(stock_mods(), [&](const auto& mod) { return is_folder(data / "mods" / mod); });
}

std::vector<fs::path> system_data_folders() {
    std::vector<fs::path> folders;
    if (const char* list = std::getenv("XDG_DATA_DIRS")) {
        for (const std::string_view folder : split(list, ':')) {
            if (!folder.empty()) folders.push_back(fs::path(folder) / "flare");
        }
    }
    folders.insert(folders.end(), {"/usr/local/share/flare", "/usr/share/flare",
                                   "/usr/local/share/games/flare", "/usr/share/games/flare"});
    return folders;
}

std::vector<std::string> installed_mods(const fs::path& data) {
    std::vector<std::string> names;
    std::error_code missing;
    for (const auto& entry : fs::directory_iterator(data / "mods", missing)) {
        if (is_folder(entry.path())) names.push_back(entry.path().filename().string());
    }
    std::ranges::sort(names);
    return names;
}

}  // namespace

ModStack Installation::mods(const std::vector<std::string>& extra) const {
    std::vector<fs::path> folders;
    for (const std::string& mod : stock_mods()) folders.push_back(data / "mods" / mod);
    for (const std::string& mod : extra) {
        const fs::path installed = data / "mods" / mod;
        const fs::path folder = is_folder(installed) ? installed : fs::path(mod);
        if (!is_folder(folder)) {
            throw InputError({(data / "mods").string()}, fmt::format("there is no mod \"{}\"", mod),
                             suggest(mod, installed_mods(data)));
        }
        if (std::ranges::find(folders, folder) == folders.end()) folders.push_back(folder);
    }
    return ModStack(std::move(folders));
}

fs::path Installation::font() const {
    const std::string name = "fonts/LiberationSans-Regular.ttf";
    fs::path file = mods().locate(name);
    if (file.empty()) {
        throw InputError({(data / "mods").string()}, fmt::format("FLARE's {} is missing", name),
                         install_flare);
    }
    return file;
}

Installation find_installation() {
    if (const char* chosen = std::getenv("CRESCENDO_FLARE_DATA"); chosen != nullptr && *chosen != '\0') {
        if (holds_game(chosen)) return {chosen};
        throw InputError({"CRESCENDO_FLARE_DATA"},
                         fmt::format("\"{}\" does not hold FLARE's game (mods/empyrean_campaign)", chosen),
                         fmt::format("name the folder that does, or unset this and {}", install_flare));
    }
    for (const fs::path& folder : system_data_folders()) {
        if (holds_game(folder)) return {folder};
    }
    throw InputError({"FLARE"}, "the game is not installed",
                     fmt::format("{}, or set CRESCENDO_FLARE_DATA to its folder", install_flare));
}

}  // namespace crescendo
