#include "design/ties.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "mission/grammar/derive.hpp"

namespace crescendo {
namespace {

/// A room is at its point if its difficulty is this near.
constexpr double tolerated_tie_miss = 0.051;

struct TaskRoom {
    const Node* node = nullptr;
    int floor = 0;
    bool is_first = false;  ///< Of its floor.
    bool is_last = false;
    double place = 0;  ///< Its progress if nothing were tied.
};

/// Over time, each room stands at the middle of its seconds, as in the search.
std::vector<TaskRoom> task_rooms(std::span<const Segment> floors, Axis over) {
    std::vector<TaskRoom> rooms;
    double before = 0;
    for (int floor = 0; floor < std::ssize(floors); ++floor) {
        const std::vector<const Node*> tasks = tasks_of(floors[floor]);
        for (const Node* task : tasks) {
            const double length = over == Axis::time ? task->terminal->seconds : 1;
            const double place = rooms.empty() ? 0 : rooms.back().place + (before + length) / 2;
            rooms.push_back({task, floor, task == tasks.front(), task == tasks.back(), place});
            before = length;
        }
    }
    const double whole = rooms.empty() ? 1 : std::max(rooms.back().place, 1.0);
    for (TaskRoom& room : rooms) room.place /= whole;
    return rooms;
}

bool answers_to(const Terminal& terminal, const std::string& symbol) {
    return terminal.symbol == symbol || terminal.stands_in_for == symbol ||
           (symbol == "boss" && terminal.boss);
}

bool suits_tie(const TaskRoom& room, const Tie& tie) {
    if (tie.floor >= 0 && room.floor != tie.floor) return false;
    if (tie.kind == Tie::Kind::room) return answers_to(*room.node->terminal, tie.symbol);
    return tie.kind == Tie::Kind::floor_start ? room.is_first : room.is_last;
}

/// Each tie takes the room that is nearest to its point, of those that leave a room for the later ties.
std::vector<std::optional<int>> choose_tied(const std::vector<Tie>& ties,
                                            const std::vector<TaskRoom>& rooms) {
    std::vector<std::optional<int>> chosen(ties.size());
    int end = static_cast<int>(rooms.size());
    for (std::size_t i = ties.size(); i-- > 0;) {
        for (int room = end - 1; room >= 0 && !chosen[i]; --room) {
            if (suits_tie(rooms[room], ties[i])) chosen[i] = end = room;
        }
    }
    for (int first = 0, i = 0; std::optional<int>&best : chosen) {
        const Tie& tie = ties[i++];
        if (!best) continue;
        const auto off = [&](int room) { return std::abs(rooms[room].place - tie.progress); };
        for (int room = *best - 1; room >= first; --room) {
            if (suits_tie(rooms[room], tie) && off(room) < off(*best)) best = room;
        }
        first = *best + 1;
    }
    return chosen;
}

/// For each tie, how far its room's levels are from its point, and the room's floor. A tie without a room
/// counts as further than any, and has no floor.
std::vector<std::pair<double, int>> tie_misses(const Target& target, std::span<const Segment> floors) {
    const std::vector<TaskRoom> rooms = task_rooms(floors, target.over);
    std::vector<std::pair<double, int>> misses;
    for (std::size_t i = 0; const std::optional<int> room : choose_tied(target.ties, rooms)) {
        const double wanted = target.difficulty.at(target.ties[i++].progress);
        if (!room) {
            misses.emplace_back(2, -1);
            continue;
        }
        const Terminal& terminal = *rooms[*room].node->terminal;
        const double miss = std::abs(terminal.levels[nearest_level(terminal, wanted)] - wanted);
        misses.emplace_back(miss > tolerated_tie_miss ? miss : 0, rooms[*room].floor);
    }
    return misses;
}

class TiedRoomDrawer {
public:
    TiedRoomDrawer(const Design& design, const SearchProblem& problem, int reached, Plan& plan,
                   std::vector<Segment>& floors)
        : design_(design), problem_(problem), reached_(reached), plan_(plan), floors_(floors) {}

