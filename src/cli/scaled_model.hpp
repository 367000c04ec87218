#pragma once

#include <string>

#include "analysis/study.hpp"
#include "base/statistics.hpp"
#include "floor/game_data.hpp"

namespace crescendo {

struct ScaledModel {
    DamageModel model;
    Estimate factor;      ///< Felt over planned, in the logs.
    std::string account;  ///< A sentence for its file, with no full stop.
};

/// The design's damage model, scaled so that the typical player of the study feels each room as planned.
/// Throws InputError if the logs are of another design, or of too few players.
ScaledModel scale_to_players(const Design& design, const GameData& game_data, const Study& study,
                             const Place& asker);

}  // namespace crescendo
