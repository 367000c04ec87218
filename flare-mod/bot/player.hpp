#pragma once

#include <optional>
#include <set>

#include "equipment_chooser.hpp"
#include "fighter.hpp"
#include "navigator.hpp"
#include "playtest/launch/bot_orders.hpp"
#include "shopper.hpp"
#include "status_watch.hpp"

namespace crescendo::bot {

/// One run of a bot, frame by frame, until it has an outcome.
class Player {
public:
    explicit Player(const BotOrders& orders);

    /// Looks and acts, before a frame of the game's logic. True once the run has its outcome.
    /// `busy_ms` is the time since the engine first drew after the last frame.
    bool think(double busy_ms);
    const BotResult& result() const { return result_; }
    bool is_in(const std::string& map, const Rect& area) const {
        return map_ == map && area.contains(hero_.at.cell());
    }

private:
    void keep_count();
    void note(Sighting seen);
    void enter_map(double load_ms);
    bool judge();
    void act();
    /// Under a mod with `menus_pause`, such a menu pauses the game, and is no reason to press Escape.
    bool works_in_menu() const;
    bool rests();
    bool end(BotOutcome outcome, std::string reason);
    double seconds_since(int frame) const { return static_cast<double>(frame_ - frame) / frames_per_second; }

    BotOrders orders_;
    BotKind kind_;
    ModStack mods_;
    Lore lore_;
    Random random_;
    Hands hands_;
    LostCauses lost_causes_;
    Fighter fighter_;
    Navigator navigator_;
    EquipmentChooser equipment_chooser_;
    Shopper shopper_;
    StatusWatch status_watch_;
    std::optional<Terrain> terrain_;
    BotResult result_;

    std::string map_;
    std::set<std::string> maps_seen_;
    std::optional<Point> room_;  ///< The corner of the last one entered.
    HeroState hero_;
    bool dead_ = false;
    bool in_menus_ = false;
    int frame_ = 0;
    int frames_finished_ = 0;
    int frames_rested_ = 0;
    int last_in_play_ = 0;
    int last_busy_ = 0;
    int last_progress_ = 0;  ///< A discovery or a death.
    std::size_t discoveries_ = 0;
    int deaths_in_vain_ = 0;  ///< Since the last discovery.
};

}  // namespace crescendo::bot
