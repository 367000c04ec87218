#include "cli/outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "analysis/zip.hpp"
#include "base/install.hpp"

namespace crescendo {
namespace {

using namespace std::string_view_literals;

/// A PNG text chunk (length, type, "Software: Crescendo", checksum), and its place after the PNG header.
constexpr std::string_view png_mark = "\0\0\0\x12tEXtSoftware\0Crescendo\x36\xc8\x18\xe8"sv;
constexpr std::size_t png_header_size = 33;

/// How to know a file of ours. Every release has written these marks, so do not change them.
struct KnownKind {
    std::string_view name;
    std::string_view opening;     ///< The file begins with this,
    std::string_view mark;        ///< and has this near its start,
    std::string_view other_mark;  ///< or else this.
};

/// In the order of OutputKind. With no mark, a bundle is never replaced: it may hold runs whose logs are
/// gone.
constexpr std::array<KnownKind, static_cast<std::size_t>(OutputKind::bundle) + 1> known_kinds = {{
    {"a report", "<!DOCTYPE html>", "<title>Crescendo playtest report</title>"},
    {"a table of rooms", "log,group,design,seed,", ",hero_class,adapt,outcome,"},
    {"a plot", "<svg ", "<title>Felt against target difficulty</title>"},
    {"a picture", "\x89PNG", png_mark},
    {"a table of missions", "seed,rooms,fitness,", ",compression_distance,trace"},
    {"a table of trials", "class,level,health,damage,", ",predicted,spread,lost"},
    {"a damage model", "# ", "\n# crescendo calibrate ", ", by `crescendo profile`."},
    {"a style model", "{\n  \"format\": ", "\n  \"styles\": {\n    \"speeder\""},
    {"an account of the studio's screen", "{\"file\":", ",\"text\":"},
    {"a zipped mod"},
    {"a kit"},
    {"a bundle"},
}};

/// It holds our note and the folder that the note names, and nothing else.
bool is_our_zip(const fs::path& file) try {
    constexpr std::size_t largest = std::size_t{1} << 30;
    ZipEntries entries = unzipped(file, [](const fs::path&) { return true; }, largest);
    const auto note = entries.extract("README.txt");
    const std::size_t name_end =
        note ? note.mapped().find(": a dungeon made by Crescendo") : std::string::npos;
    if (name_end == std::string::npos) return false;
    const std::string folder = note.mapped().substr(0, name_end) + '/';
    return std::ranges::all_of(entries, [&](const auto& entry) { return entry.first.starts_with(folder); });
} catch (const InputError&) {
    return false;
}

/// It has a kit.toml in its one folder.
bool is_our_kit(const fs::path& file) try {
    const auto is_mark = [](const fs::path& path) {
        return path.filename() == kit_file && !path.parent_path().has_parent_path();
    };
    return unzipped(file, is_mark, max_file_bytes).size() == 1;
} catch (const InputError&) {
    return false;
}

bool is_ours(const fs::path& file, OutputKind kind) {
    if (kind == OutputKind::kit) return is_our_kit(file);
    if (kind == OutputKind::mod_zip) return is_our_zip(file);
    std::string start(4096, '\0');
    std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    const KnownKind& known = known_kinds[static_cast<std::size_t>(kind)];
    const auto is_there = [&](std::string_view mark) {
        return !mark.empty() && start.find(mark) != std::string::npos;
    };
    return start.starts_with(known.opening) && (is_there(known.mark) || is_there(known.other_mark));
}

/// Such as /dev/stdout, which holds nothing that could be lost.
bool is_stream(const fs::path& path) {
    std::error_code missing;
    return fs::is_character_file(path, missing) || fs::is_fifo(path, missing);
}

bool has_writable_folder(const fs::path& file) {
    std::error_code missing;
    fs::path folder = file.parent_path();
    while (!fs::exists(folder, missing) && folder.has_relative_path()) folder = folder.parent_path();
    return fs::is_directory(folder, missing) && may(Access::write, folder) && may(Access::run, folder);
}

}  // namespace

void Outputs::require_writable(const fs::path& path, OutputKind kind) const {
    const auto refuse = [&](const std::string& cause, const char* mend = "name another file") {
        throw InputError({path.generic_string()}, cause, mend);
    };
    if (is_stream(path)) return;
    std::error_code missing;
    if (!path.has_filename() || fs::is_directory(path, missing))
        refuse("is a folder", "name a file to write");
    const fs::path file = link_target(fs::absolute(path));
    const bool exists = fs::exists(fs::symlink_status(file, missing));
    if (!has_writable_folder(file) || (exists && !may(Access::write, file)))
        refuse("this file cannot be written", "name a file that you may write, in a folder of your own");
    if (!exists) return;
    if (std::ranges::any_of(inputs_,
                            [&](const fs::path& input) { return fs::equivalent(input, file, missing); }))
        refuse("this command reads this file, so it is left as it is");
    if (fs::is_regular_file(file) && (fs::is_empty(file) || is_ours(file, kind))) return;
    refuse(kind == OutputKind::bundle
               ? "exists already, and is left as it is"
               : fmt::format("this is not {} that Crescendo wrote, so it is left as it is",
                             known_kinds[static_cast<std::size_t>(kind)].name),
           "name another file, or remove this one first");
}

void Outputs::claim(const fs::path& path, OutputKind kind) {
    if (path.empty() || is_stream(path)) return;
    require_writable(path, kind);
    const fs::path file = fs::weakly_canonical(link_target(fs::absolute(path)));
    if (std::ranges::count(claimed_, file) > 0)
        throw InputError({path.generic_string()}, "two outputs would go to this file",
                         "give each a file of its own");
    claimed_.push_back(file);
}

void Outputs::write(const fs::path& path, OutputKind kind, std::string bytes) const {
    require_writable(path, kind);
    if (kind == OutputKind::picture) bytes.insert(png_header_size, png_mark);
    if (!is_stream(path)) return write_atomically(path, bytes);
    if (!(std::ofstream(path, std::ios::binary) << bytes << std::flush))
        throw std::runtime_error(path.generic_string() + " cannot be written");
}

std::vector<fs::path> design_inputs(const DesignRequest& request) {
    Sources sources;
    const Design design = load_design(request, sources);
    std::vector<fs::path> files;
    for (const auto& [key, file] : sources.snapshot()) {
        if (file != design.model) files.emplace_back(file.path);
    }
    return files;
}

}  // namespace crescendo
