#include "base/sources.hpp"

#include <fmt/format.h>

#include "base/install.hpp"

namespace crescendo {
namespace {

std::map<std::string, fs::path> shipped_files(const std::string& kind) {
    std::map<std::string, fs::path> files;
    std::error_code none_shipped;
    for (const auto& entry : fs::directory_iterator(share_folder() / "data" / (kind + "s"), none_shipped)) {
        if (entry.is_regular_file()) files[entry.path().stem().generic_string()] = entry.path();
    }
    return files;
}

fs::path resolve(const std::string& kind, const std::string& reference, const fs::path& beside,
                 const Place& asker) {
    const auto shipped = shipped_files(kind);
    if (const auto found = shipped.find(reference); found != shipped.end()) return found->second;
    std::error_code missing;
    if (fs::exists(beside, missing) && !reference.empty()) return beside;
    if (reference.find_first_of("./") != std::string::npos) {
        throw InputError(asker,
                         fmt::format("the {} file \"{}\" does not exist", kind, beside.generic_string()),
                         "correct the path");
    }
    throw InputError(asker, fmt::format("there is no {} named \"{}\"", kind, reference),
                     suggest(reference, shipped_names(kind)));
}

}  // namespace

const SourceFile& Sources::load(const std::string& kind, const std::string& reference, const Place& asker) {
    const fs::path beside = (fs::path(asker.file).parent_path() / reference).lexically_normal();
    const std::string key = fmt::format("{}:{}", kind, beside.generic_string());
    if (const auto known = files_.find(key); known != files_.end()) return known->second;
    const fs::path path = resolve(kind, reference, beside, asker);
    return files_.emplace(key, SourceFile{path.generic_string(), read_text(path)}).first->second;
}

std::vector<fs::path> Sources::own_files() const {
    std::vector<fs::path> paths;
    for (const auto& [key, file] : files_) {
        if (!is_shipped(file.path)) paths.emplace_back(file.path);
    }
    return paths;
}

std::vector<std::string> shipped_names(const std::string& kind) {
    std::vector<std::string> names;
    for (const auto& [name, path] : shipped_files(kind)) names.push_back(name);
    return names;
}

std::map<std::string, std::string> earlier_designs(const std::string& name) {
    std::map<std::string, std::string> designs;
    if (!shipped_files("design").contains(name)) return designs;
    for (const auto& release : fs::directory_iterator(share_folder() / "data/designs")) {
        const fs::path file = release.path() / (name + ".toml");
        if (release.is_directory() && fs::exists(file))
            designs[release.path().filename().generic_string()] = file.generic_string();
    }
    return designs;
}

}  // namespace crescendo
