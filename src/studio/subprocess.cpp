#include "studio/subprocess.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>

#include "base/text.hpp"
#include "flare/launch/process.hpp"
#include "player/log.hpp"

namespace crescendo::studio {
namespace {

void add_run(BotPlay& play, const PlayRecord& record) {
    const bool ended = !record.outcome().empty();
    double reached = 0;
    for (const RoomRecord& room : record.rooms()) {
        if (!room.measured()) continue;
        reached = std::max(reached, room.facts.progress);
        if (ended || &room != record.current_room()) play.rooms.push_back({room.facts.progress, room.felt});
    }
    play.progress += ended ? 1 : reached;
    play.completed += record.outcome() == "completed" ? 1 : 0;
    play.deaths += record.deaths();
}

/// A designer's own draft lies beside the design, since the paths in it are relative to that folder.
fs::path draft_path(const Document& document, const TempFolder& scratch) {
    const fs::path design = document.file().path;
    if (document.shipped()) return scratch / design.filename();
    return design.parent_path() / fmt::format(".{}.draft.toml", design.stem().string());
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
    for (const auto& [seed, record] : runs) add_run(play, record);
    return play;
}

std::vector<Xy> binned_means(const std::vector<Xy>& points, int bins) {
    std::map<int, std::pair<Xy, int>> sums;
    for (const Xy point : points) {
        auto& [sum, count] = sums[std::min(static_cast<int>(point.x * bins), bins - 1)];
        sum = sum + point;
        ++count;
    }
    std::vector<Xy> means;
    means.reserve(sums.size());
    for (const auto& [bin, total] : sums) means.push_back(total.first * (1.0 / total.second));
    return means;
}

Subprocess::Subprocess(const Document& document, const std::string& command,
                       const std::vector<std::string>& flags)
    : draft_(draft_path(document, scratch_)) {
    follow(document);
    Process process = {.arguments = {fs::read_symlink("/proc/self/exe").string(), command, draft_.string()},
                       .environment = {{"TMPDIR", scratch().string()}},
                       .folder = fs::current_path(),
                       .output = scratch_ / "output"};
    process.arguments.insert(process.arguments.end(), flags.begin(), flags.end());
    if (command == "playtest") process.arguments.push_back("--out=" + (scratch_ / "logs").string());
    // Asked to end rather than killed, so that it can save and clean up.
    process.should_kill = [this](int child) {
        if (stopping_.exchange(false)) kill(child, SIGTERM);
        return false;
    };
    status_ = std::async(std::launch::async, [process] { return run_process(process).status; });
}

Subprocess::~Subprocess() {
    stop();
    status_.wait();
    std::error_code gone;
    fs::remove(draft_, gone);
}

void Subprocess::follow(const Document& document) {
    if (document.fault() || drafted_ == document.file().text) return;
    write_atomically(draft_, document.file().text);
    drafted_ = document.file().text;
}

std::optional<std::string> Subprocess::failure() const {
    if (status_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return std::nullopt;
    if (status_.get() == 0) return "";
    const std::string output = read_bytes(scratch_ / "output");
    const std::string_view last = split(trim(output), '\n').back();
    return last.empty() ? fmt::format("it ended with status {}", status_.get()) : one_line(last);
}

}  // namespace crescendo::studio
