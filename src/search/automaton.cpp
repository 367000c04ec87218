#include "search/automaton.hpp"

#include <algorithm>

namespace crescendo::searching {

Automaton::Automaton(const Judge& judge, Drafter& drafter, int most)
    : judge_(judge), phrases_(drafter.phrases()), most_(most), later_(problem_.specs.size() + 1) {
    for (const SegmentSpec& spec : problem_.specs) openings_.push_back(push(spec.phrase, 0));
    openings_.push_back(0);
    for (int i = static_cast<int>(problem_.specs.size()) - 2; i >= 0; --i)
        later_[i] = later_[i + 1] + drafter.rooms(i + 1).least;

    layers_ = {{state_id({0, openings_[0]})}};
    std::vector<int> seen_in;
    for (int rooms = 1; rooms <= most && !layers_.back().empty() && !too_large(); ++rooms) {
        std::vector<int> next;
        for (const int state : layers_.back()) {
            if (!moves_[state]) find_moves(state);
            seen_in.resize(states_.size());
            scanned_ += std::ssize(*moves_[state]);
            for (const Move& move : *moves_[state]) {
                if (seen_in[move.to] == rooms || rooms + fewest_left(states_[move.to]) > most) continue;
                seen_in[move.to] = rooms;
                next.push_back(move.to);
            }
        }
        stored_ += std::ssize(next);
        layers_.push_back(std::move(next));
    }
}

int Automaton::push(const Phrase& phrase, int below) {
    for (auto word = phrase.rbegin(); word != phrase.rend(); ++word) {
        if (!word->is_symbol()) continue;
        const auto [known, fresh] =
            stack_ids_.try_emplace({word->kind, word->index, below}, static_cast<int>(stacks_.size()));
        if (fresh)
            stacks_.push_back({*word, below, stacks_[below].least + phrases_.extent({&*word, 1}).least});
        below = known->second;
        ++stored_;
    }
    return below;
}

int Automaton::state_id(State state) {
    const auto [known, fresh] = state_ids_.try_emplace(state, static_cast<int>(states_.size()));
    if (fresh) {
        states_.push_back(state);
        moves_.emplace_back();
    }
    return known->second;
}

bool Automaton::is_final(int id) const {
    return states_[id].stack == 0 && states_[id].met + 1 == 1U << judge_.required().size();
}

void Automaton::find_moves(int id) {
    const State state = states_[id];
    moves_[id].emplace();
    if (state.stack == 0) return;
    const std::optional<CountRange>& range = problem_.specs[state.segment].rooms;
    const int room_left =
        std::min(most_ - later_[state.segment], range ? range->most - state.rooms : max_segment_rooms);
    std::vector<Move> moves;
    // Here a move's `to` is the stack that it has come to so far.
    for (std::vector<Move> open = {{0, state.stack}}; !open.empty() && !too_large();) {
        const Move move = open.back();
        open.pop_back();
        const Stack stack = stacks_[move.to];
        if (stack.top.kind == Word::Kind::terminal) {
            State next = {state.segment, stack.below, range ? state.rooms + 1 : 0,
                          state.met | judge_.required_bit(stack.top.index)};
            if (next.stack == 0 && range && next.rooms < range->least) continue;
            if (next.stack == 0) next = {state.segment + 1, openings_[state.segment + 1], 0, next.met};
            moves.push_back({stack.top.index, state_id(next), move.last_choice, move.chance});
            continue;
        }
        // Rules of one symbol can lead in a circle. They leave what is below the top as it is.
        bool circle = false;
        for (int i = move.last_choice; i >= 0 && !circle && stacks_[choices_[i].stack].below == stack.below;
             i = choices_[i].before)
            circle = choices_[i].stack == move.to;
        if (circle) continue;
        const Nonterminal& symbol = problem_.grammar.nonterminals[stack.top.index];
        for (const int rule : symbol.rules()) {
            if (phrases_.chance(rule) == 0) continue;
            const int grown = push(problem_.grammar.productions[rule], stack.below);
            if (stacks_[grown].least > room_left) continue;
            choices_.push_back({rule - symbol.first, move.last_choice, move.to});
            open.push_back({0, grown, static_cast<int>(choices_.size()) - 1,
                            std::max(move.chance * phrases_.chance(rule), 1e-100)});
        }
    }
    moves_[id] = std::move(moves);
}

bool Automaton::accepts(int length) const {
    return !too_large() && length < std::ssize(layers_) &&
           std::ranges::any_of(layers_[length], [&](int state) { return is_final(state); });
}

Trellis Automaton::trellis(int length) const {
    static constexpr double no_level = 0;
    /// The nodes that can come next, as a run of the trellis's followers.
    using Future = std::pair<int, int>;
    constexpr Future dead = {-1, 0};
    Trellis trellis;
    std::vector<Future> futures(states_.size(), dead);
    std::vector<Future> earlier(states_.size(), dead);
    for (const int state : layers_[length]) futures[state] = is_final(state) ? Future{0, 0} : dead;
    for (int layer = length; layer >= 1; --layer) {
        std::map<std::pair<int, Future>, int> node_ids;
        std::map<std::vector<int>, Future> future_ids;
        for (const int state : layers_[layer - 1]) {
            std::vector<int> next;
            for (const Move& move : *moves_[state]) {
                const Future future = futures[move.to];
                if (future == dead) continue;
                const auto [node, fresh] = node_ids.try_emplace({move.family, future}, trellis.source() + 1);
                if (fresh)
                    trellis.nodes.push_back(
                        {layer, move.family, judge_.levels(move.family), future.first, future.second});
                next.push_back(node->second);
            }
            if (next.empty()) continue;
            std::ranges::sort(next);
            next.erase(std::unique(next.begin(), next.end()), next.end());
            const auto [future, fresh] = future_ids.try_emplace(next, trellis.followers.size(), next.size());
            if (fresh) trellis.followers.insert(trellis.followers.end(), next.begin(), next.end());
            earlier[state] = future->second;
        }
        for (const int state : layers_[layer]) futures[state] = dead;
        std::swap(futures, earlier);
    }
    trellis.nodes.push_back({0, 0, {&no_level, 1}, futures[0].first, futures[0].second});
    return trellis;
}

std::vector<std::vector<int>> Automaton::parse(std::span<const int> families, Random& random) const {
    // Each state keeps one of the ways into it, drawn in proportion to their chances.
    struct Way {
        int state = 0;
        double chance = 1;
        int before = -1;
        const Move* move = nullptr;
    };
    std::vector<Way> ways = {{}};
    std::vector<int> way_into(states_.size());
    int begin = 0;
    for (std::size_t room = 0; room < families.size(); ++room) {
        const int end = static_cast<int>(ways.size());
        const int left = static_cast<int>(families.size() - room) - 1;
        double likeliest = 0;
        for (int i = begin; i < end; ++i) likeliest = std::max(likeliest, ways[i].chance);
        for (int i = begin; i < end; ++i) {
            for (const Move& move : *moves_[ways[i].state]) {
                if (move.family != families[room] || fewest_left(states_[move.to]) > left) continue;
                const double chance = std::max(ways[i].chance / likeliest, 1e-100) * move.chance;
                if (way_into[move.to] < end) {
                    way_into[move.to] = static_cast<int>(ways.size());
                    ways.push_back({move.to, chance, i, &move});
                    continue;
                }
                Way& way = ways[way_into[move.to]];
                way.chance += chance;
                if (random.chance(chance / way.chance)) way = {move.to, way.chance, i, &move};
            }
        }
        begin = end;
    }
    std::vector<std::vector<int>> scripts(problem_.specs.size());
    const Way* way =
        &*std::find_if(ways.begin() + begin, ways.end(), [&](const Way& w) { return is_final(w.state); });
    for (; way->move; way = &ways[way->before]) {
        std::vector<int>& script = scripts[states_[ways[way->before].state].segment];
        for (int i = way->move->last_choice; i >= 0; i = choices_[i].before)
            script.push_back(choices_[i].alternative);
    }
    for (std::vector<int>& script : scripts) std::ranges::reverse(script);
    return scripts;
}

}  // namespace crescendo::searching
