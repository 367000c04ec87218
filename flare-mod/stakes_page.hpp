#pragma once

#include "live/stored.hpp"
#include "panel.hpp"

namespace crescendo {

/// The chooser's second page: what the next run is played for.
class StakesPage {
public:
    Stakes stakes;
    int rank = 0;

    /// `unlocked` is the highest rank on offer.
    void obey(Command command, int unlocked);
    void draw(Screen& screen, Panel& panel, int unlocked, int most_ranks) const;

private:
    enum Row { daily_row, hold_row, lives_row, rank_row, seed_row, row_count };

    void adjust(int step, int unlocked);

    int row_ = 0;
};

/// Such as "daily run, 3 lives". Empty for the usual ones.
std::string stakes_in_words(const Screen& screen, const Stakes& stakes, int rank);

}  // namespace crescendo
