#pragma once

#include "floor/built_floor.hpp"

// Which boons a floor offers, and how much of a hero's edge the fights take back.

namespace crescendo {

/// Those that the design can offer. Throws InputError if it names one that no packs file has.
std::vector<const Boon*> boons_of(const Design& design, const GameData& game_data);

/// The boons are dealt into a hand for each checkpoint, so that a run is never offered one twice. `deal` is
/// the run's seed, and `draw` chooses from the hand.
std::vector<const Boon*> boons_on_offer(const Design& design, const GameData& game_data, int segment,
                                        Seed deal, Seed draw);

/// With the boons and prizes that are usual on that floor, for a hero whose own cannot be known.
Hero with_usual_winnings(Hero hero, const Design& design, const GameData& game_data, int segment);

/// The entries of a tree of powers that give a hero the boons that they have taken, unseen.
std::string boon_cells(const PackBook& packs);

/// The factor on a floor's difficulty that lets `hero` keep the design's share of their edge over `usual`.
/// A weaker hero gets fights that suit them, so it is never above 1.
double kept_edge(const Design& design, const GameData& game_data, const Hero& hero, Hero usual);

/// What the floor's fights cost a hero who has taken this boon too, as a share of what they were built to.
double edge_of_boon(const GameData& game_data, const BuiltFloor& floor, const Boon& boon);

}  // namespace crescendo
