#include "analysis/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/design_versions.hpp"
#include "base/text.hpp"
#include "platform/workers.hpp"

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
        {"design", nullptr},  // A design's name depends on the others; see versions_played.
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
    share_tasks(static_cast<int>(files.size()), std::min(core_count(), 8), [&](int i, int /*worker*/) {
        try {
            readings[i].log = parse_log(files[i].text(), files[i].path.string());
            readings[i].log.built_floors.clear();
        } catch (const std::exception&) {
            readings[i].failure = std::current_exception();
        }
        return true;
    });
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
        const fs::path file = holder_of(log.path);
        std::error_code unknown;
        runs.push_back({std::move(log), groups.size(), file, fs::last_write_time(file, unknown)});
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
    std::vector<std::string> own_names;
    if (namer->second == nullptr) {
        for (const DesignVersion& version : versions_played(*this)) own_names.push_back(version.name);
    } else {
        for (const Run& run : runs) own_names.push_back(namer->second(run.log));
    }
    const std::set<std::string> names(own_names.begin(), own_names.end());
    if (names.size() > max_study_groups) {
        throw InputError(
            asker,
            fmt::format("\"{}\" makes {} groups, over the limit of {}", key, names.size(), max_study_groups),
            "give fewer logs, or group them by another key");
    }
    regrouped = true;
    groups.assign(names.begin(), names.end());
    for (std::size_t i = 0; i < runs.size(); ++i)
        runs[i].group = std::ranges::find(groups, own_names[i]) - groups.begin();
    if (groups.front().empty()) groups.front() = "(none)";
}

void Study::group_designs_apart() {
    advises_newest_only = true;
    std::set<std::string> names;
    for (const DesignVersion& version : versions_played(*this)) names.insert(version.name);
    if (names.size() > 1 && names.size() <= max_study_groups) regroup("design", {});
    if (names.size() > max_study_groups) {
        notes.push_back(
            fmt::format("the logs are of {} designs or versions, too many to show side by side; each has "
                        "its own verdict, but the figures are of all together",
                        names.size()));
    }
}

std::vector<fs::path> Study::files() const {
    std::vector<fs::path> paths;
    for (const Run& run : runs) paths.push_back(run.file);
    return paths;
}

std::vector<std::string> grouping_keys() {
    std::vector<std::string> keys;
    for (const auto& [key, namer] : group_namers()) keys.push_back(key);
    return keys;
}

}  // namespace crescendo
