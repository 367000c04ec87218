#include "mission/solvability/puzzle.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "mission/solvability/zones.hpp"

namespace crescendo {
namespace {

using Way = Zones::Way;

/// A moment of play, as bytes: which zones are at hand, how each door was opened, which pickups are taken.
using Moment = std::string;
enum Opening : char { still_shut, opened_freely, paid_forward, paid_backward };

/// Searches the moments of play for one from which the goal is lost.
///
/// Where every step can be walked back, only the spending of scarce keys matters, so a moment holds all
/// that can be had without it. Otherwise a moment is one zone, and every single action is a move.
class StateSearch {
public:
    StateSearch(const Puzzle& puzzle, std::int64_t most_work)
        : puzzle_(puzzle),
          zones_(zones_of(puzzle)),
          start_(zones_.of_place[puzzle.start]),
          goal_(zones_.of_place[puzzle.goal]),
          greedy_(is_reversible(zones_, start_)),
          reached_(zones_.count),
          most_work_(most_work) {}

    Solvability run() {
        Moment first(zones_.count + zones_.doors + zones_.pickups.size(), 0);
        first[start_] = 1;
        add(std::move(first), -1, nullptr);
        while (!unexpanded_.empty() && work_ <= most_work_) {
            const int index = unexpanded_.back();
            unexpanded_.pop_back();
            if (greedy_ && moments_[index][goal_] != 0 && std::ranges::count(reached_, false) == 0) continue;
            expand(index);
        }
        Solvability solvability{.too_large = !unexpanded_.empty() || work_ > most_work_, .work = work_};
        for (const int zone : zones_.of_place) solvability.reached.push_back(reached_[zone]);
        if (!solvability.too_large && !moves_.empty()) solvability.dead_end = find_dead_end();
        return solvability;
    }

private:
    struct Move {
        int from = 0;
        int to = 0;
        const Way* way = nullptr;  ///< None for taking a pickup, which never loses the goal.
    };

    std::size_t door_byte(int door) const { return zones_.count + door; }
    std::size_t pickup_byte(const Pickup& pickup) const {
        return door_byte(zones_.doors) + (&pickup - zones_.pickups.data());
    }
    bool is_shut(const Moment& moment, const Way& way) const {
        return way.lock != nullptr && moment[door_byte(way.door)] == still_shut;
    }
    static Opening opening_of(const Way& way) {
        if (way.key < 0) return opened_freely;
        return way.backward ? paid_backward : paid_forward;
    }

    /// Sets what the player holds, and how many doors could still take each key.
    void take_stock(const Moment& moment) {
        held_.assign(puzzle_.tokens.size(), 0);
        keyholes_.assign(puzzle_.tokens.size(), 0);
        for (const Pickup& pickup : zones_.pickups) held_[pickup.token] += moment[pickup_byte(pickup)];
        for (const Way& way : zones_.ways) {
            if (way.key < 0) continue;
            if (moment[door_byte(way.door)] == opening_of(way)) --held_[way.key];
            const bool counted = way.backward && !way.uneven && !puzzle_.links[way.link].forward.barred;
            if (is_shut(moment, way) && !counted) ++keyholes_[way.key];
        }
    }

    bool can_open(const Way& way) const {
        const auto is_held = [&](int token) { return held_[token] > 0; };
        return !way.lock->barred && std::ranges::all_of(way.lock->needs, is_held);
    }

    /// Goes everywhere, takes everything, and opens each door that cannot be regretted.
    void saturate(Moment& moment) {
        take_stock(moment);
        std::vector<int> pending;
        std::vector<const Way*> blocked;
        for (int zone = 0; zone < zones_.count; ++zone) {
            if (moment[zone] != 0) pending.push_back(zone);
        }
        const auto pass = [&](const Way* way) {
            if (is_shut(moment, *way)) {
                if (way->uneven || !can_open(*way)) return false;
                if (way->key >= 0) {
                    if (held_[way->key] < keyholes_[way->key]) return false;
                    --held_[way->key];
                    --keyholes_[way->key];
                }
                moment[door_byte(way->door)] = opening_of(*way);
            }
            if (std::exchange(moment[way->to], 1) == 0) pending.push_back(way->to);
            return true;
        };
        while (!pending.empty()) {
            const int zone = pending.back();
            pending.pop_back();
            for (const Pickup& pickup : std::ranges::equal_range(zones_.pickups, zone, {}, &Pickup::place)) {
                if (std::exchange(moment[pickup_byte(pickup)], 1) == 0) ++held_[pickup.token];
            }
            for (const Way& way : zones_.ways_from(zone)) {
                if (!pass(&way)) blocked.push_back(&way);
            }
            if (pending.empty()) std::erase_if(blocked, pass);
        }
    }

    /// It does not matter which of the doors between zones at hand took the keys, only how many did.
    Moment essence(const Moment& moment) const {
        if (!greedy_) return moment;
        Moment result = moment.substr(0, zones_.count);
        for (const Way& way : zones_.ways) {
            if (way.uneven) result += moment[door_byte(way.door)];
        }
        return result.append(reinterpret_cast<const char*>(held_.data()), held_.size() * sizeof(int));
    }

