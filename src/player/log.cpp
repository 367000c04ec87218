#include "player/log.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "player/older_logs.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_listed_flaws = 5;
constexpr int max_damaged_lines = 1000;

/// Leaves the file ending in a whole line: the one that the reader takes for its last.
void mend_last_line(const fs::path& log, AppendedFile& file) {
    const std::string text = read_bytes(log, std::numeric_limits<std::size_t>::max());
    const std::size_t end = text.rfind('\n') + 1;  // npos + 1 is 0.
    if (end == text.size()) return;
    try {
        parse_log_line(std::string_view(text).substr(end), {});
        if (file.append("\n")) return;
    } catch (const std::invalid_argument&) {
        // It lacks more than its end.
    }
    fs::resize_file(log, end);
}

[[noreturn]] void refuse_as_log(const Place& place, std::string_view cause) {
    throw InputError(place, fmt::format("is not a playtest log: {}", cause),
                     "give a .jsonl file that `crescendo play` or `crescendo playtest` wrote");
}

}  // namespace

bool LogWriter::append(const LogLine& line) noexcept try {
    if (!file_.is_open()) {
        fs::create_directories(fs::absolute(path_).parent_path());
        if (!file_.open(path_)) return false;
        if (fs::is_regular_file(path_)) mend_last_line(path_, file_);
    }
    return file_.append(format_log_line(line) + '\n');
} catch (const std::exception&) {
    file_.close();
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
    return parse_log(decode_log(read_bytes(path, max_log_bytes), path.generic_string()),
                     path.generic_string());
}

}  // namespace crescendo
