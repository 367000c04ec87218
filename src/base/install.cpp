#include "base/install.hpp"

#include "base/error.hpp"

namespace crescendo {
namespace {

fs::path find_share_folder() {
    const fs::path own = own_folder();
    for (fs::path folder = own; folder.has_relative_path(); folder = folder.parent_path()) {
        if (fs::exists(folder / "share/crescendo/data")) return folder / "share/crescendo";
    }
    throw InputError({own.generic_string()}, "Crescendo's share/crescendo folder is not beside or above it",
                     "build or install Crescendo again");
}

}  // namespace

std::string_view version() {
    return CRESCENDO_VERSION;
}

const fs::path& share_folder() {
    static const fs::path folder = find_share_folder();
    return folder;
}

bool is_shipped(const fs::path& path) {
    return path.generic_string().starts_with((share_folder() / "").generic_string());
}

const fs::path& library_folder() {
    // Installed, they are in PREFIX/lib/crescendo; in a build folder, beside the program.
    static const fs::path installed = install_root() / "lib/crescendo";
    static const fs::path folder = fs::is_directory(installed) ? installed : own_folder();
    return folder;
}

fs::path install_root() {
    return share_folder().parent_path().parent_path();
}

std::string library_file(std::string_view name) {
    return "libcrescendo_" + std::string(name) + (on_windows ? ".dll" : ".so");
}

}  // namespace crescendo
