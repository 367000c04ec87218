#pragma once

#include <map>

#include "sight.hpp"
#include "terrain.hpp"

namespace crescendo::bot {

/// The foes that the bot walks away from: they have fought it for minutes, and are not in a room that waits
/// for their death.
class LostCauses {
public:
    /// Called once a second.
    void look(const Terrain& terrain);
    /// Called when a map has been loaded.
    void forget() { foes_.clear(); }

    /// The living enemies, without those.
    std::vector<Creature> other_enemies() const;

private:
    struct Foe {
        int seconds_awake = 0;
        bool is_lost = false;
    };

    std::map<const void*, Foe> foes_;
};

}  // namespace crescendo::bot
