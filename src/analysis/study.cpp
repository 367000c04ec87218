#include "analysis/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <set>
#include <thread>

#include "base/text.hpp"

namespace crescendo {
namespace {

using GroupNamer = std::string (*)(const PlayLog&);

const std::map<std::string, GroupNamer>& group_namers() {
    static const std::map<std::string, GroupNamer> namers = {
        {"adapt",
         [](const PlayLog& log) -> std::string { return log.record.start().adapt ? "adaptive" : "fixed"; }},
        {"bot", [](const PlayLog& log) { return log.record.start().bot.value_or("people"); }},
        {"class", [](const PlayLog& log) { return log.record.start().hero_class; }},
        {"curve", [](const PlayLog& log) { return log.record.start().curve; }},
        {"design", [](const PlayLog& log) { return log.record.start().design; }},
        {"folder", [](const PlayLog& log) { return fs::path(log.path).parent_path().string(); }},
        {"tester", [](const PlayLog& log) { return log.record.start().tester.value_or(""); }},
    };
    return namers;
}

/// Orders "run-9" before "run-10".
bool in_reading_order(const fs::path& a, const fs::path& b) {
    const auto key = [](const fs::path& path) {
        const std::string stem = path.stem().string();
        const std::size_t digits = stem.find_last_not_of("0123456789") + 1;
        return std::tuple(path.parent_path(), stem.substr(0, digits), stem.size(), path);
    };
    return key(a) < key(b);
}

std::vector<fs::path> logs_under(const fs::path& folder) try {
    std::vector<fs::path> files;
    for (const auto& entry :
         fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied)) {
        if (lower(entry.path().extension().string()) != ".jsonl" || !entry.is_regular_file()) continue;
        // Archives made on macOS hold a hidden "._" twin of each file.
        if (!entry.path().filename().string().starts_with('.')) files.push_back(entry.path());
    }
    if (files.empty()) {
        throw InputError({folder.string()}, "holds no .jsonl log",
                         "give the folder that `crescendo playtest --out` wrote");
    }
    std::ranges::sort(files, in_reading_order);
    return files;
} catch (const fs::filesystem_error& error) {
    throw InputError({folder.string()}, fmt::format("cannot be searched ({})", error.code().message()),
                     "give a folder that you may read");
}

std::vector<fs::path> distinct_logs(const std::vector<fs::path>& paths) {
    std::vector<fs::path> files;
    std::set<fs::path> seen;
    std::error_code unreadable;  // Reading the file will say so.
    for (const fs::path& path : paths) {
        for (const fs::path& file :
             fs::is_directory(path, unreadable) ? logs_under(path) : std::vector{path}) {
            const fs::path real = fs::canonical(file, unreadable);
            if (real.empty() || seen.insert(real).second) files.push_back(file);
        }
        if (files.size() > max_study_logs) {
            throw InputError({path.string()},
                             fmt::format("makes more than the limit of {} logs", max_study_logs),
                             "take them in parts");
        }
    }
    return files;
}

/// Whether the game died before it had written a whole line.
bool cut_off_at_birth(const fs::path& file) {
    std::error_code irregular;
    if (fs::file_size(file, irregular) > max_log_line_bytes) return false;
    const std::string bytes = read_bytes(file);
    constexpr std::string_view opening = "{\"v\":";
    return opening.starts_with(bytes.substr(0, opening.size())) && bytes.find('\n') == std::string::npos &&
           !bytes.ends_with('}');
}

struct LogReading {
    PlayLog log;
    std::exception_ptr failure;
};

std::vector<LogReading> read_on_all_cores(const std::vector<fs::path>& files) {
    std::vector<LogReading> readings(files.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t i = next++; i < files.size(); i = next++) {
            try {
                readings[i].log = read_log(files[i]);
            } catch (const std::exception&) {
                readings[i].failure = std::current_exception();
            }
        }
    };
    std::vector<std::jthread> workers(std::clamp(std::thread::hardware_concurrency(), 1U, 8U));
    for (std::jthread& worker : workers) worker = std::jthread(work);
    workers.clear();
    return readings;
}

std::string name_for_paths(const std::vector<fs::path>& paths) {
    const fs::path first = fs::absolute(paths.front()).lexically_normal();
    const bool whole = paths.size() == 1 && first.has_filename();
    return (whole ? first : first.parent_path()).filename().string();
}

}  // namespace

Runs Study::all() const {
    Runs records;
    for (const Run& run : runs) records.push_back(&run.log.record);
    return records;
}

Runs Study::of_group(std::size_t group) const {
    Runs records;
    for (const Run& run : runs) {
        if (run.group == group) records.push_back(&run.log.record);
    }
    return records;
}

void Study::add_group(const std::vector<fs::path>& paths) {
    const std::vector<fs::path> files = distinct_logs(paths);
    std::vector<LogReading> readings = read_on_all_cores(files);
    const bool any_read = std::ranges::any_of(readings, [](const LogReading& one) { return !one.failure; });
    for (std::size_t i = 0; i < files.size(); ++i) {
        auto& [log, failure] = readings[i];
        if (failure) {
            if (!any_read || !cut_off_at_birth(files[i])) std::rethrow_exception(failure);
            notes.push_back(
                Fault{{files[i].string()}, "the log is cut off in its first line", "it is left out"}.text());
            continue;
        }
        for (const Fault& flaw : log.flaws) notes.push_back(flaw.text());
        if (log.record.outcome().empty()) {
            notes.push_back(
                Fault{{log.path},
                      "the log has no run_end, so it was cut off by a crash or is still being played",
                      "the rooms so far are counted"}
                    .text());
        }
        runs.push_back({std::move(log), groups.size()});
    }
    std::string name = name_for_paths(paths);
    if (std::ranges::count(groups, name) > 0) name += fmt::format(" ({})", groups.size() + 1);
    groups.push_back(std::move(name));
}

void Study::regroup(const std::string& key, const Place& asker) {
    const auto namer = group_namers().find(key);
    if (namer == group_namers().end()) {
        throw InputError(asker, fmt::format("runs cannot be grouped by \"{}\"", key),
                         suggest(key, grouping_keys()));
    }
    std::set<std::string> names;
    for (const Run& run : runs) names.insert(namer->second(run.log));
    if (names.size() > max_study_groups) {
        throw InputError(
            asker,
            fmt::format("\"{}\" makes {} groups, over the limit of {}", key, names.size(), max_study_groups),
            "give fewer logs, or group them by another key");
    }
    groups.assign(names.begin(), names.end());
    for (Run& run : runs) run.group = std::ranges::find(groups, namer->second(run.log)) - groups.begin();
    if (groups.front().empty()) groups.front() = "(none)";
}

void Study::check_output(const fs::path& path) const {
    std::error_code missing;
    const auto read_from_there = [&](const Run& run) { return fs::equivalent(run.log.path, path, missing); };
    if (fs::is_directory(path, missing))
        throw InputError({path.string()}, "is a folder", "name a file to write");
    if (fs::exists(path, missing) &&
        (path.extension() == ".jsonl" || std::ranges::any_of(runs, read_from_there))) {
        throw InputError({path.string()}, "is a log, and would be overwritten", "name another file to write");
    }
}

std::vector<std::string> grouping_keys() {
    std::vector<std::string> keys;
    for (const auto& [key, namer] : group_namers()) keys.push_back(key);
    return keys;
}

}  // namespace crescendo
