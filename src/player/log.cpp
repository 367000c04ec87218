#include "player/log.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "player/older_logs.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_listed_flaws = 5;
constexpr int max_damaged_lines = 1000;

/// Whether the bytes from `from` to `to` are a log line that lacks only its end.
bool is_whole_line(int file, off_t from, off_t to) try {
    std::string text(std::min(static_cast<std::size_t>(to - from), max_log_line_bytes + 1), '\0');
    if (::pread(file, text.data(), text.size(), from) != std::ssize(text)) return false;
    parse_log_line(text, {});
    return true;
} catch (const std::invalid_argument&) {
    return false;
}

/// Leaves the file ending in a whole line: the one that the reader takes for its last.
bool mend_last_line(int file) {
    const off_t size = ::lseek(file, 0, SEEK_END);
    std::array<char, 4096> block;
    off_t end = size;
    while (end > 0) {
        const off_t from = std::max<off_t>(0, end - std::ssize(block));
        const auto length = static_cast<std::size_t>(end - from);
        if (::pread(file, block.data(), length, from) != end - from) return false;
        const std::size_t line_end = std::string_view(block.data(), length).rfind('\n');
        end = from + static_cast<off_t>(line_end + 1);  // npos + 1 is 0.
        if (line_end != std::string_view::npos) break;
    }
    if (end == size) return true;
    return (is_whole_line(file, end, size) && ::write(file, "\n", 1) == 1) || ::ftruncate(file, end) == 0;
}

[[noreturn]] void refuse_as_log(const Place& place, std::string_view cause) {
    throw InputError(place, fmt::format("is not a playtest log: {}", cause),
                     "give a .jsonl file that `crescendo play` or `crescendo playtest` wrote");
}

}  // namespace

LogWriter::~LogWriter() {
    if (file_ >= 0) ::close(file_);
}

bool LogWriter::open() {
    std::error_code ignored;  // The open below fails if the folder is missing.
    fs::create_directories(path_.parent_path(), ignored);
    file_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (file_ >= 0 && !mend_last_line(file_)) ::close(std::exchange(file_, -1));
    return file_ >= 0;
}

bool LogWriter::append(const LogLine& line) noexcept try {
    if (file_ < 0 && !open()) return false;
    const std::string text = format_log_line(line) + '\n';
    ssize_t written = 0;
    do {
        written = ::write(file_, text.data(), text.size());
    } while (written < 0 && errno == EINTR);
    if (written == std::ssize(text)) return true;
    // If the part written cannot be taken back now, opening the file again will.
    if (written > 0 && ::ftruncate(file_, ::lseek(file_, 0, SEEK_END) - written) != 0) {
        ::close(std::exchange(file_, -1));
    }
    return false;
} catch (const std::exception&) {
    return false;
}

PlayLog parse_log(std::string_view text, const std::string& path) {
    PlayLog log{.path = path};
    Place place{path};
    bool started = false;
    int damaged = 0;
    int unknown = 0;
    Place first_unknown;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        const bool unfinished = end == text.size();
        const std::string_view row = trim(text.substr(0, end));
        text.remove_prefix(unfinished ? end : end + 1);
        ++place.line;
        if (row.empty()) continue;
        try {
            std::optional<LogLine> line = parse_log_line(row, place);
            if (!line) {
                if (unknown++ == 0) first_unknown = place;
                continue;
            }
            const bool start = std::holds_alternative<event::RunStart>(line->event);
            if (start && started) {
                throw InputError(place, "starts a second run", "keep each run's log in a file of its own");
            }
            if (!start && !started) refuse_as_log(place, "it does not begin with a run_start line");
            started = true;
            upgrade_event(line->event);
            log.record.add(*line);
            if (auto* floor = std::get_if<event::Floor>(&line->event);
                floor != nullptr && !floor->built.empty())
                log.built_floors[floor->segment] = std::move(floor->built);
        } catch (const std::invalid_argument& damage) {
            if (!started) refuse_as_log(place, fmt::format("its first line is damaged ({})", damage.what()));
            if (++damaged > max_damaged_lines) {
                refuse_as_log(place, fmt::format("over {} of its lines are damaged", max_damaged_lines));
            }
            if (log.flaws.size() == max_listed_flaws) continue;
            log.flaws.push_back({place,
                                 unfinished ? "the log is cut off in this line"
                                            : fmt::format("this line is damaged ({})", damage.what()),
                                 "it is left out"});
        }
    }
    if (!started) refuse_as_log({path}, "it has no run_start line");
    if (const int unlisted = damaged - static_cast<int>(log.flaws.size()); unlisted > 0) {
        log.flaws.push_back(
            {{path}, fmt::format("{} more lines are damaged", unlisted), "they are left out"});
    }
    if (unknown > 0) {
        log.flaws.push_back({first_unknown,
                             fmt::format("the event of this line and {} more is unknown", unknown - 1),
                             "they are left out"});
    }
    return log;
}

std::string decode_log(std::string bytes, const std::string& path) {
    if (bytes.starts_with("{\"")) {
        // A crash can leave zeros or half a character, which would make all of it pass for another encoding.
        std::ranges::replace(bytes, '\0', ' ');
        while ((bytes.back() & 0x80) != 0) bytes.pop_back();
    }
    return decode_text(std::move(bytes), {path});
}

PlayLog read_log(const fs::path& path) {
    return parse_log(decode_log(read_bytes(path, max_log_bytes), path.string()), path.string());
}

}  // namespace crescendo
