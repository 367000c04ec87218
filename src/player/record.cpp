#include "player/record.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace crescendo {
namespace {

template <typename Line>
void keep_latest_of_segment(std::vector<Line>& lines, const Line& line) {
    const auto earlier = std::ranges::find(lines, line.segment, &Line::segment);
    if (earlier == lines.end()) {
        lines.push_back(line);
    } else {
        *earlier = line;
    }
}

}  // namespace

/// What each kind of event does to the record.
struct PlayRecord::Folder {
    PlayRecord& record;

    /// A room that no floor line announced is added, but counts only once a summary gives its plan.
    std::size_t place(int segment, int room) const {
        const auto [entry, added] = record.room_places_.try_emplace({segment, room}, record.rooms_.size());
        if (added) record.rooms_.push_back({.segment = segment, .facts = {.room = room, .task = false}});
        return entry->second;
    }

    /// Whatever happens in a room shows that the hero was there.
    template <typename InRoom>
    RoomRecord& scene(const InRoom& line) const {
        RoomRecord& room = record.rooms_[place(line.segment, line.room)];
        room.visits = std::max(room.visits, 1);
        return room;
    }

    /// FLARE saves as a hero wakes after a death. It also saves at the stairs and on exit, which summaries
    /// mark.
    void note_save(int segment) const {
        for (auto room = record.rooms_.rbegin(); room != record.rooms_.rend() && room->segment >= segment;
             ++room)
            std::tie(room->saved_felt, room->saved_kills) = std::tie(room->felt, room->kills);
    }

    void add_footprint(Footprint::Kind kind, const RoomRecord& room, std::optional<LoggedCell> at,
                       double damage = 0) const {
        const RoomFacts& facts = room.facts;
        const auto [x, y] = at.value_or(LoggedCell{facts.x + facts.w / 2, facts.y + facts.h / 2});
        record.footprints_.push_back(
            {kind, room.segment, static_cast<float>(record.seconds_), x, y, static_cast<float>(damage)});
    }

    void operator()(const event::RunStart& start) const { record.start_ = start; }

    void operator()(const event::Floor& floor) const {
        event::Floor kept = floor;
        // Assigning an empty text would not free its memory.
        std::string().swap(kept.built);
        keep_latest_of_segment(record.floors_, kept);
        for (const RoomFacts& facts : floor.rooms) {
            const std::size_t index = place(floor.segment, facts.room);
            record.rooms_[index].facts = facts;
        }
        record.level_ = floor.hero_level;
        record.current_.reset();
    }

    void operator()(const event::RoomEnter& enter) const {
        const std::size_t index = place(enter.segment, enter.room);
        if (record.current_ != index) ++record.rooms_[index].visits;
        record.current_ = index;
        add_footprint(Footprint::Kind::room_enter, record.rooms_[index], std::nullopt);
    }

    void operator()(const event::Route& route) const {
        double t = record.seconds_ - route_step_seconds * static_cast<double>(route.cells.size());
        for (const LoggedCell& cell : route.cells) {
            t += route_step_seconds;
            const std::pair step(route.segment, cell);
            if (std::exchange(record.last_step_, step) == step) continue;
            record.footprints_.push_back({Footprint::Kind::step, route.segment,
                                          static_cast<float>(std::max(t, 0.0)), cell[0], cell[1]});
        }
    }

    void operator()(const event::Hit& hit) const {
        RoomRecord& room = scene(hit);
        room.felt += hit.damage / record.start_.full_damage;
        ++room.hits;
        add_footprint(Footprint::Kind::hit, room, hit.at, hit.damage);
        constexpr double window = 5;
        std::erase_if(record.recent_hits_,
                      [&](const auto& old) { return old.first <= record.seconds_ - window; });
        record.recent_hits_.emplace_back(record.seconds_, hit);
        double lost = 0;
        for (const auto& [time, recent] : record.recent_hits_)
            lost += recent.room == hit.room ? recent.damage : 0;
        room.worst_five_seconds = std::max(room.worst_five_seconds, lost);
    }

