#pragma once

#include <span>
#include <vector>

#include "mission/grammar/task_graph.hpp"

namespace crescendo {

/// A graph's edges by room, and what holds of each room.
class Survey {
public:
    Survey(const Grammar& grammar, const TaskGraph& graph);

    /// Those that start or end at the room, in the graph's order.
    std::span<const Edge> edges_at(int room) const {
        return {edges_.data() + rooms_[room].first, static_cast<std::size_t>(rooms_[room].count)};
    }
    unsigned conditions(int room) const { return rooms_[room].conditions; }
    bool holds(int room, Condition condition) const { return (conditions(room) & condition) != 0; }
    int links(int room) const { return rooms_[room].links; }

    /// Whether a player is meant to come this way: it is a `before` edge, or a passage into a room with none.
    bool leads_on(const Edge& edge) const {
        return edge.kind == EdgeKind::before ||
               (is_passage(edge) && edge.to != 0 && !rooms_[edge.to].follows);
    }

private:
    struct Room {
        int first = 0;
        int count = 0;
        int links = 0;
        unsigned conditions = is_leaf;
        bool follows = false;
    };

    void mark_main_line(int exit);

    std::vector<Room> rooms_;
    std::vector<Edge> edges_;
};

/// Depth first, with side rooms before the main line, and no room before those that lead to it or unlock
/// it. Rooms that no passage leads to are left out.
std::vector<int> traversal_order(const TaskGraph& graph, const Survey& survey);

}  // namespace crescendo
