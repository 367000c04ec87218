#include "floor/own_ids.hpp"

#include "base/install.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// Those of our `count` ids that are taken move to the free ones from `next` on, in steps of `step`.
MovedIds moves_around(const std::set<int>& taken, int count, int next, int step) {
    MovedIds moved;
    for (auto id = taken.lower_bound(first_own_id); id != taken.lower_bound(first_own_id + count); ++id) {
        while (taken.contains(next)) next += step;
        moved[*id] = next;
        next += step;
    }
    return moved;
}

void move_ids(std::vector<KeyLine>& lines, const IdMoves& moves) {
    for (KeyLine& line : lines) line.value = with_moved_ids(line, moves);
}

}  // namespace

void move_own_ids(const ModStack& mods, Game& game) {
    const auto taken = [&](const char* file) { return defined_ids(mods.read_optional(file)); };
    IdMoves& moves = game.moves;
    moves.powers = moves_around(taken("powers/powers.txt"), own_power_ids, first_own_id + own_power_ids, 1);
    // Downward, since a higher id would move the start of the random items.
    moves.items = moves_around(taken("items/items.txt"), own_item_ids, first_own_id - 1, -1);

    for (std::vector<int>* items : {&game.keys, &game.relics}) {
        for (int& id : *items) id = moves.item(id);
    }
    for (auto& [id, name] : std::exchange(game.item_names, {}))
        game.item_names[moves.item(id)] = std::move(name);
    for (FixtureType& fixture : game.fixtures) {
        if (!is_shipped(fixture.place.file)) continue;
        move_ids(fixture.events, moves);
        for (std::vector<KeyLine>& event : fixture.other_events) move_ids(event, moves);
    }
}

SourceFile with_moved_powers(SourceFile packs, const IdMoves& moves) {
    if (is_shipped(packs.path)) packs.text = with_moved_numbers(packs.text, moves.powers);
    return packs;
}

}  // namespace crescendo
