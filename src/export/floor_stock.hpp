#pragma once

#include <array>
#include <map>
#include <vector>

#include "export/ledger.hpp"
#include "export/roster.hpp"
#include "floor/dungeon.hpp"
#include "floor/seasoned_hero.hpp"

namespace crescendo {

/// How many floors are kept for each heading and hero. One visit and the next take them in turn. Where there
/// are two stairs, each turn's floors have one of the two looks, and the stairs change places.
inline constexpr int floor_turns = 2;

/// One of a class and level, with the winnings that are usual on a floor.
struct UsualHero {
    Hero figures;
    double edge = 1;  ///< The factor on the curve for them; see kept_edge.
};

/// A floor that was built beforehand.
struct StockFloor {
    int index = 0;  ///< Of its segment.
    int turn = 0;
    Hero hero;  ///< For whom it was built. It serves others too.
    SegmentTrace trace;
    WiredFloor built;
    std::string status;  ///< Set once it is chosen.
    std::string curve;   ///< For which it was built.
    Way way;             ///< Its look and title.
};

/// The floors that a steered mod chooses among. One is built only where none that is there would be felt as
/// the curve asks: an easy floor for a strong hero is a hard one for a weak hero.
class FloorStock {
public:
    /// If it is `adaptive`, the player can choose between stairs, and between curves at a rune beside them.
    FloorStock(const Design& design, const GameData& game_data, std::string mod, Seed seed, bool adaptive);

    /// The whole run under one heading.
    const Plan& plan(const Heading& heading, int turn = 0);
    /// The levels that a hero is expected to have there, ascending.
    std::vector<int> levels(int floor) const;
    const UsualHero& hero(int floor, const std::string& hero_class, int level);
    /// None if the player has no choice.
    std::vector<Way> ways_into(int floor) const;
    /// Indices into floors(). `hero` is one that hero() gave.
    std::array<int, floor_turns> floors_for(int floor, const Heading& heading, const UsualHero& hero);

    std::vector<StockFloor>& floors() { return floors_; }
    const std::vector<StockFloor>& floors() const { return floors_; }

private:
    /// By node, the difficulty that the model expects of a floor's rooms.
    const std::vector<double>& forecast(int stocked, const UsualHero& hero);
    /// Under 1 if it serves.
    double misfit(int stocked, const Curve& curve, const UsualHero& hero);
    std::vector<StairsSign> signs_to(int floor) const;
    int build(int floor, const Heading& heading, const UsualHero& hero, int turn);

    const Design& design_;
    const GameData& game_data_;
    std::string mod_;
    Seed seed_;
    bool adaptive_;
    SeasonedHeroes seasoned_{game_data_};
    std::map<std::pair<Heading, int>, Plan> plans_;
    std::map<std::tuple<std::string, int, int>, UsualHero> heroes_;
    std::map<std::pair<int, const UsualHero*>, std::vector<double>> forecasts_;
    std::map<std::tuple<int, Heading, const UsualHero*>, std::array<int, floor_turns>> answers_;
    std::vector<StockFloor> floors_;
    Roster roster_;
};

/// Within the mod: the script that its stairs run to reach that floor, and the NPC file of the rune.
std::string checkpoint_path(const Ledger& ledger, int floor);
std::string guide_path(const Ledger& ledger);

}  // namespace crescendo
