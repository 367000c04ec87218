#pragma once

#include "export/floor_stock.hpp"
#include "floor/mod/mod_files.hpp"

// How a steered mod counts health lost, deaths and rooms entered, and estimates the player's skill from them.

namespace crescendo {

class Counting {
public:
    Counting(const Design& design, const GameData& game_data, Ledger ledger);

    /// The hero's unseen powers and the counters' scripts. `files` has the fixed files already.
    void add_files(ModFiles& files) const;
    /// The events that make a floor anew, count its rooms and give its experience.
    void add_events(StockFloor& floor) const;
    /// All that a new run must unset.
    std::vector<std::string> statuses() const;

    /// Adds to the memory the rooms entered on a floor whose whole difficulty is `planned`.
    void remember_floor(Script& script, const ScriptEvent& conditions, int floor, double planned) const;
    /// Adds the events that estimate the ratio, and then let the memory fade by one floor.
    Scale estimate_ratio(Script& script) const;
    const Counter& all_deaths() const { return all_deaths_; }

private:
    std::vector<Counter> counters() const;
    void add_ladder(ModFiles& files) const;

    const Design& design_;
    const GameData& game_data_;
    Ledger ledger_;
    /// Over all floors, as estimate_skill weighs them.
    Counter suffered_;
    Counter planned_;
    Counter all_deaths_;
};

}  // namespace crescendo
