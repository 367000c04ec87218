#include "player.hpp"

#include <fmt/format.h>

#include <utility>

#include "flare/events/vocabulary.hpp"

namespace crescendo::bot {
namespace {

// Seconds of game time.
constexpr double longest_absence = 20, longest_idleness = 20, longest_without_progress = 600;
constexpr int longest_rest = 90;
constexpr int most_deaths_in_vain = 25;

/// A player has seen and heard its warning.
bool wave_is_coming(const MapFile& map) {
    return std::ranges::any_of(
        map.events, [](const MapEvent& event) { return event.type == EventType::wave && is_active(event); });
}

/// For the reason of a bot that is stuck: a door may be waiting for that foe's death.
std::string nearest_foe(Spot hero) {
    const std::vector<Creature> foes = sight::enemies();
    if (foes.empty()) return "";
    const Point cell =
        std::ranges::min(foes, {}, [&](const Creature& foe) { return distance(hero, foe.at); }).at.cell();
    return fmt::format(", and the nearest foe is at {},{}", cell.x, cell.y);
}

}  // namespace

Player::Player(const BotOrders& orders)
    : orders_(orders),
      kind_(bot_kind(orders.options.bot)),
      mods_(orders.mods),
      lore_(mods_, orders.options.hero_class),
      random_(Seed(orders.options.seed).stream("traps")),
      fighter_(kind_, lore_, lost_causes_, Seed(orders.options.seed).stream("fights")),
      navigator_(kind_.style, orders.options, lore_, lost_causes_),
      equipment_chooser_(lore_, kind_.skill.learns_powers, !orders.options.in_arena),
      shopper_(lore_) {}

bool Player::think(double busy_ms) {
    result_.game_seconds = static_cast<double>(++frame_) / frames_per_second;
    if (sight::playing() && last_in_play_ == 0) {
        sight::check_build(orders_.hero_name);
        last_in_play_ = frame_;
    }
    if (!sight::playing() || sight::map_name().empty() || sight::map_name() == spawn_map) {
        if (seconds_since(last_in_play_) < longest_absence) return false;
        if (last_in_play_ == 0) throw UnknownBuild("no hero was found in its memory");
        return end(BotOutcome::stuck, "the game shows no map to play");
    }
    last_in_play_ = frame_;
    const bool respawned = dead_ && sight::hero().health > 0;
    if (respawned || sight::map_name() != map_) enter_map(busy_ms);
    keep_count();
    if (judge()) return true;
    const bool waits = orders_.options.in_arena && result_.loads.back().seconds < arena_wait_seconds;
    if (!waits && !hands_.busy() && frames_finished_ == 0) act();
    hands_.send();
    return false;
}

void Player::enter_map(double load_ms) {
    map_ = sight::map_name();
    maps_seen_.insert(map_);
    result_.loads.push_back({.map = map_, .milliseconds = load_ms});
    MapFile map = read_map(mods_.read(map_), map_);
    // These only report to the plugin, and would slow every look through the events.
    std::erase_if(map.events, [](const MapEvent& event) { return event.type == EventType::enter; });
    terrain_.emplace(std::move(map), kind_, random_);
    const Rect bounds = terrain_->map().collision.bounds();
    if (sight::map_size() != Point{bounds.w, bounds.h})
        throw UnknownBuild("the map's size is not its file's");
    lore_.learn_random_items(orders_.random_items);
    room_.reset();
    lost_causes_.forget();
    fighter_.forget();
    navigator_.arrive(*terrain_);
    if (orders_.options.keeps_diary) status_watch_ = StatusWatch(terrain_->map());
    note({.kind = Sighting::Kind::map, .amount = static_cast<double>(sight::hero().level), .map = map_});
}

void Player::note(Sighting seen) {
    seen.seconds = result_.game_seconds;
    if (orders_.options.keeps_diary) result_.diary.push_back(std::move(seen));
}

void Player::keep_count() {
    const HeroState before = std::exchange(hero_, sight::hero());
    if (const MapEvent* room = terrain_->room_at(hero_.at.cell())) {
        if (room_ != room->location.corner())
            note({.kind = Sighting::Kind::room, .at = room->location.corner()});
        room_ = room->location.corner();
    }
    // Taking off an item can lower health along with its maximum, which is no wound.
    if (hero_.health < before.health && hero_.max_health >= before.max_health) {
        const double lost = (before.health - hero_.health) / hero_.max_health;
        result_.health_lost += lost;
        note({.kind = Sighting::Kind::hit, .at = hero_.at.cell(), .amount = lost});
        result_.loads.back().lost += lost;
    }
    result_.loads.back().seconds += 1.0 / frames_per_second;
    result_.level = hero_.level;
    const bool was_dead = dead_;
    dead_ = hero_.health <= 0;
    if (dead_ && !was_dead) {
        ++result_.deaths;
        note({.kind = Sighting::Kind::death, .at = hero_.at.cell()});
        ++deaths_in_vain_;
        last_progress_ = frame_;
    }
    const bool is_tick = frame_ % (frames_per_second * tick_milliseconds / 1000) == 0;
    if (is_tick) note({.kind = Sighting::Kind::step, .at = hero_.at.cell()});
    // Sealed stairs take a hero who stands on them away one frame after the last kill.
    if (is_tick || !terrain_->is_plain(hero_.at.cell())) {
        for (Sighting& seen : status_watch_.look(room_.value_or(Point{}))) note(std::move(seen));
    }
    if (frame_ % frames_per_second == 0) lost_causes_.look(*terrain_);
    navigator_.look(*terrain_);
    if (discoveries_ != navigator_.discoveries()) {
        discoveries_ = navigator_.discoveries();
        last_progress_ = frame_;
        deaths_in_vain_ = 0;
    }
}

bool Player::judge() {
    const BotOptions& options = orders_.options;
    // A hero who sets out from that map may still have the status of their last run.
    const bool is_home =
        options.ends_on_map.empty() || (map_ == options.ends_on_map && maps_seen_.size() > 1);
    if (!options.goes_on && is_home && sight::has_status(options.finished_status)) {
        // The game's own events get a moment to answer.
        return ++frames_finished_ > frames_per_second / 2 && end(BotOutcome::completed, "");
    }
    frames_finished_ = 0;
    const bool time_is_up = options.quit_after_seconds && result_.game_seconds >= *options.quit_after_seconds;
    const bool far_enough =
        options.quit_on_map && static_cast<int>(maps_seen_.size()) >= *options.quit_on_map;
    if (time_is_up || far_enough) return end(BotOutcome::quit, "as it was told to");

    const auto where = [&] {
        return fmt::format("at {},{} in {}", hero_.at.cell().x, hero_.at.cell().y, map_);
    };
    if (orders_.permadeath && sight::is_open(Menu::game_over))
        return end(BotOutcome::gave_up, fmt::format("it died {}, and the game has permadeath", where()));
    if (deaths_in_vain_ >= most_deaths_in_vain) {
        return end(BotOutcome::gave_up,
                   fmt::format("it died {} times in a row, last {}", deaths_in_vain_, where()));
    }
    if (!options.in_arena && seconds_since(last_busy_) > longest_idleness) {
        return end(BotOutcome::stuck, "it can reach nothing more " + where() + nearest_foe(hero_.at));
    }
    if (seconds_since(last_progress_) > longest_without_progress) {
        return end(
            BotOutcome::stuck,
            fmt::format("it has found nothing new for ten minutes, {}, bound for {},{} with {} enemies awake",
                        where(), navigator_.goal().x, navigator_.goal().y,
                        std::ranges::count(sight::enemies(), true, &Creature::awake)));
    }
    return false;
}

void Player::act() {
    const int was_busy = std::exchange(last_busy_, frame_);
    const std::optional<double>& die_after = orders_.options.die_after_seconds;
    const bool meek = die_after && result_.game_seconds >= *die_after && result_.deaths == 0;
    // Health can come back in the moment of death, and the hero is dead all the same.
    const bool game_over = sight::is_open(Menu::game_over);
    if (dead_ || game_over) {
        if (game_over) hands_.click(sight::continue_button());
    } else if (sight::paused() && !works_in_menu()) {
        hands_.tap(SDL_SCANCODE_ESCAPE);
    } else if (shopper_.act(hands_) || (!meek && fighter_.act(*terrain_, hands_))) {
        if (in_menus_) in_menus_ = EquipmentChooser::close_menus(hands_);
        frames_rested_ = 0;
        navigator_.interrupt();
    } else if ((meek && std::ranges::any_of(sight::enemies(), &Creature::awake)) ||
               (!in_menus_ && wave_is_coming(terrain_->map()))) {
        navigator_.interrupt();
    } else if (in_menus_ ||
               (frame_ % (frames_per_second / 2) == 0 && !terrain_->near_trap(hero_.at.cell()))) {
        in_menus_ = equipment_chooser_.act(hands_);
        last_busy_ = was_busy;
    } else if (!(!meek && rests()) && !navigator_.act(*terrain_, hands_)) {
        last_busy_ = was_busy;
    }
}

bool Player::works_in_menu() const {
    return sight::is_open(Menu::vendor) ||
           (in_menus_ &&
            std::ranges::any_of(std::array{Menu::inventory, Menu::powers, Menu::character}, sight::is_open));
}

bool Player::rests() {
    const double wanted = kind_.skill.rest_below * (kind_.style == BotStyle::speeder ? 0.7 : 1);
    const auto underfoot = [&](const MapEvent& event) {
        return event.type == EventType::trap && event.location.grown(1).contains(hero_.at.cell());
    };
    if (hero_.health >= wanted * hero_.max_health || std::ranges::any_of(terrain_->map().events, underfoot)) {
        return false;
    }
    return ++frames_rested_ < longest_rest * frames_per_second;
}

bool Player::end(BotOutcome outcome, std::string reason) {
    if (sight::playing()) result_.stats = sight::stats(lore_.damage_types());
    result_.learnt_casts = fighter_.learnt_casts();
    result_.purchases = shopper_.purchases();
    result_.outcome = outcome;
    result_.reason = std::move(reason);
    return true;
}

}  // namespace crescendo::bot
