#include "analysis/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "platform/workers.hpp"

namespace crescendo {
namespace {

/// `key` is one of grouping_keys().
std::string group_name(const std::string& key, const PlayLog& log, const DesignVersion& version) {
    const event::RunStart& start = log.record.start();
    if (key == "adapt") return start.adapt ? "adaptive" : "fixed";
    if (key == "bot") return start.bot.value_or("people");
    if (key == "class") return start.hero_class;
    if (key == "curve") return start.curve;
    if (key == "design") return version.name;
    if (key == "folder") return fs::path(log.path).parent_path().generic_string();
    return start.tester.value_or("");
}

std::string name_for_paths(const std::vector<fs::path>& paths) {
    const fs::path first = fs::absolute(paths.front()).lexically_normal();
    const bool whole = paths.size() == 1 && first.has_filename();
    return (whole ? first : first.parent_path()).filename().generic_string();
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
    std::vector<PlayLog> logs(files.size());
    std::vector<std::map<int, std::string>> pictures(files.size());
    std::vector<std::exception_ptr> failures(files.size());
    share_tasks(static_cast<int>(files.size()), std::min(core_count(), 8), [&](int i, int /*worker*/) {
        try {
            logs[i] = parse_log(files[i].text(), files[i].path.generic_string());
            for (const auto& [segment, built] : logs[i].built_floors) {
                if (const auto name = picture_of ? picture_of(logs[i], segment) : std::nullopt)
                    pictures[i][segment] = *name;
            }
            logs[i].built_floors.clear();
        } catch (const std::exception&) {
            failures[i] = std::current_exception();
        }
        return true;
    });
    const bool any_read = std::ranges::count(failures, std::exception_ptr()) > 0;
    for (std::size_t i = 0; i < files.size(); ++i) {
        if (failures[i]) {
            if (!any_read || !files[i].cut_off_at_birth()) std::rethrow_exception(failures[i]);
            notes.push_back(files[i].cut_off_note());
            continue;
        }
        PlayLog& log = logs[i];
        for (const Fault& flaw : log.flaws) notes.push_back(flaw.text());
        if (log.record.outcome().empty()) {
            notes.push_back(
                log.path +
                ": the log has no run_end, so it was cut off by a crash or is still being played; "
                "the rooms so far are counted");
        }
        const fs::path& file = files[i].bundle.empty() ? files[i].path : files[i].bundle;
        std::error_code unknown;
        runs.push_back({std::move(log), groups.size(), file, fs::last_write_time(file, unknown),
                        std::move(pictures[i])});
    }
    const Runs group = of_group(groups.size());
    const auto partway = std::ranges::count_if(
        group, [](const PlayRecord* run) { return run->start().start_segment.has_value(); });
    if (partway > 0 && partway < std::ssize(group)) {
        notes.push_back(
            fmt::format("{} of {} runs began partway, with a hero made for the floor; they have verdicts of "
                        "their own, and "
                        "are left out of the deaths and minutes of a run",
                        partway, group.size()));
    }
    std::string name = name_for_paths(paths);
    if (std::ranges::count(groups, name) > 0) name += fmt::format(" ({})", groups.size() + 1);
    groups.push_back(std::move(name));
}

void Study::regroup(const std::string& key, const Place& asker) {
    if (std::ranges::count(grouping_keys(), key) == 0) {
        throw InputError(asker, fmt::format("runs cannot be grouped by \"{}\"", key),
                         suggest(key, grouping_keys()));
    }
    std::vector<std::string> own_names;
    for (std::size_t i = 0; const DesignVersion& version : versions_played(*this))
        own_names.push_back(group_name(key, runs[i++].log, version));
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
    return {"adapt", "bot", "class", "curve", "design", "folder", "tester"};
}

}  // namespace crescendo
