#include "overlay.hpp"

#include <SDL.h>

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

/// Draws in the window's own pixels for as long as it lives, since FLARE scales its view.
class PixelScope {
public:
    explicit PixelScope(SDL_Renderer* renderer) : renderer_(renderer) {
        SDL_RenderGetLogicalSize(renderer, &logical_.x, &logical_.y);
        SDL_RenderSetLogicalSize(renderer, 0, 0);
    }
    PixelScope(const PixelScope&) = delete;
    PixelScope& operator=(const PixelScope&) = delete;
    ~PixelScope() { SDL_RenderSetLogicalSize(renderer_, logical_.x, logical_.y); }

private:
    SDL_Renderer* renderer_;
    Point logical_;
};

constexpr long banner_ticks = 8000 / tick_milliseconds;
constexpr long welcome_ticks = 15000 / tick_milliseconds;
constexpr double shift_steps = 20;  ///< From no shift to one of 1.

}  // namespace

void Overlay::follow_run(Run& run) {
    const bool moved = floor_ != run.floor_key();
    const bool ended = !finished_ && run.state().finished;
    const bool time_passed = ticks_ != driver_.ticks();
    const bool went_down = floor_.run == run.state().id && floor_.segment < run.state().reached;
    floor_ = run.floor_key();
    finished_ = run.state().finished;
    ticks_ = driver_.ticks();
    if (moved) {
        banner_until_ = ticks_ + (floor_.segment == 0 ? welcome_ticks : banner_ticks);
        giving_up_ = false;
        ending_.reset();
        records_.reset();
        picker_.reset();
        chooser_.close();
    }
    const bool new_round = went_down && run.design().round_of(floor_.segment).first == floor_.segment;
    if (ended || (new_round && !driver_.launch().tester)) show_ending(run);
    const int played = floor_.segment - (finished_ ? 0 : 1);
    const auto& ratings = run.log().record().ratings();
    if ((moved || ended) && driver_.launch().rate && played >= 0 &&
        std::ranges::count(ratings, played, &event::Rating::segment) == 0) {
        rating_ = RatingState{
            .answers = {played}, .run = floor_.run, .title = run.design().segments.at(played).title};
    }
    if (shown_ && (time_passed || moved)) pending_ = run.pending_request();
}

void Overlay::show_ending(const Run& run) {
    ending_ = Ending{past_runs(driver_.home(), run.state().launch, run.state().id)};
    giving_up_ = false;
}

bool Overlay::between_runs() const {
    return driver_.run() != nullptr ? driver_.run()->state().finished : driver_.on_title();
}

bool Overlay::obey_between_runs(Command command) {
    using enum Command::Kind;
    const Command::Kind kind = command.kind;
    if (!between_runs()) return false;
    if (chooser_.is_open()) {
        chooser_.obey(command);
    } else if (records_) {
        if (kind == cancel || kind == accept || kind == records) records_.reset();
    } else if (kind == records) {
        records_ = past_runs(driver_.home(), driver_.launch());
    } else {
        return kind == picker && chooser_.open();
    }
    return true;
}

bool Overlay::obey_giving_up(const Run& run, Command command) {
    using enum Command::Kind;
    if (!giving_up_) return giving_up_ = command.kind == give_up && !run.state().finished;
    giving_up_ = command.kind != accept && command.kind != cancel && command.kind != give_up;
    if (command.kind == accept) driver_.give_up();
    return true;
}

bool Overlay::obey_ending(const Run& run, Command command) {
    using enum Command::Kind;
    const Command::Kind kind = command.kind;
    if (!ending_) {
        if (kind == curve && finished_) show_ending(run);
        return ending_.has_value();
    }
    // A dead hero's Enter would otherwise go to FLARE's menu, which the ending hides.
    const bool closes =
        kind == curve || kind == cancel || (kind == accept && run.log().record().outcome() == "died");
    if (kind == page) ending_->on_chart = !ending_->on_chart;
    if (closes) {
        ending_.reset();
        shown_ = false;
    }
    return closes || kind == page;
}

void Overlay::open_picker(const Run& run) {
    const CurveChoice& curve_choice = run.state().steering.curve_choice;
    const SwitchRequest now =
        run.pending_request().value_or(SwitchRequest{curve_choice.curve, curve_choice.shift});
    const std::vector<std::string> names = run.design().curve_names();
    picker_ = {static_cast<int>(std::ranges::find(names, now.curve) - names.begin()), now.shift};
}

bool Overlay::obey_picker(const Run& run, Command command) {
    using enum Command::Kind;
    const Design& design = run.design();
    const int rows = static_cast<int>(design.curves.size()) + 1;
    const Command::Kind kind = command.kind;
    if (kind == up || kind == down) picker_->row = (picker_->row + (kind == up ? rows - 1 : 1)) % rows;
    if (kind == choose) picker_->row = std::min(command.number, rows) - 1;
    if (kind == left || kind == right) {
        const double shift = std::round(picker_->shift * shift_steps + (kind == left ? -1 : 1)) / shift_steps;
        picker_->shift = std::clamp(shift + 0.0, design.adaptation.least_shift, design.adaptation.most_shift);
    }
    if (kind == accept) {
        const bool named = picker_->row + 1 < rows;
        pending_ = {named ? design.curves[picker_->row].name : "", named ? picker_->shift : 0, "designer"};
        shown_ = true;
    }
    if (kind == accept || kind == cancel || kind == picker) picker_.reset();
    if (kind == accept) run.request(*pending_);
    return kind != curve;
}

