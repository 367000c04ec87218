#pragma once

#include "panel.hpp"
#include "run_driver.hpp"

namespace crescendo {

/// A design that a player can choose inside the game.
struct Offer {
    std::string reference;  ///< As a DesignRequest names it.
    Design design;
};

/// Lets the player choose the design and the curve of the next run.
class RunChooser {
public:
    explicit RunChooser(RunDriver& driver) : driver_(driver) {}

    /// The line that names the next run, and the button that opens this. With no choice, the design's title.
    void add_button(Screen& screen, Panel& panel);
    /// False if there is no choice.
    bool open();
    void close() { open_ = false; }
    bool is_open() const { return open_; }

    void obey(Command command);
    void draw(Screen& screen) const;

private:
    struct Selection {
        int design = 0;
        int curve = 0;
    };

    /// Reads the designs when they are first needed.
    bool has_choice();
    Selection selection_of(int design, const std::string& curve) const;

    RunDriver& driver_;
    std::optional<std::vector<Offer>> offers_;
    std::optional<std::string> only_title_;
    Selection taken_;
    Selection shown_;
    bool open_ = false;
};

}  // namespace crescendo
