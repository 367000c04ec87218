#include "live/run_log.hpp"

#include <algorithm>
#include <cmath>
#include <regex>
#include <utility>

#include "base/install.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

std::vector<double> logged_curve(const Curve& curve) {
    constexpr int steps = 200;
    std::vector<double> values;
    for (int step = 0; step <= steps; ++step)
        values.push_back(std::round(curve.at(static_cast<double>(step) / steps) * 1000) / 1000);
    return values;
}

/// Error messages name files. A log is for sending on, so it keeps only a file's name, and not its folders.
std::string without_folders(std::string text) {
    if (on_windows) std::ranges::replace(text, '\\', '/');
    if (const std::string home = user_folder().generic_string(); home.size() > 1)
        text = filled_in(std::move(text), home, "/~");
    if (on_windows) text = std::regex_replace(text, std::regex(R"(\b[A-Za-z]:/)"), "/");
    for (std::size_t at = 0; (at = text.find('/', at)) != std::string::npos; ++at) {
        const bool starts_word =
            at == 0 || std::string_view(" \"'([").find(text[at - 1]) != std::string::npos;
        if (!starts_word || text[at + 1] == ' ') continue;
        // A path may have spaces in it, so it is taken to go on to the next mark.
        const std::size_t last_slash = text.rfind('/', text.find_first_of(":;\"]", at));
        text.erase(at, last_slash + 1 - at);
    }
    return text;
}

void remove_folders(Event& event) {
    if (auto* note = std::get_if<event::Note>(&event)) note->text = without_folders(note->text);
    if (auto* checkpoint = std::get_if<event::Checkpoint>(&event)) {
        checkpoint->reason = without_folders(checkpoint->reason);
        for (event::Decision& decision : checkpoint->decisions)
            decision.text = without_folders(decision.text);
    }
}

}  // namespace

event::RunStart start_line(const Design& design, std::uint64_t seed) {
    return {.design = design.name,
            .seed = seed,
            .curve = design.start,
            .full_damage = design.full_damage,
            .versions = {std::string(version())},
            .title = design.title,
            .drawn = logged_curve(design.curve(design.start).difficulty)};
}

RunLog::RunLog(const fs::path& file) : writer_(file) {
    std::error_code missing;
    if (!fs::is_regular_file(file, missing)) return;
    // A crash can leave a log with no whole line.
    const std::string text = read_bytes(file, max_log_bytes);
    if (text.find('\n') != std::string::npos) record_ = parse_log(text, file.generic_string()).record;
    seconds_ = record_.seconds();
}

void RunLog::open(const event::RunStart& start) {
    open_ = true;
    add(record_.start().design.empty() ? Event(start) : Event(event::Resume{}));
}

void RunLog::close(const std::string& outcome) {
    end_floor();
    add(event::RunEnd{outcome});
    open_ = false;
}

void RunLog::close_abandoned(const std::string& outcome) {
    open_ = true;
    enter_floor({.map = record_.floors().back().rooms.front().map, .facts = record_.floors().back()});
    close(outcome);
}

void RunLog::add(Event event) {
    flush_damage();
    // A tester rates the last floor after the run has ended.
    if (!open_ && !std::holds_alternative<event::Rating>(event)) return;
    remove_folders(event);
    const LogLine line{std::round(seconds_ * 1000) / 1000, std::move(event)};
    record_.add(line);
    failing_ = !writer_.append(line);
}

void RunLog::enter_floor(const StoredFloor& floor) {
    flush_route();
    cell_ = {-1, -1};
    route_end_ = {-1, -1};
    segment_ = floor.facts.segment;
    rooms_.clear();
    for (const RoomFacts& room : floor.facts.rooms) rooms_.push_back(room.room);
    trapped_ = floor.trapped;
    trail_.clear();
    const event::Floor* known = record_.floor(segment_);
    if (known != nullptr && !known->rooms.empty() && known->rooms.front().map == floor.map) return;
    if (floor.facts.hero_level != record_.level()) add(event::Level{floor.facts.hero_level});
    add(floor.facts);
}

void RunLog::end_floor() {
    flush_route();
    if (rooms_.empty()) return;
    for (const event::RoomSummary& summary : record_.summaries(segment_, seconds_)) add(summary);
    rooms_.clear();
    trail_.clear();
}

void RunLog::pass_time(double seconds) {
    flush_damage();
    seconds_ += seconds;
}

void RunLog::enter_room(int node) {
    if (!room_id(node) || (!trail_.empty() && trail_.back() == node)) return;
    add_at<event::RoomEnter>(node);
    std::erase(trail_, node);
    trail_.push_back(node);
}

void RunLog::hit(double damage) {
    damage_ += damage;
    hurt_at_ = known_cell();
}

void RunLog::move_to(Point cell) {
    const bool was_known = known_cell().has_value();
    cell_ = cell;
    if (was_known) return;
    // At once, for whoever follows the log.
    note_step();
    flush_route();
}

void RunLog::note_step() {
    constexpr std::size_t steps_a_line = 5;
    if (const auto cell = known_cell()) route_.push_back(*cell);
    if (route_.size() == steps_a_line) flush_route();
}

void RunLog::die() {
    flush_route();
    if (!trail_.empty()) add(event::Death{segment_, blamed_room(), known_cell()});
}

void RunLog::give_supplies() {
    if (!trail_.empty()) add(event::Supplies{segment_, blamed_room()});
}

std::optional<int> RunLog::room_id(int node) const {
    return node >= 0 && node < std::ssize(rooms_) ? std::optional(rooms_[node]) : std::nullopt;
}

/// The room that the hero is in, unless nothing there can hurt: then the last whose foes may have followed.
int RunLog::blamed_room() const {
    if (std::ranges::count(trapped_, trail_.back()) == 0) {
        for (auto node = trail_.rbegin(); node != trail_.rend(); ++node) {
            const RoomRecord* room = record_.room(segment_, rooms_[*node]);
            if (room != nullptr && room->kills < room->facts.foes) return rooms_[*node];
        }
    }
    return rooms_[trail_.back()];
}

std::optional<LoggedCell> RunLog::known_cell() const {
    return cell_.x >= 0 && cell_.y >= 0 ? std::optional(LoggedCell{cell_.x, cell_.y}) : std::nullopt;
}

/// A hero who stands still gets no line.
void RunLog::flush_route() {
    flush_damage();
    std::vector<LoggedCell> cells = std::exchange(route_, {});
    if (std::ranges::count(cells, route_end_) == std::ssize(cells)) return;
    route_end_ = cells.back();
    add(event::Route{segment_, std::move(cells)});
}

void RunLog::flush_damage() {
    const double damage = std::exchange(damage_, 0);
    if (damage > 0 && !trail_.empty())
        add(event::Hit{segment_, blamed_room(), std::round(damage * 1000) / 1000, hurt_at_});
}

}  // namespace crescendo
