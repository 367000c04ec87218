#include "live/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <random>
#include <utility>

#include "design/room_story.hpp"
#include "floor/hero_levels.hpp"
#include "floor/prizes.hpp"
#include "live/design_copy.hpp"

namespace crescendo {
namespace {

/// Today's date in UTC, as in 20270102, so that all players have one day.
std::uint64_t daily_seed() {
    using namespace std::chrono;
    const year_month_day today = floor<days>(system_clock::now());
    return int{today.year()} * 10'000 + unsigned{today.month()} * 100 + unsigned{today.day()};
}

RunState new_state(const PluginHome& home, const Launch& launch, int earlier) {
    constexpr unsigned drawn_seeds = 1'000'000;  // Short enough to tell a friend.
    const std::vector<int> ids = home.run_ids();
    RunState state{ids.empty() ? 1 : ids.back() + 1, std::random_device()() % drawn_seeds, launch};
    try {
        // A run that a crash ended before its hero was saved in it is begun again rather than left behind.
        const RunState last =
            ids.empty() ? RunState{.entered = true} : read_stored<RunState>(home.state_file(ids.back()));
        if (!last.entered) {
            std::tie(state.id, state.seed) = std::pair(last.id, last.seed);
            fs::remove(home.log_file(state.id));
        }
    } catch (const InputError&) {
        // A run that cannot be read is not ours to replace.
    }
    if (launch.request.floors == 0) state.launch.request.floors = max_endless_floors;
    if (launch.seed) state.seed = *launch.seed + earlier;
    if (launch.stakes.seed) state.seed = *launch.stakes.seed;
    if (launch.stakes.daily) state.seed = daily_seed();
    // The last stairs lead to a first floor, but the hero is still one that nobody played up.
    if (launch.head_start) state.launch.head_start = HeadStart{};
    return state;
}

Launch with_stored_design(Launch launch, const fs::path& file) {
    launch.files = read_stored<Sources::Snapshot>(file);
    return launch;
}

bool is_doing_well(const PlayRecord& record, const RoomRecord& room, const Pacing& pacing) {
    int waves = 0;
    for (const RoomRecord& other : record.rooms()) {
        if (other.segment != room.segment) continue;
        if (other.deaths > 0 || other.supplies > 0) return false;
        waves += int{other.wave};
    }
    return waves < pacing.waves && room.felt <= pacing.doing_well * room.facts.planned;
}

std::optional<Npc> trader_on_arrival(const Design& design, int segment) {
    const Family& entrance = design.grammar.families[segment == 0 ? start_family : checkpoint_family];
    const std::optional<Npc>& host = design.story.floors[segment % design.round_floors].host;
    return host ? host : story_in(design.story, *entrance.terminal).npc;
}

/// As they will be once they have been to the shop on that floor. None if the save cannot be read.
std::optional<Hero> saved_hero(const Design& design, const GameData& game_data, const fs::path& avatar,
                               int segment) {
    const Npc trader = trader_on_arrival(design, segment).value_or(Npc{});
    std::optional<Hero> hero = game_data.heroes.saved_in(avatar, game_data.bestiary, trader.stock);
    if (!hero || !trader.wares) return hero;
    std::vector<int> stock = trader.stock;
    std::ranges::copy(wares_for(game_data, hero->level), std::back_inserter(stock));
    return game_data.heroes.saved_in(avatar, game_data.bestiary, stock);
}

bool has_permadeath(const fs::path& avatar) {
    std::error_code missing;
    return fs::is_regular_file(avatar, missing) &&
           last_value(parse_key_file(read_bytes(avatar), "avatar.txt"), "permadeath") == "1";
}

/// Foes roll their dice once a frame, so they do 9% less harm at 30 frames a second, and 7% more at 120.
double harm_at(int frame_rate) {
    constexpr double slowest = 15;
    return 1 + 0.315 * (1 - std::pow(60 / std::max<double>(frame_rate, slowest), 0.363));
}

}  // namespace

GameData data_for_player(GameData data, const std::string& language, int frame_rate) {
    deepen(data);
    data.language = Translations(data.all_mods(), language);
    data.model.set_scale(data.model.scale() * harm_at(frame_rate));
    return data;
}

GameData data_for_player(const Design& design) {
    return data_for_player(load_game_data(design), game_language(), game_frame_rate());
}

Run::Run(const PluginHome& home, const Launch& launch, const fs::path& avatar, int earlier)
    : home_(home),
      avatar_(avatar),
      state_(new_state(home, launch, earlier)),
      design_(launched_design(state_.launch, sources_)),
      game_data_(data_for_player(design_)),
      log_(home.log_file(state_.id)) {
    state_.steering.curve_choice = {.curve = design_.start};
    plan_as_far_as(0);
    const Hero first = hero(0);
    std::vector<std::future<StoredFloor>> floors;
    for (int segment = 0; segment < design_.round_of(0).end; ++segment) {
        floors.push_back(build_floor(state_, {state_.id, segment}, [&] {
            return segment == 0 || design_.entrance ? first : game_data_.usual_hero(first.level + segment);
        }));
    }
    for (int segment = 0; segment < std::ssize(floors); ++segment) {
        floors[segment].wait();
        sync_floor(home_, {state_.id, segment});
    }
    floor_ = floors.front().get();
    write_durably(home_.design_file(state_.id), stored_text(sources_.snapshot()));
    write_durably(home_.state_file(state_.id), stored_text(state_));
    sync_to_disk(home_.run_folder(state_.id).parent_path());
    sync_to_disk(home_.folder);
}

Run::Run(const PluginHome& home, int id, const GameData* game_data)
    : home_(home),
      state_(read_stored<RunState>(home.state_file(id))),
      design_(launched_design(with_stored_design(state_.launch, home.design_file(id)), sources_)),
      game_data_(game_data != nullptr ? *game_data : data_for_player(design_)),
      floor_(read_floor(home, floor_key())),
      log_(home.log_file(state_.id)) {
    design_.full_damage = state_.full_damage.value_or(design_.full_damage);
}

Hero Run::hero(int segment) const {
    const std::optional<Hero> saved = saved_hero(design_, game_data_, avatar_, segment);
    if (segment > 0) {
        Hero hero = saved ? *saved : game_data_.usual_hero(floor_.facts.hero_level + 1);
        for (const event::Boon& boon : log_.record().boons()) hero.boons[boon.name] = 1;
        return hero;
    }
    if (saved && (design_.entrance || saved->level >= design_.level)) return *saved;
    // The floor itself will raise them to the design's level.
    Hero raised = planned_hero(design_, game_data_, 0);
    if (saved) std::tie(raised.hero_class, raised.melee) = std::tuple(saved->hero_class, saved->melee);
    return raised;
}

void Run::plan_as_far_as(int segment) {
    extend_plan(design_, state_.plan, segment, state_.steering.curve_choice, Seed(state_.seed));
}

bool Run::arrive(FloorKey key) {
    // The game can be ahead of the stored run, if the disk was full at a checkpoint.
    if (key.segment > state_.reached) {
        plan_as_far_as(key.segment);
        move_to(state_, read_floor(home_, key), key.rebuilt);
    }
    if (state_.finished) return key == floor_key();
    if (!log_.is_open()) {
        const Launch& launch = state_.launch;
        event::RunStart start = start_line(design_, state_.seed);
        start.digest = floor_.facts.digest;
        start.run = std::to_string(state_.id);
        start.player = launch.player();
        start.bot = launch.bot;
        start.hero_class = floor_.facts.hero_class;
        start.adapt = launch.adapt && !launch.stakes.holds_curve;
        start.max_fps = game_frame_rate();
        start.tester = launch.tester;
        start.versions.flare = launch.flare_version;
        if (launch.head_start)
            std::tie(start.start_segment, start.start_room) =
                std::pair(launch.head_start->segment, launch.head_start->room);
        log_.open(start);
        // This marks the run as the one played last.
        save();
        claim_request();
    }
    if (key != floor_key()) return false;
    log_.enter_floor(floor_);
    return true;
}

void Run::enter_room(int node) {
    log_.enter_room(node);
    if (state_.entered) return;
    state_.entered = true;
    save();
}

std::optional<std::string> Run::call_reserve(int signal) {
    const auto reserve =
        std::ranges::find_if(floor_.reserves, [&](const Reserve& one) { return one.call.signal == signal; });
    if (reserve == floor_.reserves.end()) return std::nullopt;
    const PlayRecord& record = log_.record();
    const RoomRecord* room =
        record.room(floor_.facts.segment, floor_.facts.rooms.at(reserve->call.node).room);
    if (room == nullptr) return std::nullopt;
    // After a crash the game may ask again, and must get the same answer.
    if (room->wave) return reserve->call.status;
    if (!is_doing_well(record, *room, design_.pacing)) return std::nullopt;
    log_.add(event::Wave{room->segment, room->facts.room, reserve->difficulty, reserve->enemies});
    return reserve->call.status;
}

std::optional<SwitchRequest> Run::pending_request() const {
    std::optional<SwitchRequest> pending = home_.switch_request();
    if (pending && pending->run != 0 && pending->run != state_.id) return std::nullopt;
    return pending;
}

void Run::request(SwitchRequest request) const {
    request.run = state_.id;
    write_stored(home_.switch_file(), request);
}

void Run::claim_request() {
    try {
        if (const auto pending = pending_request(); pending && pending->run == 0) request(*pending);
    } catch (const std::exception& error) {
        log_.add(event::Note{error.what()});
    }
}

void Run::forget_request() const {
    std::error_code ignored;
    if (pending_request()) fs::remove(home_.switch_file(), ignored);
}

std::optional<std::string> Run::take_up_edits(int segment) {
    Sources sources;
    Design design = load_design(state_.launch.request, sources);
    if (sources.snapshot() == sources_.snapshot()) return std::nullopt;
    if (std::ssize(design.segments) <= segment) {
        throw InputError(design.place, "the design now ends before this floor", "start a new run to play it");
    }
    if (design.entrance.has_value() != design_.entrance.has_value())
        throw InputError(design.place, "an [entrance] cannot come or go in the middle of a run",
                         "start a new run to play it");
    // It is the unit of the whole log's `felt`, and of the facts that the rules act on.
    const double edited_unit = std::exchange(design.full_damage, design_.full_damage);
    GameData game_data = data_for_player(design);
    CurveChoice curve_choice = state_.steering.curve_choice;
    curve_choice.curve = own_heading(state_.steering).curve;
    if (std::ranges::count(design.curve_names(), curve_choice.curve) == 0) curve_choice.curve = design.start;
    curve_choice.shift = std::clamp(own_heading(state_.steering).shift, design.adaptation.least_shift,
                                    design.adaptation.most_shift);
    Plan plan = replan(design, state_.plan, segment, curve_choice, Seed(state_.seed));
    write_plugin_mod(home_, state_.launch, design, game_data);
    state_.full_damage = design.full_damage;
    // First, or a crash in between would resume the run in the edited unit.
    write_durably(home_.state_file(state_.id), stored_text(state_));
    write_durably(home_.design_file(state_.id), stored_text(sources.snapshot()));
    sources_ = std::move(sources);
    design_ = std::move(design);
    game_data_ = std::move(game_data);
    state_.plan = std::move(plan);
    state_.steering.curve_choice = std::move(curve_choice);
    state_.steering.beneath.reset();
    log_.add(event::Note{"The edited design is now in force"});
    if (edited_unit == design_.full_damage) return std::nullopt;
    return fmt::format(
        "full_damage stays {} in this run, since felt is measured in it; the next run takes {}",
        design_.full_damage, edited_unit);
}

std::future<StoredFloor> Run::build_floor(const RunState& state, FloorKey key,
                                          const std::function<Hero()>& hero) const {
    return write_floor(home_, design_, game_data_, sources_.snapshot(), state, key, hero);
}

void Run::move_to(RunState state, StoredFloor floor, bool rebuilt) {
    state_ = std::move(state);
    state_.reached = floor.facts.segment;
    state_.rebuilt = rebuilt;
    state_.plan.segments.at(state_.reached) = floor.planned;
    state_.steering.curve_choice = floor.planned.curve_choice;
    floor_ = std::move(floor);
}

void Run::take_boon(int number) {
    if (number < std::ssize(floor_.boons)) log_.add(floor_.boons[number]);
}

void Run::win_prize(int number) {
    if (number >= std::ssize(floor_.gifts)) return;
    const auto& [node, name] = floor_.gifts[number];
    log_.add(event::Prize{floor_.facts.segment, floor_.facts.rooms.at(node).room, name});
}

void Run::die() {
    log_.die();
    const int lives = has_permadeath(avatar_) ? 1 : state_.launch.stakes.lives;
    if (lives > 0 && log_.record().deaths() >= lives) end(state_.launch.bot ? "gave_up" : "died");
}

void Run::end(const std::string& outcome) {
    if (state_.finished) return;
    log_.close(outcome);
    state_.finished = true;
    save();
    forget_request();
    if (outcome != "completed") lead_away(home_, floor_key());
}

void Run::leave(const std::string& outcome) {
    if (!state_.finished) claim_request();
    log_.close(outcome);
}

void Run::save() {
    try {
        // The state comes last, so that it never names a floor which is not on the disk.
        sync_floor(home_, floor_key());
        sync_to_disk(home_.log_file(state_.id));
        sync_to_disk(home_.log_file(state_.id).parent_path());
        write_durably(home_.state_file(state_.id), stored_text(state_));
    } catch (const std::exception& error) {
        log_.add(event::Note{error.what()});
    }
}

}  // namespace crescendo
