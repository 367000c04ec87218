#pragma once

#include <map>
#include <set>

#include "hands.hpp"
#include "lore.hpp"
#include "lost_causes.hpp"
#include "playtest/launch/bot.hpp"
#include "playtest/launch/bot_kinds.hpp"
#include "terrain.hpp"

namespace crescendo::bot {

/// Chooses where to go between fights, and goes there.
class Navigator {
public:
    Navigator(BotStyle style, const BotOptions& options, const Lore& lore, const LostCauses& lost)
        : style_(style),
          takes_loot_(!options.in_arena),
          stairs_(options.stairs),
          lots_(Seed(options.seed).stream("choices")),
          lore_(lore),
          lost_(lost) {}

    /// Called when a map has been loaded, also after a death.
    void arrive(const Terrain& terrain);
    /// Called each frame: notes the room that the hero is in.
    void look(const Terrain& terrain);
    /// One frame. False if it can think of nothing to do.
    bool act(Terrain& terrain, Hands& hands);
    /// Something else has moved the hero.
    void interrupt() { walk_ = {}; }

    Point goal() const { return goal_cell_; }
    /// Counts the maps, rooms and things met for the first time, so it stands still when the bot is lost.
    std::size_t discoveries() const { return discoveries_; }

private:
    /// Tells the goals of a map apart: an event's index and a part of it, or an item and its cell.
    using Key = std::pair<int, Point>;

    struct Goal {
        Key key;
        Rect area;                  ///< Any cell of it will do,
        std::optional<Spot> press;  ///< unless Enter is to be pressed within reach of this.
    };

    struct Memory {
        std::set<Key> done;
        std::map<int, int> doorway_turns;  ///< When each was last taken.
    };

    bool plan(Terrain& terrain);
    bool head_for(Terrain& terrain, const std::vector<Goal>& goals);
    bool head_for_doorway(Terrain& terrain, bool unseen_only);
    void finish(Hands& hands);

    /// What a speeder stops for: levers, chests that hold keys, and the chests of the room that it is in.
    std::vector<Goal> goals_on_the_way(const Terrain& terrain) const;
    std::vector<Goal> all_goals(const Terrain& terrain) const;
    std::vector<Goal> loot() const;
    /// Waits in a room whose foes it cannot beat, as the quest log tells a player to.
    bool head_for_stalemate(Terrain& terrain);
    /// The one that it takes of the map's events of that type, if there are any. `wanted` counts from 1, or
    /// is 0 to draw lots.
    const MapEvent* choice_among(const Terrain& terrain, EventType type, int wanted = 0) const;
    std::vector<Goal> exits(const Terrain& terrain) const;
    static Goal goal_at(const Terrain& terrain, const MapEvent& event);

    BotStyle style_;
    bool takes_loot_;
    int stairs_;
    Seed lots_;
    const Lore& lore_;
    const LostCauses& lost_;
    std::map<std::string, Memory> memories_;
    Memory* memory_ = nullptr;
    std::set<std::string> unseen_maps_;  ///< Behind doorways that it has been able to reach.
    std::size_t discoveries_ = 0;
    int turn_ = 0;      ///< Counts the doorways taken.
    int doorway_ = -1;  ///< The event that it is heading for, if that is a doorway.

    std::map<Key, int> tries_;
    Goal goal_;
    Point goal_cell_;
    Walk walk_;
    int frames_on_route_ = 0;
    int frames_to_wait_ = 0;
    std::optional<Point> leaning_;  ///< The way that it edges while it waits.
    bool idle_ = false;
};

}  // namespace crescendo::bot
