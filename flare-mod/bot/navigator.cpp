#include "navigator.hpp"

#include <algorithm>
#include <utility>

#include "equipment_chooser.hpp"
#include "sight.hpp"

namespace crescendo::bot {
namespace {

constexpr int most_tries = 8;
constexpr int enemy_key = -1'000'000;

int index_of(const Terrain& terrain, const MapEvent& event) {
    return static_cast<int>(&event - terrain.map().events.data());
}

/// The ground of a room that is nearest to a point.
Point nearest_ground(const Terrain& terrain, const Rect& room, Point to) {
    std::pair<float, Point> best = {1e9F, room.centre()};
    for_each_cell(room, [&](Point cell) {
        if (terrain.is_plain(cell)) best = std::min(best, {distance(middle(cell), middle(to)), cell});
    });
    return best.second;
}

/// Enter takes the nearest thing that can be used, so no other may be as near.
bool is_nearest(const Terrain& terrain, Spot thing, Spot hero) {
    constexpr float margin = 0.3F;
    return std::ranges::none_of(terrain.map().events, [&](const MapEvent& event) {
        const Rect& area = event.type == EventType::shop ? event.location : event.hotspot;
        const Spot other = middle(area);
        return !area.empty() && other.cell() != thing.cell() &&
               distance(hero, other) < distance(hero, thing) + margin && is_active(event);
    });
}

/// Such a room is left for last, as the stairs are. One with foes to kill first is not.
bool ends_the_run(const Terrain& terrain, const MapEvent& room) {
    return std::ranges::any_of(terrain.map().events, [&](const MapEvent& event) {
        return event.type == EventType::finish && event.location == room.location &&
               event.requires_status.empty();
    });
}

}  // namespace

void Navigator::arrive(const Terrain& terrain) {
    if (doorway_ >= 0) memory_->doorway_turns[std::exchange(doorway_, -1)] = ++turn_;
    const auto [entry, is_new] = memories_.try_emplace(terrain.map().path);
    memory_ = &entry->second;
    discoveries_ += is_new ? 1 : 0;
    unseen_maps_.erase(terrain.map().path);
    tries_.clear();
    walk_ = {};
    frames_to_wait_ = 0;
}

void Navigator::look(const Terrain& terrain) {
    const MapEvent* room = terrain.room_at(sight::hero().at.cell());
    if (room != nullptr && memory_->done.emplace(index_of(terrain, *room), Point{}).second) ++discoveries_;
}

bool Navigator::act(Terrain& terrain, Hands& hands) {
    if (frames_to_wait_ > 0) {
        --frames_to_wait_;
        if (leaning_) hands.walk(*leaning_);
        return !idle_;
    }
    leaning_.reset();
    const Point hero = sight::hero().at.cell();
    std::optional<Point> heading = walk_.heading(hero);
    if (!heading || ++frames_on_route_ > 2 * frames_per_second) {
        frames_on_route_ = 0;
        idle_ = !plan(terrain);
        heading = walk_.heading(hero);
    }
    if (idle_) {
        // What failed may work now: a creature has moved, or the camera has caught up.
        tries_.clear();
        frames_to_wait_ = frames_per_second / 2;
    } else if (heading) {
        hands.walk(*heading);
    } else {
        if (hero == goal_cell_) finish(hands);
        frames_to_wait_ = 4;
    }
    return !idle_;
}

void Navigator::finish(Hands& hands) {
    constexpr int tries_in_place = 3;
    // From the far edge of this cell, something else may be nearer.
    if (++tries_[goal_.key] > tries_in_place && goal_.press && goal_.key.first >= 0) {
        const Point way = goal_.press->cell() - goal_cell_;
        leaning_ = {std::clamp(way.x, -1, 1), std::clamp(way.y, -1, 1)};
    }
    if (goal_.key.first >= 0 && memory_->done.insert(goal_.key).second) ++discoveries_;
    if (goal_.press) hands.tap(SDL_SCANCODE_RETURN);
}

bool Navigator::plan(Terrain& terrain) {
    walk_ = {};
    doorway_ = -1;
    if (takes_loot_ && head_for(terrain, loot())) return true;
    const MapEvent* boon = choice_among(terrain, EventType::offer);
    const MapEvent* room = terrain.room_at(sight::hero().at.cell());
    const bool sees_boon = boon != nullptr && room != nullptr && room->location.overlaps(boon->location);
    if (sees_boon && is_active(*boon) && head_for(terrain, {goal_at(terrain, *boon)})) return true;
    const std::vector<Goal> ways_on = exits(terrain);
    if (style_ == BotStyle::speeder &&
        (head_for(terrain, ways_on) || head_for(terrain, goals_on_the_way(terrain))))
        return true;
    if (head_for(terrain, all_goals(terrain)) || head_for_doorway(terrain, true)) return true;
    // Rooms that are maps of their own may be left elsewhere, though perhaps out of reach by now.
    const bool more_to_see = !unseen_maps_.empty() && turn_ < static_cast<int>(memories_.size()) * 6;
    if (more_to_see && head_for_doorway(terrain, false)) return true;
    if (!head_for(terrain, ways_on)) return head_for_stalemate(terrain) || head_for_doorway(terrain, false);
    unseen_maps_.clear();
    return true;
}

bool Navigator::head_for(Terrain& terrain, const std::vector<Goal>& goals) {
    std::vector<Goal> left = goals;
    std::erase_if(left, [&](const Goal& goal) { return tries_[goal.key] >= most_tries; });
    const bool presses = std::ranges::any_of(left, [](const Goal& goal) { return goal.press.has_value(); });
    // Enter reaches three cells. The first try is from close by, with nothing else as near.
    for (const float reach : {1.2F, 2.3F}) {
        if (left.empty() || (reach > 2 && !presses)) break;
        const auto goal_on = [&](Point cell) {
            return std::ranges::find_if(left, [&](const Goal& goal) {
                if (!goal.area.contains(cell) || !goal.press) return goal.area.contains(cell);
                return distance(middle(cell), *goal.press) <= reach &&
                       (reach > 2 || goal.key.first < 0 || is_nearest(terrain, *goal.press, middle(cell)));
            });
        };
        const auto route =
            terrain.route(sight::hero().at.cell(), [&](Point cell) { return goal_on(cell) != left.end(); });
        if (!route) continue;
        goal_ = *goal_on(route->goal);
        goal_cell_ = route->goal;
        walk_ = Walk(*route);
        return true;
    }
    return false;
}

bool Navigator::head_for_stalemate(Terrain& terrain) {
    std::vector<Goal> rooms;
    for (const MapEvent& event : terrain.map().events) {
        if (event.type != EventType::stalemate || !is_active(event)) continue;
        tries_.erase(rooms.emplace_back(goal_at(terrain, event)).key);
    }
    return head_for(terrain, rooms);
}

bool Navigator::head_for_doorway(Terrain& terrain, bool unseen_only) {
    std::vector<const MapEvent*> doorways;
    for (const MapEvent& event : terrain.map().events) {
        if (event.type != EventType::doorway || !event.teleport || !is_active(event)) continue;
        if (!unseen_only || !memories_.contains(event.teleport->map)) doorways.push_back(&event);
    }
    // Always taking the doorway that has waited longest leads through every one in the end.
    std::ranges::stable_sort(doorways, {}, [&](const MapEvent* event) {
        return memory_->doorway_turns[index_of(terrain, *event)];
    });
    const MapEvent* chosen = nullptr;
    for (auto doorway = doorways.rbegin(); doorway != doorways.rend(); ++doorway) {
        if (!head_for(terrain, {goal_at(terrain, **doorway)})) continue;
        chosen = *doorway;
        if (unseen_only) unseen_maps_.insert(chosen->teleport->map);
    }
    if (chosen != nullptr) doorway_ = index_of(terrain, *chosen);
    return chosen != nullptr;
}

Navigator::Goal Navigator::goal_at(const Terrain& terrain, const MapEvent& event) {
    const Key key = {index_of(terrain, event), {}};
    bool walk_on = false;
    for_each_cell(event.location, [&](Point cell) { walk_on |= sight::is_ground(sight::collision(cell)); });
    if (event.hotspot.empty() || (walk_on && is_exit(event))) return {key, event.location};
    return {key, event.reachable_from.empty() ? event.hotspot.grown(3) : event.reachable_from,
            middle(event.hotspot)};
}

const MapEvent* Navigator::choice_among(const Terrain& terrain, EventType type, int wanted) const {
    std::vector<const MapEvent*> choices;
    for (const MapEvent& event : terrain.map().events) {
        if (event.type == type && !event.set_status.empty()) choices.push_back(&event);
    }
    if (choices.empty()) return nullptr;
    Random random(lots_.stream(terrain.map().path).stream(name_of(type)));
    return wanted > 0 ? choices[(wanted - 1) % choices.size()] : random.pick(choices);
}

std::vector<Navigator::Goal> Navigator::exits(const Terrain& terrain) const {
    const MapEvent* chosen = choice_among(terrain, EventType::stairs, stairs_);
    std::vector<Goal> goals;
    for (const MapEvent& event : terrain.map().events) {
        const bool leads_on = event.type == EventType::stairs && (chosen == nullptr || chosen == &event);
        if ((leads_on || event.type == EventType::finish) && is_active(event))
            goals.push_back(goal_at(terrain, event));
    }
    return goals;
}

std::vector<Navigator::Goal> Navigator::goals_on_the_way(const Terrain& terrain) const {
    const MapEvent* room = terrain.room_at(sight::hero().at.cell());
    const auto is_key = [&](int item) { return lore_.item(item).quest; };
    std::vector<Goal> goals;
    for (const MapEvent& event : terrain.map().events) {
        const bool at_hand = room != nullptr && room->location.overlaps(event.location);
        const bool wanted = event.type == EventType::chest
                                ? at_hand || std::ranges::any_of(event.reward_item, is_key)
                                : event.type == EventType::lever;
        if (wanted && is_active(event)) goals.push_back(goal_at(terrain, event));
    }
    return goals;
}

std::vector<Navigator::Goal> Navigator::all_goals(const Terrain& terrain) const {
    std::vector<Goal> goals;
    for (const MapEvent& event : terrain.map().events) {
        const int index = index_of(terrain, event);
        if ((event.type == EventType::chest || event.type == EventType::lever) && is_active(event)) {
            goals.push_back(goal_at(terrain, event));
        }
        if (event.type == EventType::boon && is_active(event)) goals.push_back(goal_at(terrain, event));
        if (event.type == EventType::shop && !memory_->done.contains({index, {}}))
            goals.push_back({{index, {}}, event.location.grown(1), middle(event.location)});
        if (event.type != EventType::room || ends_the_run(terrain, event)) continue;
        if (!memory_->done.contains({index, {}})) {
            goals.push_back({{index, {}}, event.location});
        } else if (style_ == BotStyle::explorer) {
            const Rect& room = event.location;
            for (const Point corner : {Point{-1, -1}, {room.w, -1}, {-1, room.h}, {room.w, room.h}}) {
                if (memory_->done.contains({index, corner})) continue;
                const Point cell = nearest_ground(terrain, room, room.corner() + corner);
                goals.push_back({{index, corner}, {cell.x, cell.y, 1, 1}});
            }
        }
    }
    // Those that it left alive, by dying or because they fled, may keep a door shut.
    for (const Creature& enemy : lost_.other_enemies()) {
        const Point cell = enemy.at.cell();
        // One that flies may hover far out over a pit.
        constexpr int widest_pit = 8;
        const Point ground = terrain.map().collision.at_or(cell, wall) == low
                                 ? nearest_ground(terrain, Rect{cell.x, cell.y, 1, 1}.grown(widest_pit), cell)
                                 : cell;
        goals.push_back({{enemy_key, cell}, Rect{ground.x, ground.y, 1, 1}.grown(1)});
    }
    return goals;
}

std::vector<Navigator::Goal> Navigator::loot() const {
    std::vector<Goal> goals;
    const std::vector<Drop> drops = sight::drops();
    if (drops.empty()) return goals;
    constexpr int kept_for_keys = 4;
    const bool has_room = std::ranges::count(sight::carried(), 0, &Slot::item) > kept_for_keys;
    for (const Drop& drop : drops) {
        const Item& item = lore_.item(drop.item);
        const PowerLore& power = lore_.power(item.power);
        const bool useful = power.heals || power.restores_mana || is_upgrade(lore_, drop.item);
        const bool near = distance(drop.at, sight::hero().at) < 4;
        const bool wanted = style_ == BotStyle::explorer || (useful && (near || style_ != BotStyle::speeder));
        if (!item.quest && !(wanted && has_room)) continue;
        const Point cell = drop.at.cell();
        goals.push_back({{-drop.item, cell}, Rect{cell.x, cell.y, 1, 1}.grown(2), drop.at});
    }
    return goals;
}

}  // namespace crescendo::bot
