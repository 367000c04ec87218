#include "studio/subprocess.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "platform/environment.hpp"
#include "platform/process.hpp"
#include "player/log.hpp"
#include "studio/toml_edit.hpp"

namespace crescendo::studio {
namespace {

/// Gives the rooms whose felt difficulty is known.
std::vector<RoomRecord> add_run(BotPlay& play, const PlayRecord& record) {
    std::vector<RoomRecord> rooms;
    const bool ended = !record.outcome().empty();
    double reached = 0;
    for (const RoomRecord& room : record.rooms()) {
        if (!room.measured()) continue;
        reached = std::max(reached, room.facts.progress);
        if (!ended && &room == record.current_room()) continue;
        play.rooms.push_back({room.facts.progress, room.felt});
        rooms.push_back(room);
    }
    play.progress += ended ? 1 : reached;
    play.completed += record.outcome() == "completed" ? 1 : 0;
    play.deaths += record.deaths();
    return rooms;
}

bool are_alike(const RoomFacts& one, const RoomFacts& other) {
    constexpr double near = 0.04, about_as_hard = 0.1;
    const auto kind = [](const RoomFacts& room) {
        return std::pair(room.foes > 0, std::ranges::any_of(room.enemies, &FoeFacts::boss));
    };
    return std::abs(one.progress - other.progress) <= near &&
           std::abs(one.planned - other.planned) <= about_as_hard && kind(one) == kind(other);
}

/// The draft of a designer's own file lies beside it, since the paths in it are relative to that folder.
fs::path draft_path(const fs::path& file, bool shipped, const TempFolder& scratch) {
    if (shipped) return scratch / file.filename();
    return file.parent_path() / fmt::format(".{}.draft{}", file.stem().string(), file.extension().string());
}

}  // namespace

BotPlay read_bot_play(const fs::path& folder) {
    std::map<std::uint64_t, PlayRecord> runs;  // By seed, since an ended run's log is also copied.
    std::error_code changing;
    for (fs::recursive_directory_iterator entry(folder, changing); !changing && entry != end(entry);
         entry.increment(changing)) {
        if (entry->path().extension() != ".jsonl") continue;
        try {
            const PlayRecord record = read_log(entry->path()).record;
            PlayRecord& known = runs[record.start().seed];
            if (known.outcome().empty()) known = record;
        } catch (const InputError&) {
            continue;  // It is being begun or removed.
        }
    }
    BotPlay play;
    std::vector<std::vector<RoomRecord>> rooms;
    rooms.reserve(runs.size());
    for (const auto& [seed, record] : runs) rooms.push_back(add_run(play, record));
    play.means = room_means(rooms);
    return play;
}

std::vector<Xy> room_means(const std::vector<std::vector<RoomRecord>>& runs) {
    std::vector<Xy> means;
    if (runs.empty()) return means;
    for (const RoomRecord& room : runs.front()) {
        double sum = 0;
        int count = 0;
        for (const std::vector<RoomRecord>& run : runs) {
            for (const RoomRecord& other : run) {
                if (!are_alike(room.facts, other.facts)) continue;
                sum += other.felt;
                ++count;
            }
        }
        means.push_back({room.facts.progress, sum / count});
    }
    return means;
}

Subprocess::Subprocess(const Document& document, const std::string& command,
                       const std::vector<std::string>& flags)
    : draft_(draft_path(document.file().path, document.shipped(), scratch_)) {
    follow(document);
    Process process = {.arguments = {own_program().string(), command, draft_.string()},
                       .environment = {{"TMPDIR", scratch().string()}},
                       .folder = fs::current_path(),
                       .output = scratch_ / "output"};
    process.arguments.insert(process.arguments.end(), flags.begin(), flags.end());
    if (command == "playtest") process.arguments.push_back("--out=" + (scratch_ / "logs").string());
    // Asked to end rather than killed, so that it can save and clean up.
    process.should_kill = [this](int child) {
        if (stopping_.exchange(false)) ask_to_end(child);
        return false;
    };
    status_ = std::async(std::launch::async, [process] { return run_process(process).status; });
}

Subprocess::~Subprocess() {
    stop();
    status_.wait();
    std::error_code gone;
    fs::remove(draft_, gone);
    fs::remove(grammar_draft_, gone);
}

void Subprocess::follow(const Document& document) {
    const std::pair texts = {document.file().text, document.grammar().text};
    if (document.fault() || drafted_ == texts) return;
    std::string design = document.file().text;
    if (document.grammar_unsaved()) {
        if (grammar_draft_.empty())
            grammar_draft_ = draft_path(document.grammar().path, document.grammar_shipped(), scratch_);
        write_atomically(grammar_draft_, document.grammar().text);
        design = with_value(document.file(), {"grammar"}, toml_string(grammar_draft_.string()));
    }
    write_atomically(draft_, design);
    drafted_ = texts;
}

std::optional<std::string> Subprocess::failure() const {
    if (status_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return std::nullopt;
    if (status_.get() == 0) return "";
    const std::string output = read_bytes(scratch_ / "output");
    const std::string_view last = split(trim(output), '\n').back();
    return last.empty() ? fmt::format("it ended with status {}", status_.get()) : one_line(last);
}

}  // namespace crescendo::studio