bool Overlay::obey_rating(Command command) {
    using enum Command::Kind;
    const Command::Kind kind = command.kind;
    event::Rating& answers = rating_->answers;
    if (kind == left || kind == right)
        rating_->cursor = std::clamp(rating_->cursor + (kind == left ? -1 : 1), 1, best_rating);
    if (kind == choose || kind == accept) {
        int& next = answers.difficulty == 0 ? answers.difficulty
                    : answers.fun == 0      ? answers.fun
                                            : answers.design;
        next = kind == choose ? command.number : rating_->cursor;
    }
    if (kind == cancel || answers.design != 0) {
        if (answers.difficulty != 0) driver_.rate(rating_->run, answers);
        rating_.reset();
    }
    return kind != curve && kind != picker;
}

bool Overlay::obey(Command command) {
    using enum Command::Kind;
    Run* run = driver_.run();
    if (run == nullptr) return obey_between_runs(command);
    follow_run(*run);
    if (rating_) return obey_rating(command);
    if (obey_between_runs(command) || (picker_ && obey_picker(*run, command)) ||
        obey_giving_up(*run, command) || obey_ending(*run, command))
        return true;
    if (command.kind == curve && !driver_.launch().tester) {
        shown_ = !shown_;
        pending_ = run->pending_request();
    } else if (command.kind == picker && driver_.launch().designer && !finished_) {
        open_picker(*run);
    } else {
        return false;
    }
    return true;
}

Point Overlay::pixel_of(Point at) const {
    return {static_cast<int>((at.x + margin_.x) * scale_.x), static_cast<int>((at.y + margin_.y) * scale_.y)};
}

bool Overlay::is_on_panel(Point pixel) const {
    return std::ranges::any_of(panels_, [&](const Rect& panel) { return panel.contains(pixel); });
}

bool Overlay::click(Point at) {
    const Point pixel = pixel_of(at);
    const auto button =
        std::ranges::find_if(buttons_, [&](const Button& one) { return one.area.contains(pixel); });
    if (button != buttons_.end()) return obey(button->command);
    // Beside a button, a click on a question or the ending should not make the hero swing or walk.
    return (is_asking() || (ending_ && driver_.run() != nullptr)) && is_on_panel(pixel);
}

void Overlay::draw_panels(Screen& screen, const Run& run) {
    const Launch& launch = driver_.launch();
    if (rating_) return draw_rating(screen, *rating_);
    if (giving_up_) return draw_giving_up(screen, run);
    if (ending_) return draw_ending(screen, run, *ending_, chooser_);
    if (picker_) return draw_picker(screen, run, *picker_);
    if (shown_) return draw_progress(screen, run, pending_, launch.designer && !finished_);
    if (launch.tester && !finished_) return;
    if (ticks_ < banner_until_) draw_banner(screen, run, launch.designer);
    draw_tab(screen);
}

void Overlay::draw(SDL_Renderer* renderer, const std::string& trouble) {
    buttons_.clear();
    panels_.clear();
    Run* run = driver_.run();
    if (driver_.launch().bot || (run == nullptr && !driver_.on_title() && trouble.empty())) return;

    const GameData& game_data = driver_.game_data();
    if (!canvas_ || font_source_ != &game_data) {
        canvas_ = std::make_unique<Canvas>(renderer, font_for(game_data.mods, game_language()));
        font_source_ = &game_data;
    }
    SDL_Rect view{};
    SDL_FPoint scale{};
    SDL_RenderGetViewport(renderer, &view);
    SDL_RenderGetScale(renderer, &scale.x, &scale.y);
    margin_ = {view.x, view.y};
    scale_ = {scale.x, scale.y};

    const PixelScope pixels(renderer);
    Screen screen{*canvas_, game_data, buttons_, panels_};
    SDL_GetRendererOutputSize(renderer, &screen.size.x, &screen.size.y);
    if (run != nullptr) follow_run(*run);
    if (is_choosing()) {
        chooser_.draw(screen);
    } else if (shows_records()) {
        draw_records(screen, *records_);
    } else if (run != nullptr) {
        draw_panels(screen, *run);
    } else if (driver_.on_title()) {
        draw_title(screen, chooser_);
    }
    if (pointer_ && !buttons_.empty() && is_on_panel(pixel_of(*pointer_)))
        draw_pointer(screen, pixel_of(*pointer_));
    if (!trouble.empty()) return draw_trouble(screen, trouble);
    if (run != nullptr && run->log().failing()) draw_trouble(screen, game_data.game.messages.at("disk_full"));
}

}  // namespace crescendo
