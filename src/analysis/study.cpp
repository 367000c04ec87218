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

struct LogReading {
    PlayLog log;
    std::exception_ptr failure;
};

std::vector<LogReading> read_on_all_cores(const std::vector<LogFile>& files) {
    std::vector<LogReading> readings(files.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t i = next++; i < files.size(); i = next++) {
            try {
                readings[i].log = parse_log(files[i].text(), files[i].path.string());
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

/// The file that holds a log: itself, unless it is in a bundle.
fs::path holder_of(fs::path log) {
    std::error_code missing;
    while (!fs::exists(log, missing) && log.has_relative_path()) log = log.parent_path();
    return log;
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
    const std::vector<LogFile> files = find_logs(paths, notes);
    std::vector<LogReading> readings = read_on_all_cores(files);
    const bool any_read = std::ranges::any_of(readings, [](const LogReading& one) { return !one.failure; });
    for (std::size_t i = 0; i < files.size(); ++i) {
        auto& [log, failure] = readings[i];
        if (failure) {
            if (!any_read || !files[i].cut_off_at_birth()) std::rethrow_exception(failure);
            notes.push_back(files[i].cut_off_note());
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
    regrouped = true;
    groups.assign(names.begin(), names.end());
    for (Run& run : runs) run.group = std::ranges::find(groups, namer->second(run.log)) - groups.begin();
    if (groups.front().empty()) groups.front() = "(none)";
}

void Study::check_output(const fs::path& path) const {
    std::error_code missing;
    const auto read_from_there = [&](const Run& run) {
        return fs::equivalent(holder_of(run.log.path), path, missing);
    };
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
