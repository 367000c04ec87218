#include "run_driver.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <utility>

#include "flare/events/health_ladder.hpp"
#include "flare/files/random_items.hpp"
#include "flare/files/saves.hpp"
#include "floor/entrance_place.hpp"
#include "live/design_copy.hpp"

namespace crescendo {
namespace {

/// A run has a copy of its design, and must open whatever has become of the launch's files.
Design design_for_mod(const PluginHome& home, const Launch& launch) {
    try {
        Sources sources;
        return launched_design(launch, sources);
    } catch (const InputError&) {
        const std::optional<int> run = home.latest_run();
        if (!run) throw;
        return home.run_design(read_stored<RunState>(home.state_file(*run)));
    }
}

/// The folder in which the game last saved, or else the one that FLARE has beside a mod of the person's.
fs::path saves_folder(const PluginHome& home, const Launch& launch) {
    fs::path usual = (home.mod / "../../saves" / plugin_save_prefix(launch)).lexically_normal();
    try {
        return fs::exists(usual) || !fs::exists(home.saves_file())
                   ? usual
                   : fs::path(read_stored<SavesFolder>(home.saves_file()).path);
    } catch (const InputError&) {
        return usual;
    }
}

/// The save of the hero who is on a floor of that run. Empty if there is none.
fs::path hero_in_run(const fs::path& saves, int run) {
    std::error_code none;
    for (const auto& slot : fs::directory_iterator(saves, none)) {
        fs::path avatar = slot.path() / "avatar.txt";
        if (fs::is_regular_file(avatar, none) &&
            run_of_map(last_value(parse_key_file(read_bytes(avatar), ""), "spawn")) == run)
            return avatar;
    }
    return {};
}

GameData prepare_home(const PluginHome& home, const Launch& launch) {
    const fs::path saves = saves_folder(home, launch);
    for (const std::string& mended : mend_saves(saves))
        std::fprintf(stderr, "INFO: Crescendo: %s\n", mended.c_str());
    const Design design = design_for_mod(home, launch);
    GameData game_data = data_for_player(design);
    write_plugin_mod(home, launch, design, game_data);
    // Heroes come from the player's own FLARE, and from runs of designs with other mods.
    std::vector<std::string> mods = game_data.mod_names;
    mods.push_back(home.mod.generic_string());
    raise_random_items(saves, first_random_id(find_installation().mods(mods)));
    return game_data;
}

/// A head start's home has just been prepared, and someone is waiting, so its data is read while FLARE
/// starts.
std::shared_future<GameData> begin_loading(const PluginHome& home, const Launch& launch) {
    if (launch.head_start) {
        // The settings are read now, since FLARE is about to rewrite them.
        return std::async(
            std::launch::async, [home, launch, language = game_language(), frame_rate = game_frame_rate()] {
                return data_for_player(load_game_data(design_for_mod(home, launch)), language, frame_rate);
            });
    }
    std::promise<GameData> loaded;
    loaded.set_value(prepare_home(home, launch));
    return loaded.get_future();
}

}  // namespace

RunDriver::RunDriver(PluginHome home)
    : home_(std::move(home)), launch_(home_.launch()), game_data_(begin_loading(home_, launch_)) {}

std::optional<std::string> RunDriver::check_floor(FloorKey key) {
    finish_checkpoint();
    on_floor_ = on_title_ = false;
    // FLARE 1.15 does not save a hero as it loads them.
    if (avatar_.empty()) avatar_ = hero_in_run(saves_folder(home_, launch_), key.run);
    if (!run_ || run_->state().id != key.run) {
        leave("quit");
        const bool has_launchs_design = launch_.head_start && arrivals_ == 0;
        run_ = std::make_unique<Run>(home_, key.run, has_launchs_design ? &game_data_.get() : nullptr);
        // A side dungeon's last floor stays, for its loot and its stairs.
        if (run_->state().finished && !launch_.campaign) {
            std::string first_floor = next_map({SignalKind::begin});
            passing_through_ = true;
            return first_floor;
        }
    }
    if (!avatar_.empty()) run_->follow_hero(avatar_);
    passing_through_ = !run_->arrive(key);
    return passing_through_ ? std::optional(run_->floor().map) : std::nullopt;
}

void RunDriver::arrive(FloorKey key) {
    if (check_floor(key)) return;
    on_floor_ = true;
    dead_ = false;
    ++arrivals_;
}

void RunDriver::begin_run() {
    leave("quit");
    run_ = std::make_unique<Run>(home_, launch_, avatar_, begun_);
    ++begun_;
}

bool RunDriver::resume_run() {
    leave("quit");
    std::error_code missing;
    const std::optional<int> id =
        fs::exists(avatar_, missing) ? run_of_hero(read_bytes(avatar_)) : std::nullopt;
    if (!id || !fs::exists(home_.state_file(*id)) || read_stored<RunState>(home_.state_file(*id)).finished)
        return false;
    run_ = std::make_unique<Run>(home_, *id);
    run_->follow_hero(avatar_);
    return true;
}

std::string RunDriver::go_back() {
    const Teleport town = way_back_of(run_->design(), run_->game_data()).value().teleport;
    leave("quit");
    return fmt::format("{},{},{}", town.map, town.to.value().x, town.to.value().y);
}

void RunDriver::rate(int run, const event::Rating& rating) {
    finish_checkpoint();
    if (run_ && run_->state().id == run) return run_->log().add(rating);
    RunLog(home_.log_file(run)).add(rating);
}

void RunDriver::choose(const DesignRequest& request, const Stakes& stakes) {
    Sources sources;
    const Design design = load_design(request, sources);
    Launch launch = launch_;
    launch.request = request;
    launch.stakes = stakes;
    launch.chosen = true;
    write_plugin_mod(home_, launch, design, load_game_data(design));
    write_stored(home_.launch_file(), launch);
    launch_ = std::move(launch);
}

void RunDriver::give_up() {
    finish_checkpoint();
    if (run_) run_->give_up();
}

void RunDriver::begin_checkpoint(int stairs) {
    if (!on_floor_ || stairs_end_run()) return;
    checkpoint_ = std::make_unique<CheckpointManager>(*run_, stairs, launch_.designer);
    on_floor_ = saved_on_stairs_ = false;
}

void RunDriver::begin_frame() {
    if (checkpoint_ && saved_on_stairs_) checkpoint_->read_hero();
    if (std::exchange(just_saved_, false)) keep_last_save(avatar_);
}

void RunDriver::finish_checkpoint() {
    if (checkpoint_) std::exchange(checkpoint_, nullptr)->finish();
}

void RunDriver::before_reading(std::string_view path) {
    if (checkpoint_) checkpoint_->before_reading(path);
    if (run_of_map(path)) renew_signals(home_, path);
}

void RunDriver::await_floor() {
    if (checkpoint_) checkpoint_->await_map();
}

std::string RunDriver::next_map(Signal signal) {
    if (signal.kind == SignalKind::checkpoint) {
        begin_checkpoint(0);
        if (auto map = checkpoint_ ? checkpoint_->pass_checkpoint() : std::nullopt) return std::move(*map);
    }
    finish_checkpoint();
    if (signal == entrance_signal) {
        if (!resume_run()) begin_run();
    } else if (signal == recall_signal) {
        if (!run_) begin_run();
    } else if (signal.kind == SignalKind::begin && signal != ended_signal) {
        begin_run();
    } else if (!run_) {
        throw std::runtime_error("the stairs were taken, but no run is open");
    } else if (on_floor_ && stairs_end_run()) {
        run_->finish();
        if (launch_.campaign) return go_back();
        begin_run();
    }
    on_floor_ = false;
    return run_->floor().map;
}

std::optional<std::string> RunDriver::reserve_status(Signal signal) {
    return on_floor_ ? run_->call_reserve(signal.number) : std::nullopt;
}

void RunDriver::hear(Signal signal) {
    if (signal.kind == SignalKind::arrive) return arrive(FloorKey::of_number(signal.number));
    if (!on_floor_) return;
    RunLog& log = run_->log();
    switch (signal.kind) {
        case SignalKind::tick:
            ++ticks_;
            log.pass_time(tick_milliseconds / 1000.0);
            return log.note_step();
        case SignalKind::column:
            return log.move_to({signal.number, log.cell().y});
        case SignalKind::row:
            return log.move_to({log.cell().x, signal.number});
        case SignalKind::room:
            return run_->enter_room(signal.number);
        case SignalKind::kill:
            return log.add_at<event::Kill>(signal.number);
        case SignalKind::loot:
            return log.add_at<event::Loot>(signal.number);
        case SignalKind::unlock:
            return log.add_at<event::Unlock>(signal.number);
        case SignalKind::stalemate:
            return log.add(event::Note{fmt::format("The foes of room {} could not be beaten, so it gave way",
                                                   run_->floor().facts.rooms.at(signal.number).room)});
        case SignalKind::relief:
            return log.give_supplies();
        case SignalKind::boon:
            return run_->take_boon(signal.number);
        case SignalKind::prize:
            return run_->win_prize(signal.number);
        case SignalKind::stairs:
            return begin_checkpoint(signal.number);
        case SignalKind::finish:
            return run_->finish();
        case SignalKind::leave:
            on_floor_ = false;
            return;
        case SignalKind::under:
            if (!dead_) log.hit(rung_height);
            return;
        case SignalKind::death:
            if (!std::exchange(dead_, true)) run_->die();
            return;
        default:
            return;
    }
}

std::optional<std::string> RunDriver::foe(int slot) const {
    // FLARE 1.15 loads the foes of a map's waves with the map, though the hero stays for only a frame.
    if (passing_through_ && !game_data_.get().bestiary.species.empty())
        return fmt::format("INCLUDE {}\n", game_data_.get().bestiary.species.front().file);
    if ((!on_floor_ && !checkpoint_) || slot >= std::ssize(run_->floor().foes)) return std::nullopt;
    return run_->floor().foes[slot];
}

void RunDriver::before_save(const fs::path& path) {
    const fs::path saves_before = avatar_.parent_path().parent_path();
    avatar_ = fs::absolute(path).lexically_normal();
    if (run_) run_->follow_hero(avatar_);
    saved_on_stairs_ = checkpoint_ != nullptr;
    just_saved_ = true;
    keep_last_save(avatar_);
    const fs::path saves = avatar_.parent_path().parent_path();
    if (saves != saves_before) write_stored(home_.saves_file(), SavesFolder{saves.generic_string()});
}

void RunDriver::forget_hero() {
    leave("quit");
    avatar_.clear();
}

void RunDriver::leave(const std::string& outcome) {
    finish_checkpoint();
    on_floor_ = passing_through_ = false;
    if (run_) run_->leave(outcome);
    run_.reset();
}

}  // namespace crescendo