    void operator()(const event::RoomSummary& summary) const {
        RoomRecord& room = scene(summary);
        room.facts.target = summary.target;
        room.facts.planned = summary.planned;
        room.facts.task = summary.task;
        room.felt = room.saved_felt = summary.felt;
        room.seconds = summary.seconds;
        room.kills = room.saved_kills = summary.kills;
        room.deaths = summary.deaths;
    }

    void operator()(const event::Wave& wave) const {
        RoomRecord& room = scene(wave);
        if (room.wave) return;
        room.wave = true;
        room.facts.planned += wave.difficulty * room.facts.edge;
        for (const FoeFacts& foes : wave.enemies) {
            room.facts.foes += foes.count;
            room.facts.enemies.push_back(foes);
        }
    }

    void operator()(const event::Resume& /*resume*/) const {
        for (RoomRecord& room : record.rooms_)
            std::tie(room.felt, room.kills) = std::tie(room.saved_felt, room.saved_kills);
        record.outcome_.clear();
        record.current_.reset();
    }

    void operator()(const event::Boon& boon) const {
        const auto undone = std::ranges::find(record.boons_, boon.segment, &event::Boon::segment);
        const double factor = boon.edge / (undone != record.boons_.end() ? undone->edge : 1);
        for (RoomRecord& room : record.rooms_) {
            if (room.segment != boon.segment || room.entered()) continue;
            room.facts.planned *= factor;
            room.facts.edge *= factor;
        }
        keep_latest_of_segment(record.boons_, boon);
    }

    void operator()(const event::Prize& prize) const {
        const auto is_same = [&](const event::Prize& old) {
            return old.room == prize.room && old.name == prize.name;
        };
        if (std::ranges::none_of(record.prizes_, is_same)) record.prizes_.push_back(prize);
    }

    void operator()(const event::Kill& kill) const { ++scene(kill).kills; }
    void operator()(const event::Loot& loot) const { ++scene(loot).loot; }
    void operator()(const event::Unlock& unlock) const { scene(unlock); }
    void operator()(const event::Death& death) const {
        RoomRecord& room = scene(death);
        ++room.deaths;
        record.last_death_ = place(death.segment, death.room);
        add_footprint(Footprint::Kind::death, room, death.at);
        note_save(death.segment);
    }
    void operator()(const event::Supplies& supplies) const { ++scene(supplies).supplies; }
    void operator()(const event::Level& level) const { record.level_ = level.level; }
    void operator()(const event::Rating& rating) const { keep_latest_of_segment(record.ratings_, rating); }
    void operator()(const event::Note& note) const { record.notes_.push_back(note.text); }
    void operator()(const event::Checkpoint& line) const {
        keep_latest_of_segment(record.checkpoints_, line);
    }
    void operator()(const event::RunEnd& end) const { record.outcome_ = end.outcome; }
};

void PlayRecord::add(const LogLine& line) {
    if (line.t > seconds_) {
        if (current_) {
            RoomRecord& room = rooms_[*current_];
            room.seconds += line.t - seconds_;
            if (room.kills >= room.facts.foes) room.calm_seconds += line.t - seconds_;
        }
        seconds_ = line.t;
    }
    std::visit(Folder{*this}, line.event);
}

int PlayRecord::deaths() const {
    int deaths = 0;
    for (const RoomRecord& room : rooms_) deaths += room.deaths;
    return deaths;
}

const event::Floor* PlayRecord::floor(int segment) const {
    const auto found = std::ranges::find(floors_, segment, &event::Floor::segment);
    return found == floors_.end() ? nullptr : &*found;
}

const RoomRecord* PlayRecord::room(int segment, int room) const {
    const auto found = room_places_.find({segment, room});
    return found == room_places_.end() ? nullptr : &rooms_[found->second];
}

std::vector<event::RoomSummary> PlayRecord::summaries(int segment, double t) const {
    std::vector<event::RoomSummary> lines;
    for (const RoomRecord& room : rooms_) {
        if (room.segment != segment || !room.entered()) continue;
        const double since_last_line = &room == current_room() ? std::max(0.0, t - seconds_) : 0;
        lines.push_back({segment, room.facts.room, room.facts.target, room.facts.planned, room.felt,
                         room.seconds + since_last_line, room.kills, room.deaths, room.facts.task});
    }
    return lines;
}

}  // namespace crescendo
