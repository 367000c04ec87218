#pragma once

#include <optional>
#include <string>

#include "design/plan.hpp"
#include "player/record.hpp"
#include "player/skill.hpp"

namespace crescendo {

/// A person's choice for the next checkpoint that allows a switch.
struct SwitchRequest {
    std::string curve;  ///< Empty to hand the choice back to the rules.
    double shift = 0;
    std::string by = "switch";  ///< Or "designer", from the picker.
    int run = 0;                ///< The only run that may take it, or 0 for whichever is played next.
};

/// Throws InputError unless the design allows the curve and the shift.
void check_request(const Design& design, const SwitchRequest& request, const Place& asker);

/// The choice of curve, and what the checkpoint manager remembers of how it came about.
struct Steering {
    CurveChoice curve_choice;
    bool held = false;      ///< A person chose the curve and shift, so the rules leave them alone.
    std::string just_left;  ///< The curve before the last checkpoint, if that switched it.
    std::string reason;     ///< Why the curve or its shift last changed.
    /// What would be in force but for the stairs that the player took, if they changed it.
    std::optional<Heading> beneath;
};

/// What play so far says of the player.
struct PlayerModel {
    Skill skill;
    Membership style;
};

/// From the floors before `segment`.
PlayerModel model_player(const Design& design, const PlayRecord& record, int segment);

struct CheckpointCase {
    const Design& design;
    const Plan& plan;
    const PlayRecord& record;
    int segment = 0;  ///< The one that the checkpoint leads into.
    std::optional<SwitchRequest> request;
    bool adapt = true;
    int stairs = 0;  ///< Which of two the player took, from 1. 0 if there was no choice.
};

struct Decision {
    Steering steering;
    event::Checkpoint line;  ///< Without what only the new plan can tell.
};

/// The heading that rules and switches chose, whatever stairs were taken.
Heading own_heading(const Steering& steering);

/// Chooses the curve and its shift for the rest of the run. It never leaves the design's curves, and only the
/// design's stairs take it beyond its range of shifts.
Decision choose_curve(const CheckpointCase& at, const PlayerModel& player, Steering before);

}  // namespace crescendo
