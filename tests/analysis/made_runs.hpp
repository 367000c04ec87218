#pragma once

#include "analysis/study.hpp"

namespace crescendo::test {

struct MadeRoom {
    double target = 0;
    double planned = 0;
    double felt = 0;
    int segment = 0;
};

/// A completed run's lines, as few as the format allows.
inline std::vector<LogLine> made_run(const event::RunStart& start, const std::vector<MadeRoom>& rooms) {
    std::vector<LogLine> lines = {{0, start}};
    int number = 0;
    for (const MadeRoom& room : rooms) {
        lines.push_back(
            {1, event::RoomSummary{room.segment, number++, room.target, room.planned, room.felt}});
    }
    lines.push_back({60, event::RunEnd{"completed"}});
    return lines;
}

inline PlayRecord record_of(const std::vector<LogLine>& lines) {
    PlayRecord record;
    for (const LogLine& line : lines) record.add(line);
    return record;
}

inline std::string text_of(const std::vector<LogLine>& lines) {
    std::string text;
    for (const LogLine& line : lines) text += format_log_line(line) + '\n';
    return text;
}

inline Runs runs_of(const std::vector<PlayRecord>& records) {
    Runs runs;
    for (const PlayRecord& record : records) runs.push_back(&record);
    return runs;
}

}  // namespace crescendo::test
