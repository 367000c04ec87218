#pragma once

#include <memory>
#include <optional>
#include <string>

#include "conductor.hpp"
#include "picture/canvas.hpp"

namespace crescendo {

/// What the plugin draws over the game, and the keys that work it.
class Overlay {
public:
    explicit Overlay(Conductor& conductor) : conductor_(conductor) {}

    /// Whether the key was ours.
    bool take_key(int key);
    /// `trouble` is an error to show, or empty.
    void draw(SDL_Renderer* renderer, const std::string& trouble);
    void release_renderer() { canvas_.reset(); }

private:
    struct Picker {
        int row = 0;  ///< A curve's index, or one more for "the rules".
        double shift = 0;
    };

    void follow_run(Run& run);
    void open_picker(const Run& run);
    bool picker_key(const Run& run, int key);
    bool rating_key(Run& run, int key);
    void draw_panels(Canvas& canvas, Point screen, const Run& run);

    Conductor& conductor_;
    std::unique_ptr<Canvas> canvas_;
    bool shown_ = false;
    bool ending_shown_ = false;
    std::optional<Picker> picker_;
    std::optional<event::Rating> rating_;
    std::optional<SwitchRequest> pending_;

    // What the overlay last saw of the run.
    FloorKey floor_;
    bool finished_ = false;
    long ticks_ = 0;
    long banner_until_ = 0;  ///< In ticks.
};

}  // namespace crescendo
