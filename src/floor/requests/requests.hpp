#pragma once

#include <span>

#include "floor/dungeon.hpp"

// Compares what a designer asked for with what was built. Every command takes its warnings from here.

namespace crescendo {

/// Adds those of `more` that `to` does not have yet.
void append_faults(std::vector<Fault>& to, const std::vector<Fault>& more);

/// Those that have no place of their own are given `place`.
std::vector<Fault> floor_warnings(const WiredFloor& floor, const Place& place);

/// The warnings of the design's files and mods, what this dungeon lacks, and what no dungeon can have.
std::vector<Fault> dungeon_warnings(const Design& design, const GameData& game_data, const Dungeon& dungeon);

/// Says when the design needs a calibration.
std::vector<Fault> model_warnings(const Design& design, const GameData& game_data,
                                  std::span<const WiredFloor> floors);

/// The limits that some seed or command would pass, though this plan can be exported.
std::vector<Fault> limits_in_reach(const Design& design, const Plan& plan);

/// Names each member of a designer's packs in `book` that no foe of the design can fill.
std::vector<Fault> pack_warnings(const PackBook& book, const Design& design, const GameData& game_data);

/// What other seeds, and the design's other curves, would bring.
struct OtherRuns {
    std::vector<Fault> faults;  ///< A floor cannot be built.
    std::vector<Fault> warnings;
};

/// Plans every curve. Draws floors until each rule has been built once, and each room and variant once in
/// every theme that can have it. What `dungeon` has already counts. The draws are the same whatever its seed.
OtherRuns try_other_runs(const Design& design, const GameData& game_data, const Dungeon& dungeon);

/// All of the above, for a run whose floors may change at its checkpoints.
std::vector<Fault> run_warnings(const Design& design, const GameData& game_data, const Dungeon& dungeon);

}  // namespace crescendo
