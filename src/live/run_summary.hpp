#pragma once

#include <optional>

#include "live/stored.hpp"
#include "player/record.hpp"

// What a player is told of their runs.

namespace crescendo {

/// Each room is worth the health that its curve asked for, by the share of its foes that were beaten. A win
/// adds a quarter, and each death takes a tenth.
int score_of(const PlayRecord& record, bool won);

RunSummary summarise_run(const Design& design, const RunState& state, const PlayRecord& record);

/// Who led the fight in which the hero last died. Empty if that room had only traps, and none if they never
/// died.
std::optional<std::string> last_killer(const PlayRecord& record);

/// The runs of whoever plays this launch, the newest first. Any that cannot be read, or in which the hero
/// never left the entrance, is left out, and so is the run `except`.
std::vector<RunSummary> past_runs(const PluginHome& home, const Launch& launch, int except = 0);

/// The highest rank of that design that these runs have unlocked.
int unlocked_rank(const Design& design, const std::vector<RunSummary>& runs);

}  // namespace crescendo
