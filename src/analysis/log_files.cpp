#include "analysis/log_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/zip.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_bundle_bytes = std::size_t{256} << 20;

/// Orders "run-9" before "run-10".
bool in_reading_order(const fs::path& a, const fs::path& b) {
    const auto key = [](const fs::path& path) {
        const std::string stem = path.stem().generic_string();
        const std::size_t digits = stem.find_last_not_of("0123456789") + 1;
        return std::tuple(path.parent_path(), stem.substr(0, digits), stem.size(), path);
    };
    return key(a) < key(b);
}

/// Archives made on macOS hold a hidden "._" twin of each file.
bool is_visible(const fs::path& path, std::string_view extension) {
    return lower(path.extension().generic_string()) == extension &&
           !path.filename().generic_string().starts_with('.');
}

bool is_log(const fs::path& path) {
    return is_visible(path, ".jsonl");
}

bool is_bundle(const fs::path& path) {
    return is_visible(path, ".zip");
}

std::vector<fs::path> files_under(const fs::path& folder) try {
    std::vector<fs::path> files;
    for (const auto& entry :
         fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied)) {
        if ((is_log(entry.path()) || is_bundle(entry.path())) && entry.is_regular_file())
            files.push_back(entry.path());
    }
    std::ranges::sort(files, in_reading_order);
    return files;
} catch (const fs::filesystem_error& error) {
    throw InputError({folder.generic_string()},
                     fmt::format("cannot be searched ({})", error.code().message()),
                     "give a folder that you may read");
}

std::vector<LogFile> logs_in(const fs::path& file) {
    if (!is_bundle(file)) return {{file}};
    std::vector<LogFile> logs;
    for (auto& [path, bytes] : unzipped(file, is_log, max_bundle_bytes))
        logs.push_back({file / fs::path(path).relative_path(), std::move(bytes), file});
    std::ranges::sort(logs, in_reading_order, &LogFile::path);
    return logs;
}

/// A tester's second bundle holds the runs of their first, the last of them perhaps played further.
void drop_resent(std::vector<LogFile>& logs, std::vector<std::string>& notes) {
    std::vector<LogFile*> sent;
    for (LogFile& log : logs) {
        if (log.bundled) sent.push_back(&log);
    }
    std::ranges::stable_sort(sent, {},
                             [](const LogFile* log) -> const std::string& { return *log->bundled; });
    std::set<fs::path> repeated;
    for (std::size_t i = 1; i < sent.size(); ++i) {
        const LogFile& shorter = *sent[i - 1];
        if (shorter.cut_off_at_birth() || !sent[i]->bundled->starts_with(*shorter.bundled)) continue;
        repeated.insert(shorter.path);
        notes.push_back(fmt::format("{}: the same run is in {}; it is counted once",
                                    shorter.path.generic_string(), sent[i]->path.generic_string()));
    }
    std::erase_if(logs, [&](const LogFile& log) { return repeated.contains(log.path); });
}

}  // namespace

std::string LogFile::text() const {
    return decode_log(bundled ? *bundled : read_bytes(path, max_log_bytes), path.generic_string());
}

bool LogFile::cut_off_at_birth() const {
    std::error_code irregular;
    if ((bundled ? bundled->size() : fs::file_size(path, irregular)) > max_log_line_bytes) return false;
    const std::string bytes = bundled ? *bundled : read_bytes(path);
    constexpr std::string_view opening = "{\"v\":";
    return opening.starts_with(bytes.substr(0, opening.size())) && bytes.find('\n') == std::string::npos &&
           !bytes.ends_with('}');
}

std::string LogFile::cut_off_note() const {
    return path.generic_string() + ": the log is cut off in its first line; it is left out";
}

std::vector<LogFile> find_logs(const std::vector<fs::path>& paths, std::vector<std::string>& notes) {
    std::vector<LogFile> logs;
    std::set<fs::path> seen;
    std::error_code unreadable;  // Reading the file will say so.
    for (const fs::path& path : paths) {
        bool any = false;
        for (const fs::path& file :
             fs::is_directory(path, unreadable) ? files_under(path) : std::vector{path}) {
            const fs::path real = fs::canonical(file, unreadable);
            const bool is_new = real.empty() || seen.insert(real).second;
            std::vector<LogFile> found = logs_in(file);
            any = any || !found.empty();
            if (is_new) std::ranges::move(found, std::back_inserter(logs));
        }
        if (!any) {
            throw InputError(
                {path.generic_string()}, "holds no .jsonl log",
                "give the folder that `crescendo playtest --out` wrote, or a file from `crescendo bundle`");
        }
        if (logs.size() > max_study_logs) {
            throw InputError({path.generic_string()},
                             fmt::format("makes more than the limit of {} logs", max_study_logs),
                             "take them in parts");
        }
    }
    drop_resent(logs, notes);
    return logs;
}

}  // namespace crescendo
