#include <algorithm>

#include "mission/grammar/task_graph.hpp"

namespace crescendo {
namespace {

/// Rules such as A = B and B = A can go round without adding a room.
constexpr int max_idle_expansions = 4000;

/// Grows words into rooms of a graph, leftmost first.
class Expander {
public:
    Expander(const Grammar& grammar, const Weights& weights, Chooser& chooser, TaskGraph& graph, int last)
        : grammar_(grammar), weights_(weights), chooser_(chooser), graph_(graph), last_(last) {
        pending_.reserve(16);
    }

    int last() const { return last_; }

    /// The next terminal takes the place of the last room instead of following it.
    void replace_last() {
        replacing_ = true;
        ++graph_.spare_rooms;
    }

    bool grow(Word first, int origin) {
        pending_.push_back(first);
        // Each pending symbol will be at least one room.
        int owed = first.is_symbol() ? 1 : 0;
        int idle = 0;
        while (!pending_.empty()) {
            if (owed > graph_.spare_rooms || idle > max_idle_expansions + owed) return false;
            chooser_.charge(1);
            const Word word = pending_.back();
            pending_.pop_back();
            if (word.kind == Word::Kind::open) {
                forks_.push_back(last_);
            } else if (word.kind == Word::Kind::close) {
                last_ = forks_.back();
                forks_.pop_back();
            } else if (word.kind == Word::Kind::terminal) {
                add_room(word.index, origin);
                --owed;
                idle = 0;
            } else {
                const Phrase* phrase = choose(grammar_.nonterminals[word.index]);
                if (phrase == nullptr) return false;
                chooser_.charge(std::ssize(*phrase));
                --owed;
                ++idle;
                for (auto next = phrase->rbegin(); next != phrase->rend(); ++next) {
                    pending_.push_back(*next);
                    owed += next->is_symbol() ? 1 : 0;
                }
            }
        }
        return true;
    }

private:
    const Phrase* choose(const Nonterminal& symbol) {
        const std::optional<int> choice =
            chooser_.weighted(std::span(weights_).subspan(symbol.first, symbol.count));
        if (!choice) return nullptr;
        chooser_.charge(symbol.count / 8);
        graph_.rules.push_back(symbol.first + *choice);
        return &grammar_.productions[symbol.first + *choice];
    }

    void add_room(int family, int origin) {
        --graph_.spare_rooms;
        if (replacing_) {
            graph_.rooms[last_].family = family;
            replacing_ = false;
            return;
        }
        const int room = static_cast<int>(graph_.rooms.size());
        graph_.rooms.push_back({family, origin});
        graph_.edges.push_back({last_, room});
        last_ = room;
    }

    const Grammar& grammar_;
    const Weights& weights_;
    Chooser& chooser_;
    TaskGraph& graph_;
    int last_;
    bool replacing_ = false;
    std::vector<Word> pending_;
    std::vector<int> forks_;
};

}  // namespace

std::optional<TaskGraph> expand_phrase(const Grammar& grammar, const SegmentSpec& spec,
                                       const Weights& weights, Chooser& chooser) {
    constexpr std::size_t usual_size = 32;
    TaskGraph graph;
    graph.rooms.reserve(usual_size);
    graph.edges.reserve(usual_size);
    graph.rules.reserve(usual_size);
    graph.word_starts.reserve(spec.phrase.size() + 1);
    graph.rooms.push_back({spec.first ? start_family : checkpoint_family});
    if (spec.rooms) graph.spare_rooms = std::min(spec.rooms->most, max_segment_rooms);

    Expander expander(grammar, weights, chooser, graph, 0);
    for (int word = 0; word < std::ssize(spec.phrase); ++word) {
        graph.word_starts.push_back(static_cast<int>(chooser.made().size()));
        if (!expander.grow(spec.phrase[word], word)) return std::nullopt;
    }
    graph.word_starts.push_back(static_cast<int>(chooser.made().size()));
    graph.exit = expander.last();
    if (spec.last) {
        graph.exit = static_cast<int>(graph.rooms.size());
        graph.rooms.push_back({end_family});
        graph.edges.push_back({expander.last(), graph.exit});
    }
    return graph;
}

std::optional<int> expand_room(const Grammar& grammar, Word symbol, int room, const Weights& weights,
                               Chooser& chooser, TaskGraph& graph) {
    if (symbol.kind == Word::Kind::terminal) {
        graph.rooms[room].family = symbol.index;
        return room;
    }
    Expander expander(grammar, weights, chooser, graph, room);
    expander.replace_last();
    if (!expander.grow(symbol, graph.rooms[room].origin)) return std::nullopt;
    return expander.last();
}

}  // namespace crescendo