    void draw(Seed seed) {
        // Enough for a room that one floor in a hundred has, and for a level that one room in ten has.
        constexpr int draws_for_room = 500, draws_for_level = 60;
        for (std::size_t i = 0; i < misses_.size(); ++i) {
            for (const int floor : floors_to_try(i)) {
                if (misses_[i].first == 0) break;
                const bool has_room = misses_[i].second >= 0;
                redraw(floor, i, has_room ? draws_for_level : draws_for_room, seed.stream(i).stream(floor));
            }
        }
    }

private:
    static double total(const std::vector<std::pair<double, int>>& misses) {
        double sum = 0;
        for (const auto& miss : misses) sum += miss.first;
        return sum;
    }

    /// Within the round, the nearest to the tie's point first.
    std::vector<int> floors_to_try(std::size_t index) const {
        const Tie& tie = problem_.target.ties[index];
        if (misses_[index].second >= 0) return {misses_[index].second};
        std::vector<int> floors(floors_.size());
        std::iota(floors.begin(), floors.end(), 0);
        const double middle =
            tie.floor >= 0 ? tie.floor : tie.progress * static_cast<double>(floors.size()) - 0.5;
        std::ranges::stable_sort(floors, {}, [&](int floor) { return std::abs(floor - middle); });
        return floors;
    }

    void redraw(int floor, std::size_t tie, int draws, Seed seed) try {
        const SegmentDesign& wanted = design_.segments[first_ + floor];
        if (first_ + floor < reached_ || wanted.kept || wanted.trace || !wanted.pins.empty()) return;
        const int length = count_tasks(floors_[floor]);
        const auto run_rooms = std::ssize(plan_.difficulties(first_));
        Random random(seed);
        for (int draw = 0; draw < draws && misses_[tie].first > 0 && work_left_ > 0; ++draw) {
            // The floor's length was searched, so another is the second choice.
            SegmentSpec spec = wanted.spec;
            if (draw < draws / 2 || design_.search.length) spec.rooms = {length, length};
            Derivation drawn = draw_derivation(design_.grammar, spec, problem_.weights, random);
            work_left_ -= run_rooms;
            if (loses_required(floors_[floor], drawn.segment)) continue;
            std::swap(floors_[floor], drawn.segment);
            auto misses = tie_misses(problem_.target, floors_);
            if (total(misses) < total(misses_)) {
                misses_ = std::move(misses);
                plan_.segments[first_ + floor].trace.choices = std::move(drawn.choices);
            } else {
                std::swap(floors_[floor], drawn.segment);
            }
        }
    } catch (const InputError&) {
        // No other floor could be drawn, so the searched one stays.
    }

    bool loses_required(const Segment& before, const Segment& after) const {
        return std::ranges::any_of(design_.search.required, [&](const std::string& symbol) {
            const auto is_it = [&](const Node& node) { return node.terminal->symbol == symbol; };
            return std::ranges::any_of(before.nodes, is_it) && std::ranges::none_of(after.nodes, is_it);
        });
    }

