#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/log_files.hpp"
#include "analysis/zip.hpp"

namespace crescendo {

/// Logs that are fit to send.
struct Bundle {
    ZipEntries logs;
    std::vector<std::string> notes;  ///< On what was left out or changed.
};

/// Writes each log anew from what this version understands of it, with no path and none of `names`. With a
/// `tester`, it takes only the runs of that label. Throws InputError if a file is no log.
Bundle bundle_logs(const std::vector<LogFile>& files, const std::vector<std::string>& names,
                   const std::optional<std::string>& tester);

/// What this computer calls its user: the login, the home folder's name, and each part of the full name.
std::vector<std::string> user_names();

}  // namespace crescendo
