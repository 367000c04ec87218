#pragma once

#include <memory>
#include <optional>
#include <string>

#include "ending.hpp"
#include "panels.hpp"
#include "run_driver.hpp"

namespace crescendo {

/// What the plugin draws over the game, and how it answers the player's commands.
class Overlay {
public:
    explicit Overlay(RunDriver& driver) : driver_(driver), chooser_(driver) {}

    /// Whether the command meant something to it.
    bool obey(Command command);
    /// Whether the click was on it. `at` is in the game's own units, as SDL gives mouse events.
    bool click(Point at);
    void point_at(Point at) { pointer_ = at; }
    /// Whether a panel waits for the player's answer.
    bool is_asking() const {
        return is_choosing() || shows_records() ||
               (driver_.run() != nullptr && (picker_ || rating_ || giving_up_));
    }

    /// `trouble` is an error to show, or empty.
    void draw(SDL_Renderer* renderer, const std::string& trouble);
    void release_renderer() { canvas_.reset(); }

private:
    /// Whether the next run can be chosen now: on the title screen, or at an ending.
    bool between_runs() const;
    bool is_choosing() const { return chooser_.is_open() && between_runs(); }
    bool shows_records() const { return records_ && between_runs(); }
    /// The chooser and the records.
    bool obey_between_runs(Command command);
    bool obey_giving_up(const Run& run, Command command);
    bool obey_ending(const Run& run, Command command);
    void follow_run(Run& run);
    void show_ending(const Run& run);
    void open_picker(const Run& run);
    bool obey_picker(const Run& run, Command command);
    bool obey_rating(Command command);
    Point pixel_of(Point at) const;
    bool is_on_panel(Point pixel) const;
    void draw_panels(Screen& screen, const Run& run);

    RunDriver& driver_;
    RunChooser chooser_;
    std::unique_ptr<Canvas> canvas_;
    const GameData* font_source_ = nullptr;  ///< The canvas has this game's font.
    bool shown_ = false;
    bool giving_up_ = false;  ///< It asks whether they mean to.
    std::optional<Ending> ending_;
    std::optional<std::vector<RunSummary>> records_;
    std::optional<PickerState> picker_;
    std::optional<RatingState> rating_;
    std::optional<SwitchRequest> pending_;

    // What was drawn last, and how the game's units became the window's pixels then.
    std::vector<Button> buttons_;
    std::vector<Rect> panels_;
    Xy scale_ = {1, 1};
    Point margin_;
    std::optional<Point> pointer_;

    // What the overlay last saw of the run.
    FloorKey floor_;
    bool finished_ = false;
    long ticks_ = 0;
    long banner_until_ = 0;  ///< In ticks.
};

}  // namespace crescendo
