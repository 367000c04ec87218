#include "base/player_part.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/install.hpp"
#include "base/text.hpp"
#include "platform/process.hpp"

namespace crescendo {
namespace {

constexpr const char* notices = "share/crescendo/notices";

std::string whole_file(const fs::path& path) {
    std::error_code missing;
    return read_bytes(path, fs::file_size(path, missing));
}

std::string output_of(std::vector<std::string> command) {
    const TempFolder scratch;
    command.insert(command.begin(), "/usr/bin/env");
    const int status =
        run_process({.arguments = command, .folder = scratch.path(), .output = scratch / "said"}).status;
    return status == 0 ? read_bytes(scratch / "said") : "";
}

/// The libraries that a program or library loads, by name.
std::map<std::string, fs::path> needs_of(const fs::path& file) {
    const std::string listing = output_of({"ldd", file.generic_string()});
    if (listing.empty())
        throw std::runtime_error("ldd cannot list the libraries of " + file.generic_string());
    std::map<std::string, fs::path> needs;
    // "libz.so.1 => /lib/libz.so.1 (0x7f00)"
    for (const std::string_view line : split(listing, '\n')) {
        const std::size_t arrow = line.find(" => /");
        if (arrow != std::string_view::npos)
            needs[std::string(trim(line.substr(0, arrow)))] =
                line.substr(arrow + 4, line.rfind(" (") - arrow - 4);
    }
    return needs;
}

/// Debian's, if the library came from there.
void add_notice(const std::string& library, FileTree& tree) {
    const std::string owner = output_of({"dpkg-query", "--search", "*/" + library});
    const std::string package = owner.substr(0, owner.find(':'));
    if (const fs::path notice = "/usr/share/doc/" + package + "/copyright"; fs::is_regular_file(notice))
        tree[fmt::format("{}/{}.txt", notices, package)] = read_bytes(notice);
}

FileTree own_linux_part() {
    const std::map<std::string, fs::path> all = needs_of(own_program());
    std::map<std::string, fs::path> own = all;
    for (const auto& [name, path] : all) {
        // Every FLARE has these, and must keep to its own system's.
        if (!name.starts_with("libSDL2") && !name.starts_with("libstdc++")) continue;
        own.erase(name);
        for (const auto& [need, where] : needs_of(path)) own.erase(need);
    }
    FileTree tree = {{"Play", whole_file(own_program())}};
    for (const auto& [name, path] : own) add_notice(name, tree);
    own[library_file("adapter")] = library_folder() / library_file("adapter");
    for (const auto& [name, path] : own) tree["lib/crescendo/" + name] = whole_file(path);
    add_folder(share_folder(), "share/crescendo", tree);
    return tree;
}

}  // namespace

std::vector<fs::path> visible_files(const fs::path& folder) {
    std::vector<fs::path> files;
    using enum fs::directory_options;
    fs::recursive_directory_iterator entry(folder, follow_directory_symlink | skip_permission_denied);
    for (std::error_code broken_link; entry != fs::recursive_directory_iterator(); ++entry) {
        if (entry->path().filename().generic_string().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (entry->is_regular_file(broken_link)) {
            files.push_back(entry->path().lexically_relative(folder));
        }
    }
    return files;
}

void add_folder(const fs::path& folder, const std::string& name, FileTree& tree) {
    for (const fs::path& file : visible_files(folder))
        tree[(name / file).generic_string()] = whole_file(folder / file);
}

FileTree player_part(System system, const fs::path& from) {
    const bool is_own = from.empty() && (system == System::windows) == on_windows;
    if (is_own && !on_windows) return own_linux_part();
    // tools/build-windows leaves its Crescendo there.
    const fs::path root = is_own         ? install_root()
                          : from.empty() ? install_root() / "windows/crescendo"
                                         : from;
    const std::string program = system == System::windows ? "Play.exe" : "Play";
    if (std::error_code missing; !fs::is_regular_file(root / program, missing)) {
        throw InputError({root.generic_string()}, fmt::format("there is no {} here", program),
                         system == System::windows
                             ? "unpack Crescendo's zip for Windows, which tools/build-windows makes, and "
                               "name its folder with --from"
                             : "unpack any kit for Linux, and name its folder with --from");
    }
    FileTree tree = {{program, whole_file(root / program)}};
    for (const auto& entry : fs::directory_iterator(root)) {
        if (entry.path().extension() == ".dll")
            tree[entry.path().filename().generic_string()] = whole_file(entry);
    }
    for (const char* folder : {"lib/crescendo", "share/crescendo"}) add_folder(root / folder, folder, tree);
    tree.erase("lib/crescendo/libcrescendo_bot.dll");
    return tree;
}

}  // namespace crescendo
