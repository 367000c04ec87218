#include "studio/live_game.hpp"

#include <fmt/format.h>

#include <utility>

#include "player/log.hpp"
#include "playtest/plugin_game.hpp"
#include "studio/subprocess.hpp"
#include "studio/widgets.hpp"

namespace crescendo::studio {

LiveGame::~LiveGame() {
    session_.game.reset();
    session_.sight.played.reset();
}

bool LiveGame::running() const {
    return GameHome::in_use(home_);
}

bool LiveGame::poll() {
    try {
        const PluginHome home = plugin_home(home_);
        const std::optional<int> run = home.latest_run();
        if (!run || fs::last_write_time(home.log_file(*run)) < since_) return false;
        const std::pair read = {*run, fs::file_size(home.log_file(*run))};
        if (read == read_) return false;
        PlayRecord record = read_log(home.log_file(*run)).record;
        const RunState state = read_stored<RunState>(home.state_file(*run));
        if (const std::pair floor = {*run, state.reached}; floor != floor_) {
            played_ = std::make_shared<const Played>(
                Played{std::make_shared<const Design>(home.run_design(state)), state.plan, state.seed});
            floor_ = floor;
            look_at_hero();
        }
        session_.game = std::move(record);
        read_ = read;
        return true;
    } catch (const std::runtime_error&) {
        return false;  // The game is making or removing these files.
    }
}

void LiveGame::look_at_hero() {
    session_.sight.played = played_;
    session_.sight.floor = floor_.second;
    session_.picked.reset();
}

void LiveGame::show() {
    if (!session_.game) return paragraph("Waiting for the hero to enter the dungeon.");
    const PlayRecord& game = *session_.game;
    const CurveChoice& choice = played_->plan.segments[floor_.second].curve_choice;
    paragraph(fmt::format("The hero is on floor {}", floor_.second + 1), colours::sky);
    paragraph(fmt::format("Curve {}, shift {:+.2f}. Level {}. Deaths: {}.", choice.curve, choice.shift,
                          game.level(), game.deaths()),
              colours::ink);
    if (!game.checkpoints().empty() && !game.checkpoints().back().reason.empty())
        paragraph("The last checkpoint: " + game.checkpoints().back().reason);
    if (const RoomRecord* room = game.current_room()) {
        paragraph(fmt::format("Room {}, {}: planned {:.2f}, felt {:.2f}.", room->facts.room,
                              room->facts.symbol, room->facts.planned, room->felt),
                  colours::ink);
    }
    const bool shown = session_.sight.played != nullptr;
    if (button(session_, shown ? "Show the design" : "Show the game",
               "The game's checkpoints may have changed its floors.")) {
        look_at_hero();
        if (shown) session_.sight.played.reset();
    }
    std::vector<std::string> curves = played_->design->curve_names();
    curves.emplace_back("(as the rules choose)");
    const std::optional<SwitchRequest> asked = plugin_home(home_).switch_request();
    const std::string next = !asked ? "" : asked->curve.empty() ? curves.back() : asked->curve;
    if (const auto chosen = choose(session_, labelled("Switch to"), next, curves))
        ask_for(*chosen + 1 == std::ssize(curves) ? "--rules" : curves[*chosen]);
    tip("The game takes this curve at its next checkpoint.");
}

void LiveGame::ask_for(const std::string& curve_or_flag) {
    session_.attempt([&] {
        const Subprocess command({"switch", curve_or_flag, "--home", home_.generic_string()});
        command.succeeded();
        session_.notice = command.last_words();
    });
}

}  // namespace crescendo::studio
