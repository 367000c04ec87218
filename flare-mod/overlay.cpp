#include "overlay.hpp"

#include <SDL.h>

#include <algorithm>
#include <cmath>

#include "flare/files/installation.hpp"
#include "panels.hpp"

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

bool is_enter(int key) {
    return key == SDLK_RETURN || key == SDLK_KP_ENTER;
}

}  // namespace

void Overlay::follow_run(Run& run) {
    const bool moved = std::exchange(floor_, run.floor_key()) != floor_;
    const bool ended = !std::exchange(finished_, run.state().finished) && finished_;
    if (moved) {
        constexpr long banner_ticks = 40;
        banner_until_ = conductor_.ticks() + banner_ticks;
        ending_shown_ = false;
        picker_.reset();
    }
    if (ended) ending_shown_ = true;
    const int played = floor_.segment - (finished_ ? 0 : 1);
    const auto& ratings = run.log().record().ratings();
    if ((moved || ended) && conductor_.launch().rate && played >= 0 &&
        std::ranges::count(ratings, played, &event::Rating::segment) == 0) {
        rating_ = event::Rating{played};
    }
    if (shown_ && (std::exchange(ticks_, conductor_.ticks()) != ticks_ || moved))
        pending_ = run.pending_request();
}

void Overlay::open_picker(const Run& run) {
    const Course& course = run.state().steering.course;
    const SwitchRequest now = run.pending_request().value_or(SwitchRequest{course.curve, course.shift});
    const std::vector<std::string> names = run.design().curve_names();
    picker_ = {static_cast<int>(std::ranges::find(names, now.curve) - names.begin()), now.shift};
}

bool Overlay::picker_key(const Run& run, int key) {
    const Design& design = run.design();
    const int rows = static_cast<int>(design.curves.size()) + 1;
    if (key == SDLK_UP || key == SDLK_DOWN) {
        picker_->row = (picker_->row + (key == SDLK_UP ? rows - 1 : 1)) % rows;
    } else if (key >= SDLK_1 && key <= SDLK_9) {
        picker_->row = std::min(key - SDLK_1, rows - 1);
    } else if (key == SDLK_LEFT || key == SDLK_RIGHT) {
        const double shift = std::round(picker_->shift * 20 + (key == SDLK_LEFT ? -1 : 1)) / 20;
        picker_->shift = std::clamp(shift + 0.0, design.adaptation.least_shift, design.adaptation.most_shift);
    } else if (is_enter(key)) {
        const bool curve = picker_->row + 1 < rows;
        pending_ = {curve ? design.curves[picker_->row].name : "", curve ? picker_->shift : 0, "designer"};
        picker_.reset();
        shown_ = true;
        run.request(*pending_);
    } else if (key == SDLK_ESCAPE || key == SDLK_F3) {
        picker_.reset();
    } else {
        return false;
    }
    return true;
}

bool Overlay::rating_key(Run& run, int key) {
    if (key >= SDLK_0 && key <= SDLK_9) {
        int& next = rating_->difficulty == 0 ? rating_->difficulty
                    : rating_->fun == 0      ? rating_->fun
                                             : rating_->design;
        next = key == SDLK_0 ? 10 : key - SDLK_0;
        if (rating_->design == 0) return true;
    } else if (key != SDLK_ESCAPE) {
        return false;
    }
    if (rating_->difficulty != 0) run.log().add(*rating_);
    rating_.reset();
    return true;
}

bool Overlay::take_key(int key) {
    Run* run = conductor_.run();
    if (run == nullptr) return false;
    follow_run(*run);
    if (rating_) return rating_key(*run, key);
    if (picker_ && picker_key(*run, key)) return true;
    if (ending_shown_ && (key == SDLK_F2 || key == SDLK_ESCAPE)) {
        ending_shown_ = shown_ = false;
    } else if (key == SDLK_F2 && finished_) {
        ending_shown_ = true;
    } else if (key == SDLK_F2 && !conductor_.launch().tester) {
        shown_ = !shown_;
        pending_ = run->pending_request();
    } else if (key == SDLK_F3 && conductor_.launch().designer && !finished_) {
        open_picker(*run);
    } else {
        return false;
    }
    return true;
}

void Overlay::draw_panels(Canvas& canvas, Point screen, const Run& run) {
    if (rating_) return draw_rating(canvas, screen, run, *rating_);
    if (ending_shown_) return draw_ending(canvas, screen, run);
    if (picker_) return draw_picker(canvas, screen, run, picker_->row, picker_->shift);
    if (shown_) return draw_progress(canvas, screen, run, pending_);
    draw_banner(canvas, screen, run, conductor_.launch().designer);
}

void Overlay::draw(SDL_Renderer* renderer, const std::string& trouble) {
    Run* run = conductor_.run();
    if (conductor_.launch().bot) return;
    if (run != nullptr) follow_run(*run);
    const bool banner = conductor_.ticks() < banner_until_ && !conductor_.launch().tester;
    const bool panels = run != nullptr && (rating_ || ending_shown_ || picker_ || shown_ || banner);
    const bool unlogged = run != nullptr && run->log().failing();
    if (!panels && !unlogged && trouble.empty()) return;

    if (!canvas_) canvas_ = std::make_unique<Canvas>(renderer, find_installation().font());
    const PixelScope pixels(renderer);
    Point screen;
    SDL_GetRendererOutputSize(renderer, &screen.x, &screen.y);
    if (panels) draw_panels(*canvas_, screen, *run);
    if (unlogged || !trouble.empty()) {
        draw_trouble(*canvas_, screen,
                     trouble.empty() ? "The run cannot be saved. Is the disk full?" : trouble);
    }
}

}  // namespace crescendo
