#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/log_files.hpp"

namespace crescendo {

inline constexpr std::size_t max_study_groups = 12;

using Runs = std::vector<const PlayRecord*>;

/// Logs that are looked at together, in groups to compare.
struct Study {
    struct Run {
        PlayLog log;
        std::size_t group = 0;
        fs::path file;  ///< That holds the log: itself, or its bundle.
        fs::file_time_type written;
        std::map<int, std::string> pictures;  ///< What picture_of gave for its floors, by segment.
    };

    std::vector<Run> runs;
    std::vector<std::string> groups;
    std::vector<std::string> notes;  ///< On logs that were cut off, damaged or unfinished.
    bool regrouped = false;          ///< The groups are by a key, and not as they were added.
    /// Of a design's versions, only the one with the newest logs gets advice.
    bool advises_newest_only = false;

    /// If it is set, add_group calls it for each floor that a log stores, from several threads. It gives the
    /// name of the floor's picture, or nothing.
    std::function<std::optional<std::string>(const PlayLog& log, int segment)> picture_of;

    Runs all() const;
    Runs of_group(std::size_t group) const;

    /// Reads what find_logs finds, as one more group.
    /// Throws InputError if one is not a log, or if there is none.
    void add_group(const std::vector<fs::path>& paths);

    /// Groups the runs anew, by one of grouping_keys(). `asker` is blamed for a wrong key.
    void regroup(const std::string& key, const Place& asker);

    /// Groups the runs by design, unless they are all of one version of one design. For when the user has
    /// asked for no comparison, so it sets advises_newest_only.
    void group_designs_apart();

    /// The files that the logs were read from.
    std::vector<fs::path> files() const;
};

std::vector<std::string> grouping_keys();

/// The digest of the design that a run played. If the design was edited during the run, those of its floors
/// are joined by "+". Empty if the log has none.
std::string digest_played(const PlayRecord& record);

/// One version of one design, as one release of Crescendo built it.
struct DesignVersion {
    std::string name;   ///< Unique in the study. It is the design's file name, unless that is not enough.
    std::string label;  ///< What tells it from other versions with its title. Empty if there are none.
    bool superseded = false;  ///< Another version of the same design has newer logs.
};

/// The version that each of the study's runs played.
std::vector<DesignVersion> versions_played(const Study& study);

}  // namespace crescendo