    void add(Moment moment, int parent, const Way* way) {
        constexpr std::int64_t overhead_bytes = 100;
        work_ += std::ssize(moment) + std::ssize(zones_.ways) + std::ssize(puzzle_.tokens) + overhead_bytes;
        if (greedy_) saturate(moment);
        int index = static_cast<int>(moments_.size());
        if (parent >= 0) {
            index = indices_.emplace(essence(moment), index).first->second;
            moves_.push_back({parent, index, way});
            if (index < std::ssize(moments_)) return;
        }
        for (int zone = 0; zone < zones_.count; ++zone) {
            if (moment[zone] != 0) reached_[zone] = true;
        }
        moments_.push_back(std::move(moment));
        unexpanded_.push_back(index);
    }

    void expand(int index) {
        const Moment moment = moments_[index];
        take_stock(moment);
        // Listed first, since adding a moment takes stock anew.
        std::vector<const Way*> open_to_player;
        for (const Way& way : zones_.ways) {
            if (moment[way.from] == 0) continue;
            if (is_shut(moment, way) ? can_open(way) : !greedy_) open_to_player.push_back(&way);
        }
        for (const Way* way : open_to_player) {
            if (work_ > most_work_) return;
            Moment next = moment;
            if (is_shut(moment, *way)) {
                next[door_byte(way->door)] = opening_of(*way);
            } else {
                next[way->from] = 0;
                next[way->to] = 1;
            }
            add(std::move(next), index, way);
        }
        for (const Pickup& pickup : zones_.pickups) {
            if (work_ > most_work_) return;
            if (moment[pickup.place] == 0 || moment[pickup_byte(pickup)] != 0) continue;
            Moment next = moment;
            next[pickup_byte(pickup)] = 1;
            add(std::move(next), index, nullptr);
        }
    }

    /// Marks `pending` and the moments that moves lead to from there. With the ends swapped, it goes
    /// backward.
    std::vector<bool> spread(std::vector<int> pending, int Move::* from, int Move::* to) const {
        std::vector<std::vector<int>> next(moments_.size());
        for (const Move& move : moves_) next[move.*from].push_back(move.*to);
        std::vector<bool> marks(moments_.size());
        while (!pending.empty()) {
            const int index = pending.back();
            pending.pop_back();
            if (!marks[index]) pending.insert(pending.end(), next[index].begin(), next[index].end());
            marks[index] = true;
        }
        return marks;
    }

    std::optional<DeadEnd> find_dead_end() const {
        std::vector<int> won;
        for (int index = 0; index < std::ssize(moments_); ++index) {
            if (moments_[index][goal_] != 0) won.push_back(index);
        }
        const std::vector<bool> hopeful = spread(won, &Move::to, &Move::from);
        for (const Move& move : moves_) {
            if (hopeful[move.from] && !hopeful[move.to]) return describe(move);
        }
        return std::nullopt;
    }

    DeadEnd describe(const Move& fatal) const {
        const Way& taken = *fatal.way;
        const Link& link = puzzle_.links[taken.link];
        DeadEnd end{taken.link, taken.backward ? link.from : link.to};
        const std::vector<bool> later = spread({fatal.to}, &Move::from, &Move::to);
        Moment ever = moments_[fatal.to];
        for (std::size_t i = 0; i < moments_.size(); ++i) {
            for (std::size_t byte = 0; later[i] && byte < ever.size(); ++byte) {
                ever[byte] = std::max(ever[byte], moments_[i][byte]);
            }
        }
        for (const Way& way : zones_.ways) {
            if (ever[way.from] != 0 && ever[way.to] == 0 && is_shut(ever, way)) end.shut.push_back(way.link);
            if (way.key >= 0 &&
                (moments_[fatal.from][door_byte(way.door)] == opening_of(way) || &way == &taken)) {
                end.spent.push_back(way.link);
            }
        }
        std::ranges::sort(end.shut);
        std::ranges::sort(end.spent);
        return end;
    }

    const Puzzle& puzzle_;
    Zones zones_;
    int start_;
    int goal_;
    bool greedy_;
    std::vector<bool> reached_;
    std::int64_t most_work_;
    std::int64_t work_ = 0;

    std::vector<Moment> moments_;
    std::unordered_map<Moment, int> indices_;
    std::vector<int> unexpanded_;
    std::vector<Move> moves_;

    std::vector<int> held_, keyholes_;  ///< For each token; see take_stock.
};

}  // namespace

Solvability explore(const Puzzle& puzzle, std::int64_t most_work) {
    return StateSearch(puzzle, most_work).run();
}

bool Solvability::is_sound() const {
    return !too_large && !dead_end && std::ranges::count(reached, false) == 0;
}

Puzzle puzzle_of(const Segment& segment) {
    Puzzle puzzle{static_cast<int>(segment.nodes.size()), segment.links, segment.tokens};
    puzzle.goal = segment.exit;
    for (int place = 0; place < puzzle.places; ++place) {
        const Node& node = segment.nodes[place];
        for (const int token : node.gives) puzzle.pickups.push_back({place, token});
        if (node.name.empty()) continue;
        puzzle.place_names.resize(puzzle.places);
        puzzle.place_names[place] = "room " + node.name;
    }
    return puzzle;
}

}  // namespace crescendo
