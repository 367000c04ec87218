#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "base/files.hpp"
#include "player/events.hpp"
#include "player/record.hpp"

namespace crescendo {

inline constexpr int log_format = 1;
inline constexpr std::size_t max_log_bytes = std::size_t{64} << 20;
inline constexpr std::size_t max_log_line_bytes = std::size_t{4} << 20;

/// One line of JSON, without its end. Bytes that are not UTF-8 become U+FFFD.
std::string format_log_line(const LogLine& line);

/// Nothing for an event of a kind that this version does not know. Throws InputError for a newer format,
/// and std::invalid_argument for a damaged line.
std::optional<LogLine> parse_log_line(std::string_view text, const Place& place);

/// Appends whole lines to a log, making the file and its folder when the first one comes.
class LogWriter {
public:
    explicit LogWriter(fs::path path) : path_(std::move(path)) {}

    /// False if the line could not be written, as on a full disk. No part of it then stays in the log,
    /// and later lines may still succeed. A last line that a crash cut off is removed first.
    [[nodiscard]] bool append(const LogLine& line) noexcept;

    const fs::path& path() const { return path_; }

private:
    fs::path path_;
    AppendedFile file_;
};

struct PlayLog {
    std::string path;
    PlayRecord record;
    std::vector<Fault> flaws;  ///< Lines that were cut off, damaged or unknown, and so left out.
    std::map<int, std::string> built_floors;  ///< Each floor's event::Floor::built, by segment.
};

/// Folds a log's lines. Throws InputError if it is unreadable, of a newer format, or not one run's log.
PlayLog read_log(const fs::path& path);
PlayLog parse_log(std::string_view text, const std::string& path);

/// A log's bytes as UTF-8, without what a crash left at their end.
std::string decode_log(std::string bytes, const std::string& path);

}  // namespace crescendo
