#pragma once

#include <string>
#include <string_view>

namespace crescendo {

/// How well a bot plays. Shares of health are of the maximum.
struct BotSkill {
    std::string_view name;
    int reaction_frames = 0;     ///< Between decisions in a fight, at 60 a second.
    double aim_degrees = 0;      ///< The most that an attack is off.
    double hesitation = 0;       ///< The chance that a decision is to do nothing.
    double dodging = 0;          ///< The chance that a decision heeds a coming blow or missile.
    double wariness = 0;         ///< The chance that it notices a trap, and walks around it.
    double special = 0;          ///< The chance that a decision considers the class's second attack.
    double drink_below = 0;      ///< The share of health under which it drinks in a fight.
    double forgetting = 0;       ///< The chance that it goes through a fight without a thought of potions.
    double rest_below = 0;       ///< The share of health that it waits for before it goes on.
    bool learns_powers = false;  ///< It buys and uses a power that buffs it, and one that hits many.
    bool stands_in_a_crowd = false;  ///< It dodges no blows while three foes are close.
};

enum class BotStyle {
    speeder,       ///< Goes for the stairs, or for the keys and levers that open the way to them.
    intermediate,  ///< Enters every room, opens every chest and takes what it can use.
    explorer,      ///< Also looks in every corner and takes everything.
};

struct BotKind {
    BotSkill skill;
    BotStyle style = BotStyle::intermediate;
};

/// Throws an InputError with a suggestion if the name is not among bot_names().
BotKind bot_kind(const std::string& name);

}  // namespace crescendo