    const Design& design_;
    const SearchProblem& problem_;
    int reached_;
    int first_ = design_.round_of(reached_).first;
    Plan& plan_;
    std::vector<Segment>& floors_;
    std::vector<std::pair<double, int>> misses_ = tie_misses(problem_.target, floors_);
    std::int64_t work_left_ = 200'000;  ///< In rooms.
};

void check_tie(const Tie& tie, const Design& design) {
    if (tie.floor >= design.round_floors) {
        throw InputError(tie.place, fmt::format("a point is tied to floor {}", tie.floor + 1),
                         fmt::format("name a floor from 1 to {}", design.round_floors));
    }
    if (tie.kind != Tie::Kind::room) return;
    std::vector<std::string> symbols;
    for (const Family& family : std::span(design.grammar.families).subspan(safe_family_count)) {
        if (!family.bases.empty()) continue;
        if (answers_to(*family.terminal, tie.symbol)) return;
        symbols.push_back(family.terminal->symbol);
    }
    throw InputError(
        tie.place, fmt::format("a point is tied to \"{}\", which is no task room of the grammar", tie.symbol),
        suggest(tie.symbol, symbols));
}

/// Where it must come in the run.
std::pair<int, int> tie_rank(const Tie& tie) {
    return {tie.floor, tie.kind == Tie::Kind::floor_start ? 0 : tie.kind == Tie::Kind::room ? 1 : 2};
}

}  // namespace

void check_ties(const Design& design) {
    for (const NamedCurve& curve : design.curves) {
        const Tie* before = nullptr;
        for (const Tie& tie : curve.target.ties) {
            check_tie(tie, design);
            if (tie.floor < 0) continue;
            const bool may_repeat = tie.kind == Tie::Kind::room;
            if (before != nullptr &&
                (may_repeat ? tie_rank(tie) < tie_rank(*before) : tie_rank(tie) <= tie_rank(*before))) {
                throw InputError(tie.place,
                                 fmt::format(R"(the point of "{}" is drawn after that of "{}")", tie.text(),
                                             before->text()),
                                 "draw the tied points in the order in which their rooms come");
            }
            before = &tie;
        }
    }
}

std::vector<double> room_progress(const Target& target, std::span<const Segment> floors,
                                  std::optional<Standing> held) {
    const std::vector<TaskRoom> rooms = task_rooms(floors, target.over);
    std::vector<double> progress;
    for (const TaskRoom& room : rooms) progress.push_back(room.place);
    if (target.ties.empty() || rooms.empty()) return progress;

    std::map<int, double> fixed = {{0, 0}, {static_cast<int>(rooms.size()) - 1, 1}};
    for (std::size_t i = 0; const std::optional<int> room : choose_tied(target.ties, rooms)) {
        if (room) fixed[*room] = target.ties[i].progress;
        ++i;
    }
    if (held && !fixed.contains(held->room)) {
        const auto after = fixed.upper_bound(held->room);
        if (std::prev(after)->second < held->progress && held->progress < after->second)
            fixed[held->room] = held->progress;
    }
    for (int room = 0; room < std::ssize(rooms); ++room) {
        const auto after = fixed.lower_bound(room);
        progress[room] = after->second;
        if (after->first == room) continue;
        const auto [before, from] = *std::prev(after);
        const double part =
            (rooms[room].place - rooms[before].place) / (rooms[after->first].place - rooms[before].place);
        progress[room] = from + part * (after->second - from);
    }
    return progress;
}

void draw_tied_rooms(const Design& design, const SearchProblem& problem, int reached, Plan& plan,
                     std::vector<Segment>& floors, Seed seed) {
    TiedRoomDrawer(design, problem, reached, plan, floors).draw(seed);
}

std::vector<Fault> unmet_ties(const Target& target, std::span<const Segment> floors) {
    const std::vector<TaskRoom> rooms = task_rooms(floors, target.over);
    std::vector<Fault> unmet;
    for (std::size_t i = 0; const std::optional<int> room : choose_tied(target.ties, rooms)) {
        const Tie& tie = target.ties[i++];
        if (!room) {
            unmet.push_back(
                {tie.place,
                 fmt::format("the point tied to \"{}\" has no such room between those of the other ties",
                             tie.text()),
                 "write the room into a segment's `mission`, or tie the point to another"});
            continue;
        }
        const Node& node = *rooms[*room].node;
        const double wanted = target.difficulty.at(tie.progress);
        if (std::abs(node.difficulty - wanted) <= 2 * tolerated_tie_miss) continue;
        unmet.push_back({tie.place,
                         fmt::format(R"(the point tied to "{}" asks for {:.2f}, and its "{}" room is {:.2f})",
                                     tie.text(), wanted, node.terminal->symbol, node.difficulty),
                         "give the room a level near that, and no pin or trace"});
    }
    return unmet;
}

std::vector<Tie> ties_on_offer(const Design& design, const Plan& plan) {
    std::vector<Tie> ties;
    for (int floor = 0; floor < design.round_of(0).end; ++floor) {
        const Segment segment = segment_of(design, plan, floor);
        const std::vector<const Node*> tasks = tasks_of(segment);
        const std::vector<PlannedRoom>& planned = plan.segments[floor].tasks;
        ties.push_back({Tie::Kind::floor_start, floor, "", planned.front().progress});
        for (std::size_t i = 0; i < tasks.size(); ++i) {
            const Terminal& terminal = *tasks[i]->terminal;
            const std::string symbol = terminal.boss                    ? "boss"
                                       : terminal.stands_in_for.empty() ? terminal.symbol
                                                                        : terminal.stands_in_for;
            const auto is_alike = [&](const Node* task) { return answers_to(*task->terminal, symbol); };
            if (std::ranges::count_if(tasks, is_alike) == 1)
                ties.push_back({Tie::Kind::room, floor, symbol, planned[i].progress});
        }
        ties.push_back({Tie::Kind::floor_end, floor, "", planned.back().progress});
    }
    return ties;
}

}  // namespace crescendo
