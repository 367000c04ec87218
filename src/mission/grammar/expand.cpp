#include <algorithm>

#include "mission/grammar/task_graph.hpp"

namespace crescendo {
namespace {

/// Rules such as A = B and B = A can go round without adding a room.
constexpr int max_idle_expansions = 4000;

/// Grows words into rooms of a graph, leftmost first.
struct Expander {
    const Grammar& grammar;
    const Weights& weights;
    Chooser& chooser;
    TaskGraph& graph;
    int last = 0;                ///< The room that the next one follows.
    bool replaces_last = false;  ///< The next terminal takes the place of the last room instead.
    std::vector<int> forks;      ///< The rooms at which the open branches began.
    std::vector<Word> pending;

    bool grow(Word first, int origin) {
        pending.push_back(first);
        // Each pending symbol will be at least one room.
        int owed = first.is_symbol() ? 1 : 0;
        int idle = 0;
        while (!pending.empty()) {
            if (owed > graph.spare_rooms || idle > max_idle_expansions + owed) return false;
            chooser.charge(1);
            const Word word = pending.back();
            pending.pop_back();
            if (word.kind == Word::Kind::open) {
                forks.push_back(last);
            } else if (word.kind == Word::Kind::close) {
                last = forks.back();
                forks.pop_back();
            } else if (word.kind == Word::Kind::terminal) {
                add_room(word.index, origin);
                --owed;
                idle = 0;
            } else {
                const Nonterminal& symbol = grammar.nonterminals[word.index];
                const auto choice = chooser.weighted(std::span(weights).subspan(symbol.first, symbol.count));
                if (!choice) return false;
                graph.rules.push_back(symbol.first + *choice);
                const Phrase& phrase = grammar.productions[graph.rules.back()];
                chooser.charge(symbol.count / 8 + std::ssize(phrase));
                pending.insert(pending.end(), phrase.rbegin(), phrase.rend());
                owed += static_cast<int>(std::ranges::count_if(phrase, &Word::is_symbol)) - 1;
                ++idle;
            }
        }
        return true;
    }

    void add_room(int family, int origin) {
        --graph.spare_rooms;
        if (replaces_last) {
            graph.rooms[last].family = family;
            replaces_last = false;
            return;
        }
        const int room = static_cast<int>(graph.rooms.size());
        graph.rooms.push_back({family, origin});
        graph.edges.push_back({last, room});
        last = room;
    }
};

}  // namespace

std::optional<TaskGraph> expand_phrase(const Grammar& grammar, const SegmentSpec& spec,
                                       const Weights& weights, Chooser& chooser) {
    constexpr std::size_t usual_size = 32;
    TaskGraph graph;
    graph.rooms.reserve(usual_size);
    graph.edges.reserve(usual_size);
    graph.rules.reserve(usual_size);
    graph.rooms.push_back({spec.first ? start_family : checkpoint_family});
    if (spec.rooms) graph.spare_rooms = std::min(spec.rooms->most, max_segment_rooms);

    Expander expander{grammar, weights, chooser, graph};
    for (int word = 0; word < std::ssize(spec.phrase); ++word) {
        graph.word_starts.push_back(static_cast<int>(chooser.made().size()));
        if (!expander.grow(spec.phrase[word], word)) return std::nullopt;
    }
    graph.word_starts.push_back(static_cast<int>(chooser.made().size()));
    if (spec.last) {
        ++graph.spare_rooms;  // The end is no task.
        expander.add_room(end_family, -1);
    }
    graph.exit = expander.last;
    return graph;
}

std::optional<int> expand_room(const Grammar& grammar, Word symbol, int room, const Weights& weights,
                               Chooser& chooser, TaskGraph& graph) {
    if (symbol.kind == Word::Kind::terminal) {
        graph.rooms[room].family = symbol.index;
        return room;
    }
    ++graph.spare_rooms;  // For the room that is replaced.
    Expander expander{grammar, weights, chooser, graph, room, true};
    if (!expander.grow(symbol, graph.rooms[room].origin)) return std::nullopt;
    return expander.last;
}

}  // namespace crescendo
