#pragma once

#include "panel.hpp"
#include "run_driver.hpp"
#include "stakes_page.hpp"

namespace crescendo {

/// A design that a player can choose inside the game.
struct Offer {
    std::string reference;  ///< As a DesignRequest names it.
    Design design;
};

/// Lets the player choose the design, the curve and the stakes of the next run.
class RunChooser {
public:
    explicit RunChooser(RunDriver& driver) : driver_(driver) {}

    /// Reads the designs when they are first needed.
    bool has_choice();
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

    Selection selection_of(int design, const std::string& curve) const;
    void obey_first_page(Command command);
    void take();
    void draw_first_page(Screen& screen, Panel& panel) const;
    const Design& shown_design() const { return offers_->at(shown_.design).design; }

    RunDriver& driver_;
    std::optional<std::vector<Offer>> offers_;
    std::optional<std::string> only_title_;
    Selection taken_;
    Selection shown_;
    StakesPage stakes_;
    std::vector<RunSummary> past_runs_;
    bool open_ = false;
    bool on_stakes_ = false;
};

}  // namespace crescendo
