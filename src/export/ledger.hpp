#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "design/plan.hpp"
#include "flare/events/status_script.hpp"

// What a steered mod keeps of a run in the hero's statuses, and how to read that from a save. The names say
// all that a report needs, so the mod need not be at hand. docs/formats.md lists them.

namespace crescendo {

/// The health that one step of `lost` stands for, as a share of the maximum.
inline constexpr double lost_step = 0.04;
/// What `entered` counts up to on a floor whose every room was entered.
inline constexpr int whole_floor = 64;

/// Set from a death until the hero is on their feet again.
inline constexpr const char* dead_status = "crescendo_dead";

/// The names of one mod's statuses. Floors count from 0.
class Ledger {
public:
    explicit Ledger(const std::string& mod) : mod_(mod) {}

    /// Such as "rift.on.2", with its ending.
    std::string status(std::string_view what) const;
    /// A name for a Script or a Counter.
    std::string name(std::string_view what) const { return mod_ + '.' + std::string(what); }
    std::string script_path(std::string_view what) const { return "scripts/" + name(what) + ".txt"; }

    std::string run(const Design& design, std::uint64_t seed, bool adapts) const;
    std::string finished() const { return status("finished"); }
    /// Set while the hero is on one of the mod's maps.
    std::string inside() const { return status("inside"); }
    /// Set for a moment after a floor has loaded.
    std::string arriving() const { return status("arriving"); }
    /// Tells the next floor to load that it is to be played anew.
    std::string fresh() const { return status("fresh"); }
    /// Set on every other run, so that it gets other floors than the last.
    std::string second_turn() const { return status("second_turn"); }
    /// Of the floor that the run has come to.
    std::string on(int floor) const;
    /// `plan` is that floor's under the heading.
    std::string heading(int floor, const Heading& heading, const PlannedSegment& plan) const;
    /// Which stairs the player took to that floor, and the heading that they gave it in the end.
    std::string way(int floor, int stairs, const Heading& heading, const PlannedSegment& plan) const;
    std::string reason(int floor, int number) const;
    /// The player has chosen this curve.
    std::string chosen(const std::string& curve) const;

    /// The health lost on a floor, the deaths, and the share of its difficulty that is in the rooms entered.
    Counter lost(int floor) const;
    Counter deaths(int floor) const;
    Counter entered(int floor) const;

private:
    std::string mod_;
};

/// As a status can hold it.
std::string status_word(std::string_view text);

struct SavedFloor {
    Heading heading;  ///< Its curve is a status_word.
    int rooms = 0;    ///< Its tasks.
    double progress = 0;
    double target = 0;   ///< Their mean.
    double entered = 0;  ///< From 0 to 1.
    double lost = 0;     ///< As a multiple of maximum health.
    int deaths = 0;
    std::optional<int> reason;  ///< Why the heading changed before it: an index among the mod's reasons.
    std::optional<int> stairs;  ///< Which of two the player took, from 1.
};

/// A hero's latest run through one mod.
struct SavedRun {
    std::string mod;
    std::string design;
    std::uint64_t seed = 0;
    double full_damage = 1;
    bool adapts = false;
    bool finished = false;
    std::vector<SavedFloor> floors;
};

/// From the `campaign` line of a save. Throws InputError at `place` for a ledger of a newer format, or one
/// in which two exports of a mod have written.
std::vector<SavedRun> read_ledgers(std::string_view statuses, const Place& place);

}  // namespace crescendo
