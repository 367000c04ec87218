#pragma once

#include <optional>
#include <string>
#include <vector>

#include "player/log.hpp"

namespace crescendo {

inline constexpr std::size_t max_study_logs = 20'000;

/// A log on the disk, or in a bundle.
struct LogFile {
    fs::path path;                       ///< For one in a bundle, as if the bundle were a folder.
    std::optional<std::string> bundled;  ///< Its bytes, if it is in a bundle,
    fs::path bundle;                     ///< and that bundle.

    /// As UTF-8. Throws InputError.
    std::string text() const;
    /// Whether the game died before it had written a whole line.
    bool cut_off_at_birth() const;
    /// Says that such a log is left out.
    std::string cut_off_note() const;
};

/// The logs that `paths` name: files, .zip bundles, and both in and under folders. Each comes once, even if a
/// tester has sent it twice, which `notes` is told. Throws InputError if a folder or a bundle holds none.
std::vector<LogFile> find_logs(const std::vector<fs::path>& paths, std::vector<std::string>& notes);

}  // namespace crescendo
