#include "fighter.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

namespace crescendo::bot {
namespace {

constexpr int first_attack = 10, second_attack = 11;  // Slots of the action bar.
constexpr float notice_range = 14;                    // Cells: about the screen.
constexpr float longest_shot = 7;
constexpr float arms_length = 1.7F;
constexpr float point_blank = 0.8F;  // A shot starts further out than this, and so misses.
constexpr int longest_in_vain = 2 * frames_per_second;
constexpr float crowd_radius = 2.5F;

Spot turned(Spot offset, double degrees) {
    const double angle = degrees * std::numbers::pi / 180;
    const auto cos = static_cast<float>(std::cos(angle));
    const auto sin = static_cast<float>(std::sin(angle));
    return {offset.x * cos - offset.y * sin, offset.x * sin + offset.y * cos};
}

/// The safe heading that is most nearly `way`.
std::optional<Point> heading_toward(const Terrain& terrain, Point from, Spot way) {
    std::optional<Point> best;
    float best_match = 0.3F;
    for (const Point heading : headings) {
        const float match = (middle(heading) - middle(Point{})).unit().dot(way.unit());
        if (match > best_match && terrain.is_safe(from + heading) && terrain.is_safe(from + heading * 2)) {
            best = heading;
            best_match = match;
        }
    }
    return best;
}

}  // namespace

void Fighter::forget() {
    duels_.clear();
    move_ = Move::none;
}

bool Fighter::act(Terrain& terrain, Hands& hands) {
    if (++frame_ >= next_decision_) decide(terrain);
    if (move_ == Move::none) return false;
    const Spot hero = sight::hero().at;
    if (potion_ >= 0) hands.use_slot(std::exchange(potion_, -1));
    if (move_ == Move::approach) {
        hands.walk(walk_.heading(hero.cell()).value_or(Point{}));
    } else if (move_ == Move::dodge && terrain.is_safe(hero.cell() + heading_)) {
        hands.walk(heading_);
    } else if (move_ == Move::strike) {
        const int assist = lore_.power(sight::action_bar()[slot_]).aim_assist ? lore_.aim_assist() : 0;
        hands.point_at(sight::on_screen(hero + aim_, lore_.cell_size()) - Point{0, assist});
        // A click that lands on loot is swallowed until the button is let go.
        if (slot_ < first_attack || next_decision_ - frame_ > 2) hands.use_slot(slot_);
    }
    return true;
}

std::vector<Creature> Fighter::threats(const Terrain& terrain) {
    const Spot hero = sight::hero().at;
    const MapEvent* room = terrain.room_at(hero.cell());
    std::vector<Creature> found = lost_.other_enemies();
    // A warded foe can be woken from the corridor, while its guards sleep on.
    const bool seeks_guards = room == nullptr && std::ranges::any_of(found, [&](const Creature& enemy) {
                                  return enemy.awake && duels_[enemy.id].vain_frames > 3 * longest_in_vain;
                              });
    std::erase_if(found, [&](const Creature& enemy) {
        const float away = distance(hero, enemy.at);
        const bool in_room = room != nullptr && room->location.contains(enemy.at.cell());
        // The navigator stops in any cell next to a foe, and across a corner that is beyond arm's length.
        const bool beside =
            away < arms_length || Rect{hero.cell().x, hero.cell().y, 1, 1}.grown(1).contains(enemy.at.cell());
        const bool matters = in_room || beside || ((enemy.awake || seeks_guards) && away < notice_range);
        return !matters || duels_[enemy.id].ignored_until > frame_;
    });
    // One that blows do not hurt may be warded until the others are dead.
    std::ranges::stable_sort(found, {}, [&](const Creature& enemy) {
        return std::pair(duels_[enemy.id].vain_frames > longest_in_vain, distance(hero, enemy.at));
    });
    return found;
}

void Fighter::decide(Terrain& terrain) {
    const BotSkill& skill = kind_.skill;
    next_decision_ = frame_ + skill.reaction_frames;
    note_cast();
    move_ = Move::none;
    const std::vector<Creature> near = threats(terrain);
    const auto attackable = [&](const Creature& enemy) { return plan_attack(terrain, enemy); };
    const bool was_fighting = std::exchange(fighting_, std::ranges::any_of(near, attackable));
    if (!fighting_) return;

    if (!was_fighting) minds_potions_ = !random_.chance(skill.forgetting);
    if (minds_potions_ && frame_ >= next_drink_) potion_ = potion_slot();
    // A potion takes a second to work.
    if (potion_ >= 0) next_drink_ = frame_ + frames_per_second + 10;
    if (keeps_clear(terrain)) {
        move_ = heading_ == Point{} ? Move::wait : Move::dodge;
    } else if (random_.chance(skill.hesitation)) {
        move_ = Move::wait;
    } else if (random_.chance(skill.dodging) && plan_dodge(terrain, near)) {
        move_ = Move::dodge;
    }
}

bool Fighter::plan_attack(Terrain& terrain, const Creature& target) {
    Duel& duel = duels_[target.id];
    const bool hurt = target.health < std::exchange(duel.health, target.health);
    duel.fruitless_frames = hurt ? 0 : duel.fruitless_frames + kind_.skill.reaction_frames;
    if (hurt) duel.vain_frames = 0;
    if (duel.fruitless_frames > 20 * frames_per_second) {
        duel = {.ignored_until = frame_ + 10 * frames_per_second};
        return false;
    }

    const Spot hero = sight::hero().at;
    slot_ = attack_slot(target);
    const PowerLore& power = lore_.power(sight::action_bar()[slot_]);
    const float reach = power.buffs ? longest_shot : std::min(longest_shot, power.reach);
    const auto hits_from = [&](Spot from, float range) {
        return distance(from, target.at) <= range && clear_shot(from, target.at);
    };
    // Shots that keep missing are being stopped by something, so it closes in.
    const bool missing = duel.fruitless_frames > 4 * frames_per_second;
    const float range = missing ? std::min(reach, arms_length) : reach;
    const bool crowded = duel.fruitless_frames > frames_per_second && distance(hero, target.at) < point_blank;
    if (crowded || !hits_from(hero, range)) {
        const Point start = hero.cell();
        const auto route = terrain.route(start, [&](Point cell) {
            if (cell == start || (crowded && distance(middle(cell), target.at) < point_blank)) return false;
            return hits_from(middle(cell), std::max(range - 0.6F, crowded ? arms_length : 1.1F));
        });
        if (route && route->cells.size() < 60) {
            move_ = Move::approach;
            walk_ = Walk(*route);
            return true;
        }
        if (!hits_from(hero, reach)) {
            duel.ignored_until = frame_ + 2 * frames_per_second;
            return false;
        }
    }
    move_ = Move::strike;
    duel.vain_frames += kind_.skill.reaction_frames;
    aim_ = turned((target.at - hero).unit() * 3, (2 * random_.unit() - 1) * kind_.skill.aim_degrees);
    return true;
}

bool Fighter::plan_dodge(const Terrain& terrain, const std::vector<Creature>& near) {
    const Spot hero = sight::hero().at;
    const auto step_toward = [&](Spot way) {
        const std::optional<Point> heading = heading_toward(terrain, hero.cell(), way);
        heading_ = heading.value_or(Point{});
        return heading.has_value();
    };
    for (const Hazard& missile : sight::hazards()) {
        if (missile.velocity.length() == 0) continue;
        const Spot along = missile.velocity.unit();
        const Spot across = {-along.y, along.x};
        const float ahead = (hero - missile.at).dot(along);
        const float aside = (hero - missile.at).dot(across);
        const float frames_to_clear = (1.1F - std::abs(aside)) * 10;
        const bool in_time = ahead - 1 > missile.velocity.length() * frames_to_clear;
        if (frames_to_clear > 0 && in_time && ahead < 8 && step_toward(across * aside)) return true;
    }
    const auto is_close = [&](const Creature& enemy) { return distance(hero, enemy.at) < 2.2F; };
    // In a crowd someone is always striking, so a bot that heeds nearly every blow would never strike back.
    if (kind_.skill.stands_in_a_crowd && std::ranges::count_if(near, is_close) > 2) return false;
    const Creature& nearest = near.front();
    return nearest.striking && is_close(nearest) && step_toward(hero - nearest.at);
}

bool Fighter::keeps_clear(const Terrain& terrain) {
    constexpr float margin = 0.5F, a_stride = 1.5F;  // Cells.
    const Spot hero = sight::hero().at;
    const std::set<const void*> before = std::exchange(heeded_, {});
    std::optional<Point> escape;
    for (const Hazard& circle : sight::hazards()) {
        const float radius = lore_.power(circle.power).warns_within;
        if (radius == 0 || !(before.contains(circle.id) || random_.chance(kind_.skill.dodging))) continue;
        heeded_.insert(circle.id);
        const float outside = distance(hero, circle.at) - radius;
        if (outside > margin) {
            if (move_ == Move::approach && outside < margin + a_stride && !escape) escape = Point{};
            continue;
        }
        float furthest = distance(hero, circle.at);
        for (const Point heading : headings) {
            const float away = distance(middle(hero.cell() + heading * 2), circle.at);
            if (away <= furthest || !terrain.is_safe(hero.cell() + heading) ||
                !terrain.is_safe(hero.cell() + heading * 2))
                continue;
            furthest = away;
            escape = heading;
        }
    }
    if (escape) heading_ = *escape;
    return escape.has_value();
}

void Fighter::note_cast() {
    const float before = std::exchange(mana_before_, sight::hero().mana);
    const auto& bar = sight::action_bar();
    const bool learnt = bar[slot_] != bar[first_attack] && bar[slot_] != bar[second_attack];
    if (move_ != Move::strike || !learnt || mana_before_ >= before) return;
    ready_at_[slot_] = frame_ + lore_.power(bar[slot_]).cooldown_frames + frames_per_second / 2;
    ++learnt_casts_;
}

int Fighter::learnt_slot(const Creature& target) const {
    const auto crowd = std::ranges::count_if(sight::enemies(), [&](const Creature& enemy) {
        return distance(enemy.at, target.at) < crowd_radius;
    });
    for (int slot = 0; slot < first_attack && crowd > 1; ++slot) {
        const PowerLore& power = lore_.power(sight::action_bar()[slot]);
        const bool ready = !ready_at_.contains(slot) || frame_ >= ready_at_.at(slot);
        const bool helps = power.buffs || (power.hits_many && crowd > 2);
        if (helps && ready && power.mana > 0 && sight::hero().mana >= power.mana) return slot;
    }
    return -1;
}

int Fighter::attack_slot(const Creature& target) {
    if (const int slot = kind_.skill.learns_powers ? learnt_slot(target) : -1; slot >= 0) return slot;
    const auto& bar = sight::action_bar();
    const bool affords =
        bar[second_attack] != 0 && sight::hero().mana >= lore_.power(bar[second_attack]).mana;
    const int button = affords && random_.chance(kind_.skill.special) ? second_attack : first_attack;
    // A key with the same power is better: a click would also pick up whatever is under the pointer.
    return static_cast<int>(std::ranges::find(bar, bar[button]) - bar.begin());
}

int Fighter::potion_slot() const {
    const HeroState hero = sight::hero();
    const bool hurt = hero.health < kind_.skill.drink_below * hero.max_health;
    const bool drained = hero.mana < kind_.skill.drink_below / 2 * hero.max_mana;
    for (const bool for_health : {true, false}) {
        for (int slot = 0; slot < first_attack; ++slot) {
            const PowerLore& power = lore_.power(sight::action_bar()[slot]);
            const bool helps = for_health ? hurt && power.heals : drained && power.restores_mana;
            if (helps && power.item != 0 && sight::item_count(power.item) > 0) return slot;
        }
    }
    return -1;
}

}  // namespace crescendo::bot
