#include <algorithm>

#include "mission/sketch.hpp"

namespace crescendo {
namespace {

/// Rules such as A = B and B = A can go round without adding a room.
constexpr int max_idle_expansions = 4000;

/// Grows words into rooms of a sketch, leftmost first.
class Expander {
public:
    Expander(const Grammar& grammar, const Weights& weights, Chooser& chooser, Sketch& sketch, int last)
        : grammar_(grammar), weights_(weights), chooser_(chooser), sketch_(sketch), last_(last) {
        pending_.reserve(16);
    }

    int last() const { return last_; }

    /// The next terminal takes the place of the last room instead of following it.
    void replace_last() {
        replacing_ = true;
        ++sketch_.spare_rooms;
    }

    bool grow(Word first, int origin) {
        pending_.push_back(first);
        // Each pending symbol will be at least one room.
        int owed = first.is_symbol() ? 1 : 0;
        int idle = 0;
        while (!pending_.empty()) {
            if (owed > sketch_.spare_rooms || idle > max_idle_expansions + owed) return false;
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
        sketch_.rules.push_back(symbol.first + *choice);
        return &grammar_.productions[symbol.first + *choice];
    }

    void add_room(int family, int origin) {
        --sketch_.spare_rooms;
        if (replacing_) {
            sketch_.rooms[last_].family = family;
            replacing_ = false;
            return;
        }
        const int room = static_cast<int>(sketch_.rooms.size());
        sketch_.rooms.push_back({family, origin});
        sketch_.edges.push_back({last_, room});
        last_ = room;
    }

    const Grammar& grammar_;
    const Weights& weights_;
    Chooser& chooser_;
    Sketch& sketch_;
    int last_;
    bool replacing_ = false;
    std::vector<Word> pending_;
    std::vector<int> forks_;
};

}  // namespace

std::optional<Sketch> sketch_phrase(const Grammar& grammar, const SegmentSpec& spec, const Weights& weights,
                                    Chooser& chooser) {
    constexpr std::size_t usual_size = 32;
    Sketch sketch;
    sketch.rooms.reserve(usual_size);
    sketch.edges.reserve(usual_size);
    sketch.rules.reserve(usual_size);
    sketch.word_starts.reserve(spec.phrase.size() + 1);
    sketch.rooms.push_back({spec.first ? start_family : checkpoint_family});
    if (spec.rooms) sketch.spare_rooms = std::min(spec.rooms->most, max_segment_rooms);

    Expander expander(grammar, weights, chooser, sketch, 0);
    for (int word = 0; word < std::ssize(spec.phrase); ++word) {
        sketch.word_starts.push_back(static_cast<int>(chooser.made().size()));
        if (!expander.grow(spec.phrase[word], word)) return std::nullopt;
    }
    sketch.word_starts.push_back(static_cast<int>(chooser.made().size()));
    sketch.exit = expander.last();
    if (spec.last) {
        sketch.exit = static_cast<int>(sketch.rooms.size());
        sketch.rooms.push_back({end_family});
        sketch.edges.push_back({expander.last(), sketch.exit});
    }
    return sketch;
}

std::optional<int> expand_room(const Grammar& grammar, Word symbol, int room, const Weights& weights,
                               Chooser& chooser, Sketch& sketch) {
    if (symbol.kind == Word::Kind::terminal) {
        sketch.rooms[room].family = symbol.index;
        return room;
    }
    Expander expander(grammar, weights, chooser, sketch, room);
    expander.replace_last();
    if (!expander.grow(symbol, sketch.rooms[room].origin)) return std::nullopt;
    return expander.last();
}

}  // namespace crescendo
