#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mission/grammar/derive.hpp"

namespace crescendo {

/// A segment while rules still work on it: rooms and edges, but no doors or tokens yet.
struct TaskGraph {
    struct Room {
        int family = 0;
        int origin = -1;  ///< As in Derivation.
    };

    std::vector<Room> rooms;  ///< The entrance is the first.
    std::vector<Edge> edges;
    int exit = 0;
    int spare_rooms = max_segment_rooms;  ///< How many more tasks it may take.
    std::vector<int> word_starts;         ///< As in Derivation.
    std::vector<int> rules;
};

/// Expands the spec's phrase, leftmost first, without its recipe. None if it has too many rooms.
std::optional<TaskGraph> expand_phrase(const Grammar& grammar, const SegmentSpec& spec,
                                       const Weights& weights, Chooser& chooser);

/// Turns `room` into the first room that `symbol` expands to, and adds the others. Gives the last room of
/// their main line, to which no edge has been moved; none if they are too many.
std::optional<int> expand_room(const Grammar& grammar, Word symbol, int room, const Weights& weights,
                               Chooser& chooser, TaskGraph& graph);

/// The places where a rule fits. Each names a room for each node of its left side.
struct Matches {
    std::size_t width = 1;
    std::vector<int> rooms;

    int size() const { return static_cast<int>(rooms.size() / width); }
    std::span<const int> operator[](int index) const { return {&rooms[index * width], width}; }
};

/// In a fixed order. In a very large graph, only those found within a fixed amount of work.
Matches find_matches(const Grammar& grammar, int rewrite, const TaskGraph& graph);

/// False, with the graph spoilt, if it gets too many rooms. The chooser expands new non-terminals.
bool apply_rewrite(const Grammar& grammar, int rewrite, std::span<const int> match, const Weights& weights,
                   Chooser& chooser, TaskGraph& graph);

/// Applies the spec's recipe, if it has one. False, with the graph spoilt, if a step does not fit.
bool apply_recipe(const Grammar& grammar, const SegmentSpec& spec, const Weights& weights, Chooser& chooser,
                  TaskGraph& graph);

/// Makes the doors and tokens and puts the rooms in traversal order; `choices` is left empty. None if it
/// breaks a limit on links, keys or relics, or if a player could fail to finish it. The work is
/// charged to `payer`.
std::optional<Derivation> finish_graph(const Grammar& grammar, TaskGraph graph, Chooser* payer = nullptr);

}  // namespace crescendo
