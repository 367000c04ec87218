#pragma once

#include <map>
#include <set>

#include "hands.hpp"
#include "lore.hpp"
#include "lost_causes.hpp"
#include "playtest/launch/bot_kinds.hpp"
#include "sight.hpp"
#include "terrain.hpp"

namespace crescendo::bot {

/// Fights what is awake or in the hero's room, and drinks potions meanwhile.
class Fighter {
public:
    Fighter(const BotKind& kind, const Lore& lore, const LostCauses& lost, Seed seed)
        : kind_(kind), lore_(lore), lost_(lost), random_(seed) {}

    /// One frame. False, with the hands unused, if there is nothing to fight.
    bool act(Terrain& terrain, Hands& hands);
    /// Creatures of a map that is gone mean nothing.
    void forget();
    int learnt_casts() const { return learnt_casts_; }

private:
    enum class Move { none, wait, approach, strike, dodge };

    /// How the fight with one creature is going.
    struct Duel {
        float health = 0;
        int fruitless_frames = 0;
        int vain_frames = 0;  ///< Those of them spent in striking.
        int ignored_until = 0;
    };

    void decide(Terrain& terrain);
    std::vector<Creature> threats(const Terrain& terrain);
    bool plan_attack(Terrain& terrain, const Creature& target);
    /// Whether it leaves a warning circle, or waits outside one. It heeds each as it heeds other blows, and
    /// then until the circle is gone.
    bool keeps_clear(const Terrain& terrain);
    bool plan_dodge(const Terrain& terrain, const std::vector<Creature>& near);
    /// Mana that has gone tells that a power was cast, and not only pressed for.
    void note_cast();
    int attack_slot(const Creature& target);
    /// Of a power that it has learnt and that would help now, or -1.
    int learnt_slot(const Creature& target) const;
    int potion_slot() const;

    BotKind kind_;
    const Lore& lore_;
    const LostCauses& lost_;
    Random random_;
    std::map<const void*, Duel> duels_;
    std::set<const void*> heeded_;  ///< Warning circles.
    std::map<int, int> ready_at_;   ///< For a slot, the frame at which its power has cooled down.
    int learnt_casts_ = 0;
    int frame_ = 0;
    int next_decision_ = 0;
    int next_drink_ = 0;
    bool fighting_ = false;
    bool minds_potions_ = true;  ///< In this fight.

    Move move_ = Move::none;
    Walk walk_;
    Point heading_;
    Spot aim_;  ///< From the hero.
    int slot_ = 0;
    float mana_before_ = 0;  ///< At the last decision.
    int potion_ = -1;
};

}  // namespace crescendo::bot
